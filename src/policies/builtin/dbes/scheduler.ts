import { NO_JOB, toMs, type JobIndex, type Ms } from '../../../base/units';
import type { FlexibleMachine } from '../../../engine/machine/flexible-machine';
import { Profile } from '../../../engine/machine/profile';
import type { Reservation, Scheduler } from '../../../engine/machine/scheduler';
import { shouldRecord } from '../../shared/reasons/blockers';
import type { ResizeValues } from '../../shared/resizing/resize-cost';
import type { ExpandDecision } from './decisions';
import { Lenders, type ExpansionOrder, type Lender, type Tier } from './lenders';

export interface ExpandValues extends ResizeValues {
  expansion: 'dependency' | 'esf' | 'edf' | 'ldf' | 'ep';
  reservations: number;
  'max-delay': number | 'unlimited';
  'node-size': number;
}

const ORDERS: Record<ExpandValues['expansion'], ExpansionOrder> = {
  dependency: null,
  ep: null,
  esf: (a, b) => a.start - b.start,
  edf: (a, b) => a.deadline - b.deadline,
  ldf: (a, b) => b.deadline - a.deadline,
};

const ANY: Tier = () => true;
const UNTAGGED: Tier = (tag) => tag === null;
const TAGGED: Tier = (tag) => tag !== null;

/** Whose extras a reserved job may take: first those that are for nobody, then for later jobs. */
const yieldingTo = (job: JobIndex): Tier[] => [UNTAGGED, (tag) => tag !== null && tag > job];

export class ExpandScheduler implements Scheduler<Lender[]> {
  private readonly lenders: Lenders;
  /** The cores of the running jobs up to their deadlines, and the reservations. Extras count as free. */
  private readonly profile = new Profile();

  constructor(
    private readonly machine: FlexibleMachine<ExpandDecision>,
    private readonly values: ExpandValues,
  ) {
    this.lenders = new Lenders(machine, ORDERS[values.expansion], values['node-size']);
  }

  onArrival(job: JobIndex): void {
    this.machine.mold(job, this.machine.jobModels.of(job).min);
  }

  onEnd(job: JobIndex): void {
    this.lenders.remove(job);
  }

  pass(): void {
    for (const job of this.machine.requests) this.serve(job);
    if (this.values.expansion === 'dependency') this.passByDependency();
    else this.passExpandingFirst();
  }

  save(): Lender[] {
    return this.lenders.all.map((lender) => ({ ...lender }));
  }

  restore(saved: Lender[]): void {
    this.lenders.restore(saved);
  }

  private passByDependency(): void {
    const { lenders } = this;
    let plan: Reservation[];
    do {
      plan = this.plan();
      for (const lender of lenders.elastic)
        if (lender.tag !== null && !plan.some(({ job }) => job === lender.tag)) lender.tag = null;
    } while (this.startOnExtras(plan));
    // With nobody waiting, the loop above has cleared every tag.
    if (this.machine.queue.length === 0) return lenders.expand(lenders.elastic, null);
    this.report(plan);

    const awaited = this.expandAwaited(plan);
    this.backfill(plan);
    const others = lenders.elastic.filter((lender) => lender.tag === null || !awaited.has(lender));
    for (const lender of others) lender.tag = null;
    lenders.expand(others, null);
  }

  /** Starts each job that is reserved for now and can take back enough. Returns whether any did. */
  private startOnExtras(plan: Reservation[]): boolean {
    const { machine, lenders } = this;
    let anyStarted = false;
    for (const { job, at } of plan) {
      if (at !== machine.now) continue;
      const tiers = [(tag: JobIndex | null) => tag === job, ...yieldingTo(job)];
      if (lenders.reach(tiers) < machine.jobs.size[job]) continue;
      lenders.reclaim(machine.jobs.size[job], tiers, job);
      lenders.start(job, false);
      anyStarted = true;
    }
    return anyStarted;
  }

  /** Grows the running jobs whose ends the reserved ones are waiting for, and returns them. */
  private expandAwaited(plan: Reservation[]): Set<Lender> {
    const { machine, lenders } = this;
    const awaited = new Set<Lender>();
    for (const { job, at } of plan) {
      const own: Lender[] = [];
      for (const each of lenders.elastic)
        if (each.deadline === at && !awaited.has(each)) own.push(each);
      if (own.length === 0) continue;
      for (const lender of own) {
        awaited.add(lender);
        lender.tag = job;
      }
      const wanted = own.reduce((sum, each) => sum + each.most - machine.jobs.size[each.job], 0);
      lenders.reclaim(wanted, yieldingTo(job), job);
      lenders.expand(own, job);
    }
    return awaited;
  }

