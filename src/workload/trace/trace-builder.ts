import type { Calendar } from '../../base/clock';
import {
  gather,
  mapColumns,
  resized,
  sortedByTime,
  sortedRows,
  type Column,
} from '../../base/columns';
import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import type { Ms } from '../../base/units';
import { COLUMN_NAMES, definitionOf, type ColumnArrays, type ColumnName } from './job-columns';
import { describeNote, NoteTally } from './notes';
import { MAX_JOBS, type MachineSize, type Trace } from './trace';

/** What most sources know of a job. Other columns are filled with `TraceBuilder.set`. */
export interface JobRecord {
  id: number;
  line: number;
  submit: Ms;
  size: number;
  runtime: Ms;
  /** 0 where the source has none. */
  estimate: Ms;
  user: number;
  group?: number;
  failed?: boolean;
  recordedWait?: Ms;
  partition?: number;
  queue?: number;
}

type Columns = ColumnArrays & Pick<Trace, 'line'>;

/** How many rows ahead the columns are filled with their unknown values. */
const BLANK_ROWS = 4096;

/** Collects the jobs of any source into a trace, under the rules that all formats share. */
export class TraceBuilder {
  readonly tally = new NoteTally();
  /** The records so far, those that will be skipped included. */
  rows = 0;
  private inFileOrder = true;
  /** The rows before this one have been written, or else hold each column's unknown value. */
  private blankUntil = 0;
  private columns = { line: new Int32Array(0) } as Columns;

  constructor(private readonly name: string) {
    for (const column of COLUMN_NAMES) if (!definitionOf(column).optional) this.column(column);
  }

  get ids(): Float64Array {
    return this.columns.id.subarray(0, this.rows);
  }

  /** For a reader that writes rows itself, in file order, and counts them in `rows`. */
  roomFor(more: number): Columns {
    const { rows, columns } = this;
    if (rows > MAX_JOBS) {
      throw new InputError(
        `${this.name}, line ${columns.line[MAX_JOBS]}: a trace may hold ${formatCount(MAX_JOBS)} jobs at most.`,
      );
    }
    if (rows + more <= this.blankUntil) return columns;
    if (rows + more > columns.id.length) {
      // Pages that are never written cost nothing, so a generous step only saves copying.
      const capacity = Math.min(MAX_JOBS, 4 * rows) + more;
      this.columns = mapColumns(columns, (column) => resized(column.subarray(0, rows), capacity));
    }
    this.blankUntil = Math.min(rows + more + BLANK_ROWS, this.columns.id.length);
    for (const name of COLUMN_NAMES) {
      const { unknown } = definitionOf(name);
      if (unknown) this.columns[name]?.fill(unknown, rows, this.blankUntil);
    }
    return this.columns;
  }

  /** A column as it is until the next `roomFor`. An optional one is made when first asked for. */
  column<Name extends ColumnName>(name: Name): NonNullable<Columns[Name]> {
    if (!this.columns[name]) {
      const { type, unknown = 0 } = definitionOf(name);
      const column = new type(this.columns.line.length).fill(unknown, 0, this.blankUntil);
      this.columns = { ...this.columns, [name]: column };
    }
    return this.columns[name]!;
  }

  /** Sets a column's value for the job that was added last. */
  set(name: ColumnName, value: number): void {
    (this.columns[name] ?? this.column(name))[this.rows - 1] = value;
  }

  /** Adds a job, from any line of the file. Each column is named here, so that every store is monomorphic. */
  add(job: JobRecord): void {
    const columns = this.roomFor(1);
    const row = this.rows++;
    if (row > 0 && job.line < columns.line[row - 1]) this.inFileOrder = false;
    columns.id[row] = job.id;
    columns.line[row] = job.line;
    columns.submit[row] = job.submit;
    columns.size[row] = Math.max(0, job.size);
    columns.runtime[row] = job.runtime;
    columns.estimate[row] = job.estimate;
    columns.user[row] = job.user;
    if (job.group !== undefined) columns.group[row] = job.group;
    columns.failed[row] = job.failed ? 1 : 0;
    const { recordedWait = -1, partition = -1, queue = -1 } = job;
    if (recordedWait >= 0)
      (columns.recordedWait ?? this.column('recordedWait'))[row] = recordedWait;
    if (partition >= 0) (columns.partition ?? this.column('partition'))[row] = partition;
    if (queue >= 0) (columns.queue ?? this.column('queue'))[row] = queue;
  }

  finish(machine: MachineSize | null, calendar: Calendar | null): Trace {
    const { name } = this;
    if (!this.inFileOrder) this.columns = sortedBy(this.trimmed(), 'line');
    const { inArrivalOrder, idsRise } = this.dropUnplaceable();
    if (this.rows === 0) {
      const causes = this.tally.notes.map(describeNote).join('; ') || 'it has no job lines';
      throw new InputError(`${name}: there is no job to simulate: ${causes}.`);
    }
    const columns = this.trimmed();
    if (!idsRise) this.noteRepeatedIds(columns);
    for (const column of COLUMN_NAMES) {
      const { optional, unknown } = definitionOf(column);
      if (optional && columns[column]?.every((value) => value === unknown)) delete columns[column];
    }
    return {
      name,
      count: this.rows,
      ...(inArrivalOrder ? columns : sortedBy(columns, 'submit')),
      machine: machine ?? {
        processors: columns.size.reduce((a, b) => Math.max(a, b)),
        source: 'widest job',
      },
      calendar,
      notes: this.tally.notes,
    };
  }

  private trimmed(): Columns {
    return mapColumns(this.roomFor(0), (column) => column.subarray(0, this.rows));
  }

  /** Removes the jobs that lack an arrival, a runtime or a size, and finds the order of the rest. */
  private dropUnplaceable() {
    const { id, line, submit, size, runtime } = this.columns;
    const order = { inArrivalOrder: true, idsRise: true };
    const { rows } = this;
    const dropped: number[] = [];
    for (let row = 0, last = -1; row < rows; row++) {
      if (submit[row] < 0 || runtime[row] <= 0 || size[row] === 0) {
        const lacking = runtime[row] <= 0 ? 'no-runtime' : 'no-size';
        this.tally.add(submit[row] < 0 ? 'no-submit' : lacking, line[row]);
        dropped.push(row);
        continue;
      }
      if (last >= 0 && id[row] <= id[last]) order.idsRise = false;
      if (last >= 0 && submit[row] < submit[last]) {
        order.inArrivalOrder = false;
        this.tally.add('unsorted', line[row]);
      }
      last = row;
    }
    mapColumns(this.columns, (column) => closeGaps(column, dropped, rows));
    this.rows -= dropped.length;
    return order;
  }

  private noteRepeatedIds({ id, line }: Columns): void {
    const seen = new Set<number>();
    id.forEach((label, row) => {
      if (seen.has(label)) this.tally.add('repeated-id', line[row]);
      seen.add(label);
    });
  }
}

/** Removes the rising rows `gaps` from the first `rows` of a column, in place, a run at a time. */
function closeGaps(column: Column, gaps: number[], rows: number): Column {
  for (let i = 0; i < gaps.length; i++) {
    const end = i + 1 < gaps.length ? gaps[i + 1] : rows;
    if (gaps[i] + 1 < end) column.copyWithin(gaps[i] - i, gaps[i] + 1, end);
  }
  return column;
}

/** A stable sort of all columns by one of them. */
function sortedBy(columns: Columns, key: 'line' | 'submit'): Columns {
  const rows = key === 'line' ? sortedRows(columns.line) : sortedByTime(columns.submit);
  return mapColumns(columns, (column) => gather(column, rows));
}
