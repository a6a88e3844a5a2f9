import { gather, indices, type Column } from '../../base/columns';
import type { WorkloadSettings } from '../settings';
import { LABELS, type Label, type Trace } from '../trace';

/** Whether a row is of the chosen users, accounts and partitions. `null` if all are. */
export function filterFor(
  trace: Trace,
  settings: WorkloadSettings,
): ((row: number) => boolean) | null {
  const tests = (Object.keys(LABELS) as Label[]).flatMap((label) => {
    const list = settings[LABELS[label]];
    const wanted = new Set(list.split(',').map(Number));
    return list === '' ? [] : (row: number) => wanted.has(trace[label]?.[row] ?? -1);
  });
  return tests.length === 0 ? null : (row) => tests.every((test) => test(row));
}

/** The trace with only some of its rows. */
export function jobsWhere(trace: Trace, keep: (row: number) => boolean): Trace {
  const rows = indices(trace.count).filter(keep);
  const columns = Object.entries(trace).flatMap(([name, value]) =>
    ArrayBuffer.isView(value) ? [[name, gather(value as Column, rows)] as const] : [],
  );
  return { ...trace, ...Object.fromEntries(columns), count: rows.length };
}
