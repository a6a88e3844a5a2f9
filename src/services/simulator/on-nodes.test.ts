import { sum } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeWorkloads, onMachine } from '../../../test/machines';
import { outcomesOf } from '../../../test/support';
import { queuedTimes, walkQueue } from '../../analysis/congestion/waits';
import { adviceOnNodes } from '../../analysis/explain/advice-on-nodes';
import { overTime } from '../../analysis/jobs/over-time';
import { byPartition } from '../../analysis/metrics/by-partition';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { finish } from '../../base/generators';
import { overlaps, sizeOfSet } from '../../base/interval-set';
import { parsePolicy } from '../../policies/spec';
import { plainScales } from '../../render/style/scales';
import { DEFAULT_VIEW } from '../../scenario/fields/view';
import { expandHostList, hostListsOf } from '../../workload/machine/host-list';
import { amountOn, RESOURCE_NAMES, shareOf } from '../../workload/machine/resources';
import { PaneRun } from './pane-run';
import { summarise } from './summary';

function paneOf(workload, spec = 'easy') {
  const pane = new PaneRun(workload, parsePolicy(spec), summarise(workload));
  pane.advance(Infinity);
  return pane;
}

const frameOf = (pane, lanes, more = {}) =>
  pane.frame({
    ...{
      kind: 'processors',
      scales: plainScales(DEFAULT_VIEW),
      range: { from: 0, to: 1e6 },
      lanes,
    },
    ...{ rows: null, width: 800, height: 200, pixelRatio: 1, selection: null, playhead: null },
    ...more,
  });

