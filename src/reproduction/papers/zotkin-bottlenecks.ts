import { formatCount } from '../../base/format';
import { draws } from '../../base/random';
import { SECOND } from '../../base/units';
import { generateTrace } from '../../workload/generators/synthetic';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Trace } from '../../workload/trace/trace';
import { barChart } from '../framework/charts';
import { cut } from '../framework/context';
import type { Experiment, Trial } from '../framework/experiment';
import { CTC, KTH } from '../framework/logs';
import { tableTrial, type Row } from './zotkin-bottlenecks-tables';

const GENERATED = { jobs: 18_415, processors: 256, seed: 1 };
const DRAWS = 5;
const CLOSE = { slowdown: 0.07, wait: 0.07 };
const USUAL = { slowdown: 0.1, wait: 0.1 };

const SLOWDOWN = 'Slowdown is 1 + wait ÷ runtime, with a runtime of at least 10 s.';
const ON_KTH = `${SLOWDOWN} The paper’s copy of the log has 28,456 jobs. It had no estimates, so we cut no job short at one.`;
const ON_CTC =
  'With the users’ estimates, on the paper’s 430 processors. Its copy of the log has 79,302 jobs, of which cleaning removed about 2,000.';

const times = (estimateFactor: number): Partial<WorkloadSettings> => ({
  estimates: 'scaled',
  estimateFactor,
  overrun: 'raise',
});
const EXACT = times(1);
const CORNELL = { processors: 430 };

const looseEstimates = tableTrial({
  title: 'Worse estimates, better schedules (Tables 2 and 3)',
  method: `EASY, with each estimate a multiple of the runtime, or drawn evenly from 1 to 10 times it (${DRAWS} seeds). ${ON_KTH}`,
  log: KTH,
  varies: 'Estimates',
  tolerances: CLOSE,
  rows: [
    { label: 'Exact', spec: 'easy', settings: EXACT, slowdown: 70.78, wait: 6340 },
    { label: '2× runtime', spec: 'easy', settings: times(2), slowdown: 69.16, wait: 5620 },
    { label: '5× runtime', spec: 'easy', settings: times(5), slowdown: 64.26, wait: 5510 },
    { label: '50× runtime', spec: 'easy', settings: times(50), slowdown: 62.95, wait: 5400 },
    {
      label: '1× to 10×',
      spec: 'easy',
      settings: { ...times(10), estimates: 'random' },
      draws: DRAWS,
      slowdown: 66.72,
      wait: 6390,
    },
  ],
});

const offline = tableTrial({
  title: 'The same with every job queued at once (Tables 4 and 5)',
  method: `EASY, with the whole log submitted at time 0, so that there is always a short job to move forward. ${ON_KTH}`,
  log: KTH,
  varies: 'Estimates',
  tolerances: USUAL,
  rows: [
    { label: 'Exact', factor: 1, slowdown: 76_820, wait: 7.36e6 },
    { label: '2× runtime', factor: 2, slowdown: 19_160, wait: 3.97e6 },
    { label: '5× runtime', factor: 5, slowdown: 13_260, wait: 2.78e6 },
  ].map(({ factor, ...row }): Row => ({
    ...row,
    spec: 'easy',
    settings: { ...times(factor), arrivals: 'at-once' },
  })),
});

const noBackfilling = tableTrial({
  title: 'Sorting with no backfilling (Tables 6 and 7)',
  method: `Jobs start in order until one does not fit. Estimates are exact. ${ON_KTH}`,
  log: KTH,
  varies: 'Order',
  tolerances: USUAL,
  rows: [
    { label: 'Oldest first', spec: 'fcfs', settings: EXACT, slowdown: 8800, wait: 459_000 },
    { label: 'Shortest first', spec: 'fcfs-sjf', settings: EXACT, slowdown: 36.55, wait: 14_260 },
  ],
});

