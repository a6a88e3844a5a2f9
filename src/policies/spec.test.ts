import { expect, test } from 'vitest';
import { formatSpec, parsePolicy } from './spec';

test('a spec fills in the defaults, and has one shortest form', () => {
  const { definition, values, spec } = parsePolicy('metric-aware:w=4,backfill=easy,bf=.50');
  expect(values).toEqual({ bf: 0.5, w: 4, backfill: 'easy' });
  expect(spec).toBe('metric-aware:w=4,backfill=easy,bf=.50');
  expect(formatSpec(definition, values)).toBe('metric-aware:bf=0.5,w=4');
});

test.each([
  ['esay', 'there is no such policy. Try fcfs, easy'],
  ['easy:w=2', 'easy has no parameter "w"'],
  ['los:constructor=1', 'It takes lookahead, heads and ties'],
  ['los:lookahead', '"lookahead" is not key=value'],
  ['los:lookahead=', 'lookahead must be a whole number from 1 to 250, not ""'],
  ['los:heads=some', 'heads must be first or all, not "some"'],
  ['metric-aware:w=2.5', 'w must be a whole number from 1 to 8'],
  ['metric-aware:bf=1.1', 'bf must be a number from 0 to 1'],
  ['metric-aware:bf=0,5', '"5" is not key=value'],
  ['metric-aware:w=2,w=3', 'w is given twice'],
])('%s is refused', (spec, message) => {
  expect(() => parsePolicy(spec)).toThrow(message);
});
