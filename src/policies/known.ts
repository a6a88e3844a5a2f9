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

let known: readonly PolicyDefinition[] = [fcfs, easy, conservative, los, metricAware];

/** The code that changes a pane's machine or rules comes with `registry.ts` too. */
let changer: typeof changedWorkload | undefined;

export const knownChanger = (): typeof changedWorkload => changer!;

export const knownPolicies = (): readonly PolicyDefinition[] => known;

/** Whether a spec can be run without `registry.ts`. */
export const isKnown = (spec: string): boolean =>
  (changer !== undefined || !spec.includes('@')) &&
  known.some(({ id }) => id === spec.split(/[:@]/)[0]);

export function makeKnown(
  policies: readonly PolicyDefinition[],
  change: typeof changedWorkload,
): void {
  changer = change;
  known = policies;
}
