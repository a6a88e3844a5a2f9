import { draws } from '../base/random';
import { SECOND } from '../base/units';
import type { WorkloadSettings } from './settings';
import type { JobColumns } from './trace';

/** Draws arrivals together by `factor`, in whole seconds from the first one. */
export function withLoadFactor(submit: Float64Array, factor: number): Float64Array {
  if (factor === 1) return submit;
  const origin = submit[0];
  const scaled = new Float64Array(submit.length);
  for (let job = 0; job < submit.length; job++) {
    scaled[job] = origin + SECOND * Math.floor((submit[job] - origin) / SECOND / factor);
  }
  return scaled;
}

/**
 * `random` is the "badness" model of Feitelson and Mu'alem Weil, "Utilization and Predictability in
 * Scheduling the IBM SP2 with Backfilling". We round its draws up to a second.
 */
export function modelEstimates(
  { id, runtime, estimate }: JobColumns,
  { estimates, estimateFactor, seed }: WorkloadSettings,
): Float64Array {
  switch (estimates) {
    case 'users':
      return estimate;
    case 'exact':
      return runtime;
    case 'scaled':
      return runtime.map((time) => Math.round(time * estimateFactor));
    case 'random': {
      // By id, so that a job keeps its draw when another one is skipped.
      const draw = draws(seed, 'estimate');
      return runtime.map((time, job) => {
        const drawn = time * (1 + (estimateFactor - 1) * draw(id[job]));
        return SECOND * Math.ceil(drawn / SECOND);
      });
    }
  }
}
