/** The waiting in one pane's run, and the scales on which all panes' is drawn. */
import { max, quantile, sum, tickStep } from 'd3-array';
import type { CumulativeWait } from '../../analysis/compare/differences';
import type { QueueColumns } from '../../analysis/jobs/queue-history';
import type { Ms, TimeRange } from '../../base/units';

export interface WaitingRequest {
  range: TimeRange;
  width: number;
  counts: 'jobs' | 'processors';
  followed: number | null;
}

export interface WaitingFrame {
  counts: WaitingRequest['counts'];
  queue: QueueColumns;
  /** The followed user's part of the queue. */
  followed: QueueColumns | null;
  cumulative: CumulativeWait;
  finalUntil: Ms;
}

/** A scale covers this share of the columns in which anything waits, and half as much again. */
const COVERED = 0.97;
const HEADROOM = 1.5;

/** The top of one linear scale for some series. It cuts off rare spikes, which would flatten the rest. */
export function scaleTop(series: { mean: Float32Array; peak?: Float32Array }[]): number {
  const tops = series.map(({ mean, peak = mean }) => {
    const usual =
      quantile(
        mean.filter((value) => value > 1e-3),
        COVERED,
      ) ?? 0;
    return Math.min(max(peak) ?? 0, HEADROOM * usual);
  });
  return max(tops) ?? 0;
}

/** The top of the queue bands' scale, as a round number. */
export function queueTop(queues: QueueColumns[]): number {
  const top = Math.max(2, scaleTop(queues));
  const step = Math.max(1, tickStep(0, top, 8));
  return step * Math.ceil(top / step);
}

/** The column that holds a time, which may be outside the series. */
export const columnAt = ({ from, step }: { from: Ms; step: Ms }, time: Ms): number =>
  Math.floor((time - from) / step);

interface QueueAndWait {
  queue: QueueColumns;
  meanWait: number;
}

/** A smaller difference from the baseline does not catch the eye. */
const NOTICEABLE = 0.02;

/** How a queue compares with the baseline's over a range, if the mean wait goes the other way. */
export function queueAgainstWait(
  own: QueueAndWait,
  baseline: QueueAndWait,
  { from, to }: TimeRange,
): 'shorter' | 'longer' | null {
  const waitingOf = ({ queue }: QueueAndWait) =>
    queue.step * sum(queue.mean.subarray(Math.max(0, columnAt(queue, from)), columnAt(queue, to)));
  const signOf = (value: number, base: number) =>
    Math.abs(value - base) > NOTICEABLE * base ? Math.sign(value - base) : 0;
  const queue = signOf(waitingOf(own), waitingOf(baseline));
  if (queue * signOf(own.meanWait, baseline.meanWait) >= 0) return null;
  return queue < 0 ? 'shorter' : 'longer';
}