const sorting = tableTrial({
  title: 'Backfilling shortest first (Tables 6 to 8)',
  method: `With “Shadow k”, the oldest job may wait k times as long as EASY would promise it. “Sorted” protects only the shortest. Estimates are exact. ${ON_KTH}`,
  log: KTH,
  varies: 'Scheduler',
  tolerances: CLOSE,
  rows: [
    { label: 'EASY', spec: 'easy', settings: EXACT, slowdown: 70.78, wait: 6330 },
    { label: 'Shadow 1', spec: 'shadow-1', settings: EXACT, slowdown: 49.4 },
    { label: 'Shadow 2', spec: 'shadow-2', settings: EXACT, slowdown: 41.72 },
    { label: 'Shadow 3', spec: 'shadow-3', settings: EXACT, slowdown: 46.77 },
    { label: 'Sorted', spec: 'easy-sjf', settings: EXACT, slowdown: 22.97, wait: 3920 },
  ],
});

const compression = tableTrial({
  title: 'Who moves up under conservative backfilling (Table 9)',
  method: `After an early end, jobs move up in the order named. Estimates are 5 times the runtime; with exact ones no job ends early, and all orders are the same. Random orders average ${DRAWS} seeds. ${ON_KTH}`,
  log: KTH,
  varies: 'Order',
  tolerances: CLOSE,
  rows: [
    { label: 'Any, if exact', spec: 'conservative', settings: EXACT, slowdown: 68.48, wait: 7117 },
    {
      label: 'Oldest first',
      spec: 'conservative',
      settings: times(5),
      slowdown: 49.72,
      wait: 5396,
    },
    {
      label: 'Shortest first',
      spec: 'conservative-sjf',
      settings: times(5),
      slowdown: 29.39,
      wait: 4298,
    },
    {
      label: 'Random',
      spec: 'conservative-random',
      settings: times(5),
      draws: DRAWS,
      slowdown: 33.55,
      wait: 4462,
    },
    {
      label: 'Random ÷ length',
      spec: 'conservative-random-sjf',
      settings: times(5),
      draws: DRAWS,
      slowdown: 29.63,
      wait: 4394,
    },
  ],
});

const guarantees = tableTrial({
  title: 'Keeping or dropping the guarantees (Tables 10 and 11)',
  method: `“Kept” is conservative backfilling, and “dropped” plans every job afresh at each event. The orders are oldest first, shortest first, random, and both of those: a random draw ÷ length, with one seed. ${ON_CTC} ${SLOWDOWN}`,
  log: CTC,
  varies: 'Order and guarantees',
  tolerances: { slowdown: USUAL.slowdown, wait: CLOSE.wait },
  rows: [
    { label: 'Oldest, kept', spec: 'conservative', slowdown: 19.28, wait: 4257 },
    { label: 'Shortest, kept', spec: 'conservative-sjf', slowdown: 12.64, wait: 3672 },
    { label: 'Random, kept', spec: 'conservative-random', slowdown: 11.38, wait: 3424 },
    { label: 'Both, kept', spec: 'conservative-random-sjf', slowdown: 10.92, wait: 3381 },
    { label: 'Oldest, dropped', spec: 'no-guarantee-fifo', slowdown: 19.49, wait: 4826 },
    { label: 'Shortest, dropped', spec: 'no-guarantee-sjf', slowdown: 9.2, wait: 3278 },
    { label: 'Random, dropped', spec: 'no-guarantee-random', slowdown: 5.45, wait: 1664 },
    { label: 'Both, dropped', spec: 'no-guarantee-random-sjf', slowdown: 4.38, wait: 1493 },
  ].map((row): Row => ({ ...row, settings: CORNELL })),
});

const RATIOS = [
  { figure: 'medianGuaranteeRatio', x: 'Median', published: 3.9 },
  { figure: 'p80GuaranteeRatio', x: '80th percentile', published: 11 },
] as const;

const promises: Trial = {
  title: 'What a guarantee is worth (Figure 16)',
  method: `Conservative backfilling promises each job a start as it arrives. ${ON_CTC}`,
  log: CTC,
  checks: [
    {
      claim: 'Jobs that start at once, and need no promise',
      figure: 'at once',
      unit: '%',
      published: 62,
      tolerance: { amount: 5 },
    },
    ...RATIOS.map(({ figure, x, published }) => ({
      claim: `For the rest, the promised wait ÷ the real one: ${x.toLowerCase()}`,
      figure,
      unit: '×' as const,
      published,
      tolerance: { share: 0.1 },
      against: 1,
    })),
  ],
  run(context) {
    const workload = context.workload(CORNELL);
    const result = context.run('conservative', workload);
    const metrics = result.paperMetrics();
    const atOnce = workload.id.filter((_, job) => result.outcomes.waitOf(job) === 0).length;
    const figures = {
      'at once': (100 * atOnce) / workload.count,
      medianGuaranteeRatio: metrics.medianGuaranteeRatio!,
      p80GuaranteeRatio: metrics.p80GuaranteeRatio!,
    };
    const series = 'Promised ÷ real wait';
    const points = RATIOS.flatMap(({ figure, x, published }) => [
      { series, x, y: figures[figure] },
      { series, x, y: published, published: true },
    ]);
    const title = 'Jobs start far sooner than they were promised';
    return {
      figures,
      charts: [barChart(title, 'Among jobs that waited', series, points)],
    };
  },
};

