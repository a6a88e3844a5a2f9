import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  anySpec,
  check,
  coreSpecs,
  extendedMetricsOf,
  outcomesOf,
  plainWorkload,
  runOf,
  startsOf,
  tiedWorkloads,
  workloadOf,
} from '../../../../test/support';
import { finish } from '../../../base/generators';
import { measure } from '../metrics';
import { against } from './definitions';
import { fcfsFairStarts, unfairJobs } from './fair-starts';

// Under conservative the waits are 0, 39, 92, 141 and 0, and the first promises 0, 99, 148, 197 and 0.
// prettier-ignore
const workload = workloadOf(10, [[0, 6, 40, 100], [1, 8, 50], [2, 9, 50], [3, 2, 300], [4, 2, 90]]);

test('the widest jobs are tied by arrival, and each week counts once', () => {
  const week = 7 * 86_400;
  // Each job needs over half of the machine, so the waits are 0, 10, 20, then 0, 100.
  // prettier-ignore
  const jobs = [[0, 6, 10], [0, 7, 10], [0, 6, 10], [2 * week, 6, 100], [2 * week, 8, 10]];
  const [{ metrics }] = extendedMetricsOf(workloadOf(10, jobs), 'fcfs', { widestShare: 0.6 });
  expect(metrics.widestWait).toBeCloseTo((100 + 10 + 0) / 3, 9);
  expect([metrics.meanWeeklyWait, metrics.meanWeeklyMaxWait]).toEqual([30, 60]);
});

test('the metrics of a schedule worked by hand', () => {
  const [{ metrics }] = extendedMetricsOf(workload, 'conservative', {
    topShare: 0.4,
    widestShare: 0.2,
    slowdownBound: 60,
  });
  const expected = {
    topWait: (92 + 141) / 2,
    widestWait: 92,
    weightedWait: (39 ** 2 + 92 ** 2 + 141 ** 2) / (39 + 92 + 141),
    meanQueueDepth: (39 ** 2 + 92 ** 2 + 141 ** 2) / 2 / 444,
    maxResponse: 441,
    unflooredSlowdown: (40 / 60 + 89 / 60 + 142 / 60 + 441 / 300 + 1) / 5,
    maxWaitSlowdown: 1 + 92 / 60,
    meanSlowdown: 1 + (39 / 50 + 92 / 50 + 141 / 300) / 5,
    perProcessorSlowdown: (40 / 360 + 89 / 480 + 142 / 540 + 441 / 600 + 1 / 2) / 5,
    maxStretch: 142 / 50,
    accuracy: 4.4 / 5,
    reservedShare: 3 / 5,
    medianReservationGap: 56,
    delayedShare: 0,
    medianGuaranteeRatio: 148 / 92,
    p80GuaranteeRatio: 99 / 39,
  };
  for (const [name, value] of Object.entries(expected))
    expect(metrics[name], name).toBeCloseTo(value, 9);
});

test('accuracy follows a prediction through its corrections', () => {
  const jobs = workloadOf(1, [
    [0, 1, 10, 100],
    [10, 1, 40, 100],
  ]);
  jobs.user.fill(1);
  const [{ metrics }] = extendedMetricsOf(jobs, 'easy-plus', { warmUp: 0.5 });
  expect(metrics).toMatchObject({
    accuracy: 40 / ((10 * 10 + 30 * 100) / 40),
    firstAccuracy: 0.25,
    underPredictedShare: 1,
  });
});

test('classes divide the jobs, and are compared with the baseline’s', () => {
  const [easy, conservative] = ['easy', 'conservative'].map((spec) =>
    extendedMetricsOf(workload, spec, { shortLimit: 60 }, 'category'),
  );
  expect(
    against(conservative, easy).map(({ name, jobs, metrics }) => [
      name,
      jobs,
      metrics.meanWait,
      Math.sign(metrics.slowdownRatio),
    ]),
  ).toEqual([
    ['short, narrow', 2, 19.5, 1],
    ['short, wide', 1, 92, 1],
    ['long, narrow', 2, 70.5, -1],
  ]);
});

test('a run that keeps statistics is the same run, and trims as the standard metrics do', () => {
  const measuring = { slowdownBound: 3, warmUp: 0.2, coolDown: 0.1 };
  check(
    fc.property(tiedWorkloads({}, 20), anySpec, (jobs, spec) => {
      const [{ metrics }] = extendedMetricsOf(jobs, spec, measuring);
      const standard = measure(outcomesOf(jobs, spec), measuring);
      for (const name of ['meanWait', 'p95Wait', 'meanBoundedSlowdown'])
        expect(metrics[name]).toBeCloseTo(standard[name], 9);
      expect(metrics.accuracy).toBeLessThanOrEqual(1);
    }),
  );
});

test('an unfair job is one that starts sooner in a trace that ends with it', () => {
  let found = 0;
  check(
    fc.property(tiedWorkloads({}, 14), fc.oneof(...Object.values(coreSpecs)), (jobs, spec) => {
      const rows = plainWorkload(jobs).jobs.map((job) => [
        job.submit,
        job.size,
        job.runtime,
        job.estimate,
      ]);
      const expected = startsOf(jobs, spec).map(
        (start, job) =>
          +(startsOf(workloadOf(jobs.processors, rows.slice(0, job + 1)), spec)[job] < start),
      );
      expect([...finish(unfairJobs(runOf(jobs, spec), outcomesOf(jobs, spec)))]).toEqual(expected);
      found += expected.filter(Boolean).length;
    }),
  );
  expect(found).toBeGreaterThan(10);
});

test('a fair start rolls a conservative state forward under FCFS', () => {
  expect(Array.from(finish(fcfsFairStarts(workload)), (start) => start / 1000)).toEqual([
    0, 40, 90, 140, 140,
  ]);
});
