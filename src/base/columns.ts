export type Column = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** A copy of `column` with a new length, cut or padded with zeros. */
export function resized<C extends Column>(column: C, length: number): C {
  const copy = new (column.constructor as new (length: number) => C)(length);
  copy.set(length < column.length ? column.subarray(0, length) : column);
  return copy;
}

/** The values of `column` at `rows`, in that order. */
export function gather<C extends Column>(column: C, rows: Int32Array): C {
  const picked = new (column.constructor as new (length: number) => C)(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = column[rows[i]];
  return picked;
}

/** 0, 1, …, count − 1. */
export function indices(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

/** The first of the first `length` rows of a rising column whose value is at least `value`. */
export function firstAtLeast(column: Column, value: number, length = column.length): number {
  let low = 0;
  while (low < length) {
    const middle = (low + length) >>> 1;
    if (column[middle] < value) low = middle + 1;
    else length = middle;
  }
  return low;
}
