import type { Calendar } from '../base/clock';
import { toMs, toSeconds, type Seconds } from '../base/units';
import { UNKNOWN_GROUP, type JobColumns, type JobDetails, type Trace } from './trace';
import { TraceBuilder } from './trace-builder';

/** One job of a small workload that is written out: an example, or a table that a user edits. */
export interface JobRow extends JobDetails {
  id: number;
  submit: Seconds;
  size: number;
  runtime: Seconds;
  estimate: Seconds;
  user: number;
  group?: number;
  failed?: boolean;
  /** As recorded. */
  waited?: Seconds;
  partition?: number;
}

export function traceFromRows(
  name: string,
  processors: number,
  rows: readonly JobRow[],
  calendar: Calendar | null = null,
): Trace {
  const builder = new TraceBuilder(name);
  // A table has no order of its own to report on, so rows are numbered as they arrive.
  rows
    .toSorted((a, b) => toMs(a.submit) - toMs(b.submit))
    .forEach((row, i) =>
      builder.add({
        ...row,
        line: i + 1,
        submit: toMs(row.submit),
        runtime: toMs(row.runtime),
        estimate: toMs(row.estimate),
        recordedWait: row.waited === undefined ? -1 : toMs(row.waited),
      }),
    );
  const details = new Map<number, JobDetails>();
  for (const { id, dueWithin, range, curve, grows } of rows) {
    const stated = Object.entries({ dueWithin, range, curve, grows }).filter(([, value]) => value);
    if (stated.length > 0) details.set(id, Object.fromEntries(stated));
  }
  const trace = builder.finish({ processors, source: 'scenario' }, calendar);
  return details.size > 0 ? { ...trace, details } : trace;
}

export function rowsOf(
  {
    id,
    submit,
    size,
    runtime,
    estimate,
    user,
    group,
    failed,
    details,
    recordedWait,
    partition,
  }: JobColumns & Pick<Trace, 'details'>,
  first: number,
  end: number,
): JobRow[] {
  return Array.from({ length: end - first }, (_, i) => ({
    id: id[first + i],
    submit: toSeconds(submit[first + i]),
    size: size[first + i],
    runtime: toSeconds(runtime[first + i]),
    estimate: toSeconds(estimate[first + i]),
    user: user[first + i],
    ...(group[first + i] !== UNKNOWN_GROUP && { group: group[first + i] }),
    ...(failed[first + i] === 1 && { failed: true }),
    ...(recordedWait &&
      recordedWait[first + i] >= 0 && { waited: toSeconds(recordedWait[first + i]) }),
    ...(partition && partition[first + i] >= 0 && { partition: partition[first + i] }),
    ...details?.get(id[first + i]),
  }));
}

export const hasUniqueIds = (rows: readonly JobRow[]): boolean =>
  new Set(rows.map((row) => row.id)).size === rows.length;
