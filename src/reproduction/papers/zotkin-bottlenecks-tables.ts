/** Runs the rows of a table of Zotkin, Keleher and Perkovic, and sets each beside its published numbers. */
import { mean } from 'd3-array';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { barChart } from '../framework/charts';
import { seeds, type ExperimentContext } from '../framework/context';
import type { Chart, Figures, Noise, NumberCheck, Trial } from '../framework/experiment';
import { noiseOver } from '../framework/noise';

const MEASURES = {
  slowdown: { words: 'slowdown', axis: 'Mean bounded slowdown', unit: '' },
  wait: { words: 'mean wait', axis: 'Mean wait, s', unit: 's' },
} as const;
type Measure = keyof typeof MEASURES;
const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

export interface Row extends Partial<Record<Measure, number>> {
  label: string;
  spec: string;
  settings: Partial<WorkloadSettings>;
  /** How many seeds are averaged, where there are random draws. */
  draws?: number;
}

interface Table extends Pick<Trial, 'title' | 'method' | 'log'> {
  /** What the rows differ in. */
  varies: string;
  tolerances: Record<Measure, number>;
  /** Each row is judged as higher or lower than the first. */
  rows: Row[];
}

/** A row's figures under each of its seeds. */
function measureRow(
  context: ExperimentContext,
  { label, spec, settings, draws = 1 }: Row,
): Figures[] {
  return seeds(draws).map((seed) => {
    const result = context.run(spec, context.workload({ ...settings, seed }));
    return {
      [`${label} slowdown`]: result.meanWaitSlowdown(),
      [`${label} wait`]: result.metrics().meanWait,
    };
  });
}

export function tableTrial({ varies, tolerances, rows, ...trial }: Table): Trial {
  const checks = MEASURE_NAMES.flatMap((measure) =>
    rows.flatMap(({ label, [measure]: published }, row): NumberCheck[] => {
      if (published === undefined) return [];
      const { words, unit } = MEASURES[measure];
      return [
        {
          claim: `${label}: ${words}`,
          figure: `${label} ${measure}`,
          unit,
          published,
          tolerance: { share: tolerances[measure] },
          against: row === 0 ? undefined : `${rows[0].label} ${measure}`,
        },
      ];
    }),
  );
  return {
    ...trial,
    checks,
    run(context) {
      const figures: Figures = {};
      const noise: Record<string, Noise> = {};
      for (const row of rows) {
        const draws = measureRow(context, row);
        for (const key of Object.keys(draws[0])) figures[key] = mean(draws, (draw) => draw[key])!;
        if (row.draws) Object.assign(noise, noiseOver(draws, `over ${row.draws} seeds`));
      }
      const charts = MEASURE_NAMES.map((measure): Chart => {
        const { words, axis: series } = MEASURES[measure];
        const points = rows.flatMap(({ label: x, [measure]: published }) => [
          { series, x, y: figures[`${x} ${measure}`] },
          ...(published === undefined ? [] : [{ series, x, y: published, published: true }]),
        ]);
        return barChart(`The ${words}, by ${varies.toLowerCase()}`, varies, series, points);
      });
      return { figures, charts, noise };
    },
  };
}
