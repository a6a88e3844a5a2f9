import { max, mean, range } from 'd3-array';
import type { Metrics } from '../../analysis/metrics/metrics';
import { HOUR, type JobIndex } from '../../base/units';
import { generateTrace } from '../../workload/generators/synthetic';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Trace } from '../../workload/trace/trace';
import { barChart } from '../framework/charts';
import { aboveOne, positive } from '../framework/checks';
import { cut, type Result } from '../framework/context';
import { causesByControl } from '../framework/controls';
import type { Chart, Experiment, Figures, Trial } from '../framework/experiment';
import { KTH } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';
import { withUnit } from '../framework/units';

const ORIGIN = 'ten months of NCSA’s Origin 2000';
const GENERATED = { jobs: 15_000, processors: 128, seed: 1 };
const HEAVY = { loadFactor: 1.25 };
const SETUP = `Jobs arrive ${HEAVY.loadFactor} times as fast, for a load near 0.87, as in the paper’s busier months. The paper also schedules memory.`;

const OLDEST_FIRST = 'fifo-backfill:reservations=2';
const SHORT_FAVOURED = 'sqrt-lxf-wait-backfill';

type Waits = Pick<Metrics, 'meanWait' | 'p95Wait' | 'maxWait'>;

/** The three waits differ by orders of magnitude, so the longest has a chart of its own. */
function waitCharts(runs: [string, Waits][], x: string, by: string): Chart[] {
  const inHours = (series: string, metric: keyof Waits) =>
    runs.map(([label, waits]) => ({ series, x: label, y: waits[metric] / 3600 }));
  return [
    barChart(`The longest wait, by ${by}`, x, 'Longest wait, h', inHours('Longest', 'maxWait')),
    {
      title: `Other waits, by ${by}`,
      kind: 'bars',
      x,
      y: 'Wait, h',
      points: [...inHours('Mean', 'meanWait'), ...inHours('95th percentile', 'p95Wait')],
    },
  ];
}

function mapValues<Key extends string, From, To>(
  record: Record<Key, From>,
  change: (value: From) => To,
): Record<Key, To> {
  const entries = Object.entries<From>(record).map(([key, value]) => [key, change(value)]);
  return Object.fromEntries(entries) as Record<Key, To>;
}

const againstFcfs = (fcfs: Waits, favoured: Waits) => ({
  mean: cut(fcfs.meanWait, favoured.meanWait),
  p95: cut(fcfs.p95Wait, favoured.p95Wait),
  longest: favoured.maxWait / fcfs.maxWait,
});

const orders: Trial = {
  title: 'Orders that favour short jobs (Figures 2 and 5)',
  method: `SJF is shortest first, with one reservation that a shorter job can take, or that is fixed. LXF&W ranks by (wait + estimate) ÷ estimate, plus a little for each hour waited, and √LXF&W takes that ratio’s root. √LXF&W and FCFS have two reservations. ${SETUP}`,
  log: KTH,
  standsInFor: ORIGIN,
  checks: [
    aboveOne(
      'SJF starves some jobs, even with a fixed reservation: its longest wait ÷ FCFS’s',
      'starves',
    ),
    {
      claim: 'Fixing its reservation cuts that longest wait',
      figure: 'fixed',
      unit: '%',
      above: 0,
    },
    { claim: '√LXF&W cuts FCFS’s mean wait', figure: 'mean', unit: '%', above: 0 },
    { claim: 'It cuts the 95th-percentile wait', figure: 'p95', unit: '%', above: 0 },
    {
      claim: 'Its longest wait is not much worse: as a multiple of FCFS’s',
      figure: 'longest',
      unit: '×',
      below: 1.1,
    },
  ],
  run(context) {
    const workload = context.workload(HEAVY);
    const specs = {
      FCFS: OLDEST_FIRST,
      SJF: 'easy-sjf',
      'SJF, fixed': 'sjf-backfill',
      'LXF&W': 'lxf-wait-backfill',
      '√LXF&W': SHORT_FAVOURED,
    };
    const runs = mapValues(specs, (spec) => context.run(spec, workload).metrics());
    const { FCFS: fcfs, SJF: sjf, 'SJF, fixed': fixed, '√LXF&W': favoured } = runs;
    const figures = {
      starves: fixed.maxWait / fcfs.maxWait,
      fixed: cut(sjf.maxWait, fixed.maxWait),
      ...againstFcfs(fcfs, favoured),
    };
    const compareWith = (settings: Partial<WorkloadSettings>) => {
      const jobs = context.workload(settings);
      const waitsUnder = (spec: string) => context.run(spec, jobs).metrics();
      return againstFcfs(waitsUnder(OLDEST_FIRST), waitsUnder(SHORT_FAVOURED));
    };
    const control = compareWith({ maxSize: 50, arrivals: 'target-load', targetLoad: 0.87 });
    return {
      figures,
      charts: waitCharts(Object.entries(runs), 'Order', 'queue order'),
      causes: causesByControl(
        orders.checks,
        { figures, control },
        {
          cause: 'KTH’s wide jobs',
          evidence:
            'No job of the paper has over 64 of its 960 processors. Without the jobs that take over half of KTH, and at the same load, ' +
            `√LXF&W cuts the mean wait by ${withUnit(control.mean, '%')} and the 95th percentile by ${withUnit(control.p95, '%')}.`,
        },
      ),
      noise: noiseByJitter((shaken) => compareWith({ ...HEAVY, ...shaken })),
    };
  },
};

