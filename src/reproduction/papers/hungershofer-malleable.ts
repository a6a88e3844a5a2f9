import { mean, min } from 'd3-array';
import type { Metrics } from '../../analysis/metrics/metrics';
import { drawsInTurn } from '../../base/random';
import type { Seconds } from '../../base/units';
import { traceFromRows } from '../../workload/trace/job-rows';
import type { Workload } from '../../workload/workload';
import { barChart, lineChart } from '../framework/charts';
import { belowOne, positive } from '../framework/checks';
import { cut, seeds, type ExperimentContext } from '../framework/context';
import type { ChartPoint, Experiment, NumberCheck, Trial } from '../framework/experiment';

interface Job {
  submit: Seconds;
  /** The job's runtimes on 1, 2, 4 and 8 processors. */
  times: Seconds[];
}

/** Table 1: jobs A to D. */
const JOBS: Job[] = [
  { submit: 0, times: [2316, 1005, 552, 340] },
  { submit: 100, times: [1280, 748, 497, 362] },
  { submit: 200, times: [5026, 2562, 1340, 615] },
  { submit: 500, times: [845, 629, 525, 520] },
];

/** Section 5: when the last of those jobs ends. */
const POLICIES = [
  { spec: 'equipartition', title: 'Equal shares', published: 1380 },
  { spec: 'max-speedup', title: 'Maximum speedup', published: 1303 },
  { spec: 'offline-moldable-optimal', title: 'Best fixed sizes', published: 1379 },
];

function workloadOf(context: ExperimentContext, jobs: Job[], processors: number): Workload {
  const rows = jobs.map(({ submit, times }, i) => ({
    id: i + 1,
    user: 1,
    submit,
    size: 1,
    runtime: times[0],
    estimate: times[0],
    range: [1, 8] as [number, number],
    curve: times.map((time, power) => `${2 ** power}=${time}`).join(' '),
  }));
  return context.workload({}, traceFromRows('Four measured programs', processors, rows));
}

const fourJobs: Trial = {
  title: 'Four jobs on eight processors (Table 1 and Figure 2)',
  method:
    'The paper’s four jobs, with its times on 1, 2, 4 and 8 processors and speedups interpolated between them. ' +
    'The paper timed a real machine, whose manager had to measure the speedups. Ours is told them, and resizes at no cost.',
  log: null,
  checks: [
    ...POLICIES.map(({ spec, title, published }): NumberCheck => ({
      claim: `${title}: when the last job ends`,
      figure: spec,
      unit: 's',
      published,
      tolerance: { share: 0.02 },
      against: spec === 'max-speedup' ? 'equipartition' : undefined,
    })),
    positive(
      'Equal shares answer sooner: their cut in mean response, against maximum speedup',
      'response',
    ),
    {
      claim: 'Maximum speedup finishes sooner: its cut in the last end, against equal shares',
      figure: 'end',
      unit: '%',
      above: 0,
    },
    {
      claim: 'Resizing leaves no processor idle: the lower utilisation of the two policies',
      figure: 'utilisation',
      unit: '%',
      above: 99,
    },
  ],
  run(context) {
    const workload = workloadOf(context, JOBS, 8);
    const results = POLICIES.map(({ spec }) => context.run(spec, workload).metrics());
    const [equal, fastest] = results;
    const points = POLICIES.flatMap(({ title: x, published }, i): ChartPoint[] => [
      { series: 'Last end', x, y: results[i].makespan },
      { series: 'Last end', x, y: published, published: true },
      { series: 'Mean response', x, y: results[i].meanResponse },
    ]);
    const figures = {
      ...Object.fromEntries(POLICIES.map(({ spec }, i) => [spec, results[i].makespan])),
      response: cut(fastest.meanResponse, equal.meanResponse),
      end: cut(equal.makespan, fastest.makespan),
      utilisation: 100 * Math.min(equal.utilisation, fastest.utilisation),
    };
    const title = 'Maximum speedup finishes first, but equal shares answer sooner';
    return { figures, charts: [barChart(title, 'Policy', 'Time, s', points)] };
  },
};

const BATCH_SIZES = [4, 8, 12, 16];
const BATCHES = 100;

/** Each policy's metrics on jobs drawn from the table, which all arrive together. */
function runBatch(
  context: ExperimentContext,
  count: number,
  seed: number,
): Record<'equal' | 'fastest', Metrics> {
  const random = drawsInTurn(seed, 'batch of programs');
  const jobs = Array.from({ length: count }, () => ({
    ...JOBS[Math.floor(JOBS.length * random())],
    submit: 0,
  }));
  const workload = workloadOf(context, jobs, 16);
  return {
    equal: context.run('equipartition', workload).metrics(),
    fastest: context.run('max-speedup', workload).metrics(),
  };
}

const moreJobs: Trial = {
  title: 'More jobs on sixteen processors (Section 5)',
  method: `Batches of ${BATCH_SIZES[0]} to ${BATCH_SIZES.at(-1)} jobs, drawn from the paper’s four, arrive together. We average ${BATCHES} batches of each size.`,
  log: null,
  standsInFor: 'the paper’s larger scenarios, which it does not print',
  checks: [
    belowOne('The policies grow alike: their gap in throughput with 16 jobs ÷ that with 4', 'gap'),
    {
      claim: 'Maximum speedup has the higher throughput: its least gain, over the batch sizes',
      figure: 'throughput',
      unit: '%',
      above: 0,
    },
    {
      claim: 'Equal shares answer sooner: their least cut in mean response, over the batch sizes',
      figure: 'response',
      unit: '%',
      above: 0,
    },
  ],
  run(context) {
    const gaps = BATCH_SIZES.map((count) => {
      const batches = seeds(BATCHES).map((seed) => runBatch(context, count, seed));
      return {
        count,
        throughput: mean(
          batches,
          ({ equal, fastest }) => 100 * (equal.makespan / fastest.makespan - 1),
        )!,
        response: mean(batches, ({ equal, fastest }) =>
          cut(fastest.meanResponse, equal.meanResponse),
        )!,
      };
    });
    const figures = {
      gap: Math.abs(gaps.at(-1)!.throughput / gaps[0].throughput),
      throughput: min(gaps, ({ throughput }) => throughput)!,
      response: min(gaps, ({ response }) => response)!,
    };
    const points = gaps.flatMap(({ count: x, throughput, response }) => [
      { series: 'Maximum speedup, in throughput', x, y: throughput },
      { series: 'Equal shares, in response', x, y: response },
    ]);
    const title = 'Each policy’s lead over the other, as the machine fills';
    return {
      figures,
      charts: [lineChart(title, 'Jobs in the batch', 'Lead, %', points)],
    };
  },
};

export const hungershoferMalleable: Experiment = {
  gist: 'Start every job at once, and cut the machine again whenever one comes or goes.',
  summary:
    'The paper’s example of four jobs reproduces: all three schedules end within 2% of its times. In larger batches, which it describes but does not print, maximum speedup keeps the higher throughput and the two policies grow alike. Equal shares do not always answer sooner there.',
  idea: [
    'A malleable job can change its number of processors as it runs. With such jobs nobody has to queue and nobody has to guess a runtime: the scheduler only decides how to divide the machine among whoever is there.',
    'One rule is equal shares. The other hands out processors one by one, each to the job that it would speed up most. That gets more work done in all, but a job that scales badly is left on a single processor for a long time.',
    'In a small example, both do about as well as the best schedule of fixed sizes, although that one is made knowing the future.',
  ],
  trials: [fourJobs, moreJobs],
};
