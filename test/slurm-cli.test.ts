import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { backfillLab } from './command';

const RUN = resolve('test/fixtures/slurm/limits');
const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const simulate = (...flags) =>
  backfillLab(['simulate', `${RUN}/sacct.txt`, ...flags, '--edges', 'measure', '--output', 'json']);

test('the four flags give the site’s policy and machine', () => {
  const files = {
    conf: 'slurm.conf',
    assoc: 'assoc.txt',
    qos: 'qos.txt',
    reservations: 'reservations.txt',
  };
  const flags = Object.entries(files).flatMap(([flag, name]) => [
    `--slurm-${flag}`,
    `${RUN}/${name}`,
  ]);
  const { results } = JSON.parse(simulate(...flags).stdout);
  expect(Math.abs(results[0].metrics.meanWait / 1641 - 1)).toBeLessThan(0.15);
  expect(simulate('--slurm-qos', `${RUN}/assoc.txt`).stderr).toContain(
    '--slurm-qos takes the output of',
  );
});

test('an included file is read, and what is ignored stays in a link', () => {
  saved('sched.conf', 'PriorityWeightAge=77\nTopologyPlugin=topology/tree\n');
  const conf = saved('slurm.conf', `ClusterName=a\nInclude ${folder}/elsewhere/sched.conf\n`);
  const link = backfillLab(['link', `${RUN}/sacct.txt`, '--slurm-conf', conf]).stdout.trim();
  const report = backfillLab(['report', link, '--out', '-']).stdout;
  expect(report).toContain('PriorityWeightAge=77');
  expect(report).toContain('the model ignores topology.');
});

test('changes ranks against the site’s own settings, and report --changes leaves out its names', () => {
  const site = [
    `${RUN}/sacct.txt`,
    '--slurm-conf',
    `${RUN}/slurm.conf`,
    '--slurm-qos',
    `${RUN}/qos.txt`,
    '--workers',
    '1',
  ];
  const { changes } = JSON.parse(backfillLab(['changes', ...site, '--output', 'json']).stdout);
  const { policy, paired, slurm } = changes.find(({ title }) =>
    title.startsWith('Raise the limit per user'),
  );
  expect(slurm.at(-1)).toMatch(/^sacctmgr modify qos where name=\w+ set Max\w+PerUser=/);
  const alone = backfillLab([
    'simulate',
    ...site.slice(0, -2),
    '--policy',
    policy,
    '--output',
    'json',
  ]);
  expect(JSON.parse(alone.stdout).results.at(-1).metrics.meanWait).toBeCloseTo(paired.other);
  const report = backfillLab(['report', ...site, '--changes', '--out', '-']).stdout;
  expect(report).toContain('What would help most?');
  expect(report).not.toContain(slurm.at(-1));
}, 60_000);
