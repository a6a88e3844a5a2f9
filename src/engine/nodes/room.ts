import { MinHeap } from '../../base/heap';
import type { Ms } from '../../base/units';
import type { Closure, NodeModel } from '../../workload/machine/node-model';
import type { Placement, Share } from '../schedule/placement';
import { FirstStarts } from './first-starts';
import { coresNeededOn, gpusFor, roomIn, shareOf, type Need } from './needs';
import { CORES, GPUS, MEMORY, Timeline } from './timeline';

const covers = (amounts: Float64Array, offset: number, { cores, memory, gpus }: Share) =>
  cores <= amounts[offset + CORES] &&
  memory <= amounts[offset + MEMORY] &&
  gpus.every((count, i) => count <= amounts[offset + GPUS + i]);

/** What is idle on the nodes, what is planned for them, and the searches for room in both. */
export class Room {
  readonly timelines: Timeline[];
  /** What is really idle, as a step of `width` numbers for each node. */
  readonly idle: Float64Array;
  readonly width: number;
  readonly freeCores: Float64Array;
  readonly firstStarts: FirstStarts;
  private readonly closuresOn: (Closure[] | undefined)[];
  private readonly least: Float64Array;
  /** By place among a search's nodes: a time or an amount of room. */
  private readonly scratch: Float64Array;
  private readonly heap = new MinHeap();

  constructor(private readonly model: NodeModel) {
    this.timelines = model.kind.map((kind) => new Timeline(kind));
    this.width = this.timelines.reduce((most, { width }) => Math.max(most, width), 0);
    this.idle = new Float64Array(model.count * this.width);
    this.least = new Float64Array(this.width);
    this.freeCores = new Float64Array(model.count);
    this.firstStarts = new FirstStarts(model.count, (node, need, length, from) =>
      this.earliestOn(node, need, length, from, Infinity),
    );
    this.scratch = new Float64Array(model.count);
    this.closuresOn = model.kind.map(() => undefined);
    for (const closure of model.closures)
      for (const node of closure.nodes) (this.closuresOn[node] ??= []).push(closure);
    this.clear();
  }

  clear(): void {
    this.timelines.forEach((timeline, node) => {
      timeline.clear();
      this.firstStarts.onChange(node);
      this.idle.set(timeline.steps, node * this.width);
    });
  }

  changeIdle(placement: Placement, sign: 1 | -1): void {
    const { idle, width } = this;
    for (const { node, cores, memory, gpus } of placement) {
      idle[node * width + CORES] += sign * cores;
      idle[node * width + MEMORY] += sign * memory;
      for (let i = 0; i < gpus.length; i++) idle[node * width + GPUS + i] += sign * gpus[i];
    }
  }

  changePlan(now: Ms, from: Ms, to: Ms, placement: Placement, sign: 1 | -1): void {
    for (const share of placement) {
      this.timelines[share.node].change(now, from, to, share, sign);
      this.firstStarts.onChange(share.node);
    }
  }

  isIdle(share: Share): boolean {
    return covers(this.idle, share.node * this.width, share);
  }

  isUnplanned(share: Share, from: Ms, to: Ms): boolean {
    this.timelines[share.node].leastOver(from, to, this.least);
    return covers(this.least, 0, share);
  }

  /** An outage, or another's reservation, that keeps the job off a node at some time in [from, to). */
  closureOver(node: number, { request }: Need, from: Ms, to: Ms): Closure | undefined {
    return this.closuresOn[node]?.find(
      (each) =>
        each.from < to &&
        from < each.to &&
        (each.reservation < 0 || each.reservation !== request.reservation),
    );
  }

  idleRoom(node: number, need: Need): number {
    return roomIn(need, this.model.kind[node], this.idle, node * this.width);
  }

  /** The room that a node has all through [from, to). With `isNow`, it must also be really idle. */
  roomOver(node: number, need: Need, from: Ms, to: Ms, isNow: boolean): number {
    const { least, idle } = this;
    if (isNow && this.idleRoom(node, need) === 0) return 0;
    if (this.closuresOn[node] && this.closureOver(node, need, from, to)) return 0;
    const timeline = this.timelines[node];
    timeline.leastOver(from, to, least);
    for (let i = 1; isNow && i < timeline.width; i++)
      least[i] = Math.min(least[i], idle[node * this.width + i]);
    return roomIn(need, timeline.kind, least);
  }

