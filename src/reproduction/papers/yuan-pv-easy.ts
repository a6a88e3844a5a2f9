import { mean, range } from 'd3-array';
import { formatCount } from '../../base/format';
import { generateTrace } from '../../workload/generators/synthetic';
import { barChart } from '../framework/charts';
import { none, positive } from '../framework/checks';
import { cut, seeds } from '../framework/context';
import type { Experiment, Trial } from '../framework/experiment';
import { BLUE, CTC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseOver } from '../framework/noise';
import { BLUE_TABLES, CTC_TABLES, processorsOf, tables } from './yuan-pv-easy-tables';

const GENERATED_JOBS = 5000;
const PAPER_SEEDS = 10;
const QUICK_SEEDS = 3;
const MAX_ERROR = 0.4;

const guarantee: Trial = {
  title: 'Who is held up by younger jobs',
  method:
    `${formatCount(GENERATED_JOBS)} jobs on 128 processors. A job is held up if, as the oldest waiting, it would fit but for younger ones. ` +
    'Only the oldest can preempt, so we also compare every job’s start with plain FCFS.',
  log: null,
  standsInFor: 'the paper’s three logs',
  checks: [
    { claim: 'Under EASY some jobs are held up', figure: 'easy held', unit: '', above: 0 },
    none('Under PV-EASY none is', 'pv-easy held'),
    {
      claim: 'Under PV-EASY no job starts later than under FCFS: jobs that do',
      figure: 'pv-easy later',
      unit: '',
      below: 1,
    },
    {
      claim: 'Predictions make EASY break reservations: jobs that lose theirs',
      figure: 'easy-last violated',
      unit: '',
      above: 0,
    },
    {
      claim: 'With the same predictions, PV-EASY breaks none',
      figure: 'pv-easy violated',
      unit: '',
      below: 1,
    },
  ],
  run(context) {
    const trace = generateTrace({ jobs: GENERATED_JOBS, processors: 128, seed: 1 });
    const workload = context.workload({}, trace);
    const fcfs = context.run('fcfs', workload).outcomes;
    const figures: Record<string, number> = {};
    const policies = [
      ['easy', 'EASY'],
      ['easy-last', 'EASY, predicting'],
      ['pv-easy', 'PV-EASY'],
    ];
    const points = policies.flatMap(([spec, series]) => {
      const result = context.run(spec, workload);
      const { unfairlyDelayedJobs, reservationViolations } = result.paperMetrics();
      const isLater = (job: number) => result.outcomes.startOf(job) > fcfs.startOf(job);
      const counts: [string, string, number][] = [
        ['held', 'Held up', unfairlyDelayedJobs!],
        ['violated', 'Reservation broken', reservationViolations!],
        ['later', 'Later than FCFS', range(workload.count).filter(isLater).length],
      ];
      for (const [key, , count] of counts) figures[`${spec} ${key}`] = count;
      return counts.map(([, x, y]) => ({ series, x, y }));
    });
    const title = 'Jobs that were treated unfairly, by three measures';
    return { figures, charts: [barChart(title, 'Unfairness', 'Jobs', points)] };
  },
};

function wrongPredictions(log: LogName, seedCount: number): Trial {
  const policies = [
    ['fcfs-easy-virtual', 'EASY'],
    ['sjf-easy-virtual', 'EASY, shortest first'],
    ['pv-easy-virtual', 'PV-EASY'],
  ];
  return {
    title: `Predictions that are wrong by up to ${100 * MAX_ERROR}%, on ${SHORT_NAMES[log]} (Figure 4)`,
    method:
      `Each prediction is the runtime with a random error. We average ${seedCount} seeds` +
      `${seedCount < PAPER_SEEDS ? `, where the paper has ${PAPER_SEEDS}` : ''}, on the whole log.`,
    log,
    checks: [
      positive('PV-EASY’s cut in slowdown, against EASY', 'fcfs'),
      {
        claim: 'Its cut against EASY that backfills shortest first',
        figure: 'sjf',
        unit: '%',
        above: 0,
      },
    ],
    run(context) {
      const workloads = seeds(seedCount).map((seed) =>
        context.workload({ processors: processorsOf(log), seed }),
      );
      const bySeed = workloads.map((workload) =>
        policies.map(([id]) =>
          context.run(`${id}:max-error=${MAX_ERROR}`, workload).meanWaitSlowdown(),
        ),
      );
      const slowdowns = policies.map((_, i) => mean(bySeed, (each) => each[i])!);
      const cuts = ([fcfs, sjf, pv]: number[]) => ({ fcfs: cut(fcfs, pv), sjf: cut(sjf, pv) });
      const points = policies.map(([, x], i) => ({ series: 'Slowdown', x, y: slowdowns[i] }));
      const title = 'Slowdown with the same faulty predictions';
      return {
        figures: cuts(slowdowns),
        noise: noiseOver(bySeed.map(cuts), `over the ${seedCount} seeds`),
        charts: [barChart(title, 'Policy', 'Mean bounded slowdown', points)],
      };
    },
  };
}

export const yuanPvEasy: Experiment = {
  gist: 'Backfill anything, and kill it the moment it stands in an older job’s way.',
  summary:
    'PV-EASY’s guarantee holds, and its counts of blocked and killed jobs and of wasted work match the paper’s on CTC. ' +
    'The paper’s counts for EASY match only an EASY that overbooks the extra processors. ' +
    'Its claim that the fairness costs nothing in slowdown does not reproduce, and we do not know why.',
  idea: [
    'EASY is less fair than it looks. A job is backfilled because it should end before the first job’s reservation. Then the older jobs end early, and the first job could start, but for the newcomer. Planning by predictions makes it worse, since a wrong one can break the reservation itself.',
    'PV-EASY lets younger jobs run only on sufferance. As soon as they are all that keeps the oldest waiting job out, they are killed and go back to the queue. Since no backfill can do harm, it tries the jobs that are likely to finish in time, and then gambles on any that fit.',
    'The price is the work that is thrown away, a few per cent of the machine. The paper reports slowdowns as good as EASY’s all the same.',
  ],
  trials: [
    guarantee,
    tables(CTC, CTC_TABLES),
    wrongPredictions(CTC, QUICK_SEEDS),
    { ...tables(BLUE, BLUE_TABLES), long: true },
    { ...wrongPredictions(BLUE, PAPER_SEEDS), long: true },
  ],
};
