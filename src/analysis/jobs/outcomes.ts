import { MinHeap } from '../../base/heap';
import { NO_JOB, type JobIndex, type Ms, type TimeRange } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import { NO_SEGMENT, type SegmentLog } from '../../engine/schedule/segment-log';
import {
  endsJob,
  KILLED,
  RESUBMITTED,
  SUSPENDED,
  type SegmentIndex,
} from '../../engine/schedule/segments';
import type { Workload } from '../../workload/workload';
import { Arrivals, queuedAt } from './arrivals';
import { InstantWalk } from './instant-walk';

/**
 * What became of each job, read off a schedule in time order. It follows a schedule that is still
 * growing, and never reads a segment twice.
 */
export class Outcomes {
  /** The jobs and the machine as this run had them. */
  readonly workload: Workload;
  /** Segments before this one have been read. */
  segmentsRead = 0;
  /** How many jobs have had their last segment read. */
  jobsRead = 0;
  /** 1 for a job that started while an earlier arrival was left waiting. */
  readonly backfilled: Uint8Array;
  lastEnd: Ms = -Infinity;
  /** The latest time that any job might have run until, going by its estimate. */
  lastLimit: Ms = -Infinity;
  /** Idle processor-time while some waiting job was small enough to use it. */
  lostCapacity = 0;

  /** Each job's last segment plus 1, or 0 until that has been read. */
  private readonly latest: Int32Array;
  /** Waiting jobs by size. One that has started is dropped only when it comes to the top. */
  private readonly narrowest: MinHeap;
  /** Kept only where jobs can have several segments. Segments are stored plus 1, as in `latest`. */
  private pieces: {
    walk: InstantWalk;
    first: Int32Array;
    runBegins: Int32Array;
    /** 1 for a job that was suspended or cut at a cap, and kept its work. */
    resumed: Uint8Array;
  } | null = null;
  /** The start, the end and the idle processors of each span in which capacity was lost. */
  private losses?: { walk: InstantWalk; spans: number[] };
  private now: Ms = -Infinity;
  private free: number;
  private endsRead = 0;
  private readonly arrivals: Arrivals;
  /** `nextArrival` and `oldestUnstarted` are places in `arrivals`, and not job indexes. */
  private nextArrival = 0;
  private oldestUnstarted = 0;

  constructor(
    /** The workload that all runs share, by which their jobs are classed when they are compared. */
    readonly shared: Workload,
    readonly schedule: Schedule,
  ) {
    const workload = (this.workload = schedule.ownWorkload ?? shared);
    this.backfilled = new Uint8Array(workload.count);
    this.latest = new Int32Array(workload.count);
    this.narrowest = new MinHeap(workload.count);
    this.arrivals = new Arrivals(workload, schedule);
    this.free = workload.processors;
  }

  /** The segment in which the job ends, or −1 if the run has not come to it. */
  segmentOf(job: JobIndex): SegmentIndex {
    return this.latest[job] - 1;
  }

  /** The first segment of the run that finishes. */
  runOf(job: JobIndex): SegmentIndex {
    return (this.latest[job] && (this.pieces?.runBegins ?? this.latest)[job]) - 1;
  }

  /** The job's segments that have been read, in time order. */
  segmentsOf(job: JobIndex): SegmentIndex[] {
    const segments: SegmentIndex[] = [];
    let segment = (this.pieces?.first ?? this.latest)[job] - 1;
    while (segment !== NO_SEGMENT && segment < this.segmentsRead) {
      segments.push(segment);
      segment = this.schedule.log?.next[segment] ?? NO_SEGMENT;
    }
    return segments;
  }

  /** The start of the run that finishes, or `NaN` if that is not known yet. */
  startOf(job: JobIndex): Ms {
    return this.latest[job] > 0 ? this.schedule.start[this.runOf(job)] : NaN;
  }

  endOf(job: JobIndex): Ms {
    return this.latest[job] > 0 ? this.schedule.end[this.latest[job] - 1] : NaN;
  }

  /** A job that was suspended, or cut at a cap, has waited for all the time in which it made no progress. */
  waitOf(job: JobIndex): Ms {
    const { runtime } = this.workload;
    const from = queuedAt(this)[job];
    if (this.pieces?.resumed[job]) return this.endOf(job) - from - runtime[job];
    return this.startOf(job) - from;
  }

  /** Writes the waits and the responses of some jobs that have started, by their places in `jobs`. */
  writeTimes(jobs: Int32Array, waits: Float64Array, responses: Float64Array): void {
    const { latest, pieces } = this;
    const { start, end } = this.schedule;
    const queued = queuedAt(this);
    for (let i = 0; i < jobs.length; i++) {
      const job = jobs[i];
      waits[i] = pieces ? this.waitOf(job) : start[latest[job] - 1] - queued[job];
      responses[i] = end[latest[job] - 1] - queued[job];
    }
  }

