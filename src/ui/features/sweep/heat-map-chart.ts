import * as Plot from '@observablehq/plot';
import { max } from 'd3-array';
import { formatMetric, METRICS, type MetricName } from '../../../analysis/metrics/metrics';
import { formatCount } from '../../../base/format';
import { formatValue, type ParameterValue } from '../../../base/parameters';
import { DARK_INK } from '../../../render/style/colours';
import type { Axis } from '../../../sweep/axes';
import { costOf, meanOf, type CostRange, type SweepPoint } from '../../../sweep/points';
import type { Chart } from '../../shared/charts/export-chart';
import { MARGINS } from '../../widgets/charts/PlotView';
import { pointRows, sourceOf } from './export';
import { policyName, type Swept } from './words';

const axisOf = ({ parameter, values }: Axis, mostTicks: number): Plot.ScaleOptions => ({
  type: 'band',
  domain: values,
  label: parameter.title,
  tickSize: 0,
  padding: 0.04,
  ticks: values.filter((_, i) => i % Math.ceil(values.length / mostTicks) === 0),
  tickFormat: (value: ParameterValue) =>
    parameter.type === 'choice' ? value : formatValue(parameter, value),
});

/** On paper, cells would be too small to see with more columns or rows than this. */
const MOST_VALUES = 40;

/** An axis with every so many of its values, if it has too many, and always the best point's. */
function thinned(axis: Axis, best?: SweepPoint): Axis {
  const stride = Math.ceil(axis.values.length / MOST_VALUES);
  const kept = best?.run.varied[axis.key];
  return { ...axis, values: axis.values.filter((value, i) => i % stride === 0 || value === kept) };
}

/** One policy's heat map as a picture to export. `own` are its points, and `best` is the cost to outline. */
export function heatMapChart(
  { points, axes }: Swept,
  own: SweepPoint[],
  metric: MetricName,
  colourOf: (cost: number) => string,
  { least, most }: CostRange,
  best: number | null,
): Chart {
  const cost = (point: SweepPoint) => costOf(point, metric);
  const figure = (point?: SweepPoint) => formatMetric(metric, point ? meanOf(point, metric) : NaN);
  const bestPoint = own.find((point) => point.samples.length > 0 && cost(point) === best);
  const [across, down] = axes.map((axis) => thinned(axis, bestPoint));
  /** A policy that does not take a key has the same run all along that axis. */
  const along = ({ key, values }: Axis, { run }: SweepPoint) =>
    key in run.varied ? [run.varied[key]] : values;
  const drawnOn = ({ key, values }: Axis) => {
    const drawn = new Set(values);
    return ({ run }: SweepPoint) => drawn.has(run.varied[key] ?? values[0]);
  };

  function options({ width }: { width: number }): Plot.PlotOptions {
    const cells = own
      .filter(drawnOn(across))
      .filter(drawnOn(down))
      .filter((point) => !Number.isNaN(cost(point)))
      .flatMap((point) => {
        const lines = figure(point).split(/(?<=[a-z]) (?=\d)/);
        return along(across, point).flatMap((x) =>
          along(down, point).map((y) => ({ x, y, cost: cost(point), lines })),
        );
      });
    type Cell = (typeof cells)[number];
    const room = width - MARGINS.marginLeft - MARGINS.marginRight;
    const rowHeight = Math.min(32, 480 / down.values.length);
    const longest = max(cells, ({ lines }) => max(lines, ({ length }) => length)) ?? 0;
    const figuresFit = rowHeight >= 26 && 6 * longest + 2 < room / across.values.length;
    const position = { x: 'x', y: 'y' };
    return {
      height: MARGINS.marginTop + MARGINS.marginBottom + rowHeight * down.values.length,
      x: axisOf(across, room / 36),
      y: axisOf(down, 32),
      color: { type: 'identity' },
      marks: [
        Plot.cell(cells, { ...position, fill: (cell: Cell) => colourOf(cell.cost) }),
        Plot.cell(
          cells.filter((cell) => cell.cost === best),
          { ...position, stroke: DARK_INK, strokeWidth: 1.5 },
        ),
        Plot.text(figuresFit ? cells : [], {
          ...position,
          text: ({ lines }: Cell) => lines.join('\n'),
          fill: DARK_INK,
          fontSize: 11,
        }),
      ],
    };
  }

  const figureAt = (at: number) => figure(points.find((point) => cost(point) === at));
  const range = `From ${figureAt(least)} (lightest) to ${figureAt(most)} (darkest).`;
  const [drawn, all] = [[across, down], axes].map(([x, y]) => x.values.length * y.values.length);
  const notes = [
    range,
    bestPoint && 'The best is outlined.',
    drawn < all && `It shows ${formatCount(drawn)} of ${formatCount(all)} cells.`,
  ];
  return {
    title: `${METRICS[metric].title} under ${policyName(own[0].run.policy)}`,
    note: notes.filter(Boolean).join(' '),
    source: sourceOf(points),
    table: () => pointRows(own, [metric]),
    options,
  };
}
