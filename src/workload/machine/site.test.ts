import { describe, expect, test } from 'vitest';
import { onMachine } from '../../../test/machines';
import { outcomesOf, startsOf } from '../../../test/support';
import { startInRecord } from '../record/record';
import { parseMachine } from './parse';

const nodes = [{ count: 2, cores: 8, memory: 16, gpus: [{ count: 1, type: 1 }] }];

test.each([
  ['{', 'is not JSON'],
  ['{"nodes":[{"count":1}]}', 'nodes.0.cores is missing or not valid'],
  ['{"nodes":[{"count":1,"cores":1,"ram":1}]}', 'nodes.0.ram is no known field'],
  ['{"nodes":[]}', 'it must have 1 to'],
  [{ nodes, partitions: [{ partition: 1, nodes: [[0, 3]] }] }, '[0, 3] is no range of its 2 nodes'],
  [{ nodes, associations: [{ account: 1, parent: 1 }] }, 'account 1 has no root'],
  [{ pools: Array(2).fill({ partitions: [1], processors: 1 }) }, 'partition 1 is in two pools'],
])('%j is refused', (machine, cause) => {
  const text = typeof machine === 'string' ? machine : JSON.stringify(machine);
  expect(() => parseMachine(text)).toThrow(cause);
});

test('jobs that could never run are skipped and counted', () => {
  const jobs = [
    {},
    { nodes: 1, size: 9 },
    { nodes: 1, memory: 17 },
    { gpus: 1, gpuType: 2 },
    { size: 5, qos: 1 },
  ];
  const { count, report } = onMachine({ nodes, qos: [{ qos: 1, perUser: { cores: 4 } }] }, jobs);
  expect(count).toBe(1);
  expect(report.notes).toMatchObject([
    { reason: 'fits-no-nodes', count: 3 },
    { reason: 'above-limit', count: 1 },
  ]);
});

test('a partition’s time limit cuts estimates, and stands in for a missing one', () => {
  const partitions = [{ partition: 1, nodes: [[0, 2]], maxTime: 10, isDefault: true }];
  const jobs = [{ runtime: 20 }, { runtime: 5, estimate: 0 }];
  const { estimate, killed } = onMachine({ nodes, partitions }, jobs);
  expect([[...estimate], [...killed]]).toEqual([
    [10_000, 10_000],
    [1, 0],
  ]);
});

test('a QOS’s limit takes the place of the association’s', () => {
  const associations = [{ account: 1, perUser: { jobs: 1 } }];
  const machine = { nodes, associations, qos: [{ qos: 1, perUser: { jobs: 2 } }] };
  const startsUnder = (qos) =>
    startsOf(onMachine(machine, Array(3).fill({ group: 1, qos })), 'easy');
  expect([startsUnder(1), startsUnder(2)]).toEqual([
    [0, 0, 1],
    [0, 1, 2],
  ]);
});

describe('a job that the log held for a dependency', () => {
  const jobsWith = (eligible) => [
    { runtime: 10 },
    {
      submit: eligible,
      heldFor: eligible - 2,
      waited: 7,
      after: [{ job: 1, kind: 'afterok', delay: 3 }],
    },
  ];

  test.each([50, 900])('is released by the simulation, though the log says %i s', (eligible) => {
    const workload = onMachine({ nodes }, jobsWith(eligible));
    const outcomes = outcomesOf(workload, 'conservative');
    expect([workload.submit[1], outcomes.startOf(1), outcomes.waitOf(1)]).toEqual([
      2000, 13_000, 0,
    ]);
    expect(startInRecord(workload, 1)).toBe(1000 * (eligible + 7));
  });

  test('arrives as logged on one pool, unless dependencies are followed', () => {
    expect(startsOf(onMachine(null, jobsWith(50)), 'los')).toEqual([0, 50]);
    expect(startsOf(onMachine(null, jobsWith(50), { dependencies: 'follow' }), 'los')).toEqual([
      0, 13,
    ]);
  });

  test('arrives as logged if the job that it waited for is not simulated', () => {
    expect(startsOf(onMachine({ nodes }, [{ id: 5 }, jobsWith(50)[1]]), 'easy')).toEqual([0, 50]);
  });
});

test('a job whose partition or reservation the machine lacks is counted', () => {
  const jobs = [{ partition: 1 }, { partition: 3 }, { partition: 2, reservation: 1 }];
  const countsOn = (machine) =>
    onMachine(machine, jobs).report.notes.map(({ reason, count }) => [reason, count]);
  const nodes = [{ count: 1, cores: 4 }];
  const partitions = [1, 2].map((partition) => ({ partition, nodes: [[0, 1]] }));
  expect(countsOn({ nodes, partitions })).toEqual([
    ['unknown-partition', 1],
    ['unknown-reservation', 1],
  ]);
  const pools = [1, 2].map((partition) => ({ partitions: [partition], processors: 4 }));
  expect(countsOn({ pools })).toEqual([['unknown-partition', 1]]);
  expect(onMachine({ nodes }, jobs).report.merged).toEqual(['1', '3', '2']);
});
