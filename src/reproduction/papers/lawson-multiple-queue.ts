import { mean, median, min, quantile } from 'd3-array';
import { against, type ClassMetrics } from '../../analysis/metrics/extended/definitions';
import type { Grouping } from '../../analysis/metrics/extended/groupings';
import { formatCount } from '../../base/format';
import { toSeconds } from '../../base/units';
import { generateTrace } from '../../workload/generators/synthetic';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Workload } from '../../workload/workload';
import { barChart } from '../framework/charts';
import { belowOne } from '../framework/checks';
import type { ExperimentContext, Result } from '../framework/context';
import type { Cause, Check, Experiment, Findings, Trial } from '../framework/experiment';
import { CTC, KTH_UNCLEANED, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { withUnit } from '../framework/units';

const GENERATED_JOBS = 10_000;
/** The paper reads no estimates from its logs, so no job is cut short at one. */
const EXACT: Partial<WorkloadSettings> = { overrun: 'raise', estimates: 'exact' };
const RATIO =
  'Estimates are exact. A gain is EASY’s mean slowdown less the policy’s, ÷ the smaller of the two, so 1 means half the slowdown. Slowdowns have no bound.';

const CHECKS: Check[] = [
  { claim: 'Four queues beat EASY: the gain over all jobs', figure: 'all', unit: '', above: 0 },
  {
    claim: 'Jobs in each of the three shorter queues gain: the least gain',
    figure: 'shorter',
    unit: '',
    above: 0,
  },
  { claim: 'Jobs of over 10,000 s pay for it: their gain', figure: 'longest', unit: '', below: 0 },
  belowOne('They lose less than is gained overall: their loss ÷ that gain', 'price'),
  {
    claim: 'Most batches of 1,000 arrivals gain: the share that do',
    figure: 'batches',
    unit: '%',
    above: 50,
  },
  {
    claim: 'Holding the longest jobs back also beats EASY: the gain over all jobs',
    figure: 'delay',
    unit: '',
    above: 0,
  },
];

const ratioOf = ({ metrics }: ClassMetrics) => metrics.slowdownRatio!;

function compare(context: ExperimentContext, workload: Workload): Findings {
  const [easy, ...policies] = ['easy', 'multi-queue', 'multi-queue-delay'].map((spec) =>
    context.run(spec, workload),
  );
  const gains = (results: Result[], grouping: Grouping) => {
    const baseline = easy.classes(grouping);
    return results.map((result) => against(result.classes(grouping), baseline));
  };
  const [[all], [delayed]] = gains(policies, 'all');
  const [queues, delayedQueues] = gains(policies, 'runtime');
  const batches = gains(policies.slice(0, 1), 'batch')[0].map(ratioOf);
  const longest = ratioOf(queues.at(-1)!);
  const bars = (series: string, classes: ClassMetrics[]) =>
    classes.map((each) => ({ series, x: each.name, y: ratioOf(each) }));
  return {
    figures: {
      all: ratioOf(all),
      shorter: min(queues.slice(0, -1), ratioOf)!,
      longest,
      price: -longest / Math.abs(ratioOf(all)),
      batches: 100 * mean(batches, (ratio) => +(ratio > 0))!,
      delay: ratioOf(delayed),
    },
    charts: [
      barChart('Who gains over EASY, and who pays', 'Runtime', 'Gain in slowdown', [
        ...bars('Four queues', [...queues, all]),
        ...bars('With a hold', [...delayedQueues, delayed]),
      ]),
      {
        title: 'The gain in each batch of 1,000 arrivals',
        kind: 'dots',
        x: 'Batch',
        y: 'Gain in slowdown',
        points: batches.map((y, i) => ({ series: 'Four queues', x: i + 1, y })),
      },
    ],
  };
}

/** A row of Table 1. Runtimes are in seconds. */
interface Row {
  jobs: number;
  processors: number;
  meanRuntime: number;
  medianRuntime: number;
}

/** Whether the jobs that cleaning removed from a log can account for the paper's mean and median. */
function cleaning(
  { count, runtime }: Workload,
  { jobs, meanRuntime, medianRuntime }: Row,
): Cause[] {
  const missing = jobs - count;
  const theirMean = (jobs * meanRuntime - count * toSeconds(mean(runtime)!)) / missing;
  const [lowest, highest] = [jobs / 2 - missing, jobs / 2].map((rank) =>
    toSeconds(quantile(runtime, rank / count)!),
  );
  const cause = 'a cleaned log';
  return [
    {
      figures: ['mean'],
      cause,
      evidence: `The paper has ${formatCount(missing)} more jobs. Its mean follows if they ran for ${withUnit(theirMean, 's')} on average.`,
      holds: missing > 0 && theirMean > 0,
    },
    {
      figures: ['median'],
      cause,
      evidence: `Adding the ${formatCount(missing)} jobs that our copy lacks could put the median anywhere from ${withUnit(lowest, 's')} to ${withUnit(highest, 's')}.`,
      holds: lowest <= medianRuntime && medianRuntime <= highest,
    },
  ];
}

function wholeLog(log: LogName, row: Row): Trial {
  const { jobs, processors, meanRuntime, medianRuntime } = row;
  const runtimeCheck = (figure: string, published: number): Check => ({
    claim: `The ${figure} runtime of the jobs`,
    figure,
    unit: 's',
    published,
    tolerance: { share: 0.1 },
  });
  return {
    title: `Four queues against EASY on ${SHORT_NAMES[log]} (Figures 5 to 7 and Table 1)`,
    method:
      `The whole log, on ${processors} processors. ${RATIO} The paper has ${formatCount(jobs)} jobs` +
      `${log === KTH_UNCLEANED ? '' : ', in an older copy of it'}, and we skip those that never ran.`,
    log,
    checks: [...CHECKS, runtimeCheck('mean', meanRuntime), runtimeCheck('median', medianRuntime)],
    run(context) {
      const workload = context.workload({ ...EXACT, processors });
      const { figures, charts } = compare(context, workload);
      figures.mean = toSeconds(mean(workload.runtime)!);
      figures.median = toSeconds(median(workload.runtime)!);
      return { figures, charts, causes: cleaning(workload, row) };
    },
  };
}

export const lawsonMultipleQueue: Experiment = {
  gist: 'Give short jobs a queue of their own, and with it a reservation.',
  summary:
    'Every claim about the policy holds on all three logs: four queues beat EASY, the three shorter classes gain, and the longest jobs lose a little. The paper gives the sizes of those gains only in charts, so they are not compared. Its mean and median runtimes match on KTH, but not all do on the two logs that have since been cleaned.',
  idea: [
    'Under EASY there is one queue and one reservation. A job of a minute that finds no hole must wait its turn behind jobs that take all day, and its slowdown is enormous.',
    'So sort jobs into four queues by their length, and give the first job of each queue a reservation. A short job then waits for one only behind other short jobs. Any queue may borrow idle processors if no reservation suffers, so nobody has to decide how to divide the machine.',
    'Long jobs pay a little, and hardly notice it. A variant makes them pay more: it holds each of the longest back for a while, and lengthens the hold when short jobs start to suffer.',
  ],
  trials: [
    {
      title: 'Four queues against EASY on generated jobs',
      method: `${formatCount(GENERATED_JOBS)} jobs on 128 processors. ${RATIO}`,
      log: null,
      standsInFor: 'the paper’s four logs',
      checks: CHECKS,
      run(context) {
        const trace = generateTrace({ jobs: GENERATED_JOBS, processors: 128, seed: 1 });
        return compare(context, context.workload(EXACT, trace));
      },
    },
    wholeLog(KTH_UNCLEANED, {
      jobs: 28_490,
      processors: 100,
      meanRuntime: 8876,
      medianRuntime: 845,
    }),
    wholeLog(SDSC, { jobs: 67_667, processors: 128, meanRuntime: 6118, medianRuntime: 514 }),
    wholeLog(CTC, { jobs: 79_302, processors: 512, meanRuntime: 10_983, medianRuntime: 946 }),
  ],
};
