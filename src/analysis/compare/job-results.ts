import { freeColumns, indices, keepRows } from '../../base/columns';
import { toMs } from '../../base/units';
import { queuedAt } from '../jobs/arrivals';
import type { JobFacts } from '../jobs/job-facts';
import type { Outcomes } from '../jobs/outcomes';
import { inOwnUnit, METRICS, metricsWith, type MetricWith } from '../metrics/metrics';
import { measuredJobs, type BasicMetricOptions } from '../metrics/options';
import type { OfJob } from '../metrics/sample';

/** A metric that is a mean over jobs, so that each job can be paired with itself in another run. */
export type PairedMetric = MetricWith<'perJob'>;
export const PAIRED_METRIC_NAMES = metricsWith('perJob');
/** What each paired metric is called for a single job. */
export const PAIRED_METRICS = Object.fromEntries(
  PAIRED_METRIC_NAMES.map((name) => [name, METRICS[name].perJob.title]),
) as Record<PairedMetric, string>;

/** What a finished run did to each job, in milliseconds. It can be sent to another run's worker. */
export interface JobResults {
  /** `NaN` for a job that is not measured. */
  wait: Float64Array<ArrayBuffer>;
  response: Float64Array<ArrayBuffer>;
  /** Present only if the run's runtimes are not those that all share. */
  runtime?: Float64Array<ArrayBuffer>;
}

export function jobResults(outcomes: Outcomes, measuring: BasicMetricOptions): JobResults {
  const { count, runtime } = outcomes.workload;
  const queued = queuedAt(outcomes);
  const wait = new Float64Array(count).fill(NaN);
  const response = new Float64Array(count);
  const jobs = measuredJobs(outcomes, measuring);
  for (const job of jobs) {
    wait[job] = outcomes.waitOf(job);
    response[job] = outcomes.endOf(job) - queued[job];
  }
  freeColumns({ jobs });
  return {
    wait,
    response,
    ...(runtime !== outcomes.shared.runtime && { runtime: runtime.slice() }),
  };
}

/** The jobs that neither run trims, so that both are judged on the same ones. */
export const keptByBoth = (one: JobResults, other: JobResults): Int32Array =>
  keepRows(indices(one.wait.length), (job) => !Number.isNaN(one.wait[job] + other.wait[job]));

/** Each job's value of a paired metric, in the metric's own unit. */
export function valueOf(
  name: PairedMetric,
  { wait, response, runtime }: { [Key in keyof JobResults]: ArrayLike<number> },
  shared: { runtime: ArrayLike<number> },
  { slowdownBound }: BasicMetricOptions,
): OfJob {
  const metric = METRICS[name];
  const value = metric.perJob.value({
    wait: (job) => wait[job],
    response: (job) => response[job],
    runtime: runtime ?? shared.runtime,
    bound: toMs(slowdownBound),
  });
  return (job) => inOwnUnit(metric, value(job));
}

export function valueOfFacts(
  metric: PairedMetric,
  job: JobFacts,
  measuring: BasicMetricOptions,
): number {
  const results = { wait: [job.wait], response: [job.end - job.queued] };
  return valueOf(metric, results, { runtime: [job.runtime] }, measuring)(0);
}
