/**
 * Every built-in policy. `builtin/` has a folder for each, `shared/` the parts that they are made of,
 * `framework/` what a definition holds, and `custom/` users' own. `spec.ts` chooses one by name.
 */
import { changedWorkload } from '../workload/changes/apply';
import { delayedCompression, prioritizedCompression } from './builtin/compression';
import { conservative } from './builtin/conservative';
import { EXPANDING } from './builtin/dbes';
import { deadlineBackfill } from './builtin/deadline';
import { dpsaN, dpsaP, dpsaW } from './builtin/dpsa';
import { easy } from './builtin/easy';
import { fcfs } from './builtin/fcfs';
import { firstFit } from './builtin/first-fit';
import { HRF_AND_RIVALS } from './builtin/hrf';
import { los } from './builtin/los';
import { DIVIDING } from './builtin/malleable';
import { metricAware, metricAwareAdaptive } from './builtin/metric-aware';
import { FAIR_SHARES } from './builtin/moldable';
import { multiQueue, multiQueueDelay } from './builtin/multi-queue';
import { slurmMultifactor } from './builtin/multifactor';
import {
  PRIORITY_BACKFILL,
  SHADOWS_AND_NO_GUARANTEE,
  SORTED,
  SORTED_CONSERVATIVE,
  WEIGHTED,
} from './builtin/presets/orders';
import { ADJUSTING, PREDICTING, WFP } from './builtin/presets/predictions';
import { PV_RIVALS, pvEasy, pvEasyVirtual } from './builtin/pv-easy';
import { selective, selectiveAdaptive, selectiveDifferential } from './builtin/selective';
import { shadowBounded } from './builtin/shadow-bounded';
import { parallelBackfill, slurmBackfill } from './builtin/slurm';
import { SUSPENDING } from './builtin/suspension';
import { trialRunsEasy, trialRunsFcfs } from './builtin/trial-runs';
import { FAMILIES, type PolicyDefinition } from './framework/definition/definition';
import { makeKnown } from './known';
import { recorded } from './recorded';
import { withStartingState } from './starting';

const placeOf = ({ family }: PolicyDefinition) => Object.keys(FAMILIES).indexOf(family);

/** In the order of the picker: family by family, and within a family as listed here. */
export const POLICIES: readonly PolicyDefinition[] = [
  ...[fcfs, easy, conservative],
  ...[los, metricAware, metricAwareAdaptive, dpsaP, dpsaN, dpsaW],
  ...[...SORTED, WFP, ...WEIGHTED, slurmMultifactor],
  ...[PRIORITY_BACKFILL, selective, selectiveDifferential, selectiveAdaptive],
  ...[multiQueue, multiQueueDelay, shadowBounded, ...SHADOWS_AND_NO_GUARANTEE],
  ...[prioritizedCompression, delayedCompression, deadlineBackfill, ...SORTED_CONSERVATIVE],
  ...[...PREDICTING, ...ADJUSTING, ...PV_RIVALS],
  ...[slurmBackfill, parallelBackfill],
  ...[trialRunsEasy, trialRunsFcfs, pvEasy, pvEasyVirtual],
  ...SUSPENDING,
  ...[...FAIR_SHARES, ...HRF_AND_RIVALS],
  ...[...DIVIDING, firstFit, ...EXPANDING],
].sort((a, b) => placeOf(a) - placeOf(b));

/** All that a spec can name: the policies, and the log's own schedule. */
export const WITH_RECORDED: readonly PolicyDefinition[] = [recorded, ...POLICIES];

makeKnown(WITH_RECORDED, { changedWorkload, withStartingState });
