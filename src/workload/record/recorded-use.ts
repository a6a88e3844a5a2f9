/** The log's own schedule as events and as steps, from which facts about the site are inferred. */
import { mapColumns, sortedByTime } from '../../base/columns';
import { MinHeap } from '../../base/heap';
import type { JobIndex, Ms } from '../../base/units';
import type { Workload } from '../workload';
import { eligibleInRecord } from './record';

export interface RecordVisitor {
  arrive(job: JobIndex, now: Ms): void;
  start(job: JobIndex, now: Ms): void;
  end(job: JobIndex, now: Ms): void;
  /** Called once all the events of an instant are in. */
  settle?(now: Ms): void;
}

/** Visits the jobs that have a recorded wait, in time order. At one instant, ends come before starts. */
export function walkRecord(workload: Workload, visitor: RecordVisitor): void {
  const { submit, recordedWait, runtime } = workload;
  if (!recordedWait) return;
  const jobs = Int32Array.from(submit.keys()).filter((job) => recordedWait[job] >= 0);
  const arrivals = Float64Array.from(jobs, (job) => eligibleInRecord(workload, job));
  const starts = arrivals.map((time, i) => time + recordedWait[jobs[i]]);
  const [byArrival, byStart] = [arrivals, starts].map(sortedByTime);
  const ends = new MinHeap();
  for (let arrived = 0, started = 0; started < jobs.length || ends.length > 0;) {
    const now = Math.min(
      arrived < jobs.length ? arrivals[byArrival[arrived]] : Infinity,
      started < jobs.length ? starts[byStart[started]] : Infinity,
      ends.keys[0],
    );
    while (ends.keys[0] === now) visitor.end(ends.pop(), now);
    while (arrived < jobs.length && arrivals[byArrival[arrived]] === now)
      visitor.arrive(jobs[byArrival[arrived++]], now);
    while (started < jobs.length && starts[byStart[started]] === now) {
      const job = jobs[byStart[started++]];
      visitor.start(job, now);
      ends.push(now + runtime[job], job);
    }
    visitor.settle?.(now);
  }
}

/** Step `i` lasts from `time[i]` to `time[i + 1]`. The last, in which nothing runs, never ends. */
export interface RecordedUse {
  time: Float64Array;
  /** The processors that jobs held, which can be more than the machine has. */
  busy: Float64Array;
  /** The size of the narrowest waiting job, or `Infinity` if none waited. */
  narrowest: Float64Array;
}

export function recordedUse(workload: Workload): RecordedUse {
  const { count, size } = workload;
  const [time, busy, narrowest] = [0, 1, 2].map(() => new Float64Array(3 * count));
  const waiting = new MinHeap();
  const hasStarted = new Uint8Array(count);
  let held = 0;
  let steps = 0;
  walkRecord(workload, {
    arrive: (job) => waiting.push(size[job], job),
    start(job) {
      hasStarted[job] = 1;
      held += size[job];
    },
    end: (job) => (held -= size[job]),
    settle(now) {
      while (waiting.length > 0 && hasStarted[waiting.ids[0]]) waiting.pop();
      time[steps] = now;
      busy[steps] = held;
      narrowest[steps++] = waiting.keys[0];
    },
  });
  return mapColumns({ time, busy, narrowest }, (column) => column.subarray(0, steps));
}
