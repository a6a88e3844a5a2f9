/**
 * Reads the Standard Workload Format of Feitelson's Parallel Workloads Archive: a job per line, in
 * 18 numbers, where −1 means unknown. docs/traces.md lists the variations that it accepts.
 */
import { InputError, quote } from '../../../base/errors';
import { counted } from '../../../base/format';
import { parseDecimal } from '../../../base/numbers';
import { SECOND, toMs, type Ms, type Seconds } from '../../../base/units';
import { guessMachine } from '../../trace/peak';
import { MAX_PROCESSORS, MAX_TIME, type Dependency, type Trace } from '../../trace/trace';
import { TraceBuilder, type JobRecord } from '../../trace/trace-builder';
import { DOS_END, readerByLines, type Cursor, type LineReader } from '../shared/lines';
import { UnreadableLineError, type Format, type ReadOptions } from '../shared/reader';
import * as F from './fields';
import { SwfHeader } from './header';
import { addParts, isPartStatus } from './parts';
import { skimJobs } from './skim';

/** Titles and column names are skipped, but this many lines of them are some other kind of file. */
const MAX_HEADINGS = 20;
/** Users and groups with names are numbered from here, clear of those with numbers. */
const FIRST_NAMED = 1_000_001;

/** The number of a user, a group, a queue or a partition, which is −1 if it is unknown. */
function numberOf(field: number, word: string, named: Map<string, number>): number {
  if (field < 0) return -1;
  if ((field | 0) === field) return field;
  if (!named.has(word)) named.set(word, FIRST_NAMED + named.size);
  return named.get(word)!;
}

class SwfReader implements LineReader {
  private readonly builder: TraceBuilder;
  private readonly header = new SwfHeader();
  private readonly parts: JobRecord[] = [];
  private readonly namedUsers = new Map<string, number>();
  private readonly namedGroups = new Map<string, number>();
  private readonly namedPartitions = new Map<string, number>();
  private readonly namedQueues = new Map<string, number>();
  private readonly dependencies = new Map<number, Dependency[]>();
  private headings = 0;
  /** Why the first line that was passed over is not a job, should no job follow. */
  private firstProblem: string | null = null;
  private firstBadLine: string | null = null;

  constructor(
    private readonly name: string,
    private readonly options: ReadOptions,
  ) {
    this.builder = new TraceBuilder(name);
  }

  get records(): number {
    return this.builder.rows + this.parts.length;
  }

  skim(cursor: Cursor): void {
    if (!this.options.keepsSwfFields) skimJobs(cursor, this.builder);
    if (this.firstBadLine && this.records > 0) throw new UnreadableLineError(this.firstBadLine);
  }

  finish(): Trace {
    if (this.records === 0 && this.firstProblem) throw new InputError(this.firstProblem);
    addParts(this.builder, this.parts);
    const trace = this.builder.finish(this.header.machine, null);
    const names = this.header.names();
    return {
      ...trace,
      machine: this.header.machine ?? guessMachine(trace, !this.options.asVersion1),
      calendar: this.header.calendar(trace.submit[0], this.options.timeZone),
      ...(Object.keys(names).length > 0 && { names }),
      ...(this.dependencies.size > 0 && { dependencies: this.dependencies }),
    };
  }

  line(written: string, line: number): void {
    const text = written.trim();
    if (text === '' || text === DOS_END) return;
    if (text[0] === ';' || text[0] === '#') return this.comment(text, line);

    const words = text.replace(/\s[;#].*/, '').split(/\s+/);
    const numbers = words.map(parseDecimal);
    // The fields after the status hold names in some logs.
    const bad = numbers.slice(0, F.STATUS + 1).findIndex((value) => !Number.isFinite(value));
    if (bad < 0 && words.length >= F.FIELD_COUNT) return this.record(words, numbers, line);

    const cause =
      words.length >= F.FIELD_COUNT
        ? this.badField(bad, quote(words[bad]), 'a number')
        : `an SWF job has ${F.FIELD_COUNT} numbers separated by spaces, but this line has ` +
          `${counted(words.length, 'field')}: ${quote(text)}`;
    const mostlyWords = numbers.filter(Number.isNaN).length > words.length / 2;
    if (this.records === 0 && mostlyWords) this.heading(line, cause);
    else this.unreadable(line, cause);
  }

  private comment(text: string, line: number): void {
    this.header.read(text);
    const { machine } = this.header;
    if (machine && machine.processors > MAX_PROCESSORS)
      throw new InputError(
        `${this.name}, line ${line}: ${machine.source} is above the limit of ${counted(MAX_PROCESSORS, 'processor')}.`,
      );
  }

  private record(words: string[], fields: number[], line: number): void {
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

    let rounded = false;
    const time = (seconds: Seconds, least: Ms): Ms => {
      const ms = Math.max(least, toMs(seconds));
      rounded ||= ms / SECOND !== seconds;
      return ms;
    };
    const job: JobRecord = {
      id: fields[F.ID],
      line,
      submit: fields[F.SUBMIT] < 0 ? -1 : time(Math.abs(fields[F.SUBMIT]), 0),
      size,
      runtime: fields[F.RUNTIME] > 0 ? time(fields[F.RUNTIME], 1) : 0,
      estimate: fields[F.ESTIMATE] > 0 ? time(fields[F.ESTIMATE], 1) : 0,
      user: numberOf(fields[F.USER], words[F.USER], this.namedUsers),
      group: numberOf(fields[F.GROUP], words[F.GROUP], this.namedGroups),
      failed: fields[F.STATUS] === 0,
      recordedWait:
        fields[F.WAIT] >= 0 && fields[F.WAIT] <= MAX_TIME / SECOND
          ? toMs(Math.abs(fields[F.WAIT]))
          : -1,
      partition: numberOf(fields[F.PARTITION], words[F.PARTITION], this.namedPartitions),
      queue: numberOf(fields[F.QUEUE], words[F.QUEUE], this.namedQueues),
    };
    if (fields[F.PRECEDING] > 0) {
      const delay = fields[F.THINK_TIME];
      const think = delay > 0 && delay <= MAX_TIME / SECOND && { delay };
      this.dependencies.set(job.id, [{ job: fields[F.PRECEDING], kind: 'afterany', ...think }]);
    }
    if (rounded) this.builder.tally.add('rounded', line);
    if (words.length > F.FIELD_COUNT) this.builder.tally.add('extra-fields', line);
    if (isPartStatus(fields[F.STATUS])) return void this.parts.push(job);
    this.builder.add(job);
    if (!this.options.keepsSwfFields) return;
    for (const [column, field] of F.CARRIED)
      if (Number.isFinite(fields[field])) this.builder.set(column, fields[field]);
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

export const swf: Format = {
  recognises: (head) => head.split(/[\r\n]+/, 2000).some(isSwfJob),
  open: (name, options) => readerByLines(name, new SwfReader(name, options)),
  canJoin: true,
};

export function isSwfJob(line: string): boolean {
  const words = line.trim().split(/\s+/, F.FIELD_COUNT);
  return (
    words.length === F.FIELD_COUNT &&
    words.slice(0, F.STATUS + 1).every((word) => Number.isFinite(parseDecimal(word)))
  );
}
