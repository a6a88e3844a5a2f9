import { expect, test } from 'vitest';
import { paintBackfilled } from './marks';

function sideOfFold(width, height) {
  let side = 0;
  const surface = { polygon: ([[left], [right]]) => (side = right - left) };
  const label = { text: '10', x: width / 2, y: height / 2, size: 15 };
  paintBackfilled(surface, { x: 0, y: 0, width, height }, 'black', label);
  return side;
}

test('the mark of a backfilled job shrinks to keep off its number, and stays visible', () => {
  expect(sideOfFold(80, 40)).toBe(10);
  expect(sideOfFold(28, 22)).toBe(5);
  expect(sideOfFold(20, 20)).toBe(3);
});
