/** Gathers Slurm's own files, which may come before their log, with it or after it. */
import { messageOf, unlessRefused } from '../../../base/errors';
import { readSlurmSite } from '../../../policies/slurm-conf/site';
import type { Scenario } from '../../../scenario/scenario';
import { archiveLogWithHash } from '../../../workload/archive';
import { decodeText, leadingText } from '../../../workload/import/shared/encoding';
import { MissingInclude } from '../../../workload/import/slurm/config';
import {
  isSlurmFile,
  SLURM_HEAD_BYTES,
  type SlurmFile,
} from '../../../workload/import/slurm/file-kind';
import { unpackTrace, type PackedTrace } from '../../../workload/trace/packed-trace';
import { dismissNotice, showError, showRemark } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import { fileBehind } from '../../state/storage/listed-logs';
import { findNotes, machineNotesKey } from '../../state/storage/machine';
import { findStoredTrace, storeSlurmFiles } from '../../state/storage/stored-traces';
import { allPolicies } from './all-policies';
import { applySite, briefly, namesOf } from './apply-site';
import { bytesOf } from './bytes-of';
import { askForFile } from './file-input';

/** The files so far, since they may come one by one. With no `log`, they wait for one. */
let kept: { files: SlurmFile[]; log?: PackedTrace; missing?: string } = { files: [] };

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

const joined = (earlier: SlurmFile[], added: SlurmFile[]) => [
  ...earlier.filter(({ name }) => !added.some((file) => file.name === name)),
  ...added,
];

/** The files that the open machine was read from on an earlier visit. */
async function storedFiles(open: Scenario): Promise<SlurmFile[]> {
  const { hash } = fileBehind(open.source) ?? {};
  const isFromFiles = hash && (await findNotes(machineNotesKey(open)))?.asRead;
  return (isFromFiles && (await findStoredTrace(hash))?.slurmFiles) || [];
}

/** Gives the open log these files. If they are refused it goes back to `earlier`, so that they do not spoil the next. */
async function applyAll(files: SlurmFile[], earlier: SlurmFile[]): Promise<void> {
  const { trace } = useScenario.getState();
  await allPolicies;
  try {
    const log = await unpackTrace(trace);
    const site = readSlurmSite(files, log);
    if (useScenario.getState().trace !== trace) return;
    const retained = files.filter((file) => earlier.includes(file));
    const before = unlessRefused(
      () => readSlurmSite(retained, log),
      () => undefined,
    );
    dismissNotice();
    applySite(site, files, before);
    kept = { files, log: trace };
    const { hash } = fileBehind(useScenario.getState().source) ?? {};
    if (hash) void storeSlurmFiles(hash, files);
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
  const open = useScenario.getState();
  const { trace } = open;
  const held = (kept.log ?? trace) === trace ? kept.files : [];
  const earlier = held.length > 0 ? held : await storedFiles(open);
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
