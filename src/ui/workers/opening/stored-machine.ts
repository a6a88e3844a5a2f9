/** Keeps with a stored log the machine and the Slurm pane that its user last gave it. */
import { traceKey } from '../../../export/bundle/contents';
import type { Scenario } from '../../../scenario/scenario';
import { slurmSpecIn, withSlurmPane } from '../../../scenario/site-panes';
import { hasNodes, type MachineDescription } from '../../../workload/machine/description';
import type { Reading } from '../../../workload/trace/reading';
import { showRemark } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import { fileBehind } from '../../state/storage/listed-logs';
import { findNotes, machineNotesKey, withMachine } from '../../state/storage/machine';
import { storeMachine, type StoredMachine } from '../../state/storage/stored-traces';
import { allPolicies } from './all-policies';

export function rememberMachine(scenario: Scenario): void {
  const { hash, reading } = fileBehind(scenario.source) ?? {};
  if (!hash) return;
  const { machine, machineModel, dependencies } = scenario.settings;
  const spec = slurmSpecIn(scenario);
  const slurm = spec ? { spec, ignored: scenario.slurmIgnored } : undefined;
  void storeMachine(hash, {
    machine,
    machineModel,
    dependencies,
    reading,
    notes: machineNotesKey(scenario),
    slurm,
  });
}

const OF_MACHINE = ['machine', 'machineModel', 'dependencies'] as const;

useScenario.subscribe((now, before) => {
  if (now.source !== before.source) return;
  const { inferred } = now.trace;
  const isJustInferred =
    !before.settings.machine && now.settings.machine === inferred?.machines[inferred.chosen];
  const isChanged = OF_MACHINE.some((key) => now.settings[key] !== before.settings[key]);
  if ((isChanged && !isJustInferred) || now.slurmIgnored !== before.slurmIgnored)
    rememberMachine(now);
});

const keyOfReading = (reading?: Reading) => traceKey({ hash: '', reading });

/** Resolves to the change that restores a machine, unless it is for another reading. */
export async function storedMachine(stored: StoredMachine | undefined, reading?: Reading) {
  if (!stored || keyOfReading(stored.reading) !== keyOfReading(reading)) return undefined;
  const { machine, machineModel, dependencies, slurm } = stored;
  const [notes = {}] = await Promise.all([findNotes(stored.notes), allPolicies]);
  const isOnNodes =
    machine !== '' && !machineModel && hasNodes(JSON.parse(machine) as MachineDescription);
  return <Open extends Scenario>(scenario: Open): Open => {
    const withPane = slurm && withSlurmPane(scenario, slurm.spec, isOnNodes);
    const settings = { ...scenario.settings, machineModel, dependencies };
    const slurmIgnored = withPane ? slurm.ignored : scenario.slurmIgnored;
    return withMachine({ ...(withPane ?? scenario), settings, slurmIgnored }, machine, notes);
  };
}

/** A file that is opened anew starts afresh, so the machine that it had before is only offered. */
export async function offerStoredMachine(stored?: StoredMachine, reading?: Reading): Promise<void> {
  const { settings, trace } = useScenario.getState();
  const isOther = stored?.machine && stored.machine !== settings.machine;
  const restore = isOther && (await storedMachine(stored, reading));
  if (!restore || useScenario.getState().trace !== trace) return;
  showRemark('You gave this log another machine last time.', {
    title: 'Use that machine',
    run: () => useScenario.setState(restore),
  });
}
