import { cross, least, max, mean, min, range } from 'd3-array';
import { PAPER_WORKLOADS, paperWorkload } from '../../workload/generators/paper-workloads';
import type { Workload } from '../../workload/workload';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, seeds, type ExperimentContext } from '../framework/context';
import type {
  Chart,
  Check,
  Experiment,
  Figures,
  NumberCheck,
  Trial,
} from '../framework/experiment';
import { noiseOver } from '../framework/noise';
import { ALPHAS, averaged, combinedTimes, tenths, timesOf, type Times } from './wu-hrf-combined';

/** The mean seconds between arrivals. */
const GAPS = { light: 2000, middle: 1000, heavy: 600 };
type Load = keyof typeof GAPS;
const LOADS = Object.keys(GAPS) as Load[];

const ALLOCATIONS = {
  'submit-greedy': 'Greedy',
  'submit-fair': 'Fair on arrival',
  'schedule-fair': 'Fair at start',
  hrf: 'HRF',
};
const RIVALS = Object.keys(ALLOCATIONS).filter((allocation) => allocation !== 'hrf');
const SELECTIONS = { fcfs: 'FCFS', easy: 'EASY' };
const POLICIES = cross(
  Object.entries(ALLOCATIONS),
  Object.entries(SELECTIONS),
  ([allocation, sizes], [selection, starts]) => ({
    id: `${allocation}-${selection}`,
    sizes,
    starts,
  }),
);

/** Figure 7b's combined ATT in seconds, as Section 6.3 quotes it. */
const MIDDLE_LOAD: Partial<Record<string, number>> = {
  'submit-greedy-fcfs': 81_444,
  'submit-fair-fcfs': 30_400,
  'schedule-fair-fcfs': 30_935,
  'hrf-fcfs': 23_617,
  'hrf-easy': 13_309,
};

const STAND_IN = {
  log: null,
  standsInFor: 'the paper’s own draw from the same model',
};
const SWEEP_SEEDS = 8;
const overSeeds = (count: number) => `over the ${count} seeds, where the paper has one`;

const describeWorkloads = (count: number) =>
  `There are 200 jobs on 128 processors, from Cirne and Berman’s model, and we average ${count} seeds.`;

function workloadsAt(context: ExperimentContext, load: Load, count: number): Workload[] {
  const { jobs, processors } = PAPER_WORKLOADS['cirne-berman'];
  return seeds(count).map((seed) =>
    context.workload(
      {},
      paperWorkload('cirne-berman', { jobs, processors, seed, gap: GAPS[load] }),
    ),
  );
}

const MIDDLE_LOAD_CHECKS: NumberCheck[] = [
  ...POLICIES.flatMap(({ id, sizes, starts }): NumberCheck[] => {
    const published = MIDDLE_LOAD[id];
    if (published === undefined) return [];
    const claim = `${sizes}, with ${starts}: combined turnaround`;
    const against = id === 'hrf-fcfs' ? 'submit-greedy-fcfs' : 'hrf-fcfs';
    return [{ claim, figure: id, unit: 's', published, tolerance: { share: 0.1 }, against }];
  }),
  {
    claim: 'With FCFS, HRF’s cut in turnaround against greedy sizes',
    figure: 'over greedy',
    unit: '%',
    published: 71,
    tolerance: { amount: 5 },
    against: 0,
  },
];

/** Takes each policy's combined turnaround. */
function cutsOf(att: Record<string, number>): Figures {
  const cutOf = (policy: string, against: string) => cut(att[against], att[policy]);
  const others = POLICIES.filter(({ id }) => id !== 'hrf-easy');
  return {
    'over greedy': cutOf('hrf-fcfs', 'submit-greedy-fcfs'),
    best: min(others, ({ id }) => cutOf('hrf-easy', id))!,
    'best fcfs': min(RIVALS, (rival) => cutOf('hrf-fcfs', `${rival}-fcfs`))!,
    backfilling: min(Object.keys(ALLOCATIONS), (each) => cutOf(`${each}-easy`, `${each}-fcfs`))!,
  };
}

const byPolicy = <Value>(valueOf: (id: string) => Value): Record<string, Value> =>
  Object.fromEntries(POLICIES.map(({ id }) => [id, valueOf(id)]));

