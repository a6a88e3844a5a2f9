import { delayedCompression, prioritizedCompression } from './compression';
import { conservative } from './conservative';
import { EXPANDING } from './dbes';
import { deadlineBackfill } from './deadline';
import { FAMILIES, type PolicyDefinition } from './definition';
import { dpsaN, dpsaP, dpsaW } from './dpsa';
import { easy } from './easy';
import { fcfs } from './fcfs';
import { firstFit } from './first-fit';
import { HRF_AND_RIVALS } from './hrf';
import { los } from './los';
import { DIVIDING } from './malleable';
import { metricAware, metricAwareAdaptive } from './metric-aware';
import { FAIR_SHARES } from './moldable';
import { multiQueue, multiQueueDelay } from './multi-queue';
import { slurmMultifactor } from './multifactor';
import {
  PRIORITY_BACKFILL,
  SHADOWS_AND_NO_GUARANTEE,
  SORTED,
  SORTED_CONSERVATIVE,
  WEIGHTED,
} from './presets/orders';
import { ADJUSTING, PREDICTING, WFP } from './presets/predictions';
import { PV_RIVALS, pvEasy, pvEasyVirtual } from './pv-easy';
import { selective, selectiveAdaptive, selectiveDifferential } from './selective';
import { shadowBounded } from './shadow-bounded';
import { parallelBackfill, slurmBackfill } from './slurm';
import { SUSPENDING } from './suspension';
import { trialRunsEasy, trialRunsFcfs } from './trial-runs';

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
