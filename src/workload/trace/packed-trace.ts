import { mapColumns, type Column } from '../../base/columns';
import type { Ms } from '../../base/units';
import { COLUMN_NAMES, JOB_COLUMNS } from './job-columns';
import { LABEL_COLUMNS, widestJob, type Label, type Trace } from './trace';

const COLUMNS = { ...JOB_COLUMNS, line: { type: Int32Array } };
type ColumnName = keyof typeof COLUMNS;

/** Widest first, so that each column in a blob begins on a multiple of its own width. */
const BLOB_ORDER = [...COLUMN_NAMES, 'line' as const].sort(
  (a, b) => COLUMNS[b].type.BYTES_PER_ELEMENT - COLUMNS[a].type.BYTES_PER_ELEMENT,
);

/** Up to this many jobs, copying the columns to a worker takes the page no time worth saving. */
const MOST_JOBS_COPIED = 5000;

type Facts = Omit<Trace, ColumnName>;

/**
 * A trace on its way from the reader, through the page, to the simulators. A large one's columns are
 * in a blob, which is passed by reference, so the main thread neither copies nor holds them.
 */
export interface PackedTrace extends Facts {
  narrowest: number;
  widest: number;
  firstArrival: Ms;
  /** The columns that the trace has, in their order in the blob. */
  columns: ColumnName[];
  /** The numbers of the users, accounts and partitions, with the busiest first, for menus. */
  labels: Record<Label, number[]>;
  contents: Trace | Blob;
}

/** The properties that packing adds to a trace's own. */
const PACKING = ['narrowest', 'widest', 'firstArrival', 'columns', 'labels', 'contents'];

export const MOST_LABELS = 500;

function busiestIn(column: Int32Array | undefined): number[] {
  const counts = new Map<number, number>();
  for (const number of column ?? []) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, MOST_LABELS);
}

const factsOf = (trace: Trace) =>
  Object.fromEntries(
    Object.entries(trace).filter(([, value]) => !ArrayBuffer.isView(value)),
  ) as Facts;

export function packTrace(trace: Trace): PackedTrace {
  const columns = BLOB_ORDER.filter((column) => trace[column]);
  const labels = LABEL_COLUMNS.map((label) => [label, busiestIn(trace[label])]);
  return {
    ...factsOf(trace),
    columns,
    narrowest: trace.size.reduce((a, b) => Math.min(a, b)),
    widest: widestJob(trace),
    firstArrival: trace.submit[0],
    labels: Object.fromEntries(labels) as PackedTrace['labels'],
    contents:
      trace.count > MOST_JOBS_COPIED
        ? new Blob(columns.map((column) => trace[column] as BlobPart))
        : // A column may be a view of a larger array, all of which would be copied with it.
          mapColumns(trace, (column) => column.slice()),
  };
}

export async function unpackTrace(packed: PackedTrace): Promise<Trace> {
  const { contents, count } = packed;
  if (!(contents instanceof Blob)) return contents;
  const buffer = await contents.arrayBuffer();
  let offset = 0;
  const columns = packed.columns.map((name): [string, Column] => {
    const column = new COLUMNS[name].type(buffer, offset, count);
    offset += column.byteLength;
    return [name, column];
  });
  const facts = Object.entries(packed).filter(([name]) => !PACKING.includes(name));
  return Object.fromEntries([...facts, ...columns]) as unknown as Trace;
}
