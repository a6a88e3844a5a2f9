import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loggedWorkload } from '../../../test/logged';
import { onMachine } from '../../../test/machines';
import {
  check,
  extendedMetricsOf,
  KTH,
  load,
  outcomesOf,
  passesOf,
  runOf,
  TRACES_DIR,
} from '../../../test/support';
import { Comparison } from '../../analysis/compare/comparison';
import { jobResults } from '../../analysis/compare/job-results';
import { measure } from '../../analysis/metrics/metrics';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { recordedOf } from '../../analysis/metrics/recorded';
import { causeShares, recordFindings } from '../../analysis/record/findings';
import { jobsCsv, segmentsCsv } from '../../export/csv';
import { WAIT_CAUSES } from '../../workload/record/causes';
import { parsePolicy } from '../spec';
import { recordedRules } from './decisions';

const whole = (min, max) => fc.integer({ min, max });
/** In quarters of an hour, so that times tie and downtime is long enough to be seen. */
const quarters = (min, max) => whole(min, max).map((n) => 900 * n);
const logs = fc.array(
  fc.record({
    submit: quarters(0, 20),
    waited: fc.oneof({ weight: 9, arbitrary: quarters(0, 12) }, fc.constant(undefined)),
    size: whole(1, 4),
    runtime: quarters(1, 6),
    estimate: quarters(1, 6),
    user: whole(1, 3),
    partition: whole(1, 2),
  }),
  { minLength: 1, maxLength: 25 },
);
const POOLS = { pools: [1, 2].map((each) => ({ partitions: [each], processors: 6 })) };
const workloads = fc
  .tuple(logs, fc.constantFrom('kill', 'raise', 'allow'), fc.constantFrom(null, POOLS))
  .filter(([jobs]) => jobs.some(({ waited }) => waited !== undefined))
  .map(([jobs, overrun, machine]) => {
    const rows = jobs.toSorted((a, b) => a.submit - b.submit);
    return {
      rows,
      workload: onMachine(machine, rows, { overrun, processors: machine ? null : 8 }),
    };
  });

test('every job starts and ends as logged, and one without a start is left out', () =>
  check(
    fc.property(workloads, ({ rows, workload }) => {
      const outcomes = outcomesOf(workload, 'recorded');
      const logged = rows.flatMap(({ submit, waited, runtime, size }, i) =>
        waited === undefined ? [] : [[i + 1, submit + waited, submit + waited + runtime, size]],
      );
      const cells = (csv) =>
        [...csv]
          .join('')
          .trim()
          .split('\n')
          .slice(1)
          .map((row) => row.split(',').map(Number));
      expect(cells(jobsCsv(outcomes)).map(([id, , ...rest]) => [id, ...rest.slice(0, 3)])).toEqual(
        logged,
      );
      expect(cells(segmentsCsv(outcomes))).toHaveLength(logged.length);
      expect(measure(outcomes)).toMatchObject(recordedOf(workload, DEFAULT_METRIC_OPTIONS).metrics);
      expect(recordFindings(workload, {}).withoutStart).toBe(rows.length - logged.length);
    }),
  ));

test('the split of all the waiting is the sum of the reasons that stepping gives', () => {
  const seen = new Set();
  check(
    fc.property(workloads, ({ rows, workload }) => {
      const passes = passesOf(runOf(workload, 'recorded'));
      const told = { busy: 0, down: 0, limit: 0, idle: 0 };
      // A pool that has no event at an instant stays as it was.
      const reasons = new Map();
      passes.forEach(({ time, decisions }, i) => {
        for (const { job, rule, verdict } of decisions)
          if (verdict === 'start') reasons.delete(job);
          else reasons.set(job, rule);
        for (const rule of reasons.values()) told[rule] += (passes[i + 1].time - time) / 1000;
      });
      expect(recordFindings(workload, {}).waiting).toEqual(told);
      expect(told.busy + told.down + told.limit + told.idle).toBe(
        rows.reduce((sum, { waited = 0 }) => sum + waited, 0),
      );
      for (const cause in told) if (told[cause] > 0) seen.add(cause);
    }),
  );
  expect(seen.size).toBe(4);
});

// prettier-ignore
const ONE_OF_EACH = [
  [0, 0, 4, 100, 1],      // fills the machine
  [40, 4000, 1, 500, 2],  // waits 60 s for job 1, and then on a machine where nothing runs
  [4040, 500, 1, 100, 2], // waits for its user's first job
  [4100, 20, 1, 10, 3],   // waits beside idle room, which its user has used before
  [4600, 0, 2, 10, 3],
];

