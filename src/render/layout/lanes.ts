/**
 * On a machine with nodes or separate pools, each has a lane: rows of its own, in proportion to
 * the resource that is shown. The first lane is at the top.
 */
import { sum } from 'd3-array';
import { MinHeap } from '../../base/heap';
import {
  firstOfSet,
  sizeOfSet,
  union,
  without,
  type Interval,
  type IntervalSet,
} from '../../base/interval-set';
import type { JobIndex } from '../../base/units';
import type { Placement } from '../../engine/schedule/placement';
import type { Schedule } from '../../engine/schedule/schedule';
import type { SegmentIndex } from '../../engine/schedule/segments';
import type { View } from '../../scenario/fields/view';
import { amountOn, shareOf, type Resource } from '../../workload/machine/resources';
import { nodeName } from '../../workload/trace/names';
import type { Workload } from '../../workload/workload';
import { enlargements, groupsOf, type NodeGroup } from './node-groups';

export type LaneView = Pick<View, 'resource' | 'nodeGroups'>;

export interface Band {
  low: number;
  high: number;
  label: string;
}

/** Lanes that are drawn together. Each unit of the resource has `scale` times the usual rows. */
export interface Group extends Band, Pick<NodeGroup, 'brief'> {
  scale: number;
}

/** How many rows something takes in a lane. */
export type Claim = [lane: number, rows: number];

/** Rows must fit in 32 bits even when enlarged, so on a very large machine a row is several MiB. */
const MOST_ROWS = 2 ** 29;

export class Lanes {
  readonly resource: Resource;
  /** Equal keys mean equal rows. */
  readonly key: string;
  readonly rows: number;
  /** By node or by pool. */
  readonly lanes: Band[] = [];
  readonly groups: Group[] = [];
  /** By node or by pool: the place of its group. */
  readonly groupOf: number[] = [];
  private readonly perRow: number;
  private readonly free: IntervalSet[];
  /** The low and the high row of every piece, and where each segment's begin among them. */
  private readonly edges: number[] = [];
  private readonly firstEdge = [0];
  private readonly ends = new MinHeap();

  constructor(
    private readonly workload: Workload,
    private readonly schedule: Schedule,
    { resource, nodeGroups }: LaneView,
    /** In an overfull log: by pool, the rows that it needs beyond its own. */
    private readonly overflow: number[] = [],
  ) {
    const { nodeModel, pools, names } = workload;
    const isThere = nodeModel?.kind.some((kind) => amountOn(kind, resource) > 0);
    this.resource = isThere ? resource : 'cores';
    this.key = `${this.resource} ${nodeGroups}`;
    const amounts =
      nodeModel?.kind.map((kind) => amountOn(kind, this.resource)) ??
      pools!.processors.map((own, pool) => own + (overflow[pool] ?? 0));
    this.perRow = Math.ceil(amounts.reduce((a, b) => a + b) / MOST_ROWS);
    const heights = amounts.map((amount) => Math.floor(amount / this.perRow));
    const groups = groupsOf(workload, nodeGroups);
    const sizes = groups.map(({ members }) => sum(members, (lane) => heights[lane]));
    const scales = enlargements(sizes);
    let top = (this.rows = sum(sizes, (size, i) => size * scales[i]));
    groups.forEach(({ label, brief, members }, i) => {
      const [high, scale] = [top, scales[i]];
      if (sizes[i] > 0)
        this.groups.push({ low: high - sizes[i] * scale, high, label, brief, scale });
      for (const lane of members) {
        const low = top - heights[lane] * scale;
        this.lanes[lane] = { low, high: top, label: nodeModel ? nodeName(names, lane) : label };
        this.groupOf[lane] = this.groups.length - 1;
        top = low;
      }
    });
    this.free = this.lanes.map(({ low, high }) => (low < high ? [[low, high]] : []));
  }

  /** The rows that an amount of the resource takes in a lane. */
  rowsOf(lane: number, amount: number): number {
    return Math.floor(amount / this.perRow) * (this.groups[this.groupOf[lane]]?.scale ?? 1);
  }

  /** The lanes that a job of this size has on these nodes, or in its pool. */
  claims(job: JobIndex, size: number, placement: Placement = []): Claim[] {
    const { pools } = this.workload;
    if (pools) return [[pools.poolOf[job], this.rowsOf(pools.poolOf[job], size)]];
    return placement.flatMap((share): Claim[] => {
      const { low, high } = this.lanes[share.node];
      const rows = Math.min(high - low, this.rowsOf(share.node, shareOf(share, this.resource)));
      return rows > 0 ? [[share.node, rows]] : [];
    });
  }

  /** Segments get their rows in time order, and only as far as they are asked for. */
  piecesOf(segment: SegmentIndex): Interval[] {
    const { edges, firstEdge, ends } = this;
    const { start, end } = this.schedule;
    for (let next = firstEdge.length - 1; next <= segment; next++) {
      while (ends.keys[0] <= start[next]) this.release(ends.pop());
      for (const [low, high] of this.take(next)) edges.push(low, high);
      firstEdge.push(edges.length);
      ends.push(end[next], next);
    }
    const pieces: Interval[] = [];
    for (let at = firstEdge[segment]; at < firstEdge[segment + 1]; at += 2)
      pieces.push([edges[at], edges[at + 1]]);
    return pieces;
  }

  /** Neighbouring pieces are joined, so a job on a hundred whole nodes is one rectangle. */
  private take(segment: SegmentIndex): IntervalSet {
    const pieces = this.claimsOf(segment).flatMap(([lane, rows]) => {
      const taken = this.rowsIn(lane, rows);
      this.free[lane] = without(this.free[lane], taken);
      return taken;
    });
    return union(pieces);
  }

  /** Rows beyond a pool's own are taken only when those have run out. */
  private rowsIn(lane: number, rows: number): IntervalSet {
    const free = this.free[lane];
    if (!this.overflow[lane]) return bestRows(free, rows);
    const { high } = this.lanes[lane];
    const own = without(free, [[high - this.rowsOf(lane, this.overflow[lane]), high]]);
    return sizeOfSet(own) >= rows ? bestRows(own, rows) : firstOfSet(free, rows);
  }

  private release(segment: SegmentIndex): void {
    const pieces = this.piecesOf(segment);
    for (const [lane] of this.claimsOf(segment)) {
      const { low, high } = this.lanes[lane];
      const all: IntervalSet = [[low, high]];
      this.free[lane] = union(this.free[lane], without(all, without(all, pieces)));
    }
  }

  claimsOf(segment: SegmentIndex): Claim[] {
    const { job, processors, placements } = this.schedule;
    return this.claims(job[segment], processors[segment], placements?.[segment]);
  }
}

/** The smallest gap that holds all the rows, or else the lowest rows that are free. */
export function bestRows(free: IntervalSet, rows: number): Interval[] {
  let best: Interval | undefined;
  for (const gap of free) {
    const size = gap[1] - gap[0];
    if (size >= rows && (!best || size < best[1] - best[0])) best = gap;
  }
  return firstOfSet(best ? [best] : free, rows);
}
