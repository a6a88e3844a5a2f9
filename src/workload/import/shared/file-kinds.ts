/** Files that hold no text, told by their signatures: those that are read, and those for which a message names the way on. */
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import { InputError } from '../../../base/errors';

export const SIGNATURE_BYTES = 512;

/** A file that is no job log that we read. Among several files it is passed over, unless it `mayHoldLogs`. */
export class OtherKindError extends InputError {
  constructor(
    name: string,
    what: string,
    readonly mayHoldLogs = false,
  ) {
    super(`${name}, line 1: this file is ${what}.`);
  }
}

const CONTAINERS = [
  { kind: 'gzip', signature: '\x1f\x8b', what: 'still packed with gzip' },
  { kind: 'zip', signature: 'PK\x03\x04', what: 'a zip archive or a workbook, and not text' },
  { kind: 'zip', signature: 'PK\x05\x06', what: 'an empty zip archive' },
  { kind: 'parquet', signature: 'PAR1\x15', what: 'a Parquet table, and not text' },
  { kind: 'tar', signature: 'ustar\0', at: 257, what: 'a tar archive, and not text' },
  { kind: 'tar', signature: 'ustar  \0', at: 257, what: 'a tar archive, and not text' },
] as const;

const REPACK = 'Unpack it first. Archives may be zip, tar or gzip';
const PACKED = {
  BZh: `packed with bzip2. ${REPACK}`,
  '\xfd7zXZ': `packed with xz. ${REPACK}`,
  '\x28\xb5\x2f\xfd': `packed with zstd. ${REPACK}`,
  '\x04\x22\x4d\x18': `packed with lz4. ${REPACK}`,
  '\x1f\x9d': `packed with compress. ${REPACK}`,
  '7z\xbc\xaf': `a 7-Zip archive. ${REPACK}`,
  'Rar!\x1a': `a RAR archive. ${REPACK}`,
};

const RESAVE = 'Save its table of jobs as Parquet or CSV';
const OTHERS = {
  '\xd0\xcf\x11\xe0':
    'an Excel workbook of the old kind (.xls), one with a password, or another Office document. Save it as .xlsx with no password, or as CSV',
  'SQLite format 3': 'an SQLite database. Export its table of jobs, as with sqlite3 -header -csv',
  '\x89HDF': `in HDF5. ${RESAVE}`,
  ARROW1: `an Arrow or Feather table. ${RESAVE}`,
  'ORC\n': `an ORC table. ${RESAVE}`,
  'Obj\x01': `in Avro. ${RESAVE}`,
  '\x80\x04\x95': `a Python pickle. ${RESAVE}`,
  '\x80\x05\x95': `a Python pickle. ${RESAVE}`,
  '\x93NUMPY': `a NumPy array. ${RESAVE}`,
  'X\n\0\0\0': `R’s saved data. ${RESAVE}`,
  RDX3: `R’s saved data. ${RESAVE}`,
  '\xff\xfe\0\0': 'in UTF-32. Save it as UTF-8',
  '%PDF': 'a PDF document',
  '\x89PNG': 'a picture',
  '\xff\xd8\xff': 'a picture',
};

const signatureOf = (bytes: Uint8Array) =>
  String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));

function findContainer(bytes: Uint8Array) {
  const head = signatureOf(bytes);
  return CONTAINERS.find((each) => head.startsWith(each.signature, 'at' in each ? each.at : 0));
}

export const containerOf = (head: Uint8Array) => findContainer(head)?.kind;

export const isGzip = (head: Uint8Array): boolean => containerOf(head) === 'gzip';

export function refuseOtherKinds(name: string, bytes: Uint8Array): void {
  const head = signatureOf(bytes);
  const among = (kinds: Record<string, string>) =>
    Object.entries(kinds).find(([signature]) => head.startsWith(signature))?.[1];
  const packed = findContainer(bytes)?.what ?? among(PACKED);
  const what = packed ?? among(OTHERS);
  if (what) throw new OtherKindError(name, what, packed !== undefined);
  if (head.includes('\0') && !getBOMEncoding(bytes))
    throw new OtherKindError(
      name,
      'not text, since it holds a zero byte. If it is UTF-16 with no byte-order mark, save it as UTF-8',
    );
}