test('each cause gets the waiting that is its own, within the window that is measured', () => {
  const workload = loggedWorkload(
    4,
    ONE_OF_EACH.with(4, [4600, 0, 1, 10, 3]).concat([[4600, 0, 1, 10, 3]]),
  );
  expect(recordFindings(workload, {}).waiting).toEqual({
    busy: 60,
    down: 3940,
    limit: 500,
    idle: 20,
  });
  expect(recordFindings(workload, { from: 4000 }).waiting).toEqual({
    busy: 0,
    down: 0,
    limit: 500,
    idle: 20,
  });
});

test('without the jobs of other users, the starts stand but no cause is claimed', () => {
  const workload = loggedWorkload(4, ONE_OF_EACH, { withoutUser: '1' });
  expect(recordFindings(workload, {})).toMatchObject({ waiting: null, leftOut: 1 });
  expect(passesOf(runOf(workload, 'recorded'))[0].decisions[0].rule).toBe('cause-unknown');
  expect(outcomesOf(workload, 'recorded').startOf(0)).toBe(4_040_000);
});

test('an overfull log is reported: for how long, by how much, and when', () => {
  // prettier-ignore
  const workload = loggedWorkload(4, [[0, 0, 3, 100], [0, 90, 2, 110], [0, 95, 2, 10]]);
  expect(recordFindings(workload, {}).overfull).toEqual({
    duration: 10,
    share: 0.05,
    most: 3,
    at: 95,
  });
  expect(recordFindings(loggedWorkload(7, [[0, 0, 7, 1]]), {}).overfull).toBeNull();
});

test('on nodes, partitions that share none are counted as pools', () => {
  const machine = {
    nodes: [{ count: 2, cores: 4 }],
    partitions: [1, 2].map((partition) => ({ partition, nodes: [[partition - 1, partition]] })),
  };
  const job = { size: 3, runtime: 10, partition: 1 };
  const workload = onMachine(
    machine,
    [0, 4].map((waited) => ({ ...job, waited })),
  );
  expect(recordFindings(workload, {})).toMatchObject({
    waiting: { busy: 4, idle: 0 },
    overfull: { duration: 6, most: 2 },
    hasNodes: true,
  });
  expect(measure(outcomesOf(workload, 'recorded')).meanWait).toBe(2);
});

const NODES = {
  nodes: [
    { count: 2, cores: 4, memory: 100 },
    { count: 1, cores: 4, memory: 100, gpus: [{ count: 2 }] },
  ],
  partitions: [
    { partition: 1, nodes: [[0, 2]] },
    { partition: 2, nodes: [[2, 3]] },
    { partition: 3, nodes: [[0, 3]] },
  ],
  qos: [{ qos: 1, perUser: { jobs: 1 } }],
  reservations: [{ from: 3000, to: 3600, nodes: [[0, 1]] }],
};

test.each([
  ['busy', 0, { partition: 2, size: 4 }, { partition: 2 }, 'needs 1 core, and'],
  ['short', 0, { partition: 2, gpus: 2 }, { partition: 3, gpus: 1 }, 'needs 1 GPU, and'],
  ['short', 0, { partition: 2, memory: 80 }, { partition: 2, memory: 30 }, 'at most 20 MB free'],
  ['down', 3000, { size: 4 }, {}, 'during an outage'],
  ['limit', 0, { qos: 1 }, { qos: 1, partition: 2 }, 'runs 1 job in QOS 1, the limit'],
  ['idle', 0, { size: 4 }, { qos: 1 }, 'may be scattered over the nodes'],
])('on nodes, what the machine states explains a wait: %s', (cause, submit, first, second, why) => {
  const job = { submit, size: 1, runtime: 100, partition: 1, user: 1 };
  const workload = onMachine(NODES, [
    { ...job, ...first, waited: 0 },
    { ...job, ...second, waited: 100 },
  ]);
  const none = { busy: 0, short: 0, down: 0, limit: 0, idle: 0 };
  expect(recordFindings(workload, {}).waiting).toEqual({ ...none, [cause]: 100 });
  const decision = passesOf(runOf(workload, 'recorded'))[0].decisions.at(-1);
  const words = { job: () => 'It', size: () => '1', name: (_, number) => number };
  expect(recordedRules[decision.rule].say(decision, words)).toContain(why);
});

