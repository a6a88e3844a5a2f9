import { generateTrace } from '../../workload/generators/synthetic';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut } from '../framework/context';
import { causesByControl } from '../framework/controls';
import type { Chart, Experiment, NumberCheck, TrendCheck, Trial } from '../framework/experiment';
import { BLUE, CTC, KTH, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { withUnit } from '../framework/units';
import {
  METRIC_OPTIONS,
  PROMISES,
  promisesByStaleEnds,
  promisesOf,
} from './tsafrir-predictions-reservations';

const GENERATED = { jobs: 30_000, processors: 128, seed: 1 };
const AS_IN_THE_PAPER =
  'As in the paper, jobs may outlive their estimates, and the first 1% to end are not counted.';

const SPECS = {
  EASY: 'easy',
  'EASY-PCOR': 'easy-pcor',
  'EASY-SJBF': 'easy-sjbf',
  'EASY+': 'easy-plus',
  'EASY++': 'easy-plus-plus',
  'PERFECT++': 'perfect-plus-plus',
};
type Scheduler = keyof typeof SPECS;
const SCHEDULERS = Object.keys(SPECS) as Scheduler[];
const LEGEND =
  'PCOR lengthens an estimate that runs out, SJBF backfills shortest first, EASY+ predicts and corrects, EASY++ does all three, and PERFECT++ knows the runtimes.';

/** Section 3.5: the lowest and highest mean accuracy over the four logs. */
const ACCURACY: Partial<Record<Scheduler, [number, number]>> = {
  EASY: [30, 47],
  'EASY+': [55, 58],
  'EASY++': [60, 63],
};
const ACCURACY_MARGIN = 5;

/** The paper's Table 1 gives CTC the whole machine, not the log's batch partition. */
const settingsOn = (log: LogName | null): Partial<WorkloadSettings> => ({
  overrun: 'allow',
  processors: log === CTC ? 512 : null,
});
const describeSetup = (log: LogName | null) =>
  `${AS_IN_THE_PAPER}${log === CTC ? ' The machine has 512 processors, as it has there.' : ''}`;

/** A chart of our figures beside the paper's. They are named `<scheduler> <measure>`. */
function besidePaper(
  checks: NumberCheck[],
  figures: Record<string, number>,
  measure: string,
  title: string,
  y: string,
): Chart {
  const points = checks.flatMap(({ figure, published }) => {
    const [x, measured] = figure.split(' ');
    if (measured !== measure) return [];
    return [
      { series: y, x, y: figures[figure] },
      { series: y, x, y: published, published: true },
    ];
  });
  return barChart(title, 'Scheduler', y, points);
}

/** `waits`, in minutes, and `slowdowns` are in the order of `SCHEDULERS`. */
function performance(log: LogName, waits: number[], slowdowns: number[]): Trial {
  const columns = [
    { measure: 'wait', words: 'mean wait', unit: 'min', values: waits },
    { measure: 'slowdown', words: 'mean bounded slowdown', unit: '', values: slowdowns },
  ] as const;
  const table = columns.flatMap(({ measure, words, unit, values }) =>
    SCHEDULERS.map((name, row): NumberCheck => ({
      claim: `${name}: ${words}`,
      figure: `${name} ${measure}`,
      unit,
      published: values[row],
      tolerance: { share: 0.1 },
      against: name === 'EASY' ? undefined : `EASY ${measure}`,
    })),
  );
  const accuracy = Object.entries(ACCURACY).map(([name, [low, high]]): TrendCheck => ({
    claim: `${name}: accuracy is within ${ACCURACY_MARGIN} points of the paper’s ${low}% to ${high}%`,
    figure: `${name} accuracy`,
    unit: '%',
    above: low - ACCURACY_MARGIN,
    below: high + ACCURACY_MARGIN,
  }));
  return {
    title: `Six schedulers on ${SHORT_NAMES[log]} (Tables 2 and 3)`,
    method: `${LEGEND} ${describeSetup(log)} Jobs with no runtime are left out.`,
    log,
    checks: [...table, ...accuracy],
    run(context) {
      const workload = context.workload(settingsOn(log));
      const figures: Record<string, number> = {};
      for (const name of SCHEDULERS) {
        const result = context.run(SPECS[name], workload);
        const { meanWait, meanBoundedSlowdown } = result.metrics(METRIC_OPTIONS);
        figures[`${name} wait`] = meanWait / 60;
        figures[`${name} slowdown`] = meanBoundedSlowdown;
        if (name in ACCURACY)
          figures[`${name} accuracy`] = 100 * result.paperMetrics(METRIC_OPTIONS).accuracy!;
      }
      const charts = [
        besidePaper(table, figures, 'wait', 'Mean wait under each scheduler', 'Mean wait, min'),
        besidePaper(
          table,
          figures,
          'slowdown',
          'Slowdown under each scheduler',
          'Mean bounded slowdown',
        ),
      ];
      const narrow = context.run('easy-plus:window-type=immediate', workload);
      const control = { 'EASY+ accuracy': 100 * narrow.paperMetrics(METRIC_OPTIONS).accuracy! };
      const causes = causesByControl(
        accuracy,
        { figures, control },
        {
          cause: 'another predictor in the paper’s EASY+',
          evidence:
            'Section 3 predicts from a user’s last two jobs, and so do we. Section 5 takes them only if they had the same estimate. ' +
            `With that rule, EASY+’s accuracy is ${withUnit(control['EASY+ accuracy'], '%')}, and its mean wait is ${withUnit(narrow.metrics(METRIC_OPTIONS).meanWait / 60, 'min')}.`,
        },
      );
      return { figures, charts, causes };
    },
  };
}

/** `easy` and `predicted` are in the order of `PROMISES`. */
function predictability(log: LogName, easy: number[], predicted: number[]): Trial {
  const rows = [
    { name: 'EASY', spec: 'easy', values: easy },
    { name: 'EASY++', spec: 'easy-plus-plus:window-type=immediate', values: predicted },
  ];
  const checks = PROMISES.flatMap(({ metric, words, unit, tolerance }, column) =>
    rows.map(({ name, values }): NumberCheck => ({
      claim: `${name}: ${words}`,
      figure: `${name} ${metric}`,
      unit,
      published: values[column],
      tolerance,
      against: name === 'EASY' ? undefined : `EASY ${metric}`,
    })),
  );
  return {
    title: `How well reservations are kept on ${SHORT_NAMES[log]} (Tables 5 and 6)`,
    method: `Each job that waits and is not backfilled is compared with its first reservation. For these tables EASY++ predicts from the user’s last two jobs only while they have the same estimate. ${describeSetup(log)}`,
    log,
    checks,
    run(context) {
      const workload = context.workload(settingsOn(log));
      const figures: Record<string, number> = {};
      const results = rows.map(({ spec }) => context.run(spec, workload));
      for (const [row, { name }] of rows.entries()) {
        const promises = promisesOf(results[row]);
        for (const { metric } of PROMISES) figures[`${name} ${metric}`] = promises[metric];
      }
      const { gap, delay } = promisesByStaleEnds(results[0].outcomes);
      const control = { 'EASY gap': gap, 'EASY delay': delay };
      const causes = causesByControl(
        checks,
        { figures, control },
        {
          cause: 'reservations in the past',
          evidence:
            'We expect a job that has outlived its estimate to end now. If it keeps its old expected end, a reservation can lie in the past. ' +
            `Measured from such reservations, EASY’s mean gap is ${withUnit(gap, 'min')}, and its late jobs are ${withUnit(delay, 'min')} late.`,
        },
      );
      const charts = [
        besidePaper(
          checks,
          figures,
          'gap',
          'How far a start is from its reservation',
          'Mean gap, min',
        ),
        besidePaper(checks, figures, 'late', 'Jobs that start later than promised', 'Late jobs, %'),
      ];
      return { figures, charts, causes };
    },
  };
}

const STEPS = {
  EASY: 'easy',
  Doubled: 'x2',
  Exact: 'perfect',
  'Exact, doubled': 'x2-perfect',
  Uncorrected: 'easy-uncorrected',
  'EASY+': 'easy-plus',
  'EASY++': 'easy-plus-plus',
};

function whyCorrect(log: LogName | null): Trial {
  return {
    title: `Predictions need correcting, on ${log ? SHORT_NAMES[log] : 'generated jobs'} (Figures 3 and 5)`,
    method: `EASY plans by the users’ estimates, by true runtimes, by twice either, or by predictions. EASY+ corrects a prediction that runs out, and EASY++ also backfills shortest first. ${describeSetup(log)}`,
    log,
    standsInFor: log ? undefined : 'the paper’s four logs',
    checks: [
      positive('Doubling the users’ estimates cuts the mean wait', 'doubled'),
      { claim: 'So does doubling exact ones', figure: 'doubled exact', unit: '%', above: 0 },
      {
        claim: 'Predictions that are never corrected do harm: their mean wait ÷ EASY’s',
        figure: 'uncorrected',
        unit: '×',
        above: 1,
      },
      { claim: 'Corrected, they cut EASY’s mean wait', figure: 'corrected', unit: '%', above: 0 },
      {
        claim: 'Backfilling shortest first cuts it further',
        figure: 'sorted',
        unit: '%',
        above: 0,
      },
    ],
    run(context) {
      const workload = context.workload(
        settingsOn(log),
        log ? context.trace : generateTrace(GENERATED),
      );
      const points = Object.entries(STEPS).map(([x, spec]) => ({
        series: 'Mean wait',
        x,
        y: context.run(spec, workload).metrics(METRIC_OPTIONS).meanWait / 60,
      }));
      const wait = (step: keyof typeof STEPS) => points.find(({ x }) => x === step)!.y;
      const figures = {
        doubled: cut(wait('EASY'), wait('Doubled')),
        'doubled exact': cut(wait('Exact'), wait('Exact, doubled')),
        uncorrected: wait('Uncorrected') / wait('EASY'),
        corrected: cut(wait('EASY'), wait('EASY+')),
        sorted: cut(wait('EASY+'), wait('EASY++')),
      };
      const title = 'Mean wait by what the scheduler plans with';
      return {
        figures,
        charts: [barChart(title, 'Scheduler', 'Mean wait, min', points)],
      };
    },
  };
}

export const tsafrirPredictions: Experiment = {
  gist: 'Plan by what a user’s last two jobs did, and correct the guess when it runs out.',
  summary:
    'Waits and slowdowns reproduce closely on KTH, SDSC-SP2 and CTC, and predictions do harm until they are corrected, as the paper says. Our EASY+ gains more than the paper’s, which behaves as if it used the stricter predictor of Section 5. How late a job is when it misses its reservation reproduces only in part, and our waits on SDSC-BLUE, a long trial, are well above the paper’s.',
  idea: [
    'A user’s estimate does two jobs: it tells the scheduler what to plan for, and it is the time at which the job is killed. Fear of the second makes it a poor guide for the first. So keep it as the limit, and plan by a prediction: the mean runtime of that user’s last two jobs.',
    'Alone, this backfires. A job that outlives its prediction seems about to end at any moment, so the first job’s reservation is stuck at “now” and almost nothing can backfill. The cure is to lengthen a prediction as soon as it proves too short.',
    'With believable lengths, it also pays to try the shortest jobs first when backfilling. The three changes together are EASY++. The oldest job still holds the reservation, though it now starts late a little more often.',
  ],
  trials: [
    whyCorrect(null),
    whyCorrect(KTH),
    performance(KTH, [114.2, 114.4, 102, 108.3, 94, 91], [89.9, 89.9, 73, 79.2, 57, 50]),
    performance(SDSC, [363, 362.8, 362, 340.7, 326, 278], [99, 94.1, 89, 87.5, 72, 58]),
    performance(CTC, [21.3, 21.1, 19, 18.3, 14, 19], [4.6, 4.5, 4, 3.8, 3, 3]),
    {
      ...performance(BLUE, [77.1, 76.9, 68, 69, 53, 57], [21.7, 21.3, 16, 17.5, 11, 10]),
      long: true,
    },
    predictability(KTH, [15, 38, 0.1, 58], [14, 35, 1.7, 44]),
    predictability(SDSC, [17, 171, 1.5, 513], [15, 91, 3.9, 87]),
    { ...predictability(CTC, [7, 51, 0.7, 72], [6, 27, 1.3, 33]), long: true },
  ],
};
