/** Slurm's own files, which set the open log's machine and the Slurm pane. */
import { messageOf } from '../../../base/errors';
import { counted, listed } from '../../../base/format';
import { describeIgnored } from '../../../policies/slurm-conf/describe';
import { readSlurmSite, type SlurmSite } from '../../../policies/slurm-conf/site';
import { withSlurmPane } from '../../../scenario/site-panes';
import { archiveLogWithHash } from '../../../workload/archive';
import { decodeText, leadingText } from '../../../workload/import/shared/encoding';
import { MissingInclude } from '../../../workload/import/slurm/config';
import {
  isSlurmFile,
  SLURM_HEAD_BYTES,
  type SlurmFile,
} from '../../../workload/import/slurm/file-kind';
import { formatMachine } from '../../../workload/machine/description';
import { parseMachine } from '../../../workload/machine/parse';
import { unpackTrace, type PackedTrace } from '../../../workload/trace/packed-trace';
import { showDialog } from '../../state/chrome';
import { dismissNotice, showError, showRemark } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import { withMachine } from '../../state/storage/machine';
import { allPolicies } from './all-policies';
import { bytesOf } from './bytes-of';
import { askForFile } from './file-input';

/** The files so far, since they may come one by one. With no `log`, they wait for one. */
let kept: { files: SlurmFile[]; log?: PackedTrace; missing?: string } = { files: [] };

const namesOf = (files: SlurmFile[]) => listed(files.map(({ name }) => name));
const briefly = (files: SlurmFile[]) =>
  files.length > 2 ? counted(files.length, 'file') : namesOf(files);

/** Reads those of the files that are Slurm's, and returns the others too. */
export async function splitSlurmFiles(
  given: File[],
): Promise<[slurm: SlurmFile[], others: File[]]> {
  const slurm: SlurmFile[] = [];
  const others: File[] = [];
  for (const file of given) {
    const { name } = file;
    const head = leadingText(await bytesOf(file.slice(0, SLURM_HEAD_BYTES)));
    if (name === kept.missing || isSlurmFile(name, head))
      slurm.push({ name, text: decodeText(name, await bytesOf(file)) });
    else others.push(file);
  }
  return [slurm, others];
}

/** The scenario changes once, so that Back undoes it in one step. */
function apply({ spec, machine, names, ignored, notes }: SlurmSite, files: SlurmFile[]): void {
  const text = formatMachine(machine);
  parseMachine(text);
  const open = useScenario.getState();
  const withPane = spec ? withSlurmPane(open, spec, machine !== null) : open;
  const said = [
    ...(withPane ? [] : ['There is no room for a Slurm pane. Remove one, and drop a file again.']),
    ...notes,
    ...(ignored.length > 0 ? [describeIgnored(ignored)] : []),
  ];
  const hasPane = Boolean(spec && withPane);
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
  const origin = [`${read} ${namesOf(files)}.`, ...said];
  useScenario.setState(withMachine({ ...scenario, settings }, text, { names, origin }));
  showRemark([`${read} ${briefly(files)}.`, ...said].join(' '), {
    title: 'Show the machine',
    run: () => showDialog('machine'),
  });
}

const joined = (earlier: SlurmFile[], added: SlurmFile[]) => [
  ...earlier.filter(({ name }) => !added.some((file) => file.name === name)),
  ...added,
];

/** Gives the open log these files. If they are refused it goes back to `earlier`, so that they do not spoil the next. */
async function applyAll(files: SlurmFile[], earlier: SlurmFile[]): Promise<void> {
  const { trace } = useScenario.getState();
  await allPolicies;
  try {
    const site = readSlurmSite(files, await unpackTrace(trace));
    if (useScenario.getState().trace !== trace) return;
    dismissNotice();
    apply(site, files);
    kept = { files, log: trace };
  } catch (error) {
    if (!(error instanceof MissingInclude)) {
      kept = { files: earlier, log: trace };
      return showError(messageOf(error));
    }
    const missing = error.path.split('/').at(-1);
    kept = { files, log: trace, missing };
    showError(error.message, { title: `Open ${missing}`, run: askForFile });
  }
}

/** Keeps files for the next log that opens, which may first need an answer about its columns. */
export function holdSlurmFiles(added: SlurmFile[]): void {
  if (added.length > 0) kept = { files: joined(kept.log ? [] : kept.files, added) };
}

/** Takes files that came with no log. They are for the open one, or else wait for one. */
export async function takeSlurmFiles(added: SlurmFile[]): Promise<void> {
  const { trace } = useScenario.getState();
  const earlier = (kept.log ?? trace) === trace ? kept.files : [];
  const files = joined(earlier, added);
  const isLog = trace.machine.source !== 'scenario';
  if (isLog || kept.log === trace) return applyAll(files, earlier);
  kept = { files };
  showRemark(`Now open the log that goes with ${namesOf(files)}.`, {
    title: 'Use the jobs on screen',
    run: () => void applyAll(files, []),
  });
}

/** The archive's logs are of other machines than the user's. */
export const isArchived = (hash: string): boolean => Boolean(archiveLogWithHash(hash));

/** Gives a log that has just opened the files that wait for one, and those from its own archive. Resolves to whether there were any. */
export async function applyWaitingFiles(packed: SlurmFile[] = []): Promise<boolean> {
  const files = joined(packed, kept.log ? [] : kept.files);
  if (files.length > 0) await applyAll(files, []);
  return files.length > 0;
}

/** The last log's files may have been meant for this one, or this may be another month on the same machine. */
export function offerLastFiles(): void {
  const { files, log } = kept;
  if (files.length === 0 || !log || log === useScenario.getState().trace) return;
  showRemark(
    `This log has not been given Slurm’s ${files.length > 1 ? 'files' : 'file'} from before.`,
    {
      title: `Use ${briefly(files)}`,
      run: () => void applyAll(files, []),
    },
  );
}
