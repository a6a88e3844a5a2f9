/**
 * Packs the tables of a stretch for a link, as columns of varints, which take a third of the room of
 * JSON. A packed table's place in the document holds its length. docs/scenario-format.md gives the
 * layout, which is part of the format: never change it.
 */
import * as z from 'zod/mini';
import { toMs, toSeconds } from '../../base/units';
import type { StoredState } from '../../workload/trace/stretch';
import { MAX_STRETCH_JOBS } from '../fields/limits';
import type { ScenarioDocument } from '../schema/schema';

type Job = Extract<ScenarioDocument['workload'], { kind: 'jobs' }>['jobs'][number];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Arithmetic stands in for shifts, since times in milliseconds pass 32 bits. */
class ColumnWriter {
  readonly columns: Uint8Array[] = [];
  private bytes: number[] = [];

  write(column: number[]): void {
    if (column.length === 0) return;
    const divisor = column.reduce((most, value) => gcd(Math.abs(value), most), 0) || 1;
    const isSigned = column.some((value) => value < 0);
    this.varint(2 * divisor + Number(isSigned));
    for (const value of column)
      this.varint(isSigned ? (2 * Math.abs(value)) / divisor - Number(value < 0) : value / divisor);
    this.columns.push(Uint8Array.from(this.bytes));
    this.bytes = [];
  }

  private varint(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bytes.push(128 + (value % 128));
    this.bytes.push(value);
  }
}

class ColumnReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at === this.bytes.length;
  }

  read(length: number): number[] {
    if (length === 0) return [];
    if (!(length > 0 && length < this.bytes.length)) throw damaged();
    const head = this.varint();
    const divisor = Math.floor(head / 2);
    return Array.from({ length }, () => {
      const value = this.varint();
      return divisor * (head % 2 === 0 ? value : value % 2 === 0 ? value / 2 : -(value + 1) / 2);
    });
  }

  private varint(): number {
    for (let value = 0, scale = 1; this.at < this.bytes.length && scale < 2 ** 56; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
    throw damaged();
  }
}

const damaged = () => new Error('its packed jobs are damaged');

const differences = (column: number[]) => column.map((value, i) => value - (column[i - 1] ?? 0));

function sums(column: number[]): number[] {
  let sum = 0;
  return column.map((value) => (sum += value));
}

/** Users repeat themselves, so a value and 0 change places if it is that of the user's last job. */
function byUser(column: number[], users: number[], direction: 'pack' | 'unpack'): number[] {
  const latest = new Map<number, number>();
  return column.map((value, i) => {
    const last = latest.get(users[i]) ?? 0;
    const swapped = value === last ? 0 : value === 0 ? last : value;
    latest.set(users[i], direction === 'pack' ? value : swapped);
    return swapped;
  });
}

const isWholeMs = (time: number) => toSeconds(toMs(time)) === time;
const hasOnly = (object: object | undefined, ...keys: string[]) =>
  Object.keys(object ?? {}).every((key) => keys.includes(key));

const isPlain = ([id, submit, , runtime, estimate, , more]: Job) =>
  Number.isInteger(id) &&
  Math.abs(id) < 2 ** 50 &&
  [submit, runtime, estimate].every(isWholeMs) &&
  hasOnly(more, 'group', 'partition', 'failed');

function packJobs(jobs: Job[], out: ColumnWriter): void {
  const users = jobs.map((job) => job[5]);
  out.write(differences(jobs.map(([id]) => id)));
  out.write(differences(jobs.map((job) => toMs(job[1]))));
  out.write(jobs.map((job) => toMs(job[3])));
  out.write(users);
  const repeating: ((job: Job) => number)[] = [
    (job) => job[2],
    (job) => toMs(job[4]),
    (job) => (job[6]?.group ?? -1) + 1,
    (job) => (job[6]?.partition ?? -1) + 1,
    (job) => Number(job[6]?.failed ?? false),
  ];
  for (const valueOf of repeating) out.write(byUser(jobs.map(valueOf), users, 'pack'));
}

function unpackJobs(length: number, from: ColumnReader): Job[] {
  const [id, submit] = [sums(from.read(length)), sums(from.read(length))];
  const [runtime, user] = [from.read(length), from.read(length)];
  const [size, estimate, group, partition, failed] = Array.from({ length: 5 }, () =>
    byUser(from.read(length), user, 'unpack'),
  );
  return id.map((_, i) => [
    id[i],
    toSeconds(submit[i]),
    size[i],
    toSeconds(runtime[i]),
    toSeconds(estimate[i]),
    user[i],
    {
      ...(group[i] !== 0 && { group: group[i] - 1 }),
      ...(partition[i] !== 0 && { partition: partition[i] - 1 }),
      ...(failed[i] !== 0 && { failed: true }),
    },
  ]);
}

