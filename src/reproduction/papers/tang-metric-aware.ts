import { cross, min } from 'd3-array';
import type { Metrics } from '../../analysis/metrics/metrics';
import { formatCount, formatDuration } from '../../base/format';
import { toMs } from '../../base/units';
import { generateTrace } from '../../workload/generators/synthetic';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Trace } from '../../workload/trace/trace';
import type { Workload } from '../../workload/workload';
import { barChart, lineChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, firstJobs, type ExperimentContext } from '../framework/context';
import type { Cause, Chart, Check, Experiment, Findings, Trial } from '../framework/experiment';
import { KTH, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';
import { percent } from '../framework/units';

const INTREPID = 'a month of the Blue Gene/P Intrepid';
const NO_PARTITIONS = 'Intrepid gave each job a contiguous partition, and our machine does not.';
const GENERATED = { jobs: 15_000, processors: 128, seed: 1 };
const BALANCES = [0, 0.25, 0.5, 0.75, 1];
const WINDOWS = [1, 2, 4];
const LIGHTER = 0.8;
/** Finding a fair start takes a simulation for each job, so fewer jobs are used. */
const FAIRNESS_JOBS = 8000;

const SLIDER_CHECKS: Check[] = [
  positive('Moving the balance factor from 1 to 0.5 cuts the mean wait', 'half'),
  {
    claim: 'Moving on from 0.5 to 0 changes little: the further cut',
    figure: 'rest',
    unit: '%',
    above: -10,
    below: 10,
  },
  {
    // The text says "more than 10%" of Figure 3, but Table II's waits for the same month give 9.6%.
    claim: 'At a balance factor of 1, a window of 4 cuts the mean wait (Table II)',
    figure: 'window',
    unit: '%',
    published: 9.6,
    tolerance: { share: 0.1 },
    against: 0,
  },
  {
    claim: 'A window of 4 loses less capacity than 1: its least cut, at balance factors from 0.5',
    figure: 'capacity',
    unit: '%',
    above: 0,
  },
];

/** The metrics at a balance factor and a window size. Each pair is run when first asked for. */
type Grid = (bf: number, w: number) => Metrics;

function gridOn(context: ExperimentContext, workload: Workload): Grid {
  const known = new Map<string, Metrics>();
  return (bf, w) => {
    const spec = `metric-aware:bf=${bf},w=${w}`;
    if (!known.has(spec)) known.set(spec, context.run(spec, workload).metrics());
    return known.get(spec)!;
  };
}

const waitCuts = (at: Grid) => ({
  half: cut(at(1, 1).meanWait, at(0.5, 1).meanWait),
  rest: cut(at(0.5, 1).meanWait, at(0, 1).meanWait),
  window: cut(at(1, 1).meanWait, at(1, 4).meanWait),
});

const capacityCut = (at: Grid) =>
  min(
    BALANCES.filter((bf) => bf >= 0.5),
    (bf) => cut(at(bf, 1).lossOfCapacity, at(bf, 4).lossOfCapacity),
  )!;

/** The control is the same jobs at a lighter load. It is run only for a claim that fails. */
function starvation(at: Grid, lighter: Grid): Cause[] {
  const cause = 'a load at which jobs starve';
  const longest = (bf: number) => formatDuration(toMs(at(bf, 1).maxWait));
  const causes: Cause[] = [];
  if (waitCuts(at).half <= 0) {
    const half = cut(lighter(1, 1).meanWait, lighter(0.5, 1).meanWait);
    const evidence =
      `As in the paper, a reservation lasts for one pass, so a job can lose it again and again. The longest wait is ${longest(0.5)} at a balance factor of 0.5, and ${longest(1)} at 1. ` +
      `With arrivals at ${LIGHTER} of their rate, that move cuts the mean wait by ${percent(half)}.`;
    causes.push({ figures: ['half'], cause, evidence, holds: half > 0 });
  }
  if (capacityCut(at) <= 0) {
    const capacity = capacityCut(lighter);
    const evidence = `A window of 4 cuts the loss of capacity by at least ${percent(capacity)} with arrivals at ${LIGHTER} of their rate.`;
    causes.push({ figures: ['capacity'], cause, evidence, holds: capacity > 0 });
  }
  return causes;
}

function sweepSliders(context: ExperimentContext, trace: Trace): Findings {
  const gridWith = (settings: Partial<WorkloadSettings>) =>
    gridOn(context, context.workload(settings, trace));
  const at = gridWith({});
  const chart = (title: string, y: string, of: (cell: Metrics) => number): Chart =>
    lineChart(
      title,
      'Balance factor (0 is shortest first, 1 oldest first)',
      y,
      cross(WINDOWS, BALANCES, (w, bf) => ({ series: `Window ${w}`, x: bf, y: of(at(bf, w)) })),
    );
  const charts = [
    chart('Mean wait as the two sliders move', 'Mean wait, min', (cell) => cell.meanWait / 60),
    chart('What the unluckiest job pays', 'Longest wait, h', (cell) => cell.maxWait / 3600),
  ];
  return {
    figures: { ...waitCuts(at), capacity: capacityCut(at) },
    charts,
    causes: starvation(at, gridWith({ loadFactor: LIGHTER })),
    noise: noiseByJitter((shaken) => waitCuts(gridWith(shaken))),
  };
}

function sliders(log: LogName | null): Trial {
  return {
    title: `The two sliders on ${log ? SHORT_NAMES[log] : 'generated jobs'} (Figure 3)`,
    method: `Five balance factors with windows of 1, 2 and 4 jobs. The window is 1 unless a claim names one. ${NO_PARTITIONS}`,
    log,
    standsInFor: INTREPID,
    checks: SLIDER_CHECKS,
    run: (context) => sweepSliders(context, log ? context.trace : generateTrace(GENERATED)),
  };
}

interface Measures {
  /** The mean wait, in minutes. */
  wait: number;
  unfair: number;
  /** Loss of capacity, as a percentage. */
  loss: number;
}

/** Table II. The first row is EASY. */
const TABLE: (Measures & { label: string; spec: string })[] = [
  { label: 'BF 1, W 1', spec: 'metric-aware', wait: 245.2, unfair: 10, loss: 15.7 },
  { label: 'BF 1, W 4', spec: 'metric-aware:w=4', wait: 221.6, unfair: 18, loss: 12.4 },
  { label: 'BF 0.5, W 1', spec: 'metric-aware:bf=0.5', wait: 77.9, unfair: 39, loss: 15.8 },
  { label: 'BF 0.5, W 4', spec: 'metric-aware:bf=0.5,w=4', wait: 70.4, unfair: 49, loss: 13.9 },
  { label: 'Tuned BF', spec: 'metric-aware-adaptive:tune=bf', wait: 74.1, unfair: 21, loss: 12.8 },
  { label: 'Tuned W', spec: 'metric-aware-adaptive:tune=w', wait: 198.1, unfair: 16, loss: 11.9 },
  { label: 'Both tuned', spec: 'metric-aware-adaptive', wait: 71.3, unfair: 19, loss: 12.1 },
];

const rowOf = (label: string) => TABLE.findIndex((each) => each.label === label);
const BOTH_TUNED = rowOf('Both tuned');

/** Takes the count of unfairly treated jobs for each row of the table. */
const fairness = (counts: number[]) => ({
  unfair: counts[BOTH_TUNED] / counts[0],
  fairer: cut(counts[rowOf('BF 0.5, W 4')], counts[BOTH_TUNED]),
  'least unfair': min(counts.slice(1))! / counts[0],
});

function besideTable(ours: Measures[], key: keyof Measures, title: string, y: string): Chart {
  // A count of jobs depends on the length of the log, so it is shown against the first row's.
  const valueOf = (rows: Measures[], row: number) =>
    key === 'unfair' ? rows[row].unfair / rows[0].unfair : rows[row][key];
  return barChart(
    title,
    'Balance factor (BF) and window (W)',
    y,
    TABLE.flatMap(({ label: x }, row) => [
      { series: y, x, y: valueOf(ours, row) },
      { series: y, x, y: valueOf(TABLE, row), published: true },
    ]),
  );
}

const adaptive: Trial = {
  title: 'Fixed and self-tuning sliders (Table II)',
  method:
    `The table’s seven settings, with its threshold of 1,000 min for a deep queue. A job is treated unfairly if later arrivals delay it. ` +
    `Such jobs are counted on the first ${formatCount(FAIRNESS_JOBS)} jobs, and charted, like the paper’s, as a multiple of EASY’s. ${NO_PARTITIONS}`,
  log: KTH,
  standsInFor: INTREPID,
  checks: [
    {
      claim: 'Tuning both sliders cuts EASY’s mean wait',
      figure: 'wait',
      unit: '%',
      published: 71,
      tolerance: { amount: 5 },
      against: 0,
    },
    {
      claim: 'It cuts EASY’s loss of capacity',
      figure: 'loss',
      unit: '%',
      published: 23,
      tolerance: { amount: 5 },
      against: 0,
    },
    {
      claim: 'It treats about twice as many jobs unfairly as EASY',
      figure: 'unfair',
      unit: '×',
      published: 2,
      tolerance: { share: 0.1 },
      against: 1,
    },
    positive(
      'It is fairer than sliders fixed at 0.5 and 4: its cut in unfairly treated jobs',
      'fairer',
    ),
    {
      claim: 'All six settings wait less than EASY: the least cut',
      figure: 'least cut',
      unit: '%',
      above: 0,
    },
    {
      claim: 'All six are less fair than EASY: the fewest unfairly treated jobs ÷ EASY’s',
      figure: 'least unfair',
      unit: '×',
      above: 1,
    },
  ],
  run(context) {
    const whole = context.workload();
    const opening = context.workload({}, firstJobs(context.trace, FAIRNESS_JOBS));
    const unfair = TABLE.map(
      ({ spec }) => context.run(spec, opening).paperMetrics({ fairness: true }).unfairJobs!,
    );
    const ours = TABLE.map(({ spec }, row): Measures => {
      const { meanWait, lossOfCapacity } = context.run(spec, whole).metrics();
      return { wait: meanWait / 60, unfair: unfair[row], loss: 100 * lossOfCapacity };
    });
    const [easy, ...others] = ours;
    const figures = {
      wait: cut(easy.wait, ours[BOTH_TUNED].wait),
      loss: cut(easy.loss, ours[BOTH_TUNED].loss),
      'least cut': min(others, ({ wait }) => cut(easy.wait, wait))!,
      ...fairness(unfair),
    };
    const charts = [
      besideTable(ours, 'wait', 'Mean wait under each setting', 'Mean wait, min'),
      besideTable(ours, 'unfair', 'Jobs that later arrivals delayed', 'Unfair jobs ÷ EASY’s'),
      besideTable(
        ours,
        'loss',
        'Processors idle while a job could use them',
        'Loss of capacity, %',
      ),
    ];
    return { figures, charts };
  },
};

export const tangMetricAware: Experiment = {
  gist: 'Two sliders trade fairness for speed, and the scheduler can move them itself.',
  summary:
    'We lack the paper’s log, so other jobs stand in for it. A lower balance factor cuts the mean wait and a wider window loses less capacity, except on the busy SDSC-SP2, where jobs starve. ' +
    'The window does little for the wait, self-tuning gains far less than in the paper, and the paper’s ranking by fairness does not reproduce.',
  idea: [
    'Serving the oldest job first is fair, and serving the shortest first is fast. The balance factor is a slider between the two: each job’s rank is a blend of how long it has waited and how short it is.',
    'A second slider, the window, is about packing. The scheduler takes a few jobs from the front of the queue, tries every order of them, and keeps the one that ends soonest.',
    'Both let later jobs pass earlier ones, so they are best used only when needed. The adaptive scheduler looks every half hour: it favours short jobs while the queue is deep, and widens the window while the machine is less busy than usual.',
  ],
  trials: [sliders(null), sliders(KTH), sliders(SDSC), adaptive],
};
