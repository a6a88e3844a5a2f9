/** Settles which machine a command simulates: the one that a flag or a file describes, or else the log's inferred one. */
import { existsSync } from 'node:fs';
import { InputError, messageOf } from '../../base/errors';
import type { Scenario } from '../../scenario/scenario';
import { withPanesForNodes } from '../../scenario/site-panes';
import { withInferredMachine } from '../../services/importer/with-machine';
import { formatMachine, hasNodes } from '../../workload/machine/description';
import { parseMachine } from '../../workload/machine/parse';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { MODEL_TITLES } from '../../workload/trace/inferred-machine';
import type { Trace } from '../../workload/trace/trace';
import { readText } from '../io/files';
import { warn } from '../io/output';
import { modelOf, simplerModelFor } from './simpler-model';

type Choice = Pick<WorkloadSettings, 'machine' | 'machineModel'>;

/** The commands that a sweep writes have the JSON itself. */
function machineIn(path: string): string {
  if (path.startsWith('{')) return formatMachine(parseMachine(path));
  if (!existsSync(path))
    throw new InputError(`--machine takes nodes, pools, pool or a file. There is no file ${path}.`);
  const text = readText(path);
  try {
    return formatMachine(parseMachine(text));
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

function chosenBy(
  flag: string,
  { machine, machineModel }: WorkloadSettings,
  { name, inferred }: Trace,
): Choice {
  if (flag !== 'nodes' && flag !== 'pools' && flag !== 'pool')
    return { machine: machineIn(flag), machineModel };
  const described = parseMachine(machine);
  if (described && (flag !== 'nodes' || hasNodes(described)))
    return { machine, machineModel: flag === 'nodes' ? null : flag };
  const own = inferred?.machines[flag] ?? '';
  if (flag === 'nodes' && !own)
    throw new InputError(
      `${name}: its nodes cannot be inferred, which takes node lists and start times.`,
    );
  return { machine: own, machineModel: null };
}

const on = (scenario: Scenario, choice: Partial<Choice>): Scenario => ({
  ...scenario,
  settings: { ...scenario.settings, ...choice },
});

/**
 * A simpler model can change every wait many times over, so it is offered and not taken. Only an inferred
 * machine gives way to one, and only to one that was seen to give the same waits.
 */
function ableToRun(scenario: Scenario, { name, inferred }: Trace, isInferred: boolean): Scenario {
  const simpler = simplerModelFor(scenario, isInferred ? inferred : undefined);
  if (!simpler) return scenario;
  const { model, cause, offer } = simpler;
  if (!isInferred || !inferred!.alike.includes(model)) throw new InputError(`${cause}.\n${offer}`);
  warn(
    `${name}: ${cause}, so all policies run on ${MODEL_TITLES[model]}, where the waits are much the same.`,
  );
  return on(scenario, { machine: inferred!.machines[model] });
}

/** A link or a scenario file has its own machine, so only a bare log's is inferred. */
export async function withMachine(
  opened: Scenario,
  read: Trace,
  { machine: flag, policy }: { machine?: string; policy?: string[] },
  isBare: boolean,
): Promise<{ scenario: Scenario; trace: Trace }> {
  const given = opened.settings;
  if (flag !== undefined && flag !== 'pool' && given.processors !== null)
    throw new InputError(
      '--processors is the size of one pool, so it cannot go with that --machine.',
    );
  const isOpen = flag === undefined && isBare && !given.machine && given.processors === null;
  const infers = isOpen || flag === 'nodes' || flag === 'pools';
  const trace = infers ? await withInferredMachine(read, {}) : read;
  const inferred = isOpen ? trace.inferred : undefined;
  if (inferred) warn(`${trace.name}: ${inferred.account} Choose with --machine nodes|pools|pool.`);

  const chosen = on(
    opened,
    flag === undefined
      ? { machine: inferred?.machines[inferred.chosen] ?? given.machine }
      : chosenBy(flag, given, trace),
  );
  const suited = isBare && !policy ? withPanesForNodes(chosen) : chosen;
  // A link may have a pane that its own machine refuses, and can still be bundled or linked to again.
  const { settings } =
    isBare || policy || flag ? ableToRun(suited, trace, inferred !== undefined) : suited;
  const scenario = { ...(modelOf(settings) === 'nodes' ? suited : chosen), settings };
  const node = settings.machine === trace.inferred?.machines.nodes && trace.names?.inferredNodes;
  return { scenario: node ? { ...scenario, machineNames: { node } } : scenario, trace };
}
