import { cross, max, median, min } from 'd3-array';
import { formatCount, listed } from '../../base/format';
import { generateTrace } from '../../workload/generators/synthetic';
import type { Trace } from '../../workload/trace/trace';
import { lineChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, type ExperimentContext } from '../framework/context';
import type {
  Cause,
  Chart,
  Experiment,
  Figures,
  Findings,
  Noise,
  TrendCheck,
  Trial,
} from '../framework/experiment';
import { CTC, KTH, SDSC, SHORT_NAMES, type LogName } from '../framework/logs';
import { percent } from '../framework/units';
import {
  LONGEST_LOOKAHEAD,
  LOOKAHEADS,
  MEASURE_NAMES,
  measureAt,
  MEASURES,
  USUAL_LOOKAHEAD,
  type AtLoad,
  type Measure,
} from './shmueli-los-runs';

const LOADS = [0.5, 0.6, 0.7, 0.8, 0.9];
const GENERATED = { jobs: 30_000, processors: 128, seed: 1 };
/** Lookaheads are alike if their mean responses are within this percentage. */
const ALIKE = 10;

const gainChecks = (loads: number[]): TrendCheck[] => [
  positive('LOS beats EASY: its median cut in mean response, over the loads', 'median'),
  ...cross(MEASURE_NAMES, loads, (measure, load) =>
    positive(`Its cut in ${MEASURES[measure]} at a load of ${load}`, `${measure} ${load}`),
  ),
  {
    claim: 'The response saved is not chance: the lowest end of a 90% interval, over the loads',
    figure: 'sure response',
    unit: 'min',
    above: 0,
  },
  {
    claim: 'Nor is the slowdown saved: the lowest end of a 90% interval',
    figure: 'sure slowdown',
    unit: '',
    above: 0,
  },
];

const ENOUGH: TrendCheck = {
  claim: 'Lookaheads of 25 to 250 are alike: the widest gap in mean response from that of 50',
  figure: 'spread',
  unit: '%',
  below: ALIKE,
};
const TEN_IS_POOR: TrendCheck = positive(
  'A lookahead of 10 is too short: what 50 cuts from its mean response at the top load',
  'fifty over ten',
);
const TEN_WILL_DO: TrendCheck = positive(
  'Here a lookahead of 10 will do: what it cuts from EASY’s mean response at the top load',
  'ten over easy',
);

function chartsOf(rows: AtLoad[]): Chart[] {
  return [
    lineChart(
      'What LOS saves the average job, against EASY',
      'Offered load',
      'Cut in mean response, %',
      rows.flatMap(({ load: x, easy, gain, saved }) => [
        { series: 'Mean', x, y: gain('response') },
        { series: 'Low end of 90% interval', x, y: (100 * saved('response').low) / easy.response },
      ]),
    ),
    {
      title: 'Mean response by how many jobs LOS looks at',
      kind: 'lines',
      x: 'Offered load',
      y: 'Mean response, h',
      logY: true,
      points: rows.flatMap(({ load: x, easy, los }) => [
        { series: 'EASY', x, y: easy.response / 3600 },
        ...LOOKAHEADS.map((jobs) => ({
          series: `LOS ${jobs}`,
          x,
          y: los('response', jobs) / 3600,
        })),
      ]),
    },
  ];
}

const spreadOf = ({ los }: AtLoad): number =>
  max([25, LONGEST_LOOKAHEAD], (jobs) => Math.abs(cut(los('response'), los('response', jobs))))!;

const loadsOf = (rows: AtLoad[]) => listed(rows.map(({ load }) => String(load)));

/** EASY scans the whole queue, and LOS does not. A longer lookahead is the control. */
function lookaheadCauses(rows: AtLoad[]): Cause[] {
  const cause = 'a queue longer than the lookahead';
  const top = rows.at(-1)!;
  const longestMedian = median(rows, ({ gain }) => gain('response', LONGEST_LOOKAHEAD))!;
  const apart = rows.filter((row) => spreadOf(row) >= ALIKE);
  const tenBelowTop = min(rows.slice(0, -1), ({ gain }) => gain('response', 10))!;
  return [
    {
      figures: ['median'],
      cause,
      evidence: `With a lookahead of ${LONGEST_LOOKAHEAD}, the median cut is ${percent(longestMedian)}.`,
      holds: longestMedian > 0,
    },
    ...cross(rows, MEASURE_NAMES, ({ load, queue, gain, saved }, measure) => ({
      // An interval that holds only losses also fails the claim about intervals.
      figures: [`${measure} ${load}`, ...(saved(measure).high < 0 ? [`sure ${measure}`] : [])],
      cause,
      evidence:
        `At a load of ${load}, ${formatCount(queue)} jobs wait on average, and a lookahead of ${LONGEST_LOOKAHEAD} ` +
        `cuts the response by ${percent(gain('response', LONGEST_LOOKAHEAD))} and the slowdown by ${percent(gain('slowdown', LONGEST_LOOKAHEAD))}.`,
      holds: MEASURE_NAMES.every((each) => gain(each, LONGEST_LOOKAHEAD) > 0),
    })),
    {
      figures: ['ten over easy'],
      cause,
      evidence: `A lookahead of 10 fails only at the top load, where ${formatCount(top.queue)} jobs wait on average. Below that, its least cut is ${percent(tenBelowTop)}.`,
      holds: top.queue > 10 && tenBelowTop > -ALIKE,
    },
    {
      figures: ['spread'],
      cause,
      evidence: `The lookaheads are alike at every load but ${loadsOf(apart)}, where more than 25 jobs wait on average. The paper too sees them part as the machine saturates.`,
      holds: apart.every(({ queue }) => queue > 25),
    },
  ];
}

