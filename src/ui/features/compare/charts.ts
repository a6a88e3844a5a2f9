/** The interval and the classes of a comparison, as charts to export. */
import * as Plot from '@observablehq/plot';
import { extent } from 'd3-array';
import {
  describeInterval,
  INTERVAL_TITLE,
  signed,
  VERDICT_TITLES,
} from '../../../analysis/compare/words';
import { classLabel } from '../../../analysis/metrics/extended/classes';
import { PLAIN_GROUPINGS, type PlainGrouping } from '../../../analysis/metrics/extended/groupings';
import { METRICS } from '../../../analysis/metrics/metrics';
import { formatCount } from '../../../base/format';
import type { ComparisonReport } from '../../../services/simulator/charts';
import type { Chart } from '../../shared/charts/export-chart';
import { linearAxis } from '../../widgets/charts/axes';
import type { Sides } from './sides';

const MOST_BARS = 36;
const BAR_HEIGHT = 16;

export function intervalChart({ report, baseline, other }: Sides): Chart {
  const { metric } = report;
  const paired = report.paired[metric];
  const { difference, interval, verdict } = paired;
  const { low, high } = interval ?? { low: difference, high: difference };
  const reach = Math.max(-low, high) || 1;
  return {
    title: `${METRICS[metric].title}: ${other.exportName} less ${baseline.exportName}`,
    note: `${VERDICT_TITLES[verdict]}. Difference: ${signed(metric, difference)}. ${INTERVAL_TITLE}: ${describeInterval(metric, paired)}.`,
    options: ({ width }) => ({
      height: 90,
      marginLeft: 24,
      marginRight: 24,
      x: { ...linearAxis(METRICS[metric].unit, [-reach, reach], width / 90), label: null },
      marks: [
        Plot.ruleX([0]),
        Plot.ruleY([0], { y: null, x1: low, x2: high, strokeWidth: 3 }),
        Plot.dotX([difference], { r: 5, fill: 'currentColor' }),
      ],
    }),
    table: () => [
      {
        metric,
        baselinePolicy: baseline.exportName,
        policy: other.exportName,
        baseline: paired.baseline,
        value: paired.other,
        difference,
        low: interval?.low,
        high: interval?.high,
        verdict,
      },
    ],
  };
}

/** `classes` are in the order of the table on screen. */
export function classChart(
  { report: { metric }, baseline, other }: Sides,
  grouping: PlainGrouping,
  classes: ComparisonReport['classes'],
): Chart {
  const rows = classes.map((each) => ({
    class: classLabel(grouping, each.name),
    jobs: each.jobs,
    jobsThatGain: each.better,
    jobsThatLose: each.worse,
    baseline: each.baseline,
    value: each.other,
    difference: each.other - each.baseline,
  }));
  const bars = rows.slice(0, MOST_BARS);
  const abridged = bars.length < rows.length;
  return {
    title: `Change in ${METRICS[metric].title.toLowerCase()} by ${PLAIN_GROUPINGS[grouping].toLowerCase()}`,
    note: `${other.exportName} less ${baseline.exportName}. Left of the line is a gain.${abridged ? ` These are the first ${bars.length} of ${formatCount(rows.length)}.` : ''}`,
    options: ({ width }) => ({
      height: 60 + BAR_HEIGHT * bars.length,
      marginLeft: 100,
      marginRight: 24,
      x: {
        ...linearAxis(
          METRICS[metric].unit,
          extent([0, ...bars.map(({ difference }) => difference)]) as number[],
          width / 80,
        ),
        label: null,
      },
      y: { type: 'band', domain: bars.map((bar) => bar.class), label: null, tickSize: 0 },
      marks: [
        Plot.barX(bars, {
          x: 'difference',
          y: 'class',
          fill: ({ difference }) => (difference < 0 ? 'var(--better)' : 'var(--worse)'),
        }),
        Plot.ruleX([0]),
      ],
    }),
    table: () => rows,
  };
}
