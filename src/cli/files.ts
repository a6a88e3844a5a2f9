import { closeSync, openSync, readSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError, messageOf } from '../base/errors';
import { isGzip } from '../workload/encoding';
import { DamagedDataError } from '../workload/swf/read';

const CHUNK_BYTES = 1 << 18;
const STANDARD_INPUT = 0;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

export function fileError(path: string, action: 'read' | 'written', error: unknown): InputError {
  return new InputError(
    `${path}: cannot be ${action}: ${CAUSES[codeOf(error)] ?? messageOf(error)}.`,
  );
}

/** Fills a chunk as far as the file goes, since a pipe hands over a little at a time. */
function readChunk(file: number): Uint8Array {
  const chunk = new Uint8Array(CHUNK_BYTES);
  let length = 0;
  for (let read = -1; read !== 0 && length < CHUNK_BYTES;) {
    try {
      read = readSync(file, chunk, length, CHUNK_BYTES - length, null);
      length += read;
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
    }
  }
  return chunk.subarray(0, length);
}

/** The bytes of a file, or of standard input for `-`, unpacked if they are gzip. */
export async function* unpackedChunks(path: string): AsyncGenerator<Uint8Array> {
  let file: number | undefined;
  try {
    const opened = (file = path === '-' ? STANDARD_INPUT : openSync(path, 'r'));
    const head = readChunk(opened);
    const chunks = (function* () {
      for (let chunk = head; chunk.length > 0; chunk = readChunk(opened)) yield chunk;
    })();
    // A failure anywhere in the pipeline is thrown by its last stream.
    yield* isGzip(head)
      ? pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
      : chunks;
  } catch (error) {
    if (codeOf(error).startsWith('Z_')) throw new DamagedDataError(messageOf(error));
    throw fileError(path, 'read', error);
  } finally {
    if (file) closeSync(file);
  }
}
