import { bisectRight, max, min, pairs } from 'd3-array';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { formatCount } from '../../base/format';
import { generateTrace } from '../../workload/generators/synthetic';
import type { Workload } from '../../workload/workload';
import { positive } from '../framework/checks';
import { cut, firstJobs, type ExperimentContext } from '../framework/context';
import { causesByControl } from '../framework/controls';
import type { Chart, Check, Experiment, Findings, Trial } from '../framework/experiment';
import { KTH } from '../framework/logs';
import { withUnit } from '../framework/units';

const THREADS = [1, 2, 4, 8];
const JOBS = 3000;
const SLOWDOWN_BOUND = 600;
/** The load factor at which one thread leaves generated jobs waiting about as long as in Table 1. */
const LIKE_TABLE_1 = 1.3;
const BEOCAT = '100,000 jobs of Kansas State’s Beocat cluster';
const MODEL =
  'The paper changed Slurm itself. In our model of it, a thread takes 1 s to weigh a job and a cycle lasts 30 s, so each thread sees 30 jobs. Only the shape of the results can be compared.';

/** The paper's results by number of threads, with times in hours. */
interface Table {
  wait: number[];
  response: number[];
  slowdown: number[];
}

interface Traffic {
  name: string;
  source: string;
  /** The paper's light traffic is the same jobs over twice the time. */
  loadFactor: number;
  table: Table;
  checks: Check[];
}

const HEAVY: Traffic = {
  name: 'Heavy',
  source: 'Table 1',
  loadFactor: 2,
  table: {
    wait: [45.89, 34.35, 22.94, 17.12],
    response: [50.61, 39.05, 27.63, 21.8],
    slowdown: [143.71, 108.4, 71.65, 52.82],
  },
  checks: [
    positive('Each doubling of the threads shortens the mean wait: the least cut', 'doubling'),
    {
      claim: 'Eight threads are not eight times as good: one thread’s wait ÷ theirs',
      figure: 'speedup',
      unit: '×',
      above: 1,
      below: 8,
    },
    { claim: 'Eight threads’ cut in mean response', figure: 'response', unit: '%', above: 55 },
    { claim: 'Eight threads’ cut in slowdown', figure: 'slowdown', unit: '%', above: 60 },
    {
      claim: 'Their cut in the longest queue, which the paper has falling from 50,000 to 35,000',
      figure: 'queue',
      unit: '%',
      published: 30,
      tolerance: { amount: 5 },
      against: 0,
    },
  ],
};

const LIGHT: Traffic = {
  name: 'Light',
  source: 'Table 2',
  loadFactor: 1,
  table: {
    wait: [1.68, 1.39, 1.37, 1.38],
    response: [6.36, 6.06, 6.04, 6.05],
    slowdown: [4.84, 3.77, 3.79, 3.76],
  },
  checks: [
    {
      claim: 'A second thread cuts the mean wait, by',
      figure: 'second',
      unit: '%',
      published: 17.3,
      tolerance: { amount: 5 },
      against: 0,
    },
    {
      claim: 'More add little, once the whole queue is seen: eight threads’ cut against two',
      figure: 'plateau',
      unit: '%',
      above: -5,
      below: 5,
    },
  ],
};

/** The queue grows only on arrivals, so its peak is at one of them. */
function longestQueue(outcomes: Outcomes): number {
  const { submit } = outcomes.workload;
  const starts = submit.map((_, job) => outcomes.startOf(job)).sort();
  return max(submit, (now, job) => job + 1 - bisectRight(starts, now))!;
}

