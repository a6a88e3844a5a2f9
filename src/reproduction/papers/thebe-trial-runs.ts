import { max, mean, range } from 'd3-array';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { formatCount } from '../../base/format';
import { toMs, toSeconds, type JobIndex, type Seconds } from '../../base/units';
import { generateTrace } from '../../workload/generators/synthetic';
import type { Workload } from '../../workload/workload';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, seeds, type ExperimentContext } from '../framework/context';
import type {
  Cause,
  Chart,
  ChartPoint,
  Check,
  Experiment,
  NumberCheck,
  Trial,
} from '../framework/experiment';
import { CTC, KTH_UNCLEANED, LANL, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter, noiseOver } from '../framework/noise';

const TRIAL_LENGTH: Seconds = 90;
const LENGTHS: Seconds[] = [0, 30, 60, 90, 180, 400];
const GENERATED_JOBS = 5000;
const WAITS = `A wait lasts until the start of the run that finishes, and a short job is one that fits in its trial of ${TRIAL_LENGTH} s.`;
const LANL_JOBS =
  'A third of the jobs outlive their estimates, and the paper does not say how it plans for them. We raise those estimates, which is nearer its figures for EASY.';

const BASES = [
  ['fcfs', 'FCFS'],
  ['easy', 'EASY'],
] as const;
type Base = (typeof BASES)[number][0];

const MEASURES = {
  mean: 'mean wait',
  longest: 'longest wait',
  short: 'short jobs’ mean wait',
  failed: 'failed jobs’ mean wait',
};
type Measure = keyof typeof MEASURES;
const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

/** Figures 4, 6 and 8: seconds without trials, and with them. */
type Table = Record<Base, Record<Measure, [number, number]>>;

const keyOf = (base: Base, measure: Measure, trials: boolean) =>
  `${base} ${measure}${trials ? ' with trials' : ''}`;

export function waitsOf(outcomes: Outcomes): Record<Measure, Seconds> {
  const { count, runtime, failed } = outcomes.workload;
  const jobs = range(count);
  const wait = (job: JobIndex) => toSeconds(outcomes.waitOf(job));
  const meanWhere = (test: (job: JobIndex) => boolean) => mean(jobs.filter(test), wait) ?? NaN;
  return {
    mean: mean(jobs, wait)!,
    longest: max(jobs, wait)!,
    short: meanWhere((job) => runtime[job] <= toMs(TRIAL_LENGTH)),
    failed: meanWhere((job) => failed[job] === 1),
  };
}

const TRENDS: Check[] = [
  positive('Trials help under EASY: the cut in mean wait', 'easy'),
  {
    claim: 'They help FCFS more: its cut less EASY’s',
    figure: 'fcfsLead',
    unit: '%',
    above: 0,
  },
  {
    claim: 'Short jobs gain most: their cut less that of all jobs, under EASY',
    figure: 'shortLead',
    unit: '%',
    above: 0,
  },
  {
    claim: 'The longest wait hardly grows: its largest rise',
    figure: 'rise',
    unit: '%',
    below: 4,
  },
];

function measureAll(context: ExperimentContext, workload: Workload): Record<string, number> {
  const figures: Record<string, number> = {};
  for (const [base] of BASES) {
    for (const trials of [false, true]) {
      const spec = trials ? `trial-runs-${base}:trial-length=${TRIAL_LENGTH}` : base;
      const waits = waitsOf(context.run(spec, workload).outcomes);
      for (const measure of MEASURE_NAMES) figures[keyOf(base, measure, trials)] = waits[measure];
    }
  }
  const gain = (base: Base, measure: Measure) =>
    cut(figures[keyOf(base, measure, false)], figures[keyOf(base, measure, true)]);
  return {
    ...figures,
    easy: gain('easy', 'mean'),
    fcfsLead: gain('fcfs', 'mean') - gain('easy', 'mean'),
    shortLead: gain('easy', 'short') - gain('easy', 'mean'),
    rise: max(BASES, ([base]) => -gain(base, 'longest'))!,
  };
}

/** A chart for each base, since FCFS's waits would dwarf EASY's. */
function chartsOf(figures: Record<string, number>, table?: Table): Chart[] {
  const groups: [Measure, string][] = [
    ['mean', 'All'],
    ['short', 'Short'],
  ];
  // Generated jobs have no status.
  if (table) groups.push(['failed', 'Failed']);
  return BASES.map(([base, name]) => {
    const points: ChartPoint[] = [];
    for (const [measure, x] of groups) {
      for (const trials of [false, true]) {
        const series = trials ? 'With trials' : name;
        points.push({ series, x, y: figures[keyOf(base, measure, trials)] });
        if (table) points.push({ series, x, y: table[base][measure][+trials], published: true });
      }
    }
    const title = `Mean waits under ${name}, without trials and with them`;
    return barChart(title, 'Jobs', 'Mean wait, s', points);
  });
}

/** Traces do not keep the processors that a job was given, so the control run is in this file's test. */
function sizesOnLanl({ figure, published }: NumberCheck, figures: Record<string, number>): Cause {
  return {
    figures: [figure],
    cause: 'the jobs’ sizes',
    evidence:
      'In this log 1,212 jobs were given more processors than they asked for, nearly all twice as many. We size a job by its request, as the paper says that it does. ' +
      'Sized by what they were given, FCFS and EASY without trials come within 2% of every figure of the paper.',
    holds: figures[figure] < published,
  };
}

