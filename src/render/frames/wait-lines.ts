import { queuedAt } from '../../analysis/jobs/arrivals';
import { jobMark, type FrameSource } from './frame';
import { WAIT, type Mark } from './marks';

/** Waits on one line are this share of the view apart, which leaves room for the later job's number. */
const GAP_SHARE = 0.045;

/** Each job's time from its arrival to its first start, on the lowest line that is free for it. */
export function waitLines(source: FrameSource, span: number): Mark[] {
  const { outcomes } = source;
  const { count } = outcomes.workload;
  const queued = queuedAt(outcomes);
  const freeFrom: number[] = [];
  const marks: Mark[] = [];
  for (let job = 0; job < count; job++) {
    const start = outcomes.schedule.start[outcomes.segmentsOf(job)[0]];
    if (!(start > queued[job])) continue;
    const free = freeFrom.findIndex((time) => time <= queued[job]);
    const low = free < 0 ? freeFrom.length : free;
    freeFrom[low] = start + GAP_SHARE * span;
    marks.push({ ...jobMark(source, job, WAIT, queued[job], start), low, high: low + 1 });
  }
  return marks;
}
