import { MinHeap } from '../base/heap';
import type { JobIndex, Ms } from '../base/units';
import type { Schedule, SegmentIndex } from '../engine/schedule';
import type { Workload } from '../workload/workload';

/**
 * What became of each job, read off a schedule in time order. It follows a schedule that is still
 * growing, and never reads a segment twice.
 */
export class Outcomes {
  /** Segments before this one have been read. */
  segmentsRead = 0;
  /** 1 for a job that started while an earlier arrival was left waiting. */
  readonly backfilled: Uint8Array;
  lastEnd: Ms = -Infinity;
  /** The latest time that any job might have run until, going by its estimate. */
  lastLimit: Ms = -Infinity;
  /** Idle processor-time while some waiting job was small enough to use it. */
  lostCapacity = 0;

  /** Each job's latest segment plus 1, so that 0 means "not started". */
  private readonly latest: Int32Array;
  private readonly ends = new MinHeap();
  /** Waiting jobs by size. One that has started is dropped only when it comes to the top. */
  private readonly narrowest = new MinHeap();
  private now: Ms;
  private free: number;
  private nextArrival: JobIndex = 0;
  private oldestUnstarted: JobIndex = 0;

  constructor(
    readonly workload: Workload,
    readonly schedule: Schedule,
  ) {
    this.backfilled = new Uint8Array(workload.count);
    this.latest = new Int32Array(workload.count);
    this.now = workload.submit[0];
    this.free = workload.processors;
  }

  /** The segment in which the job last ran, or −1 if it has not started. */
  segmentOf(job: JobIndex): SegmentIndex {
    return this.latest[job] - 1;
  }

  /** `NaN` if the job has not started. */
  startOf(job: JobIndex): Ms {
    return this.latest[job] > 0 ? this.schedule.start[this.latest[job] - 1] : NaN;
  }

  endOf(job: JobIndex): Ms {
    return this.latest[job] > 0 ? this.schedule.end[this.latest[job] - 1] : NaN;
  }

  waitOf(job: JobIndex): Ms {
    return this.startOf(job) - this.workload.submit[job];
  }

  /** Reads the segments added since the last call. Call it between instants. */
  update(): this {
    while (this.segmentsRead < this.schedule.length) {
      this.passUntil(this.schedule.start[this.segmentsRead]);
      this.readStarts();
    }
    return this;
  }

  /** Follows the ends and arrivals up to `time`. No job starts before it. */
  private passUntil(time: Ms): void {
    const { ends, narrowest, latest } = this;
    const { count, submit, size } = this.workload;
    const { processors } = this.schedule;
    let { now, free, nextArrival } = this;
    while (now < time) {
      for (; nextArrival < count && submit[nextArrival] <= now; nextArrival++) {
        if (latest[nextArrival] === 0) narrowest.push(size[nextArrival], nextArrival);
      }
      while (narrowest.length > 0 && latest[narrowest.topId] > 0) narrowest.pop();
      const next = Math.min(time, ends.topKey, nextArrival < count ? submit[nextArrival] : time);
      if (narrowest.topKey <= free) this.lostCapacity += free * (next - now);
      now = next;
      while (ends.topKey <= now) free += processors[ends.pop()];
    }
    this.now = now;
    this.free = free;
    this.nextArrival = nextArrival;
  }

  private readStarts(): void {
    const { job, start, end, processors, length } = this.schedule;
    const { latest, now } = this;
    const first = this.segmentsRead;
    let segment = first;
    for (; segment < length && start[segment] === now; segment++) {
      latest[job[segment]] = segment + 1;
      this.free -= processors[segment];
      this.ends.push(end[segment], segment);
      this.lastEnd = Math.max(this.lastEnd, end[segment]);
      this.lastLimit = Math.max(this.lastLimit, now + this.workload.estimate[job[segment]]);
    }
    this.segmentsRead = segment;
    while (this.oldestUnstarted < latest.length && latest[this.oldestUnstarted] > 0) {
      this.oldestUnstarted++;
    }
    for (let i = first; i < segment; i++) {
      if (job[i] > this.oldestUnstarted) this.backfilled[job[i]] = 1;
    }
  }
}
