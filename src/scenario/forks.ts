/** "All policies from here": every pane goes on from the state that one pane has reached. */
import { toMs, toSeconds, type Ms } from '../base/units';
import type { ChosenPolicy } from '../policies/spec';
import type { Fork } from '../workload/trace/stretch';
import { MAX_FORKS } from './fields/limits';
import type { SentStretch } from './fields/stretch';
import type { Pane } from './scenario';

/** Why other policies cannot go on from this one's state, if they cannot. */
export function whyNoFork({ definition }: ChosenPolicy): string | undefined {
  if (definition.recordOf)
    return 'a log can be overfull, and holds no reservations, so policies cannot go on from the record';
  if (definition.text !== undefined)
    return 'other policies can go on only from the state of a built-in one';
  if (definition.flexibility)
    return `${definition.title} stops or resizes jobs, so other policies cannot go on from its state`;
  return undefined;
}

/**
 * The forks with one more. Up to an earlier fork's time every pane has the state of that fork's
 * policy, so a new fork before it only moves it. `null` if there is no room for another.
 */
export function withFork(forks: Fork[], time: Ms, { spec, state }: Pane): Fork[] | null {
  const earlier = forks.filter((fork) => toMs(fork.time) < time);
  const leader = forks[earlier.length] ?? { spec, ...(state !== undefined && { state }) };
  return earlier.length < MAX_FORKS ? [...earlier, { ...leader, time: toSeconds(time) }] : null;
}

/** The sender's forks that a stretch's states are the result of. */
export const forksBefore = ({ forks = [], from }: SentStretch<unknown>): Fork[] =>
  forks.filter(({ time }) => time < from);

/** For other jobs, whose states are numbered otherwise. */
export const withoutStates = (forks: Fork[]): Fork[] =>
  forks.map(({ time, spec }) => ({ time, spec }));
