import type { JobIndex, Ms } from '../../base/units';
import type { NodeModel } from '../../workload/machine/node-model';
import type { Machine } from '../machine/machine';
import type {
  LimitReached,
  NodeObstacle,
  Nodes,
  NodesByRoom,
  Search,
  Slot,
} from '../machine/nodes';
import { noteSearch } from '../machine/pass-watch';
import type { Placement, Share } from '../schedule/placement';
import { FirstFit } from './first-fit';
import { IdleBounds } from './idle-bounds';
import { LimitCounts } from './limit-counts';
import { needsOf, serves, wholeShare, type Need } from './needs';
import { findObstacle } from './obstacle';
import { Outlook } from './outlook';
import { PastSearches } from './past-searches';
import { Room, type Ready } from './room';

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
  private readonly firstFit: FirstFit;
  /** It is kept from the first search of the future on. */
  private outlook: Outlook | null = null;
  private readonly needs: Need[];
  private readonly idleBounds: IdleBounds;
  private readonly limits: LimitCounts;
  private readonly searches: PastSearches;
  /** The times at which an outage or an advance reservation begins or ends. */
  private readonly turns: Set<Ms>;

  constructor(
    private readonly cluster: Owner,
    readonly model: NodeModel,
  ) {
    this.room = new Room(model);
    this.firstFit = new FirstFit(this.room);
    this.needs = needsOf(model);
    this.idleBounds = new IdleBounds(this.room, this.needs);
    this.limits = new LimitCounts(model);
    this.searches = new PastSearches(this.room);
    this.turns = new Set(model.closures.flatMap(({ from, to }) => [from, to]));
  }

  byRoom(job: JobIndex): NodesByRoom {
    return this.keptOutlook().byRoom(this.needOf(job), this.cluster.now);
  }

  roomAt(job: JobIndex, node: number, time: Ms): number {
    return this.keptOutlook().roomAt(this.needOf(job), node, time);
  }

  coresAt(node: number, time: Ms): number {
    return this.keptOutlook().coresAt(node, time);
  }

  placementOf(job: JobIndex): Placement {
    return this.running.get(job)?.placement ?? this.lastEnded;
  }

  fitNow(job: JobIndex, search?: Search): Placement | null {
    const { now, jobs } = this.cluster;
    const need = this.needOf(job);
    const length = jobs.prediction[job];
    if (now < need.notBefore || !this.idleBounds.mayFit(this.model.requestOf[job])) return null;
    if (this.searches.isStillRefused(job, need, now, length)) return null;
    const found = search?.choose
      ? this.placeChosen(job, need, now + length, search)
      : this.room.placeNow(need, now, now + length, search);
    if (typeof found !== 'number') return found;
    if (!search?.closed && !search?.takenFrom) this.searches.onRefused(job, found);
    return null;
  }

  earliest(job: JobIndex, from: Ms = this.cluster.now): Slot {
    const { now, jobs } = this.cluster;
    const need = this.needOf(job);
    const length = jobs.prediction[job];
    const idle = from <= now && this.fitNow(job);
    if (idle) return { at: now, placement: idle };
    const ready = this.firstReady(need, length, Math.max(now, need.notBefore, from), Infinity)!;
    return this.slotAt(ready, need, length);
  }

  isIdle(placement: Placement): boolean {
    return placement.every((share) => this.room.isIdle(share));
  }

  hasRoom(job: JobIndex, slot: Slot): boolean {
    const need = this.needOf(job);
    const { at, placement } = slot;
    const until = at + this.cluster.jobs.prediction[job];
    const isClosed = ({ node }: Share) => this.room.closureOver(node, need, at, until);
    if (at < need.notBefore || !serves(placement, need, this.model)) return false;
    return !placement.some(isClosed) && this.stillStands(job, slot);
  }

  stillStands(job: JobIndex, { at, placement }: Slot): boolean {
    const until = at + this.cluster.jobs.prediction[job];
    for (let i = 0; i < placement.length; i++)
      if (!this.room.isUnplanned(placement[i], at, until)) return false;
    return true;
  }

  start(job: JobIndex, placement: Placement): void {
    this.cluster.startOn(job, placement);
  }

  reserve(
    job: JobIndex,
    { at, placement, isCached }: Slot,
    until = at + this.cluster.jobs.prediction[job],
  ): void {
    this.release(job);
    this.reserved.set(job, { at, until, placement, isCached });
    this.room.changePlan(this.cluster.now, at, until, placement, -1);
    this.room.countBooking(placement, 1);
    this.searches.unsettle(job);
  }

  wholeNodes(nodes: number[]): Placement {
    return nodes.map((node) => wholeShare(node, this.model.kind[node]));
  }

  release(job: JobIndex): void {
    const booking = this.reserved.get(job);
    if (!booking) return;
    this.dropBooking(job, booking);
    this.giveBack(booking);
  }

  releaseAll(): void {
    for (const job of this.reserved.keys()) this.release(job);
  }

  moveUp(job: JobIndex): boolean {
    const { room, searches } = this;
    const { now } = this.cluster;
    if (searches.isSettled(job)) return false;
    const held = this.reserved.get(job)!;
    const need = this.needOf(job);
    const length = held.until - held.at;
    const from = Math.max(now, need.notBefore);
    const nodes = held.at > from ? searches.worthSearching(job, need, held, from) : null;
    searches.settle(job);
    if (!nodes) return false;

    room.changePlan(now, held.at, held.until, held.placement, 1);
    const ready = this.firstReady(need, length, from, held.at - 1, nodes);
    const booking = ready
      ? { ...this.slotAt(ready, need, length), until: ready.at + length }
      : held;
    room.changePlan(now, booking.at, booking.until, booking.placement, -1);
    if (booking === held) return false;
    this.reserved.set(job, booking);
    room.countBooking(held.placement, -1);
    room.countBooking(booking.placement, 1);
    searches.onOpened(held.placement, held.at);
    searches.settle(job);
    return true;
  }

  withinLimits(job: JobIndex): boolean {
    return this.limits.allows(job);
  }

  admit(job: JobIndex): void {
    this.limits.admit(job);
  }

  dismiss(job: JobIndex): void {
    this.limits.dismiss(job);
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
    const nodes = Array.from(need.request.candidates).filter((node) => !search?.closed?.[node]);
    if (own) room.changePlan(now, own.at, own.until, own.placement, 1);
    const obstacle = findObstacle(scene, nodes, need, jobs.prediction[job]);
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
    if (isAsPlanned) this.dropBooking(job, held);
    else this.release(job);
    this.occupy(job, booking, !isAsPlanned);
  }

  onEnd(job: JobIndex): void {
    const booking = this.running.get(job)!;
    this.running.delete(job);
    this.lastEnded = booking.placement;
    this.room.changeIdle(booking.placement, 1);
    this.idleBounds.onFreed(booking.placement);
    this.outlook?.change(this.cluster.now, booking.at, booking.until, booking.placement, 1);
    this.limits.onEnd(job);
    this.giveBack(booking);
  }

  /** Takes in the expected ends that were put back, and the outages and reservations that turn now. */
  afterEvents(): void {
    const { now, running, anyCorrected } = this.cluster;
    if (this.turns.has(now)) this.searches.forgetAll();
    if (!anyCorrected) return;
    for (const [job, booking] of this.running) {
      const until = running.expectedEnd[job];
      if (until === booking.until) continue;
      this.room.changePlan(now, booking.until, until, booking.placement, -1);
      this.outlook?.change(now, booking.until, until, booking.placement, -1);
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
    this.searches.forgetAll();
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

  private placeChosen(job: JobIndex, need: Need, to: Ms, search: Search): Placement | number {
    const { room } = this;
    const { now } = this.cluster;
    const fitting = room.fittingNow(need, now, to, search);
    const chosen = search.choose!(fitting, job, room.freeCores);
    const found = room.place(chosen, need, now, to, true);
    if (typeof found !== 'number') return found;
    return room.place([...new Set([...chosen, ...fitting])], need, now, to, true);
  }

  /** The first time in [from, latest] at which the job has room. `among` is its candidates, or a few for a job of one node. */
  private firstReady(
    need: Need,
    length: Ms,
    from: Ms,
    latest: Ms,
    among: Int32Array | number[] = need.request.candidates,
  ): Ready | null {
    const { firstFit } = this;
    if (Array.isArray(among)) return firstFit.onAny(among, need, length, from, latest);
    if (!need.isLoose) {
      const byRoom = this.keptOutlook().byRoom(need, this.cluster.now);
      return firstFit.together(byRoom, need, length, from, latest);
    }
    const at = firstFit.loose(among, need, length, from, latest);
    return at < Infinity ? { at, nodes: among } : null;
  }

  /** For a start now, nodes that are really idle come before those that an overdue job holds. */
  private slotAt(ready: Ready, need: Need, length: Ms): Slot {
    const { room } = this;
    const { at, nodes } = ready;
    const idle = at === this.cluster.now ? room.place(nodes, need, at, at + length, true) : 0;
    return {
      at,
      placement: typeof idle === 'number' ? room.placeOnReady(ready, need, length) : idle,
    };
  }

  private occupy(job: JobIndex, booking: Booking, isNewToPlan: boolean): void {
    const { at, until, placement } = booking;
    this.running.set(job, booking);
    this.room.changeIdle(placement, -1);
    if (isNewToPlan) this.room.changePlan(this.cluster.now, at, until, placement, -1);
    this.outlook?.change(this.cluster.now, at, until, placement, -1);
    this.limits.onStart(job);
  }

  private keptOutlook(): Outlook {
    if (this.outlook) return this.outlook;
    this.outlook = new Outlook(this.model);
    for (const { at, until, placement } of this.running.values())
      this.outlook.change(this.cluster.now, at, until, placement, -1);
    return this.outlook;
  }

  private dropBooking(job: JobIndex, { placement }: Booking): void {
    this.reserved.delete(job);
    this.room.countBooking(placement, -1);
  }

  private giveBack({ at, until, placement }: Booking): void {
    this.room.changePlan(this.cluster.now, at, until, placement, 1);
    this.searches.onOpened(placement, at);
  }
}