  private passExpandingFirst(): void {
    const { machine, lenders } = this;
    const { queue, jobs } = machine;
    while (queue.length > 0 && jobs.size[queue.first] <= lenders.reach([ANY])) {
      lenders.reclaim(jobs.size[queue.first], [ANY], queue.first);
      lenders.start(queue.first, false);
    }
    lenders.expand(lenders.elastic, null);
    if (queue.length === 0 || (machine.free === 0 && !machine.recorder && !machine.statistics))
      return;
    const plan = this.plan();
    this.report(plan);
    this.backfill(plan);
  }

  /** A request is granted in full or not at all, and before any job starts. */
  private serve(job: JobIndex): void {
    const { machine, lenders } = this;
    const more = machine.jobModels.of(job).grows;
    const tiers = [UNTAGGED, TAGGED];
    const limit = this.values['max-delay'];
    const reachable = lenders.reach(tiers) >= more;
    const slip = reachable && limit !== 'unlimited' ? this.slipIfGrown(job, more) : 0;
    if (!reachable || (limit !== 'unlimited' && slip > toMs(limit))) {
      const facts = { about: job, more, slip: reachable ? slip : null };
      return machine.recorder?.record({ rule: 'denied', verdict: 'note', job: NO_JOB, ...facts });
    }
    lenders.reclaim(more, tiers, job);
    const size = machine.jobs.size[job] + more;
    machine.recorder?.record({ rule: 'granted', verdict: 'resize', job, more, size });
    machine.resize(job, size);
    lenders.add({ ...lenders.remove(job), core: size, most: size });
  }

  private slipIfGrown(job: JobIndex, more: number): Ms {
    const before = this.plan(false);
    this.lenders.widen(job, more);
    const after = this.plan(false);
    this.lenders.widen(job, -more);
    return before.reduce((most, { at }, i) => Math.max(most, after[i].at - at), 0);
  }

  /** Places jobs in arrival order until enough are reserved. One placed at now starts if it can. */
  private plan(starts = true): Reservation[] {
    const { machine, lenders, profile } = this;
    const { now, queue, jobs } = machine;
    const plan: Reservation[] = [];
    if (queue.length === 0) return plan;
    lenders.copyCoresTo(profile);
    for (
      let job = queue.first;
      job !== NO_JOB && plan.length < this.values.reservations;
      job = queue.next[job]
    ) {
      const at = profile.earliest(jobs.size[job], jobs.estimate[job]);
      profile.take(at, at + jobs.estimate[job], jobs.size[job]);
      if (starts && at === now && jobs.size[job] <= machine.free)
        lenders.start(job, plan.length > 0);
      else plan.push({ job, at });
    }
    return plan;
  }

  private backfill(plan: Reservation[]): void {
    const { machine, profile } = this;
    const { now, queue, jobs, recorder } = machine;
    if (queue.length === plan.length || (machine.free === 0 && !recorder)) return;
    profile.keepLowest();
    for (
      let job = queue.first;
      job !== NO_JOB && (machine.free > 0 || recorder);
      job = queue.next[job]
    ) {
      const size = jobs.size[job];
      if ((size > machine.free && !recorder) || plan.some((reserved) => reserved.job === job))
        continue;
      if (size <= machine.free && profile.firstShortage(size, jobs.estimate[job]) === Infinity) {
        profile.take(now, now + jobs.estimate[job], size);
        this.lenders.start(job, true);
      } else if (shouldRecord(machine, job)) {
        const blockers = plan.map((reserved) => reserved.job);
        recorder?.record({
          rule: 'unplanned',
          verdict: 'refuse',
          job,
          free: machine.free,
          blockers,
        });
      }
    }
  }

  private report(plan: Reservation[]): void {
    const { recorder, statistics } = this.machine;
    if (!recorder && !statistics) return;
    for (const { job, at } of plan) {
      statistics?.promise(job, at);
      const after = this.lenders.all
        .filter(({ deadline }) => deadline === at)
        .map((lender) => lender.job);
      recorder?.record({ rule: 'depends', verdict: 'reserve', job, at, after, blockers: after });
    }
  }
}
