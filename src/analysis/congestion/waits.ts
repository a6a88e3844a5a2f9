/** Who waits and when, read off a finished schedule. A job that is killed or suspended waits anew. */
import type { Ms } from '../../base/units';
import { NO_SEGMENT } from '../../engine/schedule/segment-log';
import { queuedAt } from '../jobs/arrivals';
import type { Outcomes } from '../jobs/outcomes';

/** For each segment, when its job joined the queue that it left at the segment's start. */
export function queuedTimes({ workload, schedule }: Outcomes): Float64Array {
  const { length, job, end, log } = schedule;
  const arrival = queuedAt({ workload, schedule });
  const queued = new Float64Array(length);
  for (let segment = 0; segment < length; segment++) {
    const previous = log?.previous[segment] ?? NO_SEGMENT;
    queued[segment] = previous === NO_SEGMENT ? arrival[job[segment]] : end[previous];
  }
  return queued;
}

/** Calls `visit` for each stretch between two changes of the queue, with the jobs left waiting in it. */
export function walkQueue(
  { workload, schedule }: Outcomes,
  queued: Float64Array,
  visit: (from: Ms, to: Ms, length: number) => void,
): void {
  const { start, length, log, eligible } = schedule;
  // Where each job is one segment and none is held, the arrivals are these times already in order.
  const joins = (log ?? eligible) ? queued.toSorted() : workload.submit;
  let joined = 0;
  let left = 0;
  for (let now = joins[0]; left < length;) {
    while (joined < length && joins[joined] <= now) joined++;
    while (left < length && start[left] <= now) left++;
    if (left === length) return;
    const next = Math.min(joined < length ? joins[joined] : Infinity, start[left]);
    visit(now, next, joined - left);
    now = next;
  }
}
