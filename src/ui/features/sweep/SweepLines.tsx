import * as Plot from '@observablehq/plot';
import { extent, groups } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { METRICS } from '../../../analysis/metrics/metrics';
import { formatValue, type ParameterValue } from '../../../base/parameters';
import type { Axis } from '../../../sweep/axes';
import { extentOf, meanOf, type SweepPoint } from '../../../sweep/points';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { SeriesLegend, useShown } from '../../shared/charts/SeriesLegend';
import { useScenario } from '../../state/scenario';
import { linearAxis } from '../../widgets/charts/axes';
import { legendOf, seriesStyle } from '../../widgets/charts/series';
import type { Size } from '../../widgets/use-size';
import { openRun } from './actions';
import { pointRows, sourceOf } from './export';
import { figureOf, pointName, policyName } from './words';

const DOT_WIDTH = 7;

interface Dot {
  point: SweepPoint;
  x: ParameterValue;
  y: number;
  y1: number;
  y2: number;
}

/** Whether values suit a linear axis. Words do not, and 1, 10 and 100 are meant as equal steps. */
function isEvenScale(values: ParameterValue[]): values is number[] {
  if (!values.every((value) => typeof value === 'number')) return false;
  const sorted = values.toSorted((a, b) => a - b);
  const span = sorted.at(-1)! - sorted[0];
  return (
    sorted.length > 1 &&
    sorted.slice(1).every((value, i) => value - sorted[i] >= span / (4 * sorted.length))
  );
}

export function SweepLines({ points, axis }: { points: SweepPoint[]; axis: Axis }) {
  const metric = useScenario((scenario) => scenario.sweep.metric);
  const { title, unit } = METRICS[metric];
  const series = useMemo(() => groups(points, ({ run }) => run.policy), [points]);
  const all = useMemo(
    () =>
      legendOf(
        'line',
        series.map(([policy]) => policyName(policy)),
      ),
    [series],
  );
  const legend = useShown(all);
  const options = useCallback(
    ({ width }: Size): Plot.PlotOptions => {
      const { key, values, parameter } = axis;
      const even = isEvenScale(values);
      const ordered = even ? values.toSorted((a, b) => a - b) : values;
      const lines = legend.series.map(({ place }) => {
        const [, own] = series[place];
        const byValue = new Map(own.map((point) => [point.run.varied[key], point]));
        return ordered.map((x): Dot => {
          // A policy that does not take the key has one point for every value.
          const point = byValue.get(x) ?? own[0];
          const [y1, y2] = extentOf(point, metric);
          return { point, x, y: meanOf(point, metric), y1, y2 };
        });
      });
      const dots = lines.flat().filter(({ y }) => Number.isFinite(y));
      const [least = 0, most = 1] = extent(dots.flatMap(({ y1, y2 }) => [y1, y2]));
      const stride = Math.ceil((values.length * 44) / width);
      const tip = ({ point }: Dot) => `${pointName(point, [axis])}\n${figureOf(point, metric)}`;
      return {
        marginLeft: 76,
        x: {
          ...(even ? { inset: 12 } : { type: 'point', domain: values }),
          ticks: ordered.filter((_, i) => i % stride === 0),
          tickFormat: (value: ParameterValue) =>
            parameter.type === 'choice' ? value : formatValue(parameter, value),
          label: parameter.title,
          labelArrow: 'none',
        },
        y: { ...linearAxis(unit, [least, most], 6), label: null },
        marks: [
          ...lines.map((line, i) => {
            const style = seriesStyle(legend.series[i].place);
            return [
              Plot.areaY(line, {
                x: 'x',
                y1: 'y1',
                y2: 'y2',
                fill: style.stroke,
                fillOpacity: 0.16,
              }),
              Plot.line(line, { x: 'x', y: 'y', strokeWidth: 2, ...style }),
              values.length * DOT_WIDTH > width
                ? null
                : Plot.dot(line, { x: 'x', y: 'y', fill: style.stroke, r: DOT_WIDTH / 2 }),
            ];
          }),
          Plot.tip(dots, Plot.pointer({ x: 'x', y: 'y', title: tip })),
        ],
      };
    },
    [axis, legend, metric, series, unit],
  );
  const heading = `${title} by ${axis.parameter.title.toLowerCase()}`;
  return (
    <ChartFigure
      className="sheet"
      title={heading}
      note={points.some(({ samples }) => samples.length > 1) ? 'A band spans the seeds.' : ''}
      below={<SeriesLegend legend={all} />}
      label={`${heading}. The table below has the figures.`}
      source={sourceOf(points)}
      {...{ legend, options }}
      table={() =>
        pointRows(
          legend.series.flatMap(({ place }) => series[place][1]),
          [metric],
        )
      }
      onPick={({ point }: Dot) => openRun(point.run)}
    />
  );
}
