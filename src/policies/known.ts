/**
 * The policies that a spec can name. Importing `registry.ts` adds all but the five below, which are
 * enough for the page's first screen and for most runs of the command. Both start sooner without the rest.
 */
import { conservative } from './builtin/conservative';
import { easy } from './builtin/easy';
import { fcfs } from './builtin/fcfs';
import { los } from './builtin/los';
import { metricAware } from './builtin/metric-aware';
import type { PolicyDefinition } from './framework/definition/definition';

let known: readonly PolicyDefinition[] = [fcfs, easy, conservative, los, metricAware];

export const knownPolicies = (): readonly PolicyDefinition[] => known;

export const isKnown = (spec: string): boolean =>
  known.some(({ id }) => id === spec.split(/[:@]/)[0]);

export function makeKnown(policies: readonly PolicyDefinition[]): void {
  known = policies;
}
