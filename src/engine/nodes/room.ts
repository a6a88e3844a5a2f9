import type { Ms } from '../../base/units';
import { isInTheWay, type Closure, type NodeModel } from '../../workload/machine/node-model';
import type { Search } from '../machine/nodes';
import type { Placement, Share } from '../schedule/placement';
import { coresNeededOn, gpusFor, roomIn, shareOf, type Need } from './needs';
import { NodeSet } from './node-set';
import { CORES, GPUS, MEMORY, Timeline } from './timeline';

const covers = (amounts: Float64Array, offset: number, { cores, memory, gpus }: Share) =>
  cores <= amounts[offset + CORES] &&
  memory <= amounts[offset + MEMORY] &&
  gpus.every((count, i) => count <= amounts[offset + GPUS + i]);

function isOpen(node: number, need: Need, to: Ms, { closed, takenFrom }: Search): boolean {
  if (need.allowed[node] === 0 || (closed !== undefined && closed[node] === 1)) return false;
  return takenFrom === undefined || takenFrom[node] >= to;
}

const USUAL: Search = {};

/** A time, and the nodes that have room then, in the order in which they are given out. For a loose job, all that it may use. */
export interface Ready {
  at: Ms;
  nodes: ArrayLike<number>;
}

const log2 = (count: number) => 31 - Math.clz32(count);

/** What is idle on the nodes, what is planned for them, and a job's shares of both. */
export class Room {
  readonly timelines: Timeline[];
  /** What is really idle, as a step of `width` numbers for each node. */
  readonly idle: Float64Array;
  readonly width: number;
  readonly freeCores: Int32Array;
  /** At `k`: the nodes with at least 2^k idle cores. Most nodes are busy, and a search passes them over. */
  private readonly withIdle: NodeSet[];
  readonly closuresOn: (Closure[] | undefined)[];
  /** By node: how many reservations it has. */
  private readonly bookings: Int32Array;
  private readonly least: Float64Array;

  constructor(readonly model: NodeModel) {
    this.timelines = model.kind.map((kind) => new Timeline(kind));
    this.width = this.timelines.reduce((most, { width }) => Math.max(most, width), 0);
    this.idle = new Float64Array(model.count * this.width);
    this.least = new Float64Array(this.width);
    this.freeCores = new Int32Array(model.count);
    const mostCores = model.kind.reduce((most, { cores }) => Math.max(most, cores), 1);
    this.withIdle = Array.from({ length: log2(mostCores) + 1 }, () => new NodeSet(model.order));
    this.bookings = new Int32Array(model.count);
    this.closuresOn = model.kind.map(() => undefined);
    for (const closure of model.closures)
      for (const node of closure.nodes) (this.closuresOn[node] ??= []).push(closure);
    this.clear();
  }

  clear(): void {
    this.bookings.fill(0);
    this.timelines.forEach((timeline, node) => {
      timeline.clear();
      this.idle.set(timeline.steps, node * this.width);
      this.noteIdle(node);
    });
  }

  changeIdle(placement: Placement, sign: 1 | -1): void {
    const { idle, width } = this;
    for (const { node, cores, memory, gpus } of placement) {
      idle[node * width + CORES] += sign * cores;
      idle[node * width + MEMORY] += sign * memory;
      for (let i = 0; i < gpus.length; i++) idle[node * width + GPUS + i] += sign * gpus[i];
      this.noteIdle(node);
    }
  }

  changePlan(now: Ms, from: Ms, to: Ms, placement: Placement, sign: 1 | -1): void {
    for (const share of placement) this.timelines[share.node].change(now, from, to, share, sign);
  }

  /** Counts a reservation that comes or goes. `changePlan` takes its room. */
  countBooking(placement: Placement, sign: 1 | -1): void {
    for (let i = 0; i < placement.length; i++) this.bookings[placement[i].node] += sign;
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
    return this.closuresOn[node]?.find((each) => isInTheWay(each, request.reservation, from, to));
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

  /** The nodes that have room from now up to `to`. It also sets `freeCores` for each. */
  fittingNow(need: Need, now: Ms, to: Ms, search: Search): number[] {
    const idle = this.idleFor(need);
    const found: number[] = [];
    for (let node = idle.after(-1); node >= 0; node = idle.after(node)) {
      if (!isOpen(node, need, to, search)) continue;
      const isPlain = this.hasOnlyRunningJobs(node);
      if ((isPlain ? this.idleRoom(node, need) : this.roomOver(node, need, now, to, true)) === 0)
        continue;
      this.freeCores[node] = isPlain ? this.idle[node * this.width + CORES] : this.least[CORES];
      found.push(node);
    }
    return found;
  }

  /** Takes idle room from the first nodes that have some. If all have too little, it returns how much that is. */
  placeNow(need: Need, now: Ms, to: Ms, search = USUAL): Placement | number {
    const idle = this.idleFor(need);
    const shares: Share[] = [];
    let taken = 0;
    for (let node = idle.after(-1); node >= 0; node = idle.after(node)) {
      if (isOpen(node, need, to, search))
        taken += this.take(shares, taken, node, need, now, to, true);
      if (taken === need.wanted) return shares;
    }
    return taken;
  }

  /** As `placeNow`, at any time and from these nodes in their order. */
  place(
    nodes: ArrayLike<number>,
    need: Need,
    from: Ms,
    to: Ms,
    isNow: boolean,
  ): Placement | number {
    const shares: Share[] = [];
    let taken = 0;
    for (let i = 0; i < nodes.length; i++) {
      taken += this.take(shares, taken, nodes[i], need, from, to, isNow);
      if (taken === need.wanted) return shares;
    }
    return taken;
  }

  /** The job's shares of the first nodes that are ready. */
  placeOnReady({ at, nodes }: Ready, need: Need, length: Ms): Placement {
    // Only these shares depend on how much a node has free.
    if (need.isLoose || need.gpus > 0)
      return this.place(nodes, need, at, at + length, false) as Placement;
    const shares: Share[] = [];
    for (let i = 0; i < need.wanted; i++)
      shares.push(shareOf(need, nodes[i], this.model.kind[nodes[i]], this.least, i, 1));
    return shares;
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
        step < timeline.length && steps[step] < end;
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

  /** No other node has any idle room for the job. */
  idleFor(need: Need): NodeSet {
    return this.withIdle[log2(need.cores)];
  }

  /** Room then only grows. */
  hasOnlyRunningJobs(node: number): boolean {
    return this.bookings[node] === 0 && this.closuresOn[node] === undefined;
  }

  private noteIdle(node: number): void {
    const { withIdle } = this;
    const cores = this.idle[node * this.width + CORES];
    for (let k = 0; k < withIdle.length; k++) {
      if (cores >> k > 0) withIdle[k].add(node);
      else withIdle[k].delete(node);
    }
  }

  /** Adds the job's share of a node to `shares`, if it has room there, and returns that room. */
  private take(
    shares: Share[],
    taken: number,
    node: number,
    need: Need,
    from: Ms,
    to: Ms,
    isNow: boolean,
  ): number {
    const room = Math.min(need.wanted - taken, this.roomOver(node, need, from, to, isNow));
    if (room > 0) shares.push(shareOf(need, node, this.model.kind[node], this.least, taken, room));
    return room;
  }
}
