/** The rules of the job table that users type and paste into. */
import { parseDuration } from '../../base/durations';
import { quote } from '../../base/errors';
import { counted, formatCount, formatExactDuration } from '../../base/format';
import { parseDecimal } from '../../base/numbers';
import { separatorIn } from '../../base/separators';
import { toMs, toSeconds, type Ms } from '../../base/units';
import { splitRows } from '../../workload/import/table/split';
import { CURVE_FORMS, MAX_CURVE_LENGTH, parseCurve } from '../../workload/job-models/curves';
import type { ColumnFields } from '../../workload/trace/job-columns';
import type { JobRow } from '../../workload/trace/job-rows';
import {
  idOfLogged,
  jobName,
  lastNamedId,
  loggedIdOf,
  nameOf,
  numberOfName,
} from '../../workload/trace/names';
import { MAX_TIME, UNKNOWN_USER, type Names } from '../../workload/trace/trace';
import { formatSize } from '../../workload/trace/vocabulary';
import { MAX_LISTED_JOBS } from '../fields/limits';
import type { JobsSource } from '../scenario';
import { withCopy, withJob } from './job-edits';
import { readPasted } from './pasted-table';

export type Field = Exclude<keyof JobRow, keyof ColumnFields | 'after'>;

/** The table's columns, in order. `names` are the headings of those that no log has. */
const COLUMNS: { field: Field; title: string; names?: RegExp }[] = [
  { field: 'id', title: 'Job' },
  { field: 'submit', title: 'Arrives' },
  { field: 'size', title: 'Size' },
  { field: 'estimate', title: 'Asks for' },
  { field: 'runtime', title: 'Runs for' },
  { field: 'user', title: 'User' },
  { field: 'dueWithin', title: 'Due within', names: /^due[ _]?within$/ },
  { field: 'range', title: 'Can run on', names: /^(can run on|range|sizes)$/ },
  { field: 'curve', title: 'Speedup', names: /^(speedup|curve)$/ },
  { field: 'grows', title: 'Asks to grow by', names: /^(asks to grow by|grows)$/ },
];

export const CELL_FIELDS = COLUMNS.map(({ field }) => field);
const SHAPE_FIELDS: Field[] = ['range', 'curve', 'grows'];
const isOptional = (field: Field) => field === 'dueWithin' || SHAPE_FIELDS.includes(field);

/** The columns to show. Deadlines and job models have theirs only where they matter. */
export const columnsFor = (withDeadlines: boolean, withShapes: boolean) =>
  COLUMNS.filter(
    ({ field }) => !isOptional(field) || (field === 'dueWithin' ? withDeadlines : withShapes),
  );

const isTime = (field: Field) => ['submit', 'runtime', 'estimate', 'dueWithin'].includes(field);

export function formatCell(job: JobRow, field: Field, names?: Names): string {
  const value = job[field];
  if (value === undefined || (field === 'estimate' && value === 0)) return '';
  if (typeof value !== 'number') return typeof value === 'string' ? value : value.join(' to ');
  if (field === 'id') return jobName(names, value);
  if (field === 'user') return value < 0 ? '' : nameOf(names, 'user', value);
  return isTime(field) ? formatExactDuration(toMs(value)).replaceAll(',', '') : String(value);
}

function parseTime(field: Field, text: string, unit: Ms): number | string {
  const time = parseDuration(text, unit);
  if (text.startsWith('-')) return 'A time cannot be negative.';
  if (Number.isNaN(time)) return `${quote(text)} is not a time. Try 90 s, 1.5 h or 1:30:00.`;
  if (time === 0 && field !== 'submit') return 'It must be more than 0.';
  return time > MAX_TIME ? 'That is too long.' : toSeconds(time);
}

function parseRange(
  { processors, jobs, counts }: JobsSource,
  row: number,
  text: string,
): JobRow['range'] | string {
  const [, low, high = low] = /^(\d+)(?:\s*(?:to|-|–)\s*(\d+))?$/.exec(text) ?? [];
  const [min, max] = [Number(low), Number(high)];
  if (!(min >= 1 && max >= min)) return `${quote(text)} is not a range. Try 2 to 8.`;
  if (max > processors) return `The machine has only ${formatSize(processors, counts)}.`;
  const { size } = jobs[row];
  return min <= size && size <= max ? [min, max] : `It must hold the job’s size, which is ${size}.`;
}