const RESERVATIONS = [1, 2, 4, 8];
const WEIGHTS = [0, 0.005, 0.01, 0.05, 1];
const WEIGHED = `${SHORT_FAVOURED}:reservations=1,wait-weight`;

const starvation: Trial = {
  title: 'Two cures for starvation (Figures 3 and 4)',
  method: `Jobs are ranked by (wait + estimate) ÷ estimate, with 1 to 8 reservations. Then, with one reservation, by that ratio’s root plus a weight for each hour waited. ${SETUP}`,
  log: KTH,
  standsInFor: ORIGIN,
  checks: [
    {
      claim: 'The better of two and four reservations cuts the longest wait, against one',
      figure: 'few',
      unit: '%',
      published: 30,
      tolerance: { amount: 5 },
      against: 0,
    },
    positive('Eight reservations raise the mean wait, against two', 'many'),
    {
      claim: 'A weight of 0.01 cuts the longest wait, against none',
      figure: 'light',
      unit: '%',
      above: 30,
      below: 50,
    },
    {
      claim: 'A weight of 1 raises the mean wait, against 0.01',
      figure: 'heavy',
      unit: '%',
      above: 0,
    },
  ],
  run(context) {
    const workload = context.workload(HEAVY);
    const varying = (key: string, values: number[]) =>
      new Map(
        values.map((value) => [String(value), context.run(`${key}=${value}`, workload).metrics()]),
      );
    const reserving = varying('lxf-backfill:reservations', RESERVATIONS);
    const weighing = varying(WEIGHED, WEIGHTS);
    const reserved = (count: number) => reserving.get(String(count))!;
    const weighed = (weight: number) => weighing.get(String(weight))!;
    const figures = {
      few: max([2, 4], (count) => cut(reserved(1).maxWait, reserved(count).maxWait))!,
      many: -cut(reserved(2).meanWait, reserved(8).meanWait),
      light: cut(weighed(0).maxWait, weighed(0.01).maxWait),
      heavy: -cut(weighed(0.01).meanWait, weighed(1).meanWait),
    };
    const charts = [
      ...waitCharts([...reserving], 'Reservations', 'number of reservations'),
      ...waitCharts([...weighing], 'Weight of an hour waited', 'weight of waiting'),
    ];
    const noise = noiseByJitter((shaken) => {
      const jobs = context.workload({ ...HEAVY, ...shaken });
      const longest = (weight: number) =>
        context.run(`${WEIGHED}=${weight}`, jobs).metrics().maxWait;
      return { light: cut(longest(0), longest(0.01)) };
    });
    return { figures, charts, noise };
  },
};

