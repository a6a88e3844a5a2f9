/**
 * The standard metrics, each declared once. The tables, the JSON and CSV, the figures by class and
 * of a log's own record, and the paired comparison are all derived from `METRICS`.
 */
import { freeColumns } from '../../base/columns';
import { formatCount, formatDuration, formatNumber, formatShare } from '../../base/format';
import { toMs, toSeconds } from '../../base/units';
import { KILLED_AT_LIMIT } from '../../engine/schedule/segments';
import type { PaperId } from '../../policies/framework/definition/citations';
import type { ChosenPolicy } from '../../policies/spec';
import type { Outcomes } from '../jobs/outcomes';
import { DEFAULT_METRIC_OPTIONS, measuredJobs, type BasicMetricOptions } from './options';
import type { JobTimes, MachineUse, OfJob } from './sample';
import { boundedSlowdown, machineUse, Sample, simulatedTimes } from './sample';

export interface MetricDefinition {
  title: string;
  unit: 'seconds' | 'ratio' | 'share' | 'count';
  /** `null` where neither direction is better in itself. */
  better: 'lower' | 'higher' | null;
  definition: string;
  /** The paper whose definition this is. */
  paper?: PaperId;
}

type OfJobs = { ofJobs: (sample: Sample) => number };
/** Formulas give times in milliseconds. */
type Formula = OfJobs | { ofRun: (use: MachineUse, sample: Sample, outcomes: Outcomes) => number };

/** The formula of a mean over jobs, from a sample's `total`. Two runs can then be compared job by job, under `title`. */
const meanOf = (
  title: string,
  total: 'wait' | 'response' | 'slowdown',
  value: (times: JobTimes) => OfJob,
) => ({
  perJob: { title, total, value },
  ofJobs: (sample: Sample) => sample.totals[total] / sample.jobs.length,
});

/** The keys are the names in the command's JSON output. */
export const METRICS = {
  meanWait: {
    title: 'Mean wait',
    unit: 'seconds',
    better: 'lower',
    definition: 'From submit to the start of the run that finishes, plus any time suspended.',
    ...meanOf('Wait', 'wait', ({ wait }) => wait),
  },
  medianWait: {
    title: 'Median wait',
    unit: 'seconds',
    better: 'lower',
    definition: 'Half of the jobs waited no longer than this.',
    ofJobs: (s) => (s.waitAt((s.jobs.length - 1) >> 1) + s.waitAt(s.jobs.length >> 1)) / 2,
  },
  p95Wait: {
    title: '95th-percentile wait',
    unit: 'seconds',
    better: 'lower',
    definition: '95% of the jobs waited no longer than this.',
    paper: 'chiang-accurate-runtimes',
    ofJobs: (sample) => sample.waitAt(nearestRank(95, sample.jobs.length)),
  },
  maxWait: {
    title: 'Longest wait',
    unit: 'seconds',
    better: 'lower',
    definition: 'The worst wait of any job. Starvation shows here, where a mean hides it.',
    ofJobs: (sample) => sample.totals.longestWait,
  },
  meanResponse: {
    title: 'Mean response',
    unit: 'seconds',
    better: 'lower',
    definition: 'From submit to end, averaged over all jobs.',
    ...meanOf('Response', 'response', ({ response }) => response),
  },
  meanBoundedSlowdown: {
    title: 'Mean bounded slowdown',
    unit: 'ratio',
    better: 'lower',
    definition:
      'Response ÷ runtime, with a runtime of at least the bound, 10 s unless set, and a result of at least 1.',
    paper: 'grudenic-time-bounded-dp',
    ...meanOf(
      'Slowdown',
      'slowdown',
      (t) => (job) => boundedSlowdown(t.response(job), t.runtime[job], t.bound),
    ),
  },
  makespan: {
    title: 'Makespan',
    unit: 'seconds',
    better: 'lower',
    definition: 'From the first submit to the last end.',
    ofRun: ({ makespan }) => makespan,
  },
  utilisation: {
    title: 'Utilisation',
    unit: 'share',
    better: 'higher',
    definition:
      'Useful processor-time ÷ (processors × makespan). Policies barely move it unless the machine saturates.',
    ofRun: ({ work, capacity }) => work / capacity,
  },
  lossOfCapacity: {
    title: 'Loss of capacity',
    unit: 'share',
    better: 'lower',
    definition:
      'Processor-time left idle while a waiting job was small enough to use it ÷ all processor-time.',
    ofRun: ({ lostCapacity, capacity }) => lostCapacity / capacity,
  },
  backfilledShare: {
    title: 'Backfilled jobs',
    unit: 'share',
    better: null,
    definition: 'The share of jobs that started while an earlier arrival was left waiting.',
    ofRun: (_, sample, { backfilled }) => sample.sum((job) => backfilled[job]) / sample.jobs.length,
  },
  backfilledWorkShare: {
    title: 'Backfilled processor-time',
    unit: 'share',
    better: null,
    definition: 'The share of all the work that those jobs did.',
    ofRun: ({ backfilledWork, jobsWork }) => backfilledWork / jobsWork,
  },
  killedJobs: {
    title: 'Killed at their limit',
    unit: 'count',
    better: null,
    definition: 'Jobs that were cut off at the time their user asked for.',
    ofRun: (_, sample, run) =>
      sample.sum((job) => +(run.schedule.outcome[run.segmentOf(job)] === KILLED_AT_LIMIT)),
  },
  lostWorkShare: {
    title: 'Lost work',
    unit: 'share',
    better: 'lower',
    definition:
      'Processor-time in runs that were killed and had to start again ÷ all processor-time. A job killed at its limit does not count.',
    ofRun: ({ lostWork, capacity }) => lostWork / capacity,
  },
} as const satisfies Record<string, MetricDefinition & Formula>;

