import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { printable } from '../base/errors';
import { fileError } from './files';

export function warn(message: string): void {
  process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
}

export async function print(pieces: Iterable<string> | string): Promise<void> {
  for (const piece of typeof pieces === 'string' ? [`${pieces}\n`] : pieces) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

/** Writes to a file, packed if its name ends in `.gz`, or to standard output for `-`. */
export async function writeOut(path: string, pieces: Iterable<string>): Promise<void> {
  if (path === '-') return print(pieces);
  const { pipeline } = await import('node:stream/promises');
  const { createGzip } = await import('node:zlib');
  try {
    if (path.endsWith('.gz')) await pipeline(pieces, createGzip(), createWriteStream(path));
    else await pipeline(pieces, createWriteStream(path));
  } catch (error) {
    throw fileError(path, 'written', error);
  }
}

/** Lines up rows of cells: the first `leftColumns` to the left, and the others to the right. */
export function formatTable(rows: string[][], leftColumns = 1): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    column < leftColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('   ').trimEnd()).join('\n');
}
