import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { dirname, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FIVE_JOBS, scratchFiles } from './command';

const file = scratchFiles(afterAll);
const home = dirname(file('package.json', '{ "type": "module" }'));
const run = (command, ...args) =>
  execFileSync(command, args, { cwd: home, encoding: 'utf8', stdio: 'pipe' });
const COMMAND = file('node_modules/.bin/backfill-lab');

beforeAll(() => {
  // From a copy, since npm would build again in the checkout, under the other tests' feet.
  const { scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(scripts.prepare).toContain('npm run build');
  run('mkdir', 'source');
  run(
    'cp',
    '-r',
    ...['dist', 'docs', 'README.md', 'LICENSE'].map((name) => resolve(name)),
    'source',
  );
  file('source/package.json', JSON.stringify(manifest));
  run('npm', 'install', '--offline', '--no-audit', `./${run('npm', 'pack', './source').trim()}`);
}, 120_000);

test('the installed tarball simulates', () => {
  const { results } = JSON.parse(
    run(COMMAND, 'simulate', resolve(FIVE_JOBS), '--policy', 'easy', '--output', 'json'),
  );
  expect(results[0].metrics.meanWait).toBe(80);
});

test('it holds the manual, with the page of each paper', () => {
  const page = 'docs/reproduction/shmueli-los.md';
  expect(readFileSync(`${home}/node_modules/backfill-lab/${page}`)).toEqual(readFileSync(page));
});

test('it is a typed library, with these exports and no others', () => {
  const listed = run(
    process.execPath,
    '--input-type=module',
    '-e',
    'console.log(Object.keys(await import("backfill-lab")).join())',
  );
  expect(listed.trim()).toBe(
    'definePolicy,examineRecord,fit,measure,rankChanges,readWorkload,simulate',
  );
  file(
    'use.ts',
    `import { definePolicy, measure, readWorkload, simulate } from 'backfill-lab';
     import type { Job, Machine, Metrics, Policy, RunningJob, Schedule, ScheduledJob, Workload, WorkloadOptions } from 'backfill-lab';
     const policy = definePolicy('p', (machine) => machine.start(machine.queue[0]));
     export const wait: number = measure(simulate(await readWorkload(''), policy)).meanWait;
     // @ts-expect-error A policy is not told the runtime.
     definePolicy('q', (machine) => machine.queue[0].runtime);`,
  );
  expect(
    run(
      resolve('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--lib',
      'es2022',
      'use.ts',
    ),
  ).toBe('');
});

test('it serves the app on loopback, and nothing beside it', async () => {
  const server = spawn(COMMAND, ['serve', '--port', '0']);
  try {
    const { hostname, port } = new URL(
      /http\S+/.exec(String(await once(server.stdout, 'data')))[0],
    );
    const statusOf = async (path) =>
      (await once(get({ hostname, port, path }), 'response'))[0].resume().statusCode;
    expect([hostname, await statusOf('/')]).toEqual(['127.0.0.1', 200]);
    for (const path of ['/../cli/main.cjs', '/%2e%2e/%2e%2e/package.json', '/..%2fcli%2fmain.cjs'])
      expect(await statusOf(path)).toBe(404);
  } finally {
    server.kill();
  }
});

test('the first screen’s script is under 250 kB, compressed', () => {
  const scripts = readFileSync('dist/site/index.html', 'utf8').match(/assets\/[^"]+\.js/g);
  const bytes = scripts.reduce(
    (sum, path) => sum + gzipSync(readFileSync(`dist/site/${path}`)).length,
    0,
  );
  // The part that registers the service worker follows, with under 3 kB.
  expect(bytes).toBeLessThan(247_000);
});
