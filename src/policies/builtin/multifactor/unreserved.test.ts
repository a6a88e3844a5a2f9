import { expect, test } from 'vitest';
import { UnreservedNodes } from './unreserved';

test('jobs with the same candidates lose only the nodes that are closed in their own way', () => {
  const closures = [
    { from: 10, to: 20, nodes: [0], reservation: -1 },
    { from: 30, to: 40, nodes: [1, 2], reservation: 7 },
  ];
  const unreserved = new UnreservedNodes({ closures, count: 4 });
  const candidates = Int32Array.of(0, 1, 2, 3);
  const over = (from, to, reservation = -1) =>
    unreserved.over({ candidates, reservation }, from, to).join('');
  const answers = () => [over(0, 10), over(0, 11), over(0, 31), over(0, 31, 7), over(20, 31)];
  expect(answers()).toEqual(['0123', '123', '3', '123', '03']);
  expect(answers()).toEqual(['0123', '123', '3', '123', '03']);
});
