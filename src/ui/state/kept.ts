/** What a user has typed or chosen that is no part of the scenario. It outlasts its panel, a reload and a restart. */
import * as z from 'zod/mini';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { isLocalFile } from './bundled';
import { readRecord, writeRecord } from './records';

const MOST_SUBJECTS = 20;

/** Each value with the subject that it is about, such as a log or a question. The newest is last. */
type Entries<Value> = [subject: string, value: Value][];

export interface Kept<Value> {
  useStore: UseBoundStore<StoreApi<{ entries: Entries<Value> }>>;
  initial: Value;
}

/** A subject has the `initial` value until another is kept for it. */
export function createKept<Value>(
  name: string,
  schema: z.ZodMiniType<Value>,
  initial: Value,
): Kept<Value> {
  const key = `backfill-lab:kept:${name}`;
  // Version 1 of the record, which docs/scenario-format.md describes. Later releases must read it.
  const record = z.object({
    version: z.literal(1),
    entries: z.array(z.tuple([z.string(), schema])),
  }) as z.ZodMiniType<{ entries: Entries<Value> }>;
  const useStore = create(() => ({ entries: readRecord(key, record)?.entries ?? [] }));
  // Some browsers give all local files one store, and what is typed may hold names from a log.
  if (!isLocalFile) useStore.subscribe(({ entries }) => writeRecord(key, { version: 1, entries }));
  return { useStore, initial };
}

const valueIn = <Value>(entries: Entries<Value>, subject: string) =>
  entries.find(([each]) => each === subject)?.[1];

export const keptValue = <Value>({ useStore, initial }: Kept<Value>, subject: string): Value =>
  valueIn(useStore.getState().entries, subject) ?? initial;

export function keep<Value>({ useStore, initial }: Kept<Value>, subject: string, value: Value) {
  const others = useStore.getState().entries.filter(([each]) => each !== subject);
  const entries: Entries<Value> = value === initial ? others : [...others, [subject, value]];
  useStore.setState({ entries: entries.slice(-MOST_SUBJECTS) });
}

/** Like `useState`, with a value for each subject. */
export function useKept<Value>(kept: Kept<Value>, subject = ''): [Value, (value: Value) => void] {
  const { useStore, initial } = kept;
  const value = useStore(({ entries }) => valueIn(entries, subject));
  return [value ?? initial, (value) => keep(kept, subject, value)];
}
