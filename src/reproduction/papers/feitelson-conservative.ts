import { max, mean, min } from 'd3-array';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, seeds } from '../framework/context';
import type { ChartPoint, Experiment, NumberCheck } from '../framework/experiment';
import { KTH } from '../framework/logs';

const POLICIES = [
  ['easy', 'EASY'],
  ['conservative', 'Conservative'],
];
const SEEDS = 5;

/** Table 2: the mean bounded slowdown of each policy. A factor of `null` is the users' estimates. */
const TABLE = [
  { estimates: 'exact', factor: 1, published: [62, 61] },
  { estimates: 'up to 4×', factor: 4, published: [57, 53] },
  { estimates: 'up to 11×', factor: 11, published: [51, 44] },
  { estimates: 'up to 31×', factor: 31, published: [57, 45] },
  { estimates: 'users’', factor: null, published: [81, 84] },
];

const tableChecks = POLICIES.flatMap(([spec, title], column) =>
  TABLE.map(({ estimates, published }): NumberCheck => ({
    claim: `${title}’s slowdown with ${estimates} estimates`,
    figure: `${spec} ${estimates}`,
    unit: '',
    published: published[column],
    tolerance: { share: 0.1 },
    against: `${spec} ${estimates === 'exact' ? 'users’' : 'exact'}`,
  })),
);

export const feitelsonConservative: Experiment = {
  gist: 'Give every waiting job a reservation, and lose almost nothing by it.',
  summary:
    'The paper’s conclusions hold on KTH: conservative backfilling does about as well as EASY, loose estimates beat exact ones, and users’ own are the worst. Most of our slowdowns are somewhat higher than its, which come from an early and shorter copy of the log. Its runs on a workload model and on a second log are not repeated.',
  idea: [
    'EASY protects only the job at the head of the queue. Any other can be pushed back again and again by jobs that jump ahead, so nobody can be told when their job will start.',
    'Conservative backfilling books a start for each job as it arrives, and lets a later job go first only if no booking moves. When a job ends early, the bookings slide forward, and never back.',
    'The stricter rule turns out to cost little. More surprising, estimates that are somewhat too long give better schedules than exact ones, since they leave holes for short jobs.',
  ],
  trials: [
    {
      title: 'Slowdown by quality of estimates (Table 2)',
      method: `Each estimate is drawn evenly between the runtime and a multiple of it, and we average ${SEEDS} seeds. The paper had an early copy of the log, with about 20,000 of its 28,000 jobs.`,
      log: KTH,
      checks: [
        ...tableChecks,
        {
          claim: 'The two policies are close: conservative’s gain with users’ estimates',
          figure: 'gap',
          unit: '%',
          above: -10,
          below: 10,
        },
        positive('Loose estimates beat exact ones: the least gain, over both policies', 'loose'),
        {
          claim: 'Users’ estimates are the worst: the least gain from any other',
          figure: 'users',
          unit: '%',
          above: 0,
        },
      ],
      run(context) {
        const figures: Record<string, number> = {};
        const points: ChartPoint[] = [];
        for (const { estimates, factor, published } of TABLE) {
          const workloads = seeds(factor && factor > 1 ? SEEDS : 1).map((seed) =>
            context.workload(factor ? { estimates: 'random', estimateFactor: factor, seed } : {}),
          );
          for (const [column, [spec, series]] of POLICIES.entries()) {
            const y = mean(
              workloads,
              (jobs) => context.run(spec, jobs).metrics().meanBoundedSlowdown,
            )!;
            figures[`${spec} ${estimates}`] = y;
            points.push(
              { series, x: estimates, y },
              { series, x: estimates, y: published[column], published: true },
            );
          }
        }
        const leastGain = (over: string, rows: typeof TABLE) =>
          min(POLICIES, ([spec]) =>
            cut(
              figures[`${spec} ${over}`],
              max(rows, ({ estimates }) => figures[`${spec} ${estimates}`])!,
            ),
          )!;
        figures.gap = cut(figures['easy users’'], figures['conservative users’']);
        figures.loose = leastGain('exact', TABLE.slice(1, 4));
        figures.users = leastGain('users’', TABLE.slice(0, 4));
        const title = 'Loose estimates help, and real ones hurt';
        return {
          figures,
          charts: [barChart(title, 'Estimates', 'Mean bounded slowdown', points)],
        };
      },
    },
  ],
};
