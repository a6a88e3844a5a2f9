import { mean, median, pairs, range } from 'd3-array';
import { expect, test } from 'vitest';
import { drawsInTurn } from '../../base/random';
import { cirneBermanArrivals, cirneBermanJob } from './cirne-berman';
import { gamma } from './distributions';

test('jobs follow the model’s distributions', () => {
  const random = drawsInTurn(1, 'test');
  const jobs = range(20_000).map(() => cirneBermanJob(random, { processors: 128 }));
  const sigmas = jobs.map(({ curve }) => Number(curve.split(' ')[2]));
  // The distribution of sizes is 0.12 log₂ n + 0.2.
  expect(mean(jobs, ({ size }) => size === 1)).toBeCloseTo(0.2, 1.5);
  expect(mean(jobs, ({ size }) => size <= 2)).toBeCloseTo(0.32, 1.5);
  expect(median(sigmas)).toBeCloseTo(1.209, 1);
  expect(mean(jobs, () => gamma(random, 0.6, 0.6))).toBeCloseTo(0.36, 1.5);
});

test('arrivals keep to the mean gap over a day, and crowd into part of it', () => {
  const arrivals = cirneBermanArrivals(drawsInTurn(1, 'test'), 145, 600);
  const gaps = pairs(arrivals, (a, b) => b - a);
  expect([arrivals[0], arrivals[144]]).toEqual([0, 86_400]);
  expect(Math.min(...gaps)).toBeGreaterThan(0);
  expect(Math.max(...gaps)).toBeGreaterThan(2 * Math.min(...gaps));
});
