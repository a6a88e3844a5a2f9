import type { Calendar } from '../../base/clock';
import { formatPercent } from '../../base/format';
import { toSeconds, type Seconds } from '../../base/units';
import { isUnrecorded } from '../../workload/record/record';
import type { Workload } from '../../workload/workload';
import type { Outcomes } from '../jobs/outcomes';
import { arrivalsIn, describeWindow, hasWindow, type MetricWindow } from '../jobs/window';

/** The choices in how a schedule is measured, on which the papers differ. */
export interface MetricOptions extends MetricWindow {
  /** Shorter jobs count as this long, so that they do not swamp a mean of slowdowns. */
  slowdownBound: Seconds;
  /** The shares of jobs, first and last to end, that are left out. */
  warmUp: number;
  coolDown: number;
  /** The shares of jobs that `topWait` and `widestWait` cover. */
  topShare: number;
  widestShare: number;
  /** The boundaries between short and long jobs, and between narrow and wide ones. */
  shortLimit: Seconds;
  narrowLimit: number;
  /** Whether fair start times are found, which takes a simulation for each job. */
  fairness: boolean;
}

export const DEFAULT_METRIC_OPTIONS: MetricOptions = {
  slowdownBound: 10,
  warmUp: 0,
  coolDown: 0,
  topShare: 0.05,
  widestShare: 0.1,
  shortLimit: 3600,
  narrowLimit: 8,
  fairness: false,
};

export const METRIC_OPTION_RANGES = {
  slowdownBound: { min: 0.001, max: 86_400 },
  warmUp: { min: 0, max: 0.45 },
  coolDown: { min: 0, max: 0.45 },
  topShare: { min: 0.0001, max: 1 },
  widestShare: { min: 0.0001, max: 1 },
  shortLimit: { min: 0, max: 1e7 },
  narrowLimit: { min: 1, max: 1e8 },
};

/** The options that the standard metrics depend on. */
export type BasicMetricOptions = MetricWindow &
  Pick<MetricOptions, 'slowdownBound' | 'warmUp' | 'coolDown'>;

/** The window that figures cover: the one that is given, or else the steady window of a dump. */
export function measuredWindow({ steady, submit }: Workload, window: MetricWindow): MetricWindow {
  if (!steady || hasWindow(window)) return window;
  return {
    from: steady.first > 0 ? toSeconds(submit[steady.first]) : undefined,
    to: steady.end < submit.length ? toSeconds(submit[steady.end]) : undefined,
  };
}

/** The options with a dump's steady window stated, where it is in force, for labels and exports. */
export const withSteadyWindow = <Options extends MetricWindow>(
  options: Options,
  steady?: { window: MetricWindow },
): Options => (steady && !hasWindow(options) ? { ...options, ...steady.window } : options);

/**
 * The window's jobs that have started, in order of arrival, less those that warm-up and cool-down
 * leave out of the whole run.
 */
export function measuredJobs(outcomes: Outcomes, options: BasicMetricOptions): Int32Array {
  const { warmUp, coolDown } = options;
  const { count } = outcomes.workload;
  const { ended, endedCount } = outcomes.schedule;
  const [first, last] = [warmUp, coolDown].map((share) => Math.floor(share * count + 1e-9));
  const trimmed = first + last > 0 ? new Uint8Array(count) : null;
  for (let rank = 0; trimmed && rank < endedCount; rank++) {
    if (rank < first || rank >= count - last) trimmed[ended[rank]] = 1;
  }
  const arrivals = arrivalsIn(outcomes.workload, measuredWindow(outcomes.workload, options));
  const jobs = new Int32Array(Math.min(outcomes.jobsRead, arrivals.end - arrivals.first));
  let kept = 0;
  const allStarted = outcomes.jobsRead === count && !outcomes.workload.record;
  for (let job = arrivals.first; job < arrivals.end; job++) {
    const hasStarted =
      allStarted || (outcomes.segmentOf(job) >= 0 && !isUnrecorded(outcomes.workload, job));
    if (hasStarted && !trimmed?.[job]) jobs[kept++] = job;
  }
  return jobs.subarray(0, kept);
}

/** A phrase for each way in which the standard metrics are not taken as usual. */
export function describeMetricOptions(
  options: BasicMetricOptions,
  calendar: Calendar | null = null,
): string[] {
  const { slowdownBound, warmUp, coolDown } = options;
  return [
    hasWindow(options)
      ? `figures for the jobs that arrive ${describeWindow(options, calendar)}`
      : '',
    slowdownBound === DEFAULT_METRIC_OPTIONS.slowdownBound
      ? ''
      : `slowdown bound ${slowdownBound} s`,
    warmUp > 0 ? `without the first ${formatPercent(warmUp)} to end` : '',
    coolDown > 0 ? `without the last ${formatPercent(coolDown)} to end` : '',
  ].filter((phrase) => phrase !== '');
}
