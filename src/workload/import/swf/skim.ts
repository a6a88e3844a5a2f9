import { SECOND } from '../../../base/units';
import { MAX_PROCESSORS, MAX_TIME } from '../../trace/trace';
import type { TraceBuilder } from '../../trace/trace-builder';
import type { Cursor } from '../shared/lines';
import {
  ALLOCATED,
  ESTIMATE,
  FIELD_COUNT,
  GROUP,
  ID,
  PARTITION,
  PRECEDING,
  QUEUE,
  REQUESTED,
  RUNTIME,
  STATUS,
  SUBMIT,
  USER,
  WAIT,
} from './fields';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Each field takes a digit and a separator at least. */
const SHORTEST_LINE = 2 * FIELD_COUNT;
/** As a set of bits: the fields in which a fraction would matter. */
const USED_FIELDS = [
  ID,
  SUBMIT,
  RUNTIME,
  ALLOCATED,
  REQUESTED,
  ESTIMATE,
  STATUS,
  USER,
  GROUP,
  WAIT,
  QUEUE,
  PARTITION,
].reduce((set, field) => set | (1 << field), 0);
const LONGEST = MAX_TIME / SECOND;
/** A double holds any whole number of this many exactly. */
const MOST_DIGITS = 15;

const fields = new Float64Array(FIELD_COUNT);

/**
 * Reads a line of 18 numbers into `fields`. Returns where the next line begins, or −1 for any other
 * line. It is small and calls nothing, because compiling it is most of the cost of a small file.
 */
function readFields(bytes: Uint8Array, at: number): number {
  let byte = bytes[at];
  for (let field = 0; field < FIELD_COUNT; field++) {
    while (byte === SPACE || byte === TAB) byte = bytes[++at];
    const negative = byte === MINUS;
    if (negative) byte = bytes[++at];
    const first = at;
    let value = 0;
    for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) value = value * 10 + (byte - ZERO);
    if (at === first || at - first > MOST_DIGITS) return -1;
    if (byte === POINT && (USED_FIELDS & (1 << field)) === 0) {
      do byte = bytes[++at];
      while ((byte - ZERO) >>> 0 < 10);
    }
    if (byte > SPACE) return -1;
    fields[field] = negative ? 0 - value : value;
  }
  while (byte === SPACE || byte === TAB) byte = bytes[++at];
  if (byte !== LF && byte !== CR) return -1;
  return at + (byte === CR && bytes[at + 1] === LF ? 2 : 1);
}

/**
 * The fast path: copies plain lines straight from the bytes to the builder, and stops at the first
 * that is anything else, which read.ts then takes as text. A plain line is 18 numbers, whole where
 * it matters, with no part status, no preceding job and nothing out of range. Both paths must read it alike.
 */
export function skimJobs(cursor: Cursor, builder: TraceBuilder): void {
  const { bytes, end } = cursor;
  const columns = builder.roomFor(Math.ceil((end - cursor.at) / SHORTEST_LINE));
  const { id, line, submit, size, runtime, estimate, user, group, failed } = columns;
  const recordedWait = builder.column('recordedWait');
  const partition = builder.column('partition');
  const queue = builder.column('queue');
  while (cursor.at < end) {
    const next = readFields(bytes, cursor.at);
    if (next < 0) return;
    const processors = fields[REQUESTED] > 0 ? fields[REQUESTED] : fields[ALLOCATED];
    const status = fields[STATUS];
    if (status >= 2 && status <= 4) return;
    if (processors > MAX_PROCESSORS || fields[USER] >= 2 ** 31 || fields[GROUP] >= 2 ** 31) return;
    if (fields[SUBMIT] > LONGEST || fields[RUNTIME] > LONGEST || fields[ESTIMATE] > LONGEST) return;
    if (fields[WAIT] > LONGEST || fields[PARTITION] >= 2 ** 31 || fields[PRECEDING] > 0) return;
    if (fields[QUEUE] >= 2 ** 31) return;
    // The fields are written whatever they hold. The builder sets aside the jobs that cannot be placed.
    const row = builder.rows++;
    id[row] = fields[ID];
    line[row] = cursor.line++;
    submit[row] = fields[SUBMIT] * SECOND;
    size[row] = Math.max(0, processors);
    runtime[row] = fields[RUNTIME] * SECOND;
    estimate[row] = Math.max(0, fields[ESTIMATE]) * SECOND;
    user[row] = Math.max(-1, fields[USER]);
    group[row] = Math.max(-1, fields[GROUP]);
    failed[row] = +(status === 0);
    recordedWait[row] = Math.max(-1, fields[WAIT] * SECOND);
    partition[row] = Math.max(-1, fields[PARTITION]);
    queue[row] = Math.max(-1, fields[QUEUE]);
    cursor.at = next;
  }
}
