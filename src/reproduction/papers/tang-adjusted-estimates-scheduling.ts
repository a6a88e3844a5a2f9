/** Section 6 of Tang, Desai, Buettner and Lan, "Job Scheduling with Adjusted Runtime Estimates on Production Supercomputers". */
import { cross, mean, min } from 'd3-array';
import { SECOND } from '../../base/units';
import { generateTrace } from '../../workload/generators/synthetic';
import type { Workload } from '../../workload/workload';
import { barChart } from '../framework/charts';
import { positive } from '../framework/checks';
import { cut, type ExperimentContext } from '../framework/context';
import type { Cause, Chart, Figures, NumberCheck, Trial } from '../framework/experiment';
import { SHORT_NAMES, type LogName } from '../framework/logs';
import { noiseByJitter } from '../framework/noise';
import { percent } from '../framework/units';

const GENERATED = { jobs: 20_000, processors: 128, seed: 1 };

const MEASURES = { meanWait: 'mean wait', meanSlowdown: 'mean slowdown' };
type Measure = keyof typeof MEASURES;
const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

const ORDERS = { FCFS: 'easy', WFP: 'wfp' };

/** Figures 14 to 17 at the 85th percentile, as the text gives them: percentages cut. */
const GAINS: Partial<Record<string, Record<Measure, number>>> = {
  'FCFS, selective': { meanWait: 20, meanSlowdown: 22 },
  'WFP, regular': { meanWait: 15, meanSlowdown: 16 },
  'WFP, selective': { meanWait: 22, meanSlowdown: 22 },
};
const SCHEMES = { regular: 'adjusted', selective: 'adjusted-selective' };

const gainChecks = Object.entries(GAINS).flatMap(([label, gains]) =>
  MEASURE_NAMES.map((measure): NumberCheck => ({
    claim: `${label} adjustment: cut in ${MEASURES[measure]}`,
    figure: `${label} ${measure}`,
    unit: '%',
    published: gains![measure],
    tolerance: { amount: 5 },
    against: 0,
  })),
);

/** A cut of under this percentage, either way, is no real difference. */
const SLIGHT = 5;

type Means = Record<Measure, number>;

function meansOf(context: ExperimentContext, spec: string, workload: Workload): Means {
  const result = context.run(spec, workload);
  const slowdown = (runtime: number, job: number) =>
    1 + result.outcomes.waitOf(job) / Math.max(runtime, SECOND);
  return { meanWait: result.metrics().meanWait, meanSlowdown: mean(workload.runtime, slowdown)! };
}

function measure(context: ExperimentContext, workload: Workload): Figures {
  const figures: Figures = {};
  const selectiveCuts = Object.entries(ORDERS).map(([order, spec]) => {
    const plain = meansOf(context, spec, workload);
    const [regular, selective] = Object.entries(SCHEMES).map(([scheme, suffix]) => {
      const adjusted = meansOf(context, `${spec}-${suffix}`, workload);
      for (const name of MEASURE_NAMES)
        figures[`${order}, ${scheme} ${name}`] = cut(plain[name], adjusted[name]);
      return adjusted.meanWait;
    });
    return cut(regular, selective);
  });
  return { ...figures, selective: min(selectiveCuts)! };
}

function causesOf(context: ExperimentContext, workload: Workload, figures: Figures): Cause[] {
  const waitCut = (spec: string, by: string) =>
    cut(meansOf(context, spec, workload).meanWait, meansOf(context, by, workload).meanWait);
  const corrected = waitCut('easy', 'easy-adjusted:correction=stepwise');
  const perfect = waitCut('wfp', 'wfp:predictor=perfect,prediction-scope=waiting');
  const published = GAINS['WFP, selective']!.meanWait;
  return [
    {
      figures: ['FCFS, regular meanWait'],
      cause: 'jobs that outlive their adjusted estimate',
      evidence: `The paper does not say how it plans for them, and we expect them to end at once. If their estimates are lengthened instead, the cut under FCFS is ${percent(corrected)}.`,
      holds: Math.abs(corrected) < SLIGHT,
    },
    ...MEASURE_NAMES.map((name) => ({
      figures: [`WFP, regular ${name}`],
      cause: 'shorter estimates for running jobs',
      evidence:
        'The paper describes the harm that they do. On Intrepid the gain for waiting jobs outweighs it, and here it does not: adjusting only the waiting jobs turns WFP’s loss into the gain that the table shows.',
      holds: figures[`WFP, selective ${name}`] > 0,
    })),
    {
      figures: ['WFP, regular meanWait', 'WFP, selective meanWait'],
      cause: 'less to gain than on Intrepid',
      evidence: `Even knowing each waiting job’s true runtime cuts WFP’s mean wait here by only ${percent(perfect)}, which is less than the ${published}% that the paper gains by adjusting.`,
      holds: perfect < published,
    },
  ];
}

function chartOf(figures: Figures, name: Measure): Chart {
  const series = `Cut in ${MEASURES[name]}`;
  const labels = cross(
    Object.keys(ORDERS),
    Object.keys(SCHEMES),
    (order, scheme) => `${order}, ${scheme}`,
  );
  return barChart(
    `What adjusting the estimates cuts from the ${MEASURES[name]}`,
    'Queue order and adjustment',
    'Cut, %',
    labels.flatMap((x) => {
      const ours = { series, x, y: figures[`${x} ${name}`] };
      const published = GAINS[x]?.[name];
      return published ? [ours, { series, x, y: published, published: true }] : [ours];
    }),
  );
}

export function scheduling(log: LogName | null): Trial {
  return {
    title: `Scheduling with adjusted estimates on ${log ? SHORT_NAMES[log] : 'generated jobs'} (Figures 14 to 17)`,
    method:
      'Regular adjustment plans every job by its adjusted estimate, and selective only the waiting ones. Each is compared with the same order, FCFS or WFP, with no adjustment. ' +
      'We use the 85th percentile of 30 days’ history, on all the jobs at once, where the paper averages twelve months. Its third measure, a weighted wait, is left out: a few jobs decide it.',
    log,
    standsInFor: 'a year of the Blue Gene/P Intrepid',
    checks: [
      {
        claim: 'FCFS, regular adjustment makes no real difference: cut in mean wait',
        figure: 'FCFS, regular meanWait',
        unit: '%',
        above: -SLIGHT,
        below: SLIGHT,
      },
      ...gainChecks,
      positive('Selective waits less than regular: its lesser cut, over both orders', 'selective'),
    ],
    run(context) {
      const trace = log ? context.trace : generateTrace(GENERATED);
      const workload = context.workload({}, trace);
      const figures = measure(context, workload);
      return {
        figures,
        charts: MEASURE_NAMES.map((name) => chartOf(figures, name)),
        causes: causesOf(context, workload, figures),
        noise: noiseByJitter((shaken) => measure(context, context.workload(shaken, trace))),
      };
    },
  };
}
