/**
 * EASY backfilling, as Feitelson and Mu'alem Weil describe it in their Figure 2. That figure starts
 * one job per call; we repeat it until none can start.
 */
import { NO_JOB, type JobIndex, type Ms } from '../base/units';
import type { Machine, Scheduler } from '../engine/scheduler';
import { definePolicy, type PolicyDecision } from './definition';
import { recordTooWide, tooWideRule, type TooWide } from './parts/blockers';
import { DEEP, DeepQueue } from './parts/deep-queue';
import { headRule, startHeads, type HeadStarts } from './parts/heads';
import {
  extraProcessors,
  Shadow,
  shadowRules,
  type HeadReserved,
  type WouldDelayHead,
} from './parts/shadow';

interface Backfill<RuleName extends string> extends PolicyDecision {
  rule: RuleName;
  head: JobIndex;
  end: Ms;
  shadow: Ms;
  extra: number;
}

type EasyDecision =
  | HeadStarts
  | HeadReserved
  | TooWide
  | WouldDelayHead
  | Backfill<'ends-by-shadow'>
  | Backfill<'fits-extra'>;

class EasyScheduler implements Scheduler {
  private readonly shadow: Shadow;
  private readonly deepQueue: DeepQueue;

  constructor(private readonly machine: Machine<EasyDecision>) {
    this.shadow = new Shadow(machine);
    this.deepQueue = new DeepQueue(machine);
  }

  pass(): void {
    const { machine, shadow } = this;
    const { queue, recorder } = machine;
    const headStays = !machine.anyEnded && queue.first !== machine.firstArrival;
    // If nothing ended, the reservation and every refusal stand, so only newcomers need a test.
    if (headStays && !recorder && machine.now < shadow.time)
      return this.backfill(machine.firstArrival);

    shadow.clear();
    const head = startHeads(machine);
    if (head === NO_JOB) return;
    if (recorder) shadow.reserve(head);
    if (queue.length >= DEEP && !recorder && this.deepQueue.prepare()) this.backfillDeep();
    else this.backfill(queue.next[head]);
  }

  restore(): void {
    // As if it had passed, so that the next pass trusts nothing from before.
    this.shadow.time = -Infinity;
    this.deepQueue.clear();
  }

  private backfill(first: JobIndex): void {
    const { machine, shadow } = this;
    const { recorder, queue } = machine;
    const { next } = queue;
    const { size, prediction } = machine.jobs;
    let { free } = machine;
    for (let job = first; job !== NO_JOB && (free > 0 || recorder); job = next[job]) {
      if (size[job] > free) {
        if (recorder) recordTooWide(machine, job);
        continue;
      }
      // The shadow time matters only once some job fits.
      if (shadow.head === NO_JOB) shadow.reserve(queue.first);
      const pastShadow = machine.now + prediction[job] > shadow.time;
      if (pastShadow && size[job] > shadow.extra) {
        if (recorder) shadow.recordWouldDelay(job);
        continue;
      }
      if (recorder) this.recordBackfill(job, pastShadow);
      if (pastShadow) shadow.extra -= size[job];
      free -= size[job];
      machine.start(job);
    }
  }

  /** The same decisions. A job that a pass refuses once it would refuse again, as room only shrinks. */
  private backfillDeep(): void {
    const { machine, shadow, deepQueue } = this;
    const { size, prediction } = machine.jobs;
    shadow.reserve(machine.queue.first);
    const untilShadow = shadow.time - machine.now;
    for (
      let job;
      (job = deepQueue.takeFirst(machine.free, untilShadow, shadow.extra)) !== NO_JOB;
    ) {
      if (prediction[job] > untilShadow) shadow.extra -= size[job];
      machine.start(job);
    }
  }

  private recordBackfill(job: JobIndex, pastShadow: boolean): void {
    const { now, jobs, recorder } = this.machine;
    const { head, time, extra } = this.shadow;
    recorder?.record({
      rule: pastShadow ? 'fits-extra' : 'ends-by-shadow',
      verdict: 'start',
      job,
      head,
      end: now + jobs.prediction[job],
      shadow: time,
      extra,
      figure: { kind: 'shadow', time, extra: pastShadow ? extra - jobs.size[job] : extra },
    });
  }
}

export const easy = definePolicy<object, EasyDecision>({
  id: 'easy',
  title: 'EASY',
  summary: 'Later jobs may jump the queue if they do not delay the first one in it.',
  papers: ['feitelson-conservative'],
  parameters: {},
  createScheduler: (machine) => new EasyScheduler(machine),
  pseudocode: [
    { text: 'while the first job fits: start it', rules: ['head-starts'] },
    { text: 'find its shadow time and extra processors', rules: ['head-reserved'] },
    { text: 'for each later job, in order:' },
    { text: '  if it does not fit now: skip it', rules: ['too-wide'] },
    { text: '  if it ends by the shadow time: start it', rules: ['ends-by-shadow'] },
    { text: '  if it fits in the extra: start it', rules: ['fits-extra'] },
    { text: '  otherwise: skip it', rules: ['would-delay-head'] },
  ],
  rules: {
    ...headRule,
    ...tooWideRule,
    ...shadowRules,
    'ends-by-shadow': {
      say: ({ job, head, end, shadow }, w) =>
        `${w.job(job)} is backfilled: it fits now and must end by ${w.time(end)}, so it is gone ` +
        `when ${w.job(head)} needs its processors at ${w.time(shadow)}.`,
    },
    'fits-extra': {
      say: ({ job, head, end, shadow, extra }, w) =>
        `${w.job(job)} is backfilled: it may run until ${w.time(end)}, past the shadow time of ` +
        `${w.time(shadow)}, but it needs ${w.size(job)} and ${w.job(head)} leaves ` +
        `${extraProcessors(extra)}.`,
    },
  },
});
