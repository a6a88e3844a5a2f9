/** Gives a stored log the machine and the Slurm pane that it last had. */
import { traceKey } from '../../../export/bundle/contents';
import type { Scenario } from '../../../scenario/scenario';
import { withPanesForNodes, withSlurmPane } from '../../../scenario/site-panes';
import { hasNodes, type MachineDescription } from '../../../workload/machine/description';
import type { Reading } from '../../../workload/trace/reading';
import { showRemark } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import type { ImportChoices } from '../../state/storage/import-choices';
import { findNotes, withMachine } from '../../state/storage/machine';
import { allPolicies } from './all-policies';

/** Resolves to the change that does so, unless no machine is stored for this reading. */
export async function storedMachine(choices: ImportChoices | undefined, reading?: Reading) {
  if (choices?.machine?.reading !== traceKey({ hash: '', reading })) return undefined;
  const { machine, machineModel, dependencies, slurm, notes: key } = choices.machine;
  const [notes = {}] = await Promise.all([findNotes(key), allPolicies]);
  const isOnNodes =
    machine !== '' && !machineModel && hasNodes(JSON.parse(machine) as MachineDescription);
  return <Open extends Scenario>(scenario: Open): Open => {
    const suited = isOnNodes ? withPanesForNodes(scenario) : scenario;
    const withPane = slurm && withSlurmPane(suited, slurm.spec, isOnNodes);
    const settings = { ...scenario.settings, machineModel, dependencies };
    const slurmIgnored = withPane ? slurm.ignored : scenario.slurmIgnored;
    return withMachine({ ...(withPane ?? suited), settings, slurmIgnored }, machine, notes);
  };
}

/** A file that is opened anew starts afresh, so the machine that it had before is only offered. */
export async function offerStoredMachine(
  choices?: ImportChoices,
  reading?: Reading,
): Promise<void> {
  const { settings, trace } = useScenario.getState();
  const last = choices?.machine?.machine;
  const restore = last && last !== settings.machine && (await storedMachine(choices, reading));
  if (!restore || useScenario.getState().trace !== trace) return;
  showRemark('You gave this log another machine last time.', {
    title: 'Use that machine',
    run: () => useScenario.setState(restore),
  });
}
