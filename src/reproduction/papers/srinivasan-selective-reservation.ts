import { max, min } from 'd3-array';
import type { PaperMetrics } from '../../analysis/metrics/extended/definitions';
import { finish } from '../../base/generators';
import { conservativeSlowdowns } from '../../policies/builtin/selective/thresholds';
import { generateTrace } from '../../workload/generators/synthetic';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Trace } from '../../workload/trace/trace';
import { barChart, lineChart } from '../framework/charts';
import { negative, positive } from '../framework/checks';
import { cut, firstJobs, seeds, type ExperimentContext } from '../framework/context';
import type { ChartPoint, Check, Experiment, NumberCheck, Trial } from '../framework/experiment';
import { CTC, KTH, LANL, SDSC } from '../framework/logs';
import { noiseByJitter, noiseOver } from '../framework/noise';
import { withUnit } from '../framework/units';
import {
  byCategory,
  CATEGORY_NAMES,
  easyAndConservative,
  FIRST_JOBS,
  JOBS,
  slowdown,
} from './srinivasan-selective-reservation-categories';

const HIGH_LOAD = 1.2;
const LOADS = [1, 1.1, 1.2, 1.3, 1.4];
const AT_HIGH_LOAD = `${FIRST_JOBS} The paper names neither the log nor its “high load”: we take SDSC-SP2, with arrivals ${HIGH_LOAD} times as fast.`;
const LIMITS = { 'short-limit': 3600, 'narrow-limit': 8 };

const TITLES = {
  conservative: 'Conservative',
  easy: 'EASY',
  selective: 'Selective',
  'selective-differential': 'Differential',
  'selective-adaptive': 'Adaptive',
  'easy-sjf': 'Shortest first',
};
type Spec = keyof typeof TITLES;
type Estimates = 'exact' | 'users';

const loaded = (context: ExperimentContext, estimates: Estimates, loadFactor = HIGH_LOAD) =>
  context.workload({ estimates, loadFactor }, firstJobs(context.trace, JOBS));
const describe = (estimates: Estimates) =>
  `${estimates === 'users' ? 'users’' : 'exact'} estimates`;

/** `table` has the four categories' thresholds, and then the single one. */
function thresholds(estimates: Estimates, source: string, table: number[]): Trial {
  const names = [...CATEGORY_NAMES, 'all'];
  return {
    title: `Thresholds with ${describe(estimates)} (${source})`,
    method:
      'A threshold is the mean slowdown under conservative backfilling of the jobs that ask for at most twice their runtime. ' +
      `${AT_HIGH_LOAD} Thresholds rise with the load, so the categories say more than the overall level does.`,
    log: SDSC,
    checks: names.map((name, i): NumberCheck => ({
      claim: `The threshold for ${name} jobs`,
      figure: name,
      unit: '',
      published: table[i],
      tolerance: { share: 0.1 },
      against: name === 'all' ? undefined : 'all',
    })),
    run(context) {
      const found = finish(conservativeSlowdowns(loaded(context, estimates), LIMITS));
      const ours = [...found.byCategory, found.overall];
      const points = names.flatMap((x, i) => [
        { series: 'Threshold', x, y: ours[i] },
        { series: 'Threshold', x, y: table[i], published: true },
      ]);
      const title = 'Short, wide jobs are slowed most, and so get the highest threshold';
      return {
        figures: Object.fromEntries(names.map((name, i) => [name, ours[i]])),
        charts: [barChart(title, 'Jobs', 'Threshold', points)],
      };
    },
  };
}

function gains(estimates: Estimates, source: string, checks: Check[]): Trial {
  return {
    title: `Who gains, with ${describe(estimates)} (${source})`,
    method: `Cuts are in mean bounded slowdown, against the better of conservative and EASY. ${AT_HIGH_LOAD}`,
    log: SDSC,
    checks: [
      ...checks,
      positive('A threshold for each category helps all four: the least cut', 'differential'),
    ],
    run(context) {
      const workload = loaded(context, estimates);
      const specs: Spec[] = ['conservative', 'easy', 'selective', 'selective-differential'];
      const rows = specs.map((spec) => {
        const result = context.run(spec, workload);
        return [...byCategory(result), slowdown(result)];
      });
      const [conservative, easy, selective, differential] = rows;
      const cutsOf = (row: number[]) =>
        row.map((value, i) => cut(Math.min(conservative[i], easy[i]), value));
      const [shortNarrow, shortWide, longNarrow, longWide, overall] = cutsOf(selective);
      const figures = {
        overall,
        longWide,
        others: Math.min(shortNarrow, shortWide, longNarrow),
        differential: min(cutsOf(differential).slice(0, CATEGORY_NAMES.length))!,
      };
      const points = rows.slice(1).flatMap((row, policy) =>
        [...CATEGORY_NAMES, 'all'].map((x, i) => ({
          series: TITLES[specs[policy + 1]],
          x,
          y: cut(conservative[i], row[i]),
        })),
      );
      const title = 'How much each category’s slowdown falls, against conservative';
      return {
        figures,
        charts: [barChart(title, 'Jobs', 'Cut in slowdown, %', points)],
      };
    },
  };
}

