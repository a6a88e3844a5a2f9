import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, workloadOf } from '../../test/support';
import { POLICIES } from '../policies/registry';
import { DEFAULT_SWEEP } from '../scenario/fields/sweep-settings';
import { DEFAULT_SETTINGS } from '../workload/settings/settings';
import { parseAxis, suggestedValues } from './axes';
import { requestFor } from './page-plan';
import { countRuns, planSweep } from './plan';
import { paretoFront, pointsOf } from './points';
import { tune, tuningRequest } from './tuning';
import { WORKLOAD_PARAMETERS } from './workload-parameters';

const SCENARIO = {
  widest: 100,
  settings: DEFAULT_SETTINGS,
  source: { kind: 'trace', name: 't', hash: '' },
};
const variedOf = (pairs) => Object.entries(pairs).map(([key, values]) => ({ key, values }));
const plan = (specs, pairs, seeds = 1) =>
  planSweep({ specs, varied: variedOf(pairs), seeds }, SCENARIO);

describe('a plan', () => {
  test('starts every variant of a policy from the state of its pane', () => {
    const panes = ['easy', 'easy:order=sjf', 'los:lookahead=3'].map((spec, id) => ({
      id,
      spec,
      state: id,
    }));
    const request = {
      specs: ['easy:order=sjf', 'los', 'fcfs'],
      varied: variedOf({ 'load-factor': '1' }),
      seeds: 1,
    };
    const statesIn = (asked) =>
      planSweep(asked, { ...SCENARIO, panes }).runs.map(({ state }) => state);
    expect(statesIn(request)).toEqual([1, 2, undefined]);
    expect(
      statesIn({ specs: ['easy'], varied: variedOf({ order: 'fcfs,sjf' }), seeds: 1 }),
    ).toEqual([0, 0]);
  });

  test('crosses each policy with the keys that it takes, and all of them with the workload', () => {
    const { runs, isRandom } = plan(['easy', 'metric-aware:w=2'], {
      bf: '0..1/0.5',
      'load-factor': '1,2',
    });
    const specs = ['easy', 'metric-aware:bf=0,w=2', 'metric-aware:bf=0.5,w=2', 'metric-aware:w=2'];
    expect(runs.map(({ spec, settings }) => [spec, settings.loadFactor])).toEqual(
      [1, 2].flatMap((load) => specs.map((spec) => [spec, load])),
    );
    expect(isRandom).toBe(false);
  });

  test('repeats with seeds, and knows when they matter', () => {
    const { runs, isRandom } = plan(['easy'], { jitter: '1min' }, 3);
    expect(runs.map(({ settings }) => [settings.seed, settings.jitter])).toEqual([
      [1, 60],
      [2, 60],
      [3, 60],
    ]);
    expect(isRandom).toBe(true);
    expect(pointsOf(runs, [])).toHaveLength(1);
  });

  test.each([
    [{ nope: '1' }, '"nope" cannot be varied'],
    [{ bf: '0,2' }, 'bf must be a number from 0 to 1, not "2"'],
    [{ bf: '0,0.0' }, 'listed twice'],
    [{ w: '5..1' }, 'must rise'],
    [{ bf: '0..1/0.001' }, 'at most 1,000 steps'],
    [{ overrun: 'kill,drop' }, 'would not have the same jobs'],
    [{ arrivals: 'logged,resampled' }, 'would not have the same jobs'],
    [{ overrun: 'drop', 'default-limit': '1h,2h' }, 'would not have the same jobs'],
    [{ 'estimate-factor': '2,3' }, 'would do nothing'],
    [{ bf: '0..1/0.002', 'load-factor': '1..2/0.002' }, 'the limit is 200,000'],
  ])('refuses %o before anything runs', (pairs, message) => {
    expect(() => plan(['metric-aware'], pairs)).toThrow(message);
  });

  test.each([
    ['63,64', 63],
    ['128,99,110', 99],
    ['100,128', null],
    ['63', null],
  ])('gives machines of %s processors the same jobs', (processors, maxSize) => {
    const { runs } = plan(['easy', 'fcfs'], { processors });
    expect([...new Set(runs.map(({ settings }) => settings.maxSize))]).toEqual([maxSize]);
  });

  test('is counted without being listed', () => {
    const varied = [
      { key: 'bf', values: '0..1/0.25' },
      { key: 'load-factor', values: '1,2,3' },
    ];
    const request = { specs: ['metric-aware', 'fcfs'], varied, seeds: 2, references: ['easy'] };
    expect(countRuns(request)).toBe(2 * 3 * (5 + 1 + 1));
    expect(planSweep(request, SCENARIO).runs).toHaveLength(countRuns(request));
  });

  test('of all policies has those that choose sizes only if the jobs have a model', () => {
    const specs = (jobModel) =>
      requestFor(
        { ...DEFAULT_SWEEP, kind: 'policies' },
        { ...SCENARIO, settings: { ...DEFAULT_SETTINGS, jobModel } },
      ).specs;
    expect(specs(null)).toContain('pv-easy');
    expect(specs(null)).not.toContain('equipartition');
    expect(specs('range-factor')).toHaveLength(POLICIES.length);
  });
});

test('no policy’s key is also the workload’s, and every suggestion can be run', () => {
  for (const definition of POLICIES) {
    for (const [key, parameter] of Object.entries(definition.parameters)) {
      expect(WORKLOAD_PARAMETERS.has(key), key).toBe(false);
      const values = suggestedValues(parameter);
      expect(
        parseAxis({ key, values: values.join() }, [{ definition, values: {} }]).values,
      ).toEqual(values);
    }
  }
});

test('the Pareto front is the points that no other beats', () => {
  check(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(5))), (pairs) => {
      const points = pairs.map(([meanWait, utilisation]) => ({
        samples: [{ meanWait, utilisation }],
      }));
      const unbeaten = points.filter((_, i) => {
        const [x, y] = pairs[i];
        return !pairs.some(([a, b]) => a <= x && b >= y && (a < x || b > y));
      });
      expect(new Set(paretoFront(points, 'meanWait', 'utilisation'))).toEqual(new Set(unbeaten));
    }),
  );
});

test('tuning picks on the first half alone, and ranks the pick on the second', () => {
  const request = tuningRequest(
    { specs: ['easy'], varied: variedOf({ order: 'sjf,ljf,widest' }) },
    2,
  );
  const { runs } = planSweep(request, SCENARIO);
  const waits = { sjf: [1, 9], ljf: [2, 3], widest: [4, 5], undefined: [0, 10] };
  const results = runs.map(({ varied, settings }) => ({
    metrics: { meanWait: waits[varied.order][settings.weeksFrom === 'first-half' ? 0 : 1] },
  }));
  const { winner, baseline, testRank } = tune(pointsOf(runs, results), 'meanWait');
  expect([winner.test.run.spec, baseline.test.run.spec, testRank]).toEqual([
    'easy:order=sjf',
    'easy',
    3,
  ]);
  expect(runs.every(({ settings }) => settings.arrivals === 'resampled')).toBe(true);
});

test('shaking moves each arrival by less than its bound, and differently for each seed', () => {
  const jobs = Array.from({ length: 50 }, (_, i) => [1000 * (i + 1), 1, 10]);
  const shifts = (seed) =>
    Array.from(
      workloadOf(1, jobs, { jitter: 60, seed }).submit,
      (time, i) => time / 1000 - jobs[i][0],
    );
  expect(Math.max(...shifts(1).map(Math.abs))).toBeLessThanOrEqual(60);
  expect(new Set(shifts(1)).size).toBeGreaterThan(20);
  expect(shifts(2)).not.toEqual(shifts(1));
});