/** A state's tables, in the order in which they are packed. */
const TABLES = ['ended', 'running', 'reservations', 'predictions'] as const;
type Table = (typeof TABLES)[number];

/** A time in a table is counted from its job's submit, and an estimate from its job's estimate. */
const baseOf = (job: Job, table: Table) => toMs(job[table === 'predictions' ? 4 : 1]);

function packState(state: StoredState, jobs: Job[], out: ColumnWriter) {
  const placeOf = new Map(jobs.map(([id], place) => [id, place]));
  const lengths: Partial<Record<Table, number>> = {};
  const canPack = {
    ended: state.ended.every(([, , placement]) => !placement),
    running: state.running.every(([, , placement]) => hasOnly(placement, 'processors')),
    reservations: state.reservations.every(([, , terms]) => !terms),
    predictions: true,
  };
  for (const table of TABLES) {
    const rows = state[table];
    if (!rows || !canPack[table]) continue;
    lengths[table] = rows.length;
    const places = rows.map(([id]) => placeOf.get(id)!);
    out.write(differences(places));
    out.write(rows.map(([, time], i) => toMs(time) - baseOf(jobs[places[i]], table)));
    if (table === 'predictions') out.write(state.predictions!.map((row) => toMs(row[2])));
    if (table !== 'running') continue;
    const pieces = state.running.map(([, , placement]) => placement?.processors ?? []);
    out.write(pieces.map(({ length }) => length));
    out.write(pieces.flat().map(([low]) => low));
    out.write(pieces.flat().map(([low, high]) => high - low));
  }
  return { ...state, ...lengths };
}

function unpackTable(table: Table, length: number, jobs: Job[], from: ColumnReader): unknown[] {
  const places = sums(from.read(length));
  const rows = from.read(length).map((time, i): unknown[] => {
    const job = jobs[places[i]];
    if (!job) throw damaged();
    return [job[0], toSeconds(time + baseOf(job, table))];
  });
  if (table === 'predictions')
    from.read(length).forEach((time, i) => rows[i].push(toSeconds(time)));
  if (table !== 'running') return rows;
  const counts = from.read(length);
  const total = sums(counts).at(-1) ?? 0;
  const [low, size] = [from.read(total), from.read(total)];
  const pieces = low.map((each, i) => [each, each + size[i]]);
  return rows.map((row, i) =>
    counts[i] > 0 ? [...row, { processors: pieces.splice(0, counts[i]) }] : row,
  );
}

/** The document without its tables, and their columns. `null` if it has no stretch of plain jobs. */
export function packTables(
  document: ScenarioDocument,
): { rest: { workload: object }; columns: Uint8Array[] } | null {
  const { workload } = document;
  if (workload.kind !== 'jobs' || !workload.stretch || !workload.jobs.every(isPlain)) return null;
  const { jobs, stretch } = workload;
  const out = new ColumnWriter();
  packJobs(jobs, out);
  const states = stretch.states.map((state) => packState(state, jobs, out));
  return {
    rest: {
      ...document,
      workload: { ...workload, jobs: jobs.length, stretch: { ...stretch, states } },
    },
    columns: out.columns,
  };
}

const packedDocument = z.looseObject({
  workload: z.looseObject({
    jobs: z.int().check(z.gte(1), z.lte(MAX_STRETCH_JOBS)),
    stretch: z.looseObject({ states: z.array(z.record(z.string(), z.unknown())) }),
  }),
});

/** The reverse of `packTables`. What it gives has yet to be checked against the schema. */
export function unpackTables(rest: unknown, bytes: Uint8Array): unknown {
  const { data: document } = packedDocument.safeParse(rest);
  if (!document) throw damaged();
  const from = new ColumnReader(bytes);
  const jobs = unpackJobs(document.workload.jobs, from);
  for (const state of document.workload.stretch.states) {
    for (const table of TABLES) {
      const length = state[table];
      if (typeof length === 'number') state[table] = unpackTable(table, length, jobs, from);
    }
  }
  if (!from.isDone) throw damaged();
  return { ...document, workload: { ...document.workload, jobs } };
}
