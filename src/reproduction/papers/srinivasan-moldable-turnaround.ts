/** Turnaround by weight, the measure of Srinivasan, Krishnamoorthy and Sadayappan. */
import { greatest, group, mean, median, range, sort } from 'd3-array';
import { formatCount, formatDuration, formatPercent } from '../../base/format';
import type { Ms } from '../../base/units';
import { weightCategory } from '../../policies/builtin/moldable/schedulers';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Workload } from '../../workload/workload';
import { cut, firstJobs, type ExperimentContext } from '../framework/context';
import type { Cause, Chart } from '../framework/experiment';

export const JOBS = 5000;
const CATEGORIES = 10;
/** The categories below this one, of under 1,000 processor-seconds, hold the light jobs. */
const FIRST_MEDIUM = 3;

/** A class with fewer jobs is not judged, since one job can multiply its mean. */
export const FEWEST_JOBS = 25;

interface ClassTimes {
  count: number;
  /** The mean and the median turnaround, and the mean time spent running. */
  mean: Ms;
  median: Ms;
  running: Ms;
  /** The share that start on arrival. */
  atOnce: number;
}

/** Mean turnarounds. Each category's key is the power of ten at which it begins. */
interface Turnaround {
  overall: Ms;
  light: Ms;
  byWeight: Map<number, ClassTimes>;
}

export const jobsWith = (
  context: ExperimentContext,
  settings: Partial<WorkloadSettings>,
): Workload =>
  context.workload(
    { overrun: 'raise', estimates: 'exact', jobModel: 'range-factor', ...settings },
    firstJobs(context.trace, JOBS),
  );

function turnaroundOf(context: ExperimentContext, spec: string, workload: Workload): Turnaround {
  const { count, submit, size, runtime } = workload;
  const { outcomes } = context.run(spec, workload);
  const categoryOf = (job: number) => weightCategory(size[job] * runtime[job], CATEGORIES);
  const turnaround = (job: number) => outcomes.endOf(job) - submit[job];
  const timesOf = (jobs: number[]): ClassTimes => ({
    count: jobs.length,
    mean: mean(jobs, turnaround)!,
    median: median(jobs, turnaround)!,
    atOnce: mean(jobs, (job) => Number(outcomes.waitOf(job) === 0))!,
    running: mean(jobs, (job) => turnaround(job) - outcomes.waitOf(job))!,
  });
  const jobs = sort(range(count), categoryOf);
  const classes = [...group(jobs, categoryOf)].filter(([, { length }]) => length >= FEWEST_JOBS);
  return {
    overall: mean(jobs, turnaround)!,
    light:
      mean(
        jobs.filter((job) => categoryOf(job) < FIRST_MEDIUM),
        turnaround,
      ) ?? NaN,
    byWeight: new Map(classes.map(([category, own]) => [category, timesOf(own)])),
  };
}

/** A run beside rigid conservative backfilling on the same jobs. */
interface Compared {
  series: string;
  rigid: Turnaround;
  own: Turnaround;
}

/** Changes from the rigid run are percentages, and below 0 is a gain. */
export const overallChange = ({ rigid, own }: Compared) => -cut(rigid.overall, own.overall);
export const changes = ({ series, rigid, own }: Compared) =>
  [...own.byWeight].map(([category, after]) => {
    const before = rigid.byWeight.get(category)!;
    return { series, category, before, after, change: -cut(before.mean, after.mean) };
  });
type Change = ReturnType<typeof changes>[number];

export const worstOf = (all: Change[]): Change | undefined => greatest(all, ({ change }) => change);
export const worstChange = (compared: Compared) => worstOf(changes(compared))?.change ?? NaN;

/** Why the class that fares worst does so. `where` opens a sentence. */
export function causesOfLoss(figure: string, where: string, worst: Change | undefined): Cause[] {
  if (!worst) return [];
  const { series, category, before, after } = worst;
  const jobs = `${where}, the worst class is the ${formatCount(after.count)} jobs from ${formatCount(10 ** category)} processor-seconds (${series.toLowerCase()}).`;
  return [
    {
      figures: [figure],
      cause: 'shares that are narrower than the logged sizes',
      evidence: `${jobs} They wait no longer, but run for ${formatDuration(after.running)} in place of ${formatDuration(before.running)}.`,
      holds: after.mean - after.running <= before.mean - before.running,
    },
    {
      figures: [figure],
      cause: 'a few long waits decide a class',
      evidence: `${jobs} Their median turnaround is ${formatDuration(after.median)}, against ${formatDuration(before.median)} when rigid.`,
      holds: after.median <= before.median,
    },
    {
      figures: [figure],
      cause: 'jobs that widen leave fewer holes for light ones',
      evidence: `${jobs} Only ${formatPercent(after.atOnce)} of them start on arrival, against ${formatPercent(before.atOnce)} when rigid.`,
      holds: category < FIRST_MEDIUM && after.atOnce < before.atOnce,
    },
  ];
}

export const chartOf = (title: string, runs: Compared[]): Chart => ({
  title,
  kind: 'lines',
  x: 'Weight, from this many processor-seconds',
  y: 'Turnaround ÷ that of rigid jobs',
  logY: true,
  logX: true,
  points: runs.flatMap((run) =>
    changes(run).map(({ category, change }) => ({
      series: run.series,
      x: 10 ** category,
      y: 1 + change / 100,
    })),
  ),
});

export function compare(
  context: ExperimentContext,
  specs: Record<string, string>,
  settings: Partial<WorkloadSettings>,
): Compared[] {
  const workload = jobsWith(context, settings);
  const rigid = turnaroundOf(context, 'conservative', workload);
  return Object.entries(specs).map(([series, spec]) => ({
    series,
    rigid,
    own: turnaroundOf(context, spec, workload),
  }));
}
