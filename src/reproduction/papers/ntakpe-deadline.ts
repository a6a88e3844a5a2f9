import { max, min, pairs } from 'd3-array';
import { formatCount } from '../../base/format';
import { generateTrace } from '../../workload/generators/synthetic';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, seeds } from '../framework/context';
import type { Cause, Check, Experiment, Figures, Trial } from '../framework/experiment';
import { BLUE, HPC2N, KTH, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseOver } from '../framework/noise';
import { percent } from '../framework/units';
import { measurer, POLICIES, type Measured, type Policy, type Waits } from './ntakpe-deadline-runs';

/** Per cent of the jobs that are given a deadline. */
const SHARES = [20, 40, 60, 80];
/** The paper's bound, in per cent, on the jobs that use most of the time allowed. */
const FEW = 1;
const GENERATED_JOBS = 10_000;

const METHOD =
  'Jobs drawn at random, with one seed, are due in a day or in ten times their estimate, whichever is longer. The rest are regular. ' +
  'All three policies are measured on the same regular jobs, without those that wait under none of them.';
const WITHOUT_INTERACTIVE =
  ' Interactive jobs are left out, as in the paper. We keep 276 cancelled jobs beside its 157,604.';
const methodOn = (log: LogName | null) => `${METHOD}${log === BLUE ? WITHOUT_INTERACTIVE : ''}`;

/** The paper draws its deadlines once. Our figures are of the first draw, and the others show the noise. */
const noiseOfDraws = (draws: Figures[]) =>
  noiseOver(draws, `over ${draws.length} draws of the jobs that have deadlines`);

const pointsOf = (x: number | string, waits: Waits) =>
  (Object.keys(POLICIES) as Policy[]).map((key) => ({ series: POLICIES[key], x, y: waits[key] }));

const POOLED = 'the paper pools its runs';

const pooledUsage = ({ share, close }: Measured): Cause => ({
  figures: ['close'],
  cause: POOLED,
  evidence: `Its figure for jobs that use most of their time is not split by log or share, and usage is highest at a share of 20%. At ${share}%, ours is ${percent(close)}.`,
  holds: close < FEW,
});

const pooledStarts = ({ atOnce, atOnceIfConservative }: Measured): Cause => ({
  figures: ['atOnce'],
  cause: POOLED,
  evidence:
    'Its “almost half” is over all its simulations together, and we lack two of its logs. The share belongs to the log more than to the policy: ' +
    `under conservative backfilling, ${percent(atOnceIfConservative)} of the same jobs start on arrival.`,
  holds: Math.abs(atOnce - atOnceIfConservative) < 5,
});

function oneInFive(log: LogName, checks: Check[]): Trial {
  return {
    title: `A deadline for one job in five, on ${SHORT_NAMES[log]} (Figures 2, 4, 6 and 7)`,
    method: methodOn(log),
    log,
    checks: [
      ...checks,
      positive('Regular jobs wait less than under conservative, by', 'overConservative'),
      {
        claim: 'Almost half of the jobs with a deadline start on arrival',
        figure: 'atOnce',
        unit: '%',
        above: 40,
        below: 50,
      },
      {
        claim: 'Few of them use more than 80% of the time allowed',
        figure: 'close',
        unit: '%',
        below: FEW,
      },
      { claim: 'Very few miss their deadline', figure: 'missed', unit: '%', below: 1 },
    ],
    run(context) {
      const measure = measurer(context, context.trace);
      const measured = measure(20, 1);
      const { regular, all, usage, atOnce, close, missed } = measured;
      const overEasy = cut(regular.easy, regular.deadline);
      const overConservative = cut(regular.conservative, regular.deadline);
      const points = [...pointsOf('Regular', regular), ...pointsOf('All', all)];
      const title = 'Mean waits when one job in five can give way';
      return {
        figures: { overEasy, overConservative, usage, atOnce, close, missed },
        charts: [barChart(title, 'Jobs', 'Mean wait, min', points)],
        causes: [pooledStarts(measured), ...(close < FEW ? [] : [pooledUsage(measure(80, 1))])],
      };
    },
  };
}

/** How far the regular jobs' wait strays from the line between its ends, in per cent of the first. */
function bend(rows: Measured[]): number {
  const waits = rows.map(({ regular }) => regular.deadline);
  const step = (waits.at(-1)! - waits[0]) / (waits.length - 1);
  return (100 * max(waits, (wait, i) => Math.abs(wait - (waits[0] + i * step)))!) / waits[0];
}

