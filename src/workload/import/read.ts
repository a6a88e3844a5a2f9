/** Reads a trace of any format, from one file or several, packed or not. */
import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import type { Trace } from '../trace/trace';
import { blobOf, inNameOrder, peeked, sourceOf, type Source } from './files/source';
import { plainFilesIn, type PlainFile } from './files/unpack';
import { LogReader, type Likeness } from './log-reader';
import { decodeText, leadingText, type Chunks } from './shared/encoding';
import { OtherKindError } from './shared/file-kinds';
import { checkFileCount } from './shared/limits';
import type { ReadOptions } from './shared/reader';
import { isSlurmFile, SLURM_HEAD_BYTES, slurmFileKind, type SlurmFile } from './slurm/file-kind';

/** SHA-256, which the page and the command each have in their own way. */
export type CreateHash = () => { update(bytes: Uint8Array): unknown; digest(): Uint8Array };

export interface HashedTrace {
  trace: Trace;
  /** Empty unless a way to make it is given. */
  hash: string;
}

/** Gathers the files that `readFiles` finds to be Slurm's. */
export class FoundSlurmFiles {
  private readonly byName = new Map<string, SlurmFile>();

  add(file: SlurmFile): void {
    this.byName.set(file.name, file);
  }

  /** Files that are only named .conf are another program's, unless some other shows itself to be Slurm's. */
  get files(): SlurmFile[] {
    const all = [...this.byName.values()];
    return all.some(({ text }) => slurmFileKind(text)) ? all : [];
  }
}

export class NoLogError extends InputError {}

const hexOf = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Reads one text, which the caller has already unpacked. */
export async function readTrace(
  name: string,
  chunks: Chunks,
  options: ReadOptions = {},
): Promise<Trace> {
  const log = new LogReader(name, options);
  await log.addText(name, chunks, 'anything');
  return log.finish();
}

/** Adds a file to a log, and returns its hash. */
async function addHashed(
  log: LogReader,
  file: PlainFile,
  likeness: Likeness,
  createHash?: CreateHash,
) {
  const hash = createHash?.();
  async function* chunks() {
    for await (const chunk of file.chunks()) {
      hash?.update(chunk);
      yield chunk;
    }
  }
  await log.add(file.kind === 'text' ? { ...file, chunks } : file, likeness);
  if (hash && file.kind !== 'text') for await (const chunk of file.chunks()) hash.update(chunk);
  return hash ? hexOf(hash.digest()) : '';
}

/** Hands over a file that describes a Slurm site. Any other is returned, to be read from its beginning. */
async function unlessSlurms(file: PlainFile, found: FoundSlurmFiles) {
  if (file.kind !== 'text') return file;
  const { name } = file;
  const source = await peeked(file, SLURM_HEAD_BYTES);
  const head = leadingText(source.head.subarray(0, SLURM_HEAD_BYTES));
  if (!head || !isSlurmFile(name, head)) return { ...file, chunks: () => source.chunks() };
  const bytes = new Uint8Array(await (await blobOf(source)).arrayBuffer());
  found.add({ name, text: decodeText(name, bytes) });
  return null;
}

/**
 * Files are read in the order of their names, and an archive's in its place. The hash is of the unpacked
 * bytes, or for several files of their hashes, so neither packing nor the order in which they are given changes it.
 * Slurm's files among them go to `slurmFiles`. Without it, they are passed over.
 */
export async function readFiles(
  name: string,
  sources: Source[],
  options: ReadOptions = {},
  createHash?: CreateHash,
  slurmFiles?: FoundSlurmFiles,
): Promise<HashedTrace> {
  let others: OtherKindError[] = [];
  // A read-me can pass for a table with unknown headings, so such tables are read only where there is nothing better.
  const likenesses: Likeness[] = sources.some(({ isPipe }) => isPipe)
    ? ['any table']
    : ['known format', 'any table'];
  for (const likeness of likenesses) {
    const log = new LogReader(name, options);
    const hashes: string[] = [];
    let count = 0;
    others = [];
    try {
      for (const source of inNameOrder(sources))
        for await (const found of plainFilesIn(source)) {
          checkFileCount(name, ++count);
          const isAlone = sources.length === 1 && !found.isMember;
          const file = isAlone || !slurmFiles ? found : await unlessSlurms(found, slurmFiles);
          if (!file) continue;
          const before = log.files.length;
          try {
            const hash = await addHashed(log, file, isAlone ? 'anything' : likeness, createHash);
            if (log.files.length > before) hashes.push(hash);
          } catch (error) {
            if (isAlone || !(error instanceof OtherKindError) || error.mayHoldLogs) throw error;
            others.push(error);
            log.passOver(file.name);
          }
        }
      if (log.files.length === 0) continue;
      const trace = log.finish();
      const joined = hashes.length > 1 ? createHash?.() : undefined;
      joined?.update(new TextEncoder().encode(hashes.join('\n')));
      return { trace, hash: joined ? hexOf(joined.digest()) : hashes[0] };
    } catch (error) {
      throw log.locate(error);
    }
  }
  throw new NoLogError(
    others.length === 0
      ? `${name}: there is no job to simulate: it is empty.`
      : `${name}: there is no job log among its ${counted(others.length, 'file')}. ${others[0].message}`,
  );
}

/** Reads a trace for the library, which needs neither a hash nor progress. */
export const readTraceBlob = async (name: string, file: Blob): Promise<Trace> =>
  (await readFiles(name, [sourceOf(name, file)])).trace;
