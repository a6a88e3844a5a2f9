import type { Machine, Scheduler } from '../engine/scheduler';
import type { Workload } from '../workload/workload';
import type {
  PolicyDecision,
  PolicyDefinition,
  PolicyEntry,
  PseudocodeLine,
  Rules,
  Track,
} from './definition';
import type { ParametersFor, ParameterValues } from './parameters';
import { PREDICTION_PARAMETERS, type PredictionValues } from './predictors/parameters';
import { predictionPseudocode, predictionRules } from './predictors/rules';

interface TypedDefinition<Values, D extends PolicyDecision>
  extends PolicyEntry, Pick<PolicyDefinition, 'lacks' | 'needsDeadlines' | 'terms'> {
  parameters: ParametersFor<Values>;
  check?(values: Values & PredictionValues): string | undefined;
  calibrate?(workload: Workload, values: Values): Generator<void, Values>;
  createScheduler(machine: Machine<D>, values: Values): Scheduler;
  tracks?(values: Values): Track[];
  pseudocode: PseudocodeLine<D['rule'], Values>[];
  rules: Rules<D>;
}

/**
 * Checks that a policy's parts agree with one another, then forgets their types for the registry.
 * The engine makes predictions, so every policy is given that part here.
 */
export function definePolicy<Values, D extends PolicyDecision>(
  typed: TypedDefinition<Values, D>,
): PolicyDefinition {
  const definition = typed as unknown as PolicyDefinition;
  return {
    ...definition,
    parameters: { ...definition.parameters, ...PREDICTION_PARAMETERS },
    pseudocode: [...predictionPseudocode, ...definition.pseudocode],
    rules: { ...predictionRules, ...definition.rules },
  };
}

/** A paper's name for some settings of a policy. A spec may still change any of them. */
export function definePreset(
  base: PolicyDefinition,
  entry: PolicyEntry,
  defaults: ParameterValues,
): PolicyDefinition {
  const parameters = { ...base.parameters };
  for (const [key, value] of Object.entries(defaults)) {
    parameters[key] = Object.assign({}, parameters[key], { default: value });
  }
  return { ...base, ...entry, presetOf: base.presetOf ?? base.id, parameters };
}
