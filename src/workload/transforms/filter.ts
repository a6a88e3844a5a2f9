import { gather, indices, mapColumns } from '../../base/columns';
import type { WorkloadSettings } from '../settings/settings';
import { LABEL_COLUMNS, LABELS, type Trace } from '../trace/trace';

/** Whether a row is of the chosen users, accounts, partitions and queues. `null` if all are. */
export function filterFor(
  trace: Trace,
  settings: WorkloadSettings,
): ((row: number) => boolean) | null {
  const tests = LABEL_COLUMNS.flatMap((label) => {
    const list = settings[LABELS[label]];
    const wanted = new Set(list.split(',').map(Number));
    return list === '' ? [] : (row: number) => wanted.has(trace[label]?.[row] ?? -1);
  });
  if (settings.withoutUser !== '') {
    const leftOut = new Set(settings.withoutUser.split(',').map(Number));
    tests.push((row) => !leftOut.has(trace.user[row]));
  }
  return tests.length === 0 ? null : (row) => tests.every((test) => test(row));
}

/** The trace with only some of its rows. */
export function jobsWhere(trace: Trace, keep: (row: number) => boolean): Trace {
  const rows = indices(trace.count).filter(keep);
  return { ...mapColumns(trace, (column) => gather(column, rows)), count: rows.length };
}
