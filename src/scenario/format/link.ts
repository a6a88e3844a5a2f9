/**
 * A link's fragment is `#v=2&s=DATA&c=CHECK`. DATA is the scenario document, deflated and in
 * base64url. A stretch adds `&j=JOBS` after it, for its packed tables. CHECK comes last so that a link that was cut off can be told from one that was changed.
 */
import { Deflate, deflateSync, strFromU8, strToU8 } from 'fflate';
import type { Scenario, Source } from '../scenario';
import { VERSION } from '../schema/version';
import { packTables } from './columns';
import { toDocument } from './write-document';

/** No link that we write is longer. This also bounds the time that inflating can take. */
export const MAX_LINK_LENGTH = 100_000;

/** Text that most documents hold, which deflate can then refer to. Part of the format: never edit it. */
export const DICTIONARY = strToU8(
  '"title":"","note":"","calendar":{"epoch":,"timeZone":"{"kind":"generated","seed":' +
    '{"kind":"trace","name":".swf.gz","hash":"","url":"https://' +
    '"settings":{"loadFactor":,"overrun":"","estimates":"exact","estimateFactor":' +
    '"baseline":,"maximised":,"explained":,"view":{"kind":"gantt","colourBy":"wait","arrangement":' +
    '"range":[,"rows":[,"panel":"job","drawer":"},"playhead":{"time":,"decision":,"showFuture":true},' +
    '"selection":[]],"panes":["fcfs","los:lookahead=","easy","conservative","los","metric-aware:bf=0.5,w=2"]' +
    '{"format":"backfill-lab-scenario","version":1,"workload":{"kind":"jobs","name":"","processors":,"jobs":[[1,0,',
);

function toBase64Url(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export const CHECK_LENGTH = 8;

/** FNV-1a in 32 bits. It catches accidents; the schema is what guards against malice. */
export function checkOf(data: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < data.length; i++) hash = Math.imul(hash ^ data.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECK_LENGTH, '0');
}

/** A column of this many bytes is worth a block, and so a Huffman code, of its own. */
const LONG_COLUMN = 400;

function deflateColumns(columns: Uint8Array[]): string {
  const bytes: number[] = [];
  const stream = new Deflate({ dictionary: DICTIONARY }, (chunk) =>
    chunk.forEach((byte) => bytes.push(byte)),
  );
  for (const column of columns) {
    stream.push(column);
    if (column.length >= LONG_COLUMN) stream.flush();
  }
  stream.push(new Uint8Array(0), true);
  return toBase64Url(Uint8Array.from(bytes));
}

function fragmentOf(json: string, jobs: string): string {
  const data = toBase64Url(deflateSync(strToU8(json), { dictionary: DICTIONARY }));
  return `#v=${VERSION}&s=${data}${jobs && `&j=${jobs}`}&c=${checkOf(data + jobs)}`;
}

export const packFragment = (json: string, columns?: Uint8Array[]): string =>
  fragmentOf(json, columns ? deflateColumns(columns) : '');

/** The address is written at every move of the view, and packing a long stretch takes several frames. */
const packedSources = new WeakMap<Source, { workload: object; jobs: string }>();

export function toFragment(scenario: Scenario): string {
  const document = toDocument(scenario);
  let packed = packedSources.get(scenario.source);
  if (!packed) {
    const tables = packTables(document);
    if (!tables) return packFragment(JSON.stringify(document));
    packed = { workload: tables.rest.workload, jobs: deflateColumns(tables.columns) };
    packedSources.set(scenario.source, packed);
  }
  return fragmentOf(JSON.stringify({ ...document, workload: packed.workload }), packed.jobs);
}
