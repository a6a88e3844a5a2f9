import { InputError } from '../../base/errors';
import { nameOfFiles, type Source } from '../../workload/import/files/source';
import { readFiles, type FoundSlurmFiles, type HashedTrace } from '../../workload/import/read';
import {
  TableError,
  UnreadableLineError,
  type ReadOptions,
  type TableQuestion,
} from '../../workload/import/shared/reader';
import { VALUE_FORMATS } from '../../workload/trace/reading';
import type { OpenFile } from '../io/files';
import { sourceOfFile, sourcesAt } from '../io/sources';

/** The flag that would answer a question. It names the fields that have no column, or else the main ones. */
function flagFor({ valueFormat, places, headings }: TableQuestion): string {
  if (valueFormat)
    return `--${valueFormat} ${Object.keys(VALUE_FORMATS[valueFormat].choices).join('|')}`;
  const main = ['submit', 'runtime', 'size'] as const;
  const hasSpan = 'start' in places && 'end' in places;
  const missing = main.filter((field) => !(field in places) && !(field === 'runtime' && hasSpan));
  const fields = missing.length > 0 ? missing : ['submit', 'start', 'runtime', 'size'];
  const kind = headings.some(Boolean) ? 'HEADING' : 'POSITION';
  return `--columns ${fields.map((field) => `${field}=${kind}`).join(',')}`;
}

/** The hash is empty unless it is asked for, and Slurm's files are passed over unless `found` is given. */
type Options = ReadOptions & { hash?: boolean; found?: FoundSlurmFiles };

export function readTraceFile(
  path: string,
  file: OpenFile,
  options: Options,
): Promise<HashedTrace> {
  const source = sourceOfFile(path, file);
  return readSources(source.name, [source], options);
}

/** Reads files and folders as one log. */
export const readTracePaths = (paths: string[], options: Options): Promise<HashedTrace> =>
  readSources(paths.length > 1 ? nameOfFiles(paths) : paths[0], paths.flatMap(sourcesAt), options);

async function readSources(name: string, sources: Source[], options: Options) {
  const crypto = options.hash ? await import('node:crypto') : undefined;
  try {
    const createHash = crypto && (() => crypto.createHash('sha256'));
    return await readFiles(name, sources, options, createHash, options.found);
  } catch (error) {
    if (error instanceof TableError) {
      const flag = flagFor(error.question);
      throw new InputError(`${error.message}\nSay which with ${flag}.`);
    }
    if (!(error instanceof UnreadableLineError)) throw error;
    throw new InputError(`${error.message}\nTo go on without such lines, add --skip-unreadable.`);
  }
}
