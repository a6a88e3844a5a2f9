import type { JobIndex, Ms } from '../../base/units';
import type { NodeModel } from '../../workload/machine/node-model';
import type { Machine } from '../machine/machine';
import type { LimitReached, NodeObstacle, Nodes, Search, Slot } from '../machine/nodes';
import { noteSearch } from '../machine/pass-watch';
import type { Placement, Share } from '../schedule/placement';
import { IdleBounds } from './idle-bounds';
import { LimitCounts } from './limit-counts';
import { needsOf, roomIn, serves, wholeShare, type Need } from './needs';
import { findObstacle } from './obstacle';
import { Openings } from './openings';
import { Room } from './room';
import { CORES } from './timeline';

interface Booking extends Slot {
  until: Ms;
}

export interface SavedNodes {
  running: [JobIndex, Booking][];
  reserved: [JobIndex, Booking][];
  admitted: JobIndex[];
}

/** The cluster that the nodes belong to. */
interface Owner extends Machine {
  startOn(job: JobIndex, placement: Placement): void;
}

/** The truth about the nodes: what runs where, what is planned, and how much of each limit is used. */
export class NodeState implements Nodes {
  readonly reserved = new Map<JobIndex, Booking>();
  private readonly running = new Map<JobIndex, Booking>();
  private lastEnded: Placement = [];
  private readonly room: Room;
  /** The future with only the running jobs. It is kept from when a scheduler first asks. */
  private outlook: Room | null = null;
  private readonly needs: Need[];
  private readonly idleBounds: IdleBounds;
  private readonly limits: LimitCounts;
  private readonly openings: Openings;
  /** The times at which an outage or an advance reservation begins or ends. */
  private readonly turns: Set<Ms>;
  /** By job: the count of openings when it last could not start, and the most room that it could have had. */
  private readonly refusedAt: Float64Array;
  private readonly roomThen: Float64Array;
  /** By job: the count of openings when its reservation was last known to be its earliest. */
  private readonly settledAt: Float64Array;

  constructor(
    private readonly cluster: Owner,
    readonly model: NodeModel,
  ) {
    this.room = new Room(model);
    this.needs = needsOf(model);
    this.idleBounds = new IdleBounds(this.room, this.needs);
    this.limits = new LimitCounts(model);
    this.openings = new Openings(model.count);
    this.turns = new Set(model.closures.flatMap(({ from, to }) => [from, to]));
    this.refusedAt = new Float64Array(model.requestOf.length);
    this.roomThen = new Float64Array(model.requestOf.length);
    this.settledAt = new Float64Array(model.requestOf.length);
  }

  roomFrom(job: JobIndex): ArrayLike<Ms> {
    const need = this.needOf(job);
    return this.keptOutlook().firstStarts.on(need.request.candidates, need, 1, this.cluster.now);
  }

  roomAt(job: JobIndex, node: number, time: Ms): number {
    const timeline = this.keptOutlook().timelines[node];
    return roomIn(this.needOf(job), timeline.kind, timeline.steps, timeline.stepAt(time));
  }

  coresAt(node: number, time: Ms): number {
    const timeline = this.keptOutlook().timelines[node];
    return timeline.steps[timeline.stepAt(time) + CORES];
  }

  placementOf(job: JobIndex): Placement {
    return this.running.get(job)?.placement ?? this.lastEnded;
  }

  fitNow(job: JobIndex, search?: Search): Placement | null {
    const { now, jobs } = this.cluster;
    const need = this.needOf(job);
    const length = search?.length ?? jobs.prediction[job];
    const isUsual = length === jobs.prediction[job];
    if (now < need.notBefore || !this.idleBounds.mayFit(this.model.requestOf[job])) return null;
    if (isUsual && this.isStillRefused(job, need, length)) return null;
    const found = this.place(job, need, now, length, true, search);
    if (typeof found !== 'number') return found;
    if (isUsual && !search?.closed && !search?.takenFrom) {
      this.refusedAt[job] = this.openings.count;
      this.roomThen[job] = found;
    }
    return null;
  }

  earliest(job: JobIndex, search?: Search): Slot | null {
    const { now, jobs } = this.cluster;
    const need = this.needOf(job);
    const length = search?.length ?? jobs.prediction[job];
    const from = Math.max(now, need.notBefore, search?.from ?? now);
    const latest = search?.latest ?? Infinity;
    const idle = from === now && now <= latest && this.fitNow(job, search);
    if (idle) return { at: now, placement: idle };
    const nodes = this.nodesFor(need, search);
    const { at, ready } =
      need.isLoose || latest < Infinity
        ? { at: this.room.earliest(nodes, need, length, from, latest), ready: nodes }
        : this.room.firstStarts.together(nodes, need, length, from);
    return at === Infinity ? null : this.slotAt(job, need, at, length, search, ready);
  }

  isIdle(placement: Placement): boolean {
    return placement.every((share) => this.room.isIdle(share));
  }

