/** Two ideas of when a job would have started, had no later job come before it. */
import { MinHeap } from '../../../base/heap';
import type { JobIndex } from '../../../base/units';
import { Replay } from '../../../engine/replay/replay';
import { Run } from '../../../engine/run';
import { runWatch, simulationOf } from '../../../engine/simulation';
import { parsePolicy } from '../../../policies/spec';
import type { Workload } from '../../../workload/workload';
import { Outcomes } from '../../jobs/outcomes';

/**
 * Tang, Ren, Lan and Desai's unfair jobs: 1 for each job that would have started sooner under the same policy
 * had the trace ended with it. The state at its arrival is rolled forward on true runtimes.
 */
export function* unfairJobs(run: Run, outcomes: Outcomes): Generator<void, Uint8Array> {
  const { count, submit } = run.workload;
  const unfair = new Uint8Array(count);
  const replay = new Replay(run);
  const forks = simulationOf(run.workload, run.setup, null);
  for (let job = 0; job < count - 1; job++) {
    const start = run.schedule.start[outcomes.segmentsOf(job)[0]];
    if (start === submit[job] || submit[job + 1] > start) continue;
    runWatch.advanced?.(`${run.setup.spec}, for fair starts`, job, count);
    replay.seek(submit[job]);
    const fork = forks.partOf(job);
    fork.restore(replay.simulation.partOf(job).save(), job);
    do {
      fork.advance(1);
      yield;
    } while (fork.isWaiting(job) && fork.nextInstant < start);
    unfair[job] = fork.isWaiting(job) ? 0 : 1;
  }
  return unfair;
}

/**
 * Srinivasan, Kettimuthu, Subramani and Sadayappan's fair start times: each job's start if a
 * conservative run switched to plain FCFS as it arrived.
 */
export function* fcfsFairStarts(workload: Workload): Generator<void, Float64Array> {
  const { count, submit, size, runtime, processors, pools } = workload;
  // The definition counts processors, and knows of no job that is held and no overfull log.
  if (
    workload.nodeModel ??
    workload.holds ??
    workload.cutAt ??
    workload.userLimits ??
    workload.record
  )
    return new Float64Array(count).fill(NaN);
  const run = new Run(workload, parsePolicy('conservative'));
  for (; !run.done; yield) run.advance(16);
  const outcomes = new Outcomes(workload, run.schedule).update();

  const fair = new Float64Array(count);
  const ends = new MinHeap();
  let present: JobIndex[] = [];
  for (let job = 0; job < count; job++, yield) {
    let now = submit[job];
    present = present.filter((other) => outcomes.endOf(other) > now);
    present.push(job);
    const waiting: JobIndex[] = [];
    let free = pools?.processors[pools.poolOf[job]] ?? processors;
    ends.clear();
    for (const other of present) {
      if (pools?.poolOf[other] !== pools?.poolOf[job]) continue;
      if (outcomes.startOf(other) >= now) waiting.push(other);
      else {
        ends.push(outcomes.endOf(other), other);
        free -= size[other];
      }
    }
    for (const other of waiting) {
      while (free < size[other]) {
        now = Math.max(now, ends.keys[0]);
        free += size[ends.pop()];
      }
      ends.push(now + runtime[other], other);
      free -= size[other];
    }
    fair[job] = now;
  }
  return fair;
}
