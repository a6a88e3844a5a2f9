import { MinHeap } from '../../base/heap';
import type { Ms } from '../../base/units';
import type { NodesByRoom } from '../machine/nodes';
import type { Need } from './needs';
import { NodeSet } from './node-set';
import type { Ready, Room } from './room';

/** The searches for the first time at which enough nodes have room for a job. */
export class FirstFit {
  private readonly heap = new MinHeap();
  private readonly ready: NodeSet;
  /** For `together`: the nodes with a plan that have room, and the time at which each was found to. */
  private readonly taken: Int32Array;
  private readonly takenAt: Float64Array;
  /** For `loose`, by place among its nodes. */
  private readonly roomOn: Float64Array;

  constructor(private readonly room: Room) {
    const count = room.timelines.length;
    this.ready = new NodeSet(room.model.order);
    this.taken = new Int32Array(count);
    this.takenAt = new Float64Array(count);
    this.roomOn = new Float64Array(count);
  }

  /** As `together`, for a job of one node and among a few. */
  onAny(nodes: number[], need: Need, length: Ms, from: Ms, latest: Ms): Ready | null {
    const starts = nodes.map((node) => this.room.earliestOn(node, need, length, from, latest));
    const at = starts.reduce((first, start) => Math.min(first, start), Infinity);
    return at < Infinity ? { at, nodes: nodes.filter((_, i) => starts[i] === at) } : null;
  }

  /**
   * The first time in [from, latest] at which as many nodes have room as the job wants, and all that
   * have. No start can come before the n-th of the nodes' own, so the search jumps there and asks again.
   * A node is not looked at before the running jobs leave it room.
   */
  together(byRoom: NodesByRoom, need: Need, length: Ms, from: Ms, latest: Ms): Ready | null {
    const { nodes, from: roomFrom } = byRoom;
    const { heap, ready, taken, takenAt } = this;
    heap.clear();
    ready.clear();
    let seen = 0;
    let count = 0;
    for (;;) {
      const unseen = seen < nodes.length ? roomFrom[nodes[seen]] : Infinity;
      const next = Math.min(unseen, heap.keys[0]);
      if (next > from && ready.size + count >= need.wanted) {
        // Some of the nodes that were taken at an earlier time may have no room at this one.
        const checked = count;
        count = 0;
        for (let i = 0; i < checked; i++) {
          const at =
            takenAt[i] === from ? from : this.room.earliestOn(taken[i], need, length, from, latest);
          if (at === from) {
            takenAt[count] = from;
            taken[count++] = taken[i];
          } else if (at < Infinity) heap.push(at, taken[i]);
        }
        if (ready.size + count >= need.wanted) break;
        continue;
      }
      if (next > latest || next === Infinity) return null;
      const isNew = unseen === next;
      const node = isNew ? nodes[seen++] : heap.pop();
      from = Math.max(from, next);
      if (isNew && this.room.hasOnlyRunningJobs(node)) {
        ready.add(node);
        continue;
      }
      const at =
        isNew || next < from ? this.room.earliestOn(node, need, length, from, latest) : from;
      if (at === from) {
        takenAt[count] = from;
        taken[count++] = node;
      } else if (at < Infinity) heap.push(at, node);
    }
    for (let i = 0; i < count; i++) ready.add(taken[i]);
    return { at: from, nodes: ready.toArray() };
  }

  /**
   * For a job that takes cores from any number of nodes. A node's room grows only at its own next
   * change, so until then its last count is an upper bound.
   */
  loose(nodes: ArrayLike<number>, need: Need, length: Ms, from: Ms, latest: Ms): Ms {
    const { heap, roomOn } = this;
    let total = 0;
    const count = (i: number) => {
      total -= roomOn[i];
      total += roomOn[i] = this.room.roomOver(nodes[i], need, from, from + length, false);
    };
    const visit = (i: number) => {
      count(i);
      const closure = this.room.closureOver(nodes[i], need, from, from + length);
      const next = closure?.to ?? this.room.timelines[nodes[i]].nextChange(from);
      const later = this.room.closuresOn[nodes[i]]?.filter(({ to }) => to > from) ?? [];
      const time = closure ? next : Math.min(next, ...later.map(({ to }) => to));
      if (time < Infinity) heap.push(time, i);
    };
    heap.clear();
    roomOn.fill(0, 0, nodes.length);
    if (from > latest) return Infinity;
    for (let i = 0; i < nodes.length; i++) {
      visit(i);
      if (total >= need.wanted) return from;
    }
    while (heap.length > 0 && heap.keys[0] <= latest) {
      from = heap.keys[0];
      while (heap.keys[0] === from) visit(heap.pop());
      for (let i = 0; i < nodes.length && total >= need.wanted; i++) if (roomOn[i] > 0) count(i);
      if (total >= need.wanted) return from;
    }
    return Infinity;
  }
}
