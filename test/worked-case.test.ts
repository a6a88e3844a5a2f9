import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { scratchFiles } from './command';

const file = scratchFiles(afterAll);
const PAGE = readFileSync('docs/your-own-log.md', 'utf8');
const blocksOf = (language) =>
  Array.from(
    PAGE.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')),
    ([, text]) => text,
  );

test.skipIf(process.platform === 'win32')(
  'the worked case runs as written, and prints the figures that it shows',
  { timeout: 180_000 },
  () => {
    symlinkSync(resolve('test'), file('test'));
    const script = [
      `backfill-lab() { "${process.execPath}" "${resolve('dist/cli/main.cjs')}" "$@"; }`,
      ...blocksOf('sh'),
    ].join('\n');
    const { status, stdout } = spawnSync('bash', ['-ec', script], {
      cwd: file('.'),
      encoding: 'utf8',
    });
    expect(status).toBe(0);
    expect(existsSync(file('case/report.html'))).toBe(true);

    const printed = stdout.split('\n');
    expect(printed).toEqual(expect.arrayContaining(blocksOf('text').join('').trim().split('\n')));
    const rows = PAGE.match(/^\|.*% \|.*$/gm).map((row) => row.split(/ *\| */).slice(1, -1));
    expect(rows).toHaveLength(7);
    const printedRows = printed.map((line) => line.replace(/^\d+\. /, '').split(/ {3,}/));
    for (const [title, ...figures] of rows)
      expect(printedRows.find(([each]) => each === title).slice(2, 5)).toEqual(figures);
  },
);