/** The change that a cell's text makes to its job, or why it is impossible. */
export function readCell(
  source: JobsSource,
  row: number,
  field: Field,
  written: string,
  unit: Ms,
): Partial<JobRow> | string {
  const text = written.trim();
  if (text === '' && isOptional(field)) return { [field]: undefined };
  if (field === 'curve')
    return parseCurve(text) && text.length <= MAX_CURVE_LENGTH
      ? { curve: text }
      : `Give ${CURVE_FORMS}.`;
  const value =
    field === 'range' ? parseRange(source, row, text) : parseCell(source, row, field, text, unit);
  return typeof value === 'string' ? value : { [field]: value };
}

/** The value of a cell's text, or why it is impossible. A plain number of time counts in `unit`. */
function parseCell(
  source: JobsSource,
  row: number,
  field: Field,
  written: string,
  unit: Ms,
): number | string {
  const text = written.trim();
  if (text === '' && field === 'estimate') return 0;
  if (text === '' && field === 'user') return UNKNOWN_USER;
  if (text === '') return 'It cannot be empty.';
  if (isTime(field)) return parseTime(field, text, unit);
  const { names } = source;
  if (field === 'user' && names?.user?.includes(text)) return numberOfName(names, 'user', text);
  const value = (field === 'id' && idOfLogged(names, text)) || parseDecimal(text);
  const countsProcessors = field === 'size' || field === 'grows';
  const least = countsProcessors ? 1 : 0;
  if (!Number.isInteger(value) || value < least || value >= 2 ** 31)
    return `Give a whole number from ${least} up.`;
  if (countsProcessors && value > source.processors)
    return `The machine has only ${formatSize(source.processors, source.counts)}.`;
  const logged = field === 'id' && loggedIdOf(names, value);
  if (logged && logged !== text) return `In links, that number stands for job ${logged}.`;
  if (field === 'id' && source.jobs.some((job, i) => job.id === value && i !== row))
    return `There is a job ${jobName(names, value)} already.`;
  return value;
}

export interface Refusal {
  row: number;
  field: Field;
  text: string;
  problem: string;
}

export interface Pasted {
  source: JobsSource;
  /** The cells that the block was pasted over. */
  covered: { first: number; rows: number; fields: (Field | undefined)[] };
  refusals: Refusal[];
  /** What was not taken, apart from single cells. */
  warnings: string[];
}

function splitBlock(block: string): string[][] {
  const text = block.replace(/^\ufeff/, '');
  const rows = splitRows(
    text,
    separatorIn(text.trimStart().split(/[\r\n]/, 1)[0]) ?? separatorIn(text) ?? '\t',
  );
  return rows.filter((cells) => cells.some((cell) => cell.trim() !== ''));
}

/** Whether pasted text is more than one cell. */
export const isBlock = (text: string): boolean =>
  /[\t\n\r]/.test(text.trim()) || splitBlock(text)[0]?.length > 2;

/** The field of each column: by the headings if the first row has any, or else `byPlace`. */
function findFields(block: string[][], byPlace: Field[]) {
  const [headings = [], ...body] = block;
  const { fields: ofLog, rows, warnings } = readPasted(headings, body);
  const fields = headings.map(
    (cell, place) =>
      COLUMNS.find(({ names }) => names?.test(cell.trim().toLowerCase()))?.field ?? ofLog[place],
  );
  return fields.some(Boolean)
    ? { headings, fields, rows, warnings }
    : { headings: null, fields: byPlace, rows: block, warnings: [] as string[] };
}

/** Names are replaced by numbers above all those in use, and so never travel in a link. */
function userNumbering({ jobs, names }: JobsSource, pasted: string[]): (name: string) => number {
  const inUse = [...jobs.map((job) => job.user), ...pasted.map((cell) => parseDecimal(cell) || 0)];
  let next = 1 + Math.max(names?.user?.length ?? 0, ...inUse);
  const numbers = new Map(names?.user?.map((name, place) => [name, place + 1]));
  return (name) => {
    if (!numbers.has(name)) numbers.set(name, next++);
    return numbers.get(name)!;
  };
}

