import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loggedTrace } from '../../../test/logged';
import {
  anySpec,
  check,
  coreSpecs,
  flexibleCases,
  KTH,
  outcomesOf,
  passesOf,
  runOf,
  specs,
  tiedWorkloads,
  TRACES_DIR,
} from '../../../test/support';
import { Outcomes } from '../../analysis/jobs/outcomes';
import { finish } from '../../base/generators';
import { DAY } from '../../base/units';
import { openFile } from '../../cli/io/files';
import { simulate } from '../../engine/simulation';
import { mark } from '../../lessons/check';
import { parsePolicy } from '../../policies/spec';
import { fitWaitBounds } from '../../render/frames/fit-scales';
import { withFork } from '../../scenario/forks';
import { toFragment } from '../../scenario/format/link';
import { readLink } from '../../scenario/format/read-link';
import { writeScenarioFile } from '../../scenario/format/write-document';
import { settingsFor } from '../../scenario/needs';
import { createScenario, traceOfJobs } from '../../scenario/scenario';
import { onWholeLog, showsSentFigures } from '../../scenario/sent';
import { generateTrace } from '../../workload/generators/synthetic';
import { readTrace } from '../../workload/import/read';
import { WAIT_CAUSES } from '../../workload/record/causes';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { rowsOf, traceFromRows } from '../../workload/trace/job-rows';
import { jobName } from '../../workload/trace/names';
import { prepareWorkload } from '../../workload/workload';
import { localRuns } from './local-runs';
import { stretchLink } from './stretch-link';
import { takeStretch } from './take-stretch';

const LOG = { kind: 'trace', name: 'log.swf', hash: '0'.repeat(64) };

function sender(trace, panes, settings = {}, more = {}) {
  const scenario = {
    ...createScenario(LOG, panes),
    settings: { ...DEFAULT_SETTINGS, ...settings },
    ...more,
  };
  const runs = localRuns(scenario, trace, prepareWorkload(trace, settingsFor(scenario)));
  const figures = () => ({ metrics: runs.panes.map((pane) => pane.status().metrics), window: {} });
  return { scenario, runs, share: (range) => stretchLink(scenario, range, runs, figures) };
}

/** Opens a link as one who has no file does. */
function recipient(scenario, change = {}) {
  const opened = { ...readLink(toFragment(scenario)), ...change };
  const trace = traceOfJobs(opened.source);
  return { opened, ...localRuns(opened, trace, prepareWorkload(trace, settingsFor(opened))) };
}

function startsIn({ workload, run: { schedule } }, { from, to }) {
  return Array.from({ length: schedule.length }, (_, i) => i)
    .filter((i) => schedule.start[i] >= from && schedule.start[i] <= to)
    .map((i) => `job ${workload.id[schedule.job[i]]} at ${schedule.start[i]}`)
    .sort();
}

function rowsIn({ workload, layout }, range) {
  const rows = [];
  layout.forEachIn(range, (segment) => {
    rows.push(
      `${workload.id[layout.schedule.job[segment]]}: ${layout.piecesOf(segment).join(' ')}`,
    );
  });
  return rows.sort();
}

const asTrace = (workload) =>
  traceFromRows('log', workload.processors, rowsOf(workload, 0, workload.count));
const traces = tiedWorkloads({ overrun: 'allow' }, 30).map(asTrace);
const ranges = fc
  .tuple(fc.integer({ min: 0, max: 60 }), fc.integer({ min: 1, max: 80 }))
  .map(([from, length]) => ({ from: 500 * from, to: 500 * from + 1000 * length + 25_000 }));
const from = fc.constantFrom;
const settings = fc
  .tuple(
    from({}, { overrun: 'allow' }, { overrun: 'allow' }, { overrun: 'raise' }, { maxWalltime: 5 }),
    from(
      {},
      {},
      { loadFactor: 1.7 },
      { loadFactor: 0.6 },
      { jitter: 4 },
      { arrivals: 'span', span: 40 },
    ),
    from(
      {},
      {},
      { estimates: 'exact' },
      { estimates: 'random', estimateFactor: 3, seed: 7 },
      { estimates: 'improved', estimateFactor: 1.2, testShare: 0.7 },
    ),
  )
  .map((parts) => Object.assign({}, ...parts));
const variantsOf = (id) =>
  fc.oneof(
    ...Object.keys(specs)
      .filter((key) => key.split(',')[0] === id)
      .map((key) => specs[key]),
  );
const asyncCheck = (property, numRuns) => fc.assert(property, { seed: 1996, numRuns });

