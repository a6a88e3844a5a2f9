import { resized } from '../../base/columns';
import type { JobIndex, Ms } from '../../base/units';
import type { Workload } from '../../workload/workload';
import type { Placement } from './placement';
import type { SegmentLog } from './segment-log';
import type { Outcome, SegmentColumns } from './segments';
import type { Series } from './series';

/**
 * The result of a simulation: the stretches over which jobs held processors, in order of start. A
 * rigid job has one segment. The columns are replaced when they grow, so do not keep them.
 */
export class Schedule implements SegmentColumns {
  length = 0;
  job: Int32Array;
  start: Float64Array;
  end: Float64Array;
  processors: Int32Array;
  outcome: Uint8Array;
  /** The job of each segment that has ended so far, in order of end, which spares a reader the sort. */
  ended: Int32Array;
  endedCount = 0;
  /** What the scheduler plotted, by the series' number. */
  readonly series: Series[] = [];
  /** Links and pauses of segments, in a run whose jobs can have several. */
  log: SegmentLog | null = null;
  /** On a machine with nodes: where each segment ran. */
  placements: Placement[] | null = null;
  /** Where jobs can be held: when each joined the queue. Its wait counts from then. */
  eligible: Float64Array | null = null;
  /** Where jobs can be held: those that have joined the queue, in that order. */
  released: JobIndex[] | null = null;

  /** `ownWorkload` is what the policy ran, if that is not the workload that all share. */
  constructor(
    capacity: number,
    readonly ownWorkload?: Workload,
  ) {
    this.job = new Int32Array(capacity);
    this.start = new Float64Array(capacity);
    this.end = new Float64Array(capacity);
    this.processors = new Int32Array(capacity);
    this.outcome = new Uint8Array(capacity);
    this.ended = new Int32Array(capacity);
  }

  add(job: JobIndex, start: Ms, end: Ms, processors: number, outcome: Outcome): void {
    if (this.length === this.job.length) this.grow();
    const segment = this.length++;
    this.job[segment] = job;
    this.start[segment] = start;
    this.end[segment] = end;
    this.processors[segment] = processors;
    this.outcome[segment] = outcome;
  }

  close(job: JobIndex): void {
    if (this.endedCount === this.ended.length) this.ended = resized(this.ended, this.job.length);
    this.ended[this.endedCount++] = job;
  }

  grow(factor = 1.5): void {
    const capacity = Math.ceil(factor * this.job.length) + 16;
    this.job = resized(this.job, capacity);
    this.start = resized(this.start, capacity);
    this.end = resized(this.end, capacity);
    this.processors = resized(this.processors, capacity);
    this.outcome = resized(this.outcome, capacity);
  }
}