/** With only one of the two times given, a job runs as long as it asks. */
function matchingTimes(
  { runtime, estimate }: JobRow,
  given: (field: Field) => boolean,
): Partial<JobRow> {
  if (given('estimate') && !given('runtime') && estimate > 0) return { runtime: estimate };
  return given('runtime') && !given('estimate') ? { estimate: runtime } : {};
}

/** Numbers the jobs whose id is `NaN`, from above the highest. */
function withAllIds(source: JobsSource): JobsSource {
  let spare = Math.floor(
    Math.max(lastNamedId(source.names), ...source.jobs.map((job) => job.id || 0)),
  );
  const jobs = source.jobs.map((job) => (Number.isNaN(job.id) ? { ...job, id: ++spare } : job));
  return { ...source, jobs };
}

/**
 * Pastes rows over the table from a cell on, adding jobs as needed, as a spreadsheet would. A first
 * row of headings says which column is which. An impossible cell is refused, and the rest are taken.
 */
export function pasteBlock(
  before: JobsSource,
  at: { row: number; field: Field },
  block: string,
  unit: Ms,
  shown = columnsFor(false, false),
): Pasted {
  const inTable = shown.map(({ field }) => field);
  const { headings, fields, rows, warnings } = findFields(
    splitBlock(block),
    inTable.slice(inTable.indexOf(at.field)),
  );
  const unread = new Set(
    rows.flatMap((cells) => cells.flatMap((cell, i) => (!fields[i] && cell.trim() ? [i] : []))),
  );
  for (const i of unread)
    warnings.push(
      `Column ${headings?.[i] ? quote(headings[i]) : i + 1} has no place in the table.`,
    );
  const cutOff = rows.splice(MAX_LISTED_JOBS - at.row).length;
  if (cutOff > 0)
    warnings.push(
      `The table holds ${formatCount(MAX_LISTED_JOBS)} jobs, so ${counted(cutOff, 'row')} did not fit.`,
    );

  let source = before;
  while (source.jobs.length < at.row + rows.length)
    source = withCopy(source, source.jobs.length - 1);
  // Pasted ids may be those of rows that are about to be overwritten, so those are cleared first.
  if (fields.includes('id'))
    for (const i of rows.keys()) source = withJob(source, at.row + i, { id: NaN });

  const refusals: Refusal[] = [];
  const numberOfUser = userNumbering(
    before,
    rows.map((cells) => cells[fields.indexOf('user')] ?? ''),
  );
  for (const [i, cells] of rows.entries()) {
    const row = at.row + i;
    for (const [column, text] of cells.entries()) {
      const field = fields[column];
      if (!field) continue;
      const isName = field === 'user' && /\p{L}/u.test(text);
      const change = isName
        ? { user: numberOfUser(text.trim()) }
        : readCell(source, row, field, text, unit);
      if (typeof change === 'string') refusals.push({ row, field, text, problem: change });
      else source = withJob(source, row, change);
    }
    const given = (field: Field) => fields.slice(0, cells.length).includes(field);
    const isAdded = row >= before.jobs.length;
    if (isAdded || headings) source = withJob(source, row, matchingTimes(source.jobs[row], given));
    if (!isAdded) continue;
    // It began as a copy of the last job, whose values must not pass for its own.
    if (!given('user')) source = withJob(source, row, { user: UNKNOWN_USER });
    const lacking = (['submit', 'size', 'runtime'] as const).filter(
      (field) => !given(field) && !(field === 'runtime' && given('estimate')),
    );
    for (const field of lacking)
      refusals.push({ row, field, text: '', problem: 'The row has no such cell.' });
  }

  source = withAllIds(source);
  for (const refusal of refusals)
    refusal.problem += ` For now it is ${formatCell(source.jobs[refusal.row], refusal.field, source.names) || 'empty'}.`;
  const width = Math.max(0, ...rows.map((cells) => cells.length));
  const covered = { first: at.row, rows: rows.length, fields: fields.slice(0, width) };
  return { source, covered, refusals, warnings };
}
