import { firstAtLeast, freeColumns, regrown } from '../../base/columns';
import { MinHeap } from '../../base/heap';
import type { Interval, IntervalSet } from '../../base/interval-set';
import type { JobIndex, Ms } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import type { SegmentLog } from '../../engine/schedule/segment-log';
import type { SegmentIndex } from '../../engine/schedule/segments';
import { FreeRows } from './free-rows';
import { OverflowRows } from './overflow-rows';
import { StableRows } from './stable-rows';

/** The rows of the jobs that are running at a time, before which nothing is shown. */
export interface Pinned {
  time: Ms;
  processorIds: Map<JobIndex, IntervalSet>;
}

/**
 * The rows of consecutive segments, from `first` on. It keeps those of the earlier segments that were
 * running then, so it can forget its own and later find the same ones again.
 */
export class LayoutPart {
  /** Entry `i` has the pieces from `firstPiece[i]` up to `firstPiece[i + 1]`. The inherited come first. */
  firstPiece = new Int32Array(64);
  /** Piece `i` covers the rows from `low[i]` up to `high[i]`. */
  low: Uint16Array | Int32Array;
  high: Uint16Array | Int32Array;
  private entries = 0;
  private pieces = 0;
  private readonly inherited: Int32Array;
  private free!: FreeRows | OverflowRows;
  /** The segments that hold rows, by end. */
  private readonly ends = new MinHeap();
  private stable: StableRows | null = null;

  /** `previous` must have placed every segment before `first`. */
  constructor(
    private readonly schedule: Schedule,
    private readonly processors: number,
    private readonly first: SegmentIndex,
    private readonly capacity: number,
    previous?: LayoutPart,
  ) {
    // Pieces are most of a layout's memory, and on most machines their rows fit in half the bytes.
    const Rows = processors < 2 ** 16 ? Uint16Array : Int32Array;
    this.low = new Rows(64);
    this.high = new Rows(64);
    this.inherited = previous?.ends.ids.slice(0, previous.ends.length).sort() ?? new Int32Array();
    for (const segment of this.inherited) this.add(previous!.piecesOf(segment));
  }

  /** Whether a segment's rows are known here. */
  has(segment: SegmentIndex): boolean {
    if (segment >= this.first) return segment < this.next;
    return this.inherited[this.entryOf(segment)] === segment;
  }

  entryOf(segment: SegmentIndex): number {
    const { first, inherited } = this;
    return segment >= first ? inherited.length + segment - first : firstAtLeast(inherited, segment);
  }

  piecesOf(segment: SegmentIndex): Interval[] {
    const entry = this.entryOf(segment);
    const first = this.firstPiece[entry];
    const length = this.firstPiece[entry + 1] - first;
    return Array.from({ length }, (_, i) => [this.low[first + i], this.high[first + i]]);
  }

  /** Gives the next segment these rows. */
  add(rows: IntervalSet): void {
    for (const [low, high] of rows) this.addPiece(low, high);
    this.closeEntry();
  }

  /** Gives back the memory of all but the inherited rows. */
  forget(): void {
    this.entries = this.inherited.length;
    this.pieces = this.firstPiece[this.entries];
    this.firstPiece = regrown(this.firstPiece, this.entries + 2);
    this.low = regrown(this.low, this.pieces + 2);
    this.high = regrown(this.high, this.pieces + 2);
  }

  dispose(): void {
    freeColumns(this);
  }

  /** Places the segments up to and including `last`. */
  placeThrough(last: SegmentIndex, pinned?: Pinned): void {
    if (this.next > last) return;
    if (this.next === this.first) this.begin();
    const { start, end, processors, log } = this.schedule;
    const { free, ends } = this;
    if (log) return this.placeStably(last, log);
    for (let segment = this.next; segment <= last; segment++) {
      while (ends.keys[0] <= start[segment]) this.release(ends.pop());
      if (pinned && start[segment] < pinned.time) this.placeEarlier(segment, pinned);
      else {
        free.takeBestFit(processors[segment], this.addPiece);
        ends.push(end[segment], segment);
      }
      this.closeEntry();
    }
  }

  /** The first segment that has no rows yet. */
  private get next(): SegmentIndex {
    return this.first + this.entries - this.inherited.length;
  }

  private begin(): void {
    const { capacity, processors } = this;
    this.free =
      capacity < processors ? new OverflowRows(capacity, processors) : new FreeRows(processors);
    for (let piece = 0; piece < this.pieces; piece++)
      this.free.take(this.low[piece], this.high[piece]);
    this.ends.clear();
    for (const segment of this.inherited) this.ends.push(this.schedule.end[segment], segment);
  }

  /** A segment that is over by then is never seen, and so takes no rows from the others. */
  private placeEarlier(segment: SegmentIndex, { time, processorIds }: Pinned): void {
    const { job, end, processors } = this.schedule;
    if (end[segment] < time) return this.addPiece(0, processors[segment]);
    const own = processorIds.get(job[segment]) ?? [];
    if (own.length > 0 && own.every(([low, high]) => this.free.holds(low, high))) {
      for (const [low, high] of own) {
        this.free.take(low, high);
        this.addPiece(low, high);
      }
    } else this.free.takeBestFit(processors[segment], this.addPiece);
    this.ends.push(end[segment], segment);
  }

  private placeStably(last: SegmentIndex, log: SegmentLog): void {
    const { schedule, ends } = this;
    const { start, end, length } = schedule;
    this.stable ??= new StableRows(schedule, log, this.processors, (segment) =>
      this.piecesOf(segment),
    );
    while (this.next <= last) {
      const now = start[this.next];
      const ended: SegmentIndex[] = [];
      while (ends.keys[0] <= now) ended.push(ends.pop());
      const later = firstAtLeast(start, now + 1, length);
      for (const rows of this.stable.place(this.next, later, ended)) {
        ends.push(end[this.next], this.next);
        this.add(rows);
      }
    }
  }

  private release(segment: SegmentIndex): void {
    const entry = this.entryOf(segment);
    for (let piece = this.firstPiece[entry]; piece < this.firstPiece[entry + 1]; piece++) {
      this.free.release(this.low[piece], this.high[piece]);
    }
  }

  private readonly addPiece = (low: number, high: number): void => {
    if (this.pieces === this.low.length) {
      this.low = regrown(this.low, Math.ceil(1.5 * this.pieces));
      this.high = regrown(this.high, this.low.length);
    }
    this.low[this.pieces] = low;
    this.high[this.pieces++] = high;
  };

  private closeEntry(): void {
    if (++this.entries === this.firstPiece.length)
      this.firstPiece = regrown(this.firstPiece, Math.ceil(1.5 * this.entries));
    this.firstPiece[this.entries] = this.pieces;
  }
}
