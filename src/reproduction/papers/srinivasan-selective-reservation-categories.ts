/** The paper's four categories of job, and its opening comparison of which baseline suits which. */
import type { ClassMetrics } from '../../analysis/metrics/extended/definitions';
import { formatCount } from '../../base/format';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, firstJobs, type Result } from '../framework/context';
import type { NumberCheck, Trial } from '../framework/experiment';
import { LANL, SHORT_NAMES, type LogName } from '../framework/logs';

/** The paper mentions no subset, but each of its percentages is a multiple of 1 in 5,000. */
export const JOBS = 5000;
export const FIRST_JOBS = `We run the log’s first ${formatCount(JOBS)} jobs, as the paper’s percentages suggest that it did.`;
export const CATEGORY_NAMES = ['short, narrow', 'short, wide', 'long, narrow', 'long, wide'];

function categories(result: Result, narrowLimit = 8): (ClassMetrics | undefined)[] {
  const classes = result.classes('category', { narrowLimit });
  return CATEGORY_NAMES.map((wanted) => classes.find(({ name }) => name === wanted));
}

const slowdownOf = (category?: ClassMetrics) => category?.metrics.meanWaitSlowdown ?? NaN;

/** The paper's bounded slowdown, over all jobs and in each category. */
export const slowdown = (result: Result): number => result.meanWaitSlowdown();
export const byCategory = (result: Result): number[] => categories(result).map(slowdownOf);

interface Site {
  log: LogName;
  /** The paper's table that `mix` is from. */
  table: number;
  /** Per cent of the jobs in each category. */
  mix: number[];
  processors?: number;
  narrowLimit?: number;
}

export function easyAndConservative({ log, table, mix, processors, narrowLimit = 8 }: Site): Trial {
  const uncut = log === LANL;
  return {
    title: `EASY against conservative on ${SHORT_NAMES[log]} (Figure 1 and Table ${table})`,
    method:
      `Short is up to an hour, and narrow up to ${narrowLimit} processors. ` +
      `Estimates are exact${processors ? `, and the machine has ${processors} processors` : ''}. ${FIRST_JOBS}` +
      (uncut ? ' Its copy of this log had no estimates, so we cut no job short at one.' : ''),
    log,
    checks: [
      positive('Long, narrow jobs do better under EASY: its cut in their slowdown', 'longNarrow'),
      {
        claim: 'Short, wide jobs do worse under EASY: its cut in their slowdown',
        figure: 'shortWide',
        unit: '%',
        below: 0,
      },
      ...CATEGORY_NAMES.map((name, i): NumberCheck => ({
        claim: `The share of ${name} jobs`,
        figure: name,
        unit: '%',
        published: mix[i],
        tolerance: { amount: 5 },
      })),
    ],
    run(context) {
      const workload = context.workload(
        { estimates: 'exact', processors: processors ?? null, overrun: uncut ? 'raise' : 'kill' },
        firstJobs(context.trace, JOBS),
      );
      const [conservative, easy] = ['conservative', 'easy'].map((spec) =>
        categories(context.run(spec, workload), narrowLimit),
      );
      const cuts = easy.map((each, i) => cut(slowdownOf(conservative[i]), slowdownOf(each)));
      const shares = easy.map((each) => (100 * (each?.jobs ?? 0)) / workload.count);
      const [, shortWide, longNarrow] = cuts;
      return {
        figures: {
          shortWide,
          longNarrow,
          ...Object.fromEntries(CATEGORY_NAMES.map((name, i) => [name, shares[i]])),
        },
        charts: [
          barChart(
            'Who does better under EASY than under conservative',
            'Jobs',
            'Cut in slowdown, %',
            CATEGORY_NAMES.map((x, i) => ({ series: 'EASY', x, y: cuts[i] })),
          ),
          {
            title: 'The mix of jobs',
            kind: 'bars',
            x: 'Jobs',
            y: 'Share, %',
            points: CATEGORY_NAMES.flatMap((x, i) => [
              { series: 'Share', x, y: shares[i] },
              { series: 'Share', x, y: mix[i], published: true },
            ]),
          },
        ],
      };
    },
  };
}