const OTHERS_GAIN: Check = positive(
  'One threshold helps short jobs and narrow jobs: the least cut',
  'others',
);

const BY_LOAD: Spec[] = ['conservative', 'easy', 'selective', 'selective-adaptive'];

/** Each row has the slowdowns at one load, in the order of `BY_LOAD`. */
function trendsOver(rows: number[][]) {
  const gain = ([conservative, easy, selective]: number[]) =>
    cut(Math.min(conservative, easy), selective);
  const highest = rows.at(-1)!;
  const [, , selective, adaptive] = highest;
  return {
    high: gain(highest),
    growth: gain(highest) - gain(rows[0]),
    adaptive: adaptive / selective,
  };
}

function byLoad(log: typeof SDSC | null): Trial {
  return {
    title: `Slowdown as the load grows, on ${log ? 'SDSC-SP2' : 'generated jobs'} (Figure 4)`,
    method:
      `${log ? FIRST_JOBS : 'As many jobs as on the logs, on 128 processors.'} Estimates are exact, and arrivals are up to ${max(LOADS)} times as fast. ` +
      'Cuts are against the better of conservative and EASY. The adaptive threshold is the mean slowdown so far.',
    log,
    standsInFor: log ? undefined : 'the paper’s four logs',
    checks: [
      positive('Selective’s cut at the highest load', 'high'),
      {
        claim: 'It gains more there than at the lowest load, by',
        figure: 'growth',
        unit: '%',
        above: 0,
      },
      {
        claim:
          'An adaptive threshold does worse than a fixed one: its slowdown there ÷ selective’s',
        figure: 'adaptive',
        unit: '×',
        above: 1,
      },
    ],
    run(context) {
      const generated = (seed: number) => generateTrace({ jobs: JOBS, processors: 128, seed });
      const trace = log ? firstJobs(context.trace, JOBS) : generated(1);
      const slowdownAt = (spec: string, settings: Partial<WorkloadSettings>, jobs = trace) =>
        slowdown(context.run(spec, context.workload({ estimates: 'exact', ...settings }, jobs)));
      const rowsAt = (loads: number[], jobs: Trace, shaken = {}) =>
        loads.map((loadFactor) =>
          BY_LOAD.map((spec) => slowdownAt(spec, { loadFactor, ...shaken }, jobs)),
        );
      const rows = rowsAt(LOADS, trace);
      const points = rows.flatMap((row, load) =>
        row.map((y, i) => ({ series: TITLES[BY_LOAD[i]], x: LOADS[load], y })),
      );
      const ends = [LOADS[0], LOADS.at(-1)!];
      const noise = log
        ? noiseByJitter((shaken) => trendsOver(rowsAt(ends, trace, shaken)))
        : noiseOver(
            seeds(5).map((seed) => trendsOver(rowsAt(ends, generated(seed)))),
            'over 5 seeds',
          );

      const [conservative, , selective, adaptive] = rows.at(-1)!;
      const threshold = Math.round(adaptive);
      const lowered = slowdownAt(`selective:threshold=${threshold}`, { loadFactor: ends[1] });
      const lowerIsBetter = {
        figures: ['adaptive'],
        cause: 'a lower threshold suits these jobs',
        evidence:
          `Adapting lowers the threshold from ${withUnit(conservative, '')} to about ${threshold}, which the paper expects to do harm. ` +
          `Here a threshold fixed at ${threshold} also helps: the slowdown is ${withUnit(lowered, '')}, against ${withUnit(selective, '')}.`,
        holds: lowered < selective,
      };
      const title = 'Mean slowdown at each load';
      return {
        figures: trendsOver(rows),
        charts: [lineChart(title, 'Load factor', 'Mean bounded slowdown', points)],
        causes: [lowerIsBetter],
        noise,
      };
    },
  };
}

const UNFAIR_BINS: [keyof PaperMetrics, string][] = [
  ['fairShareTo1_5', '1 to 1.5×'],
  ['fairShareTo2', '1.5 to 2×'],
  ['fairShareTo4', '2 to 4×'],
  ['fairShareOver4', 'over 4×'],
];

