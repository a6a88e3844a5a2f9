import { describe, expect, test } from 'vitest';
import { PAPER_EXAMPLES } from '../lessons/paper-examples';
import { PAPERS } from '../policies/framework/definition/citations';
import { generateTrace } from '../workload/generators/synthetic';
import { ExperimentContext } from './framework/context';
import { causesOf, describeTally } from './framework/describe';
import { noiseByJitter } from './framework/noise';
import { withUnit } from './framework/units';
import { judge } from './framework/verdicts';
import { EXPERIMENTS } from './registry';

describe('verdicts', () => {
  const base = {
    claim: 'easy',
    figure: 'easy',
    unit: 's',
    published: 100,
    tolerance: { share: 0.1 },
  };
  const rival = { ...base, figure: 'rival', published: 50, against: 'easy' };
  const verdicts = (checks, figures, more = {}) =>
    judge({ title: 't', checks, ...more }, figures && { figures }).map(({ verdict }) => verdict);

  test('follow from the tolerance, and then from the side of the baseline', () => {
    expect(verdicts([base, rival], { easy: 110, rival: 45 })).toEqual(['matches', 'matches']);
    expect(verdicts([base, rival], { easy: 111, rival: 105 })).toEqual(['differs', 'same trend']);
    expect(verdicts([base, rival], { easy: 90, rival: 95 })).toEqual(['matches', 'differs']);
    expect(verdicts([base], { easy: NaN })).toEqual(['differs']);
    expect(verdicts([base], null)).toEqual(['not run']);
  });

  test('a stand-in, or a claim with no number, never matches', () => {
    expect(verdicts([base], { easy: 100 }, { standsInFor: 'a log' })).toEqual(['same trend']);
    const trend = { claim: 'gain', figure: 'gain', unit: '%', above: 0 };
    expect([1, 0].flatMap((gain) => verdicts([trend], { gain }))).toEqual([
      'same trend',
      'differs',
    ]);
  });
});

describe('causes and caveats', () => {
  const gain = { claim: 'gain', figure: 'gain', unit: '%', above: 0 };
  const cut = { ...gain, published: 40, tolerance: { amount: 5 }, against: 0 };
  const judged = (check, figure, more = {}) =>
    judge({ title: 't', checks: [check] }, { figures: { gain: figure }, ...more })[0];
  const cause = { figures: ['gain'], cause: 'load', evidence: 'It gains at 0.5.', holds: true };
  const noise = (low, high) => ({ noise: { gain: { low, high, method: 'over 5 seeds' } } });

  test('only a check that differs has a cause, and only while its evidence holds', () => {
    const explained = judged(gain, -1, { causes: [cause] });
    expect(explained).toMatchObject({ cause: 'load', evidence: 'It gains at 0.5.' });
    expect(judged(gain, 1, { causes: [cause] })).not.toHaveProperty('cause');
    const stale = judged(gain, -1, { causes: [{ ...cause, holds: false }] });
    expect([stale.cause, stale.evidence]).toEqual(['unknown', undefined]);
    expect(describeTally([explained, stale])).toBe('2 differ (1 of unknown cause)');
    expect(causesOf([explained, stale, explained])).toEqual([
      { heading: 'Load.', evidence: 'It gains at 0.5.' },
    ]);
    expect(() => judged(gain, 1, { causes: [{ ...cause, figures: ['gian'] }] })).toThrow('gian');
  });

  test('a verdict that chance could turn says so, whichever it is', () => {
    expect(judged(gain, -1, noise(-2, 3))).toMatchObject({
      verdict: 'differs',
      caveats: ['within noise'],
      cause: 'chance',
      evidence: 'Ours is −1%, but it runs from −2% to 3% over 5 seeds.',
    });
    expect(judged(gain, 1, noise(-2, 3)).caveats).toEqual(['within noise']);
    expect(judged(gain, 1, noise(0.5, 3)).caveats).toEqual([]);
    expect(judged(gain, -1, noise(-2, -0.5)).cause).toBe('unknown');
    expect(judged({ ...gain, below: 1 }, -1, noise(-2, 3)).cause).toBe('chance');
  });

  test('an effect of under half or over twice the paper’s says so', () => {
    expect([19, 21, 79, 81].map((figure) => judged(cut, figure).caveats[0])).toEqual([
      'much smaller',
      undefined,
      undefined,
      'much larger',
    ]);
    expect(judged(cut, 1, noise(-2, 3)).caveats).toEqual(['much smaller', 'within noise']);
  });

  test('an effect against another figure is sized as a share of that figure', () => {
    const easy = { ...cut, figure: 'easy', published: 100, against: undefined };
    const checks = [easy, { ...cut, published: 50, against: 'easy' }];
    const caveat = (figures) => judge({ title: 't', checks }, { figures })[1].caveats[0];
    expect(caveat({ easy: 1000, gain: 500 })).toBeUndefined();
    expect(caveat({ easy: 1000, gain: 950 })).toBe('much smaller');
  });

  test('shaking gives each figure its range over the seeds', () => {
    const { seed, jitter } = noiseByJitter((shaken) => shaken, 3);
    expect([seed.low, seed.high, jitter.low]).toEqual([1, 3, 60]);
  });
});

test.each(Object.keys(PAPERS))('%s has an idea, a worked example and claims to check', (paper) => {
  const { idea, trials } = EXPERIMENTS[paper];
  expect(idea.length).toBeGreaterThan(1);
  expect(PAPER_EXAMPLES.some((example) => example.paper === paper)).toBe(true);
  expect(trials.some(({ long }) => !long)).toBe(true);
  expect(new Set(trials.map(({ title }) => title)).size).toBe(trials.length);
  for (const { checks } of trials) {
    expect(checks.length).toBeGreaterThan(0);
    expect(
      checks.filter(({ published, above, below }) => (published ?? above ?? below) === undefined),
    ).toEqual([]);
  }
});

test.each([
  [0.00123, '×', '0.001×'],
  [-12.345, '%', '−12.3%'],
  [245.24, 'min', '245.2 min'],
  [81_444.4, 's', '81,444 s'],
])('%f %s is written %s', (value, unit, text) => {
  expect(withUnit(value, unit)).toBe(text);
});

test('the quick slowdown is the papers’ own', () => {
  const context = new ExperimentContext(generateTrace({ jobs: 300, processors: 32, seed: 1 }));
  const result = context.run('easy', context.workload());
  expect(result.meanWaitSlowdown()).toBeGreaterThan(1);
  expect(result.meanWaitSlowdown()).toBe(result.paperMetrics().meanWaitSlowdown);
});

test('a trial that names no log cannot read one', () => {
  expect(() => new ExperimentContext(null).workload()).toThrow('names no log');
});