  /** The part of `lostCapacity` that falls in a range. The first call walks the schedule again. */
  lostCapacityIn({ from, to }: TimeRange): number {
    const { walk, spans } = (this.losses ??= {
      walk: new InstantWalk(this.workload, this.schedule),
      spans: [],
    });
    for (;;) {
      const { now, free, leastSize } = walk;
      if (now >= to || !walk.step()) break;
      if (leastSize <= free) spans.push(now, walk.now, free);
    }
    let lost = 0;
    for (let i = 0; i < spans.length; i += 3)
      lost += spans[i + 2] * Math.max(0, Math.min(to, spans[i + 1]) - Math.max(from, spans[i]));
    return lost;
  }

  /** Reads the segments added since the last call. Call it between instants. */
  update(): this {
    if (this.schedule.log) this.readPieces(this.schedule.log);
    else this.readRigid();
    return this;
  }

  private readPieces({ previous }: SegmentLog): void {
    const { workload, schedule } = this;
    const { job: jobOf, end, outcome } = schedule;
    const { walk, first, runBegins, resumed } = (this.pieces ??= {
      walk: new InstantWalk(workload, schedule),
      first: new Int32Array(workload.count),
      runBegins: new Int32Array(workload.count),
      resumed: new Uint8Array(workload.count),
    });
    for (;;) {
      const { now, free, leastSize } = walk;
      if (!walk.step()) break;
      if (leastSize <= free) this.lostCapacity += free * (walk.now - now);
      for (let segment = walk.firstStarted; segment < walk.segmentsRead; segment++) {
        const job = jobOf[segment];
        first[job] ||= segment + 1;
        if (previous[segment] === NO_SEGMENT || outcome[previous[segment]] === KILLED) {
          runBegins[job] = segment + 1;
          const oldest = walk.oldestWaiting;
          this.backfilled[job] = +(oldest !== NO_JOB && this.arrivals.isBefore(oldest, job));
        }
        if (outcome[segment] === SUSPENDED || outcome[segment] === RESUBMITTED) resumed[job] = 1;
        this.lastLimit = this.lastEnd = Math.max(this.lastEnd, end[segment]);
        if (!endsJob(outcome[segment])) continue;
        this.latest[job] = segment + 1;
        this.jobsRead++;
      }
    }
    this.segmentsRead = walk.segmentsRead;
  }

  /**
   * Finds what `readPieces` would, several times faster, where each job is one segment. It keeps to
   * locals and calls little, since a small log is over before calls could be compiled away.
   */
  private readRigid(): void {
    const { narrowest, latest, backfilled, arrivals } = this;
    const { size, estimate, count } = this.workload;
    const { job, start, end, processors, length, ended, endedCount, released } = this.schedule;
    const queued = queuedAt(this);
    const known = released ? released.length : count;
    let { now, free, endsRead, nextArrival, oldestUnstarted, lastEnd, lastLimit, lostCapacity } =
      this;
    let last = this.segmentsRead;
    // It stops at the last start, since what follows is not known.
    while (last < length) {
      const first = last;
      const arrival =
        nextArrival < known ? queued[released ? released[nextArrival] : nextArrival] : Infinity;
      const ending = endsRead < endedCount ? latest[ended[endsRead]] - 1 : -1;
      const before = now;
      now = arrival < start[first] ? arrival : start[first];
      if (ending >= 0 && end[ending] < now) now = end[ending];
      if (narrowest.keys[0] <= free) lostCapacity += free * (now - before);
      for (; endsRead < endedCount; endsRead++) {
        const segment = latest[ended[endsRead]] - 1;
        if (segment < 0 || end[segment] > now) break;
        free += processors[segment];
      }

      for (; last < length && start[last] === now; last++) {
        latest[job[last]] = last + 1;
        free -= processors[last];
        if (end[last] > lastEnd) lastEnd = end[last];
        if (now + estimate[job[last]] > lastLimit) lastLimit = now + estimate[job[last]];
      }
      for (; nextArrival < known; nextArrival++) {
        const arrived = released ? released[nextArrival] : nextArrival;
        if (queued[arrived] !== now) break;
        if (latest[arrived] === 0) narrowest.push(size[arrived], arrived);
      }
      for (; oldestUnstarted < nextArrival; oldestUnstarted++) {
        const oldest = released ? released[oldestUnstarted] : oldestUnstarted;
        if (latest[oldest] > 0) continue;
        for (let i = first; i < last; i++) backfilled[job[i]] = +arrivals.isBefore(oldest, job[i]);
        break;
      }
      while (narrowest.length > 0 && latest[narrowest.ids[0]] > 0) narrowest.pop();
    }
    this.segmentsRead = this.jobsRead = last;
    Object.assign(this, {
      now,
      free,
      endsRead,
      nextArrival,
      oldestUnstarted,
      lastEnd,
      lastLimit,
      lostCapacity,
    });
  }
}
