/** A sweep's results, gathered over its seeds. */
import { extent, mean } from 'd3-array';
import { METRICS, type MetricName, type Metrics } from '../analysis/metrics/metrics';
import { gather, sortedRows } from '../base/columns';
import type { PlannedRun } from './plan';

/** The results in the plan's order, with a gap for each run that has not ended. */
export type Results = readonly ({ metrics?: Metrics; error?: string } | undefined)[];

export interface SweepPoint {
  /** The run of the first seed. */
  run: PlannedRun;
  /** The metrics of each seed whose run has ended. */
  samples: Metrics[];
  /** Why some seed could not be run. */
  error: string | undefined;
}

/** Gathers runs into points, one run at a time. */
export class PointGatherer {
  readonly points: SweepPoint[] = [];
  private readonly byKey = new Map<string, SweepPoint>();

  /** Adds a run's result to its point, which the first run of a setting creates. */
  add(run: PlannedRun, result: Results[number]): void {
    const key = JSON.stringify([run.policy, run.varied]);
    let point = this.byKey.get(key);
    if (!point) {
      point = { run, samples: [], error: undefined };
      this.byKey.set(key, point);
      this.points.push(point);
    }
    if (result?.metrics) point.samples.push(result.metrics);
    point.error ||= result?.error;
  }
}

export function pointsOf(runs: PlannedRun[], results: Results): SweepPoint[] {
  const gatherer = new PointGatherer();
  runs.forEach((run, i) => gatherer.add(run, results[i]));
  return gatherer.points;
}

export const meanOf = ({ samples }: SweepPoint, metric: MetricName): number =>
  samples.length <= 1
    ? (samples[0]?.[metric] ?? NaN)
    : (mean(samples, (metrics) => metrics[metric]) ?? NaN);

export function extentOf({ samples }: SweepPoint, metric: MetricName): [number, number] {
  const [least = NaN, most = NaN] = extent(samples, (metrics) => metrics[metric]);
  return [least, most];
}

/** The mean, turned so that less is better. A metric with no better side counts as a cost. */
export const costOf = (point: SweepPoint, metric: MetricName): number =>
  meanOf(point, metric) * (METRICS[metric].better === 'higher' ? -1 : 1);

/** The costs as a column to sort by, in which a point without one comes last. Adding 0 makes −0 equal 0. */
function costsOf(points: SweepPoint[], metric: MetricName): Float64Array {
  const costs = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) {
    const cost = costOf(points[i], metric);
    costs[i] = Number.isNaN(cost) ? Infinity : cost + 0;
  }
  return costs;
}

export interface CostRange {
  least: number;
  most: number;
}

/** Of the points that have a cost. It is 0 to 0 if none has. */
export function costRange(points: SweepPoint[], metric: MetricName): CostRange {
  const [least = 0, most = 0] = extent(points, (point) =>
    point.samples.length > 0 ? costOf(point, metric) : undefined,
  );
  return { least, most };
}

/** The `count` best points, from the best down. */
export const bestPoints = (points: SweepPoint[], metric: MetricName, count: number): SweepPoint[] =>
  Array.from(sortedRows(costsOf(points, metric)).subarray(0, count), (row) => points[row]);

/** The points that no other beats on one metric without losing on the other, from the best `x` on. */
export function paretoFront(points: SweepPoint[], x: MetricName, y: MetricName): SweepPoint[] {
  const [xs, ys] = [costsOf(points, x), costsOf(points, y)];
  const byY = sortedRows(ys);
  const front: number[] = [];
  for (const row of gather(byY, sortedRows(gather(xs, byY)))) {
    if (xs[row] === Infinity || ys[row] === Infinity) continue;
    const last = front.at(-1);
    if (last === undefined || ys[row] < ys[last] || (xs[row] === xs[last] && ys[row] === ys[last]))
      front.push(row);
  }
  return front.map((row) => points[row]);
}
