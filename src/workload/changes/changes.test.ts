import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { onMachine } from '../../../test/machines';
import {
  outcomesOf,
  passesOf,
  runOf,
  startsOf,
  tiedWorkloads,
  workloadOf,
} from '../../../test/support';
import { findEquivalentCapacity } from '../../analysis/compare/equivalent-capacity';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { Run } from '../../engine/run';
import { ownSpec, parsePolicy, withValue } from '../../policies/spec';
import { paneNames } from '../../scenario/pane-names';
import { explainAsText } from '../../services/simulator/explain-text';

const waitsOf = (workload, spec) => {
  const outcomes = outcomesOf(workload, spec);
  return Array.from(workload.id, (_, job) => outcomes.waitOf(job) / 1000);
};
const machineUnder = (workload, changes) => outcomesOf(workload, `easy@${changes}`).workload;
const onNodes = (more = {}) => ({
  machine: JSON.stringify({
    nodes: [
      { count: 4, cores: 2 },
      { count: 2, cores: 4 },
    ],
    ...more,
  }),
});

describe('a spec with changes', () => {
  test('has one shortest form, which keeps them as its parameters change', () => {
    const policy = parsePolicy('easy@estimates=1x, max-walltime=90min,processors=+10%');
    expect(withValue(policy, 'order', 'sjf').spec).toBe(
      'easy:order=sjf@processors=+10%,max-walltime=1h30min,estimates=exact',
    );
  });

  test('may be of a user’s own file, whose name may hold an @', () => {
    const own = ownSpec('me@site.js', 'function schedule() {}');
    expect(parsePolicy(own).changes).toEqual([]);
    const changed = parsePolicy(own.replace('\n', '@processors=+1\n'));
    expect([changed.definition.id, changed.changes.length]).toEqual(['me@site.js', 1]);
  });

  test.each([
    ['processors=10', 'processors must be so many more or fewer'],
    ['processors=+1.5', 'processors must be so many more or fewer'],
    ['max-walltime=12', 'with its unit'],
    ['estimates=0.5x', 'estimates must be exact'],
    ['speed=2', '"speed" cannot be changed'],
    ['user-jobs=0', 'a whole number above 0'],
    ['processors=+1,processors=+2', 'given twice'],
  ])('is refused with the cause: %s', (changes, cause) =>
    expect(() => parsePolicy(`easy@${changes}`)).toThrow(cause),
  );

  test('names its pane', () => {
    expect(
      paneNames(['easy', 'easy@processors=+10%', 'easy@nodes.2=+1,qos.1.user-jobs=8'], {
        unit: 'gpus',
      }),
    ).toEqual([
      'EASY',
      'EASY, 10% more GPUs',
      'EASY, 1 more node of kind 2, 8 jobs per user in QOS 1',
    ]);
  });

  test('describes a kind of node and names a QOS, given the machine and its names', () => {
    const machine = '{"nodes":[{"count":1,"cores":4},{"count":1,"cores":32,"memory":2048}]}';
    expect(
      paneNames(['easy@nodes.2=+1,qos.1.user-jobs=8'], { machine, names: { qos: ['high'] } }),
    ).toEqual(['EASY, 1 more node with 32 cores, 2 GB, 8 jobs per user in QOS high']);
  });
});

describe('the size of the machine', () => {
  const jobs = [
    [0, 6, 10],
    [0, 6, 10],
    [0, 12, 10],
  ];

  test('admits no job that the other panes skip, and drops none', () => {
    const workload = workloadOf(8, jobs);
    expect(startsOf(workload, 'easy')).toEqual([0, 10]);
    expect(startsOf(workload, 'easy@processors=+50%')).toEqual([0, 0]);
    expect(startsOf(workload, 'easy@processors=-2')).toEqual([0, 10]);
    expect(() => startsOf(workload, 'easy@processors=-3')).toThrow(
      'job 1 could never run, since it needs 6',
    );
  });

  test('leaves the whole machine down in an outage', () => {
    expect(startsOf(workloadOf(8, jobs, { outages: '0..5' }), 'easy@processors=+8')).toEqual([
      5, 5,
    ]);
    const closed = onNodes({ reservations: [{ from: 0, to: 5, nodes: [[0, 6]] }] });
    expect(startsOf(workloadOf(16, jobs, closed), 'easy@nodes.2=+2')).toEqual([5, 5, 5]);
  });

  test('changes one pool, or all in proportion', () => {
    const pools = [
      { partitions: [], processors: 20 },
      { partitions: [1], processors: 10 },
    ];
    const workload = workloadOf(30, jobs, { machine: JSON.stringify({ pools }) });
    expect(machineUnder(workload, 'processors=+10%').pools.processors).toEqual([22, 11]);
    expect(machineUnder(workload, 'pool.2=+5').pools.processors).toEqual([20, 15]);
    expect(() => machineUnder(workload, 'pool.3=+5')).toThrow('there is no pool 3');
  });

  test('keeps kinds of node and their partitions in proportion', () => {
    const partitions = [
      { partition: 1, nodes: [[0, 2]] },
      { partition: 2, nodes: [[2, 6]] },
    ];
    const { description } = machineUnder(
      workloadOf(16, jobs, onNodes({ partitions })),
      'processors=+50%',
    ).nodeModel;
    expect(description.nodes.map(({ count }) => count)).toEqual([6, 3]);
    expect(description.partitions.map(({ nodes }) => nodes)).toEqual([
      [
        [0, 2],
        [4, 5],
      ],
      [
        [2, 4],
        [5, 9],
      ],
    ]);
  });

  test('measures a change’s worth on nodes', () => {
    const workload = workloadOf(
      16,
      [
        [0, 10, 100],
        [0, 10, 1],
      ],
      onNodes(),
    );
    const [fcfs, sjf] = ['easy', 'easy:order=sjf'].map(parsePolicy);
    expect(
      findEquivalentCapacity(workload, fcfs, sjf, 'meanWait', DEFAULT_METRIC_OPTIONS),
    ).toMatchObject({
      change: 'gain',
      processors: 16,
      more: 6,
      nodes: 2,
    });
  });
});

