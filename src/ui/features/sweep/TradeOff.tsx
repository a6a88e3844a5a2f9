import * as Plot from '@observablehq/plot';
import { extent, median } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { METRICS, type MetricName } from '../../../analysis/metrics/metrics';
import { counted, formatCount } from '../../../base/format';
import { parsePolicy } from '../../../policies/spec';
import { meanOf, paretoFront, type SweepPoint } from '../../../sweep/points';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { SeriesLegend, useShown } from '../../shared/charts/SeriesLegend';
import { useScenario } from '../../state/scenario';
import { linearAxis, logAxis, spreadAxis } from '../../widgets/charts/axes';
import { legendOf, seriesStyle, seriesSymbol } from '../../widgets/charts/series';
import type { Size } from '../../widgets/use-size';
import { openRun } from './actions';
import { pointRows, sourceOf } from './export';
import { figureOf, pointName, policyName, type Swept } from './words';

/** Beyond this ratio, a few bad points would crowd the rest into a corner. */
const MOST_EVEN_RATIO = 12;

/** More dots than this would only cover one another. */
const MOST_DOTS = 600;

/** Every so many of the points, if there are too many to draw. */
function thinned(points: SweepPoint[]): SweepPoint[] {
  const stride = Math.ceil(points.length / MOST_DOTS);
  return points.filter((_, i) => i % stride === 0);
}

function kindOf({ run }: SweepPoint): string {
  const { flexibility, jobModel } = parsePolicy(run.spec).definition;
  if (jobModel) return 'Chooses sizes';
  return flexibility ? 'Stops running jobs' : 'Leaves jobs as they are';
}

/** The points on the Pareto front that have room for a label. */
function labelled(front: SweepPoint[], place: (point: SweepPoint) => number): SweepPoint[] {
  let last = -Infinity;
  return front.filter((point) => {
    if (Math.abs(place(point) - last) < 15) return false;
    last = place(point);
    return true;
  });
}

export function TradeOff({
  points: allPoints,
  axes,
  title = 'The trade-off',
}: Swept & { title?: string }) {
  const { kind, metric, against } = useScenario((scenario) => scenario.sweep);
  const seriesOf = useCallback(
    (point: SweepPoint) => (kind === 'policies' ? kindOf(point) : policyName(point.run.policy)),
    [kind],
  );
  const names = useMemo(() => {
    const ofEachPolicy = allPoints.filter(
      ({ run }, i) => run.policy !== allPoints[i - 1]?.run.policy,
    );
    return [...new Set(ofEachPolicy.map(seriesOf))];
  }, [allPoints, seriesOf]);
  const all = useMemo(() => legendOf('dot', names), [names]);
  const legend = useShown(all);
  const points = useMemo(
    () =>
      legend.series.length < names.length
        ? allPoints.filter((point) => legend.has(names.indexOf(seriesOf(point))))
        : allPoints,
    [allPoints, legend, names, seriesOf],
  );
  const { ended, wholeFront, front, drawn } = useMemo(() => {
    const ended = points.filter(({ samples }) => samples.length > 0);
    const wholeFront = paretoFront(ended, metric, against);
    const front = thinned(wholeFront);
    return { ended, wholeFront, front, drawn: [...new Set([...thinned(ended), ...front])] };
  }, [against, metric, points]);
  const options = useCallback(
    ({ width, height }: Size): Plot.PlotOptions => {
      const x = (point: SweepPoint) => meanOf(point, metric);
      const y = (point: SweepPoint) => meanOf(point, against);
      const known = drawn.filter((point) => Number.isFinite(x(point) + y(point)));
      const axisOf = (name: MetricName, ticks: number) => {
        const [least = 0, most = 1] = extent(known, (point) => meanOf(point, name));
        const { unit, title: label } = METRICS[name];
        const isWide =
          most > MOST_EVEN_RATIO * (median(known, (point) => meanOf(point, name)) ?? most) ||
          (least > 0 && most > MOST_EVEN_RATIO * least);
        if (!isWide) return { ...linearAxis(unit, [least, most], ticks), label };
        return {
          ...(least > 0
            ? logAxis(unit, [least, most], ticks)
            : spreadAxis(unit, most, Infinity, 60 * ticks)),
          label,
        };
      };
      // Beyond the front there are no points, which leaves room for its labels.
      const bestAtLeft = METRICS[metric].better !== 'higher';
      const yAxis = axisOf(against, 5);
      const yScale = Plot.scale({ y: { ...yAxis, range: [0, height - 60] } });
      const placeOf = (point: SweepPoint) => names.indexOf(seriesOf(point));
      const shortName = (point: SweepPoint) =>
        axes
          .filter(({ key }) => key in point.run.varied)
          .map(
            ({ key, parameter }) =>
              `${parameter.type === 'choice' ? '' : `${key}=`}${point.run.varied[key]}`,
          )
          .join(', ') || policyName(point.run.policy);
      const tip = (point: SweepPoint) =>
        [
          pointName(point, axes),
          ...[metric, against].map((name) => `${METRICS[name].title}: ${figureOf(point, name)}`),
        ].join('\n');
      return {
        marginLeft: 72,
        x: {
          ...axisOf(metric, Math.max(3, width / 160)),
          ...(bestAtLeft ? { insetLeft: 110 } : { insetRight: 110 }),
        },
        y: yAxis,
        marks: [
          Plot.line(front, { x, y, curve: 'step-after', strokeOpacity: 0.5 }),
          Plot.dot(known, {
            x,
            y,
            r: 4,
            fill: (point: SweepPoint) => seriesStyle(placeOf(point)).stroke,
            fillOpacity: 0.8,
            symbol: (point: SweepPoint) => seriesSymbol(placeOf(point)),
          }),
          Plot.dot(front, { x, y, r: 7.5 }),
          Plot.text(
            labelled(front, (point) => yScale.apply(y(point)) as number),
            {
              x,
              y,
              text: shortName,
              dx: bestAtLeft ? -12 : 12,
              textAnchor: bestAtLeft ? 'end' : 'start',
              fill: 'currentColor',
              stroke: 'var(--surface)',
            },
          ),
          Plot.tip(known, Plot.pointer({ x, y, title: tip, lineWidth: 40 })),
        ],
      };
    },
    [against, axes, drawn, front, metric, names, seriesOf],
  );
  return (
    <ChartFigure
      className="sheet"
      note={`Rings mark the Pareto front: no other point is better on both.${drawn.length < ended.length ? ` It shows ${formatCount(drawn.length)} of ${counted(ended.length, 'point')}.` : ''}`}
      below={names.length > 1 && <SeriesLegend legend={all} />}
      label={`${METRICS[metric].title} against ${METRICS[against].title.toLowerCase()}. The front has ${counted(wholeFront.length, 'point')}, which the table below marks.`}
      source={sourceOf(points)}
      {...{ title, legend, options }}
      table={() => pointRows(ended, [metric, against], new Set(wholeFront))}
      onPick={(point: SweepPoint) => openRun(point.run)}
    />
  );
}
