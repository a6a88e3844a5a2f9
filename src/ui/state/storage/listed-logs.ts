/**
 * A small log travels in the address as a list of numbers. What must stay on this computer, its names
 * and the file that it came from, is kept in IndexedDB under a random key, which the list carries.
 */
import { get, set } from 'idb-keyval';
import { create } from 'zustand';
import type { JobsSource, Source } from '../../../scenario/scenario';
import type { Reading, TableReport } from '../../../workload/trace/reading';
import type { Names } from '../../../workload/trace/trace';
import { bundled } from '../bundled';
import { packedTraceOfJobs, useScenario } from '../scenario';
import { tryNamesStore } from './names-store';

/** Version 1 of the record. Later releases must go on reading it. */
interface ListedLog {
  version: 1;
  /** The hash of the stored trace, with which the record is removed. */
  hash: string;
  names?: Names;
  /** For a whole file, as opposed to a cut-out: how it was read, and the jobs that this gave. */
  whole?: { reading?: Reading; table?: TableReport; jobs: string };
}

/** The records that this page has made or fetched, by key. */
export const useListedLogs = create<Partial<Record<string, ListedLog>>>(() =>
  Object.fromEntries(
    // A bundle has a log's names at most, and never its file.
    Object.entries(bundled?.names ?? {}).map(([key, names]) => [
      key,
      { version: 1, hash: '', names },
    ]),
  ),
);

const recordOf = (source: Source) =>
  source.kind === 'jobs' && source.namesKey ? useListedLogs.getState()[source.namesKey] : undefined;

/** Every field that can be edited, in an order that a link does not change. */
const jobsAsText = ({ jobs }: JobsSource) =>
  jobs
    .map(({ id, submit, size, runtime, estimate, user, dueWithin, range, curve, grows }) =>
      [id, submit, size, runtime, estimate, user, dueWithin, range, curve, grows].join(),
    )
    .join(';');

function keep(source: JobsSource, origin: Pick<ListedLog, 'hash' | 'whole'>): JobsSource {
  // The key is random, since a recipient could test guesses against a hash of the names.
  const namesKey = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  const record: ListedLog = { version: 1, names: source.names, ...origin };
  useListedLogs.setState({ [namesKey]: record });
  void tryNamesStore((store) => set(namesKey, record, store));
  return { ...source, namesKey };
}

/** SWF has no names and is read in only one way, so it needs no record. */
export const keepListedFile = (
  source: JobsSource,
  hash: string,
  reading?: Reading,
  table?: TableReport,
): JobsSource =>
  source.names || source.counts
    ? keep(source, { hash, whole: { reading, table, jobs: jobsAsText(source) } })
    : source;

export const hashBehind = (source: Source): string | undefined =>
  source.kind === 'trace' ? source.hash : recordOf(source)?.hash;

/** Keeps the names of jobs that are cut out of the open log. */
export function keepCutOut(part: JobsSource): JobsSource {
  const hash = hashBehind(useScenario.getState().source);
  return part.names && hash !== undefined ? keep(part, { hash }) : part;
}

/** The file that would give just these jobs. There is none once they have been edited or cut out. */
export function fileBehind(source: Source): { hash: string; reading?: Reading } | undefined {
  if (source.kind !== 'jobs') return source.kind === 'trace' ? source : undefined;
  const { hash, whole } = recordOf(source) ?? {};
  return hash && whole?.jobs === jobsAsText(source) ? { hash, reading: whole.reading } : undefined;
}

/** How the columns of a small log's file were read. */
export const tableBehind = (source: Source): TableReport | undefined =>
  recordOf(source)?.whole?.table;

/** The source with its names put back, if this page has them at hand. */
export function withKnownNames(source: JobsSource): JobsSource {
  const names = recordOf(source)?.names;
  return names ? { ...source, names } : source;
}

const storedRecord = (namesKey: string) =>
  tryNamesStore((store) => get<ListedLog>(namesKey, store));

export const findNames = async (namesKey: string): Promise<Names | undefined> =>
  (useListedLogs.getState()[namesKey] ?? (await storedRecord(namesKey)))?.names;

/** Fetches a log's names. The jobs are on screen meanwhile, so a link never waits for the store. */
export async function fetchNames({ namesKey }: JobsSource): Promise<void> {
  if (!namesKey || useListedLogs.getState()[namesKey]) return;
  const record = await storedRecord(namesKey);
  if (!record) return;
  useListedLogs.setState({ [namesKey]: record });
  const { source } = useScenario.getState();
  if (source.kind !== 'jobs' || source.namesKey !== namesKey || !record.names) return;
  const named = withKnownNames(source);
  useScenario.setState({ source: named, trace: packedTraceOfJobs(named) });
}
