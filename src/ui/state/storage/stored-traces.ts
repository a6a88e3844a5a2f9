/**
 * Keeps opened traces in IndexedDB, as the files they came in, so that a reload or a link finds
 * them by hash. The store is only a convenience: nothing here fails when it is full or blocked.
 */
import { del, get, update, values } from 'idb-keyval';
import { create } from 'zustand';
import type { SlurmFile } from '../../../workload/import/slurm/file-kind';
import type { WorkloadSettings } from '../../../workload/settings/settings';
import type { Reading } from '../../../workload/trace/reading';
import { browserStore } from './browser-store';
import type { ImportChoices } from './import-choices';
import { removeNamesOf } from './names-store';
import { askToPersist } from './persistence';

/** A machine that was read from Slurm's files, changed or chosen, and the Slurm pane that went with it. */
export interface StoredMachine extends Pick<
  WorkloadSettings,
  'machine' | 'machineModel' | 'dependencies'
> {
  /** The reading whose numbers it has. Another may number the users differently. */
  reading?: Reading;
  /** The key of its names. */
  notes: string;
  slurm?: { spec: string; ignored: string[] };
}

/** Version 1 of the record. Later releases must go on reading it. */
export interface StoredTrace {
  version: 1;
  hash: string;
  name: string;
  jobs: number;
  /** Unix time in milliseconds. */
  openedAt: number;
  file: Blob;
  /** How the file was last read. */
  reading?: Reading;
  choices?: ImportChoices;
  machine?: StoredMachine;
  /** Those that were last given for it, so that one more can be added after a reload. */
  slurmFiles?: SlurmFile[];
}

/** What this page has opened, so that Back and Forward work even with no store. */
const inMemory = new Map<string, StoredTrace>();
/** Counts the traces that this page has stored, so that a scenario which awaits one can look again. */
export const useStoredCount = create<number>(() => 0);
const tryStore = browserStore('backfill-lab', 'traces');

/** Stores a trace, and resolves to whether it will outlast the page. Fields left out keep their stored value. */
export async function storeTrace(
  trace: Omit<StoredTrace, 'version' | 'openedAt'>,
): Promise<boolean> {
  const merged = (old?: StoredTrace): StoredTrace => ({
    ...old,
    ...trace,
    version: 1,
    openedAt: Date.now(),
  });
  inMemory.set(trace.hash, merged(inMemory.get(trace.hash)));
  const stored = await tryStore(async (store) => {
    await update(trace.hash, merged, store);
    return true;
  });
  if (stored) askToPersist();
  useStoredCount.setState((count) => count + 1, true);
  return stored ?? false;
}

export const storeChoices = (hash: string, choose: (earlier?: ImportChoices) => ImportChoices) =>
  amend(hash, (old) => ({ ...old, choices: choose(old.choices) }));

export const storeMachine = (hash: string, machine: StoredMachine) =>
  amend(hash, (old) => ({ ...old, machine }));

export const storeSlurmFiles = (hash: string, slurmFiles: SlurmFile[]) =>
  amend(hash, (old) => ({ ...old, slurmFiles }));

async function amend(hash: string, changed: (old: StoredTrace) => StoredTrace): Promise<void> {
  const held = inMemory.get(hash);
  if (held) inMemory.set(hash, changed(held));
  // A trace that the user has removed stays removed.
  await tryStore(async (store) => {
    if (await get(hash, store)) await update<StoredTrace>(hash, (old) => changed(old!), store);
  });
}

export async function findStoredTrace(hash: string): Promise<StoredTrace | undefined> {
  return (await tryStore((store) => get<StoredTrace>(hash, store))) ?? inMemory.get(hash);
}

/** The stored traces, newest first, or `null` if the browser does not allow a store. */
export async function listStoredTraces(): Promise<StoredTrace[] | null> {
  const traces = await tryStore((store) => values<StoredTrace>(store));
  return traces?.sort((a, b) => b.openedAt - a.openedAt) ?? null;
}

export async function removeStoredTrace(hash: string): Promise<void> {
  inMemory.delete(hash);
  await tryStore((store) => del(hash, store));
  await removeNamesOf(hash);
}
