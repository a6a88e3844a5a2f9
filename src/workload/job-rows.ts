import { toMs, type Seconds } from '../base/units';
import type { Trace } from './trace';
import { TraceBuilder } from './trace-builder';

/** One job of a small workload that is written out: an example, or a table that a user edits. */
export interface JobRow {
  id: number;
  submit: Seconds;
  size: number;
  runtime: Seconds;
  estimate: Seconds;
  user: number;
}

export function traceFromRows(name: string, processors: number, rows: readonly JobRow[]): Trace {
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
      }),
    );
  return builder.finish({ processors, source: 'scenario' }, null);
}
