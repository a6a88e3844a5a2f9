import { min, range, sum } from 'd3-array';
import { traceFromRows } from '../../workload/trace/job-rows';
import { barChart, lineChart } from '../framework/charts';
import { aboveOne, positive } from '../framework/checks';
import { cut } from '../framework/context';
import type { Cause, Chart, Experiment, NumberCheck, Trial } from '../framework/experiment';
import { noiseByJitter } from '../framework/noise';
import { withUnit } from '../framework/units';
import { load, realistic } from './kettimuthu-selective-preemption-realism';
import {
  byLength,
  FIRST_JOBS,
  LENGTHS,
  ON_CTC,
  runOn,
  WIDTHS,
  type Kind,
  type Measured,
} from './kettimuthu-selective-preemption-runs';

const EXACT = { estimates: 'exact' } as const;

const twoJobs: Trial = {
  title: 'Two equal jobs that take turns (Section 3.1)',
  method:
    'Two jobs of an hour arrive together, and each needs the whole machine. The scheduler checks every second. ' +
    'The thesis derives that a suspension factor of the (n + 1)th root of 2 allows n suspensions at most.',
  log: null,
  checks: ['2', '√2'].map((factor, published) => ({
    claim: `Suspensions with a factor of ${factor}`,
    figure: `at most ${published}`,
    unit: '',
    published,
    tolerance: { amount: 0 },
  })),
  run(context) {
    const ids = [1, 2];
    const rows = ids.map((id) => ({
      id,
      user: id,
      submit: 0,
      size: 1,
      runtime: 3600,
      estimate: 3600,
    }));
    const workload = context.workload({}, traceFromRows('Two equal jobs', 1, rows));
    const counts = range(6).map((most) => {
      const factor = 2 ** (1 / (most + 1));
      const { outcomes } = context.run(`selective-suspension:sf=${factor},period=1`, workload);
      const suspensions = sum(range(workload.count), (job) => outcomes.segmentsOf(job).length - 1);
      return { most, factor, suspensions };
    });
    const series = 'Suspensions';
    const points = counts.flatMap(({ most, factor: x, suspensions }) => [
      { series, x, y: suspensions },
      { series, x, y: most, published: true },
    ]);
    const title = 'The lower the factor, the more often the two swap';
    return {
      figures: Object.fromEntries(
        counts.map(({ most, suspensions }) => [`at most ${most}`, suspensions]),
      ),
      charts: [lineChart(title, 'Suspension factor', series, points)],
    };
  },
};

/** Table 2.3: the mean slowdown with no suspension, by length and then width. */
const TABLE = [
  [2.6, 4.76, 13.01, 34.07],
  [1.26, 1.76, 3.04, 7.14],
  [1.13, 1.43, 1.88, 1.63],
  [1.03, 1.05, 1.09, 1.15],
];
const CATEGORIES = LENGTHS.flatMap((length, row) =>
  WIDTHS.map((width, column) => ({
    length,
    width,
    name: `${length}, ${width}`,
    published: TABLE[row][column],
  })),
);

const baseline: Trial = {
  title: 'Who suffers under EASY (Table 2.3)',
  method: `${FIRST_JOBS} Estimates are exact. Lengths are split at 10 min, 1 h and 8 h, and widths at 1, 8 and 32 processors. We backfill in order of arrival. The thesis does not name its order.`,
  ...ON_CTC,
  checks: [
    {
      claim: 'Utilisation',
      figure: 'utilisation',
      unit: '%',
      published: 51,
      tolerance: { amount: 5 },
    },
    ...CATEGORIES.map(({ name, published }): NumberCheck => ({
      claim: `${name} jobs: mean slowdown`,
      figure: name,
      unit: '',
      published,
      tolerance: { share: 0.1 },
    })),
    aboveOne('Very short, very wide jobs suffer most: their slowdown ÷ the next worst', 'worst'),
  ],
  run(context) {
    const run = runOn(context, 'no-suspension', EXACT);
    const slowdowns = Object.fromEntries(CATEGORIES.map((kind) => [kind.name, run.slowdown(kind)]));
    const { 'Very short, very wide': worst, ...others } = slowdowns;
    const points = CATEGORIES.flatMap(({ length: x, width: series, name, published }) => [
      { series, x, y: slowdowns[name] },
      { series, x, y: published, published: true },
    ]);
    const shortestFirst = runOn(context, 'easy:backfill-order=sjf', EXACT);
    const causes = CATEGORIES.map(({ name, published, ...kind }): Cause => {
      const control = shortestFirst.slowdown(kind);
      return {
        figures: [name],
        cause: 'the order of backfilling',
        evidence: `${name} jobs have ${withUnit(control, '')} if the shortest are backfilled first, against the thesis’s ${published}.`,
        holds: Math.abs(control - published) < Math.abs(slowdowns[name] - published) / 2,
      };
    });
    const title = 'Short, wide jobs are slowed the most';
    return {
      figures: {
        ...slowdowns,
        utilisation: run.utilisation,
        worst: worst / Math.max(...Object.values(others)),
      },
      charts: [barChart(title, 'Jobs', 'Mean slowdown', points)],
      causes,
    };
  },
};

const SHORT_AND_WIDE: Kind = { length: 'Very short', width: 'very wide' };
/** Section 3.4: those jobs' mean turnaround, in seconds. */
const TURNAROUND = { easy: 4000, suspension: 600 };
const LONG_AND_WIDE: Kind = { length: 'Very long', width: 'very wide' };

