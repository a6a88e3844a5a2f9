/** The one place where a user's bytes become text. */
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import isUtf8 from 'isutf8';
import { InputError } from '../../../base/errors';
import { refuseOtherKinds, SIGNATURE_BYTES } from './file-kinds';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Bytes that are not text. The message has no place in it. All the text before the fault has been handed over. */
export class UndecodableError extends Error {}

/**
 * The encoding of a file whose first bytes beyond ASCII are `letters`. Later damage is then an error.
 * A log has too few such letters for a statistical detector: chardet takes Müller in UTF-8 for Latin-1.
 */
const encodingOf = (letters: Uint8Array): string =>
  getBOMEncoding(letters) ?? (isUtf8(letters) ? 'utf-8' : 'windows-1252');

function asciiLength(bytes: Uint8Array): number {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const isAscii = text.length === bytes.length && !text.includes('\ufffd');
  return isAscii ? bytes.length : bytes.findIndex((byte) => byte >= 0x80);
}

function* decode(
  decoder: TextDecoder,
  bytes: Uint8Array,
  isLast: boolean,
): Generator<string, void, void> {
  const { encoding } = decoder;
  let text: string;
  let faultAt: number;
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    text = decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    // The five bytes that Windows-1252 leaves undefined are decoded as control characters.
    faultAt = encoding === 'windows-1252' ? text.search(/[\x80-\x9f]/) : -1;
  } catch {
    // A decoder does not say where it failed. A chunk may begin within a character, which is no fault.
    text = new TextDecoder(encoding).decode(bytes).replace(/^\ufffd{1,3}/, '');
    faultAt = text.search(/\ufffd|$/);
  }
  if (faultAt < 0) return yield text;
  yield text.slice(0, faultAt);
  throw new UndecodableError(
    `there are bytes here that cannot be read as ${encoding}. Mend them, or save the file as UTF-8`,
  );
}

/** Yields text a chunk at a time. ASCII is passed on as bytes, so that most logs are never decoded or copied. */
class Decoder {
  private held: Uint8Array = new Uint8Array(0);
  private isAtStart = true;
  private decoder: TextDecoder | null = null;

  constructor(private readonly name: string) {}

  *push(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array | string, void, void> {
    if (this.decoder) return yield* decode(this.decoder, chunk, isLast);
    let bytes = concat(this.held, chunk);
    if (bytes.length >= SIGNATURE_BYTES || isLast) {
      if (this.isAtStart) refuseOtherKinds(this.name, bytes);
      this.isAtStart = false;
      const length = asciiLength(bytes);
      if (length > 0) yield bytes.subarray(0, length);
      bytes = bytes.subarray(length);
    }
    // A copy, since a source may fill the same chunk again.
    if (bytes.length < (isLast ? 1 : SIGNATURE_BYTES))
      return void (this.held = new Uint8Array(bytes));
    const letters = bytes.subarray(0, bytes.findIndex((byte) => byte < 0x80) + 1 || undefined);
    this.decoder = new TextDecoder(encodingOf(letters), { fatal: true });
    yield* decode(this.decoder, bytes, isLast);
  }
}

/** Yields a text file as UTF-8 with no byte-order mark, or throws an `UndecodableError`. */
export async function* asUtf8(name: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const decoder = new Decoder(name);
  function* encoded(chunk: Uint8Array, isLast: boolean) {
    for (const piece of decoder.push(chunk, isLast))
      yield typeof piece === 'string' ? new TextEncoder().encode(piece) : piece;
  }
  for await (const chunk of chunks) yield* encoded(chunk, false);
  yield* encoded(new Uint8Array(0), true);
}

function decodeWhole(name: string, bytes: Uint8Array): { text: string; fault?: InputError } {
  let text = '';
  try {
    for (const piece of new Decoder(name).push(bytes, true))
      text += typeof piece === 'string' ? piece : new TextDecoder().decode(piece);
    return { text };
  } catch (error) {
    if (error instanceof InputError) return { text, fault: error };
    if (!(error instanceof UndecodableError)) throw error;
    const line = text.split(/\r\n?|\n/).length;
    return { text, fault: new InputError(`${name}, line ${line}: ${error.message}.`) };
  }
}

/** Decodes a small file at one go. */
export function decodeText(name: string, bytes: Uint8Array): string {
  const { text, fault } = decodeWhole(name, bytes);
  if (fault) throw fault;
  return text;
}

/** As much of a file's first bytes as is text, to tell its format by. */
export const leadingText = (head: Uint8Array): string => decodeWhole('', head).text;

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
