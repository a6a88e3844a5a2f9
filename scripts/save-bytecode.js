// Runs the built command on a tiny log, and saves the bytecode of all that it used: see src/cli/main.ts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import v8 from 'node:v8';
import { gzipSync } from 'node:zlib';

const command = resolve(process.argv[2], 'main.cjs');
const folder = mkdtempSync(join(tmpdir(), 'backfill-lab-'));
const log = join(folder, 'log.swf.gz');
const jobs = Array.from({ length: 40 }, (_, i) =>
  [i + 1, i, i, (i * 7) % 50, 1 + (i % 8), -1, -1, -1, 45, -1, 1, 1, 1, -1, -1, -1, -1, -1].join(
    ' ',
  ),
);
writeFileSync(log, gzipSync(['; MaxProcs: 8', '; UnixStartTime: 0', ...jobs, ''].join('\n')));

// V8 refuses bytecode that was saved under other flags, and the command starts with the defaults.
v8.setFlagsFromString = () => {};
process.argv.splice(1, Infinity, command, 'simulate', log, '--policy', 'easy', '--output', 'json');
const { saveBytecode } = createRequire(command)(command);
process.on('exit', () => {
  saveBytecode();
  rmSync(folder, { recursive: true });
});