const suspension: Trial = {
  title: 'Suspending jobs (Figures 3.1 to 3.5)',
  method: `${FIRST_JOBS} Estimates are exact, suspending takes no time, and the factor is 2 unless stated. Very short jobs run for up to 10 min, very long ones for over 8 h, and very wide ones on over 32 processors. We take a little to mean under 10%.`,
  ...ON_CTC,
  checks: [
    {
      claim: 'Very short, very wide jobs: their slowdown with suspension',
      figure: 'slowdown',
      unit: '',
      below: 3,
    },
    ...[
      {
        claim: 'Their turnaround under EASY',
        figure: 'easy',
        published: TURNAROUND.easy,
        against: 'suspension',
      },
      {
        claim: 'Their turnaround with suspension',
        figure: 'suspension',
        published: TURNAROUND.suspension,
        against: 'easy',
      },
    ].map((check): NumberCheck => ({ ...check, unit: 's', tolerance: { share: 0.1 } })),
    {
      claim: 'Very long jobs pay a little for it: the rise in their slowdown over EASY’s',
      figure: 'long pay',
      unit: '%',
      above: 0,
      below: 10,
    },
    positive(
      'A factor of 1.5, not 5, helps very short jobs: the cut in their slowdown',
      'eager short',
    ),
    positive('It hurts very long jobs: the rise in their slowdown', 'eager long'),
    positive(
      'Immediate service is better still for very short jobs: its cut in slowdown',
      'immediate short',
    ),
    positive(
      'It is worse for the other three lengths: the least rise in slowdown',
      'immediate others',
    ),
    positive(
      'The tunable scheme spares very long, very wide jobs: its cut in their worst slowdown',
      'tunable',
    ),
  ],
  run(context) {
    const [easy, eager, usual, reluctant, tunable, immediate] = [
      'no-suspension',
      'selective-suspension:sf=1.5',
      'selective-suspension',
      'selective-suspension:sf=5',
      'tunable-selective-suspension',
      'immediate-service',
    ].map((spec) => runOn(context, spec, EXACT));
    const cutFor = (length: Kind['length'], before: Measured, after: Measured) =>
      cut(before.slowdown({ length }), after.slowdown({ length }));
    const figures = {
      slowdown: usual.slowdown(SHORT_AND_WIDE),
      easy: easy.turnaround(SHORT_AND_WIDE),
      suspension: usual.turnaround(SHORT_AND_WIDE),
      'long pay': -cutFor('Very long', easy, usual),
      'eager short': cutFor('Very short', reluctant, eager),
      'eager long': -cutFor('Very long', reluctant, eager),
      'immediate short': cutFor('Very short', usual, immediate),
      'immediate others': min(LENGTHS.slice(1), (length) => -cutFor(length, usual, immediate))!,
      tunable: cut(usual.worstSlowdown(LONG_AND_WIDE), tunable.worstSlowdown(LONG_AND_WIDE)),
    };
    const runs = {
      EASY: easy,
      'Factor 5': reluctant,
      'Factor 2': usual,
      'Factor 1.5': eager,
      Tunable: tunable,
      'Immediate service': immediate,
    };
    const series = 'Turnaround';
    const turnarounds: Chart = barChart(
      'Very short, very wide jobs end far sooner',
      'Policy',
      'Mean turnaround, s',
      [
        { series, x: 'EASY', y: figures.easy },
        { series, x: 'EASY', y: TURNAROUND.easy, published: true },
        { series, x: 'Suspension', y: figures.suspension },
        { series, x: 'Suspension', y: TURNAROUND.suspension, published: true },
      ],
    );
    return {
      figures,
      charts: [byLength('Short jobs gain, and very long ones pay', runs), turnarounds],
      causes: [
        {
          figures: ['tunable'],
          cause: 'one job that is never suspended',
          evidence: `The worst slowdown of a very long, very wide job, ${withUnit(usual.worstSlowdown(LONG_AND_WIDE), '')}, comes wholly from its wait to start. The tunable scheme only spares jobs that are running.`,
          holds: usual.suspensionsOfWorst(LONG_AND_WIDE) === 0,
        },
      ],
      noise: noiseByJitter((shaken) => {
        const [low, high] = [1.5, 5].map((sf) =>
          runOn(context, `selective-suspension:sf=${sf}`, { ...EXACT, ...shaken }),
        );
        return {
          'eager short': cutFor('Very short', high, low),
          'eager long': -cutFor('Very long', high, low),
        };
      }, 3),
    };
  },
};

export const kettimuthuSelectivePreemption: Experiment = {
  gist: 'Pause a long job for a short one that has waited far longer for its length.',
  summary:
    'The thesis’s main result reproduces: suspension all but removes the wait of short, wide jobs, and very long jobs pay little for it. ' +
    'Its table of slowdowns under EASY does too, apart from very short jobs, which come close only if the shortest are backfilled first. ' +
    'We see no gain from the tunable scheme for the worst-served long job.',
  idea: [
    'Backfilling does little for a job that is short but wide: no hole is wide enough, so it may wait an hour to run for a minute. A long job would hardly notice being paused for that minute.',
    'Selective suspension ranks jobs by expansion factor: the wait plus the estimate, divided by the estimate. It rises fastest for short jobs. A waiting job may suspend running ones once its factor is, say, twice theirs, and they later resume on the same processors. Since every waiting job’s factor keeps rising, there are no reservations.',
    'A tunable version spares a job that has already been slowed more than others of its kind. The rival, immediate service, gives every newcomer ten minutes at once, whoever must stop for it.',
  ],
  trials: [twoJobs, baseline, suspension, realistic, load],
};
