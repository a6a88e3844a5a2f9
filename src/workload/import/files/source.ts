/** The bytes of one file, wherever they come from: a disk, a pipe or an archive. */
import { InputError } from '../../../base/errors';
import { concat } from '../shared/encoding';
import { SIGNATURE_BYTES } from '../shared/file-kinds';
import { MIB, MOST_BYTES_HELD } from '../shared/limits';

export interface Source {
  name: string;
  /** The bytes that it takes where it is stored, packed or not, if that is known. */
  size?: number;
  chunks(): AsyncIterable<Uint8Array>;
  /** Set if `chunks` can be called only once. */
  isPipe?: boolean;
  /** The same bytes, if they can be read in any order without being held in memory. */
  blob?(): Blob | Promise<Blob>;
}

/** Pieces are small enough that progress moves, and that a gzipped one inflates to a modest size. */
const PIECE_BYTES = MIB / 4;

export type OnProgress = (share: number) => void;

export async function* piecesOf(blob: Blob, onProgress?: OnProgress, length = PIECE_BYTES) {
  for (let offset = 0; offset < blob.size; offset += length) {
    onProgress?.(offset / blob.size);
    yield new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
  }
}

export const sourceOf = (name: string, blob: Blob, onProgress?: OnProgress): Source => ({
  name,
  size: blob.size,
  chunks: () => piecesOf(blob, onProgress),
  blob: () => blob,
});

/** Safari cannot iterate over a stream. */
export async function* itemsOf<Item>(stream: ReadableStream<Item>): AsyncGenerator<Item> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that has failed says so again here.
    await reader.cancel().catch(() => {});
  }
}

export function streamOf(chunks: AsyncIterable<Uint8Array>) {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as Uint8Array<ArrayBuffer>);
    },
    cancel: async () => void (await iterator.return?.()),
  });
}

export async function blobOf(source: Source): Promise<Blob> {
  if (source.blob) return source.blob();
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of source.chunks()) {
    if ((size += chunk.length) > MOST_BYTES_HELD)
      throw new InputError(
        `${source.name}: it is over ${MOST_BYTES_HELD / MIB} MiB, which is too much to read from a pipe or an archive. Save it as a file of its own.`,
      );
    parts.push(new Blob([chunk as BlobPart]));
  }
  return new Blob(parts);
}

export interface PeekedSource extends Source {
  head: Uint8Array;
  close(): Promise<unknown>;
}

/** Reads a file's signature, or more. The first call of the result's `chunks` goes on from there, and so works for a pipe. */
export async function peeked(source: Source, bytes = SIGNATURE_BYTES): Promise<PeekedSource> {
  const iterator = source.chunks()[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  let failure: { error: unknown } | undefined;
  try {
    for (let next; head.length < bytes && !(next = await iterator.next()).done;)
      head = concat(head, next.value);
  } catch (error) {
    // Whoever reads the chunks can say where the fault is.
    failure = { error };
  }
  let isFirst = true;
  async function* continued() {
    isFirst = false;
    if (head.length > 0) yield head;
    if (failure) throw failure.error;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return {
    ...source,
    head,
    chunks: () => (isFirst ? continued() : source.chunks()),
    close: async () => iterator.return?.(),
  };
}

/** What systems leave in folders and archives, such as .DS_Store. */
export const isHidden = (path: string): boolean =>
  /(^|\/)(\.[^./]|__MACOSX\/|~\$|Thumbs\.db$|desktop\.ini$)/.test(path);

/** Sorts files by name, with day 9 before day 10. It uses no locale, so that every computer agrees. */
export function inNameOrder<File extends Pick<Source, 'name' | 'size'>>(files: File[]): File[] {
  const keyOf = ({ name, size = 0 }: File) =>
    `${name.replace(/^\.?\//, '').replace(/\.gz$/, '')}\0${size}`.replace(/\d+/g, (digits) =>
      digits.padStart(20, '0'),
    ) + name;
  return files
    .map((file) => ({ file, key: keyOf(file) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ file }) => file);
}

/** What a log in several files is called. */
export function nameOfFiles(paths: string[]): string {
  const [first] = inNameOrder(paths.map((path) => ({ name: path.split(/[\\/]/).at(-1)! })));
  return paths.length > 1 ? `${first.name} and ${paths.length - 1} more` : first.name;
}