test('on nodes too, the split is the sum of the reasons that stepping gives', () => {
  const apart = { ...NODES, partitions: NODES.partitions.slice(0, 2) };
  check(
    fc.property(logs, fc.constantFrom(NODES, apart), (jobs, machine) => {
      const rows = jobs
        .map((job, i) => ({ ...job, waited: job.waited ?? 0, qos: i % 2, memory: 30 * (i % 4) }))
        .toSorted((a, b) => a.submit - b.submit);
      const workload = onMachine(machine, rows);
      const passes = passesOf(runOf(workload, 'recorded'));
      const told = { busy: 0, short: 0, down: 0, limit: 0, idle: 0 };
      const causeOf = (decision) =>
        Object.keys(told).find(
          (cause) => WAIT_CAUSES[cause] === recordedRules[decision.rule].gist(decision),
        );
      const causes = new Map();
      passes.forEach(({ time, decisions }, i) => {
        for (const each of decisions)
          if (each.verdict === 'start') causes.delete(each.job);
          else causes.set(each.job, causeOf(each));
        for (const cause of causes.values()) told[cause] += (passes[i + 1].time - time) / 1000;
      });
      expect(recordFindings(workload, {}).waiting).toEqual(told);
    }),
  );
});

test('a held job’s wait counts from when it became eligible', () => {
  const workload = onMachine(
    null,
    [
      { runtime: 50, waited: 0 },
      { submit: 50, heldFor: 40, waited: 7, array: 1, throttle: 1 },
    ],
    { dependencies: 'follow' },
  );
  expect(workload.submit[1]).toBe(10_000);
  const outcomes = outcomesOf(workload, 'recorded');
  expect([outcomes.startOf(1), outcomes.waitOf(1)]).toEqual([57_000, 7000]);
  const rules = passesOf(runOf(workload, 'recorded', 1)).flatMap(({ decisions }) => decisions);
  expect(rules.filter(({ job }) => job === 1).map(({ rule }) => rule)).toEqual([
    'not-eligible',
    'idle',
    'recorded-start',
  ]);
});

test('a comparison takes each side’s slowdown over its own runtimes', () => {
  const workload = onMachine(null, [{ waited: 300, runtime: 100, estimate: 20 }], {
    overrun: 'kill',
  });
  const [easy, recorded] = ['easy', 'recorded'].map((spec) =>
    jobResults(outcomesOf(workload, spec), DEFAULT_METRIC_OPTIONS),
  );
  const comparison = new Comparison(workload, easy, recorded, DEFAULT_METRIC_OPTIONS);
  expect(comparison.paired('meanBoundedSlowdown')).toMatchObject({ baseline: 1, other: 4 });
});

test('the papers’ metrics are taken of an overfull record too', () => {
  // prettier-ignore
  const workload = loggedWorkload(4, [[0, 10, 4, 100], [0, 30, 4, 100], [5, undefined, 1, 10]]);
  const [all] = extendedMetricsOf(workload, 'recorded', { fairness: true });
  expect(all).toMatchObject({ jobs: 2, metrics: { meanWait: 20 } });
});

test.each([
  [[[0, undefined, 1, 10]], {}, 'The log does not say when its jobs started'],
  [ONE_OF_EACH, { loadFactor: 2 }, 'The load or the arrivals have been changed'],
  [ONE_OF_EACH, { arrivals: 'at-once' }, 'The load or the arrivals have been changed'],
  [ONE_OF_EACH, { jitter: 60 }, 'The load or the arrivals have been changed'],
])('where the record means nothing, it is refused with the reason: %#', (jobs, settings, why) => {
  const workload = loggedWorkload(4, jobs, settings);
  expect(() => outcomesOf(workload, 'recorded')).toThrow(why);
  expect(recordFindings(workload, {})).toBeNull();
});

test('the record takes no other machine or rules', () => {
  expect(() => parsePolicy('recorded@processors=+10%')).toThrow('what really happened');
});

describe.skipIf(!TRACES_DIR)('real logs', () => {
  test('on KTH, 53% of the waiting was done while enough processors were idle', async () => {
    const workload = await load(KTH);
    const [busy] = causeShares(recordFindings(workload, {}));
    expect(1 - busy.share).toBeCloseTo(0.53, 2);
    expect(measure(outcomesOf(workload, 'recorded')).meanWait).toBe(
      recordedOf(workload, DEFAULT_METRIC_OPTIONS).metrics.meanWait,
    );
  });
});
