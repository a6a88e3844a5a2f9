import { hasWindow } from '../../../analysis/jobs/window';
import type { MetricName } from '../../../analysis/metrics/metrics';
import { describeMetricOptions } from '../../../analysis/metrics/options';
import { extentOf, meanOf, type SweepPoint } from '../../../sweep/points';
import { describeTransforms } from '../../../workload/transforms/describe';
import { leavesOutEdges } from '../../../workload/workload';
import { useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';

/** Says which jobs a sweep's chart is of. Settings that differ between its runs are left to its axes. */
export const sourceOf = (points: SweepPoint[]) => (): string[] => {
  const { trace, measuring } = useScenario.getState();
  const settings = [...new Set(points.map(({ run }) => run.settings))];
  const [first = [], ...others] = settings.map((each) => describeTransforms(each));
  const shared = first.filter((text) => others.every((other) => other.includes(text)));
  const { steady, calendar } = useResults.getState().latest?.summary ?? {};
  // The steady window's dates move with the load, so they are not stated.
  const isSteady = steady && !hasWindow(measuring) && settings.every(leavesOutEdges);
  return [
    trace.name,
    ...shared,
    ...(isSteady ? ['figures for the jobs of the steady window'] : []),
    ...describeMetricOptions(measuring, calendar),
  ];
};

/** A point as a row of a chart's CSV. With several runs, a metric has its mean, least and most. */
function pointRow(point: SweepPoint, metrics: MetricName[]) {
  const columns = metrics.flatMap((name): [string, number][] => {
    const [least, most] = extentOf(point, name);
    const mean: [string, number] = [name, meanOf(point, name)];
    return point.samples.length > 1
      ? [mean, [`${name}Least`, least], [`${name}Most`, most]]
      : [mean];
  });
  return {
    policy: point.run.policy.split('\n')[0],
    ...point.run.varied,
    ...Object.fromEntries(columns),
  };
}

/** The rows are made as they are written. With `front`, they say whether each point is on it. */
export function* pointRows(points: SweepPoint[], metrics: MetricName[], front?: Set<SweepPoint>) {
  for (const point of points)
    yield { ...pointRow(point, metrics), ...(front && { onFront: front.has(point) }) };
}
