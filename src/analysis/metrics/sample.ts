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
  const submit = queuedAt(outcomes);
  return {
    wait: (job) => outcomes.waitOf(job),
    response: (job) => outcomes.endOf(job) - submit[job],
    runtime,
    bound,
  };
}

/** The jobs that a metric is taken over. Its loops are plain, since they may cover a million. */
export class Sample {
  private positiveWaits?: Float64Array;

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

  /** The greatest of values that are never negative. */
  max(value: OfJob): number {
    const { jobs } = this;
    let most = 0;
    for (let i = 0; i < jobs.length; i++) most = Math.max(most, value(jobs[i]));
    return most;
  }

  /** The wait at a rank among all the waits in rising order, from 0. */
  waitAt(rank: number): Ms {
    const waits = (this.positiveWaits ??= this.sortWaits());
    return waits[rank - (this.jobs.length - waits.length)] ?? 0;
  }

  /** Gives back the memory of the sorted waits, and leaves `jobs` to their owner. */
  forgetWaits(): void {
    freeColumns({ waits: this.positiveWaits });
    this.positiveWaits = undefined;
  }

  /** Many waits are zero, and leaving them out of the sort is what makes a median cheap. */
  private sortWaits(): Float64Array {
    const { jobs, times } = this;
    const waits = new Float64Array(jobs.length);
    let waited = 0;
    for (let i = 0; i < jobs.length; i++) {
      const wait = times.wait(jobs[i]);
      if (wait > 0) waits[waited++] = wait;
    }
    // Positive doubles are in the order of their bits, and integers sort twice as fast.
    new BigInt64Array(waits.buffer, 0, waited).sort();
    return waits.subarray(0, waited);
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
  /** These are of the jobs that arrive in the window, whenever they ran. */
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
