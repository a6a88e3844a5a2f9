/** Puts a scenario on screen, once its jobs have been made, found or asked for. */
import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import { messageOf } from '../../../base/errors';
import type { Scenario, Source, TraceSource } from '../../../scenario/scenario';
import type { Importer, ImportResult } from '../../../services/importer/importer';
import type { PackedTrace } from '../../../workload/trace/packed-trace';
import type { Reading } from '../../../workload/trace/reading';
import { dismissNotice, showError, showHint } from '../../state/notice';
import { pause } from '../../state/playhead';
import { packedTraceOfJobs, showScenario, useScenario } from '../../state/scenario';
import { fetchNames, withKnownNames } from '../../state/storage/listed-logs';
import { findStoredTrace, storeTrace } from '../../state/storage/stored-traces';
import { cancelImport, inImporter } from '../importer';
import { findCopy, type Copy } from './find-copy';

export interface Awaited {
  scenario: Scenario;
  source: TraceSource;
  /** What was wrong with the last file that was offered. */
  problem?: string;
}

/** A scenario that names a trace which the user has yet to supply. */
export const useAwaited = create<{ awaited: Awaited | null }>(() => ({ awaited: null }));

/** Counts the times that a trace has ceased to be wanted, so that a search for it can tell. */
let timesStopped = 0;

export function stopAwaiting(): void {
  timesStopped++;
  useAwaited.setState({ awaited: null });
}

export async function keepTrace(
  trace: PackedTrace,
  hash: string,
  file: Blob,
  reading: Reading = {},
): Promise<void> {
  // In a task of its own, since the one that shows a trace has enough to do.
  await new Promise((resolve) => setTimeout(resolve));
  if (await storeTrace({ hash, name: trace.name, jobs: trace.count, file, reading })) return;
  showHint('The browser would not store this trace, so after a reload you will be asked for it.');
}

type Progress = (share: number) => void;

/** A file with the right hash is what the sender read, bad lines and all. */
export async function readCopy(
  { name, hash, reading }: TraceSource,
  copy: Copy,
  importer: Remote<Importer>,
  onProgress: Progress,
): Promise<ImportResult> {
  if (!(copy instanceof Blob)) return { trace: copy, hash };
  const options = { ...reading, skipUnreadable: true, neverAsk: true };
  return importer.importFile(name, copy, options, proxy(onProgress));
}

/** `from` names the file in messages. Without one, a file that is missing or wrong is only asked for. */
async function supply(
  { scenario, source }: Awaited,
  from: string | null,
  fetchCopy: (importer: Remote<Importer>, onProgress: Progress) => Promise<Copy | undefined>,
): Promise<void> {
  stopAwaiting();
  const turn = timesStopped;
  // Opening another scenario cancels the reading, and that is no reason to ask for this trace.
  const ask = (problem?: string) => {
    if (turn === timesStopped) useAwaited.setState({ awaited: { scenario, source, problem } });
  };
  const refuse = (cause: string) => ask(from ? `${from} is not that trace${cause}.` : undefined);
  try {
    const read = await inImporter(source.name, async (importer, onProgress) => {
      const copy = await fetchCopy(importer, onProgress);
      return copy && { copy, result: await readCopy(source, copy, importer, onProgress) };
    });
    if (!read) return ask();
    const { copy, result } = read;
    if ('error' in result) return refuse(', and cannot be read as one');
    if (result.hash !== source.hash) return refuse(': their contents differ');
    showScenario(scenario, result.trace);
    if (copy instanceof Blob && (from || !(await findStoredTrace(source.hash))))
      await keepTrace(result.trace, result.hash, copy, source.reading);
  } catch (error) {
    ask(messageOf(error));
  }
}

export const supplyFile = (awaited: Awaited, name: string, file: Blob) =>
  supply(awaited, name, () => Promise.resolve(file));

export const supplyDownload = (awaited: Awaited, url: string) =>
  supply(awaited, 'The download', (importer, onProgress) =>
    importer.download({ url }, proxy(onProgress)),
  );

const identity = (source: Source) =>
  source.kind === 'trace' ? JSON.stringify([source.hash, source.reading]) : JSON.stringify(source);

export async function openScenario(given: Scenario): Promise<void> {
  dismissNotice();
  cancelImport();
  stopAwaiting();
  pause();
  const source = given.source.kind === 'jobs' ? withKnownNames(given.source) : given.source;
  const scenario = { ...given, source };
  const current = useScenario.getState();
  if (identity(source) === identity(current.source)) {
    return showScenario(scenario, current.trace);
  }
  if (source.kind === 'jobs') {
    showScenario(scenario, packedTraceOfJobs(source));
    return fetchNames(source);
  }
  if (source.kind === 'generated') {
    try {
      const trace = await inImporter('a generated workload', (importer) =>
        importer.generate(source),
      );
      return void (trace && showScenario(scenario, trace));
    } catch (error) {
      return showError(messageOf(error));
    }
  }
  await supply({ scenario, source }, null, (importer, onProgress) =>
    findCopy(source, importer, onProgress),
  );
  const { awaited } = useAwaited.getState();
  const ownSite = source.url && new URL(source.url).origin === location.origin;
  if (awaited?.scenario === scenario && source.url && ownSite)
    await supplyDownload(awaited, source.url);
}
