import { proxy } from 'comlink';
import { create } from 'zustand';
import { messageOf } from '../../../base/errors';
import { counted, formatCount } from '../../../base/format';
import { scenarioOfExample, type Example } from '../../../lessons/example';
import { isCode, parsePolicy } from '../../../policies/spec';
import { MAX_PANES } from '../../../scenario/fields/limits';
import { looksLikeScenarioFile, SNIFF_BYTES } from '../../../scenario/format/sniff';
import { listedSource, type Scenario, type Source } from '../../../scenario/scenario';
import type { ImportResult } from '../../../services/importer/importer';
import type { ReadOptions, TableQuestion } from '../../../workload/import/shared/reader';
import type { PackedTrace } from '../../../workload/trace/packed-trace';
import type { Reading } from '../../../workload/trace/reading';
import { dismissNotice, showError } from '../../state/notice';
import { pause } from '../../state/playhead';
import { changeSettings, showScenario, useScenario } from '../../state/scenario';
import { keepListedFile } from '../../state/storage/listed-logs';
import { findStoredTrace } from '../../state/storage/stored-traces';
import { countOpening, inImporter, whileLookingAt } from '../importer';
import { allPolicies } from './all-policies';
import { bytesOf } from './bytes-of';
import { onInferredMachine, remarkOnInferredMachine } from './inferred-machine';
import { onNewLog } from './new-log';
import { openCode } from './open-own';
import { keepTrace, openScenario, supplyFile, useAwaited } from './open-scenario';
import { offerStoredMachine } from './stored-machine';

/** Unset until a file has been looked at that might be Slurm's. */
let slurm: typeof import('./open-slurm') | undefined;
const loadSlurm = async () => (slurm = await import('./open-slurm'));

/** Makes the scenario that a newly read trace is shown in. */
type SetScene = (source: Source, trace: PackedTrace) => Scenario;

const keepingPanes: SetScene = (source, trace) => onInferredMachine(onNewLog(source, trace), trace);

interface OpenedFile {
  name: string;
  file: Blob;
  options: ReadOptions;
  setScene: SetScene;
}

/** A table that cannot be read until the user has said something about it. */
export const useTableQuestion = create<{
  asked: (OpenedFile & { question: TableQuestion; problem: string }) | null;
}>(() => ({ asked: null }));

