/** The runs behind each kind of sweep that the page offers. */
import { POLICIES } from '../policies/registry';
import type { Scenario } from '../scenario/scenario';
import type { SweepSettings } from '../scenario/sweep-settings';
import { planSweep, type SweepPlan } from './plan';
import { tuningRequest } from './tuning';

export function planFor(
  { kind, grid, seeds, tuning, weeks }: Omit<SweepSettings, 'metric' | 'against'>,
  scenario: Pick<Scenario, 'settings' | 'source'>,
): SweepPlan {
  if (kind === 'grid') return planSweep({ ...grid, seeds }, scenario);
  if (kind === 'tuning') return planSweep(tuningRequest(tuning, weeks), scenario);
  // One by one, so that each that needs a job model gets its own.
  const plans = POLICIES.map(({ id }) => planSweep({ specs: [id], varied: [], seeds }, scenario));
  return {
    axes: [],
    runs: plans.flatMap(({ runs }) => runs),
    isRandom: plans.every(({ isRandom }) => isRandom),
  };
}
