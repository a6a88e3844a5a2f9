/** Sets the machine and the Slurm pane from what a site's files say, and tells the user what became of them. */
import { counted, listed } from '../../../base/format';
import { describeIgnored } from '../../../policies/slurm-conf/describe';
import type { SlurmSite } from '../../../policies/slurm-conf/site';
import type { Scenario } from '../../../scenario/scenario';
import { slurmSpecIn, withSlurmPane } from '../../../scenario/site-panes';
import type { SlurmFile } from '../../../workload/import/slurm/file-kind';
import {
  formatMachine,
  hasNodes,
  type NodeMachineDescription,
} from '../../../workload/machine/description';
import { withEarlierEdits } from '../../../workload/machine/edits';
import { parseMachine } from '../../../workload/machine/parse';
import type { Names } from '../../../workload/trace/trace';
import { showDialog } from '../../state/chrome';
import { showRemark } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import { CHANGED, notesOf, withMachine, withMachineOf } from '../../state/storage/machine';

export const namesOf = (files: SlurmFile[]) => listed(files.map(({ name }) => name));
export const briefly = (files: SlurmFile[]) =>
  files.length > 2 ? counted(files.length, 'file') : namesOf(files);

/** The machine with the changes made in the editor: `undefined` if there are none, and `null` if they cannot stay. */
function editsKeptIn(
  machine: NodeMachineDescription,
  names: Names,
  open: Scenario,
  isAddition: boolean,
) {
  const { asRead, names: own } = notesOf(open);
  const [before, edited] = [asRead ?? '', open.settings.machine].map(parseMachine);
  if (!before || !edited || !hasNodes(before) || !hasNodes(edited)) return undefined;
  if (asRead === open.settings.machine) return undefined;
  const merged = isAddition && withEarlierEdits(before, edited, machine);
  if (!merged) return null;
  // The editor names the nodes that it adds, and the QOS of a limit for everyone.
  const isOwn = (part: 'nodes' | 'qos') => merged[part] === edited[part];
  const renamed = {
    ...(isOwn('nodes') && { node: own?.node }),
    ...(isOwn('qos') && { qos: own?.qos }),
  };
  return { machine: merged, names: { ...names, ...renamed } };
}

/**
 * The scenario changes once, so that Back undoes it in one step. `earlier` is what the files say
 * without the new ones. Where they add nothing to that, the user's own changes stay.
 */
export function applySite(site: SlurmSite, files: SlurmFile[], earlier?: SlurmSite): void {
  const { spec, names, ignored, notes } = site;
  const asRead = formatMachine(site.machine && parseMachine(formatMachine(site.machine)));
  const machine = asRead ? (JSON.parse(asRead) as NodeMachineDescription) : null;
  const open = useScenario.getState();
  const setsPane = spec && (spec !== earlier?.spec || !slurmSpecIn(open));
  const withPane = setsPane ? withSlurmPane(open, spec, machine !== null) : open;
  const said = [
    ...(withPane ? [] : ['There is no room for a Slurm pane. Remove one, and drop a file again.']),
    ...notes,
    ...(ignored.length > 0 ? [describeIgnored(ignored)] : []),
  ];
  const hasPane = Boolean(setsPane && withPane);
  // Files with no scheduler leave the Slurm pane as it is, and so what that ignores.
  const slurmIgnored = [...new Set([...(spec ? [] : open.slurmIgnored), ...ignored])];
  const scenario = { ...(withPane ?? open), slurmIgnored };
  if (!machine) {
    useScenario.setState(scenario);
    const set = hasPane ? [`The Slurm pane is set from ${namesOf(files)}.`] : [];
    return showRemark([...set, ...said].join(' ') || `${namesOf(files)}: nothing there is used.`);
  }
  const read = `The machine${hasPane ? ' and the Slurm pane are' : ' is'} read from`;
  const settings = { ...scenario.settings, processors: null, machineModel: null };
  const edits = editsKeptIn(machine, names, open, Boolean(earlier?.machine));
  const origin = [`${read} ${namesOf(files)}.`, ...said, ...(edits ? [CHANGED] : [])];
  const text = edits ? formatMachine(edits.machine) : asRead;
  useScenario.setState(
    withMachine({ ...scenario, settings }, text, { names: edits?.names ?? names, origin, asRead }),
  );
  const remark = [`${read} ${briefly(files)}.`, ...said];
  if (edits === null)
    return showRemark([...remark, 'That replaces your changes to it.'].join(' '), {
      title: 'Keep my machine',
      run: () => useScenario.setState((now) => withMachineOf(now, open)),
    });
  showRemark([...remark, ...(edits ? ['Your changes to it are kept.'] : [])].join(' '), {
    title: 'Show the machine',
    run: () => showDialog('machine'),
  });
}
