import { sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { congestedNodeWorkloads, nodeWorkloads, onMachine } from '../../test/machines';
import {
  check,
  outcomesOf,
  passesOf,
  runOf,
  specsWith,
  startsOf,
  tiedWorkloads,
  workloadOf,
} from '../../test/support';
import { asText, say } from '../analysis/explain/sentence';
import { storyOf } from '../analysis/explain/story';
import { finish } from '../base/generators';
import { Replay } from '../engine/replay/replay';
import { Run } from '../engine/run';
import { parsePolicy } from './spec';

const ON_NODES = [
  'fcfs',
  'easy',
  'conservative',
  'metric-aware',
  'metric-aware, keeping',
  'metric-aware-adaptive',
  'slurm-multifactor',
];
const specsOf = (predictor) => ON_NODES.map((name) => [name, specsWith(predictor)[name]]);
const plainSpecs = specsOf(fc.constant(''));
const correcting = fc.constantFrom('', 'predictor=user-history,correction=stepwise');

/** A schedule as plain rows by job, with questions that are answered from it and the description alone. */
function viewOf(workload, schedule) {
  const { description, kind, requests, requestOf } = workload.nodeModel;
  const rows = [];
  for (let i = 0; i < schedule.length; i++) {
    const job = schedule.job[i];
    const { start, end, placements } = schedule;
    rows[job] = {
      job,
      start: start[i],
      end: end[i],
      shares: placements[i],
      ...requests[requestOf[job]],
    };
  }
  const runningAt = (time) => rows.filter(({ start, end }) => start <= time && time < end);
  const idleOn = (node, running) => {
    const shares = running.flatMap((row) => row.shares.filter((share) => share.node === node));
    const { cores, memory = Infinity, gpus = [] } = kind[node];
    return {
      cores: cores - sum(shares, (share) => share.cores),
      memory: memory - sum(shares, (share) => share.memory),
      gpus: gpus.map(({ count }, i) => count - sum(shares, (share) => share.gpus[i] ?? 0)),
      jobs: shares.length,
    };
  };
  const matches = (job, { user, account, qos }) =>
    (user === undefined || workload.user[job] === user) &&
    (account === undefined ||
      workload.group[job] === account ||
      (account === 9 && workload.group[job] > 0)) &&
    (qos === undefined || workload.qos[job] === qos);
  const amount = (row, resource) => ({ ...row, jobs: 1, nodes: row.nodes || 1 })[resource];
  return { description, kind, rows, runningAt, idleOn, matches, amount };
}

function expectSound(workload, spec) {
  const { schedule } = outcomesOf(workload, spec);
  const { description, kind, rows, runningAt, idleOn, matches, amount } = viewOf(
    workload,
    schedule,
  );
  expect(schedule.length).toBe(workload.count);
  const faults = [];
  for (const row of rows) {
    const { job, start, end, shares, partition } = row;
    const must = (holds, what) => holds || faults.push(`job ${job}: ${what}`);
    const running = runningAt(start);
    must(start >= workload.submit[job], 'starts before it is submitted');
    must(sum(shares, (share) => share.cores) >= workload.size[job], 'lacks cores');
    must(sum(shares, (share) => sum(share.gpus)) >= (workload.gpus?.[job] ?? 0), 'lacks GPUs');
    for (const { node } of shares) {
      const idle = idleOn(node, running);
      must(Math.min(idle.cores, idle.memory, ...idle.gpus) >= 0, 'overfills a node');
      must(
        !(kind[node].whole || workload.exclusive?.[job]) || idle.jobs === 1,
        'shares a whole node',
      );
      const isIn = ({ nodes }) => nodes.some(([low, high]) => low <= node && node < high);
      must(!partition || isIn(partition), 'leaves its partition');
      for (const each of description.reservations.filter(isIn)) {
        const isOwn =
          each.reservation !== undefined && each.reservation === workload.reservation?.[job];
        must(isOwn || end <= 1000 * each.from || start >= 1000 * each.to, 'runs on a closed node');
      }
    }
    for (const place of workload.nodeModel.limitsOf[job]) {
      const limit = workload.nodeModel.limits[place];
      const counted = running.filter((other) =>
        workload.nodeModel.limitsOf[other.job].includes(place),
      );
      must(matches(job, limit), 'is under another’s limit');
      must(sum(counted, (other) => amount(other, limit.resource)) <= limit.most, 'breaks a limit');
    }
    for (const { job: id, kind: after, delay } of workload.dependencies?.get(workload.id[job]) ??
      []) {
      const parent = workload.id.indexOf(id);
      if (parent < 0 || parent >= job) continue;
      must(
        start >= rows[parent][after === 'after' ? 'start' : 'end'] + 1000 * delay,
        'breaks a dependency',
      );
    }
    must(
      running.filter((other) => workload.array?.[other.job] > 0).length <= 2,
      'breaks the throttle',
    );
  }
  expect(faults).toEqual([]);
}

describe('no node is overfull, and no limit, dependency or reservation is broken', () => {
  test.each(plainSpecs)('%s', (_, specs) =>
    check(fc.property(nodeWorkloads(), specs, expectSound), 120),
  );
  test.each(specsOf(correcting))('%s, with overruns and predictions', (_, specs) =>
    check(fc.property(nodeWorkloads({ overrun: 'allow' }, false), specs, expectSound), 80),
  );
});

describe.each(['kill', 'allow'])(
  'one node with only cores is the pool, overruns: %s',
  (overrun) => {
    // Slurm's backfill reserves whole nodes.
    test.each(plainSpecs.filter(([name]) => name !== 'slurm-multifactor'))('%s', (_, specs) => {
      const property = fc.property(tiedWorkloads({ overrun: 'allow' }), specs, (given, spec) => {
        const { processors, submit, size, runtime, estimate } = given;
        const jobs = Array.from(size, (_, job) => [
          submit[job] / 1000,
          size[job],
          runtime[job] / 1000,
          estimate[job] / 1000,
        ]);
        const machine = JSON.stringify({ nodes: [{ count: 1, cores: processors }] });
        expect(startsOf(workloadOf(processors, jobs, { overrun, machine }), spec)).toEqual(
          startsOf(workloadOf(processors, jobs, { overrun }), spec),
        );
      });
      check(property, 150);
    });
  },
);

test.each(['fcfs', 'easy', 'conservative'])('nodes of one core are the pool under %s', (spec) => {
  const jobs = [
    [0, 3, 10],
    [1, 4, 5],
    [2, 1, 4],
    [3, 1, 20],
  ];
  const machine = '{"nodes":[{"count":4,"cores":1}]}';
  expect(startsOf(workloadOf(4, jobs, { machine }), spec)).toEqual(
    startsOf(workloadOf(4, jobs), spec),
  );
});

/** Each reason that was checked, by its rule and its cause. */
const seen = new Set();

function expectTrueReasons(workload, spec) {
  const run = runOf(workload, spec);
  const { definition } = parsePolicy(spec);
  const { description, kind, rows, idleOn, matches, amount } = viewOf(workload, run.schedule);
  const isOn = (ranges, node) => ranges.some(([low, high]) => low <= node && node < high);
  /** The nodes that have room for a job on what is idle, or for a job of any number of nodes, the cores. */
  const idleRoom = ({ nodes, cores, memory, gpus, gpuType, whole, candidates }, running) =>
    sum(candidates, (node) => {
      const each = (total) => Math.ceil(total / (nodes || cores));
      const idle = idleOn(node, running);
      const ofType = idle.gpus.filter((_, i) =>
        [undefined, gpuType].includes(gpuType < 0 ? undefined : kind[node].gpus[i].type),
      );
      if ((whole || kind[node].whole) && idle.jobs > 0) return 0;
      if (!nodes)
        return Math.min(idle.cores, memory ? Math.floor(idle.memory / each(memory)) : Infinity);
      return +(
        idle.cores >= each(cores) &&
        idle.memory >= each(memory) &&
        sum(ofType) >= each(gpus)
      );
    });
  const faults = [];
  for (const { time, decisions, running: before, waiting } of passesOf(run)) {
    const running = before.map((job) => rows[job]);
    const told = new Set(decisions.map(({ job }) => job));
    for (const { job, start } of rows)
      if (workload.submit[job] <= time && time <= start && !told.has(job))
        faults.push(`job ${job} is not told`);
    for (const decision of decisions) {
      const { job, rule, verdict, blockers, reached, cause } = decision;
      const text = asText(say(workload, definition, decision, time));
      const must = (holds) => holds || faults.push(`${time}: ${text}`);
      must(!/undefined|NaN|Infinity|jobs [.,]/.test(text));
      if (verdict === 'start') {
        must(rows[job].start === time);
        expect(decision.placement).toEqual(rows[job].shares);
        running.push(rows[job]);
      }
      if (verdict === 'refuse') must(rows[job].start > time);
      const row = rows[job];
      seen.add(rule === 'held' ? `held ${cause}` : rule);
      if (rule === 'no-reserve')
        must(description.qos.some(({ qos, noReserve }) => noReserve && qos === workload.qos[job]));
      if (rule === 'awaits-backfill' || rule === 'not-tested')
        must(idleRoom(row, running) >= (row.nodes || row.cores));
      if (decision.head !== undefined) {
        const { start, partition, reservation } = rows[decision.head];
        const isInItsWay = row.candidates.some((node) => !partition || isOn(partition.nodes, node));
        must(waiting.includes(decision.head) && start >= time);
        must(isInItsWay || (reservation >= 0 && reservation === row.reservation));
      }
      if (rule === 'held') {
        const named = workload.dependencies?.get(workload.id[job])?.map((each) => each.job) ?? [];
        if (cause === 'end' || cause === 'start')
          must(
            blockers.length > 0 && blockers.every((other) => named.includes(workload.id[other])),
          );
        if (cause === 'delay') must(time < decision.until && decision.until <= row.start);
        must(!waiting.includes(job));
        if (cause === 'end') must(blockers.every((other) => rows[other].end > time));
        if (cause === 'start') must(blockers.every((other) => rows[other].start >= time));
        if (cause === 'throttle')
          must(blockers.filter((other) => rows[other].end > time).length === 2);
      }
      if (reached) {
        const { limit, used, asked } = reached;
        must(
          used + asked > limit.most &&
            used === sum(blockers, (other) => amount(rows[other], limit.resource)),
        );
        must(blockers.every((other) => matches(other, limit) && rows[other].end > time));
        must(reached.hasAdmitted || blockers.every((other) => running.includes(rows[other])));
      }
      const obstacle = decision.obstacle?.onNodes;
      // Only a reservation that lasts can leave a job waiting with nothing in its way.
      if (decision.obstacle && !obstacle) must(verdict === 'reserve');
      if (!obstacle) continue;
      const idle = idleOn(obstacle.node, running);
      must(obstacle.idle.cores === idle.cores && obstacle.idle.memory === idle.memory);
      seen.add(`obstacle ${obstacle.cause}`);
      must(obstacle.found < obstacle.wanted && obstacle.wanted === (row.nodes || row.cores));
      if (['cores', 'memory', 'gpus', 'shared'].includes(obstacle.cause))
        must(obstacle.found === idleRoom(row, running));
      const closures = description.reservations.filter(({ from }) => 1000 * from === obstacle.at);
      if (obstacle.cause === 'not-open')
        must(time < obstacle.at && closures.some((each) => each.reservation === row.reservation));
      if (obstacle.cause === 'outage' || obstacle.cause === 'reservation')
        must(
          obstacle.at < time + workload.estimate[job] &&
            closures.some(
              ({ to, nodes, reservation }) =>
                time < 1000 * to &&
                isOn(nodes, obstacle.node) &&
                (reservation === undefined) === (obstacle.cause === 'outage'),
            ),
        );
      if (obstacle.counts === 'nodes' && obstacle.cause in obstacle.idle)
        must(obstacle.idle[obstacle.cause] < obstacle.needs[obstacle.cause]);
      if (obstacle.cause === 'gpus') must(obstacle.idle.gpus <= sum(idle.gpus));
      if (obstacle.cause === 'memory') must(idle.cores >= obstacle.needs.cores);
      if (obstacle.cause === 'shared')
        must(idle.jobs > 0 && (kind[obstacle.node].whole || rows[job].whole));
      if (obstacle.cause === 'planned')
        must(
          blockers.length > 0 &&
            obstacle.at < time + workload.estimate[job] &&
            blockers.every((other) => rows[other].start >= time),
        );
    }
  }
  expect(faults).toEqual([]);
}

test('every job is given a true reason, and a replay decides as the run did', () => {
  for (const [, specs] of plainSpecs)
    check(fc.property(nodeWorkloads(), specs, expectTrueReasons), 50);
  const held = ['end', 'start', 'delay', 'throttle'];
  const obstacles = [
    'cores',
    'memory',
    'gpus',
    'shared',
    'planned',
    'outage',
    'reservation',
    'not-open',
  ];
  const expected = [
    ...['over-limit', 'no-room', 'no-reserve', 'behind-head', 'awaits-backfill', 'not-tested'],
    ...held.map((cause) => `held ${cause}`),
    ...obstacles.map((cause) => `obstacle ${cause}`),
  ];
  expect(expected.filter((each) => !seen.has(each))).toEqual([]);
});

test.each(plainSpecs)('%s goes on from any checkpoint as it did', (_, specs) => {
  const property = fc.property(nodeWorkloads(), specs, (workload, spec) => {
    const run = new Run(workload, parsePolicy(spec));
    while (!run.done) {
      run.advance(2);
      run.checkpoint();
    }
    const { rows } = viewOf(workload, run.schedule);
    const replay = new Replay(run);
    for (const { job, start, shares } of rows.toSorted((a, b) => b.start - a.start)) {
      const last = replay.record(start, job).decisions.at(-1);
      expect([last.verdict, last.placement]).toEqual(['start', shares]);
    }
  });
  check(property, 40);
});

describe('under congestion, a run that skips searches starts what a replay of every search does', () => {
  const specs = [
    'easy',
    'conservative',
    'metric-aware:bf=0.5,w=1',
    'metric-aware:bf=0.8,w=4',
    'metric-aware-adaptive:check-interval=100',
    'slurm-multifactor',
  ];
  const workloads = fc.oneof(
    congestedNodeWorkloads(),
    congestedNodeWorkloads({ overrun: 'allow' }, false),
  );
  test.each(specs)('%s', (spec) => {
    const property = fc.property(workloads, (workload) => {
      const run = runOf(workload, spec, 50);
      const replay = new Replay(run);
      const { rows } = viewOf(workload, run.schedule);
      for (const { job, start, shares } of rows.toSorted((a, b) => a.start - b.start)) {
        const last = replay.record(start, job).decisions.at(-1);
        expect([last.verdict, last.placement]).toEqual(['start', shares]);
      }
    });
    check(property, 10);
  });
});

test('conservative keeps every promise, limits or not', () => {
  const property = fc.property(nodeWorkloads(), (workload) => {
    const run = runOf(workload, 'conservative');
    const { rows } = viewOf(workload, run.schedule);
    const promises = passesOf(run).flatMap(({ decisions }) =>
      decisions.filter(({ at }) => at !== undefined),
    );
    expect(promises.filter(({ job, at }) => rows[job].start > at)).toEqual([]);
  });
  check(property, 60);
});

test('a stored plan that a lower limit breaks is dropped whole, and counts against no limit', () => {
  const machine = { nodes: [{ count: 1, cores: 1 }], qos: [{ qos: 1, perUser: { jobs: 1 } }] };
  const jobs = [2, 1, 1].map((user) => ({ user, runtime: 100, qos: 1 }));
  const nodes = [[0, 1, 0]];
  const state = {
    policy: 'conservative',
    ended: [],
    running: [[1, 0, { nodes }]],
    reservations: [
      [3, 100, { nodes }],
      [2, 200, { nodes }],
    ],
  };
  const workload = { ...onMachine(machine, jobs), stretch: { from: 10, to: 20, states: [state] } };
  expect(startsOf(workload, 'conservative')).toEqual([0, 100, 200]);
});

test('a job is never given GPUs of another type than it asks for', () => {
  const gpus = [1, 2].map((type) => ({ count: 1, type }));
  const jobs = Array(2).fill({ runtime: 10, nodes: 1, gpus: 1, gpuType: 2 });
  for (const spec of ['fcfs', 'easy', 'conservative', 'metric-aware', 'slurm-multifactor'])
    expect(startsOf(onMachine({ nodes: [{ count: 1, cores: 4, gpus }] }, jobs), spec)).toEqual([
      0, 10,
    ]);
});

describe('stories name the cause', () => {
  function firstReason(machine, jobs, spec = 'easy') {
    const workload = onMachine(machine, jobs);
    const story = storyOf(
      runOf(workload, spec),
      parsePolicy(spec).definition,
      workload.count - 1,
      outcomesOf(workload, spec),
    );
    return asText(finish(story).stretches[0].sentence);
  }
  const nodes = [{ count: 1, cores: 16, memory: 65_536, gpus: [{ count: 2, type: 1 }] }];
  const long = { runtime: 100, nodes: 1 };

  // prettier-ignore
  test.each([
    ['12 cores are idle on node 1, but only 8 GB of memory, and it needs 16 GB',
      {}, [{ ...long, size: 4, memory: 57_344 }, { ...long, memory: 16_384 }]],
    ['15 cores are idle on node 1, but no GPU is free for it, and it needs 1',
      {}, [{ ...long, gpus: 2 }, { ...long, gpus: 1, gpuType: 1 }]],
    ['it must have each node to itself, and node 1 is in use by job 1', {}, [long, { ...long, exclusive: true }]],
    ['user 1 already runs 4 jobs in QOS 1, the limit',
      { qos: [{ qos: 1, perUser: { jobs: 4 } }] }, Array(5).fill({ ...long, qos: 1 })],
    ['account 1 already uses 6 cores, and with its 4 cores would pass the limit of 8 cores',
      { associations: [{ account: 1, total: { cores: 8 } }, { account: 2, parent: 1 }] },
      [{ ...long, size: 6, group: 2 }, { ...long, size: 4, group: 1 }]],
    ['Job 2 waits for job 1 to end', {}, [long, { after: [{ job: 1, kind: 'afterok' }] }]],
    ['its array may run 1 task at once', {}, Array(2).fill({ ...long, array: 7, throttle: 1 })],
    ['is down for maintenance from 50 s', { reservations: [{ from: 50, to: 60, nodes: [[0, 1]] }] }, [long]],
    ['node 1 has room now, but from 1 min 40 s that is reserved for job 2',
      {}, [long, { ...long, size: 16 }, { ...long, runtime: 200 }]],
  ])('%s', (sentence, more, jobs) => {
    expect(firstReason({ nodes, ...more }, jobs)).toContain(sentence);
  });
});

describe('partitions', () => {
  const nodes = [{ count: 2, cores: 1 }];
  const job = (partition, submit = 0) => ({ partition, submit, runtime: 10 });

  test('under FCFS a job holds up only those that want its partition’s nodes', () => {
    const partitions = [
      { partition: 1, nodes: [[0, 1]] },
      { partition: 2, nodes: [[1, 2]] },
    ];
    expect(startsOf(onMachine({ nodes, partitions }, [job(1), job(1), job(2)]), 'fcfs')).toEqual([
      0, 10, 0,
    ]);
  });

  test.each(['fcfs', 'easy', 'metric-aware:w=1'])('a higher tier goes first under %s', (spec) => {
    const partitions = [
      { partition: 1, nodes: [[0, 1]] },
      { partition: 2, nodes: [[0, 1]], tier: 2 },
    ];
    expect(
      startsOf(onMachine({ nodes, partitions }, [job(1), job(1, 1), job(2, 2)]), spec),
    ).toEqual([0, 20, 10]);
  });
});
