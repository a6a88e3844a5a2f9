import { queuedAt } from '../../analysis/jobs/arrivals';
import { firstAtLeast } from '../../base/columns';
import { clamp, NO_JOB, type JobIndex, type TimeRange } from '../../base/units';
import type { RowRange } from '../../scenario/fields/view';
import type { Workload } from '../../workload/workload';
import {
  emptyFrame,
  jobMark,
  runMark,
  type Frame,
  type FrameRequest,
  type FrameSource,
} from './frame';
import { jobsPerLineFor } from './longest-staying';
import { UNUSED, WAIT, type Mark } from './marks';
import { barMarks } from './segment-marks';

/** A workload this small always shows all its rows. */
const ALWAYS_ALL_ROWS = 30;
const FEWEST_ROWS = 8;
/** The share of extra rows for jobs that arrived before the visible time and may still be there. */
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

/** While the future is hidden, the rows end with the jobs that have arrived, and grow a few at a time. */
function rowsFor(workload: Workload, { range, playhead }: FrameRequest): RowRange {
  const all = rowsDuring(workload, range);
  if (!playhead || playhead.showFuture || playhead.time < range.from) return all;
  if (workload.count <= ALWAYS_ALL_ROWS) return all;
  const arrived = firstAtLeast(workload.submit, playhead.time + 1);
  const first = Math.max(0, Math.min(all.first, arrived - FEWEST_ROWS / 2));
  const count = FEWEST_ROWS * Math.max(1, Math.ceil((arrived - first) / FEWEST_ROWS));
  return playhead.time > range.to ? all : { first, count };
}

/** The budget of marks for all lines. A job resized more often than its share allows is one bar. */
const MOST_MARKS = 4000;

export function rowMarks(
  source: FrameSource,
  job: JobIndex,
  range: TimeRange,
  most: number,
): Mark[] {
  const { outcomes, finalUntil } = source;
  const { estimate, runtime } = outcomes.workload;
  const queued = queuedAt(outcomes)[job];
  const segments = outcomes.segmentsOf(job);
  if (segments.length === 0) {
    return queued < finalUntil ? [jobMark(source, job, WAIT, queued, finalUntil)] : [];
  }
  const { start, end, log } = outcomes.schedule;
  const [first, last] = [segments[0], segments[segments.length - 1]];
  const bars = barMarks(source, job, range);
  const marks = [
    jobMark(source, job, WAIT, queued, start[first]),
    ...(bars.length > most && log?.reshapes
      ? [{ ...runMark(source, first), to: end[last] }]
      : bars),
  ];
  const ran = outcomes.workload.cutAt ? end[last] - start[last] : runtime[job];
  // An estimate is for the logged size, and says little of a job that ran at another.
  const unused = log?.reshapes || outcomes.segmentOf(job) < 0 ? 0 : estimate[job] - ran;
  return unused > 0
    ? [...marks, jobMark(source, job, UNUSED, end[last], end[last] + unused)]
    : marks;
}

export function ganttFrame(source: FrameSource, request: FrameRequest, selected: JobIndex): Frame {
  const { workload } = source.outcomes;
  const rows = clampRows(request.rows ?? rowsFor(workload, request), workload.count);
  const jobsPerLine = jobsPerLineFor(rows.count / Math.max(1, request.height));
  const end = Math.min(workload.count, Math.ceil(rows.first + rows.count));
  const marks: Mark[] = [];
  const most = (MOST_MARKS * jobsPerLine) / rows.count;
  // Lines begin on multiples of their height, so that each keeps its job during a scroll.
  const top = jobsPerLine * Math.floor(rows.first / jobsPerLine);
  for (let low = top; low < end; low += jobsPerLine) {
    const high = Math.min(workload.count, low + jobsPerLine);
    const job = source.longestStaying.inLine(low, jobsPerLine);
    if (job === selected) continue;
    for (const mark of rowMarks(source, job, request.range, most))
      marks.push({ ...mark, low, high });
  }
  if (selected !== NO_JOB) marks.push(...rowMarks(source, selected, request.range, MOST_MARKS));
  return { ...emptyFrame(source, 'gantt', rows, selected), marks, jobsPerLine };
}
