import {
  countRows,
  firstRows,
  holdsAll,
  union,
  without,
  type Rows,
  type RowSet,
} from '../base/rows';
import type { Schedule, SegmentIndex } from '../engine/schedule';
import { NO_SEGMENT, type SegmentLog } from '../engine/segment-log';

const height = ([low, high]: Rows) => high - low;

/** Gives rows to the segments of jobs that stop or change size, so that each keeps its own where it can. */
export class SteadyRows {
  private free: RowSet;

  constructor(
    private readonly schedule: Schedule,
    private readonly log: SegmentLog,
    processors: number,
    private readonly rowsOf: (segment: SegmentIndex) => RowSet,
  ) {
    this.free = [[0, processors]];
  }

  /** For the segments from `first` up to `end`, which start together, as those in `ended` end. */
  place(first: SegmentIndex, end: SegmentIndex, ended: SegmentIndex[]): RowSet[] {
    const { schedule, log } = this;
    const segments = Array.from({ length: end - first }, (_, i) => first + i);
    if (log.rows[first]) return segments.map((segment) => log.rows[segment]);

    const before = segments.map((segment) =>
      log.previous[segment] === NO_SEGMENT ? [] : this.rowsOf(log.previous[segment]),
    );
    const goesOn = segments.map(
      (segment) =>
        ended.includes(log.previous[segment]) &&
        schedule.end[log.previous[segment]] === schedule.start[segment],
    );
    const rows = before.map((own, i) => (goesOn[i] ? own : []));
    this.free = without(union(this.free, ...ended.map(this.rowsOf)), union(...rows));
    const lacking = (i: number) => schedule.processors[first + i] - countRows(rows[i]);
    const take = (i: number, more: RowSet) => {
      rows[i] = union(rows[i], more);
      this.free = without(this.free, more);
    };
    // Jobs shrink first, to make room. Others then grow in place, before any takes rows elsewhere.
    for (const i of segments.keys()) {
      if (lacking(i) < 0) rows[i] = this.shrink(rows[i], -lacking(i));
    }
    for (const i of segments.keys()) {
      if (lacking(i) > 0) take(i, this.beside(rows[i], lacking(i)));
    }
    for (const i of segments.keys()) {
      if (lacking(i) === 0) continue;
      const returns =
        !goesOn[i] && countRows(before[i]) === lacking(i) && holdsAll(this.free, before[i]);
      take(i, returns ? before[i] : this.bestFit(lacking(i)));
    }
    return rows;
  }

  /** Gives up its smallest pieces first, from the side that is next to free rows. */
  private shrink(rows: RowSet, count: number): RowSet {
    const given: Rows[] = [];
    for (const [low, high] of rows.toSorted((a, b) => height(a) - height(b))) {
      const part = Math.min(count, high - low);
      if (part === 0) break;
      count -= part;
      given.push(
        this.free.some(([, top]) => top === low) ? [low, low + part] : [high - part, high],
      );
    }
    this.free = union(this.free, given);
    return without(rows, union(given));
  }

  /** Up to `count` of the free rows that touch these. */
  private beside(rows: RowSet, count: number): RowSet {
    const taken: Rows[] = [];
    for (const [low, high] of this.free) {
      const part = Math.min(count - countRows(taken), high - low);
      if (part === 0) break;
      if (rows.some(([, top]) => top === low)) taken.push([low, low + part]);
      else if (rows.some(([bottom]) => bottom === high)) taken.push([high - part, high]);
    }
    return taken;
  }

  private bestFit(count: number): RowSet {
    const rising = this.free.toSorted((a, b) => height(a) - height(b));
    const hole = rising.find((each) => height(each) >= count);
    return union(firstRows(hole ? [hole] : rising.reverse(), count));
  }
}
