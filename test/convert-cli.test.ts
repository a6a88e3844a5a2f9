import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { backfillLab } from './command';

const LOGS = 'test/fixtures/logs';
const convert = (name, to, flags = '') =>
  backfillLab(`convert ${LOGS}/${name} --to ${to} --out -${flags}`).stdout;
const jobLines = (text) => text.split('\n').filter((line) => /^\d/.test(line));

test('SWF keeps all its fields', () => {
  const written = convert('swf-all-fields.swf', 'swf');
  expect(jobLines(written)).toEqual(jobLines(readFileSync(`${LOGS}/swf-all-fields.swf`, 'utf8')));
  expect(written).toContain('; MaxProcs: 8\n');
});

test('SWF from sacct counts from 0, and keeps its names and its guess', () => {
  const written = convert('sacct-22.05.txt', 'swf');
  expect(written).toContain('; UnixStartTime: 1798586759\n');
  expect(jobLines(written)[0]).toMatch(/^1 0 1 88 /);
  expect(written).not.toMatch(/MaxNodes|MaxProcs/);
  const { stdout, stderr } = backfillLab(
    'simulate - --policy easy --partition other --output json',
    written,
  );
  expect(JSON.parse(stdout).workload.jobs).toBe(2);
  expect(stderr).toContain('of the size that its jobs were seen to use');
  expect(convert('sacct-22.05.txt', 'swf', ' --processors 8')).toContain('; MaxProcs: 8\n');
});

test('SWF keeps the name of partition 0', () => {
  const written = convert('swf-partition-names.swf', 'swf');
  for (const name of ['short', 'long'])
    expect(
      JSON.parse(
        backfillLab(`simulate - --policy easy --partition ${name} --output json`, written).stdout,
      ).workload.jobs,
    ).toBe(2);
});

test('a job that timed out did not succeed in Batsim’s CSV', () => {
  const [first, second] = jobLines(convert('sacct-22.05.txt', 'batsim-csv'));
  expect(first).toMatch(/^1,.*,0,COMPLETED_WALLTIME_REACHED,/);
  expect(second).toMatch(/^2,.*,1,COMPLETED_SUCCESSFULLY,/);
});

test('a policy that changes the machine or its rules is refused', () => {
  const { status, stderr } = backfillLab(
    'convert test/fixtures/five-jobs.swf --to batsim-csv --policy easy@max-walltime=1min --out -',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot change the machine')]);
});

test.each([
  ['batsim-json', 'delay'],
  ['batsim5-json', 'DelayProfile'],
])('%s has profiles of type %s', (to, type) => {
  expect(JSON.parse(convert('sacct.json', to)).profiles[600]).toEqual({ type, delay: 600 });
});

test('several files are one log, in any order', () => {
  const [a, b] = [`${LOGS}/table.parquet`, `${LOGS}/records.json`];
  const [one, other] = [`${a} ${b}`, `${b} ${a}`].map(
    (files) => backfillLab(`convert ${files} --to swf --out -`).stdout,
  );
  expect(jobLines(one).map((line) => parseInt(line))).toEqual([101, 102, 103, 104]);
  expect(other).toBe(one);
});

test('--queue keeps the jobs of some SWF queues, and names those that there are', () => {
  // The last job's fraction takes it off the reader's fast path.
  const job = (id, queue, runtime = 10) =>
    `${id} 0 0 ${runtime} 1 -1 -1 1 20 -1 1 1 1 -1 ${queue} -1 -1 -1\n`;
  const log = `; MaxProcs: 4\n${job(1, 0)}${job(2, 1)}${job(3, 0)}${job(4, 2, 10.5)}`;
  const run = (queues) =>
    backfillLab(`simulate - --policy easy --queue ${queues} --output json`, log);
  expect(JSON.parse(run('1,2').stdout).workload).toMatchObject({ jobs: 2, skipped: 2 });
  expect(run('7').stderr).toContain('No job has the queue "7". Try 0, 1 or 2.');
});