const IMPROVED = { estimates: 'improved', estimateFactor: 2 } as const;
const ESTIMATES = {
  'Users’': {},
  '60% good': { ...IMPROVED, improvedShare: 0.6 },
  '80% good': { ...IMPROVED, improvedShare: 0.8 },
  'All good': IMPROVED,
  Exact: { estimates: 'exact' },
  '25% tested': { ...IMPROVED, testShare: 0.25 },
  'All tested': { ...IMPROVED, testShare: 1 },
} satisfies Record<string, Partial<WorkloadSettings>>;
type Estimates = keyof typeof ESTIMATES;

/** Figure 9: how much less jobs with good estimates wait than the rest, among those of up to 50 h. */
function rewardOf({ outcomes }: Result, counts: (job: JobIndex) => boolean = () => true): number {
  const { count, runtime, estimate } = outcomes.workload;
  const jobs = range(count).filter((job) => runtime[job] <= 50 * HOUR && counts(job));
  const [loose, good] = [false, true].map((isGood) =>
    mean(
      jobs.filter((job) => isGood === estimate[job] <= 2 * runtime[job]),
      (job) => outcomes.waitOf(job),
    )!,
  );
  return cut(loose, good);
}

/** The same jobs at the same load, with times stretched until the longest limit is the Origin's 400 h. */
function onOriginsScale(trace: Trace): Trace {
  const factor = (400 * HOUR) / max(trace.estimate)!;
  const stretch = (times: Float64Array) => times.map((time) => Math.round(factor * time));
  const { submit, runtime, estimate } = trace;
  return {
    ...trace,
    submit: stretch(submit),
    runtime: stretch(runtime),
    estimate: stretch(estimate),
  };
}

function costOfTests(untested: Result, tested: Result): Figures {
  const { meanWait, lostWorkShare, utilisation } = tested.metrics();
  return {
    'tested wait': cut(untested.metrics().meanWait, meanWait),
    'extra work': (100 * lostWorkShare) / utilisation,
  };
}