async function expectExact(trace, panes, chosen, range, more) {
  fc.pre(!chosen.span || trace.submit[0] < trace.submit.at(-1));
  const { runs, share } = sender(trace, panes, chosen, more);
  fc.pre(range.to >= runs.panes[0].workload.submit[0]);
  const { scenario } = await share(range);
  const { panes: opened } = recipient(scenario);
  runs.panes.forEach((pane, i) =>
    expect(startsIn(opened[i], range)).toEqual(startsIn(pane, range)),
  );
  expect(scenario.source.stretch.panes.filter((pane) => pane.approximate)).toEqual([]);
}

describe.each(Object.keys(coreSpecs))(
  'a link to any stretch gives the whole run’s starts: %s',
  (id) => {
    test('with its parameters, ties, overruns and workload settings', async () => {
      const spec = fc.oneof(coreSpecs[id], { weight: 4, arbitrary: variantsOf(id) });
      await asyncCheck(
        fc.asyncProperty(traces, spec, settings, ranges, (trace, spec, chosen, range) =>
          expectExact(trace, [spec, 'fcfs'], chosen, range),
        ),
        Number(process.env.FUZZ_RUNS ?? 120),
      );
    });

    test('on a fitted machine', async () => {
      const facts = {
        downtime: '6..11',
        outOfService: '3..30=1',
        jobLimits: '2',
        processorLimits: '0=3',
      };
      await asyncCheck(
        fc.asyncProperty(traces, coreSpecs[id], ranges, (trace, spec, range) =>
          expectExact(trace, [spec, 'easy'], facts, range),
        ),
        15,
      );
    });

    test.runIf(parsePolicy(id).definition.supports.outages)('around outages', async () => {
      const outages = from('6..11', '3..9=1;20..30', '14..40=1');
      await asyncCheck(
        fc.asyncProperty(traces, coreSpecs[id], outages, ranges, (trace, spec, outages, range) =>
          expectExact(trace, [spec, 'easy'], { outages }, range),
        ),
        40,
      );
    });
  },
);

test('any policy is either exact or named as approximate', async () => {
  const verdicts = new Set();
  const cases = fc.oneof(
    fc.tuple(traces, anySpec),
    flexibleCases.map(([workload, spec]) => [asTrace(workload), spec]),
  );
  await asyncCheck(
    fc.asyncProperty(cases, ranges, async ([trace, spec], range) => {
      const { runs, share } = sender(trace, [spec, 'easy']);
      fc.pre(range.to >= trace.submit[0]);
      const { scenario } = await share(range);
      const [pane] = recipient(scenario).panes;
      const { approximate = false } = scenario.source.stretch.panes[0];
      verdicts.add(approximate);
      if (!approximate) expect(startsIn(pane, range)).toEqual(startsIn(runs.panes[0], range));
    }),
    Number(process.env.FUZZ_RUNS ?? 200),
  );
  expect(verdicts.size).toBe(2);
});

describe('all policies from here', () => {
  const leaders = fc.oneof(...Object.keys(coreSpecs).map(variantsOf));
  const forked = (workload, spec, time) => ({ ...workload, forks: [{ spec, time: time / 1000 }] });

  test('a core policy that goes on from its own state at any instant gives the whole run’s starts', () => {
    const workloads = fc.oneof(tiedWorkloads({}, 20), tiedWorkloads({ overrun: 'allow' }, 20));
    check(
      fc.property(workloads, leaders, (workload, spec) => {
        const whole = outcomesOf(workload, spec);
        // Under another label it cannot just go on, and must take its own state over.
        const twin = { ...parsePolicy(spec), label: `${parsePolicy(spec).definition.id}:twin` };
        for (const { time } of passesOf(runOf(workload, spec))) {
          const schedule = simulate(forked(workload, spec, time), twin);
          const outcomes = new Outcomes(workload, schedule).update();
          for (let job = 0; job < workload.count; job++)
            if (outcomes.startOf(job) !== whole.startOf(job))
              throw new Error(`${job} from ${time}`);
        }
      }),
      Number(process.env.FUZZ_RUNS ?? 150),
    );
  });

  test('every policy has the leader’s starts until then, finishes all jobs, and can be replayed', () => {
    const cases = fc.oneof(fc.tuple(tiedWorkloads({}, 20), anySpec), flexibleCases);
    check(
      fc.property(
        cases,
        leaders,
        fc.integer({ min: 1, max: 30 }),
        ([jobs, spec], leader, second) => {
          const time = 1000 * second;
          const run = runOf(forked(jobs, leader, time), spec);
          const before = { from: 0, to: time - 1 };
          expect(startsIn({ workload: jobs, run }, before)).toEqual(
            startsIn({ workload: jobs, run: runOf(jobs, leader) }, before),
          );
          expect(run.schedule.endedCount).toBe(jobs.count);
          const { rules } = parsePolicy(spec).definition;
          for (const { decisions } of passesOf(run))
            for (const { rule } of decisions) expect(rules).toHaveProperty([rule]);
        },
      ),
      Number(process.env.FUZZ_RUNS ?? 200),
    );
  });

  test('a link is exact on either side of a fork', async () => {
    await asyncCheck(
      fc.asyncProperty(traces, fc.integer({ min: 1, max: 40 }), ranges, (trace, time, range) =>
        expectExact(trace, ['easy', 'conservative', 'los'], {}, range, {
          forks: [{ time, spec: 'conservative' }],
        }),
      ),
      50,
    );
  });

  test('a fork before another moves it, and one after it follows it', () => {
    const forks = [{ time: 50, spec: 'easy' }];
    expect(withFork(forks, 20_000, { spec: 'los' })).toEqual([{ time: 20, spec: 'easy' }]);
    expect(withFork(forks, 70_000, { spec: 'los' })).toEqual([...forks, { time: 70, spec: 'los' }]);
  });
});

