import { zipSync } from 'fflate';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { measure, readWorkload, simulate } from '../src/library';
import { backfillLab, scratchFiles } from './command';

const scratch = scratchFiles(afterAll);
const SHARED = 'test/fixtures/slurm/shared-nodes';
const WHOLE = 'test/fixtures/slurm/pool';
const WITH_CONF = `${SHARED}/sacct.txt --slurm-conf ${SHARED}/slurm.conf`;

const resultsOf = (args) =>
  JSON.parse(backfillLab(`simulate ${args} --output json`).stdout).results;
const waitsOf = (args) => resultsOf(args).map(({ metrics }) => metrics.meanWait);

/** Ten jobs queue for the 8 processors of one partition, while the 256 of another are idle. */
const UNRELATED = scratch(
  'unrelated.txt',
  [
    'JobID|Partition|Submit|Start|ElapsedRaw|Timelimit|AllocCPUS',
    ...Array.from({ length: 10 }, (_, i) => ['gpu', 60 * i, 3600 * i, 8]),
    ['batch', 90_000, 90_000, 256],
  ]
    .map((job, id) =>
      id === 0 ? job : `${id}|${job[0]}|${17e8 + job[1]}|${17e8 + job[2]}|3600|02:00:00|${job[3]}`,
    )
    .join('\n'),
);

describe('a simpler model that would change the waits is offered, and not taken', () => {
  test.each([
    ['Slurm’s files', `simulate ${WITH_CONF} --policy los`, 'los counts processors'],
    ['inferred nodes', `simulate ${SHARED}/sacct.txt --policy los`, 'los counts processors'],
    ['an outage of some', `simulate ${WITH_CONF} --outage 0..10min=8`, 'which nodes'],
    ['test runs', `simulate ${WITH_CONF} --estimates improved --test-share 0.5`, 'test runs'],
    ['separate pools', `simulate ${UNRELATED} --policy easy --outage 0..10min=8`, 'which pools'],
  ])('with %s', (_, args, cause) => {
    const { status, stdout, stderr } = backfillLab(args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(cause);
    const [offered] = /--machine pools?(?=\.)/.exec(stderr.split('error:')[1]);
    expect(backfillLab(`${args} ${offered}`).status).toBe(0);
  });

  test('before a sweep writes anything', () => {
    const out = scratch('refused.csv');
    const { status, stderr } = backfillLab(`sweep ${WITH_CONF} --policy los --out ${out}`);
    expect([status, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain('add --machine pool.');
  });

  test('in the library', async () => {
    const log = readFileSync(`${SHARED}/sacct.txt`);
    const workload = await readWorkload(log);
    expect([measure(simulate(workload, 'easy')).meanWait]).toEqual(
      waitsOf(`${SHARED}/sacct.txt --policy easy`),
    );
    expect(() => simulate(workload, 'los')).toThrow('machine: "pools"');
    expect(simulate(await readWorkload(log, { machine: 'pools' }), 'los').jobs()).toHaveLength(240);
  });
});

describe('where the waits stay the same, no flag is needed', () => {
  test('whole nodes that are only inferred give way to a pool', async () => {
    const [onNodes] = waitsOf(`${WHOLE}/sacct.txt --policy easy`);
    const [onPool, los] = waitsOf(`${WHOLE}/sacct.txt --policy easy --policy los`);
    expect(onPool / onNodes).toBeCloseTo(1, 1);
    const workload = await readWorkload(readFileSync(`${WHOLE}/sacct.txt`));
    expect(measure(simulate(workload, 'los')).meanWait).toBe(los);
  });

  test('one partition of separate pools can have an outage of some processors', () => {
    const args = `simulate ${UNRELATED} --policy easy --partition gpu --outage 0..10min=4`;
    expect(backfillLab(args).stdout).toMatch(/^10 jobs on 8 processors,/);
  });

  test('the default panes leave out what cannot use the nodes', () => {
    const machine = scratch('machine.json', '{ "nodes": [{ "count": 8, "cores": 16 }] }');
    const { stdout } = backfillLab(`render ${WHOLE}/sacct.txt --machine ${machine} --out -`);
    expect([stdout.includes('EASY'), stdout.includes('LOS')]).toEqual([true, false]);
  });
});

describe('Slurm’s files that come with the log', () => {
  const SITE = 'test/fixtures/slurm/limits';
  const FILES = ['sacct.txt', 'slurm.conf', 'assoc.txt', 'qos.txt', 'reservations.txt'];
  const flagged = () =>
    waitsOf(
      `${SITE}/sacct.txt --slurm-conf ${SITE}/slurm.conf --slurm-assoc ${SITE}/assoc.txt ` +
        `--slurm-qos ${SITE}/qos.txt --slurm-reservations ${SITE}/reservations.txt --policy easy`,
    );

  test('give what the flags give, from a folder, an archive or a list of files', () => {
    const [slurm, easy] = flagged();
    const members = FILES.map((name) => [name, readFileSync(`${SITE}/${name}`)]);
    const archive = scratch('site.zip', zipSync(Object.fromEntries(members)));
    expect(waitsOf(SITE)).toEqual([slurm]);
    expect(waitsOf(archive)).toEqual([slurm]);
    expect(waitsOf(`${FILES.map((name) => `${SITE}/${name}`).join(' ')} --policy easy`)).toEqual([
      easy,
    ]);
  });

  test('name the spec of their scheduler where other policies are asked for', () => {
    const [, spec] = /add --policy (\S+)/.exec(
      backfillLab(`simulate ${SITE} --policy easy`).stderr,
    );
    expect(waitsOf(`${SITE} --policy ${spec} --policy easy`)).toEqual(flagged());
  });

  test('include no file from outside', () => {
    const folder = scratch('includes');
    cpSync(SITE, folder, { recursive: true });
    const outside = scratch('outside.conf', 'PriorityWeightAge=77\n');
    writeFileSync(`${folder}/slurm.conf`, `ClusterName=a\nInclude ${outside}\n`);
    const { status, stderr } = backfillLab(`simulate ${folder}`);
    expect(status).toBe(2);
    expect(stderr).toContain('so that file is needed too');
  });
});
