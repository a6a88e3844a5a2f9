/** The metrics that single papers define, each declared once with its formula. */
import { count, deviation, max, mean, sum } from 'd3-array';
import { freeColumns } from '../../../base/columns';
import { HOUR, MINUTE, SECOND } from '../../../base/units';
import type { PaperId } from '../../../policies/framework/definition/citations';
import type { MetricDefinition, MetricWith } from '../metrics';
import { METRICS, metricsWith, nearestRank } from '../metrics';
import type { OfJob } from '../sample';
import type { JobValues } from './job-values';

export interface PaperMetricDefinition extends MetricDefinition {
  /**
   * Gives times in milliseconds, and `undefined` for a measure of no jobs. As in d3, a job whose
   * value is `NaN` is left out. There is no formula here for a metric that is worked out elsewhere.
   */
  formula?: ((jobs: Int32Array, values: JobValues) => number | undefined) | null;
  /** The metric is left out where jobs have no deadlines or are all rigid, or fair start times were not asked for. */
  needs?: 'deadlines' | 'jobModels' | 'fairness';
}

const metric = (
  title: string,
  unit: MetricDefinition['unit'],
  better: MetricDefinition['better'],
  paper: PaperId,
  definition: string,
  formula: PaperMetricDefinition['formula'],
  needs?: PaperMetricDefinition['needs'],
): PaperMetricDefinition => ({ title, unit, better, paper, definition, formula, needs });

/** A job that outruns its prediction by this much was badly under-predicted. */
const BADLY_UNDER = 30 * MINUTE;

/** Takes a figure from the jobs' values in rising order. An ordinary list of a million would take tens of megabytes. */
function ofSorted(
  jobs: Int32Array,
  value: OfJob,
  take: (rising: Float64Array) => number | undefined,
) {
  const values = new Float64Array(jobs.length);
  let known = 0;
  for (const job of jobs) if (!Number.isNaN((values[known] = value(job)))) known++;
  const figure = take(values.subarray(0, known).sort());
  freeColumns({ values });
  return figure;
}
const median = (jobs: Int32Array, value: OfJob) =>
  ofSorted(jobs, value, (rising) => {
    const { length } = rising;
    return mean(rising.subarray((length - 1) >> 1, (length >> 1) + 1));
  });
const percentile = (percent: number, rising: Float64Array) =>
  rising[nearestRank(percent, rising.length)];
/** A share of the jobs is rounded up, though not for the error in a product such as 0.07 × 100. */
const jobsInShare = (share: number, jobs: Int32Array) =>
  Math.max(1, Math.ceil(share * jobs.length - 1e-9));
const weightedMean = (jobs: Int32Array, value: OfJob, weight: OfJob) =>
  sum(jobs, (job) => value(job) * weight(job)) / sum(jobs, weight) || 0;
const shareBetween = (above: number, upTo: number, jobs: Int32Array, value: OfJob) =>
  mean(jobs, (job) =>
    Number.isNaN(value(job)) ? NaN : +(value(job) > above && value(job) <= upTo),
  );

/** The mean wait of so many of the widest jobs. `jobs` are in arrival order, by which ties go. */
function meanOfWidest(wanted: number, jobs: Int32Array, { size, wait }: JobValues) {
  const least = ofSorted(jobs, size, (rising) => rising.at(-wanted)) ?? NaN;
  let tiesLeft = wanted - sum(jobs, (job) => +(size(job) > least));
  const isAmong = (job: number) => size(job) > least || (size(job) === least && tiesLeft-- > 0);
  return mean(jobs, (job) => (isAmong(job) ? wait(job) : NaN));
}

/** `jobs` are in arrival order, so those of each week are together. */
function* weeksOf(jobs: Int32Array, { week }: JobValues): Generator<Int32Array> {
  for (let first = 0, end = 1; first < jobs.length; end++) {
    if (end < jobs.length && week(jobs[end]) === week(jobs[first])) continue;
    yield jobs.subarray(first, end);
    first = end;
  }
}

const closeness = (a: number, b: number) => Math.min(a, b) / Math.max(a, b);

