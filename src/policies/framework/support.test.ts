import { describe, expect, test } from 'vitest';
import { AT_DEFAULTS, passesOf, runOf, startsOf, workloadOf } from '../../../test/support';
import { asText, say } from '../../analysis/explain/sentence';
import { ownSpec, parsePolicy } from '../spec';
import { plansByPredictions } from './predictors/parameters';
import { FEATURE_NAMES, FEATURES } from './support';

const JOBS = [
  [0, 4, 20, 100],
  [1, 8, 10, 10],
  [2, 2, 5, 5],
];
const plain = workloadOf(8, JOBS);
const WITH = {
  nodes: workloadOf(8, JOBS, { machine: '{"nodes":[{"count":2,"cores":4}]}' }),
  dependencies: {
    ...plain,
    holds: {
      dependencies: new Map([
        [1, { all: [[{ job: 0, on: 'end', delay: 0 }]], oneIsEnough: false }],
      ]),
    },
  },
  userLimits: workloadOf(8, JOBS, { jobLimits: '1' }),
  outages: workloadOf(8, JOBS, { outages: '105..200' }),
  walltimeCap: { ...plain, cutAt: 15_000 },
  testRuns: { ...plain, testLimit: Float64Array.of(5000, 0, 0) },
};

describe.each(FEATURE_NAMES)('%s', (name) => {
  test('a policy runs with it if it says so, and is otherwise refused with the reason', () => {
    expect([plain, WITH[name]].map(FEATURES[name].isIn)).toEqual([false, true]);
    for (const { id, supports } of AT_DEFAULTS) {
      const run = () => startsOf(WITH[name], id);
      if (!supports[name]) expect(run).toThrow(`Policy "${id}": ${FEATURES[name].refusal}.`);
      else if (name === 'outages' && plansByPredictions(parsePolicy(id).values))
        expect(run).toThrow('with a predictor');
      else expect(run().filter(Number.isFinite)).toHaveLength(JOBS.length);
    }
  });
});

test.each([
  ['starts.csv', 'job,start\n1,0\n2,20\n3,2\n'],
  ['mine.js', 'function schedule() {}'],
])('a user’s %s is refused an outage', (name, text) => {
  expect(() => startsOf(WITH.outages, ownSpec(name, text))).toThrow(FEATURES.outages.refusal);
});

test('double booking tells the first job its start when there is an outage', () => {
  const spec = 'easy:double-booking=on';
  const told = (workload) =>
    passesOf(runOf(workload, spec))
      .find(({ time }) => time === 1000)
      .decisions.find(({ verdict }) => verdict === 'reserve');
  expect(told(workloadOf(8, JOBS, { outages: '9000..9001' })).promised).toBe(told(plain).promised);
  const decision = told(WITH.outages);
  expect(decision.promised).toBe(200_000);
  expect(asText(say(WITH.outages, parsePolicy(spec).definition, decision, 1000))).toMatch(
    /Its user is told 3 min 20 s/,
  );
  expect(startsOf(WITH.outages, spec)).toEqual(startsOf(WITH.outages, 'easy'));
});

test('a list of starts names the job that would need a second one after its test run', () => {
  const spec = ownSpec('starts.csv', 'job,start\n1,0\n2,20\n3,2\n');
  expect(() => startsOf(WITH.testRuns, spec)).toThrow('job 1 needs a second start');
});