  hasRoom(job: JobIndex, { at, placement }: Slot): boolean {
    const need = this.needOf(job);
    const until = at + this.cluster.jobs.prediction[job];
    const isFree = (share: Share) =>
      !this.room.closureOver(share.node, need, at, until) &&
      this.room.isUnplanned(share, at, until);
    return at >= need.notBefore && serves(placement, need, this.model) && placement.every(isFree);
  }

  start(job: JobIndex, placement: Placement): void {
    this.cluster.startOn(job, placement);
  }

  reserve(
    job: JobIndex,
    { at, placement }: Slot,
    until = at + this.cluster.jobs.prediction[job],
  ): void {
    this.release(job);
    this.reserved.set(job, { at, until, placement });
    this.room.changePlan(this.cluster.now, at, until, placement, -1);
    this.settledAt[job] = 0;
  }

  wholeNodes(nodes: number[]): Placement {
    return nodes.map((node) => wholeShare(node, this.model.kind[node]));
  }

  release(job: JobIndex): void {
    const booking = this.reserved.get(job);
    if (!booking) return;
    this.reserved.delete(job);
    this.giveBack(booking);
  }

  releaseAll(): void {
    for (const booking of this.reserved.values()) this.giveBack(booking);
    this.reserved.clear();
  }

  moveUp(job: JobIndex): boolean {
    const { room, openings } = this;
    const { now } = this.cluster;
    if (this.settledAt[job] === openings.count) return false;
    const held = this.reserved.get(job)!;
    const need = this.needOf(job);
    const length = held.until - held.at;
    const from = Math.max(now, need.notBefore);
    const nodes = held.at > from ? this.worthSearching(job, need, held, from) : null;
    this.settledAt[job] = openings.count;
    if (!nodes) return false;

    room.changePlan(now, held.at, held.until, held.placement, 1);
    const at = room.earliest(nodes, need, length, from, held.at - 1);
    const booking =
      at < held.at
        ? { ...this.slotAt(job, need, at, length, undefined, nodes), until: at + length }
        : held;
    room.changePlan(now, booking.at, booking.until, booking.placement, -1);
    if (booking === held) return false;
    this.reserved.set(job, booking);
    openings.add(held.placement, held.at);
    this.settledAt[job] = openings.count;
    return true;
  }

  withinLimits(job: JobIndex): boolean {
    return this.limits.allows(job);
  }

  admit(job: JobIndex): void {
    this.limits.admit(job);
  }

  limitReached(job: JobIndex): LimitReached | null {
    return this.limits.reached(job, [...this.running.keys()]);
  }

  obstacle(job: JobIndex, search?: Search): NodeObstacle | null {
    const { room } = this;
    const { now, jobs } = this.cluster;
    const need = this.needOf(job);
    const own = this.reserved.get(job);
    const scene = {
      room,
      now,
      running: [...this.running]
        .sort(([, a], [, b]) => a.until - b.until)
        .map(([other, { placement }]): [JobIndex, Placement] => [other, placement]),
      reserved: [...this.reserved].filter(([other]) => other !== job),
    };
    const nodes = Array.from(this.nodesFor(need, search));
    if (own) room.changePlan(now, own.at, own.until, own.placement, 1);
    const obstacle = findObstacle(scene, nodes, need, search?.length ?? jobs.prediction[job]);
    if (own) room.changePlan(now, own.at, own.until, own.placement, -1);
    return obstacle;
  }

  /** Why a job cannot start on a placement now, if it cannot. */
  faultIn(job: JobIndex, placement: Placement): string | undefined {
    const { now, jobs } = this.cluster;
    const need = this.needOf(job);
    if (!this.limits.allows(job)) return 'that would break a limit';
    if (!serves(placement, need, this.model)) return 'those nodes are not what it asks for';
    if (!this.isIdle(placement)) return 'its nodes have too little idle';
    const isClosed = ({ node }: Share) =>
      this.room.closureOver(node, need, now, now + jobs.estimate[job]);
    if (now < need.notBefore || placement.some(isClosed))
      return 'it could run into an outage or a reservation';
    return undefined;
  }

  /** Called once the job has its expected end. */
  onStart(job: JobIndex, placement: Placement): void {
    const { now, running } = this.cluster;
    const booking = { at: now, until: running.expectedEnd[job], placement };
    const held = this.reserved.get(job);
    const isAsPlanned =
      held?.placement === placement && held.at === now && held.until === booking.until;
    if (isAsPlanned) this.reserved.delete(job);
    else this.release(job);
    this.occupy(job, booking, !isAsPlanned);
  }

  onEnd(job: JobIndex): void {
    const booking = this.running.get(job)!;
    this.running.delete(job);
    this.lastEnded = booking.placement;
    this.room.changeIdle(booking.placement, 1);
    this.idleBounds.onFreed(booking.placement);
    this.outlook?.changePlan(this.cluster.now, booking.at, booking.until, booking.placement, 1);
    this.limits.onEnd(job);
    this.giveBack(booking);
  }

  /** Takes in the expected ends that were put back, and the outages and reservations that turn now. */
  afterEvents(): void {
    const { now, running, anyCorrected } = this.cluster;
    if (this.turns.has(now)) this.openings.forgetAll();
    if (!anyCorrected) return;
    for (const [job, booking] of this.running) {
      const until = running.expectedEnd[job];
      if (until === booking.until) continue;
      this.room.changePlan(now, booking.until, until, booking.placement, -1);
      this.outlook?.changePlan(now, booking.until, until, booking.placement, -1);
      this.running.set(job, { ...booking, until });
    }
  }

