/** Charts of the jobs that have started by some time. */
import { bisectLeft, range } from 'd3-array';
import { freeColumns, keepRows } from '../../base/columns';
import { toSeconds, type Ms } from '../../base/units';
import { startInRecord } from '../../workload/record/record';
import type { Outcomes } from '../jobs/outcomes';
import { jobsArrivingIn, type MetricWindow } from '../jobs/window';
import { measuredJobs, type BasicMetricOptions } from '../metrics/options';
import { recordedJobs } from '../metrics/recorded';
import { cloudOf, type Cloud } from './cloud';

export interface WaitDistribution {
  jobs: number;
  /** The share of the jobs that waited longer than each time, in seconds from 0 up. */
  steps: { wait: number; share: number }[];
}

/** Up to this many jobs, each has its own step. More are counted at this many times. */
const MOST_STEPS = 240;

export function waitDistribution(
  outcomes: Outcomes,
  measuring: BasicMetricOptions,
  until: Ms,
): WaitDistribution {
  const jobs = keepRows(measuredJobs(outcomes, measuring), (job) => outcomes.startOf(job) <= until);
  return distributionOf(jobs, (job) => outcomes.waitOf(job));
}

export function recordedWaits(
  { workload }: Outcomes,
  window: MetricWindow,
  until: Ms,
): WaitDistribution {
  const { recordedWait } = workload;
  const jobs = keepRows(
    recordedJobs(workload, window),
    (job) => startInRecord(workload, job) <= until,
  );
  return distributionOf(jobs, (job) => recordedWait![job]);
}

/** This uses up `jobs`. */
function distributionOf(jobs: Int32Array, waitOf: (job: number) => Ms): WaitDistribution {
  const waits = new Float64Array(jobs.length);
  jobs.forEach((job, i) => (waits[i] = toSeconds(waitOf(job))));
  const longest = waits.reduce((a, b) => Math.max(a, b), 0);
  const between =
    jobs.length <= MOST_STEPS
      ? waits.toSorted()
      : range(MOST_STEPS).map((step) => Math.expm1((step / MOST_STEPS) * Math.log1p(longest)));
  const times = [...new Set([0, ...between, longest])];
  const counts = new Int32Array(times.length);
  for (const wait of waits) counts[wait > 0 ? bisectLeft(times, wait) : 0]++;
  const { length } = jobs;
  freeColumns({ jobs, waits });
  let longer = length;
  return {
    jobs: length,
    steps: times.map((wait, i) => ({ wait, share: (longer -= counts[i]) / length || 0 })),
  };
}

/** A scatter plot of estimates across and runtimes up, in seconds. */
export function estimateCloud(outcomes: Outcomes, until: Ms, window: MetricWindow = {}): Cloud {
  const { workload } = outcomes;
  const jobs = keepRows(jobsArrivingIn(workload, window), (job) => outcomes.startOf(job) <= until);
  const cloud = cloudOf(
    workload,
    jobs,
    (job) => toSeconds(workload.estimate[job]),
    (job) => toSeconds(workload.runtime[job]),
  );
  freeColumns({ jobs });
  return cloud;
}