test('a job is drawn on its own nodes, as tall as what it holds, and over no other', () => {
  const views = fc.record({
    resource: fc.constantFrom(...RESOURCE_NAMES),
    nodeGroups: fc.constantFrom('kind', 'partition'),
  });
  const property = fc.property(nodeWorkloads(), views, (workload, view) => {
    const pane = paneOf(workload);
    frameOf(pane, view);
    const { layout, run } = pane;
    const { start, end, placements, length } = run.schedule;
    for (let segment = 0; segment < length; segment++) {
      const pieces = layout.piecesOf(segment);
      const heights = placements[segment].map((share) => {
        const { low, high } = layout.lanes.lanes[share.node];
        const within = pieces.map(([a, b]) => Math.max(0, Math.min(b, high) - Math.max(a, low)));
        const { resource } = layout.lanes;
        const whole = amountOn(workload.nodeModel.kind[share.node], resource);
        const held = low < high ? (shareOf(share, resource) * (high - low)) / whole : 0;
        expect(within.reduce((a, b) => a + b, 0)).toBe(held);
        return held;
      });
      expect(sizeOfSet(pieces)).toBe(heights.reduce((a, b) => a + b));
      for (let other = 0; other < segment; other++)
        if (end[other] > start[segment])
          expect(overlaps(pieces, layout.piecesOf(other))).toBe(false);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('on 1,000 nodes, a frame holds no more than its pixels can show', () => {
  const jobs = Array.from({ length: 3000 }, (_, i) => ({ submit: i / 4, size: 4, runtime: 300 }));
  const pane = paneOf(onMachine({ nodes: [{ count: 1000, cores: 8 }] }, jobs));
  const { marks, lanes, raster, occupancy } = frameOf(pane, DEFAULT_VIEW);
  expect([marks, lanes.nodes]).toEqual([[], []]);
  expect(lanes.groups).toEqual([
    { low: 0, high: 8000, label: '8 cores', brief: ['8 cores'], scale: 1 },
  ]);
  expect(raster ?? occupancy).not.toBeNull();
});

test('a few special nodes beside many are tall enough to read, and their stack is still their own share', () => {
  const nodes = [
    { count: 200, cores: 48 },
    { count: 2, cores: 8, gpus: [{ count: 4 }] },
  ];
  const pane = paneOf(onMachine({ nodes }, [{ size: 4, nodes: 1, gpus: 1, runtime: 1000 }]));
  const scales = { ...plainScales(DEFAULT_VIEW), stacks: true };
  const { lanes, rows, occupancy } = frameOf(pane, DEFAULT_VIEW, { scales });
  const [, { low, high }] = lanes.groups;
  expect((high - low) / rows.count).toBeGreaterThan(0.1);
  const classes = occupancy.colours.length;
  expect(sum(occupancy.shares.subarray(classes, 2 * classes))).toBe(4 / 16);
});

test('a group is named by a host list for each family of its nodes', () => {
  const names = ['cn08', 'cn09', 'cn10', 'cn12', 'lab9', 'lab10', 'login'];
  expect(hostListsOf(names)).toEqual(['cn[08-10,12]', 'lab[9-10]', 'login']);
  expect(expandHostList(hostListsOf(names).join())).toEqual(names);
});

test('a request that is advised does start at once, in a whole new run', () => {
  let advised = 0;
  const property = fc.property(
    nodeWorkloads(),
    fc.constantFrom('fcfs', 'easy', 'conservative'),
    fc.nat(),
    (workload, spec, n) => {
      const { nodeModel: model } = workload;
      const pane = paneOf(workload, spec);
      const waited = [...workload.id.keys()].filter((each) => pane.outcomes.waitOf(each) > 0);
      const job = waited[n % waited.length] ?? 0;
      const { estimate, smaller } = finish(adviceOnNodes(pane.run, model, job));
      for (const [, found] of smaller) {
        if (!found) continue;
        const requestOf = model.requestOf.with(job, model.requests.length);
        const nodeModel = { ...model, requestOf, requests: [...model.requests, found.request] };
        const size = workload.size.with(job, found.request.cores);
        expect(outcomesOf({ ...workload, nodeModel, size }, spec).waitOf(job)).toBe(0);
        advised++;
      }
      if (estimate === null) return;
      const runtime = workload.runtime.with(job, Math.min(estimate, workload.runtime[job]));
      const changed = { ...workload, runtime, estimate: workload.estimate.with(job, estimate) };
      expect(outcomesOf(changed, spec).waitOf(job)).toBe(0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 120 });
  expect(advised).toBeGreaterThan(5);
});

const STRANDED = onMachine({ nodes: [{ count: 1, cores: 16, memory: 65_536 }] }, [
  { size: 4, memory: 57_344, nodes: 1, runtime: 100 },
  { size: 2, memory: 16_384, nodes: 1, runtime: 100, submit: 10 },
]);

test('a job that waits for memory is told so', () => {
  const pane = paneOf(STRANDED);
  expect(finish(pane.history.explainJob(1, pane.outcomes)).advice).toEqual([
    'No estimate would have started it on arrival.',
    'It would have started on arrival with 8 GB in place of 16 GB.',
    'Asking only for fewer cores would not have helped.',
  ]);
});

test('each resource has its own utilisation', () => {
  const { all } = byPartition(outcomesOf(STRANDED, 'easy'), DEFAULT_METRIC_OPTIONS);
  expect(all).toEqual({
    jobs: 2,
    meanWait: 45,
    maxWait: 90,
    utilisation: { cores: 6 / 32, memory: 72 / 128 },
  });
});

test('a tried job is outlined on its node, and collides only in the resource that is short', () => {
  const pane = paneOf(STRANDED);
  const at = { playhead: { time: 10_000, decision: null }, tried: { id: 2, index: 1 } };
  const heights = (resource) => {
    const { trial } = frameOf(pane, { ...DEFAULT_VIEW, resource }, at).present;
    return [trial.pieces, trial.collisions].map((marks) => sum(marks, (m) => m.high - m.low));
  };
  expect(heights('cores')).toEqual([2, 0]);
  expect(heights('memory')).toEqual([16_384, 8192]);
});

const POOLS = { pools: [1, 2].map((number) => ({ partitions: [number], processors: 4 })) };

test('a tried job stays in its own pool, however idle another is', () => {
  const jobs = [3, 2].map((size) => ({ size, partition: 2, runtime: 100 }));
  const at = { playhead: { time: 0, decision: null }, tried: { id: 2, index: 1 } };
  const { trial } = frameOf(paneOf(onMachine(POOLS, jobs)), DEFAULT_VIEW, at).present;
  expect([trial.pieces, trial.collisions]).toMatchObject([
    [{ low: 2, high: 4 }],
    [{ low: 2, high: 3 }],
  ]);
});

test('a crowded picture has a stack for each pool', () => {
  const jobs = [4, 1].map((size, i) => ({ size, partition: i + 1, runtime: 1000 }));
  const scales = { ...plainScales(DEFAULT_VIEW), stacks: true };
  const { occupancy } = frameOf(paneOf(onMachine(POOLS, jobs)), DEFAULT_VIEW, { scales });
  const classes = occupancy.colours.length;
  const busy = (band) => sum(occupancy.shares.subarray(band * classes, (band + 1) * classes));
  expect([busy(0), busy(1)]).toEqual([1, 0.25]);
});

test('every picture of the queue agrees with the scheduler’s, which has no held job', () => {
  const property = fc.property(nodeWorkloads(), (workload) => {
    const pane = paneOf(workload);
    const { outcomes } = pane;
    const seconds = Math.ceil(outcomes.lastEnd / 1000);
    const lengths = Array.from(
      { length: seconds },
      (_, i) => pane.history.moment({ time: 1000 * i, decision: null })?.queue.length ?? 0,
    );
    const { queueLength, queuePeak } = overTime(outcomes, { from: 0, to: 1000 * seconds }, seconds);
    expect([queueLength.map(Math.round), queuePeak]).toEqual([lengths, lengths]);
    walkQueue(outcomes, queuedTimes(outcomes), (from, _, length) =>
      expect(length).toBe(lengths[from / 1000]),
    );
    const all = { from: 0, to: Infinity };
    expect(outcomes.lostCapacityIn(all)).toBe(outcomes.lostCapacity);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a held job loses no capacity, and nobody is backfilled past it', () => {
  const jobs = [{ runtime: 100 }, { after: [{ job: 1, kind: 'afterok' }] }, { submit: 10 }];
  const { backfilled, lostCapacity } = outcomesOf(
    onMachine({ nodes: [{ count: 1, cores: 4 }] }, jobs),
    'easy',
  );
  expect([[...backfilled], lostCapacity]).toEqual([[0, 0, 0], 0]);
});
