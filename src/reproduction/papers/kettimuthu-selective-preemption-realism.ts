/** Chapter 4 of Kettimuthu, "Selective Preemption Strategies for Parallel Job Scheduling". */
import { mean } from 'd3-array';
import { barChart } from '../framework/charts';
import { aboveOne, positive } from '../framework/checks';
import { cut, seeds } from '../framework/context';
import type { Chart, TrendCheck, Trial } from '../framework/experiment';
import { noiseOver } from '../framework/noise';
import {
  byLength,
  FIRST_JOBS,
  ON_CTC,
  runOn,
  type Measured,
} from './kettimuthu-selective-preemption-runs';

const SEEDS = 6;
const JITTER = 60;

const averaged = (runs: Measured[]): Measured => ({
  utilisation: mean(runs, (run) => run.utilisation)!,
  slowdown: (kind) => mean(runs, (run) => run.slowdown(kind)) ?? NaN,
  worstSlowdown: (kind) => mean(runs, (run) => run.worstSlowdown(kind)) ?? NaN,
  turnaround: (kind) => mean(runs, (run) => run.turnaround(kind)) ?? NaN,
});

export const realistic: Trial = {
  title: 'Users’ estimates, and the cost of suspending (Figures 4.1 to 4.8)',
  method:
    `${FIRST_JOBS} The tunable scheme, with the users’ estimates. A poor estimate is over twice the runtime. ` +
    'With overhead, a job first writes out 100 MB to 1 GB on each processor, at 2 MB a second. We take a small change to be under 10%. ' +
    `One run is sensitive to chance, so we average ${SEEDS}, with each arrival up to ${JITTER} s later.`,
  ...ON_CTC,
  checks: [
    positive('Suspension still helps: its cut in mean slowdown, against EASY', 'cut'),
    aboveOne(
      'Very short jobs with poor estimates miss out: their slowdown ÷ that of those with good ones',
      'poor',
    ),
    ...['slowdown', 'turnaround'].map((figure): TrendCheck => ({
      claim: `Overhead changes little: the rise in mean ${figure}`,
      figure,
      unit: '%',
      above: -10,
      below: 10,
    })),
  ],
  run(context) {
    const repeats = [
      'no-suspension',
      'tunable-selective-suspension',
      'tunable-selective-suspension:suspension-overhead=on',
    ].map((spec) => seeds(SEEDS).map((seed) => runOn(context, spec, { seed, jitter: JITTER })));
    const [easy, free, costly] = repeats.map(averaged);
    const overhead = (without: Measured, withIt: Measured) => ({
      slowdown: -cut(without.slowdown(), withIt.slowdown()),
      turnaround: -cut(without.turnaround(), withIt.turnaround()),
    });
    const veryShort = (run: Measured, wellEstimated: boolean) =>
      run.slowdown({ length: 'Very short', wellEstimated });
    const figures = {
      cut: cut(easy.slowdown(), free.slowdown()),
      poor: veryShort(free, false) / veryShort(free, true),
      ...overhead(free, costly),
    };
    const runs = { EASY: easy, Suspension: free, 'With overhead': costly };
    const byEstimate: Chart = barChart(
      'Very short jobs, by the quality of their estimates',
      'Estimate',
      'Mean slowdown',
      Object.entries(runs).flatMap(([series, run]) => [
        { series, x: 'Good', y: veryShort(run, true) },
        { series, x: 'Poor', y: veryShort(run, false) },
      ]),
    );
    return {
      figures,
      charts: [byLength('Slowdown with users’ estimates', runs), byEstimate],
      noise: noiseOver(
        repeats[1].map((run, i) => overhead(run, repeats[2][i])),
        `over the ${SEEDS} runs`,
      ),
    };
  },
};

const LOAD_FACTORS = [1, 1.2, 1.4, 1.6, 1.8, 2];
const SATURATION = 1.6;
const LOAD_SPECS = {
  EASY: 'no-suspension',
  Suspension: 'tunable-selective-suspension',
  'Immediate service': 'immediate-service',
};

export const load: Trial = {
  title: 'Rising load (Figures 4.9 and 4.10)',
  method: `${FIRST_JOBS} The tunable scheme, with the users’ estimates, and the gaps between arrivals divided by 1 to 2. We take saturation to mean a further rise of under 5 points.`,
  ...ON_CTC,
  long: true,
  checks: [
    positive(
      `At a load factor of ${SATURATION}, suspension’s lead in utilisation over EASY`,
      'over easy',
    ),
    positive('Its lead over immediate service', 'over immediate'),
    {
      claim: `The machine saturates at ${SATURATION}: the most that utilisation rises from there to 2`,
      figure: 'beyond',
      unit: '%',
      below: 5,
    },
    positive(
      `The gain grows with load: how much more of EASY’s slowdown is cut at ${SATURATION} than at 1`,
      'growth',
    ),
  ],
  run(context) {
    const curves = Object.values(LOAD_SPECS).map((spec) =>
      LOAD_FACTORS.map((loadFactor) => runOn(context, spec, { loadFactor })),
    );
    const [easy, selective, immediate] = curves;
    const full = LOAD_FACTORS.indexOf(SATURATION);
    const cutAt = (step: number) => cut(easy[step].slowdown(), selective[step].slowdown());
    const figures = {
      'over easy': selective[full].utilisation - easy[full].utilisation,
      'over immediate': selective[full].utilisation - immediate[full].utilisation,
      beyond: Math.max(
        ...[easy, selective].map((runs) => runs.at(-1)!.utilisation - runs[full].utilisation),
      ),
      growth: cutAt(full) - cutAt(0),
    };
    const pointsOf = (value: (run: Measured) => number) =>
      Object.keys(LOAD_SPECS).flatMap((series, i) =>
        LOAD_FACTORS.map((x, step) => ({ series, x, y: value(curves[i][step]) })),
      );
    const lines = { kind: 'lines', x: 'Load factor' } as const;
    return {
      figures,
      charts: [
        {
          ...lines,
          title: 'Utilisation as the load rises',
          y: 'Utilisation, %',
          points: pointsOf((run) => run.utilisation),
        },
        {
          ...lines,
          title: 'Slowdown as the load rises',
          y: 'Mean slowdown',
          logY: true,
          points: pointsOf((run) => run.slowdown()),
        },
      ],
    };
  },
};
