import type { Scenario } from '../../../scenario/scenario';
import { withPanesForNodes } from '../../../scenario/site-panes';
import { MODEL_TITLES } from '../../../workload/trace/inferred-machine';
import type { PackedTrace } from '../../../workload/trace/packed-trace';
import { NAMED_COLUMNS } from '../../../workload/trace/trace';
import { showDialog } from '../../state/chrome';
import { showHint, showRemark } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import { notesOf, withMachine } from '../../state/storage/machine';

const numbering = ({ counts, names }: PackedTrace) =>
  JSON.stringify([counts, NAMED_COLUMNS.map((column) => names?.[column])]);

/** Gives a log that has just been read the machine that it suggests. */
export function onInferredMachine(scenario: Scenario, trace: PackedTrace): Scenario {
  if (!trace.inferred && !scenario.settings.machine) return scenario;
  const { chosen = 'pool', machines, account } = trace.inferred ?? {};
  const isOnNodes = chosen === 'nodes';
  const node = isOnNodes ? trace.names?.inferredNodes : undefined;
  const suited = isOnNodes ? withPanesForNodes(scenario) : scenario;
  return withMachine(suited, machines?.[chosen] ?? '', {
    names: node && { node },
    origin: account ? [account] : [],
  });
}

/** Says so if the open log's machine is only a guess, and more than one pool. */
export function remarkOnInferredMachine(): void {
  const { settings, trace } = useScenario.getState();
  const { chosen = 'pool', machines } = trace.inferred ?? {};
  if (chosen === 'pool' || settings.machine !== machines?.[chosen]) return;
  showRemark(
    `The machine’s ${MODEL_TITLES[chosen]} are inferred from the log. If the site runs Slurm, drop its slurm.conf here for the real ones.`,
    { title: 'Show the machine', run: () => showDialog('machine') },
  );
}

/** A log that is read again keeps a machine that its user gave it, as long as the numbers in that still hold. */
export function onSameMachine(scenario: Scenario, trace: PackedTrace): Scenario {
  const { machine } = scenario.settings;
  const open = useScenario.getState();
  const { inferred } = open.trace;
  const isUsers = machine && machine !== inferred?.machines[inferred.chosen];
  if (isUsers && numbering(open.trace) === numbering(trace))
    return withMachine(scenario, machine, notesOf(open));
  if (isUsers)
    showHint(
      'Read this way, the log numbers things differently, so its machine is inferred again.',
    );
  return onInferredMachine(scenario, trace);
}