/** Table 9, in per cent of the jobs. */
const FAIRNESS: { spec: Spec; fair: number; unfair: number[] }[] = [
  { spec: 'easy', fair: 90.46, unfair: [7.2, 1.28, 0.76, 0.3] },
  { spec: 'selective', fair: 93.48, unfair: [3.98, 0.78, 0.94, 0.82] },
  { spec: 'selective-differential', fair: 93.22, unfair: [4.64, 0.92, 0.88, 0.34] },
  { spec: 'easy-sjf', fair: 91.08, unfair: [5.24, 1.16, 1.18, 1.34] },
];

const fairness: Trial = {
  title: 'Fairness (Table 9)',
  method: `A job’s fair slowdown is what it would get if conservative backfilling turned into plain FCFS as it arrived. We use users’ estimates. ${AT_HIGH_LOAD}`,
  log: SDSC,
  checks: [
    ...FAIRNESS.map(({ spec, fair }): NumberCheck => ({
      claim: `${TITLES[spec]}: jobs slowed no more than is fair`,
      figure: spec,
      unit: '%',
      published: fair,
      tolerance: { amount: 5 },
      against: spec === 'easy' ? undefined : 'easy',
    })),
    positive('Selective treats more jobs fairly than EASY does, by', 'lead'),
  ],
  run(context) {
    const workload = loaded(context, 'users');
    const figures: Record<string, number> = {};
    const points: ChartPoint[] = [];
    for (const { spec, unfair } of FAIRNESS) {
      const metrics = context.run(spec, workload).paperMetrics({ fairness: true });
      figures[spec] = 100 * metrics.fairShare!;
      for (const [i, [bin, x]] of UNFAIR_BINS.entries()) {
        points.push(
          { series: TITLES[spec], x, y: 100 * metrics[bin]! },
          { series: TITLES[spec], x, y: unfair[i], published: true },
        );
      }
    }
    figures.lead = figures.selective - figures.easy;
    const title = 'Jobs that were slowed more than is fair, and by how much';
    return {
      figures,
      charts: [barChart(title, 'Slowdown ÷ fair slowdown', 'Jobs, %', points)],
    };
  },
};

export const srinivasanSelectiveReservation: Experiment = {
  gist: 'Keep reservations for the jobs that have waited too long.',
  summary:
    'The paper’s thresholds, its mixes of jobs and its fairness figures reproduce, and selective reservation beats both EASY and conservative by about as much as it says. Its closing remark that an adaptive threshold does worse than a fixed one does not hold at our highest load. It names no log or load for that remark.',
  idea: [
    'A reservation protects one job and gets in the way of all the others. Conservative backfilling gives one to every job, which suits short, wide ones. EASY gives out only one, which suits long, narrow ones.',
    'Here a job has to earn it. Its expansion factor, (wait + estimate) ÷ estimate, climbs as it waits, and climbs fastest if the job is short. Until that passes a threshold, the job runs only if it finds a hole. After that it has a reservation for good, so no job starves.',
    'The threshold is the mean slowdown that conservative backfilling gives on the same jobs. A variant has four thresholds, for short and long, narrow and wide jobs, so that no kind pays for the others.',
  ],
  trials: [
    byLoad(null),
    gains('exact', 'Figure 3', [
      { claim: 'One threshold’s cut over all jobs', figure: 'overall', unit: '%', above: 45 },
      OTHERS_GAIN,
      negative('Long, wide jobs pay for it: their cut', 'longWide'),
    ]),
    gains('users', 'Figure 5', [
      positive('One threshold’s cut over all jobs', 'overall'),
      OTHERS_GAIN,
      { claim: 'Long, wide jobs gain too: their cut', figure: 'longWide', unit: '%', above: 0 },
    ]),
    thresholds('exact', 'Table 7', [22.3, 72.4, 1.72, 2.59, 26.69]),
    thresholds('users', 'Table 8', [3.55, 21.53, 1.35, 2.27, 3.92]),
    byLoad(SDSC),
    fairness,
    easyAndConservative({ log: CTC, table: 3, mix: [45.06, 11.84, 30.26, 12.84], processors: 430 }),
    easyAndConservative({ log: KTH, table: 4, mix: [53.78, 19.52, 16.5, 10.2] }),
    easyAndConservative({ log: SDSC, table: 5, mix: [47.24, 21.44, 20.94, 10.38] }),
    easyAndConservative({ log: LANL, table: 6, mix: [70.8, 11.72, 9.42, 8.06], narrowLimit: 64 }),
  ],
};
