import { generateTrace } from '../../workload/generators/synthetic';
import type { Workload } from '../../workload/workload';
import { barChart, lineChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, type ExperimentContext } from '../framework/context';
import type { Experiment, TrendCheck, Trial } from '../framework/experiment';
import { HPC2N, KTH, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';

const GENERATED = { jobs: 30_000, processors: 128, seed: 1 };
const LOADS = [0.5, 0.6, 0.7, 0.8, 0.9];
const VARIANTS = {
  'dpsa-n': 'Narrowest first',
  'dpsa-p': 'Oldest first',
  'dpsa-w': 'Widest first',
};
type Variant = keyof typeof VARIANTS;
const SPECS = Object.keys(VARIANTS) as Variant[];

const SETUP =
  'The search has no budget, as in the paper. It gives no bound for the slowdown, and we use 10 s.';
const CUT = 'Cut in EASY’s slowdown, %';

/** What each variant cuts from EASY's mean bounded slowdown. */
function cutsOn(context: ExperimentContext, workload: Workload): Record<Variant, number> {
  const slowdown = (spec: string) => context.run(spec, workload).metrics().meanBoundedSlowdown;
  const easy = slowdown('easy');
  return {
    'dpsa-n': cut(easy, slowdown('dpsa-n')),
    'dpsa-p': cut(easy, slowdown('dpsa-p')),
    'dpsa-w': cut(easy, slowdown('dpsa-w')),
  };
}

const RANKING: TrendCheck[] = [
  positive('Preferring narrow jobs beats EASY: its cut in slowdown', 'dpsa-n'),
  {
    claim: 'It is the best of the three: its cut less the next best',
    figure: 'lead',
    unit: '%',
    above: 0,
  },
  {
    claim: 'Preferring wide jobs loses to EASY: its cut in slowdown',
    figure: 'dpsa-w',
    unit: '%',
    below: 0,
  },
];

const NEGLIGIBLE: TrendCheck = {
  claim: 'On this lightly used machine, the cut from preferring narrow jobs is slight',
  figure: 'dpsa-n',
  unit: '%',
  above: -5,
  below: 5,
};

function variants(log: LogName, checks = RANKING): Trial {
  return {
    title: `Three ways to break ties, on ${SHORT_NAMES[log]} (Figure 3)`,
    method: `Of the sets that fill the machine equally well, each variant prefers a different one. The paper’s text has no numbers for this log, so we test the ranking. ${SETUP}`,
    log,
    checks,
    run(context) {
      const measure = (shaken = {}) => {
        const cuts = cutsOn(context, context.workload(shaken));
        return { ...cuts, lead: cuts['dpsa-n'] - Math.max(cuts['dpsa-p'], cuts['dpsa-w']) };
      };
      const figures = measure();
      const points = SPECS.map((spec) => ({
        series: 'Cut in slowdown',
        x: VARIANTS[spec],
        y: figures[spec],
      }));
      const title = 'What each variant gains on EASY';
      return {
        figures,
        charts: [barChart(title, 'Order of the search', CUT, points)],
        // HPC2N has too many jobs to run again and again.
        noise: log === HPC2N ? undefined : noiseByJitter(measure),
      };
    },
  };
}

function byLoad(log: LogName | null): Trial {
  return {
    title: `The gain by load, on ${log ? SHORT_NAMES[log] : 'generated jobs'} (Figure 4)`,
    method: `The paper compares machines that differ in load. We scale the gaps between one workload’s arrivals instead. ${SETUP}`,
    log,
    standsInFor: 'the paper’s eight logs',
    checks: [
      positive(
        'Preferring narrow jobs beats EASY at every load: its least cut in slowdown',
        'least',
      ),
      {
        claim: `It gains more on a busy machine: its cut at a load of ${LOADS.at(-1)} less that at ${LOADS[0]}`,
        figure: 'growth',
        unit: '%',
        above: 0,
      },
    ],
    run(context) {
      const trace = log ? context.trace : generateTrace(GENERATED);
      const cuts = LOADS.map((targetLoad) =>
        cutsOn(context, context.workload({ arrivals: 'target-load', targetLoad }, trace)),
      );
      const narrow = cuts.map((each) => each['dpsa-n']);
      const points = SPECS.flatMap((spec) =>
        LOADS.map((x, row) => ({ series: VARIANTS[spec], x, y: cuts[row][spec] })),
      );
      const title = 'What each variant gains on EASY as the load rises';
      return {
        figures: { least: Math.min(...narrow), growth: narrow.at(-1)! - narrow[0] },
        charts: [lineChart(title, 'Offered load', CUT, points)],
      };
    },
  };
}

export const grudenicTimeBoundedDp: Experiment = {
  gist: 'Search for the fullest set of jobs to backfill, and break ties towards narrow ones.',
  summary:
    'The paper’s ranking holds: preferring narrow jobs beats EASY and the other two variants on every log, and gains more on a busy machine. Preferring wide jobs loses on the two of its logs that we have, but on KTH it is level with EASY. Its text gives no figure for those logs, so the sizes of the gains are not compared.',
  idea: [
    'EASY backfills one job at a time, and its first choice can spoil a better fit. DPSA searches through sets of waiting jobs for the one that uses the most idle processors, while the first job in the queue keeps its reservation.',
    'The number of sets can explode, so the search may be given a budget. When that runs out, the best set so far is started.',
    'Many sets fill a hole equally well, and the choice among them matters as much as the search. Several narrow jobs in place of one wide one end more waits with the same processors, so that variant has the lowest mean slowdown.',
  ],
  trials: [
    byLoad(null),
    variants(SDSC),
    variants(HPC2N, [...RANKING, NEGLIGIBLE]),
    { ...variants(KTH), standsInFor: 'the paper’s other six logs' },
    byLoad(KTH),
  ],
};
