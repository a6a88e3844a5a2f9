/** The CSV files of a run. This folder holds every format that is written for other tools and readers. */
import { csvFormatRows, csvFormatValue } from 'd3-dsv';
import { queuedAt } from '../analysis/jobs/arrivals';
import type { Outcomes } from '../analysis/jobs/outcomes';
import { hasWindow, jobsArrivingIn, type MetricWindow } from '../analysis/jobs/window';
import { METRIC_NAMES, type Metrics } from '../analysis/metrics/metrics';
import { gather, indices, keepRows, sortedRows } from '../base/columns';
import { asPlainText } from '../base/spreadsheet';
import { toSeconds, type Ms } from '../base/units';
import { OUTCOMES } from '../engine/schedule/segments';
import { isUnrecorded } from '../workload/record/record';
import { loggedIdOf } from '../workload/trace/names';
import type { JobColumns } from '../workload/trace/trace';

const ROWS_PER_PIECE = 4096;

/** Yields the file in pieces, so that a million rows are never held as a single string. */
export function* csv(
  header: string,
  count: number,
  row: (index: number) => string,
): Generator<string> {
  yield `${header}\n`;
  for (let first = 0; first < count; first += ROWS_PER_PIECE) {
    let piece = '';
    for (let i = first; i < Math.min(count, first + ROWS_PER_PIECE); i++) piece += `${row(i)}\n`;
    yield piece;
  }
}

/**
 * A row per job that arrives in the window, in order. Times are seconds on the trace's clock.
 * `policy` adds a last column, for a file that is to hold several. The header is the first piece.
 */
export function jobsCsv(
  outcomes: Outcomes,
  policy?: string,
  window: MetricWindow = {},
): Generator<string> {
  const { submit, runtime, estimate, user, dueWithin } = outcomes.workload;
  const { start, end, processors, outcome } = outcomes.schedule;
  const header =
    'job,submit,start,end,processors,wait,runtime,estimate,user,backfilled,outcome' +
    (dueWithin ? ',deadline' : '');
  const deadline = (job: number) => {
    if (!dueWithin) return '';
    return dueWithin[job] === Infinity
      ? ','
      : `,${toSeconds(queuedAt(outcomes)[job] + dueWithin[job])}`;
  };
  const jobs = keepRows(
    jobsArrivingIn(outcomes.workload, window),
    (job) => !isUnrecorded(outcomes.workload, job),
  );
  const last = policy === undefined ? '' : `,${textCell(policy)}`;
  return csv(last ? `${header},policy` : header, jobs.length, (row) => {
    const job = jobs[row];
    const segment = outcomes.segmentOf(job);
    return [
      idCell(outcomes.workload, job),
      toSeconds(submit[job]),
      toSeconds(start[outcomes.runOf(job)]),
      toSeconds(end[segment]),
      processors[outcomes.runOf(job)],
      toSeconds(outcomes.waitOf(job)),
      toSeconds(runtime[job]),
      toSeconds(estimate[job]),
      user[job],
      outcomes.backfilled[job],
      OUTCOMES[outcome[segment]] + deadline(job) + last,
    ].join();
  });
}

/** A row per stretch over which a job held processors, in order of start. A pause has its own. */
export function segmentsCsv({ workload, schedule }: Outcomes): Generator<string> {
  const { length, job, start, end, processors, outcome, log } = schedule;
  const working = log?.pausedUntil ?? start;
  const row = (i: number, from: Ms, to: Ms, what: string) =>
    [idCell(workload, job[i]), toSeconds(from), toSeconds(to), processors[i], what].join();
  const header = 'job,start,end,processors,outcome';
  const workRow = (i: number) => row(i, working[i], end[i], OUTCOMES[outcome[i]]);
  if (workload.record) {
    const held = keepRows(indices(length), (i) => !isUnrecorded(workload, job[i]));
    return csv(header, held.length, (row) => workRow(held[row]));
  }
  if (!log) return csv(header, length, workRow);
  // Part 2i is segment i's pause, and part 2i + 1 its work. Either may be empty.
  const from = (part: number) => (part % 2 ? working : start)[part >> 1];
  const to = (part: number) => (part % 2 ? end : working)[part >> 1];
  const parts = indices(2 * length).filter((part) => from(part) < to(part));
  const inOrder = gather(parts, sortedRows(Float64Array.from(parts, from)));
  return csv(header, inOrder.length, (i) => {
    const part = inOrder[i];
    return part % 2 ? workRow(part >> 1) : row(part >> 1, from(part), to(part), 'paused');
  });
}

/** The standard metrics, with a row per policy. A window adds the columns `from` and `to`. */
export function metricsCsv(
  results: { policy: string; metrics: Metrics }[],
  window: MetricWindow = {},
): string {
  const ends = hasWindow(window) ? (['from', 'to'] as const) : [];
  const rows = results.map(({ policy, metrics }) => [
    asPlainText(policy),
    ...METRIC_NAMES.map((name) => (Number.isNaN(metrics[name]) ? '' : String(metrics[name]))),
    ...ends.map((end) => String(window[end] ?? '')),
  ]);
  return `${csvFormatRows([['policy', ...METRIC_NAMES, ...ends], ...rows])}\n`;
}

const textCell = (text: string): string => csvFormatValue(asPlainText(text));

export const idCell = ({ id, names }: JobColumns, job: number): string | number => {
  const logged = loggedIdOf(names, id[job]);
  return logged === undefined ? id[job] : textCell(logged);
};
