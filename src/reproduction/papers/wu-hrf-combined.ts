/** The measures of Wu, Tuo, Jin, Yan and Weng, "HRF: A Resource Allocation Scheme for Moldable Jobs". */
import { cross, mean, range } from 'd3-array';
import type { Seconds } from '../../base/units';
import type { Workload } from '../../workload/workload';
import type { ExperimentContext } from '../framework/context';

/** The average turnaround, waiting and running times. */
export interface Times {
  att: Seconds;
  awt: Seconds;
  art: Seconds;
}

export const tenths = (first: number, last: number): number[] =>
  range(first, last + 1).map((tenth) => tenth / 10);

export const ALPHAS = tenths(5, 12);
const THRESHOLDS = tenths(4, 10);

export function timesOf(context: ExperimentContext, spec: string, workload: Workload): Times {
  const { meanResponse: att, meanWait: awt } = context.run(spec, workload).metrics();
  return { att, awt, art: att - awt };
}

export function averaged(runs: Times[]): Times {
  const [att, awt] = [mean(runs, (run) => run.att)!, mean(runs, (run) => run.awt)!];
  return { att, awt, art: att - awt };
}

/** Section 6.3's combined ATT, AWT and ART: the means over 56 pairs of α and threshold. */
export function combinedTimes(
  context: ExperimentContext,
  policy: string,
  workload: Workload,
): Times {
  const capped = THRESHOLDS.map((threshold) => `${policy}:threshold=${threshold}`);
  // Greedy sizes have no α, so their eight runs at a threshold would be the same.
  const specs = policy.startsWith('submit-greedy')
    ? capped
    : cross(capped, ALPHAS, (spec, alpha) => `${spec},alpha=${alpha}`);
  return averaged(specs.map((spec) => timesOf(context, spec, workload)));
}
