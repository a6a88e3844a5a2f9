import * as Plot from '@observablehq/plot';
import { max, median } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { formatAs } from '../../../analysis/metrics/metrics';
import { formatRange } from '../../../base/clock';
import { formatDuration } from '../../../base/format';
import { toSeconds, type TimeRange } from '../../../base/units';
import { timeTicks } from '../../../render/paint/time-ticks';
import { MAX_LISTED_JOBS } from '../../../scenario/fields/limits';
import { Awaiting } from '../../shared/Awaiting';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { describeWorkload } from '../../shared/charts/export-chart';
import { useShown } from '../../shared/charts/SeriesLegend';
import { usePanes } from '../../state/panes';
import { useCalendar, useSummary } from '../../state/results';
import { useVisibleRange } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { linearAxis, spikyAxis } from '../../widgets/charts/axes';
import { MARGINS } from '../../widgets/charts/PlotView';
import { seriesExportName, seriesName, seriesStyle } from '../../widgets/charts/series';
import type { Size } from '../../widgets/use-size';
import { useChart, type PaneAnswer } from '../../workers/queries/use-chart';
import { TimeOverlay } from './TimeOverlay';
import { usePaneLegend } from './use-legend';

const QUANTITIES = [
  { key: 'utilisation', title: 'Utilisation', gloss: 'processors in use', unit: 'share' },
  { key: 'queuePeak', title: 'Queue length', gloss: 'most jobs waiting at once', unit: 'count' },
  {
    key: 'queueDepth',
    title: 'Queue depth',
    gloss: 'waits so far, summed over the queue',
    unit: 'seconds',
  },
] as const;

/** A few jobs give steps, which need fine bins. Many give noise, which needs coarse ones. */
const binsFor = (jobs: number) => (jobs <= MAX_LISTED_JOBS ? 400 : 80);

interface Props {
  quantity: (typeof QUANTITIES)[number];
  answers: PaneAnswer<'overTime'>[];
}

function TimeChart({ quantity: { key, title, gloss, unit }, answers: all }: Props) {
  const legend = useShown(usePaneLegend('line'));
  const answers = useMemo(() => all.filter(({ place }) => legend.has(place)), [all, legend]);
  const { inUnit } = useVocabulary();
  const calendar = useCalendar();
  const panes = usePanes();
  const { range, [key]: first } = all[0].data;
  const bin = (range.to - range.from) / first.length;
  const options = useCallback(
    ({ width }: Size): Plot.PlotOptions => {
      const ticks = timeTicks(
        calendar,
        range,
        width - MARGINS.marginLeft - MARGINS.marginRight,
        true,
      );
      const most = unit === 'share' ? 1 : max(answers, ({ data }) => max(data[key])) || 1;
      return {
        x: {
          domain: [range.from, range.to],
          ticks: ticks.map(({ time }) => time),
          tickFormat: (_: number, i: number) => ticks[i].label,
        },
        y:
          unit === 'share'
            ? linearAxis(unit, [0, most])
            : spikyAxis(unit, most, median(answers.flatMap(({ data }) => data[key])) ?? 0),
        marks: answers.map(({ place, data }) =>
          Plot.lineY(data[key], {
            x: (_, i: number) => range.from + (i + 0.5) * bin,
            ...seriesStyle(place),
          }),
        ),
      };
    },
    [answers, bin, calendar, key, range, unit],
  );
  const peaks = answers.map(
    ({ place, data }) => `${seriesName(panes, place)}: ${formatAs(unit, max(data[key]) ?? 0)}`,
  );
  const table = () =>
    answers.flatMap(({ place, data }) =>
      data[key].map((value, i) => ({
        policy: seriesExportName(panes, place),
        from: toSeconds(Math.round(range.from + i * bin)),
        to: toSeconds(Math.round(range.from + (i + 1) * bin)),
        [key]: value,
        ...(key === 'queuePeak' && { meanQueueLength: data.queueLength[i] }),
      })),
    );
  const source = () => [
    ...describeWorkload(),
    formatRange(calendar, range),
    `each point is the ${key === 'queuePeak' ? 'peak' : 'mean'} over ${formatDuration(bin)}`,
  ];
  return (
    <ChartFigure
      className="chart-over-time"
      note={inUnit(gloss)}
      label={`${title} over time. Peaks: ${peaks.join('; ')}.`}
      {...{ title, source, legend, options, table }}
    >
      <TimeOverlay range={range} />
    </ChartFigure>
  );
}

export function OverTimeCharts() {
  const range = useVisibleRange();
  const bins = binsFor(useSummary()?.count ?? 0);
  const given = useMemo((): [TimeRange, number] => [range, bins], [range, bins]);
  const { answers, error, busy } = useChart('overTime', given);
  if (!answers) return <Awaiting error={error} />;
  return (
    <div className="chart-row" tabIndex={0} aria-busy={busy}>
      {QUANTITIES.map((quantity) => (
        <TimeChart key={quantity.key} {...{ quantity, answers }} />
      ))}
    </div>
  );
}
