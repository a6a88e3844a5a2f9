import type { Ms } from '../../base/units';
import type { Need } from './needs';

/** How many searches are remembered. */
const MOST_KEPT = 64;

/** By node: the first start that was found, the time from which it was sought, and the node's version then. */
interface Search {
  need: Need;
  length: Ms;
  start: Float64Array;
  from: Float64Array;
  version: Float64Array;
}

/** The n-th soonest start is no later than the latest of the soonest in each of n groups. Few are that soon. */
function boundOnNth(nodes: Int32Array, start: Float64Array, n: number): Ms {
  let bound = -Infinity;
  for (let group = 0; group < n; group++) {
    let soonest = Infinity;
    for (let i = group; i < nodes.length && soonest > bound; i += n)
      if (start[nodes[i]] < soonest) soonest = start[nodes[i]];
    if (soonest > bound) bound = soonest;
  }
  return bound;
}

/**
 * The first time at which each node has room for a job. A blocked job is searched for again and again,
 * while few nodes change, so the answers of the latest searches are kept.
 */
export class FirstStarts {
  /** By node: it goes up whenever the node's plan changes. */
  private readonly version: Float64Array;
  private readonly kept: Search[] = [];
  private oldest = 0;
  private readonly times: Float64Array;

  constructor(
    nodes: number,
    private readonly find: (node: number, need: Need, length: Ms, from: Ms) => Ms,
  ) {
    this.version = new Float64Array(nodes);
    this.times = new Float64Array(nodes);
  }

  onChange(node: number): void {
    this.version[node]++;
  }

  /** By node, for those that are given. It is valid until the next call. */
  on(nodes: ArrayLike<number>, need: Need, length: Ms, from: Ms): Float64Array {
    const search = this.searchFor(need, length);
    const { start, version, from: soughtFrom } = search;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (version[node] === this.version[node] && soughtFrom[node] <= from && from <= start[node])
        continue;
      start[node] = this.find(node, need, length, from);
      soughtFrom[node] = from;
      version[node] = this.version[node];
    }
    return start;
  }

  /**
   * The first time at which as many nodes have room as the job wants, and all that have. No start can
   * come before the n-th of the nodes' own, so the search jumps there and asks again.
   */
  together(nodes: Int32Array, need: Need, length: Ms, from: Ms): { at: Ms; ready: number[] } {
    const { wanted } = need;
    while (nodes.length >= wanted) {
      const start = this.on(nodes, need, length, from);
      const horizon = boundOnNth(nodes, start, wanted);
      const near: number[] = [];
      for (let i = 0; i < nodes.length; i++) if (start[nodes[i]] <= horizon) near.push(nodes[i]);
      const times = this.times.subarray(0, near.length);
      while (from <= horizon) {
        this.on(near, need, length, from);
        const ready = near.filter((node) => start[node] === from);
        if (ready.length >= wanted) return { at: from, ready };
        for (let i = 0; i < near.length; i++) times[i] = start[near[i]];
        from = Math.min(times.sort()[wanted - 1], horizon + 1);
      }
    }
    return { at: Infinity, ready: [] };
  }

  private searchFor(need: Need, length: Ms): Search {
    const { kept } = this;
    for (const search of kept) if (search.need === need && search.length === length) return search;
    const byNode = () => new Float64Array(this.version.length);
    const search = (kept[this.oldest] ??= {
      need,
      length,
      start: byNode(),
      from: byNode(),
      version: byNode(),
    });
    this.oldest = (this.oldest + 1) % MOST_KEPT;
    search.need = need;
    search.length = length;
    search.version.fill(-1);
    return search;
  }
}
