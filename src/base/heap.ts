import { resized } from './columns';

/**
 * A binary min-heap of (key, id) pairs in typed columns, so that a push allocates nothing. Equal
 * keys come out by rising id, which makes every order that depends on it deterministic.
 */
export class MinHeap {
  length = 0;
  keys = new Float64Array(64);
  ids = new Int32Array(64);

  get topKey(): number {
    return this.length > 0 ? this.keys[0] : Infinity;
  }

  get topId(): number {
    return this.ids[0];
  }

  push(key: number, id: number): void {
    if (this.length === this.keys.length) {
      this.keys = resized(this.keys, 2 * this.length);
      this.ids = resized(this.ids, 2 * this.length);
    }
    this.siftUp(this.length++, key, id);
  }

  /** Removes the least pair and returns its id. */
  pop(): number {
    const top = this.ids[0];
    if (--this.length > 0) this.refill(0);
    return top;
  }

  /** Removes the pair with this id, if there is one. It scans the heap. */
  remove(id: number): void {
    for (let at = 0; at < this.length; at++) {
      if (this.ids[at] !== id) continue;
      if (--this.length > at) this.refill(at);
      return;
    }
  }

  clear(): void {
    this.length = 0;
  }

  /** Sinks a hole to a leaf, then lets the pair that fell off the end rise from there. */
  private refill(hole: number): void {
    const { keys, ids, length } = this;
    for (let child = 2 * hole + 1; child < length; child = 2 * hole + 1) {
      const right = child + 1;
      if (right < length) {
        const gap = keys[right] - keys[child];
        if (gap < 0 || (gap === 0 && ids[right] < ids[child])) child = right;
      }
      keys[hole] = keys[child];
      ids[hole] = ids[child];
      hole = child;
    }
    this.siftUp(hole, keys[length], ids[length]);
  }

  private siftUp(hole: number, key: number, id: number): void {
    const { keys, ids } = this;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && ids[parent] < id)) break;
      keys[hole] = keys[parent];
      ids[hole] = ids[parent];
      hole = parent;
    }
    keys[hole] = key;
    ids[hole] = id;
  }
}
