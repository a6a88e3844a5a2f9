import type { ParametersFor, ParameterValues } from '../../base/parameters';
import type { Flexibility, FlexibleMachine } from '../../engine/machine/flexible-machine';
import type { Machine } from '../../engine/machine/machine';
import type { NodeMachine } from '../../engine/machine/nodes';
import type { Scheduler } from '../../engine/machine/scheduler';
import type { Workload } from '../../workload/workload';
import type {
  PolicyDecision,
  PolicyDefinition,
  PolicyEntry,
  PseudocodeLine,
  Rules,
  Track,
} from './definition/definition';
import { heldRule } from './held';
import { inheritedRules } from './inherited';
import { PREDICTION_PARAMETERS, type PredictionValues } from './predictors/parameters';
import { predictionPseudocode, predictionRules } from './predictors/rules';
import { resubmittedRule } from './resubmitted';

interface TypedDefinition<Values, D extends PolicyDecision>
  extends
    PolicyEntry,
    Partial<Pick<PolicyDefinition, 'lacks' | 'needsDeadlines' | 'terms' | 'supports'>> {
  parameters: ParametersFor<Values>;
  check?(values: Values & PredictionValues): string | undefined;
  calibrate?(workload: Workload, values: Values): Generator<void, Values>;
  createScheduler(machine: Machine<D>, values: Values): Scheduler;
  createNodeScheduler?(machine: NodeMachine<D>, values: Values): Scheduler;
  tracks?(values: Values): Track[];
  pseudocode: PseudocodeLine<D['rule'], Values>[];
  rules: Rules<D>;
}

/**
 * Checks that a policy's parts agree with one another, then forgets their types for the registry.
 * The engine makes predictions and test runs, so every policy is given those here.
 */
export function definePolicy<Values, D extends PolicyDecision>(
  typed: TypedDefinition<Values, D>,
): PolicyDefinition {
  const definition = withPredictions(typed as unknown as PolicyDefinition);
  return {
    ...definition,
    supports: {
      testRuns: true,
      dependencies: true,
      walltimeCap: true,
      userLimits: true,
      nodes: 'createNodeScheduler' in typed,
      ...typed.supports,
    },
    rules: {
      ...resubmittedRule,
      ...inheritedRules,
      ...heldRule,
      ...definition.rules,
    },
  };
}

function withPredictions(definition: PolicyDefinition): PolicyDefinition {
  return {
    ...definition,
    parameters: { ...definition.parameters, ...PREDICTION_PARAMETERS },
    pseudocode: [...predictionPseudocode, ...definition.pseudocode],
    rules: { ...predictionRules, ...definition.rules },
  };
}

interface FlexibleDefinition<Values, D extends PolicyDecision>
  extends
    Omit<TypedDefinition<Values, D>, 'createScheduler' | 'createNodeScheduler'>,
    Pick<PolicyDefinition, 'jobModel' | 'lighter'> {
  /** Whether the policy reshapes jobs follows from its having a `jobModel`. */
  flexibility?(values: Values): Omit<Flexibility, 'reshapes'>;
  createScheduler(machine: FlexibleMachine<D>, values: Values): Scheduler;
  /** Why the policy takes no predictor, if it takes none. */
  noPredictor?: string;
}

/** Defines a policy that kills, suspends or reshapes jobs. */
export function defineFlexiblePolicy<Values, D extends PolicyDecision>({
  noPredictor,
  ...typed
}: FlexibleDefinition<Values, D>): PolicyDefinition {
  const definition = {
    flexibility: () => ({}),
    supports: {},
    ...typed,
    rules: { ...inheritedRules, ...typed.rules },
  } as unknown as PolicyDefinition;
  if (!noPredictor) return withPredictions(definition);
  return { ...definition, lacks: { ...definition.lacks, predictor: noPredictor } };
}

export function withDefaults(base: PolicyDefinition, defaults: ParameterValues): PolicyDefinition {
  const parameters = { ...base.parameters };
  for (const [key, value] of Object.entries(defaults)) {
    parameters[key] = Object.assign({}, parameters[key], { default: value });
  }
  return { ...base, parameters };
}

/**
 * A paper's name for some settings of a policy. A spec may still change any of them. What the
 * entry leaves out is the base's.
 */
export function definePreset(
  base: PolicyDefinition,
  entry: Partial<PolicyEntry> & Pick<PolicyEntry, 'id' | 'title' | 'summary'>,
  defaults: ParameterValues,
): PolicyDefinition {
  return withDefaults({ ...base, ...entry, presetOf: base.presetOf ?? base.id }, defaults);
}
