import type { NodeOrder } from '../../workload/machine/node-order';

/** A set of nodes, as a bit for each, which lists them in the order in which they are given out. */
export class NodeSet {
  size = 0;
  private readonly words: Int32Array;

  constructor(private readonly order: NodeOrder) {
    this.words = new Int32Array((order.nodes.length + 31) >> 5);
  }

  add(node: number): void {
    const rank = this.order.rank[node];
    this.size += ~(this.words[rank >> 5] >> rank) & 1;
    this.words[rank >> 5] |= 1 << rank;
  }

  delete(node: number): void {
    const rank = this.order.rank[node];
    this.size -= (this.words[rank >> 5] >> rank) & 1;
    this.words[rank >> 5] &= ~(1 << rank);
  }

  /** The first member after a node, or the first of all after −1. It is −1 if there is none. */
  after(node: number): number {
    const { words } = this;
    const { nodes, rank } = this.order;
    const from = node < 0 ? 0 : rank[node] + 1;
    for (let word = from >> 5, mask = -1 << from; word < words.length; word++, mask = -1) {
      const bits = words[word] & mask;
      if (bits !== 0) return nodes[32 * word + lowestBit(bits)];
    }
    return -1;
  }

  clear(): void {
    const { words } = this;
    for (let word = 0; word < words.length; word++) words[word] = 0;
    this.size = 0;
  }

  toArray(): number[] {
    const { words } = this;
    const { nodes } = this.order;
    const members = new Array<number>(this.size);
    let count = 0;
    for (let word = 0; word < words.length; word++) {
      for (let bits = words[word]; bits !== 0; bits &= bits - 1)
        members[count++] = nodes[32 * word + lowestBit(bits)];
    }
    return members;
  }
}

const lowestBit = (bits: number) => 31 - Math.clz32(bits & -bits);
