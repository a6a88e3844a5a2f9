/**
 * Reads the Standard Workload Format of Feitelson's Parallel Workloads Archive: a job per line, in
 * 18 numbers, where −1 means unknown. docs/traces.md lists the variations that it accepts.
 */
import { InputError, quote } from '../../base/errors';
import { counted } from '../../base/format';
import { parseDecimal } from '../../base/numbers';
import { SECOND, toMs, type Ms, type Seconds } from '../../base/units';
import { asUtf8, type Chunks } from '../encoding';
import { LineSplitter, type LineReader } from '../lines';
import { MAX_PROCESSORS, MAX_TIME, UNKNOWN_USER, type Trace } from '../trace';
import { TraceBuilder, type JobRecord } from '../trace-builder';
import * as F from './fields';
import { SwfHeader } from './header';
import { addParts, isPartStatus } from './parts';

/** Titles and column names are skipped, but this many lines of them are some other kind of file. */
const MAX_HEADINGS = 20;
/** Users with names are numbered from here, clear of those with numbers. */
const FIRST_NAMED_USER = 1_000_001;

export interface ReadOptions {
  /** Skip and report a line that is not a job record, where it would otherwise be an error. */
  skipUnreadable?: boolean;
}

/** A bad line in a file that has good ones, so that `skipUnreadable` is a way to go on. */
export class UnreadableLineError extends InputError {}

class SwfReader implements LineReader {
  private readonly builder: TraceBuilder;
  private readonly header = new SwfHeader();
  private readonly decoder = new TextDecoder();
  private readonly fields = new Float64Array(F.FIELD_COUNT);
  private readonly parts: JobRecord[] = [];
  private readonly namedUsers = new Map<string, number>();
  // NaN makes each field a double from the start, which spares the optimiser a change of shape.
  private readonly job: JobRecord = {
    id: NaN,
    line: 0,
    submit: NaN,
    size: NaN,
    runtime: NaN,
    estimate: NaN,
    user: 0,
  };
  private records = 0;
  private headings = 0;
  /** Why the first line that was passed over is not a job, should no job follow. */
  private firstProblem: string | null = null;
  private firstBadLine: string | null = null;
  private rounded = false;

  constructor(
    private readonly name: string,
    private readonly options: ReadOptions,
  ) {
    this.builder = new TraceBuilder(name);
  }

  line(bytes: Uint8Array, from: number, to: number, line: number): void {
    const count = F.scanNumbers(bytes, from, to, this.fields);
    if (count >= F.FIELD_COUNT) this.record(count, line);
    else if (count !== 0) this.text(this.decoder.decode(bytes.subarray(from, to)).trim(), line);
  }

  finish(): Trace {
    if (this.records === 0 && this.firstProblem) throw new InputError(this.firstProblem);
    addParts(this.builder, this.parts);
    const trace = this.builder.finish(this.header.machine, null);
    return { ...trace, calendar: this.header.calendar(trace.submit[0]) };
  }

