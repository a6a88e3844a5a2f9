import { counted, formatCount } from '../../../base/format';
import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import type { PolicyDecision, Rules, Words } from '../../framework/definition/definition';
import { runningInTheWay, shouldRecord } from '../reasons/blockers';
import { onlyFree } from '../reasons/phrases';
import { ShadowTime } from './shadow-time';

export interface HeadReserved extends PolicyDecision {
  rule: 'head-reserved';
  at: Ms;
  free: number;
  extra: number;
  /** Whether nothing can take the reservation away or put it back. */
  firm: boolean;
}

export interface WouldDelayHead extends PolicyDecision {
  rule: 'would-delay-head';
  head: JobIndex;
  end: Ms;
  shadow: Ms;
  extra: number;
}

export interface ShadowOptions {
  /** Whether the head is always the oldest job. */
  byArrival: boolean;
  /** Whether the head is also told when it would start if running jobs took their estimates. */
  doubleBooking?: boolean;
}

/** The shadow time of the head of the queue, found from the running jobs and reported. */
export class Shadow extends ShadowTime {
  head = NO_JOB;

  constructor(
    private readonly machine: Machine<HeadReserved | WouldDelayHead>,
    private readonly options: ShadowOptions,
  ) {
    super();
  }

  clear(): void {
    this.head = NO_JOB;
    this.begin(Infinity, 0);
  }

  reserve(head: JobIndex): void {
    this.find(head);
    if (this.machine.recorder || this.machine.statistics) this.report();
  }

  /** Finds the shadow time without reporting it. An overdue job is expected to end now. */
  find(head: JobIndex, notBefore: Ms = this.machine.now): void {
    const { free, running, jobs } = this.machine;
    const { expectedEnd } = running;
    const sorted = running.byFallingEnd();
    this.head = head;
    this.begin(notBefore, free - jobs.size[head]);
    let i = running.length - 1;
    while (i >= 0 && this.countEnd(expectedEnd[sorted[i]], jobs.size[sorted[i]])) i--;
  }

  recordWouldDelay(job: JobIndex): void {
    const { machine, head, time: shadow, extra } = this;
    const end = machine.now + machine.jobs.prediction[job];
    machine.recorder?.record({
      rule: 'would-delay-head',
      verdict: 'refuse',
      job,
      head,
      end,
      shadow,
      extra,
      blockers: [head],
    });
  }

  /** The start that double booking promises (Tsafrir, Etsion and Feitelson, Section 5.2). */
  private timeByEstimates(): Ms {
    const { machine, head } = this;
    const { size, estimate } = machine.jobs;
    const shadow = new ShadowTime().begin(machine.now, machine.free - size[head]);
    const limitOf = (job: JobIndex) => ({ job, end: machine.startOf(job) + estimate[job] });
    shadow.countEnds(machine.running.toArray().map(limitOf), size);
    return shadow.time;
  }

  private report(): void {
    const { machine, head, time, extra, options } = this;
    const promised = options.doubleBooking ? this.timeByEstimates() : undefined;
    machine.statistics?.promise(head, promised ?? time);
    if (!shouldRecord(machine, head)) return;
    machine.recorder?.record({
      rule: 'head-reserved',
      verdict: 'reserve',
      job: head,
      at: time,
      free: machine.free,
      extra,
      promised,
      firm: options.byArrival && machine.jobs.staticEstimates,
      blockers: runningInTheWay(machine, machine.jobs.size[head]),
      figure: { kind: 'shadow', time, extra },
    });
  }
}

export const extraProcessors = (extra: number): string =>
  extra === 0 ? 'no extra processors' : counted(extra, 'extra processor');

/** The sentence that double booking adds to a reservation's. */
export const sayTold = (promised: Ms | undefined, w: Words): string =>
  promised === undefined ? '' : ` Its user is told ${w.time(promised)}, going by estimates.`;

export const shadowRules: Rules<HeadReserved | WouldDelayHead> = {
  'head-reserved': {
    gist: () => 'It was first in the queue, but too few processors were free',
    say: ({ job, free, at, extra, firm, promised }, w) =>
      `${w.job(job)} is first in the queue and needs ${w.size(job)}, but ${onlyFree(free)}. ` +
      `It is ${firm ? w.promised(at) : `planned to start at ${w.time(at)}`}, the shadow time, and leaves ${extraProcessors(extra)} then.` +
      sayTold(promised, w),
  },
  'would-delay-head': {
    gist: () => 'It fitted, but might have delayed the first job in the queue',
    say: ({ job, head, end, shadow, extra }, w) =>
      `${w.job(job)} fits now, but could delay ${w.job(head)}: it may run until ${w.time(end)}, ` +
      `past the shadow time of ${w.time(shadow)}, and needs ${w.size(job)} with ` +
      `${extra === 0 ? 'no' : `only ${formatCount(extra)}`} extra to spare.`,
  },
};