function byThreads(context: ExperimentContext, workload: Workload, table: Table): Findings {
  const rows = THREADS.map((threads) => {
    const result = context.run(`slurm-backfill:threads=${threads}`, workload);
    const metrics = result.paperMetrics({ slowdownBound: SLOWDOWN_BOUND });
    return {
      wait: metrics.meanWait! / 3600,
      response: metrics.meanResponse! / 3600,
      slowdown: metrics.unflooredSlowdown!,
      queue: longestQueue(result.outcomes),
    };
  });
  const [one, two, , eight] = rows;
  const chart = (
    title: string,
    y: string,
    series: Partial<Record<keyof Table, string>>,
  ): Chart => ({
    title,
    kind: 'lines',
    x: 'Threads',
    y,
    logX: true,
    points: (Object.entries(series) as [keyof Table, string][]).flatMap(([key, name]) =>
      THREADS.flatMap((x, i) => [
        { series: name, x, y: rows[i][key] },
        { series: name, x, y: table[key][i], published: true },
      ]),
    ),
  });
  return {
    figures: {
      wait: one.wait,
      doubling: min(pairs(rows), ([fewer, more]) => cut(fewer.wait, more.wait))!,
      speedup: one.wait / eight.wait,
      response: cut(one.response, eight.response),
      slowdown: cut(one.slowdown, eight.slowdown),
      queue: cut(one.queue, eight.queue),
      second: cut(one.wait, two.wait),
      plateau: cut(two.wait, eight.wait),
    },
    charts: [
      chart('Wait and response as threads are added', 'Mean, h', {
        wait: 'Wait',
        response: 'Response',
      }),
      chart('Slowdown as threads are added', 'Mean response ÷ max(runtime, 10 min)', {
        slowdown: 'Slowdown',
      }),
    ],
  };
}

function traffic({ name, source, loadFactor, table, checks }: Traffic, log: Trial['log']): Trial {
  const jobs = log
    ? `The log’s first ${formatCount(JOBS)} jobs`
    : `${formatCount(JOBS)} jobs on 128 processors`;
  return {
    title: `${name} traffic on ${log ? 'KTH' : 'generated jobs'} (${source})`,
    method: `${jobs}, at a load factor of ${loadFactor}. ${MODEL}`,
    log,
    standsInFor: BEOCAT,
    checks,
    run(context) {
      const trace = log
        ? firstJobs(context.trace, JOBS)
        : generateTrace({ jobs: JOBS, processors: 128, seed: 1 });
      const at = (factor: number) =>
        byThreads(context, context.workload({ loadFactor: factor }, trace), table);
      const { figures, charts } = at(loadFactor);
      if (log) return { figures, charts };
      const control = at(LIKE_TABLE_1).figures;
      const causes = causesByControl(
        checks,
        { figures, control },
        {
          cause: 'a heavier load than the paper’s',
          evidence:
            `With one thread the mean wait is ${withUnit(figures.wait, 'h')}, and the paper’s is ${withUnit(table.wait[0], 'h')}. ` +
            `At a load factor of ${LIKE_TABLE_1} it is ${withUnit(control.wait, 'h')}, and eight threads cut the response by ${withUnit(control.response, '%')} and the slowdown by ${withUnit(control.slowdown, '%')}.`,
        },
      );
      return { figures, charts, causes };
    },
  };
}

export const riffelParallelBackfill: Experiment = {
  gist: 'A scheduler that runs out of time never sees the jobs that would fit. Give it more threads.',
  summary:
    'The paper timed a changed Slurm on a log that we lack, so our model can show only the shape of its results. That shape holds: in heavy traffic each doubling of the threads shortens the wait, and in light traffic they add little. The gain is as large as the paper’s on a heavily loaded KTH, but smaller on generated jobs and in light traffic.',
  idea: [
    'In most studies, scheduling takes no time. In Slurm, backfilling is a loop that wakes up now and then, walks down the queue, and works out when each job could start. It has a time limit, and begins at the top again on its next turn.',
    'When the queue is long, the loop never reaches the end. Processors sit idle while jobs that would fit them wait further down, unseen.',
    'Several threads can share the walk and get deeper in the same time. That helps a great deal while the queue is longer than they can cover, and hardly at all once they see the whole of it.',
  ],
  trials: [traffic(HEAVY, null), traffic(HEAVY, KTH), traffic(LIGHT, KTH)],
};
