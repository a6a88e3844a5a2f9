import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { backfillLab, scratchFiles } from './command';

const scratch = scratchFiles(afterAll);
const LOG = scratch(
  'array.csv',
  'JobID,User,Submit,Elapsed,NNodes\n7_1,ada,0,100,3\n7_2,ada,1,100,4\n9,bo,2,50,4',
);
const run = (command, ...flags) =>
  backfillLab([command, LOG, '--count', 'nodes', '--policy', 'easy', ...flags]).stdout;

test('a story is told in the log’s own ids and unit', () => {
  const story = run('explain', '--job', '7_2');
  expect(story).toContain('Job 7_2 under easy: 4 nodes');
  expect(story).toContain('In the way: job 7_1.');
  expect(story).not.toMatch(/processor|job 1[01]\b/i);
});

test('metrics are headed in the log’s unit', () => {
  const tables = run('simulate', '--by', 'weight');
  expect(tables).toContain('Backfilled node-time');
  expect(tables).not.toMatch(/processor/i);
});

test('a picture labels jobs and sizes as the log does', () => {
  run('render', '--out', scratch('array.svg'));
  const svg = readFileSync(scratch('array.svg'), 'utf8');
  for (const label of ['7_1', '7_2', 'nodes']) expect(svg).toContain(`>${label}<`);
  expect(svg).not.toMatch(/processor/i);
});

test('check names the jobs as the log does, and a list of starts may too', () => {
  const checked = (starts) =>
    backfillLab([
      ...['check', LOG, '--count', 'nodes', '--processors', '4', '--against', 'easy'],
      ...['--starts', scratch('starts.csv', `job,start\n${starts}`)],
    ]);
  expect(checked('7_1,0\n7_2,150\n9,100').stdout).toContain('Job 7_2 waits, as listed.');
  expect(checked('7_1,0\n7_2,50\n9,200').stderr).toContain('job 7_2 needs 4 nodes, with 1 free');
});
