import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { backfillLab, FIVE_JOBS, scratchFiles } from './command';

const file = scratchFiles(afterAll);
const template = (name) => backfillLab(`template ${name}`).stdout;

test('a policy file takes its place among the policies of every command', () => {
  const mine = file('mine.js', `// @slider x 1..3 = 1\n${template('easy')}`);
  const { results } = JSON.parse(
    backfillLab(
      `simulate ${FIVE_JOBS} --policy fcfs --policy-file ${mine}:x=2 --policy easy --output json`,
    ).stdout,
  );
  expect(results.map(({ policy }) => policy)).toEqual(['fcfs', 'mine.js:x=2', 'easy']);
  expect(results[1].metrics).toEqual(results[2].metrics);
  expect(backfillLab(`explain ${FIVE_JOBS} --policy-file ${mine} --job 2`).stdout).toContain(
    'it is first in the queue, but does not fit',
  );
  expect(backfillLab(`compare ${FIVE_JOBS} --policy easy --policy-file ${mine}`).stdout).toContain(
    'the same',
  );
  expect(
    backfillLab(`sweep ${FIVE_JOBS} --policy-file ${mine} --vary x=1..3 --out -`).stdout,
  ).toContain(',mine.js:x=3,3,');
  const link = backfillLab(`link ${FIVE_JOBS} --policy-file ${mine}`).stdout.trim();
  expect(backfillLab(['simulate', link, '--output', 'jobs']).stdout).toBe(
    backfillLab(`simulate ${FIVE_JOBS} --policy easy --output jobs`).stdout,
  );
});

test.each(['simulate', 'explain --job 2', 'compare --policy easy', 'sweep --out -'])(
  '%s exits with 2 when it throws',
  (command) => {
    const [name, ...flags] = command.split(' ');
    const { status, stderr } = backfillLab([
      name,
      FIVE_JOBS,
      ...flags,
      '--policy-file',
      file('bad.js', '\nthrow new Error("no");'),
    ]);
    expect(status).toBe(2);
    expect(stderr).toContain('bad.js, line 2, at t = 0 s: no.');
  },
);

test('a loop inside a built-in, which the sandbox cannot interrupt, is ended too', () => {
  const stuck = file('stuck.js', 'Array.prototype.includes.call({ length: 2 ** 53 }, 1);');
  const { status, stderr } = backfillLab(`simulate ${FIVE_JOBS} --policy-file ${stuck}`);
  expect(status).toBe(2);
  expect(stderr).toContain('stuck.js, at t = 0 s: it has been stuck');
});

test('check exits as diff does, and takes the starts that simulate prints', () => {
  const list = file(
    'other.csv',
    backfillLab(`simulate ${FIVE_JOBS} --policy easy --output jobs`).stdout,
  );
  expect(backfillLab(`check ${FIVE_JOBS} --starts ${list} --against easy`).status).toBe(0);
  const differing = backfillLab(`check ${FIVE_JOBS} --starts ${list} --against fcfs`);
  expect(differing.status).toBe(1);
  expect(differing.stdout).toContain('FCFS lets no job pass another');
  const searched = backfillLab(
    `check --policy-file ${file('f.js', template('fcfs'))} --against easy`,
  );
  expect(searched.status).toBe(1);
  expect(searched.stdout).toMatch(/3 jobs on 2 processors[^]*#v=2/);
});

test('the library’s documented example prints what the manual says', () => {
  const manual = readFileSync('docs/library.md', 'utf8');
  const [, example, printed] = /```js\n([^]*?)```[^]*?```text\n([^]*?)```/.exec(manual);
  backfillLab(`generate --jobs 10000 --out ${file('model.swf')}`);
  const input = example.replace("'model.swf'", JSON.stringify(file('model.swf')));
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    input,
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual([printed, '']);
});
