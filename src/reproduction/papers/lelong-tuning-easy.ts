import { deviation, least, max, mean, rollup, sort } from 'd3-array';
import type { MetricName, Metrics } from '../../analysis/metrics/metrics';
import { parsePolicy } from '../../policies/spec';
import { DEFAULT_SWEEP } from '../../scenario/fields/sweep-settings';
import { meanOf, type SweepPoint } from '../../sweep/points';
import { changeOnTest, tune, tuningRequest, type Tuned } from '../../sweep/tuning';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, type ExperimentContext } from '../framework/context';
import type {
  Chart,
  ChartPoint,
  Experiment,
  Noise,
  NumberCheck,
  Trial,
} from '../framework/experiment';
import { BLUE, CTC, CURIE, KTH, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';
import { withUnit } from '../framework/units';

const PAPER_WEEKS = 250;
const QUICK_WEEKS = 40;
const DROPPED = 'Jobs that ran past their estimate, or had none, are left out.';

const ORDERS = [
  ['fcfs', 'EASY'],
  ['sjf', 'Shortest first'],
  ['lxf', 'Expansion factor'],
  ['narrowest', 'Narrowest first'],
];

/** Tables 1 and 2, in seconds, by order. */
type Published = Partial<Record<string, Partial<Metrics>>>;

function wholeLog(log: LogName, table: Published): Trial {
  const checks = ORDERS.flatMap(([order, title]) =>
    Object.entries(table[order] ?? {}).map(([metric, published]): NumberCheck => ({
      claim: `${title}: ${metric === 'meanWait' ? 'mean' : 'longest'} wait`,
      figure: `${order} ${metric}`,
      unit: 's',
      published,
      tolerance: { share: 0.03 },
      against: table.fcfs && order !== 'fcfs' ? `fcfs ${metric}` : undefined,
    })),
  );
  return {
    title: `Orders on the whole of ${SHORT_NAMES[log]} (Tables 1 and 2)`,
    method: `The same order for the queue and for backfilling, with no threshold. ${DROPPED}`,
    log,
    checks,
    run(context) {
      const workload = context.workload({ overrun: 'drop' });
      const figures: Record<string, number> = {};
      const points: ChartPoint[] = [];
      for (const [order, x] of ORDERS) {
        const { meanWait, maxWait } = context.run(`easy:order=${order}`, workload).metrics();
        Object.assign(figures, { [`${order} meanWait`]: meanWait, [`${order} maxWait`]: maxWait });
        const published = table[order]?.meanWait;
        points.push({ series: 'Mean wait', x, y: meanWait });
        if (published) points.push({ series: 'Mean wait', x, y: published, published: true });
      }
      const title = 'Mean wait under each order';
      const charts = [barChart(title, 'Order', 'Mean wait, s', points)];
      if (!table.fcfs) return { figures, charts };
      const noise = noiseByJitter((shaken) => {
        const jobs = context.workload({ overrun: 'drop', ...shaken });
        return { 'fcfs maxWait': context.run('easy', jobs).metrics().maxWait };
      });
      return { figures, charts, noise };
    },
  };
}

function tuned(context: ExperimentContext, weeks: number): Tuned {
  const request = tuningRequest(DEFAULT_SWEEP.tuning, weeks);
  const result = tune(context.sweep(request, { overrun: 'drop' }), 'meanWait');
  if (!result) throw new Error('No week of this log could be resampled.');
  return result;
}

const orderOf = ({ run }: SweepPoint, key: string) => String(parsePolicy(run.spec).values[key]);

function scatter(points: SweepPoint[], weeks: string): Chart {
  return {
    title: `The 49 pairs on ${weeks}, by the order of the queue`,
    kind: 'dots',
    x: 'A week’s mean wait, min',
    y: 'A week’s longest wait, h',
    points: points.map((point) => ({
      series: orderOf(point, 'order'),
      x: meanOf(point, 'meanWait') / 60,
      y: meanOf(point, 'maxWait') / 3600,
    })),
  };
}

/** The range of a point's mean as a percentage of the baseline's. Both ran the same weeks. */
function ratioNoise(point: SweepPoint, baseline: SweepPoint, metric: MetricName): Noise {
  const changes = point.samples.map((week, i) => week[metric] - baseline.samples[i][metric]);
  const margin = (2 * deviation(changes)!) / Math.sqrt(changes.length);
  const [low, high] = [-margin, margin].map(
    (error) => 100 * (1 + (mean(changes)! + error) / meanOf(baseline, metric)),
  );
  return { low, high, method: `within two standard errors, over ${changes.length} weeks` };
}

function tuning(log: LogName, published: number, weeks = PAPER_WEEKS): Trial {
  return {
    title: `Tuning on ${SHORT_NAMES[log]} (Section 7.4)`,
    method:
      `All 49 pairs of orders, with a threshold of 20 h, on ${weeks} weeks resampled from each half ` +
      `of the log${weeks < PAPER_WEEKS ? `, where the paper has ${PAPER_WEEKS}` : ''}. The pick on the first half is measured on the second. ${DROPPED}`,
    log,
    checks: [
      {
        claim: 'The pick’s cut in a week’s mean wait, against EASY',
        figure: 'cut',
        unit: '%',
        published,
        tolerance: { amount: 5 },
        against: 0,
      },
      {
        claim: 'Its longest wait stays within 175% of EASY’s',
        figure: 'longest',
        unit: '%',
        below: 175,
      },
      log === CURIE
        ? { claim: 'Its longest wait is above EASY’s', figure: 'longest', unit: '%', above: 100 }
        : { claim: 'Its longest wait is below EASY’s', figure: 'longest', unit: '%', below: 100 },
    ],
    run(context) {
      const result = tuned(context, weeks);
      const figures = {
        cut: -100 * changeOnTest(result, 'meanWait'),
        longest: 100 * (1 + changeOnTest(result, 'maxWait')),
      };
      const { candidates, winner, baseline } = result;
      return {
        figures,
        charts: [
          scatter(
            candidates.map(({ test }) => test),
            'the test weeks',
          ),
        ],
        noise: { longest: ratioNoise(winner.test, baseline.test, 'maxWait') },
      };
    },
  };
}

const withoutThreshold: Trial = {
  title: 'The 49 pairs on KTH, with no threshold (Section 5)',
  method: `On ${PAPER_WEEKS} weeks resampled from the whole log. The best pair is picked in hindsight. ${DROPPED}`,
  log: KTH,
  checks: [
    {
      claim: 'The best pair’s cut in mean wait',
      figure: 'cut',
      unit: '%',
      published: 30,
      tolerance: { amount: 5 },
      against: 0,
    },
    positive('It lengthens the longest wait', 'longer'),
    {
      claim: 'The queue’s order matters more: its spread of mean waits ÷ the backfill order’s',
      figure: 'spreads',
      unit: '×',
      above: 1,
    },
    {
      claim: 'Shortest first is always the best backfill order: queue orders for which it is not',
      figure: 'exceptions',
      unit: '',
      published: 0,
      tolerance: { amount: 0 },
    },
  ],
  run(context) {
    const points = context.sweep(
      { ...DEFAULT_SWEEP.tuning, specs: ['easy'], seeds: PAPER_WEEKS, references: [] },
      { overrun: 'drop', arrivals: 'resampled' },
    );
    const wait = (point: SweepPoint) => meanOf(point, 'meanWait');
    const rankedWithin = (key: string) => [
      ...rollup(
        points,
        (members) => sort(members, wait),
        (point) => orderOf(point, key),
      ).values(),
    ];
    /** The largest effect of varying one queue order while the order `key` is fixed. */
    const spreadWithin = (key: string) =>
      max(rankedWithin(key), (ranked) => wait(ranked.at(-1)!) - wait(ranked[0]))!;
    const exceptions = rankedWithin('order')
      .map((ranked) => ({
        best: ranked[0],
        shortest: ranked.find((point) => orderOf(point, 'backfill-order') === 'sjf')!,
      }))
      .filter(({ best, shortest }) => wait(best) < wait(shortest));
    const easy = points.find((point) =>
      ['order', 'backfill-order'].every((key) => orderOf(point, key) === 'fcfs'),
    )!;
    const bestPair = least(points, wait)!;
    const figures = {
      cut: cut(wait(easy), wait(bestPair)),
      longer: -cut(meanOf(easy, 'maxWait'), meanOf(bestPair, 'maxWait')),
      spreads: spreadWithin('backfill-order') / spreadWithin('order'),
      exceptions: exceptions.length,
    };
    const lead = max(exceptions, ({ best, shortest }) => cut(wait(shortest), wait(best))) ?? 0;
    const nearTies = {
      figures: ['exceptions'],
      cause: 'near ties',
      evidence: `Where another backfill order wins, it leads by ${withUnit(lead, '%')} at most, and by under two standard errors.`,
      holds: exceptions.every(
        ({ best, shortest }) => ratioNoise(best, shortest, 'meanWait').high > 100,
      ),
    };
    return { figures, charts: [scatter(points, 'these weeks')], causes: [nearTies] };
  },
};

export const lelongTuningEasy: Experiment = {
  gist: 'Let a machine’s own past choose how its queue is sorted.',
  summary:
    'The mean waits on whole logs reproduce closely, and so does the gain from tuning on one half of a log and testing on the other. The longest waits do so less well. On SDSC-SP2 our tuned pair lengthens a week’s longest wait a little, which the paper reports only for Curie.',
  idea: [
    'EASY has two orders in it: who is first in the queue, and who is tried first for backfilling. Both are usually “oldest first”, and changing them can cut the mean wait by a third. But the best choice differs from machine to machine, and some choices starve jobs.',
    'So treat it as a learning problem. Make many weeks of work by mixing users’ real weeks, try all 49 pairs of orders on weeks from the first half of the log, and judge the winner on weeks from the second.',
    'A threshold keeps the worst waits in check: a job that has waited 20 hours goes to the front, whatever the order says.',
  ],
  trials: [
    wholeLog(CTC, {
      fcfs: { meanWait: 3974, maxWait: 176_090 },
      sjf: { meanWait: 2784, maxWait: 661_280 },
      lxf: { meanWait: 3074 },
      narrowest: { meanWait: 2090 },
    }),
    wholeLog(SDSC, { lxf: { meanWait: 6765 }, narrowest: { meanWait: 11_234 } }),
    withoutThreshold,
    tuning(KTH, 29),
    tuning(SDSC, 11),
    { ...tuning(CTC, 36), long: true },
    { ...tuning(BLUE, 21), long: true },
    { ...tuning(CURIE, 42, QUICK_WEEKS), long: true },
  ],
};
