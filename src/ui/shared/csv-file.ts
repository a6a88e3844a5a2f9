/** CSV files that the page writes itself. It works in slices, since a sweep may have 200,000 rows. */
import { csvFormatRow } from 'd3-dsv';
import { inSlices } from '../../services/simulator/pacing';

export type CsvRow = Record<string, string | number | boolean | undefined>;

const ROWS_PER_PIECE = 500;

/** A column may first appear in a late row. The rows before it are then given an empty cell for it. */
function* write(rows: Iterable<CsvRow>): Generator<void, Blob> {
  const columns = new Set<string>();
  const lines: { text: string; cells: number }[] = [];
  for (const row of rows) {
    for (const column of Object.keys(row)) columns.add(column);
    const text = csvFormatRow(Array.from(columns, (column) => String(row[column] ?? '')));
    lines.push({ text, cells: columns.size });
    yield;
  }
  const pieces = [new Blob([`${csvFormatRow([...columns])}\n`])];
  let piece: string[] = [];
  for (const { text, cells } of lines) {
    piece.push(`${text}${','.repeat(columns.size - cells)}\n`);
    if (piece.length === ROWS_PER_PIECE) {
      pieces.push(new Blob([piece.join('')]));
      piece = [];
    }
    yield;
  }
  return new Blob([...pieces, piece.join('')], { type: 'text/csv' });
}

export const csvFile = async (rows: Iterable<CsvRow>): Promise<Blob> =>
  (await inSlices(write(rows), () => true))!;
