import { groups } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { useState, type ReactNode } from 'react';
import { formatMetric, METRICS } from '../../../analysis/metrics/metrics';
import { formatValue, type ParameterValue } from '../../../base/parameters';
import { clamp } from '../../../base/units';
import { DARK_INK } from '../../../render/style/colours';
import type { Axis } from '../../../sweep/axes';
import { costOf, costRange, meanOf, type SweepPoint } from '../../../sweep/points';
import { ChartCaption } from '../../shared/charts/ChartFigure';
import { useScenario } from '../../state/scenario';
import { useSize } from '../../widgets/use-size';
import { openRun } from './actions';
import { heatMapChart } from './heat-map-chart';
import { figureOf, pointName, policyName, spreadOf, type Swept } from './words';

/** A colour ramp that darkens steadily, and on all of which dark text can be read. */
const RAMP = ['#f4f9e9', '#f3d173', '#e47a3a'];

/** A policy that does not take a key has the same run all along that axis. */
const isAt = ({ run }: SweepPoint, { key }: Axis, value: ParameterValue) =>
  (run.varied[key] ?? value) === value;

/** A map of more cells than this scrolls, and has only those in view. */
const MOST_CELLS = 400;
/** The size of a cell in such a map, and the room that its headings take, as in sweep.css. */
const CELL = { width: 92, height: 36 };
const HEADINGS = { width: 70, height: 48 };

type Shown = [across: ParameterValue[], down: ParameterValue[]];

/** Scrolls a cell at a time, under a table that stays in place. */
function InView({
  axes: [across, down],
  children,
}: {
  axes: Axis[];
  children: (shown: Shown) => ReactNode;
}) {
  const [ref, { width, height }] = useSize<HTMLDivElement>();
  const [scrolled, setScrolled] = useState({ left: 0, top: 0 });
  const part = (
    values: ParameterValue[],
    offset: number,
    room: number,
    side: 'width' | 'height',
  ) => {
    const count = Math.max(1, Math.floor((room - HEADINGS[side]) / CELL[side]));
    const first = clamp(Math.ceil(offset / CELL[side]), 0, Math.max(0, values.length - count));
    return values.slice(first, first + count);
  };
  return (
    <div
      ref={ref}
      className="heat-map-scroller"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollLeft, scrollTop } }) =>
        setScrolled({ left: scrollLeft, top: scrollTop })
      }
    >
      <div
        style={{
          width: HEADINGS.width + CELL.width * across.values.length,
          height: HEADINGS.height + CELL.height * down.values.length,
        }}
      >
        <div style={{ width, height }}>
          {children([
            part(across.values, scrolled.left, width, 'width'),
            part(down.values, scrolled.top, height, 'height'),
          ])}
        </div>
      </div>
    </div>
  );
}

/** A table for each policy, on one scale of colour. */
export function HeatMaps({ points, axes }: Swept) {
  const metric = useScenario((scenario) => scenario.sweep.metric);
  const [across, down] = axes;
  const { title, better } = METRICS[metric];
  const range = costRange(points, metric);
  const { least, most } = range;
  const colourOf = scaleLinear([least, (least + most) / 2, most], RAMP);
  const best = better && least < most ? least : null;

  function cell(point: SweepPoint) {
    const cost = costOf(point, metric);
    if (Number.isNaN(cost)) return <span title={point.error}>{point.error ? 'refused' : '…'}</span>;
    return (
      <button
        style={{ background: colourOf(cost), color: DARK_INK }}
        aria-label={`${pointName(point, axes)}: ${figureOf(point, metric)}`}
        title={`${figureOf(point, metric)}. Click to open ${point.samples.length > 1 ? 'the first seed’s' : 'this'} run.`}
        onClick={() => openRun(point.run)}
      >
        {cost === best && '★ '}
        {formatMetric(metric, meanOf(point, metric))}
        {across.values.length <= 6 && <small>{spreadOf(point, metric)}</small>}
      </button>
    );
  }

  function table(policy: string, own: SweepPoint[], [columns, rows]: Shown) {
    const shown = new Set(columns);
    const inColumns = own.filter(({ run }) => shown.has(run.varied[across.key] ?? columns[0]));
    return (
      <table className="heat-map" aria-label={`${title} under ${policyName(policy)}`}>
        <thead>
          <tr>
            <td />
            <th colSpan={columns.length}>{across.parameter.title}</th>
          </tr>
          <tr>
            <th>{down.parameter.title}</th>
            {columns.map((x) => (
              <th key={x} scope="col">
                {formatValue(across.parameter, x)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((y) => {
            const row = inColumns.filter((point) => isAt(point, down, y));
            return (
              <tr key={y}>
                <th scope="row">{formatValue(down.parameter, y)}</th>
                {columns.map((x) => (
                  <td key={x}>{cell(row.find((point) => isAt(point, across, x))!)}</td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    );
  }

  const firstPolicy = points[0].run.policy;
  const byPolicy: [string, SweepPoint[]][] = points.every(({ run }) => run.policy === firstPolicy)
    ? [[firstPolicy, points]]
    : groups(points, ({ run }) => run.policy);
  return byPolicy.map(([policy, own]) => (
    <figure key={policy} className="sheet">
      <ChartCaption
        chart={heatMapChart({ points, axes }, own, metric, colourOf, range, best)}
        note={better ? 'Lighter is better, and ★ is the best.' : 'Lighter is less.'}
      />
      {across.values.length * down.values.length > MOST_CELLS ? (
        <InView axes={axes}>{(shown) => table(policy, own, shown)}</InView>
      ) : (
        <div className="table-scroller">{table(policy, own, [across.values, down.values])}</div>
      )}
    </figure>
  ));
}
