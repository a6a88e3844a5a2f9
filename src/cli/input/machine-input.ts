/** Settles which machine a command simulates: the one that a flag names, or else the log's inferred one. */
import { existsSync } from 'node:fs';
import { InputError, messageOf } from '../../base/errors';
import { parsePolicy } from '../../policies/spec';
import type { Scenario } from '../../scenario/scenario';
import { withPanesForNodes } from '../../scenario/site-panes';
import { withInferredMachine } from '../../services/importer/with-machine';
import { formatMachine, hasNodes } from '../../workload/machine/description';
import { parseMachine } from '../../workload/machine/parse';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Trace } from '../../workload/trace/trace';
import { readText } from '../io/files';
import { warn } from '../io/output';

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

/** An inferred machine gives way to a simpler one where a policy, or an outage of some processors, needs that. */
function inferredFor({ panes, settings }: Scenario, { name, inferred }: Trace): string {
  if (!inferred) return '';
  const { chosen, machines, account } = inferred;
  warn(`${name}: ${account} Choose with --machine nodes|pools|pool.`);
  if (chosen !== 'pool' && settings.outages.includes('=')) {
    warn(`${name}: an outage of some processors does not say which, so the machine is one pool.`);
    return '';
  }
  const unable = panes.find(({ spec }) => !parsePolicy(spec).definition.supports.nodes);
  if (chosen !== 'nodes' || !unable) return machines[chosen];
  const simpler = machines.pools ? 'separate pools' : 'one pool';
  warn(
    `${name}: ${parsePolicy(unable.spec).label} cannot place jobs on nodes, so all policies run on ${simpler}.`,
  );
  return machines.pools;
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
  const isOpen = !given.machine && given.processors === null;
  const infers = flag === undefined ? isBare && isOpen : flag === 'nodes' || flag === 'pools';
  const trace = infers ? await withInferredMachine(read, {}) : read;
  const wantsNodes = (flag ?? trace.inferred?.chosen) === 'nodes' && !given.outages.includes('=');
  const scenario = isBare && !policy && wantsNodes ? withPanesForNodes(opened) : opened;
  const settings =
    flag !== undefined
      ? { ...given, ...chosenBy(flag, given, trace) }
      : { ...given, machine: given.machine || inferredFor(scenario, trace) };
  const node = settings.machine === trace.inferred?.machines.nodes && trace.names?.inferredNodes;
  return { scenario: { ...scenario, settings, ...(node && { machineNames: { node } }) }, trace };
}
