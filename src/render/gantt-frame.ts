import { firstAtLeast } from '../base/columns';
import { clamp, NO_JOB, type JobIndex, type TimeRange } from '../base/units';
import type { RowRange } from '../scenario/view';
import type { Workload } from '../workload/workload';
import { jobMark, runMark, type Frame, type FrameRequest, type FrameSource } from './frame';
import { jobsPerLineFor } from './longest-staying';
import { UNUSED, WAIT, type Mark } from './marks';

/** A workload this small always shows all its rows. */
const ALWAYS_ALL_ROWS = 30;
const FEWEST_ROWS = 8;
/** Jobs that arrived a little before the visible time are often still there. */
const EARLIER_SHARE = 0.15;

export function clampRows({ first, count }: RowRange, jobCount: number): RowRange {
  const shown = clamp(Math.round(count), 1, jobCount);
  return { first: clamp(first, 0, jobCount - shown), count: shown };
}

/** The rows for a range of time. They depend on the workload alone, so all panes agree. */
function rowsDuring({ submit, count }: Workload, { from, to }: TimeRange): RowRange {
  if (count <= ALWAYS_ALL_ROWS) return { first: 0, count };
  const end = firstAtLeast(submit, to);
  const arriving = end - firstAtLeast(submit, from);
  const shown = Math.max(FEWEST_ROWS, Math.min(end, Math.ceil(arriving * (1 + EARLIER_SHARE))));
  return { first: end - shown, count: shown };
}

function rowMarks(source: FrameSource, job: JobIndex): Mark[] {
  const { outcomes, finalUntil } = source;
  const { submit, estimate } = outcomes.workload;
  const segment = outcomes.segmentOf(job);
  if (segment < 0) {
    return submit[job] < finalUntil ? [jobMark(source, job, WAIT, submit[job], finalUntil)] : [];
  }
  const run = runMark(source, segment);
  const limit = run.from + estimate[job];
  const marks = [jobMark(source, job, WAIT, submit[job], run.from), run];
  return limit > run.to ? [...marks, jobMark(source, job, UNUSED, run.to, limit)] : marks;
}

export function ganttFrame(source: FrameSource, request: FrameRequest, selected: JobIndex): Frame {
  const { workload } = source.outcomes;
  const rows = clampRows(request.rows ?? rowsDuring(workload, request.range), workload.count);
  const jobsPerLine = jobsPerLineFor(rows.count / Math.max(1, request.height));
  const end = Math.min(workload.count, Math.ceil(rows.first + rows.count));
  const marks: Mark[] = [];
  // Lines begin on multiples of their height, so that each keeps its job during a scroll.
  for (
    let low = jobsPerLine * Math.floor(rows.first / jobsPerLine);
    low < end;
    low += jobsPerLine
  ) {
    const high = Math.min(workload.count, low + jobsPerLine);
    const job = source.longestStaying.inLine(low, jobsPerLine);
    if (job === selected) continue;
    for (const mark of rowMarks(source, job)) marks.push({ ...mark, low, high });
  }
  if (selected !== NO_JOB) marks.push(...rowMarks(source, selected));
  return {
    kind: 'gantt',
    rows,
    marks,
    raster: null,
    occupancy: null,
    present: null,
    jobsPerLine,
    selected,
    finalUntil: source.finalUntil,
  };
}