function wholeLog(log: LogName, table: Table, processors: number | null = null): Trial {
  const sameCopy = log === KTH_UNCLEANED;
  const overrun = log === LANL ? 'raise' : 'allow';
  const numbers = BASES.flatMap(([base, name]) =>
    MEASURE_NAMES.flatMap((measure) =>
      [false, true].map((trials): NumberCheck => ({
        claim: `${name}${trials ? ' with trials' : ''}: ${MEASURES[measure]}`,
        figure: keyOf(base, measure, trials),
        unit: 's',
        published: table[base][measure][+trials],
        tolerance: { share: sameCopy && measure === 'mean' ? 0.02 : 0.1 },
        against: trials ? keyOf(base, measure, false) : undefined,
      })),
    ),
  );
  return {
    title: `Trials of ${TRIAL_LENGTH} s on ${SHORT_NAMES[log]} (Figures 4, 6 and 8)`,
    method:
      `The whole log${processors ? `, on ${processors} processors` : ''}. ${WAITS} ` +
      (log === LANL ? LANL_JOBS : 'Jobs are left to run past their estimates.') +
      (sameCopy ? '' : ' The paper had an older version of the log.'),
    log,
    checks: [...numbers, ...TRENDS],
    run(context) {
      const figures = measureAll(context, context.workload({ overrun, processors }));
      const charts = chartsOf(figures, table);
      if (log !== LANL) return { figures, charts };
      return {
        figures,
        charts,
        causes: numbers
          .filter(({ against }) => !against)
          .map((check) => sizesOnLanl(check, figures)),
        noise: noiseByJitter(
          (shaken) => measureAll(context, context.workload({ overrun, ...shaken })),
          3,
        ),
      };
    },
  };
}

const generated: Trial = {
  title: `Trials of ${TRIAL_LENGTH} s on generated jobs`,
  method: `${formatCount(GENERATED_JOBS)} jobs on 128 processors, some of which end almost at once. ${WAITS}`,
  log: null,
  standsInFor: 'the paper’s logs',
  checks: TRENDS,
  run(context) {
    const repeats = seeds(5).map((seed) => {
      const trace = generateTrace({ jobs: GENERATED_JOBS, processors: 128, seed });
      return measureAll(context, context.workload({ overrun: 'allow' }, trace));
    });
    const [figures] = repeats;
    return { figures, charts: chartsOf(figures), noise: noiseOver(repeats, 'over 5 seeds') };
  },
};

const byLength: Trial = {
  title: 'The length of a trial, on KTH (Figures 12 and 13)',
  method: `Trials of up to ${max(LENGTHS)} s, where 0 is none. Jobs are left to run past their estimates.`,
  log: KTH_UNCLEANED,
  checks: BASES.map(([base, name]) =>
    positive(
      `Under ${name}, longer trials shorten the mean wait: the cut from ${LENGTHS[1]} s to ${max(LENGTHS)} s`,
      base,
    ),
  ),
  run(context) {
    const workload = context.workload({ overrun: 'allow' });
    const figures: Record<string, number> = {};
    const points = BASES.flatMap(([base, series]) => {
      const waits = LENGTHS.map(
        (length) =>
          context.run(`trial-runs-${base}:trial-length=${length}`, workload).metrics().meanWait,
      );
      figures[base] = cut(waits[1], waits.at(-1)!);
      return waits.map((y, i) => ({ series, x: LENGTHS[i], y }));
    });
    const title = 'Mean wait at each length of trial';
    return {
      figures,
      charts: [{ title, kind: 'lines', x: 'Trial, s', y: 'Mean wait, s', logY: true, points }],
    };
  },
};

export const thebeTrialRuns: Experiment = {
  gist: 'Try every job for 90 seconds, so that nobody queues for hours only to crash.',
  summary:
    'On KTH and CTC every published wait reproduces, several of them to the second. On LANL-CM5 the trends hold but our waits are shorter, since the paper’s figures fit the processors that jobs were given and not those that they asked for. The longest wait under EASY can grow by more than the paper’s 4%.',
  idea: [
    'Many jobs end within moments of starting, often because of a typo or a missing file. The scheduler cannot tell which, since they ask for hours like any other. Their owners wait in the queue just to learn of the mistake.',
    'So give each job a short trial as soon as there is room, ahead of the queue. If it ends in that time, it is done. If not, it runs on until its processors are needed, and is then killed. It has kept its place in the queue, and starts again when its turn comes.',
    'Some work is thrown away, but short jobs get through far sooner, and the longest wait barely changes. Plain FCFS gains most, since for it trials are a kind of backfilling.',
  ],
  trials: [
    generated,
    wholeLog(KTH_UNCLEANED, {
      fcfs: {
        mean: [389_892, 42_893],
        longest: [1_018_341, 535_982],
        short: [385_907, 1447],
        failed: [372_511, 53_781],
      },
      easy: {
        mean: [6856, 5607],
        longest: [262_194, 264_395],
        short: [4810, 1877],
        failed: [6746, 6066],
      },
    }),
    wholeLog(
      CTC,
      {
        fcfs: {
          mean: [17_404, 9075],
          longest: [151_596, 149_117],
          short: [16_699, 168],
          failed: [16_934, 10_115],
        },
        easy: {
          mean: [3325, 2932],
          longest: [148_392, 152_919],
          short: [1281, 319],
          failed: [3805, 3426],
        },
      },
      430,
    ),
    wholeLog(LANL, {
      fcfs: {
        mean: [79_474, 35_659],
        longest: [470_233, 422_697],
        short: [88_619, 774],
        failed: [78_565, 52_569],
      },
      easy: {
        mean: [8242, 7489],
        longest: [180_064, 180_884],
        short: [5334, 925],
        failed: [9997, 10_959],
      },
    }),
    byLength,
  ],
};