test('a cut-out has its jobs’ names and unit, and is written with only the unit', async () => {
  const trace = await readTrace('log', [readFileSync('test/fixtures/sacct.txt')], {
    count: 'nodes',
  });
  const { scenario, runs } = sender(trace, ['easy']);
  const cut = await takeStretch(scenario, { from: 0, to: trace.submit.at(-1) }, runs, 10);
  const { jobs, names } = cut.source;
  expect(jobs.map(({ id }) => jobName(names, id))).toEqual(['101', '102_1', '103']);
  const written = writeScenarioFile(cut);
  expect(written).toContain('"counts": "nodes"');
  expect(written).not.toMatch(/102_1|ada|chem|batch/);
});

test('a stretch says how far its cumulative waits are the whole log’s', async () => {
  // Job 3 outwaits the stretch. Under shortest first, job 4 then overtakes it in the whole log only.
  const jobs = [
    [0, 10],
    [5, 100],
    [20, 50],
    [60, 5],
  ].map(([submit, runtime], i) => ({
    id: i + 1,
    submit,
    size: 1,
    runtime,
    estimate: runtime,
    user: 1,
  }));
  const range = { from: 0, to: 40_000 };
  const { runs, share } = sender(traceFromRows('log', 1, jobs), ['easy:order=sjf']);
  const [whole, part] = [runs, recipient((await share(range)).scenario)].map(({ panes }) =>
    panes[0].waiting.cumulative(range, 2),
  );
  expect([whole.exactUntil, ...whole.total]).toEqual([undefined, 0, 5000, 100_000]);
  expect([part.exactUntil, ...part.total]).toEqual([20_000, 0, 5000, 95_000]);
});

test('jobs that share an id are told apart', async () => {
  const rows = [0, 1, 2, 3].map((submit) => ({
    id: 7,
    submit,
    size: 2,
    runtime: 10,
    estimate: 10,
    user: 1,
  }));
  const { share } = sender(traceFromRows('log', 2, rows), ['conservative']);
  const range = { from: 3000, to: 40_000 };
  const [pane] = recipient((await share(range)).scenario).panes;
  expect(startsIn(pane, range)).toEqual(['job 10 at 30000', 'job 8 at 10000', 'job 9 at 20000']);
});