function betterEstimates(log: typeof KTH | null): Trial {
  const trial: Trial = {
    title: `Better estimates on ${log ? 'KTH' : 'generated jobs'} (Figures 6 to 10)`,
    method:
      'A good estimate is at most twice the runtime. A tested job earns one by a short test run first, which counts as waiting. Slowdown has no bound, and one seed picks the jobs. ' +
      `The order is √LXF&W, which favours short jobs, unless FCFS is named. Both have two reservations. ${SETUP}`,
    log,
    standsInFor: ORIGIN,
    checks: [
      {
        claim: 'Under FCFS, exact estimates cut the mean slowdown (the paper’s best month)',
        figure: 'fcfs',
        unit: '%',
        published: 60,
        tolerance: { amount: 5 },
        against: 0,
      },
      positive(
        'They cut it more when short jobs are favoured: the difference of the two cuts',
        'more',
      ),
      { claim: 'They then cut the mean wait too', figure: 'wait', unit: '%', above: 0 },
      {
        claim: 'Good estimates keep most of exact ones’ cut in slowdown',
        figure: 'All good',
        unit: '%',
        above: 50,
      },
      {
        claim: 'So they do if only 80% of the jobs have one',
        figure: '80% good',
        unit: '%',
        above: 50,
      },
      { claim: 'Some is kept if only 60% do', figure: '60% good', unit: '%', above: 0 },
      {
        claim:
          'Among those, jobs of up to 50 h with good estimates wait less than the rest: the cut',
        figure: 'reward',
        unit: '%',
        published: 20,
        tolerance: { amount: 5 },
        against: 0,
      },
      {
        claim: 'Most of the cut in slowdown is kept if 25% need a test run',
        figure: '25% tested',
        unit: '%',
        above: 50,
      },
      {
        claim: 'If all need one, the mean wait is still below that with users’ estimates: the cut',
        figure: 'tested wait',
        unit: '%',
        above: 0,
      },
      {
        claim: 'Those test runs add little work',
        figure: 'extra work',
        unit: '%',
        above: 1,
        below: 3,
      },
    ],
    run(context) {
      const trace = log ? context.trace : generateTrace(GENERATED);
      const run = (spec: string, settings: Partial<WorkloadSettings>, jobs = trace) =>
        context.run(spec, context.workload({ ...HEAVY, ...settings }, jobs));
      const results = mapValues(ESTIMATES, (settings) => run(SHORT_FAVOURED, settings));
      const favoured = mapValues(results, (result) => result.paperMetrics());
      const fcfs = mapValues(
        { 'Users’': ESTIMATES['Users’'], Exact: ESTIMATES.Exact },
        (settings) => run(OLDEST_FIRST, settings).paperMetrics(),
      );

      const gain = (estimates: Estimates, metric: 'meanSlowdown' | 'meanWait' = 'meanSlowdown') =>
        cut(favoured['Users’'][metric]!, favoured[estimates][metric]!);
      const kept = (estimates: Estimates) => (100 * gain(estimates)) / gain('Exact');
      const fcfsGain = cut(fcfs['Users’'].meanSlowdown!, fcfs.Exact.meanSlowdown!);
      const figures = {
        fcfs: fcfsGain,
        more: gain('Exact') - fcfsGain,
        wait: gain('Exact', 'meanWait'),
        'All good': kept('All good'),
        '80% good': kept('80% good'),
        '60% good': kept('60% good'),
        reward: rewardOf(results['60% good']),
        '25% tested': kept('25% tested'),
        ...costOfTests(results['Users’'], results['All tested']),
      };

      const bars = Object.entries({ '√LXF&W': favoured, FCFS: fcfs }).flatMap(([series, runs]) =>
        Object.entries(runs).map(([x, metrics]) => ({ series, x, metrics })),
      );
      const charts: Chart[] = [
        barChart(
          'Slowdown by quality of estimates',
          'Estimates',
          'Mean slowdown',
          bars.map(({ metrics, ...bar }) => ({ ...bar, y: metrics.meanSlowdown! })),
        ),
        {
          title: 'Mean wait by quality of estimates',
          kind: 'bars',
          x: 'Estimates',
          y: 'Mean wait, h',
          points: bars.map(({ metrics, ...bar }) => ({ ...bar, y: metrics.meanWait! / 3600 })),
        },
      ];

      const users = results['Users’'].outcomes.workload;
      const reward = rewardOf(
        results['60% good'],
        (job) => users.estimate[job] > 2 * users.runtime[job],
      );
      const longer = onOriginsScale(trace);
      const tests = costOfTests(
        run(SHORT_FAVOURED, ESTIMATES['Users’'], longer),
        run(SHORT_FAVOURED, ESTIMATES['All tested'], longer),
      );
      const causes = [
        {
          figures: ['reward'],
          cause: 'other jobs in each group',
          evidence: `The good estimates include those that users gave unasked, which belong to jobs that wait longer. Among the jobs whose own estimate was loose, those picked for a good one wait ${withUnit(reward, '%')} less.`,
          holds: reward > 0,
        },
        ...causesByControl(
          trial.checks,
          { figures, control: tests },
          {
            cause: 'shorter jobs than the paper’s',
            evidence:
              'A test run lasts an hour at most, which is little beside the paper’s limits of up to 400 h. With all our times stretched to that scale, ' +
              `tests add ${withUnit(tests['extra work'], '%')} to the work, and the mean wait falls by ${withUnit(tests['tested wait'], '%')}.`,
          },
        ),
      ];
      return { figures, charts, causes };
    },
  };
  return trial;
}

export const chiangAccurateRuntimes: Experiment = {
  gist: 'Good estimates do matter, once the scheduler favours short jobs.',
  summary:
    'The paper’s logs are lost, so only trends can be tested. Its main one holds: good estimates cut the slowdown far more once short jobs are favoured, even if they are rough or only some jobs have them. On a busy KTH, favouring short jobs barely beats FCFS and makes the longest wait much worse, and a test run for every job pays only where jobs are long.',
  idea: [
    'Earlier studies found that better estimates barely help. But they served the oldest job first, an order that makes little use of a job’s length. An order that favours short jobs has far more to gain, since with loose estimates it cannot tell which jobs are short.',
    'Such an order can starve long jobs. Two small changes hold that back: reserve a start for two jobs in place of one, and let each hour of waiting add a little to a job’s rank.',
    'Estimates need not be perfect. Most of the gain remains if they are within twice the runtime, if only some users take the trouble, or if they must first make a short test run to find out.',
  ],
  trials: [betterEstimates(null), betterEstimates(KTH), orders, starvation],
};
