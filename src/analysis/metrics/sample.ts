/** What the formulas of the metrics read: some jobs, and what happened to each of them. */
import { freeColumns } from '../../base/columns';
import type { JobIndex, Ms } from '../../base/units';
import { KILLED } from '../../engine/schedule/segments';
import { queuedAt } from '../jobs/arrivals';
import type { Outcomes } from '../jobs/outcomes';
import { arrivalsIn, hasWindow, windowOf, type MetricWindow } from '../jobs/window';
import { measuredWindow } from './options';

export type OfJob = (job: JobIndex) => number;

/** Each job's times, whether they were simulated or recorded in a log. */
export interface JobTimes {
  wait: OfJob;
  response: OfJob;
  runtime: ArrayLike<Ms>;
  /** The least runtime that a bounded slowdown divides by. */
  bound: Ms;
}

export function simulatedTimes(outcomes: Outcomes, bound: Ms): JobTimes {
  const { runtime } = outcomes.workload;
  const queued = queuedAt(outcomes);
  return {
    wait: (job) => outcomes.waitOf(job),
    response: (job) => outcomes.endOf(job) - queued[job],
    runtime,
    bound,
  };
}

interface Waits {
  total: Ms;
  longest: Ms;
  /** Many waits are zero, and leaving them out of the sort is what makes a median cheap. */
  positive: Float64Array;
}

function waitsOf(jobs: Int32Array, waitOf: OfJob): Waits {
  const waits = new Float64Array(jobs.length);
  let waited = 0;
  let total = 0;
  let longest = 0;
  for (let i = 0; i < jobs.length; i++) {
    const wait = waitOf(jobs[i]);
    total += wait;
    longest = Math.max(longest, wait);
    if (wait > 0) waits[waited++] = wait;
  }
  return { total, longest, positive: waits.subarray(0, waited) };
}

/** The jobs that a metric is taken over. Its loops are plain, since they may cover a million. */
export class Sample {
  private read?: Waits;
  private isSorted = false;

  constructor(
    readonly jobs: Int32Array,
    readonly times: JobTimes,
  ) {}

  sum(value: OfJob): number {
    const { jobs } = this;
    let total = 0;
    for (let i = 0; i < jobs.length; i++) total += value(jobs[i]);
    return total;
  }

  get totalWait(): Ms {
    return this.waits.total;
  }

  get longestWait(): Ms {
    return this.waits.longest;
  }

  /** The wait at a rank among all the waits in rising order, from 0. */
  waitAt(rank: number): Ms {
    const { positive } = this.waits;
    // Positive doubles are in the order of their bits, and integers sort twice as fast.
    if (!this.isSorted) new BigInt64Array(positive.buffer, 0, positive.length).sort();
    this.isSorted = true;
    return positive[rank - (this.jobs.length - positive.length)] ?? 0;
  }

  /** Gives back the memory of the waits, and leaves `jobs` to their owner. */
  forgetWaits(): void {
    freeColumns(this.read ?? {});
    this.read = undefined;
    this.isSorted = false;
  }

  private get waits(): Waits {
    return (this.read ??= waitsOf(this.jobs, this.times.wait));
  }
}

/**
 * How a run used the machine. All but the makespan are in processor-milliseconds. With a window, the
 * machine's figures are of that time, whichever jobs ran in it.
 */
export interface MachineUse {
  capacity: number;
  work: number;
  lostWork: number;
  lostCapacity: number;
  /** The makespan and the two sums of work below are of the jobs that arrive in the window, whenever they ran. */
  makespan: Ms;
  jobsWork: number;
  backfilledWork: number;
}

export function machineUse(outcomes: Outcomes, given: MetricWindow): MachineUse {
  const window = measuredWindow(outcomes.workload, given);
  const { workload, schedule, backfilled, segmentsRead } = outcomes;
  const { job: jobOf, start, end, processors, outcome } = schedule;
  const working = schedule.log?.pausedUntil ?? start;
  const arrivals = arrivalsIn(workload, window);
  const from = Math.max(windowOf(window).from, workload.submit[0]);
  const to = Math.min(windowOf(window).to, outcomes.lastEnd);
  let lastEnd = -Infinity;
  let work = 0;
  let lostWork = 0;
  let jobsWork = 0;
  let backfilledWork = 0;
  for (let segment = 0; segment < segmentsRead; segment++) {
    const job = jobOf[segment];
    const isKilled = outcome[segment] === KILLED;
    const within = Math.max(0, Math.min(end[segment], to) - Math.max(working[segment], from));
    if (isKilled) lostWork += processors[segment] * within;
    else work += processors[segment] * within;
    if (job < arrivals.first || job >= arrivals.end) continue;
    const area = isKilled ? 0 : processors[segment] * (end[segment] - working[segment]);
    lastEnd = Math.max(lastEnd, end[segment]);
    jobsWork += area;
    backfilledWork += backfilled[job] * area;
  }
  return {
    capacity: workload.processors * Math.max(0, to - from),
    work,
    lostWork,
    lostCapacity: hasWindow(window) ? outcomes.lostCapacityIn({ from, to }) : outcomes.lostCapacity,
    makespan: Math.max(0, lastEnd - workload.submit[arrivals.first]),
    jobsWork,
    backfilledWork,
  };
}