describe('a stretch of a generated log', () => {
  const trace = generateTrace({ jobs: 4000, processors: 128, seed: 1 });
  const range = { from: trace.submit[2000] + 1, to: trace.submit[2200] };
  const panes = ['conservative', 'metric-aware:bf=0.5', 'metric-aware'];
  const { scenario: sent, runs, share } = sender(trace, panes, { loadFactor: 1 }, {});

  test('draws each job on the processors that the sender saw', async () => {
    const opened = recipient((await share(range)).scenario);
    runs.panes.forEach((pane, i) =>
      expect(rowsIn(opened.panes[i], range)).toEqual(rowsIn(pane, range)),
    );
  });

  test('has the sender’s classes of wait', async () => {
    const [pane] = recipient((await share(range)).scenario).panes;
    expect(fitWaitBounds(runs.panes[0].outcomes)).toHaveLength(4);
    expect(fitWaitBounds(pane.outcomes)).toEqual(fitWaitBounds(runs.panes[0].outcomes));
  });

  test('keeps a pane’s state when its sliders move, and drops the sender’s figures', async () => {
    const { scenario } = await share(range);
    const { opened } = recipient(scenario);
    expect(showsSentFigures(opened)).toBe(true);
    expect(opened.source.stretch.panes[0].figures.meanWait).toBeCloseTo(
      runs.panes[0].status().metrics.meanWait,
    );
    const moved = {
      ...opened,
      panes: opened.panes.with(2, { ...opened.panes[2], spec: panes[1] }),
    };
    expect(showsSentFigures(moved)).toBe(false);
    const past = { from: 0, to: 1000 * scenario.source.stretch.from - 1 };
    const [before, after] = [opened, moved].map((each) => recipient(each).panes);
    expect(startsIn(after[2], past)).toEqual(startsIn(before[2], past));
    expect(startsIn(after[2], past)).not.toEqual(startsIn(after[1], past));
  });

  test.each([{ processors: 64 }, { loadFactor: 2 }, { estimates: 'exact' }, { jitter: 600 }])(
    'runs to its end with %o',
    async (change) => {
      const { scenario } = await share(range);
      for (const { run, workload } of recipient(scenario, {
        settings: { ...DEFAULT_SETTINGS, ...change },
      }).panes)
        expect(run.schedule.endedCount).toBe(workload.count);
    },
  );

  test('leads back to the whole log with the sender’s settings', async () => {
    const loaded = sender(trace, panes, { loadFactor: 1.1, estimates: 'exact' });
    const whole = onWholeLog(recipient((await loaded.share(range)).scenario).opened);
    expect(whole).toEqual({ ...loaded.scenario, view: { ...sent.view, range, figures: 'view' } });
  });

  test('tells a wait as the sender’s pane does, and says what lies outside it', async () => {
    const { scenario } = await share(range);
    const [own] = runs.panes;
    const [pane] = recipient(scenario).panes;
    const { id, submit } = pane.workload;
    const jobs = Array.from(id, (_, job) => job);
    const storyIn = ({ history, outcomes }, job) => finish(history.explainJob(job, outcomes));
    const told = ({ reasons, start, advice, arrival }) => ({ reasons, start, advice, arrival });
    const startOf = (job) => pane.outcomes.startOf(job);
    const within = jobs.filter((job) => submit[job] >= range.from && startOf(job) <= range.to);
    const waited = within.filter((job) => startOf(job) > submit[job]).slice(0, 5);
    expect(waited).toHaveLength(5);
    for (const job of waited)
      expect(told(storyIn(pane, job))).toEqual(
        told(storyIn(own, own.workload.id.indexOf(id[job]))),
      );
    const earlier = jobs.find((job) => submit[job] < startOf(job));
    expect(storyIn(pane, earlier).stretches[0].gist).toBe('It waited before this pane took over');
    const later = jobs.find((job) => startOf(job) > range.to);
    expect(storyIn(pane, later).caveat).toContain('still waiting when this stretch ends');
  });

  test('can be cut again, and still leads to the log', async () => {
    const { opened, ...own } = recipient((await share(range)).scenario);
    const inner = { from: trace.submit[2100], to: trace.submit[2150] };
    const cut = await takeStretch(opened, inner, own, 1000);
    const { panes: again } = recipient(cut);
    runs.panes.forEach((pane, i) =>
      expect(startsIn(again[i], inner)).toEqual(startsIn(pane, inner)),
    );
    expect(onWholeLog(cut).source).toEqual(LOG);
  });

  test('that is too long comes with a shorter one that fits', async () => {
    // The first has too many characters, and the second too many jobs.
    const long = generateTrace({ jobs: 21_000, processors: 128, seed: 1 });
    const { share } = sender(long, ['easy']);
    for (const jobs of [19_500, 21_000]) {
      const tooLong = await share({ from: 0, to: long.submit[jobs - 1] });
      expect(tooLong).toMatchObject({ fits: false, jobs });
      expect((await share(tooLong.shorter)).fits).toBe(true);
    }
  });
});