function intervalCause(rows: AtLoad[], measure: Measure): Cause {
  const unsure = rows.filter(({ saved }) => saved(measure).low <= 0 && saved(measure).high > 0);
  return {
    figures: [`sure ${measure}`],
    cause: 'gains too small to tell from chance',
    evidence: `The interval for the ${measure} holds both gains and losses at ${unsure.length} of the ${rows.length} loads (${loadsOf(unsure)}).`,
    holds: unsure.length > 0,
  };
}

function acrossLoads(context: ExperimentContext, trace: Trace, loads: number[]): Findings {
  const rows = loads.map((load) => measureAt(context, trace, load));
  const top = rows.at(-1)!;
  const figures: Figures = {
    median: median(rows, ({ gain }) => gain('response'))!,
    'sure response': min(rows, ({ saved }) => saved('response').low / 60)!,
    'sure slowdown': min(rows, ({ saved }) => saved('slowdown').low)!,
    spread: max(rows, spreadOf)!,
    'fifty over ten': cut(top.los('response', 10), top.los('response')),
    'ten over easy': top.gain('response', 10),
  };
  const noise: Record<string, Noise> = {};
  for (const [{ load, easy, gain, saved }, measure] of cross(rows, MEASURE_NAMES)) {
    const { low, high } = saved(measure);
    const scale = 100 / easy[measure];
    figures[`${measure} ${load}`] = gain(measure);
    noise[`${measure} ${load}`] = {
      low: scale * low,
      high: scale * high,
      method: 'in its 90% interval',
    };
  }
  const causes = [
    ...lookaheadCauses(rows),
    ...MEASURE_NAMES.map((measure) => intervalCause(rows, measure)),
  ];
  return { figures, charts: chartsOf(rows), causes, noise };
}

const describeLoads = (loads: number[]) =>
  `The gaps between arrivals are scaled to ${loads.length} loads from ${loads[0]} to ${loads.at(-1)}. ` +
  `LOS looks at ${USUAL_LOOKAHEAD} jobs unless a claim says otherwise. Intervals are by batch means of each job’s gain, and a cut whose interval holds 0 is within noise.`;

function onLog(log: LogName, ten: TrendCheck, loads = LOADS): Trial {
  return {
    title: `LOS against EASY on ${SHORT_NAMES[log]} (Figures 7 to 10)`,
    method: `${describeLoads(loads)} We use the cleaned log, and test the claims of the paper’s text, which gives no numbers, and does not say at which loads it found its intervals.`,
    log,
    checks: [...gainChecks(loads), ten, ENOUGH],
    run: (context) => acrossLoads(context, context.trace, loads),
  };
}

export const shmueliLos: Experiment = {
  gist: 'Fill a hole with the best set of waiting jobs, not the first that fit.',
  summary:
    'On the paper’s three logs LOS beats EASY at nearly every load short of saturation, though often by too little to tell from chance. ' +
    'At the top load on KTH and SDSC-SP2 it loses, and on KTH that is because the queue outgrows the lookahead of 50. ' +
    'So the claim that 50 jobs are enough holds only while queues are short.',
  idea: [
    'EASY walks down the queue and starts each job that fits. With six processors free it takes a job of four, and leaves two idle, although two jobs of three were waiting just behind.',
    'LOS, the lookahead optimizing scheduler, considers many waiting jobs together. It solves a small knapsack problem: which set keeps the most processors busy now, without delaying the first job in the queue?',
    'A longer queue offers more ways to fill a hole, so there is most to gain on a busy machine. The authors find that looking at 50 jobs is enough, which keeps the search cheap. But EASY scans the whole queue, so when that grows far longer than the lookahead, LOS can miss jobs that EASY would start.',
  ],
  trials: [
    {
      title: 'LOS against EASY on generated jobs',
      method: describeLoads(LOADS),
      log: null,
      standsInFor: 'the paper’s three logs',
      checks: [...gainChecks(LOADS), ENOUGH],
      run: (context) => acrossLoads(context, generateTrace(GENERATED), LOADS),
    },
    // The paper stops where each machine saturates, which is later for KTH.
    onLog(KTH, TEN_IS_POOR, [...LOADS, 0.95]),
    onLog(SDSC, TEN_WILL_DO),
    onLog(CTC, TEN_IS_POOR),
  ],
};
