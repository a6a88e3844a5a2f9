import { firstAtLeast } from '../../base/columns';
import type { Ms } from '../../base/units';
import type { Outage } from '../../workload/trace/outages';

/** The processors that are down from each `time` until the next. The times run from −∞ to ∞. */
export interface OutageSteps {
  time: Float64Array;
  down: Int32Array;
}

const known = new WeakMap<readonly Outage[], OutageSteps>();

/** A fitted machine has hundreds of outages and every pass needs them, so they are summed once. */
export function stepsOf(outages: readonly Outage[]): OutageSteps {
  let steps = known.get(outages);
  if (steps) return steps;
  const changes = new Map([-Infinity, Infinity].map((time) => [time, 0]));
  for (const { from, to, size } of outages) {
    changes.set(from, (changes.get(from) ?? 0) + size);
    changes.set(to, (changes.get(to) ?? 0) - size);
  }
  const time = Float64Array.from(changes.keys()).sort();
  let down = 0;
  steps = { time, down: Int32Array.from(time, (each) => (down += changes.get(each)!)) };
  known.set(outages, steps);
  return steps;
}

/** The most processors that are down at any time in [from, to). */
export function mostDown({ time, down }: OutageSteps, from: Ms, to: Ms): number {
  let most = 0;
  for (let step = firstAtLeast(time, from + 1) - 1; time[step] < to; step++)
    most = Math.max(most, down[step]);
  return most;
}
