import { resized } from '../../base/columns';

/** The idle processor rows, as sorted ranges [low, high) that do not touch. */
export class FreeRows {
  private length = 1;
  private low = new Int32Array(16);
  private high = new Int32Array(16);

  constructor(processors: number) {
    this.high[0] = processors;
  }

  /** Takes `size` rows, in as few pieces as it can, and reports each piece. */
  takeBestFit(size: number, onPiece: (low: number, high: number) => void): void {
    for (let needed = size; needed > 0;) {
      const range = this.bestFit(needed);
      const low = this.low[range];
      const high = Math.min(this.high[range], low + needed);
      this.take(low, high);
      onPiece(low, high);
      needed -= high - low;
    }
  }

  /** Takes the lowest `size` rows, and reports each piece. */
  takeLowest(size: number, onPiece: (low: number, high: number) => void): void {
    for (let needed = size; needed > 0;) {
      const [low] = this.low;
      const high = Math.min(this.high[0], low + needed);
      this.take(low, high);
      onPiece(low, high);
      needed -= high - low;
    }
  }

  /** The smallest range that holds `size` rows, or else the largest. */
  private bestFit(size: number): number {
    const { low, high, length } = this;
    let best = -1;
    let bestHeight = Infinity;
    let largest = 0;
    for (let range = 0; range < length; range++) {
      const height = high[range] - low[range];
      if (height === size) return range;
      if (height > size && height < bestHeight) {
        best = range;
        bestHeight = height;
      }
      if (height > high[largest] - low[largest]) largest = range;
    }
    return best >= 0 ? best : largest;
  }

  /** Whether rows [from, to) are all idle. */
  holds(from: number, to: number): boolean {
    const range = this.after(from) - 1;
    return range >= 0 && this.high[range] >= to;
  }

  /** Takes rows that `holds` would confirm. */
  take(from: number, to: number): void {
    const range = this.after(from) - 1;
    const end = this.high[range];
    if (from > this.low[range]) {
      this.high[range] = from;
      if (to < end) this.insert(range + 1, to, end);
    } else if (to < end) this.low[range] = to;
    else this.remove(range);
  }

  release(from: number, to: number): void {
    const { low, high } = this;
    const next = this.after(from);
    const joinsBelow = next > 0 && high[next - 1] === from;
    const joinsAbove = next < this.length && low[next] === to;
    if (joinsBelow && joinsAbove) {
      high[next - 1] = high[next];
      this.remove(next);
    } else if (joinsBelow) high[next - 1] = to;
    else if (joinsAbove) low[next] = from;
    else this.insert(next, from, to);
  }

  /** The first range that begins above `row`. */
  private after(row: number): number {
    let first = 0;
    for (let last = this.length; first < last;) {
      const middle = (first + last) >> 1;
      if (this.low[middle] <= row) first = middle + 1;
      else last = middle;
    }
    return first;
  }

  private insert(range: number, from: number, to: number): void {
    if (this.length === this.low.length) {
      this.low = resized(this.low, 2 * this.length);
      this.high = resized(this.high, 2 * this.length);
    }
    const { low, high } = this;
    for (let i = this.length++; i > range; i--) {
      low[i] = low[i - 1];
      high[i] = high[i - 1];
    }
    low[range] = from;
    high[range] = to;
  }

  private remove(range: number): void {
    const { low, high } = this;
    for (let i = range, last = --this.length; i < last; i++) {
      low[i] = low[i + 1];
      high[i] = high[i + 1];
    }
  }
}
