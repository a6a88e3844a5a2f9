import { InputError } from '../base/errors';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const HEAD_BYTES = 512;

const OTHER_FORMATS = [
  {
    signature: 'PK\x03\x04',
    what: 'a zip archive or a spreadsheet. Unpack it, or save it as text',
  },
  { signature: 'BZh', what: 'packed with bzip2. Unpack it first' },
  { signature: '\xfd7zXZ', what: 'packed with xz. Unpack it first' },
  { signature: '\x28\xb5\x2f\xfd', what: 'packed with zstd. Unpack it first' },
  { signature: '\x1f\x8b', what: 'packed with gzip twice. Unpack it first' },
  { signature: '%PDF', what: 'a PDF document' },
];

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Yields the same bytes, the first chunk being long enough to tell the format by. */
async function* withWholeHead(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | null = new Uint8Array(0);
  for await (const chunk of chunks) {
    if (!head) {
      yield chunk;
      continue;
    }
    head = concat(head, chunk);
    if (head.length < HEAD_BYTES) continue;
    yield head;
    head = null;
  }
  if (head) yield head;
}

export function detectEncoding(name: string, bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  const other = OTHER_FORMATS.find(({ signature }) => head.startsWith(signature));
  if (other) throw new InputError(`${name}, line 1: this file is ${other.what}.`);
  if (head.startsWith('ustar', 257)) {
    throw new InputError(`${name}, line 1: this file is a tar archive. Unpack it first.`);
  }
  if (head.startsWith('\xff\xfe') || /^(?:[^\0]\0){4}/.test(head)) return 'utf-16le';
  if (head.startsWith('\xfe\xff') || /^(?:\0[^\0]){4}/.test(head)) return 'utf-16be';
  if (head.includes('\0')) throw new InputError(`${name}, line 1: this file is not text.`);
  return 'utf-8';
}

/** Yields a text file as UTF-8 with no byte-order mark. Refuses what is plainly not text. */
export async function* asUtf8(name: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  let utf16: TextDecoder | null | undefined;
  for await (let chunk of withWholeHead(chunks)) {
    if (utf16 === undefined) {
      const encoding = detectEncoding(name, chunk);
      utf16 = encoding === 'utf-8' ? null : new TextDecoder(encoding);
      if (chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf) chunk = chunk.subarray(3);
    }
    yield utf16 ? new TextEncoder().encode(utf16.decode(chunk, { stream: true })) : chunk;
  }
}

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
