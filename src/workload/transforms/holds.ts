/** Dependencies and array throttles: what keeps a submitted job out of the queue. */
import { toMs, type JobIndex, type Ms } from '../../base/units';
import { loggedIdOf } from '../trace/names';
import type { Dependency, JobColumns, Trace } from '../trace/trace';

/** A condition is met `delay` after its job starts or ends. */
export interface Condition {
  job: JobIndex;
  on: 'start' | 'end';
  delay: Ms;
}

export interface Holds {
  /** By job: its dependencies, each of which is met once all its conditions are. */
  dependencies: Map<JobIndex, { all: Condition[][]; oneIsEnough: boolean }>;
}

const heldFor = (trace: Trace, row: number) => Math.max(0, trace.heldFor?.[row] ?? 0);
const isThrottled = ({ throttle, array }: Trace, row: number) =>
  throttle !== undefined && array !== undefined && throttle[row] > 0 && array[row] >= 0;

/**
 * Returns, for the job at a place in `rows`, the places of the jobs that each of its dependencies
 * names. A job can wait only for one that was submitted before it, so no cycle can form.
 */
function parentFinder(trace: Trace, rows: Int32Array) {
  const { id, array, line, names, submit } = trace;
  const byId = new Map(Array.from(rows, (row, place) => [id[row], [place]]));
  const byArray = new Map<number, number[]>();
  rows.forEach((row, place) => {
    const number = array?.[row] ?? -1;
    if (number >= 0 && !byArray.get(number)?.push(place)) byArray.set(number, [place]);
  });
  const submitted = (row: number) => submit[row] - heldFor(trace, row);
  const isBefore = (a: number, b: number) => (submitted(a) - submitted(b) || line[a] - line[b]) < 0;
  const taskOf = (row: number) => loggedIdOf(names, id[row])?.split('_')[1];
  return (place: number, { job, kind }: Dependency): number[] => {
    const row = rows[place];
    const named = (byArray.get(job) ?? byId.get(job) ?? []).filter((i) => isBefore(rows[i], row));
    const twin = kind === 'aftercorr' ? named.filter((i) => taskOf(rows[i]) === taskOf(row)) : [];
    return twin.length > 0 ? twin : named;
  };
}

/**
 * When a held job became eligible is an outcome of the real schedule, so it goes back to its
 * submission. A job that waited for one that is not simulated keeps the logged time.
 */
export function atSubmission(trace: Trace, usable: Int32Array) {
  if (!trace.heldFor) return null;
  const parentsOf = parentFinder(trace, usable);
  const times = Float64Array.from(usable, (row, place) => {
    const dependencies = trace.dependencies?.get(trace.id[row]) ?? [];
    const isExplained =
      (dependencies.length > 0 || isThrottled(trace, row)) &&
      dependencies.every((each) => parentsOf(place, each).length > 0);
    return Math.max(0, trace.submit[row] - (isExplained ? heldFor(trace, row) : 0));
  });
  if (usable.every((row, place) => times[place] === trace.submit[row])) return null;
  const order = Int32Array.from(usable.keys()).sort(
    (a, b) => times[a] - times[b] || trace.line[usable[a]] - trace.line[usable[b]],
  );
  const loggedHold = new Float64Array(trace.count);
  usable.forEach((row, place) => (loggedHold[row] = trace.submit[row] - times[place]));
  return {
    rows: order.map((place) => usable[place]),
    submit: Float64Array.from(order, (place) => times[place]),
    loggedHold,
  };
}

/** A log holds only jobs that ran, so whether a parent had to succeed or to fail, it did. */
export function holdsOf(trace: Trace, rows: Int32Array): Holds | undefined {
  const dependencies: Holds['dependencies'] = new Map();
  const parentsOf = parentFinder(trace, rows);
  rows.forEach((row, job) => {
    const stated = trace.dependencies?.get(trace.id[row]);
    if (!stated) return;
    const all = stated.map((each) =>
      parentsOf(job, each).map((parent): Condition => ({
        job: parent,
        on: each.kind === 'after' ? 'start' : 'end',
        delay: toMs(each.delay ?? 0),
      })),
    );
    const known = all.filter((conditions) => conditions.length > 0);
    const oneIsEnough = stated.some(({ isEnough }) => isEnough);
    // The one that is not simulated may be the one that released it.
    if (known.length > 0 && (!oneIsEnough || known.length === all.length))
      dependencies.set(job, { all: known, oneIsEnough });
  });
  if (dependencies.size === 0 && !rows.some((row) => isThrottled(trace, row))) return undefined;
  return { dependencies };
}

/** Parts the waits of jobs that are listed at their submission, so that each counts from when its job became eligible. */
export function withoutHeldTime({ recordedWait, heldInWait }: JobColumns) {
  if (!recordedWait || !heldInWait) return undefined;
  const loggedHold = heldInWait.map((held, job) => Math.max(0, Math.min(held, recordedWait[job])));
  return {
    loggedHold,
    recordedWait: recordedWait.map((wait, job) => wait - loggedHold[job]),
    heldInWait: undefined,
  };
}
