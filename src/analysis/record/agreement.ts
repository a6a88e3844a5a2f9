/** How well a run's waits agree with the waits that the log records. */
import { sum } from 'd3-array';
import { firstAtLeast, gather } from '../../base/columns';
import { formatDuration } from '../../base/format';
import { DAY, toMs, toSeconds, type Ms, type Seconds } from '../../base/units';
import type { Outcomes } from '../jobs/outcomes';
import type { MetricWindow } from '../jobs/window';
import { classesFor, classLabel } from '../metrics/extended/classes';
import { DEFAULT_METRIC_OPTIONS } from '../metrics/options';
import { recordedJobs } from '../metrics/recorded';

/** The mean wait of some jobs. */
export interface MeanWaits {
  jobs: number;
  recorded: Seconds;
  simulated: Seconds;
}

export type Grade = 'good' | 'fair' | 'poor';

export interface Agreement extends MeanWaits {
  /** The simulated mean wait as a share of the recorded. */
  ratio: number;
  /** The mean gap between the two moving means, as a share of the recorded one's mean. */
  movingError: number;
  /** The width of the moving mean: two weeks, or a quarter of the time where that is less. */
  movingWidth: Seconds;
  /** The moving means, each of the jobs that arrive within half the width of `time`. */
  moving: (MeanWaits & { time: Seconds })[];
  bySize: (MeanWaits & { name: string })[];
  /** Empty unless there are several partitions. */
  byPartition: (MeanWaits & { name: string })[];
  grade: Grade;
}

const WIDTH: Ms = 14 * DAY;
const POINTS_PER_WIDTH = 14;
const MOST_POINTS = 2000;
/** Shares are taken of at least this, so that a log in which nobody waited has some. */
const LEAST_WAIT: Seconds = 1;

/** For each grade, the largest factor between the means, and the largest error of the moving mean. */
const GRADES = [
  { grade: 'good', factor: 1.2, movingError: 0.4 },
  { grade: 'fair', factor: 1.5, movingError: 0.6 },
] as const;

/** The agreement over a finished run's jobs that arrive in the window. `null` if none has a recorded wait. */
export function agreementOf(outcomes: Outcomes, window: MetricWindow = {}): Agreement | null {
  const { workload } = outcomes;
  const jobs = recordedJobs(workload, window);
  if (jobs.length === 0) return null;
  const submit = gather(workload.submit, jobs);
  const [recorded, simulated] = [0, 1].map(() => new Float64Array(jobs.length + 1));
  jobs.forEach((job, i) => {
    recorded[i + 1] = recorded[i] + workload.recordedWait![job];
    simulated[i + 1] = simulated[i] + outcomes.waitOf(job);
  });
  const meansOf = (first: number, end: number): MeanWaits => ({
    jobs: end - first,
    recorded: toSeconds(recorded[end] - recorded[first]) / (end - first),
    simulated: toSeconds(simulated[end] - simulated[first]) / (end - first),
  });

  const span = submit[jobs.length - 1] - submit[0];
  const width = Math.max(1, Math.min(WIDTH, span / 4));
  const step = Math.max(width / POINTS_PER_WIDTH, span / MOST_POINTS);
  const moving = Array.from({ length: Math.floor(span / step) + 1 }, (_, i) => {
    const time = submit[0] + i * step;
    const [first, end] = [-1, 1].map((side) => firstAtLeast(submit, time + (side * width) / 2));
    return { time: toSeconds(time), ...meansOf(first, end) };
  }).filter((point) => point.jobs > 0);

  const split = (grouping: 'size' | 'partition') => {
    const classes = classesFor(grouping, workload, DEFAULT_METRIC_OPTIONS);
    const totals = new Map<number, MeanWaits>();
    jobs.forEach((job, i) => {
      const total = totals.get(classes.of(job)) ?? { jobs: 0, recorded: 0, simulated: 0 };
      total.jobs++;
      total.recorded += recorded[i + 1] - recorded[i];
      total.simulated += simulated[i + 1] - simulated[i];
      totals.set(classes.of(job), total);
    });
    return [...totals]
      .sort(([a], [b]) => a - b)
      .map(([jobClass, total]) => ({
        name: classLabel(grouping, classes.name(jobClass)),
        jobs: total.jobs,
        recorded: toSeconds(total.recorded) / total.jobs,
        simulated: toSeconds(total.simulated) / total.jobs,
      }));
  };

  const means = meansOf(0, jobs.length);
  const ratio = Math.max(LEAST_WAIT, means.simulated) / Math.max(LEAST_WAIT, means.recorded);
  const movingError =
    sum(moving, (point) => Math.abs(point.simulated - point.recorded)) /
    sum(moving, (point) => Math.max(LEAST_WAIT, point.recorded));
  const earned = GRADES.find(
    (each) => Math.max(ratio, 1 / ratio) <= each.factor && movingError <= each.movingError,
  );
  const byPartition = split('partition');
  return {
    ...means,
    ratio,
    movingError,
    movingWidth: toSeconds(width),
    moving,
    bySize: split('size'),
    byPartition: byPartition.length > 1 ? byPartition : [],
    grade: earned?.grade ?? 'poor',
  };
}

/** "two-week moving mean", or in a short log "moving mean over 6 h". */
export const movingMeanName = ({ movingWidth }: Agreement): string =>
  toMs(movingWidth) === WIDTH
    ? 'two-week moving mean'
    : `moving mean over ${formatDuration(toMs(movingWidth))}`;
