/** Tables 5 and 6 of Tsafrir, Etsion and Feitelson: how far jobs start from their reservations. */
import { mean, range, sort, sum } from 'd3-array';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { MINUTE, type JobIndex, type Ms } from '../../base/units';
import type { Result } from '../framework/context';
import type { NumberCheck } from '../framework/experiment';

export const METRIC_OPTIONS = { warmUp: 0.01 };

/** Five points would pass any of these small shares, so their tolerances are tighter. */
export const PROMISES = [
  { metric: 'reserved', words: 'jobs given a reservation', unit: '%', tolerance: { share: 0.1 } },
  {
    metric: 'gap',
    words: 'mean gap between reservation and start',
    unit: 'min',
    tolerance: { share: 0.1 },
  },
  {
    metric: 'late',
    words: 'jobs that start after their reservation',
    unit: '%',
    tolerance: { amount: 0.2 },
  },
  {
    metric: 'delay',
    words: 'how late those are, on average',
    unit: 'min',
    tolerance: { share: 0.1 },
  },
] as const satisfies readonly (Pick<NumberCheck, 'unit' | 'tolerance'> & {
  metric: string;
  words: string;
})[];
type Promises = Record<(typeof PROMISES)[number]['metric'], number>;

/** The jobs that are left after the warm-up. */
function measuredJobs(outcomes: Outcomes): JobIndex[] {
  const { count } = outcomes.workload;
  const byEnd = sort(range(count), (job) => outcomes.endOf(job));
  return byEnd.slice(Math.floor(METRIC_OPTIONS.warmUp * count));
}

/**
 * Section 5.1 leaves out only the jobs that are backfilled or start on arrival. So it counts one that
 * starts in the very pass in which it comes first, which our `reservedShare` does not.
 */
const countReserved = (outcomes: Outcomes, jobs: Iterable<JobIndex>): number =>
  sum(jobs, (job) => +(outcomes.waitOf(job) > 0 && !outcomes.backfilled[job]));

export function promisesOf(result: Result): Promises {
  const { reservedShare, meanReservationGap, delayedShare, meanDelay } =
    result.paperMetrics(METRIC_OPTIONS);
  const jobs = measuredJobs(result.outcomes);
  const share = countReserved(result.outcomes, jobs) / jobs.length;
  return {
    reserved: 100 * share,
    gap: (meanReservationGap! * reservedShare!) / share / 60,
    late: 100 * delayedShare!,
    delay: meanDelay! / 60,
  };
}

/**
 * A control on EASY's schedule, in which a job that has outlived its estimate keeps the end that was
 * expected of it. A reservation can then lie in the past, where ours is never before the present.
 */
export function promisesByStaleEnds(outcomes: Outcomes): Pick<Promises, 'gap' | 'delay'> {
  const { count, processors, submit, size, estimate } = outcomes.workload;
  const start = (job: JobIndex) => outcomes.startOf(job);
  const expectedEnd = (job: JobIndex) => start(job) + estimate[job];
  const byStart = sort(range(count), start);
  const measured = new Set(measuredJobs(outcomes));
  const lateness: Ms[] = [];
  let running: JobIndex[] = [];
  let started = 0;
  let olderStartedBy = -Infinity;
  for (let job = 0; job < count; job++) {
    const firstAt = Math.max(olderStartedBy, submit[job]);
    olderStartedBy = Math.max(olderStartedBy, start(job));
    if (start(job) <= firstAt || !measured.has(job)) continue;
    while (start(byStart[started]) <= firstAt) running.push(byStart[started++]);
    running = running.filter((other) => outcomes.endOf(other) > firstAt);
    // What is backfilled in the same pass starts after the reservation is made.
    const holding = running.filter((other) => other < job || start(other) < firstAt);
    let free = processors - sum(holding, (other) => size[other]);
    const last = sort(holding, expectedEnd).find((other) => (free += size[other]) >= size[job])!;
    lateness.push(start(job) - expectedEnd(last));
  }
  return {
    gap: sum(lateness, Math.abs) / countReserved(outcomes, measured) / MINUTE,
    delay: mean(lateness.filter((time) => time > 0))! / MINUTE,
  };
}
