import { expect, test } from 'vitest';
import { causesByControl } from './controls';

const wait = { claim: '', figure: 'x', unit: 's', published: 100, tolerance: { share: 0.1 } };
const gain = { claim: '', figure: 'x', unit: '%', above: 90, below: 110 };

test.each([wait, gain])('a control explains a gap wholly, in part or not at all', (check) => {
  const causeAt = (x) =>
    causesByControl([check], { figures: { x: 30 }, control: { x } }, { cause: 'load' }).find(
      ({ holds }) => holds,
    )?.cause;
  expect([95, 60, 45, 10, 200].map(causeAt)).toEqual([
    'load',
    'in part, load',
    undefined,
    undefined,
    undefined,
  ]);
});