export type MetricName = keyof typeof METRICS;
/** Times are in seconds, and shares are fractions. */
export type Metrics = Record<MetricName, number>;
export const METRIC_NAMES = Object.keys(METRICS) as MetricName[];

/** The metrics that are declared with `Part`. */
export type MetricWith<Part extends string> = {
  [Name in MetricName]: Part extends keyof (typeof METRICS)[Name] ? Name : never;
}[MetricName];
export const metricsWith = <Part extends string>(part: Part) =>
  METRIC_NAMES.filter((name): name is MetricWith<Part> => part in METRICS[name]);

/** A formula's result in the metric's own unit. */
export const inOwnUnit = ({ unit }: MetricDefinition, value: number): number =>
  unit === 'seconds' ? toSeconds(value) : value;

export const formatMetric = (name: MetricName, value: number): string =>
  formatAs(METRICS[name].unit, value);

/** `NaN` stands for a measure of no jobs. */
export function formatAs(unit: MetricDefinition['unit'], value: number): string {
  if (Number.isNaN(value)) return '–';
  switch (unit) {
    case 'seconds':
      return formatDuration(toMs(value));
    case 'ratio':
      return formatNumber(value);
    case 'share':
      return formatShare(value);
    case 'count':
      return formatCount(value);
  }
}

/** Where a percentile lies among `count` rising values, from 0, by the method of nearest rank. */
export const nearestRank = (percent: number, count: number): number =>
  Math.ceil((percent * count) / 100) - 1;

const overJobs = (metric: MetricDefinition & OfJobs, sample: Sample): number =>
  sample.jobs.length > 0 ? inOwnUnit(metric, metric.ofJobs(sample)) : NaN;

/** The metrics that need only each job's times, and so also apply to a class of jobs or to a log. */
export function measureJobs(sample: Sample) {
  const entries = metricsWith('ofJobs').map((name) => [name, overJobs(METRICS[name], sample)]);
  return Object.fromEntries(entries) as Pick<Metrics, MetricWith<'ofJobs'>>;
}

/** Measures the jobs that have started, which are all of them once the run is done. */
export function measure(
  outcomes: Outcomes,
  measuring: BasicMetricOptions = DEFAULT_METRIC_OPTIONS,
): Metrics {
  const times = simulatedTimes(outcomes, toMs(measuring.slowdownBound));
  const sample = new Sample(measuredJobs(outcomes, measuring), times);
  const use = machineUse(outcomes, measuring);
  const entries = METRIC_NAMES.map((name) => {
    const metric: MetricDefinition & Formula = METRICS[name];
    if ('ofJobs' in metric) return [name, overJobs(metric, sample)];
    return [name, inOwnUnit(metric, metric.ofRun(use, sample, outcomes))];
  });
  sample.forgetWaits();
  freeColumns(sample);
  return Object.fromEntries(entries) as Metrics;
}

/**
 * What each pane's heading shows, under short titles. A mean alone would hide starvation. Where any
 * policy chooses sizes, a short wait can be bought with a long run, so response leads.
 */
export function headlinesFor(policies: ChosenPolicy[]): [MetricName, string][] {
  const reshapes = policies.some(({ definition }) => definition.jobModel);
  return [
    reshapes ? ['meanResponse', 'Mean response'] : ['meanWait', 'Mean wait'],
    ['maxWait', 'Longest wait'],
    ['meanBoundedSlowdown', 'Slowdown'],
  ];
}
