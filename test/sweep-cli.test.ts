import { csvParse } from 'd3-dsv';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { backfillLab, FIVE_JOBS, scratchFiles } from './command';
import { TRACES_DIR } from './support';

const file = scratchFiles(afterAll);
const MODEL = file('model.swf');
const read = (path) => readFileSync(path, 'utf8');
const GRID = `--policy metric-aware --policy easy --vary bf=0,1 --vary w=1..2 --load-factor 1.2`;

beforeAll(() => void backfillLab(`generate --jobs 3000 --out ${MODEL}`));

describe('sweep', () => {
  test('writes a row for each run on each trace, and its command gives the same figures', () => {
    const { stdout, status } = backfillLab(
      `sweep ${MODEL} ${FIVE_JOBS} ${GRID} --warm-up 0.1 --out -`,
    );
    const rows = csvParse(stdout);
    expect([status, rows.length]).toEqual([0, 10]);
    expect(rows[1]).toMatchObject({
      trace: MODEL,
      policy: 'metric-aware:bf=0,w=2',
      bf: '0',
      w: '2',
    });
    expect(rows[1].traceHash).toMatch(/^[0-9a-f]{64}$/);
    expect(rows[1].version).toBe(backfillLab('--version').stdout.trim());
    expect(JSON.parse(rows[1].settings)).toMatchObject({ loadFactor: 1.2, warmUp: 0.1 });
    const command = rows[1].command.replace('backfill-lab', 'node dist/cli/main.cjs');
    const again = spawnSync('sh', ['-c', `${command} --output json`], { encoding: 'utf8' });
    expect(JSON.parse(again.stdout).results[0].metrics.meanWait).toBe(Number(rows[1].meanWait));
  });

  test('gives every size of machine the same jobs, and says which it leaves out', () => {
    const { stdout, stderr } = backfillLab(
      `sweep ${FIVE_JOBS} --policy easy --vary processors=7,10 --out -`,
    );
    const rows = csvParse(stdout);
    expect(rows.map(({ jobs }) => jobs)).toEqual(['3', '3']);
    expect(stderr).toContain('every run skips the 2 jobs that the smallest machine, of 7, cannot');
    const again = backfillLab(`${rows[1].command.replace('backfill-lab ', '')} --output json`);
    expect(JSON.parse(again.stdout).workload).toMatchObject({ jobs: 3, processors: 10 });
  });

  test('goes on after a kill, and runs no finished row again', async () => {
    const out = file('killed.csv');
    const args = `sweep ${MODEL} --policy conservative --jitter 60 --seeds 150 --out ${out}`;
    const child = spawn(process.execPath, ['dist/cli/main.cjs', ...args.split(' ')]);
    const lines = () => (existsSync(out) ? read(out).split('\n').length : 0);
    await expect.poll(lines, { interval: 5, timeout: 60_000 }).toBeGreaterThan(4);
    child.kill('SIGKILL');
    await once(child, 'exit');
    const before = csvParse(read(out));
    expect(before.length).toBeLessThan(150);
    // A mark that a second run would wipe out, and half a row.
    file(
      'killed.csv',
      `${read(out).replace(`,${before[0].meanWait},`, ',12345,')}${MODEL},conserv`,
    );
    const { stderr, status } = backfillLab(args);
    expect(status).toBe(0);
    expect(stderr).toContain('was cut off');
    const after = csvParse(read(out));
    expect(after.map(({ seed }) => Number(seed))).toEqual(
      Array.from({ length: 150 }, (_, i) => i + 1),
    );
    expect(after.filter(({ meanWait }) => meanWait === '12345')).toHaveLength(1);
  });

  test('leaves alone a file that is not its own', () => {
    const notes = file('notes.csv', 'a,b\n1,2\n');
    const other = file('other.csv');
    backfillLab(`sweep ${FIVE_JOBS} --policy fcfs --out ${other}`);
    for (const out of [notes, other]) {
      const before = read(out);
      const { status, stderr } = backfillLab(`sweep ${FIVE_JOBS} ${GRID} --out ${out}`);
      expect([status, read(out)]).toEqual([2, before]);
      expect(stderr).toContain('--overwrite');
    }
  });

  test('does not take up rows that were read from another column', () => {
    const table = file('two.csv', 'submit,size,Time A,Time B\n0,1,10,20\n');
    const sweep = (heading) =>
      backfillLab([
        'sweep',
        table,
        '--policy',
        'fcfs',
        '--columns',
        `runtime=${heading}`,
        '--out',
        file('columns.csv'),
      ]);
    expect(sweep('Time A').status).toBe(0);
    expect(sweep('Time A').stderr).toContain('1 of 1 run are there already');
    expect(sweep('Time B').stderr).toContain('holds runs that are not part of this sweep');
  });

  test('does not take up rows that were read in another time zone', () => {
    const table = file('dated.csv', 'submit,size,runtime\n2024-03-31 01:00:00,1,10\n');
    const sweep = (zone) =>
      backfillLab(`sweep ${table} --policy fcfs --time-zone ${zone} --out ${file('zones.csv')}`);
    expect(sweep('UTC').status).toBe(0);
    expect(sweep('Europe/Berlin').stderr).toContain('holds runs that are not part of this sweep');
  });

  test('the tasks of its Slurm script merge into the whole, and merge names those that are missing', () => {
    const whole = backfillLab(`sweep ${MODEL} ${GRID} --out -`).stdout;
    const script = backfillLab(`sweep ${MODEL} ${GRID} --out ${file('a.csv')} --sbatch 3`).stdout;
    expect(script).toContain('#SBATCH --array=1-3');
    const task = (id) => {
      spawnSync('sh', [file('job.sh', script)], {
        env: { ...process.env, SLURM_ARRAY_TASK_ID: id },
      });
      return file(`a.shard-${id}.csv`);
    };
    const shards = [task('3'), task('1')];
    const early = backfillLab(['merge', ...shards, '--out', '-']);
    expect([early.status, early.stdout]).toEqual([2, '']);
    expect(early.stderr).toContain('shard 2/3 is missing');
    expect(backfillLab(['merge', ...shards, task('2'), '--out', '-']).stdout).toBe(whole);
  });

  test('tunes on one half and reports on the other', () => {
    const args = `sweep ${MODEL} --tune --weeks 4 --policy easy --vary order=fcfs,sjf --out ${file('t.csv')}`;
    expect(backfillLab(args).stdout).toMatch(
      /4 training weeks is from easy.*\nOn 4 test weeks it ranks \d of 2/,
    );
  });
});