function comparison(load: Load, seedCount: number): Trial {
  const published = load === 'middle' ? MIDDLE_LOAD : {};
  return {
    title: `Eight policies at ${load} load (Figure 7)`,
    method:
      'A policy’s combined turnaround is its mean over 56 settings: budgets from 0.5 to 1.2 of the machine, ' +
      `and largest sizes from 0.4 to 1. A job arrives every ${GAPS[load]} s on average. ${describeWorkloads(seedCount)}`,
    ...STAND_IN,
    checks: [
      ...(load === 'middle' ? MIDDLE_LOAD_CHECKS : []),
      positive('HRF with EASY is best: its least cut in turnaround against another', 'best'),
      positive('With FCFS, HRF is best too: its least cut against other sizes', 'best fcfs'),
      positive('EASY beats FCFS: its least cut, over the four ways to size jobs', 'backfilling'),
    ],
    run(context) {
      const bySeed = workloadsAt(context, load, seedCount).map((workload) =>
        byPolicy((id) => combinedTimes(context, id, workload)),
      );
      const meanOf = (id: string, time: keyof Times) => mean(bySeed, (times) => times[id][time])!;
      const turnarounds = byPolicy((id) => meanOf(id, 'att'));
      const figures = { ...turnarounds, ...cutsOf(turnarounds) };
      // A turnaround moves with its baseline from seed to seed, so only the cuts have a noise.
      const cuts = bySeed.map((times) => cutsOf(byPolicy((id) => times[id].att)));
      const chartOf = (time: keyof Times, title: string): Chart =>
        barChart(
          title,
          'Sizes',
          `Combined ${time.toUpperCase()}, s`,
          POLICIES.flatMap(({ id, sizes: x, starts: series }) => {
            const ours = { series, x, y: meanOf(id, time) };
            const theirs = time === 'att' ? published[id] : undefined;
            return theirs ? [ours, { series, x, y: theirs, published: true }] : [ours];
          }),
        );
      const charts = [
        chartOf('att', 'Turnaround, by how jobs are sized and started'),
        chartOf('awt', 'The part of it spent waiting'),
        chartOf('art', 'The part of it spent running'),
      ];
      return { figures, charts, noise: noiseOver(cuts, overSeeds(seedCount)) };
    },
  };
}

/** The mean times at one value of a key, and those of each seed. */
type Point = Times & { x: number; bySeed: Times[] };

/** HRF's times as one of its keys rises, under one selection at one load. */
interface Curve {
  name: string;
  points: Point[];
}

function sweep(context: ExperimentContext, key: 'alpha' | 'threshold', values: number[]): Curve[] {
  return LOADS.flatMap((load) => {
    const workloads = workloadsAt(context, load, SWEEP_SEEDS);
    return Object.entries(SELECTIONS).map(([selection, starts]) => ({
      name: `${starts}, ${load}`,
      points: values.map((x) => {
        const bySeed = workloads.map((jobs) =>
          timesOf(context, `hrf-${selection}:${key}=${x}`, jobs),
        );
        return { x, bySeed, ...averaged(bySeed) };
      }),
    }));
  });
}

const tradeOffChecks = (larger: string): Check[] => [
  positive(`${larger} lengthens waits: the least rise, over loads and both selections`, 'waits'),
  positive('It shortens runs: the least cut', 'runs'),
];

/** How the times change from the first value of the key to the last. */
const tradeOff = (curves: Curve[]) => ({
  waits: min(curves, ({ points }) => -cut(points[0].awt, points.at(-1)!.awt))!,
  runs: min(curves, ({ points }) => cut(points[0].art, points.at(-1)!.art))!,
});

function sweepCharts(curves: Curve[], x: string): Chart[] {
  const chartOf = (time: keyof Times, title: string, y: string): Chart => ({
    title,
    kind: 'lines',
    x,
    y,
    logY: true,
    points: curves.flatMap(({ name: series, points }) =>
      points.map((point) => ({ series, x: point.x, y: point[time] })),
    ),
  });
  return [
    chartOf('att', 'HRF’s turnaround, by selection and load', 'Mean turnaround, s'),
    chartOf('awt', 'Wider jobs wait longer', 'Mean wait, s'),
    chartOf('art', 'Wider jobs run for less time', 'Mean time running, s'),
  ];
}

