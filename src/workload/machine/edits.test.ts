import { expect, test } from 'vitest';
import { onMachine } from '../../../test/machines';
import { outcomesOf } from '../../../test/support';
import { DEFAULT_SETTINGS } from '../settings/settings';
import { limitOwners, parseNodes, withPartition } from './additions';
import { limitsIn, namesWithCount, withCount, withEarlierEdits, withNewKind } from './edits';
import { poolsOf, simulatedMachine } from './simpler';

// prettier-ignore
const MACHINE = {
  nodes: [{ count: 2, cores: 8, gpus: [{ count: 4 }] }, { count: 3, cores: 16 }],
  partitions: [{ partition: 1, nodes: [[0, 2]] }, { partition: 2, nodes: [[2, 5]], isDefault: true }, { partition: 3, nodes: [[4, 5]] }],
  reservations: [{ from: 0, to: 1, nodes: [[1, 3]] }],
  qos: [{ qos: 1, perUser: { jobs: 4 } }],
};
const setsOf = ({ partitions, reservations }) =>
  [...partitions, ...reservations].map(({ nodes }) => nodes.join(' '));

test('new nodes join their kind’s partitions, and the others keep theirs', () => {
  expect(setsOf(withCount(MACHINE, 0, 6))).toEqual(['0,6', '6,9', '8,9', '1,2 6,7']);
  expect(namesWithCount(['g1', 'g2', 'a', 'b', 'c'], MACHINE, 0, 3)).toEqual([
    'g1',
    'g2',
    'new1',
    'a',
    'b',
    'c',
  ]);
  expect(setsOf(withNewKind(MACHINE, 0))).toEqual(['0,2 5,6', '2,5', '4,5', '1,3']);
});

test('nodes that are taken away leave their partitions and reservations', () => {
  expect(setsOf(withCount(MACHINE, 0, 1))).toEqual(['0,1', '1,4', '3,4', '1,2']);
  expect(setsOf(withCount(MACHINE, 1, 0))).toEqual(['0,2', '', '', '1,2']);
});

test('edits outlast a later file only if they are to the other half of the machine', () => {
  const larger = withCount(MACHINE, 0, 6);
  const raised = limitsIn(MACHINE, {})[0].changed(8);
  expect(withEarlierEdits(MACHINE, larger, raised)).toMatchObject({ ...larger, qos: raised.qos });
  expect(withEarlierEdits(MACHINE, raised, larger)).toMatchObject({ ...larger, qos: raised.qos });
  expect(withEarlierEdits(MACHINE, larger, { ...MACHINE, reservations: [] })).toBeNull();
  expect(withEarlierEdits(MACHINE, raised, { ...MACHINE, qos: [] })).toBeNull();
});

test('a limit can be raised', () => {
  const [limit] = limitsIn(MACHINE, { qos: ['normal'] });
  expect(limit).toMatchObject({ title: 'Each user, QOS normal', most: 4 });
  expect(limit.changed(8).qos).toEqual([{ qos: 1, perUser: { jobs: 8 } }]);
});

test('partitions that share nodes share a pool', () => {
  const pools = [
    { partitions: [2, 3], processors: 48 },
    { partitions: [1], processors: 16 },
  ];
  const simulated = (settings) => simulatedMachine(MACHINE, { ...DEFAULT_SETTINGS, ...settings });
  expect(poolsOf(MACHINE)).toEqual({ pools });
  expect(simulated({})).toBe(MACHINE);
  expect(simulated({ machineModel: 'pools' })).toEqual({ pools });
  expect(simulated({ machineModel: 'pools', partition: '1' })).toBe(16);
  expect(simulated({ machineModel: 'pool' })).toBe(64);
});

test('a limit on the whole machine holds for jobs of any partition and QOS', () => {
  const [whole] = limitOwners({ nodes: [{ count: 1, cores: 8 }] }, {});
  const { machine } = whole.limited('perUser', 'jobs', 1);
  const jobs = [{ partition: 1, qos: 1 }, { partition: 2, qos: 2 }, { user: 2 }];
  const outcomes = outcomesOf(onMachine(withPartition(machine, 2), jobs), 'easy');
  expect([0, 1, 2].map((job) => outcomes.waitOf(job))).toEqual([0, 1000, 0]);
});

test('a limit that is added to a QOS keeps its others', () => {
  const owners = limitOwners(MACHINE, { qos: ['normal', 'high'] });
  expect(owners.map(({ title }) => title)).toEqual(['QOS normal', 'QOS high']);
  expect(owners[0].limited('perUser', 'gpus', 2).machine.qos).toEqual([
    { qos: 1, perUser: { jobs: 4, gpus: 2 } },
  ]);
});

test('nodes are named by a host list, or by number where they have no names', () => {
  const names = ['g1', 'g2', 'a', 'b', 'c'];
  expect(parseNodes('g[1-2], c', MACHINE, names).join(' ')).toBe('0,2 4,5');
  expect(parseNodes('1-2, 5', MACHINE).join(' ')).toBe('0,2 4,5');
  expect(parseNodes('', MACHINE).join(' ')).toBe('0,5');
  expect(() => parseNodes('g3', MACHINE, names)).toThrow(/no node .g3/);
  expect(() => parseNodes('6', MACHINE)).toThrow(/no node .6/);
});
