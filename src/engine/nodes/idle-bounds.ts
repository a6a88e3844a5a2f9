import type { Placement } from '../schedule/placement';
import type { Need } from './needs';
import { Openings } from './openings';
import type { Room } from './room';

/**
 * For each request, the most room that it can have on idle resources. Only an end adds to that, so
 * the bound outlasts any plan, and refuses most of a long queue without a search.
 */
export class IdleBounds {
  private readonly freed: Openings;
  /** By request: the count of freed nodes when its bound was last brought up to date, and that bound. */
  private readonly boundAt: Float64Array;
  private readonly most: Float64Array;

  constructor(
    private readonly room: Room,
    private readonly needs: Need[],
  ) {
    this.freed = new Openings(room.timelines.length);
    this.boundAt = new Float64Array(needs.length);
    this.most = new Float64Array(needs.length);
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
    if (most >= need.wanted) most = this.count(need);
    this.boundAt[request] = freed.count;
    this.most[request] = most;
    return most >= need.wanted;
  }

  /** It stops once it has enough. */
  private count(need: Need): number {
    const { room } = this;
    const idle = room.idleFor(need);
    let total = 0;
    for (let node = idle.after(-1); node >= 0 && total < need.wanted; node = idle.after(node))
      if (need.allowed[node]) total += room.idleRoom(node, need);
    return total;
  }
}