describe.skipIf(!TRACES_DIR)('KTH in the four usual panes', async () => {
  const trace =
    TRACES_DIR && (await readTrace(KTH, openFile(join(TRACES_DIR, `${KTH}.swf.gz`)).chunks));

  async function lengthsOf(span, step) {
    const { share } = sender(trace, undefined);
    const lengths = [];
    for (let from = trace.submit[0]; from + span < trace.submit.at(-1); from += step) {
      const { scenario } = await share({ from, to: from + span });
      expect(scenario.source.stretch.panes.filter((pane) => pane.approximate)).toEqual([]);
      lengths.push(`https://example.org/backfill-lab/${toFragment(scenario)}`.length);
    }
    return lengths.sort((a, b) => a - b);
  }

  test('every week is exact, and takes under 9,000 characters', { timeout: 60_000 }, async () => {
    expect((await lengthsOf(7 * DAY, 7 * DAY)).at(-1)).toBeLessThan(9000);
  });

  test('nine days in ten fit a QR code', { timeout: 60_000 }, async () => {
    const lengths = await lengthsOf(DAY, 4 * DAY);
    expect(lengths[Math.floor(0.9 * lengths.length)]).toBeLessThanOrEqual(2953);
  });
});

describe('on a described machine', () => {
  const rows = rowsOf(generateTrace({ jobs: 300, processors: 16, seed: 3 }), 0, 300).map(
    (row, i) => ({
      ...row,
      size: Math.min(8, row.size),
      nodes: 1,
      memory: 1 + (i % 7),
      partition: 1 + (i % 2),
    }),
  );
  const trace = traceFromRows('log.swf', 16, rows);
  const machines = {
    nodes: { nodes: [{ count: 2, cores: 8, memory: 8 }] },
    pools: { pools: [1, 2].map((partition) => ({ partitions: [partition], processors: 8 })) },
  };

  test.each(Object.keys(machines))('a stretch is exact on %s', async (name) => {
    const panes = ['fcfs', 'easy', 'conservative', 'metric-aware:bf=0.5,w=2'];
    const { scenario, runs } = sender(trace, panes, { machine: JSON.stringify(machines[name]) });
    const range = { from: trace.submit[150], to: trace.submit[220] };
    const sent = await takeStretch(scenario, range, runs, 3000);
    expect(sent.source.stretch.panes.filter(({ approximate }) => approximate)).toEqual([]);
    expect(sent.source.stretch.states.every(({ running }) => running.length > 0)).toBe(true);
    const received = recipient(sent).panes;
    runs.panes.forEach((pane, i) =>
      expect(startsIn(received[i], range)).toEqual(startsIn(pane, range)),
    );
  });

  const waitsIn = ({ workload, outcomes }, { from, to }) =>
    [...workload.id.keys()]
      .filter((job) => outcomes.startOf(job) >= from && outcomes.startOf(job) <= to)
      .map((job) => [workload.id[job], outcomes.waitOf(job)]);

  test.each([
    ['dependencies', (row, i) => i % 3 === 2 && { after: [{ job: row.id - 2, kind: 'afterok' }] }],
    ['throttles', (_, i) => i % 2 === 0 && { array: 1000 + Math.floor(i / 12), throttle: 2 }],
  ])('a stretch with %s gives every job its wait', async (_, holding) => {
    const held = rows.map((row, i) => ({ ...row, ...holding(row, i) }));
    const machine = JSON.stringify(machines.nodes);
    const { scenario, runs } = sender(traceFromRows('log.swf', 16, held), ['easy'], { machine });
    for (let first = 20; first < 260; first += 20) {
      const range = { from: trace.submit[first], to: trace.submit[first + 30] };
      const sent = await takeStretch(scenario, range, runs, 3000);
      expect(waitsIn(recipient(sent).panes[0], range)).toEqual(waitsIn(runs.panes[0], range));
      expect(sent.source.stretch.panes[0].approximate).toBeUndefined();
    }
  });

  test.each(Object.keys(machines))('all policies go on from one’s state on %s', (name) => {
    const panes = ['fcfs', 'easy', 'conservative'];
    const settings = { machine: JSON.stringify(machines[name]) };
    const time = trace.submit[150];
    const [leader] = sender(trace, panes, settings).runs.panes;
    const forks = withFork([], time, { spec: 'fcfs' });
    const [same, ...others] = sender(trace, panes, settings, { forks }).runs.panes;
    const past = { from: 0, to: time - 1 };
    const placed = ({ run: { schedule } }) =>
      schedule.placements?.filter((_, segment) => schedule.start[segment] < time);
    expect(startsIn(same, { from: 0, to: Infinity })).toEqual(
      startsIn(leader, { from: 0, to: Infinity }),
    );
    for (const pane of others) {
      expect(startsIn(pane, past)).toEqual(startsIn(leader, past));
      expect(placed(pane)).toEqual(placed(leader));
      expect(pane.status().metrics.meanWait).toBeLessThan(leader.status().metrics.meanWait);
    }
  });
});

