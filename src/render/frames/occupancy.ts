import { freeColumns } from '../../base/columns';
import { roundUpDuration } from '../../base/durations';
import type { JobIndex, Ms, TimeRange } from '../../base/units';
import type { Schedule } from '../../engine/schedule/schedule';
import type { SegmentIndex } from '../../engine/schedule/segments';
import type { Rgb } from '../style/colours';

/**
 * The picture for when jobs are far thinner than pixels: the mean of what each class of job held,
 * in columns of equal time, to be stacked.
 */
export interface Occupancy {
  from: Ms;
  step: Ms;
  columns: number;
  colours: Rgb[];
  /** Set if groups of nodes, or pools, each have a stack on their own rows. */
  bands?: { low: number; high: number }[];
  /** Shares of the machine or of a band, or numbers of jobs in a Gantt row: by column, by band and then by class. */
  shares: Float32Array<ArrayBuffer>;
}

/** What is summed for each segment. */
export interface Tally {
  /** Names the tally: equal keys mean equal sums. */
  key: string;
  colours: Rgb[];
  bands?: Occupancy['bands'];
  add(segment: SegmentIndex, sums: Pick<Sums, 'addSpan'>): void;
  /** Visits every segment that adds to a range. */
  forEachIn(range: TimeRange, visit: (segment: SegmentIndex) => void): void;
}

/** Some users, accounts or partitions, whose jobs are summed apart from the rest. */
export interface Split {
  label: string;
  numbers: number[];
  numberOf(job: JobIndex): number;
}

const LEAST_COLUMN_PIXELS = 2;
/** A level of zoom with no more columns than this in the whole run is kept, and costs nothing again. */
const MOST_KEPT_COLUMNS = 16_384;
const MOST_KEPT_VALUES = 1_500_000;

/** Columns of a round length on a fixed grid do not shimmer in a pan, or beat with the day. */
export function columnsFor(range: TimeRange, width: number, origin: Ms) {
  const step = roundUpDuration((LEAST_COLUMN_PIXELS * (range.to - range.from)) / width);
  const first = Math.max(0, Math.floor((range.from - origin) / step));
  const columns = Math.max(0, Math.ceil((range.to - origin) / step) - first);
  return { from: origin + first * step, step, first, columns };
}

/** Sums by column and class, to which segments are added one by one. */
class Sums {
  /** Segments before this one have been added. */
  added = 0;
  /** Each start and end is a step, shared between two columns; a running total gives the levels. */
  readonly steps: Float64Array;

  constructor(
    private readonly classes: number,
    private readonly from: Ms,
    private readonly step: Ms,
    readonly columns: number,
  ) {
    this.steps = new Float64Array((columns + 2) * classes);
  }

  addSpan(from: Ms, to: Ms, kind: number, height: number): void {
    this.addStep(from, kind, height);
    this.addStep(to, kind, -height);
  }

  read(first: number, columns: number): Float32Array<ArrayBuffer> {
    const { classes, steps } = this;
    const means = new Float32Array(columns * classes);
    const end = Math.min(this.columns, first + columns);
    for (let kind = 0; kind < classes; kind++) {
      for (let column = 0, level = 0; column < end; column++) {
        level += steps[column * classes + kind];
        if (column >= first) means[(column - first) * classes + kind] = level;
      }
    }
    return means;
  }

  private addStep(time: Ms, kind: number, height: number): void {
    const position = Math.min(this.columns, Math.max(0, (time - this.from) / this.step));
    const column = Math.floor(position);
    const at = column * this.classes + kind;
    this.steps[at] += height * (column + 1 - position);
    this.steps[at + this.classes] += height * (position - column);
  }
}

/** Makes a run's occupancy pictures, at a cost that follows the pixels once a level has been seen. */
export class OccupancyLevels {
  /** Least recently used first. */
  private readonly kept = new Map<string, Sums>();

  constructor(
    private readonly schedule: Schedule,
    private readonly origin: Ms,
  ) {}

  /**
   * A picture for each group of the split, and a last one for all other jobs. Each group's sums are
   * kept by themselves, since the groups in view change in a pan. `lastEnd` is the latest end so far.
   */
  get(range: TimeRange, width: number, lastEnd: Ms, tally: Tally, split?: Split): Occupancy[] {
    const { schedule, origin } = this;
    const { from, step, first, columns } = columnsFor(range, width, origin);
    const { colours, bands } = tally;
    const classes = colours.length * (bands?.length ?? 1);
    const numbers = split?.numbers ?? [];
    const picture = (shares: Occupancy['shares']) => ({
      from,
      step,
      columns,
      colours,
      bands,
      shares,
    });

    if (lastEnd - origin > MOST_KEPT_COLUMNS * step) {
      const parts = [...numbers, null].map(() => new Sums(classes, from, step, columns));
      tally.forEachIn({ from, to: from + columns * step }, (segment) => {
        const place = split ? numbers.indexOf(split.numberOf(schedule.job[segment])) : -1;
        tally.add(segment, parts.at(place)!);
      });
      return parts.map((sums) => picture(sums.read(0, columns)));
    }
    const read = (number?: number) => {
      const key = `${tally.key} ${step} ${number === undefined ? '' : split?.label} ${number}`;
      const sums = this.level(key, classes, step, lastEnd);
      for (const { job, length } = schedule; sums.added < length; sums.added++)
        if (number === undefined || split?.numberOf(job[sums.added]) === number)
          tally.add(sums.added, sums);
      return sums.read(first, columns);
    };
    const parts = numbers.map(read);
    const rest = read();
    for (const part of parts) for (let i = 0; i < rest.length; i++) rest[i] -= part[i];
    return [...parts, rest].map(picture);
  }

  dispose(): void {
    freeColumns(...this.kept.values());
    this.kept.clear();
  }

  private level(key: string, classes: number, step: Ms, lastEnd: Ms): Sums {
    const { kept, origin } = this;
    let sums = kept.get(key);
    kept.delete(key);
    if (!sums || origin + sums.columns * step < lastEnd) {
      const needed = Math.max(1, Math.ceil((1.5 * (lastEnd - origin)) / step));
      sums = new Sums(classes, origin, step, Math.min(needed, MOST_KEPT_COLUMNS));
      let values = 0;
      for (const [older, { steps }] of [...kept].reverse()) {
        if ((values += steps.length) <= MOST_KEPT_VALUES) continue;
        kept.delete(older);
        freeColumns({ steps });
      }
    }
    kept.set(key, sums);
    return sums;
  }
}