  private text(text: string, line: number): void {
    // Control-Z ends a file that came through DOS.
    if (text === '' || text === '\x1a') return;
    if (text[0] === ';' || text[0] === '#') return this.header.read(text);

    const words = text.replace(/\s[;#].*/, '').split(/\s+/);
    const numbers = words.map(parseDecimal);
    // The fields after the status hold names in some logs.
    const bad = numbers.slice(0, F.STATUS + 1).findIndex((value) => !Number.isFinite(value));
    if (bad < 0 && words.length >= F.FIELD_COUNT) {
      this.fields.set(numbers.slice(0, F.FIELD_COUNT));
      if (Number.isNaN(numbers[F.USER])) this.fields[F.USER] = this.namedUser(words[F.USER]);
      return this.record(words.length, line);
    }

    const cause =
      words.length >= F.FIELD_COUNT
        ? this.badField(bad, quote(words[bad]), 'a number')
        : `an SWF job has ${F.FIELD_COUNT} numbers separated by spaces, but this line has ` +
          `${counted(words.length, 'field')}: ${quote(text)}`;
    const mostlyWords = numbers.filter(Number.isNaN).length > words.length / 2;
    if (this.records === 0 && mostlyWords) this.heading(line, cause);
    else this.unreadable(line, cause);
  }

  private record(fieldCount: number, line: number): void {
    const { fields, job } = this;
    const sizeField = fields[F.REQUESTED] > 0 ? F.REQUESTED : F.ALLOCATED;
    const size = fields[sizeField];
    if (size > MAX_PROCESSORS || (size > 0 && size % 1 !== 0)) {
      return this.unreadable(line, this.badField(sizeField, size, 'a number of processors'));
    }
    const longest = Math.max(fields[F.SUBMIT], fields[F.RUNTIME], fields[F.ESTIMATE]);
    if (longest > MAX_TIME / SECOND) {
      const field = fields.indexOf(longest, F.SUBMIT);
      return this.unreadable(line, this.badField(field, longest, 'a likely number of seconds'));
    }
    this.records++;
    if (this.firstBadLine) throw new UnreadableLineError(this.firstBadLine);

    this.rounded = false;
    job.id = fields[F.ID];
    job.line = line;
    job.submit = fields[F.SUBMIT] < 0 ? -1 : this.time(fields[F.SUBMIT], 0);
    job.size = size;
    job.runtime = fields[F.RUNTIME] > 0 ? this.time(fields[F.RUNTIME], 1) : 0;
    job.estimate = fields[F.ESTIMATE] > 0 ? this.time(fields[F.ESTIMATE], 1) : 0;
    const user = fields[F.USER];
    if (user < 0) job.user = UNKNOWN_USER;
    else job.user = (user | 0) === user ? user : this.namedUser(String(user));

    if (this.rounded) this.builder.tally.add('rounded', line);
    if (fieldCount > F.FIELD_COUNT) this.builder.tally.add('extra-fields', line);
    if (isPartStatus(fields[F.STATUS])) this.parts.push({ ...job });
    else this.builder.add(job);
  }

  private time(seconds: Seconds, least: Ms): Ms {
    const time = Math.max(least, toMs(seconds));
    if (time / SECOND !== seconds) this.rounded = true;
    return time;
  }

  private namedUser(name: string): number {
    const user = this.namedUsers.get(name) ?? FIRST_NAMED_USER + this.namedUsers.size;
    this.namedUsers.set(name, user);
    return user;
  }

  private badField(field: number, value: string | number, expected: string): string {
    return `field ${field + 1} (${F.FIELD_NAMES[field]}) is ${value}, which is not ${expected}`;
  }

  private heading(line: number, cause: string): void {
    this.passOver(line, cause);
    this.builder.tally.add('heading', line);
  }

  private unreadable(line: number, cause: string): void {
    const message = this.passOver(line, cause);
    if (this.options.skipUnreadable) this.builder.tally.add('unreadable', line);
    else if (this.records > 0) throw new UnreadableLineError(message);
    // Whether skipping would help depends on whether any job follows.
    else this.firstBadLine ??= message;
  }

  private passOver(line: number, cause: string): string {
    const message = `${this.name}, line ${line}: ${cause}.`;
    this.firstProblem ??= message;
    if (this.records === 0 && ++this.headings > MAX_HEADINGS) {
      throw new InputError(this.firstProblem);
    }
    return message;
  }
}

/** Thrown by a source of chunks when a packed file is cut off or corrupt. */
export class DamagedDataError extends Error {}

/** Reads a trace from the bytes of a text file, which the caller has already unpacked. */
export async function readSwf(
  name: string,
  chunks: Chunks,
  options: ReadOptions = {},
): Promise<Trace> {
  const reader = new SwfReader(name, options);
  const lines = new LineSplitter(name, reader);
  try {
    for await (const chunk of asUtf8(name, chunks)) lines.push(chunk);
  } catch (error) {
    if (!(error instanceof DamagedDataError)) throw error;
    throw new InputError(
      `${name}, line ${lines.currentLine}: the gzip data is cut off or damaged (${error.message}).`,
    );
  }
  lines.end();
  return reader.finish();
}
