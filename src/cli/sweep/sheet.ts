/** A sweep's CSV file. Rows are added as runs end, so an interruption loses none that was finished. */
import { csvFormatRow, csvParseRows } from 'd3-dsv';
import { appendFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../../base/errors';
import type { Row } from '../../sweep/rows';
import { fileError, readText } from '../files';
import { warn } from '../output';

export interface Sheet {
  columns: string[];
  rows: Row[];
}

/** Every row ends with these. `shard` comes last, so that a row that was cut off shows it. */
export const PLACE_COLUMNS = ['sweep', 'run', 'runs', 'shard'];

/** Runs are dealt to the shards in turn, so that each gets its share of the slow ones. */
export const shardOfRun = (run: number, shards: number): number => ((run - 1) % shards) + 1;

export class NotASweepError extends InputError {}

/** An empty file has no columns. */
export function readSheet(path: string): Sheet {
  const text = readText(path);
  const lines = csvParseRows(text).map((cells, i) => ({ cells, line: i + 1 }));
  const [header, ...body] = lines.filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  const columns = header?.cells ?? [];
  if (header && columns.slice(-PLACE_COLUMNS.length).join() !== PLACE_COLUMNS.join())
    throw new NotASweepError(`${path}: its first line is not the header that sweep writes.`);
  const rows = body.flatMap(({ cells, line }, i): Row[] => {
    const row = Object.fromEntries(columns.map((column, at) => [column, cells[at]]));
    const isWhole =
      cells.length === columns.length && /^\d+ \d+ \d+ of \d+$/.test(cells.slice(-3).join(' '));
    const isUnended = i === body.length - 1 && !/[\r\n]$/.test(text);
    // Without its line end, "2 of 1" could be what is left of "2 of 10".
    if (isWhole && !(isUnended && i > 0 && row.shard !== body[i - 1].cells.at(-1))) return [row];
    if (i < body.length - 1)
      throw new InputError(`${path}: line ${line} is not a whole row of a sweep.`);
    warn(`${path}: line ${line} was cut off, so its run does not count as done.`);
    return [];
  });
  return { columns, rows };
}

const lineOf = (columns: string[], row: Row) =>
  `${csvFormatRow(columns.map((column) => row[column]))}\n`;

export function* linesOf({ columns, rows }: Sheet): Generator<string> {
  yield `${csvFormatRow(columns)}\n`;
  for (const row of rows.toSorted((a, b) => Number(a.run) - Number(b.run)))
    yield lineOf(columns, row);
}

function writing<Result>(path: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw fileError(path, 'written', error);
  }
}

/** Whether it can be read back and replaced, as a pipe or a device cannot. */
export const isPlainFile = (path: string): boolean =>
  path !== '-' && writing(path, () => statSync(path, { throwIfNoEntry: false })?.isFile() ?? true);

/** By way of another file, so that an interruption leaves the old rows or the new. */
export function replaceSheet(path: string, sheet: Sheet): void {
  const draft = `${path}.${process.pid}.tmp`;
  writing(path, () => {
    writeFileSync(draft, [...linesOf(sheet)].join(''));
    renameSync(draft, path);
  });
}

export function appendRow(path: string, columns: string[], row: Row): void {
  writing(path, () => appendFileSync(path, lineOf(columns, row)));
}
