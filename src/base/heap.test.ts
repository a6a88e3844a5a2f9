import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../test/support';
import { MinHeap } from './heap';

test('it behaves as a sorted list would, through pushes, pops and removals', () => {
  const action = fc.tuple(fc.constantFrom('push', 'push', 'pop', 'remove'), fc.nat(5), fc.nat(40));
  check(
    fc.property(fc.array(action, { maxLength: 150, size: 'max' }), (actions) => {
      const heap = new MinHeap(2);
      let list = [];
      for (const [verb, small, id] of actions) {
        const key = 1e13 + small;
        if (verb === 'pop' && list.length > 0) expect(heap.pop()).toBe(list.shift().id);
        if (verb === 'remove') heap.remove(id);
        if (verb === 'remove') list = list.filter((pair) => pair.id !== id);
        if (verb === 'push' && list.every((pair) => pair.id !== id)) {
          heap.push(key, id);
          list = [...list, { key, id }].sort((a, b) => a.key - b.key || a.id - b.id);
        }
        expect([heap.length, heap.keys[0]]).toEqual([list.length, list[0]?.key ?? Infinity]);
      }
    }),
  );
});
