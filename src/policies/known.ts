/**
 * The policies that a spec can name. Importing `registry.ts` adds all but the five below, which are
 * enough for the page's first screen and for most runs of the command. Both start sooner without the rest.
 */
import type { changedWorkload } from '../workload/changes/apply';
import { conservative } from './builtin/conservative';
import { easy } from './builtin/easy';
import { fcfs } from './builtin/fcfs';
import { los } from './builtin/los';
import { metricAware } from './builtin/metric-aware';
import type { PolicyDefinition } from './framework/definition/definition';
import type { withStartingState } from './starting';

let known: readonly PolicyDefinition[] = [fcfs, easy, conservative, los, metricAware];

/** Code that comes with `registry.ts` too. Starting from a state would bring the whole engine into the page. */
interface Extras {
  changedWorkload: typeof changedWorkload;
  withStartingState: typeof withStartingState;
}

let extras: Extras | undefined;

export const knownExtras = (): Extras => extras!;

export const knownPolicies = (): readonly PolicyDefinition[] => known;

/** Whether a spec can be run without `registry.ts`. */
export const isKnown = (spec: string): boolean =>
  (extras !== undefined || !spec.includes('@')) &&
  known.some(({ id }) => id === spec.split(/[:@]/)[0]);

export function makeKnown(policies: readonly PolicyDefinition[], more: Extras): void {
  extras = more;
  known = policies;
}
