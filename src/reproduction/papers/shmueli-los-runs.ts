/** EASY and LOS at one load, measured as in Shmueli and Feitelson's Section 4.2. */
import { mean } from 'd3-array';
import { batchMeansInterval } from '../../analysis/compare/batch-means';
import { boundedSlowdown } from '../../analysis/metrics/sample';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { toMs, toSeconds } from '../../base/units';
import type { Trace } from '../../workload/trace/trace';
import { cut, type ExperimentContext, type Result } from '../framework/context';

export const USUAL_LOOKAHEAD = 50;
export const LONGEST_LOOKAHEAD = 250;
export const LOOKAHEADS = [10, 25, USUAL_LOOKAHEAD, LONGEST_LOOKAHEAD];

export const MEASURES = { response: 'mean response', slowdown: 'mean bounded slowdown' };
export type Measure = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

/** Each job's response, in seconds, and its bounded slowdown. */
function byJob({ outcomes }: Result): Record<Measure, Float64Array> {
  const { submit, runtime } = outcomes.workload;
  const bound = toMs(DEFAULT_METRIC_OPTIONS.slowdownBound);
  const response = submit.map((time, job) => outcomes.endOf(job) - time);
  return {
    response: response.map(toSeconds),
    slowdown: response.map((time, job) => boundedSlowdown(time, runtime[job], bound)),
  };
}

export interface AtLoad {
  load: number;
  /** The mean number of waiting jobs, under EASY. */
  queue: number;
  easy: Record<Measure, number>;
  los: (measure: Measure, lookahead?: number) => number;
  /** The percentage that LOS cuts from EASY's mean. */
  gain: (measure: Measure, lookahead?: number) => number;
  /** A 90% interval for the mean of what the usual lookahead saves each job, in the measure's unit. */
  saved: (measure: Measure) => { low: number; high: number };
}

export function measureAt(context: ExperimentContext, trace: Trace, load: number): AtLoad {
  const workload = context.workload({ arrivals: 'target-load', targetLoad: load }, trace);
  const easyRun = context.run('easy', workload);
  const before = byJob(easyRun);
  const after = new Map(
    LOOKAHEADS.map((jobs) => [jobs, byJob(context.run(`los:lookahead=${jobs}`, workload))]),
  );
  const easy = { response: mean(before.response)!, slowdown: mean(before.slowdown)! };
  const los = (measure: Measure, lookahead = USUAL_LOOKAHEAD) =>
    mean(after.get(lookahead)![measure])!;
  const span = toSeconds(workload.submit.at(-1)! - workload.submit[0]);
  return {
    load,
    // By Little's law.
    queue: (easyRun.metrics().meanWait * workload.count) / span,
    easy,
    los,
    gain: (measure, lookahead) => cut(easy[measure], los(measure, lookahead)),
    saved(measure) {
      const usual = after.get(USUAL_LOOKAHEAD)![measure];
      const differences = before[measure].map((value, job) => value - usual[job]);
      return batchMeansInterval(differences) ?? { low: NaN, high: NaN };
    },
  };
}
