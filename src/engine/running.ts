import { resized } from '../base/columns';
import type { JobIndex, Ms } from '../base/units';

/**
 * The running jobs by falling expected end: the job expected to end first is at `length − 1`. Most
 * jobs are short, so they come and go near that end of the list, and few others have to move.
 */
export interface RunningJobs {
  readonly length: number;
  readonly jobs: ArrayLike<JobIndex>;
  /** By job index. It lies in the past for a job that has overrun. */
  readonly expectedEnd: ArrayLike<Ms>;
  /** The job expected to end first comes first. */
  toArray(): JobIndex[];
}

/** Below this many moves, a loop beats the call to `copyWithin`. */
const SHORT_MOVE = 24;

export class RunningList implements RunningJobs {
  length = 0;
  jobs = new Int32Array(64);
  readonly expectedEnd: Float64Array;

  constructor(jobCount: number) {
    this.expectedEnd = new Float64Array(jobCount);
  }

  /** Set the job's `expectedEnd` first. */
  add(job: JobIndex): void {
    if (this.length === this.jobs.length) this.jobs = resized(this.jobs, 2 * this.length);
    const { jobs } = this;
    const at = this.placeOf(job);
    const end = this.length++;
    if (end - at > SHORT_MOVE) jobs.copyWithin(at + 1, at, end);
    else for (let i = end; i > at; i--) jobs[i] = jobs[i - 1];
    jobs[at] = job;
  }

  remove(job: JobIndex): void {
    const { jobs } = this;
    const at = this.placeOf(job);
    const end = --this.length;
    if (end - at > SHORT_MOVE) jobs.copyWithin(at, at + 1, end + 1);
    else for (let i = at; i < end; i++) jobs[i] = jobs[i + 1];
  }

  toArray(): JobIndex[] {
    return Array.from(this.jobs.subarray(0, this.length)).reverse();
  }

  private placeOf(job: JobIndex): number {
    const { jobs, expectedEnd } = this;
    const end = expectedEnd[job];
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const other = jobs[middle];
      if (expectedEnd[other] > end || (expectedEnd[other] === end && other > job)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
