import { firstAtLeast } from '../../base/columns';
import type { Interval } from '../../base/interval-set';
import type { Ms, TimeRange } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import { RESIZED, type SegmentIndex } from '../../engine/schedule/segments';
import type { Lanes } from './lanes';
import { LayoutPart, type Pinned } from './layout-part';
import { MOST_BLOCKS_SEARCHED, unbrokenLayout } from './unbroken-layout';

const BLOCK_SHIFT = 6;
/** A picture of single jobs or a raster reaches into two or three parts of this length at most. */
const SEGMENTS_PER_PART = 2 ** 15;
const PARTS_KEPT = 4;

/**
 * Gives each segment its processor rows, as one piece or several. It works in time order, so a
 * picture never reshuffles as a run streams in, and only as far as a frame has asked. Rows take ten
 * bytes a job, so of a long run only the parts that were last needed are kept.
 */
export class Layout {
  /** How many segments start within the time that frames have reached. */
  length = 0;
  /** The latest end in each block of 64 segments, so that a query can pass over the block. */
  private readonly blockEnds: Ms[] = [];
  private readonly parts: LayoutPart[];
  /** The parts that hold their own rows, in the order in which they were last added to. */
  private kept: LayoutPart[] = [];

  constructor(
    readonly schedule: Schedule,
    readonly processors: number,
    private readonly pinned?: () => Pinned | undefined,
    private readonly segmentsPerPart = SEGMENTS_PER_PART,
    /** With lanes, `processors` is their rows in all, and a segment may have no piece. */
    readonly lanes?: Lanes,
    /** In an overfull log, the rows from this one up are more than the machine has. */
    private readonly capacity = processors,
  ) {
    this.parts = lanes ? [] : [new LayoutPart(schedule, processors, 0, capacity)];
  }

  /** Tries to place a small, finished schedule without splitting any job. */
  placeUnbroken(): void {
    const { length, start, end, processors: size, log, outcome } = this.schedule;
    if (length > MOST_BLOCKS_SEARCHED || this.lanes || this.capacity < this.processors) return;
    if (this.pinned?.()?.processorIds.size) return;
    // A job that is suspended or resized has rows to keep.
    if (log?.processorIds.length || outcome.subarray(0, length).includes(RESIZED)) return;
    const blocks = Array.from({ length }, (_, i) => ({
      from: start[i],
      to: end[i],
      size: size[i],
    }));
    const rows = unbrokenLayout(blocks, this.processors);
    if (!rows) return;
    // The picture must not depend on whether a slow computer drew a frame before the run was over.
    const [part] = this.parts;
    part.forget();
    rows.forEach((row, segment) => part.add([[row, row + size[segment]]]));
    this.extendTo(Infinity);
  }

  /** Takes in the segments that start at or before `time`. */
  extendTo(time: Ms): void {
    const { start, end, length } = this.schedule;
    const { blockEnds } = this;
    for (; this.length < length && start[this.length] <= time; this.length++) {
      const block = this.length >> BLOCK_SHIFT;
      blockEnds[block] = Math.max(blockEnds[block] ?? -Infinity, end[this.length]);
    }
  }

  /** Visits the segments that overlap a range, in order of start, until `visit` returns false. */
  forEachIn({ from, to }: TimeRange, visit: (segment: SegmentIndex) => boolean | void): void {
    this.extendTo(to);
    const { start, end } = this.schedule;
    const stop = firstAtLeast(start, to, this.length);
    for (let block = 0; block << BLOCK_SHIFT < stop; block++) {
      if (this.blockEnds[block] <= from) continue;
      const last = Math.min(stop, (block + 1) << BLOCK_SHIFT);
      for (let segment = block << BLOCK_SHIFT; segment < last; segment++) {
        if (end[segment] > from && visit(segment) === false) return;
      }
    }
  }

  piecesOf(segment: SegmentIndex): Interval[] {
    return (this.lanes ?? this.partWith(segment)).piecesOf(segment);
  }

  /** `piecesOf`, for loops over thousands of segments. */
  forEachPiece(segment: SegmentIndex, visit: (low: number, high: number) => void): void {
    if (this.lanes) return this.lanes.piecesOf(segment).forEach(([low, high]) => visit(low, high));
    const part = this.partWith(segment);
    const { firstPiece, low, high } = part;
    const entry = part.entryOf(segment);
    for (let piece = firstPiece[entry]; piece < firstPiece[entry + 1]; piece++)
      visit(low[piece], high[piece]);
  }

  dispose(): void {
    for (const part of this.parts) part.dispose();
  }

  private partWith(segment: SegmentIndex): LayoutPart {
    const { parts, schedule, segmentsPerPart } = this;
    this.extendTo(schedule.start[segment]);
    // The rows of a job that is resized or resumed follow from its past, so such a run is one part.
    const index = schedule.log ? 0 : Math.floor(segment / segmentsPerPart);
    if (parts[index]?.has(segment)) return parts[index];
    // A long job is in many pictures, and must not bring back the part in which it started.
    if (parts[index + 1]?.has(segment)) return parts[index + 1];
    while (parts.length <= index) {
      const first = parts.length * segmentsPerPart;
      const previous = this.place(parts[parts.length - 1], first - 1);
      parts.push(new LayoutPart(schedule, this.processors, first, this.capacity, previous));
    }
    const end = schedule.log ? this.length : Math.min(this.length, (index + 1) * segmentsPerPart);
    return this.place(parts[index], end - 1);
  }

  private place(part: LayoutPart, last: SegmentIndex): LayoutPart {
    this.kept = [...this.kept.filter((each) => each !== part), part];
    if (this.kept.length > PARTS_KEPT) this.kept.shift()!.forget();
    part.placeThrough(last, this.pinned?.());
    return part;
  }
}
