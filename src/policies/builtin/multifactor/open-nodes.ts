import type { JobIndex, Ms } from '../../../base/units';
import type { NodeMachine, NodesByRoom } from '../../../engine/machine/nodes';
import { NodeSet } from '../../../engine/nodes/node-set';
import type { NodeRequest } from '../../../workload/machine/node-model';
import { requestOf } from '../../shared/nodes/steps';

/** The nodes that one job may use and that no hold closes, and the room that the running jobs leave on them. */
export class OpenNodes {
  /** By node: how many holds close it. */
  private readonly closings: Int32Array;
  private readonly cores: Int32Array;
  private readonly offered: Int32Array;
  private readonly listed: NodeSet;
  private job!: JobIndex;
  private request!: NodeRequest;
  private byRoom!: NodesByRoom;
  /** A time, how many of the job's nodes have room by then, and how many of those are open. */
  private countedAt: Ms = NaN;
  private counted = 0;
  private open = 0;

  constructor(private readonly machine: NodeMachine) {
    const { model } = machine.nodes;
    this.closings = new Int32Array(model.count);
    this.cores = Int32Array.from(model.kind, ({ cores }) => cores);
    this.offered = new Int32Array(model.count);
    this.listed = new NodeSet(model.order);
  }

  /** Starts again for another job, with all its nodes open. */
  begin(job: JobIndex): void {
    const { machine } = this;
    this.job = job;
    this.request = requestOf(machine, job);
    this.byRoom = machine.nodes.byRoom(job);
    this.closings.fill(0);
    this.countedAt = NaN;
    this.counted = this.open = 0;
  }

  has(node: number): boolean {
    return this.closings[node] === 0 && this.byRoom.from[node] < Infinity;
  }

  /** With a `change` of −1, it takes that back. */
  readonly close = (nodes: number[], change: 1 | -1): void => {
    const { closings, countedAt } = this;
    const { from } = this.byRoom;
    const turning = change > 0 ? 1 : 0;
    let turned = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      turned += +((closings[node] += change) === turning) & +(from[node] <= countedAt);
    }
    this.open -= change * turned;
  };

  /** The first time from now on at which they have room for the job, or `Infinity` if that is after `latest`. */
  firstFit(latest: Ms): Ms {
    const wanted = this.request.nodes;
    if (wanted === 0) return this.firstLooseFit(latest);
    const { closings } = this;
    const { nodes, from } = this.byRoom;
    let { counted, open } = this;
    while (open < wanted && counted < nodes.length && from[nodes[counted]] <= latest)
      open += +(closings[nodes[counted++]] === 0);
    const fits = open >= wanted;
    while (open >= wanted) open -= +(closings[nodes[--counted]] === 0);
    this.counted = counted;
    this.open = open;
    const at = fits ? Math.max(this.machine.now, from[nodes[counted]]) : Infinity;
    this.countTo(Math.min(at, latest));
    return at <= latest ? at : Infinity;
  }

  /** By weight and then by number. */
  withRoomAt(time: Ms): number[] {
    const { closings, listed } = this;
    const { nodes } = this.byRoom;
    this.countTo(time);
    listed.clear();
    for (let i = this.counted - 1; listed.size < this.open; i--)
      if (closings[nodes[i]] === 0) listed.add(nodes[i]);
    return listed.toArray();
  }

  /** By node, for some that have room at a time: the cores that each offers the job. It is valid until the next call. */
  coresOffered(listed: number[], time: Ms): Int32Array {
    const { request, job, cores, offered } = this;
    const { nodes } = this.machine;
    for (let i = 0; i < listed.length; i++) {
      const node = listed[i];
      if (request.nodes === 0) offered[node] = nodes.roomAt(job, node, time);
      // A node that has room for a job that would fill it has all its cores free.
      else if (request.cores >= cores[node] * request.nodes) offered[node] = cores[node];
      else offered[node] = nodes.coresAt(node, time);
    }
    return offered;
  }

  private countTo(time: Ms): void {
    const { closings } = this;
    const { nodes, from } = this.byRoom;
    let { counted, open } = this;
    while (counted < nodes.length && from[nodes[counted]] <= time)
      open += +(closings[nodes[counted++]] === 0);
    while (counted > 0 && from[nodes[counted - 1]] > time)
      open -= +(closings[nodes[--counted]] === 0);
    this.countedAt = time;
    this.counted = counted;
    this.open = open;
  }

  /** A job that takes cores anywhere gains with every end, so the first that serves is found by halving. */
  private firstLooseFit(latest: Ms): Ms {
    const { running, now } = this.machine;
    if (!this.hasCoresAt(latest)) return Infinity;
    if (this.hasCoresAt(now)) return now;
    const byEnd = running.byFallingEnd();
    let place = 0;
    for (let high = running.length - 1; place < high;) {
      const middle = (place + high + 1) >> 1;
      const end = running.expectedEnd[byEnd[middle]];
      if (end >= latest || (end > now && this.hasCoresAt(end))) place = middle;
      else high = middle - 1;
    }
    return running.expectedEnd[byEnd[place]];
  }

  private hasCoresAt(time: Ms): boolean {
    const { closings, request } = this;
    const { nodes } = this.byRoom;
    this.countTo(time);
    let cores = 0;
    for (let i = 0; i < this.counted && cores < request.cores; i++)
      if (closings[nodes[i]] === 0) cores += this.machine.nodes.roomAt(this.job, nodes[i], time);
    return cores >= request.cores;
  }
}
