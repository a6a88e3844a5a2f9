import * as Plot from '@observablehq/plot';
import { max } from 'd3-array';
import { useCallback, useMemo } from 'react';
import { formatAs } from '../../../analysis/metrics/metrics';
import type { MetricOptions } from '../../../analysis/metrics/options';
import { formatShare } from '../../../base/format';
import { toSeconds } from '../../../base/units';
import { Awaiting } from '../../shared/Awaiting';
import { ChartFigure } from '../../shared/charts/ChartFigure';
import { useShown } from '../../shared/charts/SeriesLegend';
import { useFigureOptions } from '../../state/figures';
import { usePanes } from '../../state/panes';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { linearAxis, spreadAxis } from '../../widgets/charts/axes';
import { seriesExportName, seriesName, seriesStyle } from '../../widgets/charts/series';
import type { Size } from '../../widgets/use-size';
import { useChart, useKnownUntil, useSelectedFacts } from '../../workers/queries/use-chart';
import { usePaneLegend } from './use-legend';
import { useStartedBy } from './use-started-by';

/** Starvation is a few jobs in thousands, which an even scale would hide. */
const TAIL_SCALE: Plot.ScaleOptions = { type: 'sqrt', ticks: [0, 0.01, 0.1, 0.25, 0.5, 1] };

export function WaitsChart() {
  const { jobName } = useVocabulary();
  const measuring = useFigureOptions();
  const jobs = useScenario((scenario) => scenario.trace.count);
  const until = useKnownUntil();
  const panes = usePanes();
  const selected = useSelectedFacts();
  const given = useMemo((): [MetricOptions, number] => [measuring, until], [measuring, until]);
  const { answers, error, busy } = useChart('waitDistribution', given);
  const startedBy = useStartedBy(until);
  const legend = useShown(usePaneLegend('line'));
  const series = useMemo(
    () => answers?.filter(({ place }) => legend.has(place)) ?? [],
    [answers, legend],
  );
  const options = useCallback(
    ({ width }: Size): Plot.PlotOptions => {
      const steps = series.flatMap(({ place, data }) =>
        data.steps.map((step) => ({ place, ...step })),
      );
      const marked = series.flatMap(({ place, data }) => {
        const job = selected[place];
        if (!job || !(job.start <= until)) return [];
        const wait = toSeconds(job.wait);
        return { place, wait, share: data.steps.findLast((step) => step.wait <= wait)?.share };
      });
      const position = { x: 'wait', y: 'share' };
      const title = ({ place, wait, share }: (typeof steps)[number]) =>
        `${seriesName(panes, place)}: ${formatShare(share)} waited over ${formatAs('seconds', wait)}`;
      return {
        x: {
          ...spreadAxis('seconds', max(steps, ({ wait }) => wait) || 60, jobs, width),
          label: 'Wait',
        },
        y: {
          ...linearAxis('share', [0, max(steps, ({ share }) => share) || 1]),
          ...(jobs > 1000 && TAIL_SCALE),
          label: null,
        },
        marks: [
          ...series.map(({ place, data }) =>
            Plot.line(data.steps, {
              ...position,
              curve: 'step-after',
              strokeWidth: 2,
              ...seriesStyle(place),
            }),
          ),
          Plot.dot(marked, {
            ...position,
            r: 5,
            stroke: 'currentColor',
            fill: ({ place }: { place: number }) => seriesStyle(place).stroke,
          }),
          Plot.tip(steps, Plot.pointer({ ...position, title })),
        ],
      };
    },
    [jobs, panes, selected, series, until],
  );
  if (!answers) return <Awaiting error={error} />;
  const job = selected.find(Boolean);
  const shares = series.map(
    ({ place, data }) => `${seriesName(panes, place)}: ${formatShare(data.steps[0].share)}`,
  );
  return (
    <div className="chart-row" tabIndex={0} aria-busy={busy}>
      <ChartFigure
        title="The share of jobs that waited longer than this"
        note={`Lower is better.${startedBy}${job ? ` The dots are job ${jobName(job.id)}.` : ''}`}
        label={`Waits. Jobs that waited at all: ${shares.join('; ')}.`}
        {...{ legend, options }}
        table={() =>
          series.flatMap(({ place, data }) =>
            data.steps.map(({ wait, share }) => ({
              policy: seriesExportName(panes, place),
              wait,
              shareThatWaitedLonger: share,
            })),
          )
        }
      />
    </div>
  );
}
