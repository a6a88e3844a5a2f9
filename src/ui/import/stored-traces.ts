/**
 * Keeps opened traces in IndexedDB, as the files they came in, so that a reload or a link finds
 * them by hash. The store is only a convenience: nothing here fails when it is full or blocked.
 */
import { createStore, del, get, set, values, type UseStore } from 'idb-keyval';
import { create } from 'zustand';

/** Version 1 of the record. Later releases must go on reading it. */
export interface StoredTrace {
  version: 1;
  hash: string;
  name: string;
  jobs: number;
  /** Unix time in milliseconds. */
  openedAt: number;
  file: Blob;
}

/** What this page has opened, so that Back and Forward work even with no store. */
const inMemory = new Map<string, StoredTrace>();
/** How many it has stored, for those who wait for a certain one. */
export const useStoredCount = create<number>(() => 0);
let store: UseStore | undefined;

async function tryStore<Result>(
  action: (store: UseStore) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await action((store ??= createStore('backfill-lab', 'traces')));
  } catch {
    return undefined;
  }
}

/** Resolves to whether it will outlast the page. */
export async function storeTrace(
  trace: Omit<StoredTrace, 'version' | 'openedAt'>,
): Promise<boolean> {
  const record: StoredTrace = { ...trace, version: 1, openedAt: Date.now() };
  inMemory.set(trace.hash, record);
  const stored = await tryStore(async (store) => {
    await set(trace.hash, record, store);
    return true;
  });
  useStoredCount.setState((count) => count + 1, true);
  return stored ?? false;
}

export async function findStoredTrace(hash: string): Promise<StoredTrace | undefined> {
  return (await tryStore((store) => get<StoredTrace>(hash, store))) ?? inMemory.get(hash);
}

/** Newest first. `null` if the browser does not allow a store. */
export async function listStoredTraces(): Promise<StoredTrace[] | null> {
  const traces = await tryStore((store) => values<StoredTrace>(store));
  return traces?.sort((a, b) => b.openedAt - a.openedAt) ?? null;
}

export async function removeStoredTrace(hash: string): Promise<void> {
  inMemory.delete(hash);
  await tryStore((store) => del(hash, store));
}
