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
  /** Waiting jobs by size. One that has started is dropped only when it comes to the top. */
  private readonly narrowest: MinHeap;
  private now: Ms = -Infinity;
  private free: number;
  private endsRead = 0;
  private nextArrival: JobIndex = 0;
  private oldestUnstarted: JobIndex = 0;

  constructor(
    readonly workload: Workload,
    readonly schedule: Schedule,
  ) {
    this.backfilled = new Uint8Array(workload.count);
    this.latest = new Int32Array(workload.count);
    this.narrowest = new MinHeap(workload.count);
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
    const { narrowest, latest, backfilled } = this;
    const { count, submit, size, estimate } = this.workload;
    const { job, start, end, processors, length, ended, endedCount } = this.schedule;
    // A turn of the loop is an instant. It stops at the last start, since what follows is not known.
    while (this.segmentsRead < length) {
      const first = this.segmentsRead;
      const arrival = this.nextArrival < count ? submit[this.nextArrival] : Infinity;
      const ending = this.endsRead < endedCount ? latest[ended[this.endsRead]] - 1 : -1;
      const now = Math.min(start[first], ending < 0 ? Infinity : end[ending], arrival);
      if (narrowest.keys[0] <= this.free) this.lostCapacity += this.free * (now - this.now);
      this.now = now;
      for (; this.endsRead < endedCount; this.endsRead++) {
        const segment = latest[ended[this.endsRead]] - 1;
        if (segment < 0 || end[segment] > now) break;
        this.free += processors[segment];
      }

      let last = first;
      for (; last < length && start[last] === now; last++) {
        latest[job[last]] = last + 1;
        this.free -= processors[last];
        this.lastEnd = Math.max(this.lastEnd, end[last]);
        this.lastLimit = Math.max(this.lastLimit, now + estimate[job[last]]);
      }
      this.segmentsRead = last;
      while (this.oldestUnstarted < count && latest[this.oldestUnstarted] > 0)
        this.oldestUnstarted++;
      for (let i = first; i < last; i++) backfilled[job[i]] = +(job[i] > this.oldestUnstarted);

      for (; this.nextArrival < count && submit[this.nextArrival] === now; this.nextArrival++) {
        if (latest[this.nextArrival] === 0)
          narrowest.push(size[this.nextArrival], this.nextArrival);
      }
      while (narrowest.length > 0 && latest[narrowest.ids[0]] > 0) narrowest.pop();
    }
    return this;
  }
}