const FACTORS = [1, 2, 3, 5, 20, 50];

/** Section 3: runtimes are spread evenly from 1 to 240 minutes, so that short jobs do not dominate. */
function evenRuntimes(): Trace {
  const trace = generateTrace(GENERATED);
  const draw = draws(GENERATED.seed, 'even runtime');
  const runtime = trace.id.map((id) => SECOND * Math.round(60 * (1 + 239 * draw(id))));
  return { ...trace, runtime, estimate: runtime };
}

const generated: Trial = {
  title: 'Loose estimates and sorting, on generated jobs (Tables 2 and 6)',
  method: `EASY with its queue oldest first or shortest first, and each estimate a multiple of the runtime. As in the paper, ${formatCount(GENERATED.jobs)} jobs of 1 to 240 minutes run on ${GENERATED.processors} processors. It gives no sizes or arrivals, so those are our generator’s, at a load of 0.7. ${SLOWDOWN}`,
  log: null,
  standsInFor: 'the paper’s synthetic workload',
  checks: [
    {
      claim: 'Estimates of 5 times the runtime cut the slowdown, against exact ones',
      figure: 'loose',
      unit: '%',
      published: 3.96,
      tolerance: { amount: 2 },
      against: 0,
    },
    {
      claim: 'Sorting on exact estimates does better still: its cut, against that',
      figure: 'sorted',
      unit: '%',
      published: 37.2,
      tolerance: { amount: 5 },
      against: 0,
    },
  ],
  run(context) {
    const trace = evenRuntimes();
    const atLoad = { arrivals: 'target-load', targetLoad: 0.7 } as const;
    const curve = (series: string, spec: string) =>
      FACTORS.map((x) => ({
        series,
        x,
        y: context
          .run(spec, context.workload({ ...times(x), ...atLoad }, trace))
          .meanWaitSlowdown(),
      }));
    const oldest = curve('Oldest first', 'easy');
    const shortest = curve('Shortest first', 'easy-sjf');
    const loose = oldest[FACTORS.indexOf(5)].y;
    return {
      figures: { loose: cut(oldest[0].y, loose), sorted: cut(loose, shortest[0].y) },
      charts: [
        {
          title: 'Slowdown as the estimates get looser',
          kind: 'lines',
          x: 'Estimate ÷ runtime',
          y: 'Mean bounded slowdown',
          logX: true,
          points: [...oldest, ...shortest],
        },
      ],
    };
  },
};

export const zotkinBottlenecks: Experiment = {
  gist: 'Loose estimates help by letting short jobs go first, so do that on purpose.',
  summary:
    'Nearly all of the paper’s figures for backfilling reproduce on KTH and CTC: loose estimates help, sorting helps more, and dropping the guarantees helps most. Plain FCFS waits longer in the paper than here. So do CTC’s short jobs under conservative backfilling, to judge by their slowdown, although the mean waits agree.',
  idea: [
    'Multiply every estimate by five and backfilling gets better. The reason is that jobs now end early and leave holes, which only short jobs fit. The scheduler has drifted towards shortest first by accident.',
    'Sorting the queue by length does the same on purpose, and gains much more. Even a random order helps, since no large job can block the front for long. The risk is that long jobs starve, so one variant bounds how far the oldest may be pushed back.',
    'The last bottleneck is the promise itself. Conservative backfilling guarantees each job a start, but with real estimates most waiting jobs start several times sooner, so the promise says little. Dropping it frees the order to work, and the mean wait can fall by more than half.',
  ],
  trials: [
    generated,
    looseEstimates,
    offline,
    noBackfilling,
    sorting,
    compression,
    guarantees,
    promises,
  ],
};
