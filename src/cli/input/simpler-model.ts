/** Finds what in a scenario its machine cannot simulate, and the fullest simpler model that can. */
import { parsePolicy } from '../../policies/spec';
import type { Scenario } from '../../scenario/scenario';
import { hasNodes } from '../../workload/machine/description';
import { parseMachine } from '../../workload/machine/parse';
import { simulatedMachine } from '../../workload/machine/simpler';
import { hasTestRuns, type WorkloadSettings } from '../../workload/settings/settings';
import {
  MODEL_TITLES,
  type InferredMachine,
  type MachineModel,
} from '../../workload/trace/inferred-machine';

export function modelOf(settings: WorkloadSettings): MachineModel {
  const simulated = simulatedMachine(parseMachine(settings.machine), settings);
  if (!simulated || typeof simulated === 'number') return 'pool';
  return hasNodes(simulated) ? 'nodes' : 'pools';
}

function whyNotOn(model: MachineModel, { panes, settings }: Scenario): string | undefined {
  if (model === 'pool') return undefined;
  if (settings.outages.includes('='))
    return `an outage of some processors does not say which ${model} they are in`;
  if (model === 'pools') return undefined;
  if (hasTestRuns(settings)) return 'test runs are not simulated on nodes';
  const policies = panes.map(({ spec }) => parsePolicy(spec));
  const unable = policies.find(({ definition }) => !definition.supports.nodes);
  return unable && `${unable.label} counts processors, and cannot place jobs on nodes`;
}

const LOSSES = {
  memory: 'leaves out memory, GPUs and limits',
  partitions: 'lets any job use any partition’s processors',
};

/** `inferred` is given where the scenario's machine is that one, which has pools of its own. */
export function simplerModelFor(scenario: Scenario, inferred?: InferredMachine) {
  const { settings } = scenario;
  const present = modelOf(settings);
  const cause = whyNotOn(present, scenario);
  if (!cause) return undefined;
  const pools: WorkloadSettings = inferred
    ? { ...settings, machine: inferred.machines.pools }
    : { ...settings, machineModel: 'pools' };
  // With --partition, separate pools may come down to the one that is kept, which is not all of them merged.
  const areSeveral = modelOf({ ...pools, partition: '' }) === 'pools';
  const model = areSeveral && !whyNotOn(modelOf(pools), scenario) ? 'pools' : 'pool';
  const losses = [
    ...(present === 'nodes' ? [LOSSES.memory] : []),
    ...(areSeveral && model === 'pool' ? [LOSSES.partitions] : []),
  ];
  const offer =
    `To run all the policies on ${MODEL_TITLES[model]}, add --machine ${model}. ` +
    `That ${losses.join(', and ')}, so waits may be far shorter.`;
  return { model, cause, offer } as const;
}
