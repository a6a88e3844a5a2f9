/** What a user has typed or chosen that is no part of the scenario. It outlasts its panel, a reload and a restart. */
import * as z from 'zod/mini';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { isLocalFile } from './bundled';
import { readRecord, recordKeys, writeRecord } from './records';

const PREFIX = 'backfill-lab:kept:';
const MOST_SUBJECTS = 20;

/** Each value with the subject that it is about, such as a log or a question. The newest is last. */
type Entries<Value> = [subject: string, value: Value][];

export interface Kept<Value> {
  useStore: UseBoundStore<StoreApi<{ entries: Entries<Value> }>>;
  initial: Value;
  /** Writes one subject's value to the browser's storage. */
  store: (subject: string, value: Value) => void;
}

/** Version 1 of the record, which docs/scenario-format.md describes. Later releases must read it. */
const recordOf = <Value>(schema: z.ZodMiniType<Value>) =>
  z.object({
    version: z.literal(1),
    entries: z.array(z.tuple([z.string(), schema])),
  }) as z.ZodMiniType<{ entries: Entries<Value> }>;

/** For each kind of value that this page has loaded, a function that drops a subject's. */
const droppers: ((subject: string) => void)[] = [];

/** A subject has the `initial` value until another is kept for it. */
export function createKept<Value>(
  name: string,
  schema: z.ZodMiniType<Value>,
  initial: Value,
): Kept<Value> {
  const key = PREFIX + name;
  const record = recordOf(schema);
  const storedEntries = () => readRecord(key, record)?.entries ?? [];
  // The record is read again, since another tab may have added its own subjects.
  function store(subject: string, value: Value): void {
    // Some browsers give all local files one store, and what is typed may hold names from a log.
    if (isLocalFile) return;
    writeRecord(key, { version: 1, entries: withEntry(storedEntries(), subject, value, initial) });
  }
  const kept = { useStore: create(() => ({ entries: storedEntries() })), initial, store };
  droppers.push((subject) => keep(kept, subject, initial));
  return kept;
}

function withEntry<Value>(entries: Entries<Value>, subject: string, value: Value, initial: Value) {
  const others = entries.filter(([each]) => each !== subject);
  const all: Entries<Value> = value === initial ? others : [...others, [subject, value]];
  return all.slice(-MOST_SUBJECTS);
}

const valueIn = <Value>(entries: Entries<Value>, subject: string) =>
  entries.find(([each]) => each === subject)?.[1];

export const keptValue = <Value>({ useStore, initial }: Kept<Value>, subject: string): Value =>
  valueIn(useStore.getState().entries, subject) ?? initial;

export function keep<Value>(
  { useStore, initial, store }: Kept<Value>,
  subject: string,
  value: Value,
) {
  useStore.setState(({ entries }) => ({ entries: withEntry(entries, subject, value, initial) }));
  store(subject, value);
}

/** Drops all that is kept about a subject. A log's searches, for one, may hold its users' names. */
export function forgetSubject(subject: string): void {
  for (const drop of droppers) drop(subject);
  for (const key of recordKeys(PREFIX)) {
    const entries = readRecord(key, recordOf(z.unknown()))?.entries;
    if (entries)
      writeRecord(key, { version: 1, entries: entries.filter(([each]) => each !== subject) });
  }
}

/** Like `useState`, with a value for each subject. */
export function useKept<Value>(kept: Kept<Value>, subject = ''): [Value, (value: Value) => void] {
  const { useStore, initial } = kept;
  const value = useStore(({ entries }) => valueIn(entries, subject));
  return [value ?? initial, (value) => keep(kept, subject, value)];
}