test('a stretch with the recorded pane carries its starts, and the causes that the whole log shows', async () => {
  // User 1 has run two jobs at once, and waits at that limit. User 2 has run two as well, but only before the stretch.
  // prettier-ignore
  const trace = loggedTrace(8, [
    [0, 0, 1, 50, 2], [0, 0, 1, 50, 2], [0, 50, 1, 50, 2], [900, 0, 8, 150, 3],
    [1000, 40, 1, 100, 1], [1000, 40, 1, 100, 1], [1000, 140, 1, 100, 1],
    [1100, 0, 1, 100, 2], [1100, 100, 1, 100, 2], [1300, 5000, 1, 10, 3], [9000, 0, 1, 10, 3],
  ]);
  const range = { from: 1_000_000, to: 7_000_000 };
  const { runs, share } = sender(trace, ['easy', 'recorded']);
  const { scenario } = await share(range);
  expect(scenario.source.stretch.panes.map((pane) => pane.approximate)).toEqual([
    undefined,
    undefined,
  ]);
  const [sent, got] = [runs, recipient(scenario)].map(({ panes }) => panes[1]);
  expect(startsIn(got, range)).toEqual(startsIn(sent, range));
  expect(rowsIn(got, range)).toEqual(rowsIn(sent, range));
  const reasons = (pane) =>
    [7, 9, 10].map(
      (id) => finish(pane.history.explainJob(pane.workload.id.indexOf(id), pane.outcomes)).reasons,
    );
  expect(reasons(got)).toEqual(reasons(sent));
  expect(reasons(got).map(([{ gist }]) => gist)).toEqual([
    WAIT_CAUSES.limit,
    WAIT_CAUSES.idle,
    WAIT_CAUSES.down,
  ]);

  const without = await sender(trace, ['easy']).share(range);
  expect(without.scenario.source.jobs.find(({ id }) => id === 9).waited).toBe(100);
});

test('a held job’s recorded wait counts from when it became eligible, in a stretch as in its log', async () => {
  const job = (id, submit, waited, more) => ({
    ...{ id, submit, size: 1, runtime: 50, estimate: 50, user: 1, waited, ...more },
  });
  const held = { heldFor: 40, after: [{ job: 1, kind: 'afterok' }] };
  const trace = traceFromRows('log', 4, [job(1, 0, 0), job(2, 50, 7, held), job(3, 60, 2)]);
  const range = { from: 0, to: 200_000 };
  const settings = { dependencies: 'follow' };
  const { scenario } = await sender(trace, ['easy', 'recorded'], settings).share(range);
  expect(scenario.source.stretch.panes.filter(({ approximate }) => approximate)).toEqual([]);
  const { opened, ...own } = recipient(scenario);
  const cutAgain = recipient(await takeStretch(opened, range, own, 10));
  const ignoring = recipient(scenario, { settings: DEFAULT_SETTINGS });
  for (const { panes } of [own, cutAgain, ignoring]) {
    const { outcomes } = panes[1];
    expect([outcomes.startOf(1), outcomes.waitOf(1)]).toEqual([57_000, 7000]);
  }
  const withoutRecord = recipient((await sender(trace, ['easy'], settings).share(range)).scenario);
  expect([...withoutRecord.panes[0].workload.recordedWait]).toEqual([0, 7000, 2000]);
});

test('a lesson on a cut-out is marked from the state that its pane starts from', async () => {
  const job = (id, submit, size, runtime) => ({
    id,
    submit,
    size,
    runtime,
    estimate: runtime,
    user: 1,
  });
  const jobs = [job(1, 0, 3, 100), job(2, 1, 4, 10), job(3, 2, 1, 50), job(4, 20, 1, 200)];
  const trace = traceOfJobs({ kind: 'jobs', name: 'log', processors: 4, jobs });
  const { scenario, runs } = sender(trace, ['fcfs', 'easy']);
  const cut = await takeStretch(scenario, { from: 20_000, to: 300_000 }, runs, 100);
  // The pane that began as FCFS is now EASY, and job 3 is still waiting in it.
  const stage = { ...cut, panes: [{ ...cut.panes[0], spec: 'easy' }] };
  const question = { kind: 'when', measure: { job: 3, of: 'start' } };
  expect((await mark(stage, trace, question, null)).truth).toBe('Job 3 starts at 20 s.');
});
