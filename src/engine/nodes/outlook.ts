import type { Ms } from '../../base/units';
import type { NodeModel } from '../../workload/machine/node-model';
import type { NodesByRoom } from '../machine/nodes';
import type { Placement } from '../schedule/placement';
import { roomIn, type Need } from './needs';
import { Openings } from './openings';
import { CORES, Timeline } from './timeline';

/** The orders that are kept have about this many entries in all, which is 12 MB. */
const MOST_ENTRIES = 2 ** 20;

interface Order extends NodesByRoom {
  /** The count of changes when it was last brought up to date. */
  seen: number;
}

/**
 * The nodes' future with only the running jobs. Room only grows in it, so the nodes can be put in
 * order of when they first have room for a job. A search then reads the front of that order, and
 * not every node. Few nodes change between searches, so the orders are kept and mended.
 */
export class Outlook {
  private readonly timelines: Timeline[];
  private readonly changed: Openings;
  /** By `Need.shape`, the oldest first. */
  private readonly orders = new Map<number, Order>();

  constructor({ kind, count }: NodeModel) {
    this.timelines = kind.map((each) => new Timeline(each));
    this.changed = new Openings(count);
  }

  change(now: Ms, from: Ms, to: Ms, placement: Placement, sign: 1 | -1): void {
    for (const share of placement) this.timelines[share.node].change(now, from, to, share, sign);
    this.changed.add(placement, from);
  }

  roomAt(need: Need, node: number, time: Ms): number {
    const timeline = this.timelines[node];
    return roomIn(need, timeline.kind, timeline.steps, timeline.stepAt(time));
  }

  coresAt(node: number, time: Ms): number {
    const timeline = this.timelines[node];
    return timeline.steps[timeline.stepAt(time) + CORES];
  }

  byRoom(need: Need, now: Ms): NodesByRoom {
    const { changed } = this;
    const order = this.orders.get(need.shape) ?? this.addOrder(need);
    if (changed.reaches(order.seen)) {
      for (let i = order.seen; i < changed.count; i++) {
        const node = changed.node[i & changed.mask];
        if (need.allowed[node]) move(order, node, this.firstRoom(need, node, now));
      }
    } else {
      const { nodes, from } = order;
      for (const node of nodes) from[node] = this.firstRoom(need, node, now);
      nodes.sort((a, b) => from[a] - from[b] || a - b);
    }
    order.seen = changed.count;
    return order;
  }

  private addOrder({ shape, request }: Need): Order {
    const { orders, timelines } = this;
    if (orders.size * timelines.length > MOST_ENTRIES) orders.delete(orders.keys().next().value!);
    const from = new Float64Array(timelines.length).fill(Infinity);
    const order = { nodes: request.candidates.slice(), from, seen: 0 };
    orders.set(shape, order);
    return order;
  }

  private firstRoom(need: Need, node: number, now: Ms): Ms {
    const { steps, width, kind } = this.timelines[node];
    let step = 0;
    // The last step has room for any job that may use the node.
    while (roomIn(need, kind, steps, step) === 0) step += width;
    return steps[step] <= now ? -Infinity : steps[step];
  }
}

/** The first place in an order that is not before this time and node. */
function placeOf({ nodes, from }: Order, time: Ms, node: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    const other = nodes[middle];
    if (from[other] < time || (from[other] === time && other < node)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function move(order: Order, node: number, time: Ms): void {
  const { nodes, from } = order;
  if (from[node] === time) return;
  const old = placeOf(order, from[node], node);
  let place = placeOf(order, time, node);
  if (place > old) nodes.copyWithin(old, old + 1, place--);
  else nodes.copyWithin(place + 1, place, old);
  nodes[place] = node;
  from[node] = time;
}