test('compare gives the same means as simulate, with an interval around their difference', () => {
  const args = `${MODEL} --policy fcfs --policy easy --output json`;
  const [fcfs, easy] = JSON.parse(backfillLab(`simulate ${args}`).stdout).results;
  const [{ paired, worstHit }] = JSON.parse(backfillLab(`compare ${args}`).stdout).comparisons;
  const { difference, interval, verdict } = paired.meanWait;
  expect(difference).toBeCloseTo(easy.metrics.meanWait - fcfs.metrics.meanWait, 6);
  expect((interval.low + interval.high) / 2).toBeCloseTo(difference, 6);
  expect(verdict).toBe('better');
  expect(worstHit[0].other).toBeGreaterThan(worstHit[0].baseline);
  expect(backfillLab(`compare ${MODEL} --policy easy`).status).toBe(2);
});

describe('reproduce', () => {
  test('names the log that it lacks', () => {
    const { stdout, stderr, status } = backfillLab(
      'reproduce feitelson-conservative --output json',
    );
    const [{ paper, checks }] = JSON.parse(stdout);
    expect([status, paper]).toEqual([0, 'feitelson-conservative']);
    expect(checks[0]).toMatchObject({
      published: 62,
      measured: null,
      verdict: 'not run',
      missingLog: 'KTH-SP2-1996-2.1-cln',
    });
    expect(stderr).toContain('KTH-SP2-1996-2.1-cln.swf');
    expect(backfillLab('reproduce nobody').status).toBe(2);
  });

  test('gives a cause to each check that differs, and to no other', () => {
    const [{ checks }] = JSON.parse(backfillLab('reproduce ntakpe-deadline --output json').stdout);
    const differing = checks.filter(({ verdict }) => verdict === 'differs');
    expect(differing[0]).toMatchObject({ cause: 'chance', caveats: ['within noise'] });
    expect(checks.filter(({ cause }) => cause)).toEqual(differing);
  });

  // All 22 would take most of the time that the tests have.
  test.skipIf(!TRACES_DIR)('prints what docs/reproduction holds', () => {
    const papers = ['feitelson-conservative', 'prabhakaran-malleable-evolving'];
    const { stdout } = backfillLab([
      'reproduce',
      ...papers,
      '--traces',
      TRACES_DIR,
      '--output',
      'markdown',
    ]);
    const sections = stdout.split(/^## /m).slice(1);
    expect(sections).toHaveLength(papers.length);
    sections.forEach((section, i) =>
      expect(read(`docs/reproduction/${papers[i]}.md`)).toContain(
        section.replaceAll('### ', '## ').trim(),
      ),
    );
  });
});
