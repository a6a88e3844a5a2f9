import { counted } from '../../base/format';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Machine } from '../../engine/scheduler';
import type { PolicyDecision, Rules } from '../definition';
import { isWanted, runningInTheWay } from './blockers';
import { onlyFree } from './phrases';

export interface HeadReserved extends PolicyDecision {
  rule: 'head-reserved';
  at: Ms;
  free: number;
  extra: number;
}

export interface WouldDelayHead extends PolicyDecision {
  rule: 'would-delay-head';
  head: JobIndex;
  end: Ms;
  shadow: Ms;
  extra: number;
}

/** The one reservation of EASY and LOS. */
export class Shadow {
  head = NO_JOB;
  /** The first expected end by which enough processors are free for the head. */
  time: Ms = Infinity;
  /** The processors free at that time, less the head's. */
  extra = 0;

  constructor(private readonly machine: Machine<HeadReserved | WouldDelayHead>) {}

  clear(): void {
    this.head = NO_JOB;
    this.time = Infinity;
    this.extra = 0;
  }

  reserve(head: JobIndex): void {
    const { machine } = this;
    const { expectedEnd, length } = machine.running;
    const jobs = machine.running.byFallingEnd();
    const { size } = machine.jobs;
    const needed = size[head];
    let free = machine.free;
    // An overdue job is expected to end now, so the time never falls below now.
    let time = machine.now;
    for (let i = length - 1; i >= 0; i--) {
      const end = expectedEnd[jobs[i]];
      if (end > time) {
        if (free >= needed) break;
        time = end;
      }
      free += size[jobs[i]];
    }
    this.head = head;
    this.time = time;
    this.extra = free - needed;
    if (machine.recorder) this.recordReservation();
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

  private recordReservation(): void {
    const { machine, head, time, extra } = this;
    if (!isWanted(machine, head)) return;
    machine.recorder?.record({
      rule: 'head-reserved',
      verdict: 'reserve',
      job: head,
      at: time,
      free: machine.free,
      extra,
      blockers: runningInTheWay(machine, machine.jobs.size[head]),
      figure: { kind: 'shadow', time, extra },
    });
  }
}

export const extraProcessors = (extra: number): string =>
  extra === 0 ? 'no extra processors' : counted(extra, 'extra processor');

export const shadowRules: Rules<HeadReserved | WouldDelayHead> = {
  'head-reserved': {
    gist: () => 'It was first in the queue, but too few processors were free',
    say: ({ job, free, at, extra }, w) =>
      `${w.job(job)} is first in the queue and needs ${w.size(job)}, but ${onlyFree(free)}. ` +
      `It is promised a start at ${w.time(at)}, the shadow time, and leaves ${extraProcessors(extra)} then.`,
  },
  'would-delay-head': {
    gist: () => 'It fitted, but might have delayed the first job in the queue',
    say: ({ job, head, end, shadow, extra }, w) =>
      `${w.job(job)} fits now, but could delay ${w.job(head)}: it may run until ${w.time(end)}, ` +
      `past the shadow time of ${w.time(shadow)}, and needs ${w.size(job)} with ` +
      `${extra === 0 ? 'no' : `only ${extra}`} extra to spare.`,
  },
};
