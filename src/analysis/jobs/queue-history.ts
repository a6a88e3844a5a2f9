import { MinHeap } from '../../base/heap';
import type { JobIndex, Ms } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import { endsJob } from '../../engine/schedule/segments';
import type { Workload } from '../../workload/workload';
import { Arrivals } from './arrivals';

/** The queue in equal columns of time. */
export interface QueueColumns {
  from: Ms;
  step: Ms;
  mean: Float32Array;
  /** The most that is left waiting by any instant of each column. */
  peak: Float32Array;
}

/** A place in the walk through the instants, and the queue's length since the last of them. */
interface Cursor {
  arrivals: number;
  starts: number;
  returns: number;
  now: Ms;
  length: number;
  /** The integral of the length up to `now`. */
  area: number;
}

type Starts = Pick<Schedule, 'length' | 'job' | 'start' | 'end'> &
  Partial<Pick<Schedule, 'outcome' | 'eligible' | 'released'>>;

const INSTANTS_PER_BLOCK = 64;

/**
 * The length of a run's queue over time. It walks the schedule once, and keeps a cursor and a peak
 * for each block of instants, so a picture reads only the blocks that its columns' edges cut.
 * A job that is killed or suspended waits anew from then.
 */
export class QueueHistory {
  private readonly head: Cursor = {
    arrivals: 0,
    starts: 0,
    returns: 0,
    now: 0,
    length: 0,
    area: 0,
  };
  private readonly blockStarts: Cursor[] = [{ ...this.head }];
  private readonly blockPeaks = [0];
  private instants = 0;
  /** The segments whose job returns to the queue: those still to end, and then in order of end. */
  private readonly returning = new MinHeap();
  private readonly returned: number[] = [];
  private readonly arrivals: Arrivals;

  /** The schedule is in order of start, and may still be growing. Each job counts as its weight. */
  constructor(
    workload: Pick<Workload, 'count' | 'submit'>,
    private readonly schedule: Starts,
    private readonly weightOf: (job: JobIndex) => number = () => 1,
  ) {
    this.arrivals = new Arrivals(workload, schedule);
  }

  /** Columns from `finalUntil` on are empty. */
  over(from: Ms, step: Ms, columns: number, finalUntil: Ms = Infinity): QueueColumns {
    this.extendTo(finalUntil);
    const { blockStarts, blockPeaks } = this;
    const mean = new Float32Array(columns);
    const peak = new Float32Array(columns);
    let block = 0;
    let at = { ...blockStarts[0] };
    /** Passes the instants before `until`, and returns the longest queue that they leave. */
    const walkTo = (until: Ms): number => {
      let most = 0;
      const first = block;
      while (blockStarts[block + 1]?.now < until) block++;
      if (block > first) {
        const { now } = blockStarts[first + 1];
        while (this.pass(at, now + 0.5)) most = Math.max(most, at.length);
        for (let whole = first + 1; whole < block; whole++)
          most = Math.max(most, blockPeaks[whole]);
        at = { ...blockStarts[block] };
      }
      while (this.pass(at, until)) most = Math.max(most, at.length);
      return most;
    };
    const areaAt = (time: Ms) => at.area + at.length * (time - at.now);
    for (let column = 0; column < columns; column++) {
      const left = from + column * step;
      const right = Math.min(left + step, finalUntil);
      if (right <= left) break;
      // An instant on the edge belongs to this column, and so does only the queue that it leaves.
      walkTo(Math.min(Math.floor(left) + 1, right));
      const [before, opening] = [areaAt(left), at.length];
      peak[column] = Math.max(opening, walkTo(right));
      mean[column] = (areaAt(right) - before) / (right - left);
    }
    return { from, step, mean, peak };
  }

  private extendTo(finalUntil: Ms): void {
    const { head, returning, returned, blockStarts, blockPeaks } = this;
    const { outcome, end } = this.schedule;
    for (;;) {
      while (returning.length > 0 && returning.keys[0] <= this.nextInstant(head))
        returned.push(returning.pop());
      const first = head.starts;
      if (!this.pass(head, finalUntil)) return;
      for (let segment = first; outcome && segment < head.starts; segment++)
        if (!endsJob(outcome[segment])) returning.push(end[segment], segment);
      const block = blockPeaks.length - 1;
      blockPeaks[block] = Math.max(blockPeaks[block], head.length);
      if (++this.instants % INSTANTS_PER_BLOCK > 0) continue;
      blockStarts.push({ ...head });
      blockPeaks.push(0);
    }
  }

  private nextInstant({ arrivals, starts, returns }: Cursor): Ms {
    const { schedule, returned } = this;
    return Math.min(
      this.arrivals.timeAt(arrivals),
      starts < schedule.length ? schedule.start[starts] : Infinity,
      returns < returned.length ? schedule.end[returned[returns]] : Infinity,
    );
  }

  /** Moves a cursor past its next instant, if that is before `until`. */
  private pass(at: Cursor, until: Ms): boolean {
    const now = this.nextInstant(at);
    if (now >= until) return false;
    const { returned, weightOf, arrivals } = this;
    const { job, start, end, length } = this.schedule;
    at.area += at.length * (now - at.now);
    at.now = now;
    while (arrivals.timeAt(at.arrivals) === now)
      at.length += weightOf(arrivals.jobAt(at.arrivals++));
    while (at.returns < returned.length && end[returned[at.returns]] === now)
      at.length += weightOf(job[returned[at.returns++]]);
    while (at.starts < length && start[at.starts] === now) at.length -= weightOf(job[at.starts++]);
    return true;
  }
}
