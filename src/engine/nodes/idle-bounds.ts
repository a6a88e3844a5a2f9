import type { Placement } from '../schedule/placement';
import type { Need } from './needs';
import { Openings } from './openings';
import type { Room } from './room';
import { CORES } from './timeline';

/**
 * For each request, the most room that it can have on idle resources. Only an end adds to that, so
 * the bound outlasts any plan, and refuses most of a long queue without a search.
 */
export class IdleBounds {
  private readonly freed: Openings;
  /** By request: the count of freed nodes when its bound was last brought up to date, and that bound. */
  private readonly boundAt: Float64Array;
  private readonly most: Float64Array;
  /** By request: the place among its candidates at which the last count found enough. */
  private readonly foundAt: Int32Array;

  constructor(
    private readonly room: Room,
    private readonly needs: Need[],
  ) {
    this.freed = new Openings(room.timelines.length);
    this.boundAt = new Float64Array(needs.length);
    this.most = new Float64Array(needs.length);
    this.foundAt = new Int32Array(needs.length);
  }

  onFreed(placement: Placement): void {
    this.freed.add(placement, 0);
  }

  forgetAll(): void {
    this.freed.forgetAll();
  }

  mayFit(request: number): boolean {
    const { freed, room } = this;
    const need = this.needs[request];
    let most = Infinity;
    if (freed.reaches(this.boundAt[request])) {
      most = this.most[request];
      for (let i = this.boundAt[request]; i < freed.count && most < need.wanted; i++) {
        const node = freed.node[i & freed.mask];
        if (need.allowed[node]) most += room.idleRoom(node, need);
      }
    }
    if (most >= need.wanted) most = this.count(request);
    this.boundAt[request] = freed.count;
    this.most[request] = most;
    return most >= need.wanted;
  }

  /** It stops once it has enough, and begins where it last stopped, which is likely to have room again. */
  private count(request: number): number {
    const { room } = this;
    const need = this.needs[request];
    const { candidates } = need.request;
    let total = 0;
    for (let left = candidates.length, i = this.foundAt[request]; left > 0; left--) {
      const node = candidates[i];
      if (room.idle[node * room.width + CORES] >= need.cores) total += room.idleRoom(node, need);
      if (total >= need.wanted) {
        this.foundAt[request] = i;
        break;
      }
      if (++i === candidates.length) i = 0;
    }
    return total;
  }
}
