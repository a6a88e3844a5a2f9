/** JSON records in `localStorage`. A browser may block it, or it may be full, so nothing here throws. */
import type * as z from 'zod/mini';

/** The record under a key, or `undefined` if there is none or it does not fit the schema. */
export function readRecord<Value>(key: string, schema: z.ZodMiniType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}

export function recordKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** `null` removes the record. Returns whether the browser allowed it. */
export function writeRecord(key: string, record: object | string | null): boolean {
  try {
    if (record !== null) localStorage.setItem(key, JSON.stringify(record));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}
