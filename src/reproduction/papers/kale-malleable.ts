import { mean, min } from 'd3-array';
import { formatCount } from '../../base/format';
import { PAPER_WORKLOADS, paperWorkload } from '../../workload/generators/paper-workloads';
import { positive } from '../framework/checks';
import { cut, seeds, type ExperimentContext } from '../framework/context';
import type { Chart, Experiment, Trial } from '../framework/experiment';

/** A job's mean time on all 64 processors. The paper's load factor is this ÷ the mean gap. */
const MEAN_SECONDS = 64.5;
const LOAD_FACTORS = [0.1, 0.3, 0.5, 0.7, 0.9, 1];

interface Setup {
  title: string;
  jobs: number;
  repeats: number;
  adaptiveSpec: string;
  /** How the trial's method describes that spec's resizing. */
  resizing: string;
}

/** Times are in seconds, and utilisation is a percentage. */
interface Measured {
  response: number;
  utilisation: number;
}

interface AtLoad {
  load: number;
  rigid: Measured;
  adaptive: Measured;
}

function runAtLoad(
  context: ExperimentContext,
  { jobs, repeats, adaptiveSpec }: Setup,
  load: number,
): AtLoad {
  const { processors } = PAPER_WORKLOADS['kale-synthetic'];
  const gap = MEAN_SECONDS / load;
  const workloads = seeds(repeats).map((seed) =>
    context.workload({}, paperWorkload('kale-synthetic', { jobs, processors, gap, seed })),
  );
  const measured = (spec: string): Measured => {
    const runs = workloads.map((workload) => context.run(spec, workload).metrics());
    return {
      response: mean(runs, (run) => run.meanResponse)!,
      utilisation: 100 * mean(runs, (run) => run.utilisation)!,
    };
  };
  return { load, rigid: measured('first-fit'), adaptive: measured(adaptiveSpec) };
}

function chartOf(loads: AtLoad[], metric: keyof Measured, title: string, y: string): Chart {
  const points = loads.flatMap(({ load: x, rigid, adaptive }) => [
    { series: 'Rigid, first fit', x, y: rigid[metric] },
    { series: 'Malleable', x, y: adaptive[metric] },
  ]);
  return { title, kind: 'lines', x: 'Load factor', y, logY: metric === 'response', points };
}

function loadSweep(setup: Setup): Trial {
  const { title, jobs, repeats, resizing } = setup;
  return {
    title,
    method:
      `${formatCount(jobs)} jobs arrive at random on 64 processors, at load factors from ${LOAD_FACTORS[0]} to ${LOAD_FACTORS.at(-1)}` +
      `${repeats > 1 ? `, and we average ${repeats} seeds` : ''}. A malleable job’s minimum is the size that it has when rigid. ${resizing} ` +
      'Speedup follows Amdahl’s law, with a serial part of 1%. The paper’s text gives no numbers to compare with.',
    log: null,
    standsInFor: 'the paper’s molecular dynamics program',
    checks: [
      positive(
        'Malleable jobs end sooner at every load: the least cut in mean response',
        'response',
      ),
      {
        claim: 'They keep the machine busier at every load: the least rise in utilisation',
        figure: 'utilisation',
        unit: '%',
        above: 0,
      },
    ],
    run(context) {
      const loads = LOAD_FACTORS.map((load) => runAtLoad(context, setup, load));
      return {
        figures: {
          response: min(loads, ({ rigid, adaptive }) => cut(rigid.response, adaptive.response))!,
          utilisation: min(
            loads,
            ({ rigid, adaptive }) => adaptive.utilisation - rigid.utilisation,
          )!,
        },
        charts: [
          chartOf(loads, 'response', 'Malleable jobs end sooner', 'Mean response, s'),
          chartOf(loads, 'utilisation', 'Malleable jobs fill idle processors', 'Utilisation, %'),
        ],
      };
    },
  };
}

export const kaleMalleable: Experiment = {
  gist: 'Let running jobs shrink to admit a newcomer, and grow again when it leaves.',
  summary:
    'Both of the paper’s claims hold at every load: malleable jobs end sooner than rigid ones, and keep the machine busier. Its results and its program’s speedup are given only as charts, so we use a speedup curve of our own, and the sizes of the gains are not compared.',
  idea: [
    'With rigid jobs, a newcomer that needs 40 processors must wait even if 36 are idle. If a running job could give up just four, both would run and nothing would be wasted.',
    'Here each job names the fewest and the most processors that it can use. A job is admitted as soon as its minimum fits beside the minimums of those running, and whatever is left over is shared equally among them.',
    'Most of the paper is about making real programs able to do this, by moving their pieces between processors, usually in under a second. We simulate only the scheduler and that pause.',
  ],
  trials: [
    loadSweep({
      title: 'Short runs, as on the real cluster (Figures 7 and 8)',
      jobs: 50,
      repeats: 40,
      adaptiveSpec: 'adaptive-equipartition:resize-cost=platinum-1mb',
      resizing: 'Each resize takes the time that the paper measured for 1 MB on each processor.',
    }),
    loadSweep({
      title: 'The long run (Figures 9 and 10)',
      jobs: 10_000,
      repeats: 1,
      adaptiveSpec: 'adaptive-equipartition',
      resizing: 'Resizing takes no time.',
    }),
  ],
};