const STANDARD_METRICS = Object.fromEntries<MetricDefinition>(
  metricsWith('ofJobs').map((name) => [name, METRICS[name]]),
) as Record<MetricWith<'ofJobs'>, PaperMetricDefinition>;

/** Every metric that a class of jobs has. The keys are the names in the command's JSON output. */
// prettier-ignore
export const PAPER_METRICS = {
  ...STANDARD_METRICS,
  topWait: metric('Top waits', 'seconds', 'lower', 'lindsay-guarantees', 'The mean of the longest waits: 5% of the jobs, unless set.',
    (jobs, v) => ofSorted(jobs, v.wait, (rising) => mean(rising.subarray(-jobsInShare(v.options.topShare, jobs))))),
  widestWait: metric('Wait of the widest', 'seconds', 'lower', 'lindsay-guarantees', 'The mean wait of the widest jobs: 10%, unless set. Ties go by arrival.',
    (jobs, v) => meanOfWidest(jobsInShare(v.options.widestShare, jobs), jobs, v)),
  weightedWait: metric('Weighted wait', 'seconds', 'lower', 'tang-adjusted-estimates', 'The mean wait, with each job weighted by its wait.',
    (jobs, v) => weightedMean(jobs, v.wait, v.wait)),
  wfpWeightedWait: metric('WFP-weighted wait', 'seconds', 'lower', 'tang-adjusted-estimates', 'Weighted by (wait ÷ estimate)³ × processors, so a few jobs decide it.',
    (jobs, v) => weightedMean(jobs, v.wait, v.wfpScore)),
  meanWeeklyWait: metric('Weekly mean wait', 'seconds', 'lower', 'lelong-tuning-easy', 'The mean of each week’s mean wait.',
    (jobs, v) => mean(weeksOf(jobs, v), (week) => mean(week, v.wait))),
  meanWeeklyMaxWait: metric('Weekly longest wait', 'seconds', 'lower', 'lelong-tuning-easy', 'The mean of each week’s longest wait.',
    (jobs, v) => mean(weeksOf(jobs, v), (week) => max(week, v.wait))),
  // A job's wait so far rises evenly from 0, so it adds half the square of its wait to the integral.
  meanQueueDepth: metric('Mean queue depth', 'seconds', 'lower', 'tang-metric-aware', 'The sum of the waits so far of all waiting jobs, averaged over the makespan.',
    (jobs, v) => sum(jobs, (job) => v.wait(job) ** 2 / 2) / v.makespan),
  maxResponse: metric('Longest response', 'seconds', 'lower', 'srinivasan-selective-reservation', 'The worst turnaround of any job.',
    (jobs, v) => max(jobs, v.response)),
  unflooredSlowdown: metric('Slowdown with no floor', 'ratio', 'lower', 'riffel-parallel-backfill', 'Response ÷ max(runtime, bound), which can be below 1. The paper’s bound is 600 s.',
    (jobs, v) => mean(jobs, (job) => v.response(job) / v.boundedRuntime(job))),
  meanWaitSlowdown: metric('Slowdown, from the wait', 'ratio', 'lower', 'zotkin-bottlenecks', '1 + wait ÷ max(runtime, bound).',
    (jobs, v) => mean(jobs, v.waitSlowdown)),
  maxWaitSlowdown: metric('Worst slowdown', 'ratio', 'lower', 'srinivasan-selective-reservation', 'The largest 1 + wait ÷ max(runtime, bound).',
    (jobs, v) => max(jobs, v.waitSlowdown)),
  meanSlowdown: metric('Unbounded slowdown', 'ratio', 'lower', 'lawson-multiple-queue', '1 + wait ÷ runtime, with a runtime of at least 1 s.',
    (jobs, v) => mean(jobs, (job) => 1 + v.wait(job) / Math.max(v.runtime[job], SECOND))),
  slowdownRatio: metric('Slowdown ratio', 'ratio', 'higher', 'lawson-multiple-queue', 'The baseline’s unbounded slowdown less this one, ÷ the smaller. Above 0 is a gain.', null),
  perProcessorSlowdown: metric('Per-processor slowdown', 'ratio', 'lower', 'zotkin-bottlenecks', 'Response ÷ (processors × max(runtime, bound)).',
    (jobs, v) => mean(jobs, (job) => v.response(job) / (v.size(job) * v.boundedRuntime(job)))),
  meanStretch: metric('Mean stretch', 'ratio', 'lower', 'ntakpe-deadline', '(Wait + estimate) ÷ estimate.',
    (jobs, v) => mean(jobs, v.stretch)),
  maxStretch: metric('Largest stretch', 'ratio', 'lower', 'ntakpe-deadline', 'The worst of any job.',
    (jobs, v) => max(jobs, v.stretch)),
  accuracy: metric('Accuracy', 'share', 'higher', 'tsafrir-predictions', 'The smaller ÷ the larger of the runtime and the prediction, which is averaged from submit to end.',
    (jobs, v) => mean(jobs, (job) => closeness(v.runtime[job], v.meanPrediction(job)))),
  firstAccuracy: metric('Accuracy on arrival', 'share', 'higher', 'tang-adjusted-estimates', 'The same for the prediction made on arrival.',
    (jobs, v) => mean(jobs, (job) => closeness(v.runtime[job], v.statistics.firstPrediction[job]))),
  unadjustedShare: metric('Not adjusted', 'share', null, 'tang-adjusted-estimates', 'Jobs whose prediction is their estimate.',
    (jobs, v) => mean(jobs, (job) => +Number.isNaN(v.shortfall(job)))),
  overPredictedShare: metric('Adjusted, over', 'share', null, 'tang-adjusted-estimates', 'Other jobs, whose prediction is at least their runtime.',
    (jobs, v) => mean(jobs, (job) => +(v.shortfall(job) <= 0))),
  underPredictedShare: metric('Adjusted, under', 'share', 'lower', 'tang-adjusted-estimates', 'Those that outran it by less than 30 min.',
    (jobs, v) => mean(jobs, (job) => +(v.shortfall(job) > 0 && v.shortfall(job) < BADLY_UNDER))),
  badlyUnderPredictedShare: metric('Adjusted, badly under', 'share', 'lower', 'tang-adjusted-estimates', 'Those that outran it by more.',
    (jobs, v) => mean(jobs, (job) => +(v.shortfall(job) >= BADLY_UNDER))),
  reservedShare: metric('Given a reservation', 'share', null, 'tsafrir-predictions', 'Jobs that waited, and were at some time reserved a start.',
    (jobs, v) => count(jobs, v.lateness) / jobs.length),
  meanReservationGap: metric('Gap to it: mean', 'seconds', 'lower', 'tsafrir-predictions', 'Between a job’s first reservation and its start, either way.',
    (jobs, v) => mean(jobs, v.gap)),
  medianReservationGap: metric('Gap to it: median', 'seconds', 'lower', 'tsafrir-predictions', 'The median of those gaps.',
    (jobs, v) => median(jobs, v.gap)),
  reservationGapDeviation: metric('Gap to it: deviation', 'seconds', 'lower', 'tsafrir-predictions', 'Their standard deviation.',
    (jobs, v) => deviation(jobs, v.gap)),
  delayedShare: metric('Started after it', 'share', 'lower', 'tsafrir-predictions', 'Jobs that started later than their first reservation, of all jobs.',
    (jobs, v) => count(jobs, v.delay) / jobs.length),
  meanDelay: metric('Delay: mean', 'seconds', 'lower', 'tsafrir-predictions', 'By how much those jobs did.',
    (jobs, v) => mean(jobs, v.delay)),
  medianDelay: metric('Delay: median', 'seconds', 'lower', 'tsafrir-predictions', 'The median of those delays.',
    (jobs, v) => median(jobs, v.delay)),
  delayDeviation: metric('Delay: deviation', 'seconds', 'lower', 'tsafrir-predictions', 'Their standard deviation.',
    (jobs, v) => deviation(jobs, v.delay)),
  medianGuaranteeRatio: metric('Guarantee ratio: median', 'ratio', null, 'zotkin-bottlenecks', 'The wait first promised ÷ the actual wait, over reserved jobs that waited.',
    (jobs, v) => median(jobs, v.guaranteeRatio)),
  p80GuaranteeRatio: metric('Guarantee ratio: 80th percentile', 'ratio', null, 'zotkin-bottlenecks', 'By nearest rank.',
    (jobs, v) => ofSorted(jobs, v.guaranteeRatio, (rising) => percentile(80, rising))),
  profileWork: metric('Profile work', 'count', 'lower', 'lindsay-guarantees', 'Steps of the plan that searches for a slot passed over, in the whole run.',
    (_, v) => v.statistics.profileSteps || undefined),
  weightedSlowdown: metric('Slowdown, by processors', 'ratio', 'lower', 'yuan-pv-easy', '1 + wait ÷ max(runtime, bound), weighted by each job’s size.',
    (jobs, v) => weightedMean(jobs, v.waitSlowdown, v.size)),
  blockedJobs: metric('Blocked jobs', 'count', null, 'yuan-pv-easy', 'Jobs that were at some time the oldest waiting.',
    (jobs, v) => sum(jobs, (job) => v.blocking.wasHead[job])),
  backfilledJobs: metric('Backfilled jobs', 'count', null, 'yuan-pv-easy', 'Jobs whose finishing run began while an older job waited.',
    (jobs, v) => sum(jobs, (job) => v.outcomes.backfilled[job])),
  unfairlyDelayedJobs: metric('Delayed by younger jobs', 'count', 'lower', 'yuan-pv-easy', 'Blocked jobs that at some time only younger ones kept out.',
    (jobs, v) => count(jobs, v.unfairDelay)),
  meanUnfairDelay: metric('Their mean delay', 'seconds', 'lower', 'yuan-pv-easy', 'From that time to their start.',
    (jobs, v) => mean(jobs, v.unfairDelay)),
  delayedSinceHeadJobs: metric('Delayed since first in line', 'count', 'lower', 'yuan-pv-easy', 'The same, blaming only jobs that started while it was the oldest.',
    (jobs, v) => count(jobs, v.delaySinceHead)),
  meanDelaySinceHead: metric('Their mean delay, too', 'seconds', 'lower', 'yuan-pv-easy', 'From that time to their start.',
    (jobs, v) => mean(jobs, v.delaySinceHead)),
  reservationViolations: metric('Reservations violated', 'count', 'lower', 'yuan-pv-easy', 'Those of them that also started after their first reservation.',
    (jobs, v) => count(jobs, v.violation)),
  meanViolation: metric('Their mean violation', 'seconds', 'lower', 'yuan-pv-easy', 'From the later of the two times to their start.',
    (jobs, v) => mean(jobs, v.violation)),
  restartedJobs: metric('Jobs killed and restarted', 'count', 'lower', 'yuan-pv-easy', 'Jobs that lost at least one run.',
    (jobs, v) => count(jobs, v.kills)),
  meanKills: metric('Kills for each', 'ratio', 'lower', 'yuan-pv-easy', 'The mean over those jobs.',
    (jobs, v) => mean(jobs, v.kills)),
  runtimeWaste: metric('Their time lost', 'share', 'lower', 'yuan-pv-easy', 'The mean of time lost ÷ runtime over those jobs.',
    (jobs, v) => mean(jobs, (job) => v.timeLost(job) / v.runtime[job] || NaN)),
  suspendedJobs: metric('Jobs suspended', 'count', null, 'kettimuthu-selective-preemption', 'Jobs that were suspended at least once.',
    (jobs, v) => count(jobs, v.suspensions)),
  meanRunTime: metric('Mean time running', 'seconds', 'lower', 'wu-hrf', 'Response less wait, which changes with the size that a job is given.',
    (jobs, v) => mean(jobs, (job) => v.response(job) - v.wait(job))),
  throughput: metric('Jobs an hour', 'ratio', 'higher', 'prabhakaran-malleable-evolving', 'Jobs ÷ the makespan.',
    (jobs, v) => (HOUR * jobs.length) / v.makespan),
  accumulatedSpeedup: metric('Accumulated speedup', 'ratio', 'higher', 'hungershofer-malleable', 'The sum of the running jobs’ speedups, averaged over the makespan.',
    (jobs, v) => sum(jobs, v.speedupTime) / v.makespan, 'jobModels'),
  expandedJobs: metric('Jobs expanded', 'count', null, 'prabhakaran-malleable-evolving', 'Jobs that ran above their minimum, under a policy that chooses sizes.',
    (jobs, v) => sum(jobs, (job) => +v.wasExpanded(job)), 'jobModels'),
  shrunkJobs: metric('Jobs shrunk', 'count', null, 'prabhakaran-malleable-evolving', 'Jobs that lost processors as they ran.',
    (jobs, v) => sum(jobs, (job) => +v.sizes(job).some((size, i, all) => size < all[i - 1])), 'jobModels'),
  grantedRequests: metric('Requests granted', 'count', 'higher', 'prabhakaran-malleable-evolving', 'Evolving jobs that got what they asked for.',
    (jobs, v) => sum(jobs, (job) => +v.wasGranted(job)), 'jobModels'),
  deadlineUsage: metric('Deadline usage', 'share', 'lower', 'ntakpe-deadline', 'Response ÷ the time allowed, over jobs with a deadline that waited.',
    (jobs, v) => mean(jobs, (job) => (v.wait(job) > 0 && v.allowed(job) < Infinity ? v.response(job) / v.allowed(job) : NaN)), 'deadlines'),
  deadlineMisses: metric('Deadlines missed', 'count', 'lower', 'ntakpe-deadline', 'Jobs that ended after their deadline.',
    (jobs, v) => sum(jobs, (job) => +(v.response(job) > v.allowed(job))), 'deadlines'),
  unfairJobs: metric('Unfair jobs', 'count', 'lower', 'tang-metric-aware', 'Jobs that would have started sooner, under the same policy, with no later arrivals.',
    (jobs, v) => sum(jobs, (job) => v.fairness?.unfair[job]), 'fairness'),
  fairShare: metric('Fair slowdown: up to 1×', 'share', 'higher', 'srinivasan-selective-reservation', 'Jobs slowed no more than if conservative had switched to FCFS as they arrived.',
    (jobs, v) => shareBetween(0, 1, jobs, v.fairSlowdown), 'fairness'),
  fairShareTo1_5: metric('Fair slowdown: to 1.5×', 'share', 'lower', 'srinivasan-selective-reservation', 'Jobs slowed up to 1.5 times as much.',
    (jobs, v) => shareBetween(1, 1.5, jobs, v.fairSlowdown), 'fairness'),
  fairShareTo2: metric('Fair slowdown: to 2×', 'share', 'lower', 'srinivasan-selective-reservation', 'From 1.5 to 2 times.',
    (jobs, v) => shareBetween(1.5, 2, jobs, v.fairSlowdown), 'fairness'),
  fairShareTo4: metric('Fair slowdown: to 4×', 'share', 'lower', 'srinivasan-selective-reservation', 'From 2 to 4 times.',
    (jobs, v) => shareBetween(2, 4, jobs, v.fairSlowdown), 'fairness'),
  fairShareOver4: metric('Fair slowdown: over 4×', 'share', 'lower', 'srinivasan-selective-reservation', 'More than 4 times.',
    (jobs, v) => shareBetween(4, Infinity, jobs, v.fairSlowdown), 'fairness'),
};

export type PaperMetricName = keyof typeof PAPER_METRICS;
export type PaperMetrics = Partial<Record<PaperMetricName, number>>;
export const PAPER_METRIC_NAMES = Object.keys(PAPER_METRICS) as PaperMetricName[];

export interface ClassMetrics {
  name: string;
  jobs: number;
  metrics: PaperMetrics;
}

/** Adds the slowdown ratio, which is measured against another policy on the same jobs. */
export function against(classes: ClassMetrics[], baseline: ClassMetrics[]): ClassMetrics[] {
  const theirs = new Map(baseline.map(({ name, metrics }) => [name, metrics.meanSlowdown]));
  return classes.map(({ name, jobs, metrics }) => {
    const own = metrics.meanSlowdown ?? NaN;
    const other = theirs.get(name) ?? NaN;
    const slowdownRatio = (other - own) / Math.min(own, other);
    return { name, jobs, metrics: { ...metrics, slowdownRatio } };
  });
}
