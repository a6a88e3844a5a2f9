/**
 * A confidence interval for the mean of per-job differences, as in Section 4.2 of Shmueli and
 * Feitelson. Jobs that queue together have like waits, so they are not independent samples; the
 * means of long runs of arrivals nearly are.
 */
import { deviation, mean, range, sum } from 'd3-array';

export const CONFIDENCE = 0.9;
/** The numbers of batches that are tried, each with Student's t at that confidence. */
const BATCHINGS = [
  { batches: 20, t: 1.729 },
  { batches: 10, t: 1.833 },
  { batches: 5, t: 2.132 },
];
export const MOST_BATCHES = BATCHINGS[0].batches;
const FEWEST_PER_BATCH = 10;
export const FEWEST_JOBS = MOST_BATCHES * FEWEST_PER_BATCH;
/** Above this, neighbouring batches are too alike to count as independent, and are merged. */
const MOST_CORRELATION = 0.3;

export interface Interval {
  low: number;
  high: number;
  batches: number;
}

function meansOf(values: Float64Array, batches: number): number[] {
  const edge = (batch: number) => Math.round((batch * values.length) / batches);
  return range(batches).map((batch) => mean(values.subarray(edge(batch), edge(batch + 1)))!);
}

function lagOneCorrelation(means: number[]): number {
  const centre = mean(means)!;
  const offsets = means.map((each) => each - centre);
  return sum(offsets.slice(1), (each, i) => each * offsets[i]) / sum(offsets, (each) => each ** 2);
}

/** `values` are in order of arrival. `null` if they are too few. */
export function batchMeansInterval(values: Float64Array): Interval | null {
  if (values.length < FEWEST_JOBS) return null;
  const { batches, t } =
    BATCHINGS.find(
      (each) => !(lagOneCorrelation(meansOf(values, each.batches)) > MOST_CORRELATION),
    ) ?? BATCHINGS[BATCHINGS.length - 1];
  const centre = mean(values)!;
  const half = (t * deviation(meansOf(values, batches))!) / Math.sqrt(batches);
  return { low: centre - half, high: centre + half, batches };
}