function readingIn(options: ReadOptions): Reading | undefined {
  const given = Object.entries(options).filter(([key, value]) => value && key !== 'skipUnreadable');
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function showTrace(trace: PackedTrace, hash: string, { options, setScene }: OpenedFile): void {
  const reading = readingIn(options);
  const listed = trace.contents instanceof Blob ? null : listedSource(trace.contents);
  const source: Source = listed
    ? keepListedFile(listed, hash, reading, trace.table)
    : { kind: 'trace', name: trace.name, hash, ...(reading && { reading }) };
  const show = () => showScenario(setScene(source, trace), trace);
  const { processors, source: key } = trace.machine;
  if (trace.narrowest <= processors) return show();
  const { widest } = trace;
  showError(
    `${trace.name}: every job needs more processors than the header’s ` +
      `${key} of ${formatCount(processors)}.`,
    {
      title: `Use ${counted(widest, 'processor')}`,
      run: () => {
        show();
        changeSettings({ processors: widest });
      },
    },
  );
}

async function openTrace(opened: OpenedFile): Promise<void> {
  const { name, file, options, setScene } = opened;
  const result = await inImporter<ImportResult | Scenario>(name, async (importer, onProgress) => {
    const { decodeText, leadingText } = await import('../../../workload/import/shared/encoding');
    const head = leadingText(await bytesOf(file.slice(0, SNIFF_BYTES)));
    if (!looksLikeScenarioFile(head))
      return importer.importFile(name, file, options, proxy(onProgress));
    const { MAX_DOCUMENT_BYTES, readDocument, tooLargeError } =
      await import('../../../scenario/format/document');
    if (file.size > MAX_DOCUMENT_BYTES) throw tooLargeError(name);
    await allPolicies;
    return readDocument(name, decodeText(name, await bytesOf(file)));
  });
  if (!result) return;
  if ('source' in result) return openScenario(result);
  const { slurmFiles = [] } = result;
  if ('error' in result) {
    const { question, error: problem, hasNoLog } = result;
    if (hasNoLog && slurmFiles.length > 0) return (await loadSlurm()).takeSlurmFiles(slurmFiles);
    if (question) return useTableQuestion.setState({ asked: { ...opened, question, problem } });
    const skip = {
      title: 'Skip such lines',
      run: () => void openFile(name, file, { ...options, skipUnreadable: true }, setScene),
    };
    return showError(result.error, result.canSkipUnreadable ? skip : undefined);
  }
  pause();
  showTrace(result.trace, result.hash, opened);
  await keepTrace(result.trace, result.hash, file, readingIn(options));
  // A stored log has had its archive's files already, and its machine may have been changed since.
  const isNew = setScene === keepingPanes;
  const packed = isNew ? slurmFiles : [];
  if (packed.length > 0) await loadSlurm();
  const site = packed.length === 0 && slurm?.isArchived(result.hash) ? undefined : slurm;
  if (useScenario.getState().trace !== result.trace) return;
  if ((await site?.applyWaitingFiles(packed)) || !isNew) return;
  remarkOnInferredMachine();
  site?.offerLastFiles();
  await offerStoredMachine((await findStoredTrace(result.hash))?.machine, readingIn(options));
}

/** Opens a trace or a scenario file, or offers the file to the scenario that is waiting for one. */
export async function openFile(
  name: string,
  file: Blob,
  options: ReadOptions = {},
  setScene = keepingPanes,
): Promise<void> {
  dismissNotice();
  const { awaited } = useAwaited.getState();
  try {
    if (!awaited && /\.m?js$/i.test(name)) return await openCode(name, file);
    await (awaited
      ? supplyFile(awaited, name, file)
      : openTrace({ name, file, options, setScene }));
  } catch (error) {
    showError(messageOf(error));
  }
}

/** A file's place in the folder that was dropped or chosen, if it was in one. */
const pathOf = (file: File & { path?: string }) =>
  file.path ?? (file.webkitRelativePath || file.name);

/** Opens a log, and then applies any of Slurm's files that came with it or before it. */
export async function openFiles(files: File[]): Promise<void> {
  countOpening(1);
  try {
    const parts = await whileLookingAt(files[0]?.name ?? '', async () =>
      (await loadSlurm()).splitSlurmFiles(files),
    );
    if (!parts || files.length === 0) return;
    const { applyWaitingFiles, holdSlurmFiles, takeSlurmFiles } = await loadSlurm();
    const [slurmFiles, others] = parts;
    if (others.length === 0) return await takeSlurmFiles(slurmFiles);
    holdSlurmFiles(slurmFiles);
    const before = useScenario.getState().trace;
    await openLog(others);
    // A scenario file, or the log that a link asks for, takes only the files that come with it.
    if (slurmFiles.length > 0 && useScenario.getState().trace !== before) await applyWaitingFiles();
  } catch (error) {
    showError(messageOf(error));
  } finally {
    countOpening(-1);
  }
}

/** Opens one file, or several as one log. */
async function openLog(files: File[]): Promise<void> {
  if (files.length === 1) return openFile(files[0].name, files[0]);
  const { packFiles } = await import('../../../workload/import/files/tar');
  const { name, blob } = await packFiles(files.map((file) => ({ name: pathOf(file), blob: file })));
  await openFile(name, blob);
}

/** Opens what is dropped, folders included. It must be called during the event, since the browser then withdraws them. */
export async function openDropped({ items, files }: DataTransfer): Promise<void> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter(
    (entry) => entry !== null,
  );
  if (!entries.some(({ isDirectory }) => isDirectory)) return openFiles([...files]);
  try {
    const found = await (await import('./dropped-folders')).filesIn(entries);
    await (found.length > 0 ? openFiles(found) : showError('That folder has no files.'));
  } catch (error) {
    showError(`That folder cannot be read: ${messageOf(error)}`);
  }
}

/** A sweep goes on with the new jobs, and so does the writing of a lesson. A user's own policies stay. */
export async function openExample(example: Example): Promise<void> {
  await allPolicies;
  const { view, sweep, lesson, panes } = useScenario.getState();
  const { kind, colourBy, drawer, tool } = view;
  const own = panes.map(({ spec }) => spec).filter((spec) => isCode(parsePolicy(spec).definition));
  const scenario = scenarioOfExample({
    ...example,
    specs: [...example.specs, ...own].slice(-MAX_PANES),
  });
  return openScenario({
    ...scenario,
    view: { ...scenario.view, kind, colourBy, drawer, tool },
    lesson: tool === 'lesson' ? lesson : null,
    ...(view.page === 'sweep' && { sweep, view: { ...scenario.view, page: 'sweep' } }),
  });
}
