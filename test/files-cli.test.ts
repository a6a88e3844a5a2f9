import { csvParse } from 'd3-dsv';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { FIVE_JOBS, scratchFiles } from './command';

const scratch = scratchFiles(afterAll);
const MAIN = resolve('dist/cli/main.cjs');
const LOG = fs.readFileSync(FIVE_JOBS, 'utf8');
const ONE_LINE = /^error: .*\n$/;

let folder;
const at = (name) => join(folder, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');
const write = (name, content) => fs.writeFileSync(at(name), content);
const listing = () => fs.readdirSync(folder).sort();

/** Runs a line of shell in the test's folder, where `lab` is the command. */
const sh = (line) =>
  spawnSync('bash', ['-c', `lab() { "${process.execPath}" "${MAIN}" "$@"; }; ${line}`], {
    cwd: folder,
    encoding: 'utf8',
  });

beforeEach(() => {
  folder = fs.mkdtempSync(scratch('case-'));
  write('log.swf', LOG);
});

function expectRefusal(line, name, cause) {
  const before = fs.readFileSync(at(name));
  const { status, stderr } = sh(line);
  expect(stderr).toContain(cause);
  expect([status, fs.readFileSync(at(name))]).toEqual([2, before]);
}

describe('an output that is an input is refused', () => {
  test.each([
    'lab render log.swf --out log.swf',
    'lab report log.swf --policy easy --out ./log.swf',
    'lab convert log.swf --to swf --out log.swf',
    'lab sweep log.swf --policy easy --overwrite --out log.swf',
    'lab sweep log.swf --policy easy --sbatch 2 --out log.swf',
    'ln -s log.swf soft; lab render log.swf --out soft',
    'ln -s log.swf soft; lab render soft --out log.swf',
    'ln log.swf hard; lab render log.swf --out hard',
    'lab render - --out log.swf < log.swf',
    'lab render log.swf --out /dev/stdout >> log.swf',
    'lab simulate log.swf --policy easy >> log.swf',
  ])('%s', (line) => expectRefusal(line, 'log.swf', 'is also an input'));

  test.each([
    ['--policy-file', 'mine.js', () => sh('lab template fcfs').stdout],
    ['--starts', 'starts.csv', () => 'job,start\n1,0\n2,100\n3,303\n4,3\n5,150\n'],
    ['--machine', 'machine.json', () => '{ "nodes": [{ "count": 4, "cores": 8 }] }'],
    ['--slurm-conf', 'slurm.conf', () => 'PriorityWeightAge=10\n'],
  ])('the file of %s', (flag, name, content) => {
    write(name, content());
    expectRefusal(`lab render log.swf ${flag} ${name} --out ${name}`, name, 'is also an input');
  });

  test('a scenario, and the trace that a scenario or a link names', () => {
    sh('lab generate --model hrf-synthetic --out s.json; lab generate --jobs 1500 --out big.swf');
    expectRefusal('lab convert s.json --to swf --out s.json', 's.json', 'is also an input');
    write('link', sh('lab link big.swf --policy easy').stdout);
    expectRefusal('lab render "$(cat link)" --out big.swf', 'big.swf', 'is also an input');
    fs.renameSync(at('big.swf'), at('moved'));
    expectRefusal('lab render "$(cat link)" --trace moved --out moved', 'moved', 'also an input');
  });
});

describe('a log that is not an input', () => {
  test.each([
    ['lab generate --jobs 5', 'five-jobs.swf'],
    ['lab render log.swf', 'torque.log'],
    ['lab convert log.swf --to swf', 'sacct.txt'],
    ['lab convert log.swf --to batsim-json', 'batsim.json'],
    ['lab sweep log.swf --policy easy --overwrite', 'jobs.csv'],
  ])('is left alone by %s', (command, name) => {
    fs.copyFileSync(`test/fixtures/${name}`, at(name));
    expectRefusal(`${command} --out ${name}`, name, 'holds a job log');
  });

  test('is left alone if it is packed, or if another command converted it', () => {
    write('log.gz', gzipSync(LOG));
    expectRefusal('lab generate --jobs 5 --out log.gz', 'log.gz', 'holds a job log');
    sh('lab convert log.swf --to swf --out copy.swf');
    expectRefusal('lab generate --jobs 5 --out copy.swf', 'copy.swf', 'holds a job log');
  });

  test.each([
    'generate --jobs 5 --out o.swf.gz',
    'generate --model esp-mix --out o.json',
    'convert log.swf --to swf --out o',
    'convert log.swf --to batsim-json --out o',
    'convert log.swf --to batsim-csv --policy easy --out o',
    'render log.swf --out o',
    'report log.swf --policy easy --out o',
    'sweep log.swf --policy easy --overwrite --out o',
  ])('%s replaces its own output', (command) => {
    expect(sh(`lab ${command} && lab ${command}`).status).toBe(0);
  });
});

describe('an output', () => {
  const GENERATE = 'lab generate --jobs 3000';

  test('keeps its mode, and the links that lead to it, even before it exists', () => {
    const whole = sh(`${GENERATE} --out -`).stdout;
    write('old', 'old');
    fs.chmodSync(at('old'), 0o660);
    sh('mkdir -p a/b; ln -s a/b deep; ln -s ../new a/b/dangling; ln -s old soft');
    sh(`${GENERATE} --out soft; ${GENERATE} --out deep/dangling; ${GENERATE} --out packed.gz`);
    expect([read('old'), read('a/new')]).toEqual([whole, whole]);
    expect(String(gunzipSync(fs.readFileSync(at('packed.gz'))))).toBe(whole);
    expect(fs.statSync(at('old')).mode & 0o777).toBe(0o660);
    expect(fs.readlinkSync(at('soft'))).toBe('old');
    expect(fs.readlinkSync(at('deep/dangling'))).toBe('../new');
  });

  test('may be a descriptor, a pipe or a device', () => {
    const whole = sh(`${GENERATE} --out -`).stdout;
    expect(sh(`${GENERATE} --out /dev/stdout`).stdout).toBe(whole);
    expect(sh(`mkfifo p; cat p & ${GENERATE} --out p; wait`).stdout).toBe(whole);
    sh(`echo a > o; ${GENERATE} --out /dev/stdout >> o; ${GENERATE} --out /dev/fd/3 3>> o`);
    expect(read('o')).toBe(`a\n${whole}${whole}`);
    expect(sh(`${GENERATE} --out /dev/null`).status).toBe(0);
  });

  test('stays as it was if the write fails', () => {
    write('o', 'old');
    const { status, stderr } = sh(`ulimit -f 8; ${GENERATE} --out o`);
    expect(stderr).toMatch(ONE_LINE);
    expect([status, read('o'), listing()]).toEqual([2, 'old', ['log.swf', 'o']]);
  });

  test.each(['SIGINT', 'SIGTERM'])('stays as it was after %s', async (signal) => {
    write('o', 'old');
    const child = spawn(process.execPath, [MAIN, 'generate', '--jobs', '500000', '--out', at('o')]);
    const ended = once(child, 'exit');
    await expect.poll(() => listing().length, { interval: 2, timeout: 60_000 }).toBe(3);
    child.kill(signal);
    expect([(await ended)[1], read('o'), listing()]).toEqual([signal, 'old', ['log.swf', 'o']]);
  });

  test.each(['.', 'none/o', 'new/', 'loop', '""'])('cannot be %s', (name) => {
    const { status, stderr } = sh(`ln -s loop loop; ${GENERATE} --out ${name}`);
    expect(stderr).toMatch(ONE_LINE);
    expect([status, listing()]).toEqual([2, ['log.swf', 'loop']]);
  });
});

describe.skipIf(!fs.existsSync('/dev/full'))('a standard stream', () => {
  test.each([
    'lab policies > /dev/full',
    'lab --help > /dev/full',
    'lab generate --jobs 9000 --out - > /dev/full',
    'lab generate --jobs 9 --out /dev/full',
    'ulimit -f 1; lab policies > o',
  ])('that is full fails in one line: %s', (line) => {
    const { status, stderr } = sh(line);
    expect(stderr).toMatch(ONE_LINE);
    expect(status).toBe(2);
  });

  test.each(['| head -1', '>&-'])('that is closed ends quietly: %s', (ending) => {
    const { status, stderr } = sh(`set -o pipefail; lab generate --jobs 50000 --out - ${ending}`);
    expect([status, stderr]).toEqual([0, '']);
  });

  test('of warnings costs no result if it is full, and hides no failure', () => {
    const run = 'lab sweep log.swf --policy easy --out -';
    expect(sh(`${run} 2> /dev/full`)).toMatchObject({ status: 0, stdout: sh(run).stdout });
    expect(sh('lab simulate none --policy easy 2> /dev/full').status).toBe(2);
  });
});

describe('what is passed on', () => {
  const PEOPLE = /adaq|bobq|chemq|physq/;
  const ONLY = 'jobs.csv --policy fcfs --policy easy --user adaq,bobq --account chemq,physq';
  beforeEach(() =>
    write(
      'jobs.csv',
      'JobID,Submit,Elapsed,NCPUS,User,Account\n7,0,100,3,adaq,chemq\n8_1,1,100,4,bobq,physq\nbobq-fit,2,50,1,bobq,physq\n',
    ),
  );

  test.each([`report ${ONLY} --out -`, `sweep ${ONLY} --out -`])('names nobody: %s', (command) => {
    const { status, stdout } = sh(`lab ${command}`);
    expect(status).toBe(0);
    expect(stdout).not.toMatch(PEOPLE);
  });

  test('a report numbers users and accounts, unless it is asked for names', () => {
    expect(sh(`lab report ${ONLY} --out -`).stdout).toMatch(/>account 2<[^]*>user 2<[^]*job #1</);
    expect(sh(`lab report ${ONLY} --names --out -`).stdout).toMatch(/>physq<[^]*>bobq</);
  });
});

describe('shards with one --out', () => {
  const SWEEP = 'lab sweep log.swf --policy easy --jitter 9 --seeds 45 --workers 1';
  const shard = (i, more = '') => `${SWEEP} --shard ${i}/3 --out o.csv ${more}`;
  const merged = () => sh('lab merge o.csv --out -').stdout;

  test.each([
    ['in turn', ';', ''],
    ['in turn, with --overwrite', ';', '--overwrite'],
    ['at once', '&', ''],
    ['at once, with --overwrite', '&', '--overwrite'],
  ])('keep every row %s', (_, then, flag) => {
    sh(`${[1, 2, 3].map((i) => shard(i, flag) + then).join(' ')} wait`);
    expect(csvParse(read('o.csv'))).toHaveLength(45);
    expect(merged()).toBe(sh(`${SWEEP} --out -`).stdout);
    expect(listing()).toEqual(['log.swf', 'o.csv']);
  });

  test('--overwrite runs again only its own rows', () => {
    sh(`${shard(1)}; ${shard(2)}`);
    write('o.csv', read('o.csv').replaceAll('\nlog.swf,', '\nmarked,'));
    sh(shard(2, '--overwrite'));
    const kept = csvParse(read('o.csv')).map(({ shard, trace }) => `${shard} ${trace}`);
    expect([...new Set(kept)]).toEqual(['1 of 3 marked', '2 of 3 log.swf']);
  });

  test('merge may read its own result, but not replace a shard', () => {
    sh(`${SWEEP} --shard 1/2 --out a.csv; ${SWEEP} --shard 2/2 --out b.csv`);
    expectRefusal('lab merge *.csv --out a.csv', 'a.csv', 'is also an input');
    expect(sh('lab merge *.csv --out all.csv && lab merge *.csv --out all.csv').status).toBe(0);
    expect(csvParse(read('all.csv'))).toHaveLength(45);
  });
});
