import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const FIVE_JOBS = 'test/fixtures/five-jobs.swf';

/** Runs the built command, as a user's script would. */
export function backfillLab(args, input = undefined) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  return spawnSync(process.execPath, ['dist/cli/main.cjs', ...words], { encoding: 'utf8', input });
}

/** Returns a function that names a scratch file, and writes it if given content. */
export function scratchFiles(afterAll) {
  const folder = mkdtempSync(join(tmpdir(), 'backfill-lab-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
