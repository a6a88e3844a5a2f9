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

export interface SampleTimes extends JobTimes {
  /** Writes the waits and the responses of many jobs at once, by their places in `jobs`. */
  write(jobs: Int32Array, waits: Float64Array, responses: Float64Array): void;
}

export function simulatedTimes(outcomes: Outcomes, bound: Ms): SampleTimes {
  const { runtime } = outcomes.workload;
  const queued = queuedAt(outcomes);
  return {
    wait: (job) => outcomes.waitOf(job),
    response: (job) => outcomes.endOf(job) - queued[job],
    write: (...columns) => outcomes.writeTimes(...columns),
    runtime,
    bound,
  };
}

export function boundedSlowdown(response: Ms, runtime: Ms, bound: Ms): number {
  return Math.max(1, response / Math.max(runtime, bound));
}

interface Totals {
  wait: Ms;
  response: Ms;
  slowdown: number;
  longestWait: Ms;
  /** Many waits are zero, and leaving them out of the sort is what makes a median cheap. */
  positive: Float64Array;
  waited: number;
}

/** Jobs are read in blocks of at most so many, which bounds the working space. */
const BLOCK = 32_768;
const waits = new Float64Array(BLOCK);
const responses = new Float64Array(BLOCK);

function addBlock(totals: Totals, jobs: Int32Array, times: SampleTimes): void {
  const { runtime, bound } = times;
  const { positive } = totals;
  let { wait, response, slowdown, longestWait, waited } = totals;
  times.write(jobs, waits, responses);
  for (let i = 0; i < jobs.length; i++) {
    wait += waits[i];
    response += responses[i];
    slowdown += boundedSlowdown(responses[i], runtime[jobs[i]], bound);
    longestWait = Math.max(longestWait, waits[i]);
    if (waits[i] > 0) positive[waited++] = waits[i];
  }
  Object.assign(totals, { wait, response, slowdown, longestWait, waited });
}

function totalsOf(jobs: Int32Array, times: SampleTimes): Totals {
  const positive = new Float64Array(jobs.length);
  const totals = { wait: 0, response: 0, slowdown: 0, longestWait: 0, positive, waited: 0 };
  for (let first = 0; first < jobs.length; first += BLOCK)
    addBlock(totals, jobs.subarray(first, first + BLOCK), times);
  return totals;
}

/** The jobs that a metric is taken over. Its loops are plain, since they may cover a million. */
export class Sample {
  private read?: Totals;
  private isSorted = false;

  constructor(
    readonly jobs: Int32Array,
    readonly times: SampleTimes,
  ) {}

  sum(value: OfJob): number {
    const { jobs } = this;
    let total = 0;
    for (let i = 0; i < jobs.length; i++) total += value(jobs[i]);
    return total;
  }

  /** They are all taken in one pass. */
  get totals(): Totals {
    return (this.read ??= totalsOf(this.jobs, this.times));
  }

  /** The wait at a rank among all the waits in rising order, from 0. */
  waitAt(rank: number): Ms {
    const { positive, waited } = this.totals;
    // Positive doubles are in the order of their bits, and integers sort twice as fast.
    if (!this.isSorted) new BigInt64Array(positive.buffer, 0, waited).sort();
    this.isSorted = true;
    return positive[rank - (this.jobs.length - waited)] ?? 0;
  }

  /** Gives back the memory of the waits, and leaves `jobs` to their owner. */
  forgetWaits(): void {
    freeColumns(this.read ?? {});
    this.read = undefined;
    this.isSorted = false;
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
