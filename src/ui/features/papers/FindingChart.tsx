import * as Plot from '@observablehq/plot';
import { max } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { PAPERS, type PaperId } from '../../../policies/framework/definition/citations';
import type { Chart, ChartPoint } from '../../../reproduction/framework/experiment';
import { withUnit } from '../../../reproduction/framework/units';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { SeriesLegend, useShown } from '../../shared/charts/SeriesLegend';
import { legendOf, seriesStyle, seriesSymbol } from '../../widgets/charts/series';
import type { Size } from '../../widgets/use-size';

const plain = (value: number | string) => (typeof value === 'string' ? value : withUnit(value, ''));

const describe = ({ series, x, y, published }: ChartPoint) =>
  `${series}${published ? ', in the paper' : ''}\n${plain(x)}: ${plain(y)}`;

interface Props {
  chart: Chart;
  paper: PaperId;
  /** Says which jobs the experiment ran on. */
  jobs: string;
}

/** Our marks are filled. The paper's are hollow, in the same colour and beside them. */
export function FindingChart({ chart, paper, jobs }: Props) {
  const names = useMemo(() => [...new Set(chart.points.map(({ series }) => series))], [chart]);
  const all = useMemo(() => legendOf(chart.kind === 'bars' ? 'bar' : 'dot', names), [chart, names]);
  const legend = useShown(all);
  const points = useMemo(
    () =>
      chart.points.filter(
        ({ series, y }) => legend.has(names.indexOf(series)) && Number.isFinite(y),
      ),
    [chart, legend, names],
  );
  const options = useCallback(
    ({ width }: Size): Plot.PlotOptions => {
      const place = ({ series }: ChartPoint) => names.indexOf(series);
      const stroke = (point: ChartPoint) => seriesStyle(place(point)).stroke;
      const paint = {
        stroke,
        strokeWidth: 1.5,
        fill: (point: ChartPoint) => (point.published ? 'var(--surface)' : stroke(point)),
      };
      const scale = (label: string, log?: boolean): Plot.ScaleOptions => ({
        label,
        labelArrow: 'none',
        grid: true,
        tickSize: 0,
        ...(log ? { type: 'log', ticks: 4, tickFormat: ',~f' } : { nice: true, ticks: 5 }),
      });
      if (chart.kind === 'bars') {
        const groups = [...new Set(points.map(({ x }) => String(x)))];
        const position = {
          fx: ({ x }: ChartPoint) => String(x),
          x: (point: ChartPoint) => 2 * place(point) + (point.published ? 0 : 1),
          y: 'y',
        };
        const room = (width - 74) / groups.length;
        const crowded =
          6.5 *
            max(
              groups.flatMap((group) => group.split(' ')),
              (word) => word.length,
            )! >
          room;
        return {
          marginBottom: crowded ? 84 : 58,
          x: { axis: null, type: 'band', padding: 0.2 },
          fx: { domain: groups, padding: 0.2 },
          y: scale(chart.y),
          marks: [
            Plot.axisFx({
              anchor: 'bottom',
              label: chart.x,
              ...(crowded ? { tickRotate: -35 } : { lineWidth: room / 13 }),
            }),
            Plot.barY(points, { ...position, ...paint }),
            Plot.tip(points, Plot.pointerX({ ...position, title: describe })),
          ],
        };
      }
      const position = { x: 'x', y: 'y' };
      const lineOf = (name: string, published: boolean) =>
        Plot.line(
          points.filter((point) => point.series === name && Boolean(point.published) === published),
          {
            ...position,
            ...seriesStyle(names.indexOf(name)),
            sort: 'x',
            strokeWidth: published ? 1 : 2,
          },
        );
      return {
        x: { ...scale(chart.x, chart.logX), inset: 8 },
        y: scale(chart.y, chart.logY),
        r: { type: 'identity' },
        marks: [
          chart.kind === 'lines' &&
            names.flatMap((name) => [lineOf(name, true), lineOf(name, false)]),
          Plot.dot(points, {
            ...position,
            ...paint,
            r: ({ published }: ChartPoint) => (published ? 6 : points.length > 80 ? 2 : 3.5),
            symbol: (point: ChartPoint) => seriesSymbol(place(point)),
          }),
          Plot.tip(points, Plot.pointer({ ...position, title: describe })),
        ].filter((mark) => mark !== false),
      };
    },
    [chart, names, points],
  );
  return (
    <ChartFigure
      title={chart.title}
      note={
        points.some(({ published }) => published)
          ? 'Hollow is the paper’s, and filled is ours.'
          : ''
      }
      below={names.length > 1 && <SeriesLegend legend={all} />}
      legend={names.length > 1 ? legend : undefined}
      label={`${chart.y} by ${chart.x}. ${points.slice(0, 40).map(describe).join('; ')}`}
      options={options}
      source={() => [`After ${PAPERS[paper].authors}. ${jobs}`]}
      stem={paper}
      table={() =>
        points.map(({ series, x, y, published }) => ({
          series,
          source: published ? 'paper' : 'ours',
          [chart.x]: x,
          [chart.y]: y,
        }))
      }
    />
  );
}
