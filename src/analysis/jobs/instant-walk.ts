import { MinHeap } from '../../base/heap';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import { endsJob, type SegmentIndex } from '../../engine/schedule/segments';
import type { Workload } from '../../workload/workload';
import { Arrivals, queuedAt } from './arrivals';

/**
 * Goes through a schedule instant by instant, and knows who is waiting, a job that was killed or
 * suspended included. It follows a schedule that is still growing, as far as its last start.
 */
export class InstantWalk {
  now: Ms = -Infinity;
  free: number;
  /** The segments that started at this instant are from `firstStarted` up to `segmentsRead`. */
  firstStarted: SegmentIndex = 0;
  segmentsRead = 0;
  /** The segments under way, by end. */
  readonly running = new MinHeap();
  readonly arrivals: Arrivals;
  private readonly isWaiting: Uint8Array;
  /** A job that no longer waits is dropped from these heaps only when it comes to the top. */
  private readonly byArrival = new MinHeap();
  private readonly bySize = new MinHeap();
  private nextArrival = 0;

  constructor(
    private readonly workload: Workload,
    private readonly schedule: Schedule,
  ) {
    this.arrivals = new Arrivals(workload, schedule);
    this.free = workload.processors;
    this.isWaiting = new Uint8Array(workload.count);
  }

  get oldestWaiting(): JobIndex {
    return this.byArrival.length > 0 ? this.byArrival.ids[0] : NO_JOB;
  }

  /** The fewest processors on which any waiting job could run. */
  get leastSize(): number {
    return this.bySize.keys[0];
  }

  /** Moves to the next instant. Returns false if no start is left to read. */
  step(): boolean {
    const { running, isWaiting, arrivals } = this;
    const { job, start, end, processors, outcome, length } = this.schedule;
    if (this.segmentsRead === length) return false;
    const arrival = arrivals.timeAt(this.nextArrival);
    const now = (this.now = Math.min(start[this.segmentsRead], running.keys[0], arrival));
    const returning: JobIndex[] = [];
    while (running.keys[0] === now) {
      const segment = running.pop();
      this.free += processors[segment];
      if (!endsJob(outcome[segment])) returning.push(job[segment]);
    }
    while (arrivals.timeAt(this.nextArrival) === now)
      returning.push(arrivals.jobAt(this.nextArrival++));
    for (const each of returning) isWaiting[each] = 1;

    this.firstStarted = this.segmentsRead;
    for (; this.segmentsRead < length && start[this.segmentsRead] === now; this.segmentsRead++) {
      const segment = this.segmentsRead;
      isWaiting[job[segment]] = 0;
      this.free -= processors[segment];
      running.push(end[segment], segment);
    }
    for (const each of returning) if (isWaiting[each]) this.enqueue(each);
    for (const heap of [this.byArrival, this.bySize]) {
      while (heap.length > 0 && !isWaiting[heap.ids[0]]) heap.pop();
    }
    return true;
  }

  private enqueue(job: JobIndex): void {
    const { size, jobModels } = this.workload;
    this.byArrival.push(queuedAt(this.arrivals)[job], job);
    this.bySize.push(this.schedule.log?.reshapes ? jobModels.of(job).min : size[job], job);
  }
}
