import { describe, expect, test } from 'vitest';
import { outcomesOf } from '../../../test/support';
import { byPartition } from '../../analysis/metrics/by-partition';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { measure, readWorkload, simulate } from '../../library';
import { readDocument } from '../../scenario/format/document';
import { readTraceBlob } from '../../workload/import/read';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { prepareWorkload } from '../../workload/workload';
import { withInferredMachine } from './with-machine';

const HEADER =
  'JobID|User|Partition|Submit|Start|ElapsedRaw|Timelimit|AllocCPUS|NNodes|ReqMem|NodeList|State';
const EPOCH = 1_710_000_000;

/** Jobs are [partition, submit, start, runtime, cores, GB, nodes], in seconds. */
const sacct = (jobs) =>
  [
    HEADER,
    ...jobs.map(([partition, submit, start, runtime, cores, gb = 1, nodes = ''], i) =>
      [
        i + 1,
        'ann',
        partition,
        EPOCH + submit,
        EPOCH + start,
        runtime,
        '02:00:00',
        cores,
        1,
        `${gb}G`,
        nodes,
        'COMPLETED',
      ].join('|'),
    ),
  ].join('\n');

const read = async (jobs, reading = {}) =>
  withInferredMachine(await readTraceBlob('log', new Blob([sacct(jobs)])), reading);
const inTurn = (count, job) => Array.from({ length: count }, (_, i) => job(i));

const UNRELATED = [
  ...inTurn(10, (i) => ['gpu', 60 * i, 3600 * i, 3600, 8]),
  ['batch', 90_000, 90_000, 600, 256],
];

describe('with no node lists', () => {
  test('partitions whose jobs waited beside idle processors are separate pools', async () => {
    const trace = await read(UNRELATED);
    const { chosen, machines, account } = trace.inferred;
    expect(chosen).toBe('pools');
    expect(JSON.parse(machines.pools).pools.map((pool) => pool.processors)).toEqual([8, 256]);
    expect(account).toContain(
      '4 h 1 min on separate pools and 0 s on one pool, against a recorded 4 h 1 min',
    );

    const workload = prepareWorkload(trace, { ...DEFAULT_SETTINGS, machine: machines.pools });
    const [gpu, batch] = byPartition(
      outcomesOf(workload, 'easy'),
      DEFAULT_METRIC_OPTIONS,
    ).partitions;
    expect(gpu).toMatchObject({
      partition: 'gpu',
      jobs: 10,
      meanWait: 15_930,
      recordedMeanWait: 15_930,
    });
    expect(gpu.utilisation.cores).toBeCloseTo(36_000 / 90_600);
    expect(batch.meanWait).toBe(0);
  });

  test('partitions that take turns on the same processors are one pool', async () => {
    const trace = await read(inTurn(10, (i) => [i % 2 ? 'a' : 'b', 3000 * i, 3600 * i, 3600, 8]));
    expect(trace.inferred.chosen).toBe('pool');
  });

  test('the library keeps them apart too, unless it is told not to', async () => {
    const waitWith = async (options) =>
      measure(simulate(await readWorkload(sacct(UNRELATED), options), 'los')).meanWait;
    expect(await waitWith({})).toBeCloseTo(159_300 / 11);
    expect(await waitWith({ machine: 'pool' })).toBe(0);
    expect(await waitWith({ processors: 256 })).toBe(0);
  });
});

test('node lists give nodes, with their memory and their partitions', async () => {
  const trace = await read([
    ...inTurn(6, (i) => ['cpu', i, 3600 * (i >> 1) + (i % 2), 3600, 2, 60, `c${9 + (i % 2)}`]),
    ['cpu', 20_000, 20_000, 600, 16, 1, 'c9'],
    ['cpu', 20_000, 20_000, 600, 14, 1, 'c10'],
    ['big', 20_000, 20_000, 600, 32, 500, 'm1'],
  ]);
  expect(trace.inferred.chosen).toBe('nodes');
  expect(trace.names.inferredNodes).toEqual(['c9', 'c10', 'm1']);
  expect(JSON.parse(trace.inferred.machines.nodes)).toEqual({
    nodes: [
      { count: 2, cores: 16, memory: 60 * 1024 },
      { count: 1, cores: 32, memory: 500 * 1024 },
    ],
    partitions: [
      { partition: 1, nodes: [[0, 2]] },
      { partition: 2, nodes: [[2, 3]] },
    ],
  });
});

test('nothing is inferred for a link of version 1', async () => {
  expect((await read(UNRELATED, { asVersion1: true })).inferred).toBeUndefined();
});

test('a scenario file with an impossible machine is refused as it opens', () => {
  const machine =
    '{"nodes":[{"count":2,"cores":4}],"partitions":[{"partition":1,"nodes":[[0,3]]}]}';
  const workload = { kind: 'generated', jobs: 10, processors: 8, seed: 1 };
  const document = {
    format: 'backfill-lab-scenario',
    version: 2,
    workload,
    panes: ['easy'],
    settings: { machine },
  };
  expect(() => readDocument('a.json', JSON.stringify(document))).toThrow(
    '[0, 3] is no range of its 2 nodes',
  );
});
