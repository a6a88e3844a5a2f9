import { InputError } from '../base/errors';
import { readTrace } from '../workload/read';
import { SPELLINGS, TableError, UnreadableLineError, type ReadOptions } from '../workload/reading';
import type { Trace } from '../workload/trace';
import type { OpenFile } from './files';

/** The hash is empty unless it is asked for. */
export async function readTraceFile(
  path: string,
  file: OpenFile,
  options: ReadOptions & { hash?: boolean },
): Promise<{ trace: Trace; hash: string }> {
  const hash = options.hash ? (await import('node:crypto')).createHash('sha256') : null;
  async function* hashed() {
    for await (const chunk of file.chunks) {
      hash?.update(chunk);
      yield chunk;
    }
  }
  try {
    const trace = await readTrace(path === '-' ? 'standard input' : path, hashed(), options);
    return { trace, hash: hash?.digest('hex') ?? '' };
  } catch (error) {
    if (error instanceof TableError) {
      const { spelling } = error.question;
      const flag = spelling
        ? `--${spelling} ${Object.keys(SPELLINGS[spelling].choices).join('|')}`
        : '--columns submit=HEADING,runtime=HEADING,size=HEADING';
      throw new InputError(`${error.message}\nSay which with ${flag}.`);
    }
    if (!(error instanceof UnreadableLineError)) throw error;
    throw new InputError(`${error.message}\nTo go on without such lines, add --skip-unreadable.`);
  }
}
