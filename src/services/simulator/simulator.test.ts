import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workloadOf } from '../../../test/support';
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { writeSwf } from '../../export/swf';
import { parsePolicy } from '../../policies/spec';
import { generateTrace } from '../../workload/generators/synthetic';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { packTrace, unpackTrace } from '../../workload/trace/packed-trace';
import { importFile } from '../importer/importer';
import { explainAsText } from './explain-text';
import { SLICE_MS } from './pacing';
import { Simulator } from './simulator';

const trace = generateTrace({ jobs: 20_000, processors: 128, seed: 1 });
const overloaded = (spec) => ({
  key: spec,
  spec,
  settings: { ...DEFAULT_SETTINGS, loadFactor: 50 },
});

test('a run streams a partial result, and stops when its pane has moved on', async () => {
  const simulator = new Simulator();
  await simulator.load(packTrace(trace));
  simulator.want(0, overloaded('conservative'));
  const partial = await simulator.advance('conservative', 0);
  expect(partial).toMatchObject({ done: false });
  expect(partial.started).toBeGreaterThan(0);

  const abandoned = simulator.advance('conservative', Infinity);
  simulator.want(0, overloaded('easy'));
  simulator.want(0, overloaded('fcfs'));
  expect(await abandoned).toBeNull();
  expect(await simulator.advance('fcfs', Infinity)).toMatchObject({ done: true, started: 20_000 });
});

test('a finished run comes back without being run again, until the cache is full', async () => {
  const simulator = new Simulator();
  await simulator.load(packTrace(trace));
  const visit = (key) => {
    simulator.want(0, { key, spec: 'fcfs', settings: DEFAULT_SETTINGS });
    return simulator.advance(key, Infinity);
  };
  const first = await visit('first');
  for (const key of ['a', 'b', 'c']) await visit(key);
  expect(await visit('first')).toBe(first);
  for (let i = 0; i < 40; i++) await visit(`run ${i}`);
  expect(await visit('first')).not.toBe(first);
});

test('a run that was made ahead is ready for its pane, unless it was only for its figures', async () => {
  const simulator = new Simulator();
  await simulator.load(packTrace(trace));
  for (const whenDone of ['keep', 'drop']) {
    const request = { key: whenDone, spec: 'fcfs', settings: DEFAULT_SETTINGS };
    const ahead = await simulator.runAhead(request, Infinity, whenDone);
    expect(ahead).toMatchObject({ done: true, started: 20_000 });
    simulator.want(0, request);
    expect((await simulator.advance(whenDone, Infinity)) === ahead).toBe(whenDone === 'keep');
  }
});

test('a long pass is interrupted, and a finished run in the same worker is kept', async () => {
  const simulator = new Simulator();
  await simulator.load(packTrace(generateTrace({ jobs: 1000, processors: 128, seed: 1 })));
  const settings = { ...DEFAULT_SETTINGS, arrivals: 'at-once' };
  simulator.want(0, { key: 'quick', spec: 'easy', settings });
  const finished = await simulator.advance('quick', Infinity);
  for (const spec of ['conservative', 'metric-aware:w=8,backfill=conservative']) {
    simulator.want(1, { key: spec, spec, settings });
    expect(await simulator.advance(spec, Infinity, Infinity, 0)).toBe('interrupted');
    expect(await simulator.advance(spec, Infinity)).toBeNull();
  }
  expect(await simulator.advance('quick', Infinity)).toBe(finished);
  // The limit ends with its slice, and does not reach a replay.
  const [last] = simulator.jobs('quick', [999]);
  expect(await simulator.explainJob('quick', last)).not.toBeNull();
});

test('the papers’ metrics are the same after what they kept has been released', async () => {
  const simulator = new Simulator();
  await simulator.load(packTrace(generateTrace({ jobs: 300, processors: 128, seed: 1 })));
  simulator.want(0, overloaded('easy'));
  await simulator.advance('easy', Infinity);
  const measure = () => simulator.extended('easy', 0, 'all', DEFAULT_METRIC_OPTIONS);
  const [superseded, first] = await Promise.all([measure(), measure()]);
  expect(superseded).toBeNull();
  expect(first[0].metrics.unfairlyDelayedJobs).toBeGreaterThan(0);

  vi.useFakeTimers();
  simulator.endExtendedMetrics(0);
  vi.runAllTimers();
  vi.useRealTimers();
  expect(await measure()).toEqual(first);
});

