import * as Plot from '@observablehq/plot';
import { extent, sort } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { classLabel } from '../../../analysis/metrics/extended/classes';
import {
  against,
  PAPER_METRICS,
  type ClassMetrics,
} from '../../../analysis/metrics/extended/definitions';
import { PLAIN_GROUPINGS } from '../../../analysis/metrics/extended/groupings';
import { formatAs } from '../../../analysis/metrics/metrics';
import { counted, formatCount } from '../../../base/format';
import { Awaiting } from '../../shared/Awaiting';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { useShown } from '../../shared/charts/SeriesLegend';
import { ClassMetricSelect } from '../../shared/ClassMetricSelect';
import { useFailed } from '../../state/finished';
import { usePanes } from '../../state/panes';
import { isPeriod, showPeriod } from '../../state/periods';
import { changeView, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { linearAxis } from '../../widgets/charts/axes';
import { isCrowd } from '../../widgets/charts/classes';
import { MARGINS } from '../../widgets/charts/PlotView';
import { seriesStyle } from '../../widgets/charts/series';
import { Select } from '../../widgets/Select';
import type { Size } from '../../widgets/use-size';
import { useExtendedMetrics } from '../../workers/queries/use-extended-metrics';
import { usePaneLegend } from './use-legend';

const MOST_USERS = 16;
const LABEL_WIDTH = 70;

const busiest = (classes: ClassMetrics[]) =>
  sort(classes, ({ jobs }) => -jobs).slice(0, MOST_USERS);

export function ClassChartTools() {
  const classes = useScenario((scenario) => scenario.view.classes);

  return (
    <>
      <ClassMetricSelect />
      <Select
        label="By"
        options={PLAIN_GROUPINGS}
        value={classes}
        onChange={(classes) => changeView({ classes })}
      />
    </>
  );
}

export function ClassChart() {
  const { inUnit } = useVocabulary();
  const grouping = useScenario((scenario) => scenario.view.classes);
  const metric = useScenario((scenario) => scenario.view.classMetric);
  const baseline = useScenario((scenario) => scenario.baseline);
  const panes = usePanes();
  const failed = useFailed();
  const legend = useShown(usePaneLegend('bar'));
  const extendedMetrics = useExtendedMetrics(grouping);
  const { title, unit, definition } = PAPER_METRICS[metric];
  const all = Object.values(extendedMetrics)[0];
  const bars = useMemo(
    () =>
      panes.flatMap(({ id, name: pane }, place) => {
        const classes = against(extendedMetrics[id] ?? [], extendedMetrics[baseline] ?? []);
        return (isCrowd(grouping) ? busiest(classes) : classes)
          .map(({ name, jobs, metrics }) => ({
            name: classLabel(grouping, name),
            jobs,
            pane,
            place,
            value: metrics[metric] ?? NaN,
          }))
          .filter(({ value }) => legend.has(place) && Number.isFinite(value));
      }),
    [baseline, grouping, legend, metric, panes, extendedMetrics],
  );
  type Bar = (typeof bars)[number];
  const describe = useCallback(
    ({ name, pane, jobs, value }: Bar) =>
      `${name} (${counted(jobs, 'job')}), ${pane}: ${formatAs(unit, value)}`,
    [unit],
  );
  const options = useCallback(
    ({ width }: Size): Plot.PlotOptions => {
      const names = [...new Set(bars.map(({ name }) => name))];
      const stride = Math.ceil((names.length * LABEL_WIDTH) / (width - MARGINS.marginLeft));
      const position = { fx: 'name', x: 'place', y: 'value' };
      return {
        marginBottom: 24,
        fx: {
          domain: names,
          ticks: names.filter((_, i) => i % stride === 0),
          label: null,
          padding: 0.2,
        },
        x: { axis: null, type: 'band', padding: 0.08 },
        y: {
          ...linearAxis(unit, extent([0, ...bars.map(({ value }) => value)]) as number[]),
          label: null,
        },
        marks: [
          Plot.barY(bars, { ...position, fill: ({ place }: Bar) => seriesStyle(place).stroke }),
          Plot.tip(bars, Plot.pointerX({ ...position, title: describe })),
        ],
      };
    },
    [bars, describe, unit],
  );
  if (!all) return <Awaiting />;
  const heading = `${inUnit(title)} by ${PLAIN_GROUPINGS[grouping].toLowerCase()}`;
  const note = [
    inUnit(definition),
    grouping === 'size' && inUnit('Sizes are in processors.'),
    isCrowd(grouping) &&
      all.length > MOST_USERS &&
      `These are the ${MOST_USERS} with most jobs, of ${formatCount(all.length)}.`,
  ];
  return (
    <div
      className="chart-row"
      tabIndex={0}
      aria-busy={panes.some(({ id }) => !extendedMetrics[id] && !failed.includes(id))}
    >
      {bars.length > 0 ? (
        <ChartFigure
          title={heading}
          note={note.filter(Boolean).join(' ')}
          hint={
            isPeriod(grouping)
              ? `Click a ${grouping} to zoom to it.`
              : note[2]
                ? 'Metrics lists them all.'
                : ''
          }
          label={`${heading}. ${bars.slice(0, 40).map(describe).join('; ')}.`}
          {...{ legend, options }}
          table={() =>
            bars.map(({ place, name, jobs, value }) => ({
              policy: panes[place].exportName,
              class: name,
              jobs,
              [metric]: value,
            }))
          }
          onPick={isPeriod(grouping) ? ({ name }: Bar) => showPeriod(grouping, name) : undefined}
        />
      ) : (
        <p className="placeholder">
          {heading}: these jobs have no such figure. Metrics says what it needs.
        </p>
      )}
    </div>
  );
}
