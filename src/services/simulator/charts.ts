/** The questions that the charts ask of a finished run. Answers stay small, however many jobs it has. */
import {
  estimateCloud,
  recordedWaits,
  waitDistribution,
} from '../../analysis/charts/distributions';
import { Comparison } from '../../analysis/compare/comparison';
import { jobResults, type JobResults, type PairedMetric } from '../../analysis/compare/job-results';
import { findEpisodes, type Episode } from '../../analysis/congestion/episodes';
import { userTotals } from '../../analysis/congestion/users';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { overTime, type Segments } from '../../analysis/jobs/over-time';
import type { MetricWindow } from '../../analysis/jobs/window';
import { byPartition } from '../../analysis/metrics/by-partition';
import type { Grouping } from '../../analysis/metrics/extended/groupings';
import type { MetricOptions } from '../../analysis/metrics/options';
import { recordedOf, recordedSchedule } from '../../analysis/metrics/recorded';
import { baselineFit } from '../../analysis/record/baseline-fit';
import { recordFindings } from '../../analysis/record/findings';
import { freeColumns } from '../../base/columns';
import type { Workload } from '../../workload/workload';

const JOBS_LISTED = 20;

/** This uses up `baseline`, whose columns are empty afterwards. */
function comparison(
  outcomes: Outcomes,
  baseline: JobResults,
  measuring: MetricOptions,
  metric: PairedMetric,
  grouping: Grouping,
) {
  const own = jobResults(outcomes, measuring);
  const both = new Comparison(outcomes.shared, baseline, own, measuring);
  const report = {
    metric,
    paired: both.allPaired(),
    classes: both.classes(metric, grouping),
    worse: both.extremes(metric, 'worse', JOBS_LISTED),
    better: both.extremes(metric, 'better', JOBS_LISTED),
    cloud: both.cloud(metric),
  };
  freeColumns(baseline, own, both);
  return report;
}

export type ComparisonReport = ReturnType<typeof comparison>;

/** The overview and the list both ask for a run's episodes, and ask again as other panes finish. */
const episodesFound = new WeakMap<Outcomes, Episode[]>();

function episodes(outcomes: Outcomes): Episode[] {
  const found = episodesFound.get(outcomes) ?? findEpisodes(outcomes);
  episodesFound.set(outcomes, found);
  return found;
}

export const CHART_QUESTIONS = {
  overTime,
  waitDistribution,
  estimateCloud,
  jobResults,
  comparison,
  episodes,
  users: userTotals,
  byPartition,
  baselineFit,
  recordFindings: ({ shared }: Outcomes, window: MetricWindow) => recordFindings(shared, window),
  recorded: ({ workload }: Outcomes, measuring: MetricOptions) => recordedOf(workload, measuring),
};

/** A log's schedule is kept, so that a pan does not sort its starts again. */
const recordedSchedules = new WeakMap<Workload, Segments>();

/** The same questions, of what the log recorded. */
export const RECORDED_QUESTIONS: Partial<typeof CHART_QUESTIONS> = {
  overTime: ({ workload }, range, bins) => {
    const schedule = recordedSchedules.get(workload) ?? recordedSchedule(workload);
    recordedSchedules.set(workload, schedule);
    return overTime({ workload, schedule }, range, bins);
  },
  waitDistribution: recordedWaits,
};

type Questions = typeof CHART_QUESTIONS;
export type ChartName = keyof Questions;
export type ChartAnswer<Name extends ChartName> = ReturnType<Questions[Name]>;
export type ChartArguments<Name extends ChartName> =
  Parameters<Questions[Name]> extends [unknown, ...infer Rest] ? Rest : never;
