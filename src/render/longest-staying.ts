import type { Outcomes } from '../analysis/outcomes';
import type { JobIndex } from '../base/units';

const BLOCK = 128;

/** At least this many jobs to a line, and whole blocks of them once that adds little. */
export const jobsPerLineFor = (least: number): number =>
  least > 8 * BLOCK ? BLOCK * Math.ceil(least / BLOCK) : Math.ceil(least);

/** Finds the job that stayed longest in a run of rows, reading whole blocks of rows only once. */
export class LongestStaying {
  /** By block: its job plus 1, or 0 until all its jobs have started and it has been asked for. */
  private readonly known: Int32Array;

  constructor(private readonly outcomes: Outcomes) {
    this.known = new Int32Array(Math.ceil(outcomes.workload.count / BLOCK));
  }

  among(first: JobIndex, end: JobIndex): JobIndex {
    let best = first;
    let longest = 0;
    for (let next = first; next < end;) {
      const wholeBlock = next % BLOCK === 0 && next + BLOCK <= end;
      const job = wholeBlock ? this.inBlock(next / BLOCK) : next;
      next += wholeBlock ? BLOCK : 1;
      const stay = this.stayOf(job);
      if (stay > longest) {
        best = job;
        longest = stay;
      }
    }
    return best;
  }

  /** `NaN` for a job that has not started. */
  private stayOf(job: JobIndex): number {
    return this.outcomes.endOf(job) - this.outcomes.workload.submit[job];
  }

  private inBlock(block: number): JobIndex {
    if (this.known[block] > 0) return this.known[block] - 1;
    let best = block * BLOCK;
    let longest = 0;
    let settled = true;
    for (let job = best; job < (block + 1) * BLOCK; job++) {
      const stay = this.stayOf(job);
      if (Number.isNaN(stay)) settled = false;
      if (!(stay > longest)) continue;
      best = job;
      longest = stay;
    }
    if (settled) this.known[block] = best + 1;
    return best;
  }
}
