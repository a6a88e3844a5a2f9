import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { fromPortable, toPortable } from '../src/export/bundle/portable-trace';
import { readTraceBlob } from '../src/workload/import/read';
import { backfillLab, FIVE_JOBS, scratchFiles } from './command';

const { TRACES_DIR } = process.env;
const scratch = scratchFiles(afterAll);

const namedLog = (jobs) =>
  'JobID|User|Account|Partition|Submit|Start|End|Timelimit|AllocCPUS|State|JobName\n' +
  Array.from(
    { length: jobs },
    (_, i) =>
      `zelda-${i}|zelda|zeldas-project|zeldas-nodes|2024-06-13T08:00:00|2024-06-13T09:00:00|2024-06-13T10:00:00|02:00:00|${1 + (i % 4)}|COMPLETED|thesis\n`,
  ).join('');

/** All that a bundle holds beside the app, unpacked. */
function textIn(path) {
  const json = /<script id="contents"[^>]*>([^<]*)/.exec(readFileSync(path, 'utf8'))[1];
  const traces = Object.values(JSON.parse(json).traces);
  return json + traces.map((text) => gunzipSync(Buffer.from(text, 'base64'))).join();
}

test.each(['sacct.txt', 'batsim.json', 'five-jobs.swf', 'torque.log'])(
  '%s is the same trace once it has been made portable',
  async (name) => {
    const trace = await readTraceBlob(name, new Blob([readFileSync(`test/fixtures/${name}`)]));
    const back = async (withNames) => fromPortable(new Blob([await toPortable(trace, withNames)]));
    expect(await back(true)).toEqual({ ...trace, table: undefined });
    expect(await back(false)).toEqual({ ...trace, table: undefined, names: undefined });
  },
);

test('a portable trace keeps its dependencies', async () => {
  const job = (id, after) => `${id} 0 0 60 1 -1 -1 1 60 -1 1 1 1 -1 -1 -1 ${after} 0\n`;
  const trace = await readTraceBlob('log.swf', new Blob([job(1, -1), job(2, 1)]));
  const { dependencies } = await fromPortable(new Blob([await toPortable(trace, false)]));
  expect(dependencies.get(2)).toMatchObject([{ job: 1, kind: 'afterany' }]);
});

test.each([5, 1500])('a bundle of %i jobs has names only if asked, and never a path', (jobs) => {
  const [log, out] = [scratch('log.txt', namedLog(jobs)), scratch('log.html')];
  expect(backfillLab(['bundle', log, '--user', 'zelda', '--out', out]).status).toBe(0);
  expect(textIn(out)).not.toMatch(/zelda|thesis|backfill-lab-/);
  expect(backfillLab(['bundle', log, '--names', '--out', out]).status).toBe(0);
  expect(textIn(out)).toMatch(/zeldas-project/);
  expect(textIn(out)).not.toMatch(/thesis|backfill-lab-/);
  expect(backfillLab(['bundle', log, '--out', log]).status).toBe(2);
});

test.each([5, 1500])('nor has a bundle of %i jobs from several files', (jobs) => {
  const logs = [scratch('a.txt', namedLog(jobs)), scratch('b.txt', namedLog(1))];
  const [other, out] = [scratch('notes.md', 'Nothing here.'), scratch('several.html')];
  expect(backfillLab(['bundle', ...logs, other, '--names', '--out', out]).status).toBe(0);
  expect(textIn(out)).toContain('"notes.md"');
  expect(textIn(out)).not.toContain('backfill-lab-');
});

test.skipIf(!TRACES_DIR)('a bundle of KTH is under 3 MB, and one of SDSC keeps its notice', () => {
  const out = scratch('real.html');
  backfillLab(['bundle', join(TRACES_DIR, 'KTH-SP2-1996-2.1-cln.swf.gz'), '--out', out]);
  expect(statSync(out).size).toBeLessThan(3e6);
  for (const part of ['quickjs-emscripten-core', '@font-face'])
    expect(readFileSync(out, 'utf8').includes(part), part).toBe(true);
  backfillLab(['bundle', join(TRACES_DIR, 'SDSC-SP2-1998-4.2-cln.swf.gz'), '--out', out]);
  expect(textIn(out)).toContain('Copyright 2000 The Regents');
});

test('site publishes names only if asked, takes them back, and spares other folders', () => {
  const [logs, out] = [scratch('course'), scratch('site')];
  mkdirSync(logs);
  scratch('course/ours.txt', namedLog(20));
  scratch('course/notes.md', 'Week 1');
  const site = (...more) => backfillLab(['site', '--traces', logs, '--out', out, ...more]);
  const published = () =>
    readdirSync(join(out, 'logs')).map((name) => readFileSync(join(out, 'logs', name)));

  expect(site('--names').stderr).toMatch(/Left out: .*notes\.md/);
  expect(published().map(String)).toEqual([namedLog(20)]);
  expect(site().stdout).toContain('1 log');
  expect(published().map((bytes) => /zelda|backfill-lab-/.test(gunzipSync(bytes)))).toEqual([
    false,
  ]);

  expect(backfillLab(['site', '--out', logs]).stderr).toContain('was left alone');
  expect(existsSync(join(logs, 'index.html'))).toBe(false);
  expect(backfillLab(['site', '--traces', join(out, 'logs'), '--out', out]).status).toBe(2);
  expect(backfillLab(['site', '--traces', FIVE_JOBS, '--out', scratch('none')]).status).toBe(2);
  expect(existsSync(scratch('none'))).toBe(false);
});
