import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onMachine } from '../../../../test/machines';
import { check, outcomesOf, startsOf, tiedWorkloads, workloadOf } from '../../../../test/support';
import { FairTree } from './fair-tree';
import { Usage } from './usage';

const FIFO =
  'slurm-multifactor:priority-weight-age=0,priority-weight-job-size=0,priority-weight-fairshare=0,bf-interval=0';

test('with no weights it is backfilling with a reservation for all, and with a depth of 1 it is FCFS', () => {
  check(
    fc.property(tiedWorkloads(), (workload) => {
      expect(startsOf(workload, FIFO)).toEqual(startsOf(workload, 'easy:reservations=all'));
      expect(startsOf(workload, `${FIFO},bf-max-job-test=1`)).toEqual(startsOf(workload, 'fcfs'));
    }),
  );
});

test('a user who has used the machine goes behind one who has not', () => {
  // Jobs 1 and 4 are one user's. Jobs 2 and 3 are over at once.
  const workload = workloadOf(4, [
    [0, 3, 100],
    [0, 1, 1],
    [1, 1, 1],
    [10, 4, 10],
    [20, 4, 10],
  ]);
  expect(startsOf(workload, FIFO).slice(3)).toEqual([100, 110]);
  expect(startsOf(workload, 'slurm-multifactor:priority-calc-period=60').slice(3)).toEqual([
    110, 100,
  ]);
});

test('size counts either way, and a job past the window has no reservation', () => {
  const sizes = workloadOf(4, [
    [0, 4, 10],
    [1, 3, 10],
    [2, 4, 10],
    [3, 2, 10],
  ]);
  const bySize = FIFO.replace('size=0', 'size=1000');
  expect(startsOf(sizes, bySize)).toEqual([0, 20, 10, 30]);
  expect(startsOf(sizes, `${bySize},priority-favor-small=yes`)).toEqual([0, 20, 30, 10]);
  const far = workloadOf(4, [
    [0, 2, 100],
    [1, 4, 10],
    [2, 2, 200],
  ]);
  expect(startsOf(far, FIFO)).toEqual([0, 100, 110]);
  expect(startsOf(far, `${FIFO},bf-window=60`)).toEqual([0, 202, 2]);
});

test('use of one half-life ago counts half', () => {
  const usage = new Usage(1000, 0);
  for (const [user, from] of [
    [1, 0],
    [2, 1000],
  ]) {
    usage.change(user, from, 4);
    usage.change(user, from + 10, -4);
  }
  expect(usage.seen(1, 5000) / usage.seen(2, 5000)).toBeCloseTo(0.5);
});

test('usage is seen only as of the last calculation', () => {
  const usage = new Usage(0, 100);
  usage.change(1, 50, 2);
  usage.change(1, 120, -2);
  expect([usage.seen(1, 199), usage.seen(1, 200)]).toEqual([100, 140]);
});

test('Fair Tree ranks accounts before their users, and ties share a rank', () => {
  const users = [
    [1, 1],
    [1, 2],
    [2, 3],
  ].map(([account, user]) => ({ account, user }));
  const tree = new FairTree(users);
  const factors = (usage) => {
    usage.forEach((used, place) => tree.setUsage(place, used));
    return Array.from(tree.factors(), (each) => 3 * each);
  };
  expect(factors([600, 0, 30])).toEqual([1, 2, 3]);
  expect(factors([0, 0, 0])).toEqual([3, 3, 3]);
});

const NODES = [{ count: 2, cores: 4 }];
const long = { runtime: 100, nodes: 1 };

test('the weights of QOS and partition set the order, and a job over a limit blocks nobody', () => {
  const partitions = [1, 2].map((partition) => ({
    partition,
    priority: partition,
    nodes: [[0, 1]],
  }));
  const machine = {
    nodes: NODES,
    partitions,
    qos: [
      { qos: 1, priority: 5 },
      { qos: 2, total: { jobs: 1 } },
    ],
  };
  const jobs = [{}, {}, { qos: 1 }, { partition: 2 }].map((job, i) => ({
    ...long,
    size: 4,
    partition: 1,
    submit: i,
    ...job,
  }));
  expect(startsOf(onMachine(machine, jobs), `${FIFO},priority-weight-qos=100`)).toEqual([
    0, 200, 100, 300,
  ]);
  expect(startsOf(onMachine(machine, jobs), `${FIFO},priority-weight-partition=100`)).toEqual([
    0, 200, 300, 100,
  ]);
  const limited = [2, 2, 1].map((qos) => ({ ...long, qos }));
  expect(startsOf(onMachine(machine, limited), FIFO.replace('interval=0', 'interval=off'))).toEqual(
    [0, 100, 0],
  );
});

test('a job takes the tightest node that holds it', () => {
  const jobs = [2, 3, 1].map((size) => ({ ...long, size }));
  const { placements } = outcomesOf(onMachine({ nodes: NODES }, jobs), FIFO).schedule;
  expect(placements.slice(0, 3).map(([{ node }]) => node)).toEqual([0, 1, 1]);
});

test('an array’s tasks do not use up the backfill depth', () => {
  const tasks = Array(4).fill({ size: 4, runtime: 10, array: 9 });
  const workload = onMachine(null, [{ size: 2, runtime: 100 }, ...tasks, {}], { processors: 4 });
  const last = (most) =>
    startsOf(workload, `${FIFO},bf-max-job-test=3,bf-max-job-array-resv=${most}`)[5];
  expect([last(2), last(20) >= 100]).toEqual([0, true]);
});

test('one backfill cycle follows another only while its plan counts as a change', () => {
  // Job 3 waits from 5 s on. At 110 s job 4 blocks the main loop, and only backfill can start job 5.
  const startOfLast = (waiting) => {
    const jobs = [
      { size: 4, runtime: 1000, qos: 1 },
      { size: 1, runtime: 1000 },
      { submit: 5, runtime: 10, ...waiting },
      { submit: 110, size: 8, nodes: 2, runtime: 10 },
      { submit: 110, runtime: 10 },
    ].map((job) => ({ nodes: 1, ...job }));
    const machine = { nodes: NODES, qos: [{ qos: 1, total: { jobs: 1 } }] };
    return startsOf(onMachine(machine, jobs), FIFO.replace('interval=0', 'interval=30'))[4];
  };
  // A job that is over a limit is not planned, so the cycles stop, and an arrival brings one on at once.
  expect(startOfLast({ qos: 1 })).toBe(110);
  // A plan that marks the node with idle cores keeps them coming, every 30 s from 0.
  expect(startOfLast({ size: 8, nodes: 2 })).toBe(120);
});

test('a job that would just end by an outage of all the nodes is still planned, and keeps its room', () => {
  const machine = {
    nodes: [{ count: 2, cores: 1 }],
    reservations: [{ from: 1200, to: 1800, nodes: [[0, 2]] }],
  };
  const startsWith = (runtime) =>
    startsOf(
      onMachine(machine, [
        { runtime: 600 },
        { submit: 1, size: 2, nodes: 2, runtime },
        { submit: 2, runtime: 900 },
      ]),
      'slurm-multifactor',
    );
  expect(startsWith(600)).toEqual([0, 600, 1800]);
  const [, late, passing] = startsWith(601);
  expect([late, passing < 600]).toEqual([1800, true]);
});
