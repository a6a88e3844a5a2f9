/** What the trials share: the jobs and measures of Kettimuthu, "Selective Preemption Strategies for Parallel Job Scheduling". */
import { cross, greatest, max, mean, range } from 'd3-array';
import { formatCount } from '../../base/format';
import { toSeconds, type JobIndex } from '../../base/units';
import { slowdownOf } from '../../policies/builtin/selective/thresholds';
import { categoryOf16 } from '../../policies/builtin/suspension/selective';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { barChart } from '../framework/charts';
import { firstJobs, type ExperimentContext } from '../framework/context';
import type { Chart } from '../framework/experiment';
import { CTC } from '../framework/logs';

const JOBS = 5000;
const PROCESSORS = 430;

/** Table 2.1: up to 10 min, 1 h, 8 h and beyond, and up to 1, 8, 32 processors and beyond. */
export const LENGTHS = ['Very short', 'Short', 'Long', 'Very long'] as const;
export const WIDTHS = ['serial', 'narrow', 'wide', 'very wide'] as const;
export type Length = (typeof LENGTHS)[number];
export type Width = (typeof WIDTHS)[number];

/** A class of jobs. A field that is left out matches every job. */
export interface Kind {
  length?: Length;
  width?: Width;
  /** Whether the job asks for at most twice its runtime. */
  wellEstimated?: boolean;
}

/** Times are in seconds, and utilisation is a percentage. */
export interface Measured {
  utilisation: number;
  slowdown(kind?: Kind): number;
  worstSlowdown(kind?: Kind): number;
  turnaround(kind?: Kind): number;
}

export interface SingleRun extends Measured {
  /** How often the job with the worst slowdown was suspended. */
  suspensionsOfWorst(kind?: Kind): number;
}

/** `Result.classes` would run the slow policies twice, and cannot cross two groupings. */
export function runOn(
  context: ExperimentContext,
  spec: string,
  settings: Partial<WorkloadSettings>,
): SingleRun {
  const trace = firstJobs(context.trace, JOBS);
  const workload = context.workload({ processors: PROCESSORS, ...settings }, trace);
  const { count, submit, size, runtime, estimate } = workload;
  const result = context.run(spec, workload);
  const { outcomes } = result;

  const jobsOf = ({ length, width, wellEstimated }: Kind = {}) =>
    range(count).filter((job) => {
      const category = categoryOf16(runtime[job], size[job]);
      const isClose = estimate[job] <= 2 * runtime[job];
      return (
        (length === undefined || length === LENGTHS[Math.floor(category / WIDTHS.length)]) &&
        (width === undefined || width === WIDTHS[category % WIDTHS.length]) &&
        (wellEstimated === undefined || wellEstimated === isClose)
      );
    });
  const slowdown = (job: JobIndex) => slowdownOf(outcomes.waitOf(job), runtime[job]);
  const turnaround = (job: JobIndex) => toSeconds(outcomes.endOf(job) - submit[job]);
  return {
    utilisation: 100 * result.metrics().utilisation,
    slowdown: (kind) => mean(jobsOf(kind), slowdown) ?? NaN,
    worstSlowdown: (kind) => max(jobsOf(kind), slowdown) ?? NaN,
    turnaround: (kind) => mean(jobsOf(kind), turnaround) ?? NaN,
    suspensionsOfWorst(kind) {
      const worst = greatest(jobsOf(kind), slowdown);
      return worst === undefined ? NaN : outcomes.segmentsOf(worst).length - 1;
    },
  };
}

export const ON_CTC = {
  log: CTC,
  standsInFor: 'the part of that log that the thesis used',
} as const;
export const FIRST_JOBS = `The first ${formatCount(JOBS)} jobs, on ${PROCESSORS} processors.`;

export function byLength(title: string, runs: Record<string, Measured>): Chart {
  const points = cross(LENGTHS, Object.entries(runs), (length, [series, run]) => ({
    series,
    x: length,
    y: run.slowdown({ length }),
  }));
  return barChart(title, 'Jobs', 'Mean slowdown', points);
}
