const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

export const FIELD_NAMES = [
  'job number',
  'submit time',
  'wait time',
  'run time',
  'allocated processors',
  'CPU time',
  'memory used',
  'requested processors',
  'requested time',
  'requested memory',
  'status',
  'user',
  'group',
  'application',
  'queue',
  'partition',
  'preceding job',
  'think time',
];
export const FIELD_COUNT = FIELD_NAMES.length;

/** Positions in `FIELD_NAMES`, counted from 0. */
export const ID = 0;
export const SUBMIT = 1;
export const RUNTIME = 3;
export const ALLOCATED = 4;
export const REQUESTED = 7;
export const ESTIMATE = 8;
export const STATUS = 10;
export const USER = 11;

/**
 * The fast path, for a line of plain decimals: puts them into `fields` and returns how many there
 * are. Returns −1 for any other line, which the caller then reads as text.
 */
export function scanNumbers(
  bytes: Uint8Array,
  from: number,
  to: number,
  fields: Float64Array,
): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    let byte = bytes[at];
    if (byte <= SPACE) continue;
    const sign = byte === MINUS ? -1 : 1;
    if (sign < 0) byte = bytes[++at];
    const first = at;
    let digits = 0;
    let scale = 1;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
      digits = digits * 10 + (byte - ZERO);
    }
    if (at === first) return -1;
    if (byte === POINT) {
      for (byte = bytes[++at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
        digits = digits * 10 + (byte - ZERO);
        scale *= 10;
      }
    }
    // Past 15 digits, a double no longer holds them exactly.
    if (byte > SPACE || at - first > 15) return -1;
    if (count < FIELD_COUNT) fields[count] = (sign * digits) / scale;
    count++;
  }
  return count;
}
