/** The questions that the charts ask of a finished run. Answers stay small, however many jobs it has. */
import { estimateCloud, waitDistribution } from '../analysis/charts/distributions';
import { overTime } from '../analysis/charts/over-time';
import { Comparison } from '../analysis/compare/comparison';
import { jobResults, type JobResults, type PairedMetric } from '../analysis/compare/job-results';
import type { Measuring } from '../analysis/measuring';
import type { Outcomes } from '../analysis/outcomes';
import type { Grouping } from '../analysis/papers/groupings';

const JOBS_LISTED = 20;

function comparison(
  outcomes: Outcomes,
  baseline: JobResults,
  measuring: Measuring,
  metric: PairedMetric,
  grouping: Grouping,
) {
  const both = new Comparison(
    outcomes.workload,
    baseline,
    jobResults(outcomes, measuring),
    measuring,
  );
  return {
    metric,
    paired: both.allPaired(),
    classes: both.classes(metric, grouping),
    worse: both.extremes(metric, 'worse', JOBS_LISTED),
    better: both.extremes(metric, 'better', JOBS_LISTED),
    cloud: both.cloud(metric),
  };
}

export type ComparisonReport = ReturnType<typeof comparison>;

export const CHART_QUESTIONS = {
  overTime,
  waitDistribution,
  estimateCloud,
  jobResults,
  comparison,
};

type Questions = typeof CHART_QUESTIONS;
export type ChartName = keyof Questions;
export type ChartAnswer<Name extends ChartName> = ReturnType<Questions[Name]>;
export type ChartArguments<Name extends ChartName> =
  Parameters<Questions[Name]> extends [Outcomes, ...infer Rest] ? Rest : never;
