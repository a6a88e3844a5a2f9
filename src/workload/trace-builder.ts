import type { Calendar } from '../base/clock';
import { gather, indices, resized } from '../base/columns';
import { InputError } from '../base/errors';
import { formatCount } from '../base/format';
import type { Ms } from '../base/units';
import { describeNote, NoteTally } from './notes';
import { MAX_JOBS, type MachineSize, type Trace } from './trace';

export interface JobRecord {
  id: number;
  line: number;
  submit: Ms;
  size: number;
  runtime: Ms;
  /** 0 or less where the source has none. */
  estimate: Ms;
  user: number;
}

type Columns = Pick<Trace, keyof JobRecord>;

function mapColumns(
  { id, line, submit, size, runtime, estimate, user }: Columns,
  map: <C extends Float64Array | Int32Array>(column: C) => C,
): Columns {
  return {
    id: map(id),
    line: map(line),
    submit: map(submit),
    size: map(size),
    runtime: map(runtime),
    estimate: map(estimate),
    user: map(user),
  };
}

function isRising(column: Float64Array | Int32Array, strictly: boolean): boolean {
  for (let row = 1; row < column.length; row++) {
    if (strictly ? column[row] <= column[row - 1] : column[row] < column[row - 1]) return false;
  }
  return true;
}

/** A stable sort of all columns by one of them. */
function sortedBy(columns: Columns, key: 'line' | 'submit'): Columns {
  const by = columns[key];
  if (isRising(by, false)) return columns;
  const rows = indices(by.length).sort((a, b) => by[a] - by[b] || a - b);
  return mapColumns(columns, (column) => gather(column, rows));
}

/** Collects the jobs of any source into a trace, under the rules that all formats share. */
export class TraceBuilder {
  readonly tally = new NoteTally();
  count = 0;
  private widest = 0;
  private columns: Columns = {
    id: new Float64Array(16),
    line: new Int32Array(16),
    submit: new Float64Array(16),
    size: new Int32Array(16),
    runtime: new Float64Array(16),
    estimate: new Float64Array(16),
    user: new Int32Array(16),
  };

  constructor(private readonly name: string) {}

  get ids(): Float64Array {
    return this.columns.id.subarray(0, this.count);
  }

  /** Copies the record, so a reader may fill the same one again. Lines may come in any order. */
  add(job: JobRecord): void {
    if (job.submit < 0) this.tally.add('no-submit', job.line);
    else if (job.runtime <= 0) this.tally.add('no-runtime', job.line);
    else if (job.size <= 0) this.tally.add('no-size', job.line);
    else this.append(job);
  }

  finish(machine: MachineSize | null, calendar: Calendar | null): Trace {
    const { name, count } = this;
    if (count === 0) {
      const causes = this.tally.notes.map(describeNote).join('; ') || 'it has no job lines';
      throw new InputError(`${name}: there is no job to simulate: ${causes}.`);
    }
    const inFileOrder = sortedBy(
      mapColumns(this.columns, (column) => resized(column, count)),
      'line',
    );
    this.noteIrregularities(inFileOrder);
    return {
      name,
      count,
      ...sortedBy(inFileOrder, 'submit'),
      machine: machine ?? { processors: this.widest, source: 'widest job' },
      calendar,
      notes: this.tally.notes,
    };
  }

  private append(job: JobRecord): void {
    const row = this.count++;
    if (row === MAX_JOBS) {
      throw new InputError(
        `${this.name}, line ${job.line}: a trace may hold ${formatCount(MAX_JOBS)} jobs at most.`,
      );
    }
    if (row === this.columns.id.length) this.grow();
    const { columns } = this;
    if (job.size > this.widest) this.widest = job.size;
    columns.id[row] = job.id;
    columns.line[row] = job.line;
    columns.submit[row] = job.submit;
    columns.size[row] = job.size;
    columns.runtime[row] = job.runtime;
    columns.estimate[row] = job.estimate > 0 ? job.estimate : 0;
    columns.user[row] = job.user;
  }

  private grow(): void {
    this.columns = mapColumns(this.columns, (column) => resized(column, 2 * column.length));
  }

  private noteIrregularities({ id, line, submit }: Columns): void {
    const seen = isRising(id, true) ? null : new Set<number>();
    for (let row = 0; row < this.count; row++) {
      if (row > 0 && submit[row] < submit[row - 1]) this.tally.add('unsorted', line[row]);
      if (seen?.has(id[row])) this.tally.add('repeated-id', line[row]);
      seen?.add(id[row]);
    }
  }
}
