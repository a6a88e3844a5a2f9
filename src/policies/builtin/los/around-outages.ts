/**
 * LOS on a machine with outages, which its paper does not have. One shadow time no longer says what
 * is safe, so the head is reserved on the availability profile, and a candidate must fit around
 * both. Where outages take the whole machine, the set is still the best one.
 */
import { NO_JOB, type JobIndex } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import { Profile } from '../../../engine/machine/profile';
import type { Scheduler } from '../../../engine/machine/scheduler';
import { isIdlePass } from '../../shared/backfilling/heads';
import { queueOrdering, type Ordering } from '../../shared/orders/ordering';
import { PassReservations } from '../../shared/plans/reservation-table';
import { shouldRecord } from '../../shared/reasons/blockers';
import type { LosDecision } from './decisions';
import { Packer } from './packer';
import type { LosValues } from './scheduler';

export class LosAroundOutages implements Scheduler {
  private readonly table: PassReservations;
  /** The profile before the head is reserved. As in the paper, any job that fits it counts towards the lookahead. */
  private readonly unreserved = new Profile();
  private readonly ordering: Ordering;
  private readonly packer: Packer;

  constructor(
    private readonly machine: Machine<LosDecision>,
    private readonly values: LosValues,
  ) {
    this.table = new PassReservations(machine);
    this.ordering = queueOrdering(machine, values);
    this.packer = new Packer(values.ties);
  }

  pass(): void {
    const { machine, table, packer, values } = this;
    const { now, jobs, recorder } = machine;
    if (isIdlePass(machine)) return;
    table.reset();
    const { first, next } = this.ordering.arrange();
    const mayStartHead = (job: JobIndex) => job === first || values.heads === 'all';
    let job = first;
    for (; job !== NO_JOB && mayStartHead(job) && table.fitsNow(job); job = next[job]) {
      recorder?.record({ rule: 'head-starts', verdict: 'start', job, free: table.profile.free[0] });
      table.start(job);
    }
    if (job === NO_JOB) return;
    this.unreserved.copyFrom(table.profile);
    let [shadow, extra] = [Infinity, 0];
    if (mayStartHead(job)) {
      shadow = this.reserve(job);
      extra = table.profile.free[table.profile.stepAt(shadow)];
      job = next[job];
    }

    const candidates = this.findCandidates(job, next);
    if (candidates.length === 0) return;
    packer.count = 0;
    for (const each of candidates)
      packer.add(jobs.size[each], now + jobs.prediction[each] > shadow);
    const free = table.profile.free[0];
    const used = packer.pack(free, extra);
    const chosen = candidates.filter((_, i) => packer.taken[i]);
    const set = { chosen, used, free };
    for (const each of recorder ? candidates : []) {
      if (chosen.includes(each)) continue;
      if (!table.fitsNow(each)) table.recordRefusal(each);
      else
        recorder?.record({
          rule: 'left-out',
          verdict: 'refuse',
          job: each,
          blockers: chosen,
          ...set,
        });
    }
    for (const each of chosen) {
      // Jobs that each fit beside an outage of some processors may not do so together.
      if (!table.fitsNow(each)) table.recordRefusal(each);
      else {
        recorder?.record({ rule: 'packed', verdict: 'start', job: each, ...set });
        table.start(each);
      }
    }
  }

  private reserve(job: JobIndex) {
    const { machine, table } = this;
    const at = table.earliest(job);
    if (shouldRecord(machine, job)) {
      const terms = { at, number: 1, most: 1, lasting: false, ...table.obstacleOf(job) };
      machine.recorder?.record({ rule: 'reserved', verdict: 'reserve', job, ...terms });
    }
    table.reserve(job, at);
    return at;
  }

  private findCandidates(first: JobIndex, next: ArrayLike<JobIndex>): JobIndex[] {
    const { table } = this;
    const { recorder, jobs } = this.machine;
    const { lookahead } = this.values;
    const blockers: JobIndex[] = [];
    for (let job = first; job !== NO_JOB; job = next[job]) {
      if (this.unreserved.firstShortage(jobs.size[job], jobs.prediction[job]) < Infinity)
        table.recordRefusal(job);
      else if (blockers.length < lookahead) blockers.push(job);
      else if (!recorder) break;
      else
        recorder.record({ rule: 'beyond-lookahead', verdict: 'refuse', job, lookahead, blockers });
    }
    return blockers;
  }
}