describe('a cap on walltime', () => {
  const workload = workloadOf(4, [
    [0, 4, 150, 300],
    [10, 4, 30],
  ]);

  test('cuts a job into pieces that queue again, and counts all their waiting', () => {
    const { schedule } = outcomesOf(workload, 'fcfs@max-walltime=1min');
    expect([...schedule.start.subarray(0, schedule.length)]).toEqual([0, 60e3, 90e3, 150e3]);
    expect(waitsOf(workload, 'fcfs@max-walltime=1min')).toEqual([30, 50]);
  });

  test('is told in the job’s story', () => {
    const story = explainAsText(workload, parsePolicy('easy@max-walltime=1min'), 0);
    expect(story).toContain('cut at the cap and submitted again 2 times');
    expect(story).toContain('after a wait of 30 s');
  });

  test('loses no work and overfills no machine, under any rigid policy', () => {
    const specs = [
      'easy',
      'conservative',
      'los',
      'metric-aware',
      'slurm-multifactor',
      'easy:order=sjf,predictor=user-history,correction=stepwise',
    ];
    const asNodes = ({ processors }) => ({
      machine: JSON.stringify({ nodes: [{ count: processors, cores: 1 }] }),
    });
    fc.assert(
      fc.property(
        tiedWorkloads({}, 15),
        fc.constantFrom(...specs),
        fc.boolean(),
        (small, spec, hasNodes) => {
          const jobs = Array.from(small.id, (_, i) =>
            [
              small.submit[i] / 30,
              small.size[i],
              small.runtime[i] / 25,
              small.estimate[i] / 25,
            ].map(Math.round),
          );
          const workload = workloadOf(
            small.processors,
            jobs,
            hasNodes && spec !== 'los' ? asNodes(small) : {},
          );
          const { schedule } = new Run(workload, parsePolicy(`${spec}@max-walltime=100s`)).finish();
          const { job, start, end, processors, length } = schedule;
          const ran = new Float64Array(workload.count);
          for (let i = 0; i < length; i++) {
            ran[job[i]] += end[i] - start[i];
            expect(end[i] - start[i]).toBeLessThanOrEqual(100_000);
            const held = processors
              .subarray(0, length)
              .filter((_, k) => start[k] <= start[i] && start[i] < end[k]);
            expect(held.reduce((a, b) => a + b)).toBeLessThanOrEqual(workload.processors);
          }
          expect(ran).toEqual(workload.runtime);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });
});

test('better estimates let a job backfill, and lengthen no estimate', () => {
  const workload = workloadOf(4, [
    [0, 2, 100],
    [1, 4, 10],
    [2, 2, 20, 500],
  ]);
  expect(startsOf(workload, 'easy')[2]).toBe(110);
  expect(startsOf(workload, 'easy@estimates=2x')[2]).toBe(2);
  expect([...machineUnder(workload, 'estimates=2x').estimate]).toEqual([100e3, 10e3, 40e3]);
});

test('a limit of the machine can be raised or lifted, but not lowered below a job', () => {
  const associations = [{ account: 0, total: { cores: 2 } }];
  const workload = workloadOf(
    16,
    [
      [0, 2, 10],
      [0, 2, 10],
      [0, 2, 10],
    ],
    onNodes({ associations }),
  );
  const charged = { ...workload, group: workload.group.map(() => 0) };
  expect(startsOf(charged, 'easy@account.0.total-cores=4')).toEqual([0, 0, 10]);
  expect(startsOf(charged, 'easy@account.0.total-cores=none')).toEqual([0, 0, 0]);
  expect(() => startsOf(charged, 'easy@account.0.total-cores=1')).toThrow('it is above the limit');
});

test('a limit on users replaces the scenario’s, and holds for each piece of a cut job', () => {
  // The first and the last are one user's.
  const jobs = [
    [0, 1, 100],
    [0, 1, 1],
    [0, 1, 1],
    [0, 1, 10],
  ];
  expect(startsOf(workloadOf(8, jobs), 'easy@user-jobs=1')[3]).toBe(100);
  expect(startsOf(workloadOf(8, jobs, { jobLimits: '0=1' }), 'easy@user-jobs=none')[3]).toBe(0);
  expect(waitsOf(workloadOf(8, jobs), 'easy@user-processors=1,max-walltime=1min')).toEqual([
    10, 0, 0, 60,
  ]);
});

test('the perfect predictor plans no piece of a cut job for longer than the cap', () => {
  const workload = onMachine(null, [{ runtime: 600 }]);
  const [first] = passesOf(runOf(workload, 'easy:predictor=perfect@max-walltime=1min'));
  expect(first.predictions.running.get(0)).toBe(60_000);
});

test.each(['priority-max-age=100s,priority-calc-period=0', 'priority-weight-age=0'])(
  'under slurm-multifactor:%s, the rest of a cut job queues behind an older job',
  (settings) => {
    const jobs = [{ runtime: 30 }, { submit: 1, runtime: 120 }, { submit: 2, runtime: 10 }];
    const workload = onMachine(null, jobs, { processors: 1 });
    expect(startsOf(workload, `slurm-multifactor:${settings}@max-walltime=1min`)).toEqual([
      0, 30, 90,
    ]);
  },
);