function trendsOf(rows: Measured[]): Figures {
  return {
    regular: min(rows.slice(1), ({ regular: { conservative, easy, deadline } }) =>
      cut(Math.min(conservative, easy), deadline),
    )!,
    fall: min(pairs(rows), ([a, b]) => cut(a.regular.deadline, b.regular.deadline))!,
    bend: bend(rows),
    all: min(rows, ({ all }) => cut(all.conservative, all.deadline))!,
    usage: cut(rows[0].usage, rows.at(-1)!.usage),
  };
}

function byShare(log: LogName | null, standsInFor?: string): Trial {
  return {
    title: `More and more deadlines, on ${log ? SHORT_NAMES[log] : 'generated jobs'} (Figures 2, 4 and 7)`,
    method: `${log ? '' : `${formatCount(GENERATED_JOBS)} jobs on 128 processors. `}${methodOn(log)} Unlike the paper’s, each set of jobs with deadlines holds the smaller ones.`,
    log,
    standsInFor,
    checks: [
      positive(
        'From a share of 40%, regular jobs do better than under both rivals: the least cut',
        'regular',
      ),
      {
        claim: 'Their wait falls with each step in the share: the least fall',
        figure: 'fall',
        unit: '%',
        above: 0,
      },
      {
        claim: 'It falls about evenly: its largest gap from a straight line ÷ the wait at 20%',
        figure: 'bend',
        unit: '%',
        below: 10,
      },
      {
        claim: 'The mean wait of all jobs is below conservative’s: the least cut',
        figure: 'all',
        unit: '%',
        above: 0,
      },
      {
        claim: 'With more deadlines, less of each is used: the fall from 20% to 80%',
        figure: 'usage',
        unit: '%',
        above: 0,
      },
    ],
    run(context) {
      const trace = log
        ? context.trace
        : generateTrace({ jobs: GENERATED_JOBS, processors: 128, seed: 1 });
      const measure = measurer(context, trace);
      const draws = seeds(log ? 1 : 5).map((seed) => SHARES.map((share) => measure(share, seed)));
      const [rows] = draws;
      const axes = { kind: 'lines', x: 'Jobs with a deadline, %', y: 'Mean wait, min' } as const;
      const waits = (jobs: 'regular' | 'all') =>
        rows.flatMap((row) => pointsOf(row.share, row[jobs]));
      return {
        figures: trendsOf(rows),
        noise: log ? undefined : noiseOfDraws(draws.map(trendsOf)),
        charts: [
          {
            ...axes,
            title: 'The wait of regular jobs, as more give way',
            points: waits('regular'),
          },
          { ...axes, title: 'The wait of all jobs', points: waits('all') },
        ],
      };
    },
  };
}

export const ntakpeDeadline: Experiment = {
  gist: 'Let jobs that are in no hurry say so, and give way to the rest.',
  summary:
    'Regular jobs wait less under deadline backfilling than under both rivals, the more so as more jobs have deadlines, and hardly any deadline is missed. ' +
    'The share of the time allowed that jobs use is close to the paper’s. ' +
    'We do not see the one case in which the paper has EASY ahead.',
  idea: [
    'A scheduler treats every job as urgent, but many are not. If you submit on Friday evening, you only need the result by Monday. So let such a job name a deadline.',
    'The policy is conservative backfilling with two kinds of booking. A regular job’s is firm. A patient job’s is pencilled in, and is pushed back when a regular job arrives. Once another push would make it late, it turns firm too.',
    'Regular jobs wait less, and patient ones drift into nights and weekends, when there is room. Most of them still end long before they are due.',
  ],
  trials: [
    byShare(null, 'the paper’s four logs'),
    oneInFive(HPC2N, [
      {
        claim: 'Regular jobs wait less than under EASY, by',
        figure: 'overEasy',
        unit: '%',
        published: 25,
        tolerance: { amount: 5 },
        against: 0,
      },
      {
        claim: 'Jobs that wait use little of the time allowed: the mean',
        figure: 'usage',
        unit: '%',
        below: 17.3,
      },
    ]),
    oneInFive(BLUE, [
      {
        claim: 'On this log, EASY is a little better for regular jobs: the cut against it',
        figure: 'overEasy',
        unit: '%',
        above: -10,
        below: 0,
      },
      {
        claim: 'Jobs that wait use little of the time allowed: the mean',
        figure: 'usage',
        unit: '%',
        published: 17.3,
        tolerance: { amount: 5 },
      },
    ]),
    byShare(KTH, 'the paper’s SDSC-DS and ANL-Intrepid logs'),
    { ...byShare(HPC2N), long: true },
    { ...byShare(BLUE), long: true },
  ],
};
