import type { Column } from '../base/columns';
import { jobName } from '../workload/trace/names';
import type { Trace } from '../workload/trace/trace';
import type { Workload } from '../workload/workload';

/** The ids that schedulers give: numbers with signs between them, as in `123_4`, or PBS's `123[4].server`. */
const SCHEDULER_ID = /^\d[^\p{L}]*$|^\d+(\[\d*\])?\.[\w.-]+$/u;

/**
 * Users and accounts go by their numbers, as in a link. A job's id that a scheduler gave stays. One
 * that a person may have chosen, such as `ada-train`, becomes `#1`, `#2`…, in the import's notes too.
 */
export function withoutPeople(workload: Workload): Workload {
  if (!workload.names) return workload;
  const { partition, partitionZero, job } = workload.names;
  let masked = 0;
  const lines = job?.lines.replace(/.+/g, (id) => (SCHEDULER_ID.test(id) ? id : `#${++masked}`));
  const names = { partition, partitionZero, job: job && { ...job, lines: lines ?? '' } };
  const notes = workload.report.notes.map((note) => ({
    ...note,
    jobNames: note.jobNames && note.lines.map((id) => jobName(names, id)),
    // The files that lay beside a log may be called anything.
    places: note.reason === 'other-file' ? undefined : note.places,
  }));
  return { ...workload, names, report: { ...workload.report, notes } };
}

/** A copy with no names and no dates: all is numbered in order of first arrival, and the clock starts at the first job. */
export function anonymised(trace: Trace): Trace {
  function renumbered<C extends Column>(column: C): C {
    const numbers = new Map<number, number>();
    return column.map((old) =>
      old < 0 ? old : (numbers.get(old) ?? numbers.set(old, numbers.size + 1).size),
    ) as C;
  }
  return {
    ...trace,
    id: trace.id.map((_, job) => job + 1),
    submit: trace.submit.map((time) => time - trace.submit[0]),
    user: renumbered(trace.user),
    group: renumbered(trace.group),
    partition: trace.partition && renumbered(trace.partition),
    names: undefined,
    dependencies: undefined,
    steady: undefined,
    calendar: null,
  };
}