  save(): SavedNodes {
    return {
      running: [...this.running],
      reserved: [...this.reserved],
      admitted: [...this.limits.admitted],
    };
  }

  restore({ running, reserved, admitted }: SavedNodes): void {
    for (const each of [this.running, this.reserved, this.room, this.limits]) each.clear();
    this.openings.forgetAll();
    this.idleBounds.forgetAll();
    this.outlook = null;
    for (const [job, booking] of running) this.occupy(job, booking, true);
    for (const [job, booking] of reserved) this.reserve(job, booking, booking.until);
    for (const job of admitted) this.limits.admit(job);
  }

  /** Every search of the nodes begins here. */
  private needOf(job: JobIndex): Need {
    noteSearch();
    return this.needs[this.model.requestOf[job]];
  }

  private nodesFor({ request: { candidates } }: Need, search?: Search): Int32Array {
    const closed = search?.closed;
    return closed ? candidates.filter((node) => !closed[node]) : candidates;
  }

  private place(
    job: JobIndex,
    need: Need,
    at: Ms,
    length: Ms,
    isNow: boolean,
    search?: Search,
    among?: ArrayLike<number>,
  ) {
    const { room } = this;
    const nodes = among ?? this.nodesFor(need, search);
    const end = at + length;
    if (!search?.choose) return room.place(nodes, need, at, end, isNow, search?.takenFrom);
    const fitting = room.fitting(nodes, need, at, end, isNow, search.takenFrom);
    const chosen = search.choose(fitting, job, (node) => room.freeCores[node]);
    const found = room.place(chosen, need, at, end, isNow);
    if (typeof found !== 'number') return found;
    return room.place([...new Set([...chosen, ...fitting])], need, at, end, isNow);
  }

  /** For a start now, nodes that are really idle come before those that an overdue job holds. */
  private slotAt(
    job: JobIndex,
    need: Need,
    at: Ms,
    length: Ms,
    search?: Search,
    among?: ArrayLike<number>,
  ): Slot {
    const idle =
      at === this.cluster.now ? this.place(job, need, at, length, true, search, among) : 0;
    const placement =
      typeof idle === 'number' ? this.place(job, need, at, length, false, search, among) : idle;
    return { at, placement: placement as Placement };
  }

  private isStillRefused(job: JobIndex, need: Need, length: Ms): boolean {
    const { openings, room } = this;
    const { now } = this.cluster;
    if (!openings.reaches(this.refusedAt[job])) return false;
    let most = this.roomThen[job];
    for (let i = this.refusedAt[job]; i < openings.count; i++) {
      const node = openings.node[i & openings.mask];
      if (need.allowed[node]) most += room.roomOver(node, need, now, now + length, true);
      if (most >= need.wanted) return false;
    }
    this.refusedAt[job] = openings.count;
    this.roomThen[job] = most;
    return true;
  }

  /** The nodes among which a job may find an earlier slot than it holds, or `null` if it cannot. */
  private worthSearching(
    job: JobIndex,
    need: Need,
    held: Booking,
    from: Ms,
  ): ArrayLike<number> | null {
    const { openings, room } = this;
    const { candidates } = need.request;
    if (!openings.reaches(this.settledAt[job])) return candidates;
    let useful: number[] | null = null;
    for (let i = this.settledAt[job]; i < openings.count; i++) {
      const node = openings.node[i & openings.mask];
      if (!need.allowed[node] || openings.from[i & openings.mask] >= held.until) continue;
      const covered = held.placement.some((share) => share.node === node) ? held.at : Infinity;
      if (
        room.earliestOn(node, need, held.until - held.at, from, held.at - 1, covered) === Infinity
      )
        continue;
      if (need.wanted > 1) return candidates;
      if (!(useful ??= []).includes(node)) useful.push(node);
    }
    const weight = (node: number) => this.model.kind[node].weight ?? 1;
    return useful && useful.sort((a, b) => weight(a) - weight(b) || a - b);
  }

  private occupy(job: JobIndex, booking: Booking, isNewToPlan: boolean): void {
    const { at, until, placement } = booking;
    this.running.set(job, booking);
    this.room.changeIdle(placement, -1);
    if (isNewToPlan) this.room.changePlan(this.cluster.now, at, until, placement, -1);
    this.outlook?.changePlan(this.cluster.now, at, until, placement, -1);
    this.limits.onStart(job);
  }

  private keptOutlook(): Room {
    if (this.outlook) return this.outlook;
    this.outlook = new Room({ ...this.model, closures: [] });
    for (const { at, until, placement } of this.running.values())
      this.outlook.changePlan(this.cluster.now, at, until, placement, -1);
    return this.outlook;
  }

  private giveBack({ at, until, placement }: Booking): void {
    this.room.changePlan(this.cluster.now, at, until, placement, 1);
    this.openings.add(placement, at);
  }
}
