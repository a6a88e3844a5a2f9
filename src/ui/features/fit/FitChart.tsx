import * as Plot from '@observablehq/plot';
import { max } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { movingMeanName } from '../../../analysis/record/agreement';
import { toMs } from '../../../base/units';
import { timeTicks } from '../../../render/paint/time-ticks';
import type { FitReport } from '../../../sweep/fit/fit';
import { describeResult } from '../../../sweep/fit/words';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { SeriesLegend, useShown } from '../../shared/charts/SeriesLegend';
import { useScenario } from '../../state/scenario';
import { linearAxis } from '../../widgets/charts/axes';
import { MARGINS } from '../../widgets/charts/PlotView';
import { RECORDED, seriesStyle, type Legend } from '../../widgets/charts/series';
import type { Size } from '../../widgets/use-size';

const SERIES = [
  { name: 'Recorded', place: RECORDED, key: 'recorded' },
  { name: 'Before the fit', place: 1, key: 'before' },
  { name: 'After', place: 0, key: 'after' },
] as const;
const LEGEND: Legend = { mark: 'line', series: [...SERIES] };

/** The recorded waits over time, with the model's before and after the fit. */
export function FitChart({ report }: { report: FitReport }) {
  const calendar = useScenario(({ trace }) => trace.calendar);
  const legend = useShown(LEGEND);
  const points = useMemo(
    () =>
      report.after.whole.moving.map(({ time, recorded, simulated }, i) => ({
        ...{ time, recorded, after: simulated },
        before: report.before.whole.moving[i].simulated,
      })),
    [report],
  );
  const options = useCallback(
    ({ width }: Size): Plot.PlotOptions => {
      const x = ({ time }: { time: number }) => toMs(time);
      const range = { from: x(points[0]), to: x(points[points.length - 1]) };
      const ticks = timeTicks(
        calendar,
        range,
        width - MARGINS.marginLeft - MARGINS.marginRight,
        true,
      );
      const shown = SERIES.filter(({ place }) => legend.has(place));
      const most = max(shown, ({ key }) => max(points, (point) => point[key])) || 1;
      const middle = [toMs(report.middle)];
      const label = {
        x: (time: number) => time,
        frameAnchor: 'top',
        dy: -15,
        fillOpacity: 0.75,
      } as const;
      return {
        x: {
          domain: [range.from, range.to],
          ticks: ticks.map(({ time }) => time),
          tickFormat: (_: number, i: number) => ticks[i].label,
          label: null,
        },
        y: { ...linearAxis('seconds', [0, most]), label: null },
        marks: [
          legend.has(RECORDED) ? Plot.areaY(points, { x, y: 'recorded', fillOpacity: 0.1 }) : null,
          Plot.ruleX(middle, { strokeOpacity: 0.6, insetTop: -18 }),
          Plot.text(middle, { ...label, text: () => '← chosen here', textAnchor: 'end', dx: -6 }),
          Plot.text(middle, { ...label, text: () => 'judged here →', textAnchor: 'start', dx: 6 }),
          ...shown.map(({ key, place }) =>
            Plot.lineY(points, {
              x,
              y: key,
              strokeWidth: key === 'after' ? 2.25 : 1.5,
              ...seriesStyle(place),
            }),
          ),
        ],
      };
    },
    [calendar, legend, points, report.middle],
  );
  return (
    <ChartFigure
      title="Mean wait"
      note={`${movingMeanName(report.after.whole)}, by when jobs arrived`}
      label={`Mean wait over time, as recorded, and before and after the fit. ${describeResult(report)}`}
      below={<SeriesLegend legend={LEGEND} />}
      table={() => points}
      {...{ legend, options }}
    />
  );
}
