import { csvParse } from 'd3-dsv';
import { afterAll, expect, test } from 'vitest';
import { toFragment } from '../src/scenario/format/link';
import { readLink } from '../src/scenario/format/read-link';
import { backfillLab, scratchFiles } from './command';

const file = scratchFiles(afterAll);
const LOG = file('log.swf', backfillLab('generate --jobs 4000 --out -').stdout);
const [FROM, TO] = [700_000, 900_000];
const STRETCH = `link ${LOG} --from ${FROM} --to ${TO} --load-factor 1.1`;

/** The start of each job that starts in the stretch. */
function startsOf(args) {
  const [header, ...rows] = backfillLab(args).stdout.trim().split('\n');
  const start = header.split(',').indexOf('start');
  const pairs = rows.map((row) => row.split(',')).map((row) => [row[0], Number(row[start])]);
  return Object.fromEntries(pairs.filter(([, time]) => time >= FROM && time < TO));
}

test('a link to a stretch needs no file, and gives each policy the whole run’s starts', () => {
  const made = backfillLab(`${STRETCH} --policy slurm-multifactor --policy conservative`);
  expect(made.stderr).toContain('slurm-multifactor is only approximate');
  expect(made.stderr).not.toContain('conservative');
  const whole = startsOf(`simulate ${LOG} --load-factor 1.1 --policy conservative --output jobs`);
  expect(Object.keys(whole).length).toBeGreaterThan(50);
  const link = made.stdout.trim();
  expect(startsOf(['simulate', link, '--policy', 'conservative', '--output', 'jobs'])).toEqual(
    whole,
  );
  expect(backfillLab(['simulate', link, '--policy', 'los']).stderr).toContain(
    'los goes on from the state of slurm-multifactor',
  );
});

test('a link holds no job of a large log unless a stretch is asked for, and fits', () => {
  const long = file('long.swf', '');
  backfillLab(`generate --jobs 21000 --out ${long}`);
  const tooLong = backfillLab(`link ${long} --from 0 --to 1000d`);
  expect(tooLong.stderr).toMatch(
    /21,000 jobs, which are too many for a link. Try --from 0 --to \d+/,
  );
  for (const { stdout } of [
    tooLong,
    backfillLab(`link ${LOG}`),
    backfillLab(`${STRETCH} --name-only`),
  ])
    expect(readLink(stdout).source.kind).toBe('trace');
});

test('a sweep, a picture and a link say that their figures are of a dump’s steady window', () => {
  const DAY = 86_400;
  const jobs = Array.from({ length: 40 * 144 }, (_, i) => [600 * i, 0, i % 10 ? 900 : 3 * DAY, 1]);
  const ended = jobs.filter(
    ([submit, , runtime]) => Math.floor((submit + runtime) / 20 / DAY) === 1,
  );
  const dump = file('dump.csv', `submit,wait,runtime,cpus\n${ended.join('\n')}`);
  const run = (command) => backfillLab(`${command} ${dump} --policy easy`).stdout;
  const { from, to } = JSON.parse(run('simulate --output json')).workload.window;

  const [row] = csvParse(run('sweep --vary load-factor=1 --out -'));
  expect([row.measuredFrom, row.measuredTo]).toEqual([String(from), String(to)]);
  expect(run('render --out -').replace(/<[^>]*>\s*/g, ' ')).toMatch(/figures\s+for\s+the\s+jobs/);

  const whole = readLink(run('link'));
  const zoomedOut = toFragment({ ...whole, view: { ...whole.view, figures: 'all' } });
  const link = backfillLab(['link', zoomedOut, '--trace', dump, '--from', '25d', '--to', '26d']);
  expect(readLink(link.stdout).source.stretch.window).toEqual({ from, to });
});

test.skipIf(!process.env.TRACES_DIR)('a link to a catalogued log asks nobody for the file', () => {
  const { stderr } = backfillLab(`link ${process.env.TRACES_DIR}/KTH-SP2-1996-2.1-cln.swf.gz`);
  expect(stderr).toContain('is offered it from the Parallel Workloads Archive');
  expect(backfillLab(`link ${LOG}`).stderr).toContain('needs the file');
});