/** Section 6.2. Where the paper's curve only rises or only falls, its best is an end of the range. */
const BEST_ALPHAS = {
  'FCFS, light': 0.8,
  'FCFS, middle': 0.7,
  'FCFS, heavy': 0.5,
  'EASY, middle': 1.2,
  'EASY, heavy': 1.2,
};

const budget: Trial = {
  title: 'The budget of processors, α (Figure 5)',
  method: `HRF with a budget of 0.5 to 1.2 times the machine, and no job above 0.9 of it. ${describeWorkloads(SWEEP_SEEDS)}`,
  ...STAND_IN,
  checks: [
    ...tradeOffChecks('A larger budget'),
    ...Object.entries(BEST_ALPHAS).map(([name, published]): NumberCheck => ({
      claim: `${name} load: the budget with the shortest turnaround`,
      figure: name,
      unit: '×',
      published,
      tolerance: { share: 0.1 },
    })),
  ],
  run(context) {
    const curves = sweep(context, 'alpha', ALPHAS);
    const best = (attOf: (point: Point) => number) =>
      Object.fromEntries(curves.map(({ name, points }) => [name, least(points, attOf)!.x]));
    const bySeed = range(SWEEP_SEEDS).map((i) => best((point) => point.bySeed[i].att));
    return {
      figures: { ...tradeOff(curves), ...best(({ att }) => att) },
      noise: noiseOver(bySeed, overSeeds(SWEEP_SEEDS)),
      charts: sweepCharts(curves, 'Budget ÷ machine'),
    };
  },
};

const largestSize: Trial = {
  title: 'The largest size, or threshold (Figure 6)',
  method: `HRF with a budget of one machine, and no job above 0.1 to 1 of it. We take “steady” to mean that the shortest turnaround is within 20% of the longest. ${describeWorkloads(SWEEP_SEEDS)}`,
  ...STAND_IN,
  checks: [
    ...tradeOffChecks('A higher limit'),
    {
      claim:
        'Turnaround is steady for limits above 0.3: its widest spread, over loads and selections',
      figure: 'spread',
      unit: '%',
      below: 20,
    },
  ],
  run(context) {
    const curves = sweep(context, 'threshold', tenths(1, 10));
    const spread = (attOf: (point: Point) => number) =>
      max(curves, ({ points }) => {
        const steady = points.filter(({ x }) => x > 0.3).map(attOf);
        return cut(max(steady)!, min(steady)!);
      })!;
    const bySeed = range(SWEEP_SEEDS).map((i) => ({
      spread: spread((point) => point.bySeed[i].att),
    }));
    return {
      figures: { ...tradeOff(curves), spread: spread(({ att }) => att) },
      noise: noiseOver(bySeed, overSeeds(SWEEP_SEEDS)),
      charts: sweepCharts(curves, 'Largest size ÷ machine'),
    };
  },
};

export const wuHrf: Experiment = {
  gist: 'Give each processor to the waiting job that it would save the most time.',
  summary:
    'On jobs from the paper’s own model, its ranking reproduces at every load: HRF beats the other ways to size jobs, and backfilling helps them all. ' +
    'Turnarounds vary several times over from one draw of 200 jobs to the next, so the paper’s seconds cannot be matched. ' +
    'Our best budget is mostly smaller than the paper’s, and the limit on a job’s size matters more than it reports.',
  idea: [
    'A moldable job can start on any number of processors, but each extra one helps less than the last. If every job grabs the size at which it runs fastest, processors are wasted and the queue grows.',
    'Highest revenue first (HRF) gives each waiting job one processor, and then hands out a budget of more, one at a time. Each goes to the job whose runtime it would cut by the most seconds. The jobs are then started at those sizes, either strictly in order (FCFS) or with EASY backfilling.',
    'It is judged by turnaround, the time from a job’s arrival to its end. Its rivals give a job its fastest size, or a share of the machine in proportion to its work.',
  ],
  trials: [
    comparison('middle', 4),
    comparison('light', 4),
    comparison('heavy', 4),
    budget,
    largestSize,
  ],
};
