/**
 * What the recorded jobs held of a machine with nodes. Node lists are names, which no link carries,
 * so it goes by the totals of each partition. It finds a job short of room only if it surely was.
 */
import { sum } from 'd3-array';
import { indices, sortedByTime } from '../../base/columns';
import { oncePerObject } from '../../base/memoised';
import type { JobIndex, Ms, TimeRange } from '../../base/units';
import { amountOf, type NodeModel } from '../machine/node-model';
import { nodesIn } from '../machine/requests';
import { amountOn, RESOURCE_NAMES, type Resource } from '../machine/resources';
import { relatedPartitions } from '../machine/simpler';
import { isUnrecorded, startInRecord, type RecordedWorkload } from './record';

type Amounts = Record<Resource, number>;

/** The nodes of a partition, or of partitions that share some. A job counts in those that it cannot leave. */
interface Area {
  nodes: Set<number>;
  free: Amounts;
  outages: (TimeRange & { nodes: number[] })[];
}

export interface Shortage {
  resource: Resource;
  needed: number;
  free: number;
}

function areasOf({ description, kind, closures }: NodeModel): Area[] {
  const sets = [...(description.partitions ?? []), ...relatedPartitions(description)];
  const distinct = new Map(sets.map(({ nodes }) => [String(nodes), nodes]));
  return [...distinct.values()].map((set) => {
    const nodes = new Set(nodesIn(set));
    const total = (resource: Resource) => sum(nodes, (node) => amountOn(kind[node], resource));
    const knowsMemory = [...nodes].every((node) => kind[node].memory !== undefined);
    return {
      nodes,
      free: {
        cores: total('cores'),
        memory: knowsMemory ? total('memory') : Infinity,
        gpus: total('gpus'),
      },
      outages: closures
        .filter(({ reservation }) => reservation < 0)
        .map((each) => ({ ...each, nodes: each.nodes.filter((node) => nodes.has(node)) })),
    };
  });
}

export class NodeUse {
  /** By request. */
  private readonly areas: Area[][];
  /** By limit. */
  private readonly used: Float64Array;
  /** Event `2 × job` is its start, and the next its end. The first `applied` in `order` are counted. */
  private readonly times: Float64Array;
  private readonly order: Int32Array;
  private applied = 0;
  private now: Ms = -Infinity;

  constructor(
    record: RecordedWorkload,
    private readonly model: NodeModel,
  ) {
    const all = areasOf(model);
    const around = oncePerObject((nodes: Int32Array) =>
      all.filter((area) => nodes.every((node) => area.nodes.has(node))),
    );
    this.areas = model.requests.map(({ candidates }) => around(candidates));
    this.used = new Float64Array(model.limits.length);
    this.times = Float64Array.from(indices(2 * record.count), (event) => {
      const job = event >> 1;
      if (isUnrecorded(record, job)) return 0;
      return startInRecord(record, job) + (event % 2) * record.runtime[job];
    });
    this.order = sortedByTime(this.times);
  }

  /** Moves to just after the starts and ends of an instant, forwards or back. */
  seek(now: Ms): this {
    const { times, order } = this;
    while (times[order[this.applied]] <= now) this.apply(order[this.applied++], 1);
    while (times[order[this.applied - 1]] > now) this.apply(order[--this.applied], -1);
    this.now = now;
    return this;
  }

  /** When a job next starts or ends, in any pool. */
  get nextChange(): Ms {
    return this.times[this.order[this.applied]] ?? Infinity;
  }

  private apply(event: number, direction: number): void {
    const { requests, requestOf, limits, limitsOf } = this.model;
    const job = event >> 1;
    const request = requests[requestOf[job]];
    const sign = event % 2 ? -direction : direction;
    for (const { free } of this.areas[requestOf[job]])
      for (const resource of RESOURCE_NAMES) free[resource] -= sign * request[resource];
    for (const place of limitsOf[job])
      this.used[place] += sign * amountOf(request, limits[place].resource);
  }

  private lacking(job: JobIndex, freeIn: (area: Area, resource: Resource) => number) {
    const place = this.model.requestOf[job];
    for (const resource of RESOURCE_NAMES) {
      const needed = this.model.requests[place][resource];
      for (const area of needed > 0 ? this.areas[place] : []) {
        const free = Math.max(0, freeIn(area, resource));
        if (needed > free) return { resource, needed, free };
      }
    }
    return undefined;
  }

  /** The first resource of which the running jobs leave too little. */
  shortage(job: JobIndex): Shortage | undefined {
    return this.lacking(job, ({ free }, resource) => free[resource]);
  }

  /** The same, without the nodes that the machine's description has down. */
  shortageInOutage(job: JobIndex): Shortage | undefined {
    const { now, model } = this;
    return this.lacking(job, ({ free, outages }, resource) => {
      const current = outages.filter(({ from, to }) => from <= now && now < to);
      if (current.length === 0) return Infinity;
      const down = new Set(current.flatMap(({ nodes }) => nodes));
      return free[resource] - sum(down, (node) => amountOn(model.kind[node], resource));
    });
  }

  /** A limit of the machine's description that starting the job would pass. */
  limitReached(job: JobIndex) {
    const { requests, requestOf, limits, limitsOf } = this.model;
    for (const place of limitsOf[job]) {
      const [limit, used] = [limits[place], this.used[place]];
      const asked = amountOf(requests[requestOf[job]], limit.resource);
      if (used + asked > limit.most) return { limit, used, asked };
    }
    return undefined;
  }
}

/** There is one for each record on nodes, so `seek` before asking. */
export const nodeUseOf = oncePerObject((record: RecordedWorkload): NodeUse | null => {
  const { nodeModel } = record.record;
  return nodeModel ? new NodeUse(record, nodeModel) : null;
});
