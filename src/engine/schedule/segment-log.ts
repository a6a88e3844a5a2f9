import { resized } from '../../base/columns';
import type { IntervalSet } from '../../base/interval-set';
import { clamp, type JobIndex, type Ms } from '../../base/units';
import type { Outcome, SegmentColumns, SegmentIndex } from './segments';

export const NO_SEGMENT: SegmentIndex = -1;

/**
 * Writes the segments of jobs that may be killed, suspended or resized. Such a segment's end is not
 * known when it starts, so the schedule's `length` stops short of the first that is still open, and
 * its readers see only what is final.
 */
export class SegmentLog {
  /** By segment: the same job's segment before and after it. */
  previous: Int32Array;
  next: Int32Array;
  /** Most runs have no pause and no tentative start, and millions of segments are spared these two. */
  private pauses: Float64Array | null = null;
  private trials: Float64Array | null = null;
  /** Each segment's processors, where the policy tells them apart. */
  readonly processorIds: IntervalSet[] = [];
  /** Each job's latest segment plus 1. */
  private readonly latest: Int32Array;
  private written = 0;
  private firstOpen = 0;

  constructor(
    private readonly schedule: SegmentColumns,
    readonly reshapes: boolean,
  ) {
    const { length } = schedule.job;
    this.latest = new Int32Array(length);
    this.previous = new Int32Array(length);
    this.next = new Int32Array(length);
  }

  /** By segment: until this time it holds its processors, but makes no progress. */
  get pausedUntil(): Float64Array {
    return this.pauses ?? this.schedule.start;
  }

  /** By segment: until this time it runs only for as long as no other job wants its processors. */
  get tentativeUntil(): Float64Array {
    return this.trials ?? this.schedule.start;
  }

  /** The schedule is final before this time, as far as jobs that have started go. */
  get finalUntil(): Ms {
    const { length, start } = this.schedule;
    return length < this.written ? start[length] : Infinity;
  }

  open(
    job: JobIndex,
    now: Ms,
    size: number,
    pausedUntil: Ms,
    tentative: boolean,
    processorIds?: IntervalSet,
  ): void {
    const { schedule } = this;
    if (this.written === schedule.job.length) this.grow(job);
    const segment = this.written++;
    const previous = this.latest[job] - 1;
    schedule.job[segment] = job;
    schedule.start[segment] = now;
    schedule.end[segment] = Infinity;
    schedule.processors[segment] = size;
    this.previous[segment] = previous;
    this.next[segment] = NO_SEGMENT;
    if (previous !== NO_SEGMENT) this.next[previous] = segment;
    if (pausedUntil !== now) this.pauses ??= schedule.start.slice();
    if (tentative) this.trials ??= schedule.start.slice();
    if (this.pauses) this.pauses[segment] = pausedUntil;
    if (this.trials) this.trials[segment] = tentative ? Infinity : now;
    if (processorIds) this.processorIds[segment] = processorIds;
    this.latest[job] = segment + 1;
  }

  confirm(job: JobIndex, now: Ms): void {
    this.trials ??= this.schedule.start.slice();
    this.trials[this.latest[job] - 1] = now;
  }

  close(job: JobIndex, now: Ms, outcome: Outcome): void {
    const segment = this.latest[job] - 1;
    this.schedule.end[segment] = now;
    this.schedule.outcome[segment] = outcome;
    const { pauses, trials } = this;
    if (pauses) pauses[segment] = Math.min(now, pauses[segment]);
    if (trials) trials[segment] = Math.min(now, trials[segment]);
  }

  /** Shows readers the segments that are now final. Those of one instant appear together. */
  publish(): void {
    const { schedule, written } = this;
    const { start, end } = schedule;
    while (this.firstOpen < written && end[this.firstOpen] !== Infinity) this.firstOpen++;
    const until = this.firstOpen < written ? start[this.firstOpen] : Infinity;
    while (schedule.length < written && start[schedule.length] < until) schedule.length++;
  }

  /** Copying millions of segments is slow, so this aims for the whole run, judging by how far `job` is into it. */
  private grow(job: JobIndex): void {
    this.schedule.grow(clamp((1.1 * this.latest.length) / (job + 1), 1.5, 4));
    const { length } = this.schedule.job;
    this.previous = resized(this.previous, length);
    this.next = resized(this.next, length);
    this.pauses &&= resized(this.pauses, length);
    this.trials &&= resized(this.trials, length);
  }
}
