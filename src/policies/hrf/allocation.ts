import { formatDuration } from '../../base/format';
import { MinHeap } from '../../base/heap';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { FlexibleMachine } from '../../engine/flexible-machine';
import { wholePart } from '../../workload/shapes/models';
import type { PolicyDecision } from '../definition';
import { MOST_BARS, type BarsFigure } from '../figures';
import { SequentialTimes } from '../moldable/sizing';

export interface AllocationValues {
  allocation: 'hrf' | 'submit-greedy' | 'submit-fair' | 'schedule-fair';
  alpha: number;
  threshold: number;
  'budget-includes-first': 'off' | 'on';
}

export interface Token extends PolicyDecision {
  rule: 'token';
  to: JobIndex;
  newSize: number;
  saved: Ms;
  left: number;
  figure: BarsFigure;
}

export interface Allocated extends PolicyDecision {
  rule: 'allocated';
  how: AllocationValues['allocation'];
  cap: number;
  figure: BarsFigure;
}

/** A larger budget is shown only by its result. */
const MOST_TOKENS_TOLD = 10;

/** Sizes for the waiting jobs. It ignores what is running and what is free. */
export class Allocation {
  private readonly cap: number;
  private readonly sequential: SequentialTimes;
  /** By falling revenue. An id is a place in the queue, so ties go to the earlier arrival. */
  private readonly revenues = new MinHeap();

  constructor(
    private readonly machine: FlexibleMachine<Token | Allocated>,
    private readonly values: AllocationValues,
  ) {
    this.cap = Math.max(1, wholePart(values.threshold * machine.processors));
    this.sequential = new SequentialTimes(machine);
  }

  /** Whether a job keeps the size that it is given on arrival. */
  get isFinal(): boolean {
    return this.values.allocation.startsWith('submit');
  }

  allocate(): void {
    const { machine, values, cap } = this;
    const first = this.isFinal ? machine.firstArrival : machine.queue.first;
    if (first === NO_JOB) return;
    if (values.allocation === 'hrf') this.byRevenue();
    else this.byShare(first);
    if (machine.recorder?.focus !== NO_JOB) return;
    const bars = machine.queue
      .toArray()
      .slice(0, MOST_BARS)
      .map((job) => {
        const value = machine.jobs.size[job];
        return {
          job,
          value,
          text: String(value),
          note: formatDuration(machine.jobs.estimate[job]),
        };
      });
    const figure = { kind: 'bars', caption: 'Processors, and the estimate on them', bars } as const;
    machine.recorder.record({
      rule: 'allocated',
      verdict: 'note',
      job: NO_JOB,
      how: values.allocation,
      cap,
      figure,
    });
  }

  private byShare(first: JobIndex): void {
    const { machine, sequential, cap } = this;
    const { allocation, alpha } = this.values;
    const total =
      allocation === 'submit-greedy' ? 0 : sequential.total((job) => sequential.of(job));
    for (let job = first; job !== NO_JOB; job = machine.queue.next[job]) {
      const share = wholePart((alpha * machine.processors * sequential.of(job)) / total);
      machine.mold(job, machine.shapes.fastestSize(job, Math.min(cap, share)));
    }
  }

  /** The time that one more processor would save a job; 0 if it may have no more. */
  private revenueOf(job: JobIndex, size: number): Ms {
    const { shapes } = this.machine;
    if (size >= Math.min(this.cap, shapes.of(job).max)) return 0;
    return shapes.estimateOn(job, size) - shapes.estimateOn(job, size + 1);
  }

  /** The paper's Algorithm 1. It stops early once a processor would save no time. */
  private byRevenue(): void {
    const { machine, values, revenues } = this;
    const jobs = machine.queue.toArray();
    const sizes = jobs.map((job) => machine.shapes.of(job).min);
    let left = wholePart(values.alpha * machine.processors);
    if (values['budget-includes-first'] === 'on') left -= jobs.length;
    const tells = machine.recorder?.focus === NO_JOB && left <= MOST_TOKENS_TOLD;
    revenues.clear();
    jobs.forEach((job, place) => revenues.push(-this.revenueOf(job, sizes[place]), place));
    for (; left > 0 && revenues.keys[0] < 0; left--) {
      const place = revenues.pop();
      if (tells) this.recordToken(jobs, sizes, place, left - 1);
      revenues.push(-this.revenueOf(jobs[place], ++sizes[place]), place);
    }
    jobs.forEach((job, place) => machine.mold(job, sizes[place]));
  }

  private recordToken(jobs: JobIndex[], sizes: number[], place: number, left: number): void {
    const bars = jobs.slice(0, MOST_BARS).map((job, i) => {
      const value = Math.max(0, this.revenueOf(job, sizes[i]));
      return {
        job,
        value,
        text: formatDuration(value),
        note: `has ${sizes[i]}`,
        tag: i === place ? '+1' : '',
      };
    });
    this.machine.recorder?.record({
      rule: 'token',
      verdict: 'note',
      job: NO_JOB,
      to: jobs[place],
      newSize: sizes[place] + 1,
      saved: this.revenueOf(jobs[place], sizes[place]),
      left,
      figure: { kind: 'bars', caption: 'Time saved by one more processor', bars },
    });
  }
}