test('a file has one hash, packed or not, and a damaged one is refused', async () => {
  const text = [...writeSwf(trace, 128, '')].join('');
  const packed = gzipSync(text);
  const progress = [];
  const open = (data) => importFile('log', new Blob([data]), {}, (share) => progress.push(share));
  const plain = await open(text);
  expect(progress.length).toBeGreaterThan(2);
  expect((await unpackTrace(plain.trace)).estimate).toEqual(trace.estimate);
  expect((await open(packed)).hash).toBe(plain.hash);
  expect((await open(packed.subarray(0, 50_000))).error).toMatch(
    /^log, line \d+: the gzip data is cut off or damaged/,
  );
});

test.each([10, 6001])('a trace of %i jobs is unpacked as it was packed', async (jobs) => {
  const original = generateTrace({ jobs, processors: 64, seed: 2 });
  expect(await unpackTrace(structuredClone(packTrace(original)))).toEqual(original);
});

test('a run reports as soon as the time in view is final', async () => {
  const simulator = new Simulator();
  await simulator.load(packTrace(trace));
  simulator.want(0, overloaded('conservative'));
  const { done, finalUntil } = await simulator.advance('conservative', Infinity, 60_000);
  expect([done, finalUntil > 60_000]).toEqual([false, true]);
});

test('a story is given up once its run is dropped, even if another takes the same key', async () => {
  const simulator = new Simulator();
  const small = packTrace(generateTrace({ jobs: 300, processors: 128, seed: 1 }));
  await simulator.load(small);
  simulator.want(0, overloaded('fcfs'));
  await simulator.advance('fcfs', Infinity);
  const [last] = simulator.jobs('fcfs', [299]);

  // On this clock a slice is one batch, so the story takes many on any machine.
  let clock = 0;
  const now = vi.spyOn(performance, 'now').mockImplementation(() => (clock += SLICE_MS));
  onTestFinished(() => now.mockRestore());
  const story = simulator.explainJob('fcfs', last);
  await simulator.load(small);
  simulator.want(0, overloaded('fcfs'));
  expect(await story).toBeNull();
});

test('the text of a story tells of the queue that the job found, if there was one', () => {
  const workload = workloadOf(
    8,
    [0, 1, 2, 3].map((submit) => [submit, 8, 60]),
  );
  const lines = (job) => explainAsText(workload, parsePolicy('easy'), job).split('\n');
  expect(lines(3)[2]).toBe('2 jobs were already waiting when it arrived.');
  expect(lines(1).slice(2, 4)).toEqual(['', 'Why it waited']);
});

test('a cached run keeps its arrivals when another run of the same load is dropped', async () => {
  // Node 20 lacks the method with which browsers free a column, so there nothing would be freed.
  if (!ArrayBuffer.prototype.transfer) {
    ArrayBuffer.prototype.transfer = function () {
      return structuredClone(this, { transfer: [this] });
    };
    onTestFinished(() => delete ArrayBuffer.prototype.transfer);
  }
  const simulator = new Simulator();
  await simulator.load(packTrace(trace));
  const at = (spec, loadFactor) => ({
    key: `${spec} ${loadFactor}`,
    spec,
    settings: { ...DEFAULT_SETTINGS, loadFactor },
  });
  simulator.want(0, at('fcfs', 1.1));
  await simulator.advance('fcfs 1.1', Infinity);
  const before = simulator.jobs('fcfs 1.1', [100]);
  for (const request of [at('easy', 1.1), at('easy', 1.2), at('fcfs', 1.1)])
    simulator.want(0, request);
  expect(simulator.jobs('fcfs 1.1', [100])).toEqual(before);
});
