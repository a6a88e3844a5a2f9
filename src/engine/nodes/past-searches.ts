import type { JobIndex, Ms } from '../../base/units';
import type { Slot } from '../machine/nodes';
import type { Placement } from '../schedule/placement';
import type { Need } from './needs';
import { Openings } from './openings';
import type { Room } from './room';

/** What each job's last search found, so that its next need look only at the nodes that have gained room since. */
export class PastSearches {
  private readonly openings: Openings;
  /** By job: the count of openings when it last could not start, and the most room that it could have had. */
  private readonly refusedAt: Float64Array;
  private readonly roomThen: Float64Array;
  /** By job: the count of openings when its reservation was last known to be its earliest. */
  private readonly settledAt: Float64Array;

  constructor(private readonly room: Room) {
    const { model } = room;
    this.openings = new Openings(model.count);
    this.refusedAt = new Float64Array(model.requestOf.length);
    this.roomThen = new Float64Array(model.requestOf.length);
    this.settledAt = new Float64Array(model.requestOf.length);
  }

  onOpened(placement: Placement, from: Ms): void {
    this.openings.add(placement, from);
  }

  forgetAll(): void {
    this.openings.forgetAll();
  }

  onRefused(job: JobIndex, mostRoom: number): void {
    this.refusedAt[job] = this.openings.count;
    this.roomThen[job] = mostRoom;
  }

  isStillRefused(job: JobIndex, need: Need, now: Ms, length: Ms): boolean {
    const { room, openings } = this;
    const { count, mask } = openings;
    const mark = this.refusedAt[job];
    // A new search may have fewer nodes to look at.
    if (!openings.reaches(mark) || count - mark > room.idleFor(need).size) return false;
    let most = this.roomThen[job];
    for (let i = mark; i < count; i++) {
      const node = openings.node[i & mask];
      if (need.allowed[node]) most += room.roomOver(node, need, now, now + length, true);
      if (most >= need.wanted) return false;
    }
    this.onRefused(job, most);
    return true;
  }

  /** Whether the job's reservation is known to be its earliest. */
  isSettled(job: JobIndex): boolean {
    return this.settledAt[job] === this.openings.count;
  }

  settle(job: JobIndex): void {
    this.settledAt[job] = this.openings.count;
  }

  unsettle(job: JobIndex): void {
    this.settledAt[job] = 0;
  }

  /** The nodes among which a job may find an earlier slot than it holds, or `null` if it cannot. */
  worthSearching(
    job: JobIndex,
    need: Need,
    held: Slot & { until: Ms },
    from: Ms,
  ): Int32Array | number[] | null {
    const { room, openings } = this;
    const { count, mask } = openings;
    const { candidates } = need.request;
    if (!openings.reaches(this.settledAt[job])) return candidates;
    let useful: number[] | null = null;
    for (let i = this.settledAt[job]; i < count; i++) {
      const node = openings.node[i & mask];
      if (!need.allowed[node] || openings.from[i & mask] >= held.until) continue;
      const covered = held.placement.some((share) => share.node === node) ? held.at : Infinity;
      if (
        room.earliestOn(node, need, held.until - held.at, from, held.at - 1, covered) === Infinity
      )
        continue;
      if (need.wanted > 1) return candidates;
      if (!(useful ??= []).includes(node)) useful.push(node);
    }
    const { rank } = room.model.order;
    return useful && useful.sort((a, b) => rank[a] - rank[b]);
  }
}