  /** The nodes that have room all through [from, to). It also sets `freeCores` for each. */
  fitting(
    nodes: ArrayLike<number>,
    need: Need,
    from: Ms,
    to: Ms,
    isNow: boolean,
    takenFrom?: Float64Array,
  ): number[] {
    const { idle, width } = this;
    const found: number[] = [];
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (isNow && idle[node * width + CORES] < need.cores) continue;
      if ((takenFrom && takenFrom[node] < to) || this.roomOver(node, need, from, to, isNow) === 0)
        continue;
      this.freeCores[node] = this.least[CORES];
      found.push(node);
    }
    return found;
  }

  /** Takes room from the nodes in order. If they have too little, it returns how much that is. */
  place(
    nodes: ArrayLike<number>,
    need: Need,
    from: Ms,
    to: Ms,
    isNow: boolean,
    takenFrom?: Float64Array,
  ): Placement | number {
    const { idle, width } = this;
    const shares: Share[] = [];
    let taken = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      // Most nodes are busy, and are passed over here.
      if (isNow && idle[node * width + CORES] < need.cores) continue;
      if (takenFrom && takenFrom[node] < to) continue;
      const room = Math.min(need.wanted - taken, this.roomOver(node, need, from, to, isNow));
      if (room === 0) continue;
      shares.push(shareOf(need, node, this.model.kind[node], this.least, taken, room));
      if ((taken += room) === need.wanted) return shares;
    }
    return taken;
  }

  /**
   * The first time in [from, latest] at which a node has room for `length`, or `Infinity`. No room
   * is needed from `held` on, where the job's own reservation covers it.
   */
  earliestOn(node: number, need: Need, length: Ms, from: Ms, latest: Ms, held = Infinity): Ms {
    const timeline = this.timelines[node];
    const { steps, width, kind } = timeline;
    const cores = coresNeededOn(kind, need);
    const { memory, gpus } = need;
    while (from <= latest) {
      let end = Math.min(from + length, held);
      for (
        let step = timeline.stepAt(from);
        step < steps.length && steps[step] < end;
        step += width
      ) {
        if (
          steps[step + CORES] >= cores &&
          steps[step + MEMORY] >= memory &&
          (gpus === 0 || gpusFor(need, kind, steps, step) >= gpus)
        )
          continue;
        // The last step has room for any job that may use the node, so another follows.
        from = steps[step + width];
        if (from > latest) return Infinity;
        end = Math.min(from + length, held);
      }
      const closure = this.closuresOn[node] && this.closureOver(node, need, from, end);
      if (closure) from = closure.to;
      // A job keeps the same GPUs throughout, which a test of each step's sum does not ensure.
      else if (gpus > 0 && width > GPUS + 1 && this.roomOver(node, need, from, end, false) === 0)
        from = timeline.nextChange(from);
      else return from;
    }
    return Infinity;
  }

  /** The first time in [from, latest] at which these nodes have the room that a job wants, or `Infinity`. */
  earliest(nodes: ArrayLike<number>, need: Need, length: Ms, from: Ms, latest: Ms): Ms {
    if (need.isLoose) return this.earliestLoose(nodes, need, length, from, latest);
    if (need.wanted > 1) return this.earliestOnSeveral(nodes, need, length, from, latest);
    let best = Infinity;
    for (let i = 0; i < nodes.length && best > from; i++)
      best = Math.min(
        best,
        this.earliestOn(nodes[i], need, length, from, Math.min(latest, best - 1)),
      );
    return best;
  }

  /** No start can come before the n-th of the nodes' own, so the search jumps there and asks again. */
  private earliestOnSeveral(
    nodes: ArrayLike<number>,
    need: Need,
    length: Ms,
    from: Ms,
    latest: Ms,
  ): Ms {
    const { heap } = this;
    heap.clear();
    let ready = 0;
    for (let i = 0; i < nodes.length; i++) {
      const time = this.earliestOn(nodes[i], need, length, from, latest);
      if (time === from && ++ready === need.wanted) return from;
      if (time < Infinity) heap.push(time, nodes[i]);
    }
    const { scratch: first } = this;
    while (heap.length >= need.wanted) {
      for (let i = 0; i < need.wanted; i++) {
        from = heap.keys[0];
        first[i] = heap.pop();
      }
      ready = 0;
      for (let i = 0; i < need.wanted; i++) {
        const time = this.earliestOn(first[i], need, length, from, latest);
        if (time === from) ready++;
        if (time < Infinity) heap.push(time, first[i]);
      }
      if (ready === need.wanted) return from;
    }
    return Infinity;
  }

  /** A node's room grows only at its own next change, so until then its last count is an upper bound. */
  private earliestLoose(
    nodes: ArrayLike<number>,
    need: Need,
    length: Ms,
    from: Ms,
    latest: Ms,
  ): Ms {
    const { heap, scratch: room } = this;
    let total = 0;
    const count = (i: number) => {
      total -= room[i];
      total += room[i] = this.roomOver(nodes[i], need, from, from + length, false);
    };
    const visit = (i: number) => {
      count(i);
      const closure = this.closureOver(nodes[i], need, from, from + length);
      const next = closure?.to ?? this.timelines[nodes[i]].nextChange(from);
      const later = this.closuresOn[nodes[i]]?.filter(({ to }) => to > from) ?? [];
      const time = closure ? next : Math.min(next, ...later.map(({ to }) => to));
      if (time < Infinity) heap.push(time, i);
    };
    heap.clear();
    room.fill(0, 0, nodes.length);
    if (from > latest) return Infinity;
    for (let i = 0; i < nodes.length; i++) {
      visit(i);
      if (total >= need.wanted) return from;
    }
    while (heap.length > 0 && heap.keys[0] <= latest) {
      from = heap.keys[0];
      while (heap.keys[0] === from) visit(heap.pop());
      for (let i = 0; i < nodes.length && total >= need.wanted; i++) if (room[i] > 0) count(i);
      if (total >= need.wanted) return from;
    }
    return Infinity;
  }
}
