import type { Trace } from '../workload/trace';

const WIDE_COLUMNS = ['id', 'submit', 'runtime', 'estimate'] as const;
const NARROW_COLUMNS = ['line', 'size', 'user', 'group'] as const;
type ColumnName = (typeof WIDE_COLUMNS | typeof NARROW_COLUMNS)[number] | 'failed';

/** Up to this many jobs, copying the columns to a worker takes the page no time worth saving. */
const MOST_JOBS_COPIED = 5000;

/**
 * A trace on its way from the reader, through the page, to the simulators. A large one's columns are
 * in a blob, which is passed by reference, so the main thread neither copies nor holds them.
 */
export interface Parcel extends Omit<Trace, ColumnName> {
  narrowest: number;
  widest: number;
  contents: Trace | Blob;
}

export function packTrace(trace: Trace): Parcel {
  const { name, count, machine, calendar, notes, details, size } = trace;
  const columns = [...WIDE_COLUMNS, ...NARROW_COLUMNS, 'failed' as const].map(
    (column) => [column, trace[column]] as const,
  );
  return {
    ...{ name, count, machine, calendar, notes, details },
    narrowest: size.reduce((a, b) => Math.min(a, b)),
    widest: size.reduce((a, b) => Math.max(a, b)),
    contents:
      count > MOST_JOBS_COPIED
        ? new Blob(columns.map(([, values]) => values as BlobPart))
        : // A column may be a view of a larger array, all of which would be copied with it.
          {
            ...trace,
            ...Object.fromEntries(columns.map(([column, values]) => [column, values.slice()])),
          },
  };
}

export async function unpackTrace({
  name,
  count,
  machine,
  calendar,
  notes,
  details,
  contents,
}: Parcel): Promise<Trace> {
  if (!(contents instanceof Blob)) return contents;
  const buffer = await contents.arrayBuffer();
  const [id, submit, runtime, estimate] = WIDE_COLUMNS.map(
    (_, i) => new Float64Array(buffer, 8 * count * i, count),
  );
  const [line, size, user, group] = NARROW_COLUMNS.map(
    (_, i) => new Int32Array(buffer, count * (8 * WIDE_COLUMNS.length + 4 * i), count),
  );
  const failed = new Uint8Array(buffer, buffer.byteLength - count);
  const columns = { id, submit, runtime, estimate, line, size, user, group, failed };
  return { name, count, machine, calendar, notes, details, ...columns };
}
