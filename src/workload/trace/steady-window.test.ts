import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { outcomesOf } from '../../../test/support';
import { DEFAULT_METRIC_OPTIONS, measuredJobs } from '../../analysis/metrics/options';
import { machineUse } from '../../analysis/metrics/sample';
import { describeMachine } from '../describe-machine';
import { readTrace } from '../import/read';
import { DEFAULT_SETTINGS } from '../settings/settings';
import { prepareWorkload } from '../workload';

const DAY = 86_400;
const read = (jobs, options = {}) =>
  readTrace('log', [Buffer.from(`submit,wait,runtime,cpus\n${jobs.join('\n')}`)], options);
/** A job every 10 minutes for 60 days, of which one in ten runs for 3 days. */
const JOBS = Array.from({ length: 60 * 144 }, (_, i) => [600 * i, 0, i % 10 ? 900 : 3 * DAY, 1]);
const endOf = ([submit, , runtime]) => submit + runtime;

test('a whole log has no edges', async () => {
  expect((await read(JOBS)).steady).toBeUndefined();
});

test('a dump of the jobs that ended in a period is steady until its long jobs go missing', async () => {
  const dump = JOBS.filter((job) => endOf(job) >= 20 * DAY && endOf(job) < 40 * DAY);
  const trace = await read(dump);
  expect([trace.steady.from, trace.steady.to].map((ms) => Math.round(ms / 1000 / DAY))).toEqual([
    20, 37,
  ]);
  expect((await read(dump, { asVersion1: true })).steady).toBeUndefined();

  const measured = (settings) => {
    const workload = prepareWorkload(trace, { ...DEFAULT_SETTINGS, ...settings });
    return measuredJobs(outcomesOf(workload, 'fcfs'), DEFAULT_METRIC_OPTIONS);
  };
  expect(Math.round(measured({}).length / 144)).toBe(17);
  expect(measured({ loadFactor: 2 })).toEqual(measured({}));
  expect(measured({ edges: 'measure' })).toHaveLength(dump.length);
});

test('a job that waited for 20 days before the dump does not lower the utilisation', async () => {
  const trace = await readTrace('log', [readFileSync('test/fixtures/logs/sacct-lead-in.txt')]);
  const workload = prepareWorkload(trace, { ...DEFAULT_SETTINGS, processors: 100 });
  const { work, capacity } = machineUse(outcomesOf(workload, 'easy'), {});
  expect(work / capacity).toBeCloseTo(0.9, 6);
});

test('a peak far above a level at which the machine was often full is not its size', async () => {
  const full = Array.from({ length: 400 }, (_, i) => [100 * (i >> 1), 0, 100, 4]);
  const { machine } = await read([...full, [500, 0, 100, 8], [500, 0, 100, 8]]);
  expect(machine).toEqual({ processors: 8, source: 'usual peak', peak: 24 });
  expect(describeMachine(machine)).toContain('overlap impossibly, up to a peak of 24');
});
