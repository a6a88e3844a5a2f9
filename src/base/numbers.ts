const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Like `Number`, but "", "0x10" and "Infinity" are `NaN` too. */
export function parseDecimal(word: string): number {
  return DECIMAL.test(word) ? Number(word) : NaN;
}
