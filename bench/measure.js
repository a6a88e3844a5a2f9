import { median } from 'd3-array';
import { csvParse } from 'd3-dsv';
import { execFileSync, spawnSync } from 'node:child_process';

export const COMMAND = 'dist/cli/main.cjs';
const ROUNDS = Number(process.env.ROUNDS ?? 5);
/** After this long, no further round is begun: a slow run is steady enough by itself. */
const MOST_SECONDS_PER_ROW = 30;

export const product = (trace, spec, ...flags) => [
  COMMAND,
  'simulate',
  trace,
  '--policy',
  spec,
  '--output',
  'json',
  ...flags,
];
export const oracle = (trace, spec) => ['bench/run-oracle.js', trace, spec];
export const bareFcfs = (trace) => ['bench/run-bare-fcfs.js', trace];

/** Returns `null` if the run is stopped at `timeout`. */
function runOnce(args, timeout) {
  const { status, output, error } = spawnSync(
    process.execPath,
    ['--require', './bench/usage.cjs', ...args],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      timeout,
    },
  );
  if (error?.code === 'ETIMEDOUT') return null;
  const [, stdout, stderr, usage] = output;
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  const [{ simulateMs, metrics }] = JSON.parse(stdout).results;
  return { simulateMs, meanWait: metrics.meanWait, ...JSON.parse(usage) };
}

/** Runs the commands in turn, each in a new process, round after round. Returns each one's medians. */
export const interleave = (...commands) => interleaveWithin({}, ...commands);

/** Like `interleave`, but `null` as soon as a run takes longer than `timeout`. `pick` replaces the median. */
export function interleaveWithin({ timeout, rounds: most = ROUNDS, pick = median }, ...commands) {
  const began = performance.now();
  const rounds = [];
  do {
    const round = commands.map((args) => runOnce(args, timeout));
    if (round.includes(null)) return null;
    rounds.push(round);
  } while (rounds.length < most && performance.now() - began < 1000 * MOST_SECONDS_PER_ROW);
  return commands.map((_, i) =>
    Object.fromEntries(
      Object.keys(rounds[0][i]).map((key) => [key, pick(rounds, (round) => round[i][key])]),
    ),
  );
}

/** A fast wrong answer is not a result. */
export function assertSameSchedule(label, ours, theirs) {
  if (Math.abs(ours.meanWait - theirs.meanWait) <= 1e-9 * theirs.meanWait) return;
  throw new Error(
    `${label}: the mean wait is ${ours.meanWait}, but the oracle's is ${theirs.meanWait}`,
  );
}

function jobsOf(command) {
  const args = command.with(command.indexOf('--output') + 1, 'jobs');
  const options = { encoding: 'utf8', maxBuffer: 1e9, stdio: 'pipe' };
  return csvParse(execFileSync(process.execPath, args, options), (row) =>
    [row.job, row.submit, row.start, row.end, row.processors].join(),
  );
}

/** Runs two `simulate` commands again, and compares every job's start, end and size. */
export function assertSameJobs(label, ours, theirs) {
  const [found, expected] = [ours, theirs].map(jobsOf);
  const at = expected.findIndex((row, i) => row !== found[i]);
  if (at >= 0) throw new Error(`${label}: a job is ${found[at]}, but was ${expected[at]}`);
  if (found.length !== expected.length || found.length === 0)
    throw new Error(`${label}: there are ${found.length} jobs, and were ${expected.length}`);
}
