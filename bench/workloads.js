import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { COMMAND } from './measure.js';

const LOGS = {
  KTH: 'KTH-SP2-1996-2.1-cln',
  'SDSC-SP2': 'SDSC-SP2-1998-4.2-cln',
  CTC: 'CTC-SP2-1996-3.1-cln',
  'SDSC-BLUE': 'SDSC-BLUE-2000-4.2-cln',
  'CEA-Curie': 'CEA-Curie-2011-2.1-cln',
};

const folder = mkdtempSync(join(tmpdir(), 'backfill-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** A path in a folder that is removed when the benchmark ends. */
export const scratchFile = (name) => join(folder, name);

/** The path of a real log, or `null` without `TRACES_DIR`. */
export const realLog = (name) =>
  process.env.TRACES_DIR ? join(process.env.TRACES_DIR, `${LOGS[name]}.swf.gz`) : null;

/** The start of a gzipped log. */
export function firstJobs(log, lines) {
  const path = scratchFile('first-jobs.swf');
  writeFileSync(
    path,
    `${String(gunzipSync(readFileSync(log)))
      .split('\n', lines)
      .join('\n')}\n`,
  );
  return path;
}

export function generated(jobs, processors = 128) {
  const path = join(folder, `generated-${jobs}-${processors}.swf`);
  const args = [COMMAND, 'generate', '--jobs', jobs, '--processors', processors, '--out', path];
  if (!existsSync(path)) execFileSync(process.execPath, args.map(String));
  return path;
}

/** A fixed scramble of a job's number, from 0 to 1. */
const scatter = (job, salt) =>
  (Math.imul(Math.imul(job + 1, salt) ^ (job >>> 7), 0x9e3779b1) >>> 0) / 2 ** 32;

/** Shapes that defeat a scan of the queue, or a simple index over it: [processors, job → [size, runtime]]. */
export const SHAPES = {
  'narrow and long, then wide and short': [100, (job) => (job % 2 ? [99, 10] : [2, 10_000])],
  'all too wide to backfill': [100, (job) => [60, 100 + (job % 7)]],
  'the wider, the shorter': [
    4096,
    (job) => {
      const size = 1 + Math.floor(4095 * scatter(job, 0x85ebca6b));
      return [size, 4100 - size];
    },
  ],
  'any size and length': [
    100_000,
    (job) => [
      1 + Math.floor(99_999 * scatter(job, 0x85ebca6b)),
      1 + Math.floor(86_400 * scatter(job, 0xc2b2ae35)),
    ],
  ],
};

export function allAtOnce(shape, jobs) {
  const [processors, shapeOf] = SHAPES[shape];
  const path = join(folder, `at-once-${Object.keys(SHAPES).indexOf(shape)}-${jobs}.swf`);
  if (existsSync(path)) return path;
  const lines = Array.from({ length: jobs }, (_, job) => {
    const [size, runtime] = shapeOf(job);
    return `${job + 1} 0 -1 ${runtime} ${size} -1 -1 ${size} ${runtime} -1 1 1 1 -1 -1 -1 -1 -1\n`;
  });
  writeFileSync(path, `; MaxProcs: ${processors}\n${lines.join('')}`);
  return path;
}
