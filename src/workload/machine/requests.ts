/** Works out what each job of a trace asks of a machine with nodes. */
import type { IntervalSet } from '../../base/interval-set';
import { sizesIn, type JobColumns } from '../trace/trace';
import type { NodeKind, NodeMachineDescription, Partition } from './description';
import { gpusOfType, type NodeRequest } from './node-model';
import { orderOf, type NodeOrder } from './node-order';

type Asked = Omit<NodeRequest, 'candidates'>;

export const nodesIn = (set: IntervalSet): number[] => [
  ...new Set(set.flatMap(([low, high]) => Array.from({ length: high - low }, (_, i) => low + i))),
];

export class Requests {
  readonly kind: NodeKind[];
  readonly order: NodeOrder;
  readonly all: NodeRequest[] = [];
  private readonly placeByKey = new Map<string, number>();
  private readonly candidatesByKey = new Map<string, Int32Array>();
  private readonly partitions: Map<number, Partition>;
  private readonly defaultPartition: Partition | null;
  private readonly reservations: Set<number | undefined>;

  constructor(
    private readonly machine: NodeMachineDescription,
    private readonly jobs: JobColumns,
  ) {
    const { nodes, partitions = [], reservations = [] } = machine;
    this.kind = nodes.flatMap((kind) => Array<NodeKind>(kind.count).fill(kind));
    this.order = orderOf(this.kind);
    this.partitions = new Map(partitions.map((each) => [each.partition, each]));
    this.defaultPartition = partitions.find(({ isDefault }) => isDefault) ?? null;
    this.reservations = new Set(reservations.map(({ reservation }) => reservation));
  }

  partitionOf(row: number): Partition | null {
    return this.partitions.get(this.jobs.partition?.[row] ?? -1) ?? this.defaultPartition;
  }

  /** The place in `all` of a job's request, or −1 if the nodes that it may use could never hold it. */
  placeOf(row: number): number {
    const asked = this.askedBy(row);
    const { nodes, cores, memory, gpus, gpuType, whole, partition, reservation } = asked;
    const key = `${nodes} ${cores} ${memory} ${gpus} ${gpuType} ${whole} ${partition?.partition} ${reservation}`;
    let place = this.placeByKey.get(key);
    if (place === undefined) {
      const request = this.shape(asked);
      place = request ? this.all.push(request) - 1 : -1;
      this.placeByKey.set(key, place);
    }
    return place;
  }

  private askedBy(row: number): Asked {
    const { jobs } = this;
    const stated = (column?: Int32Array) => Math.max(0, column?.[row] ?? 0);
    const partition = this.partitionOf(row);
    const nodes = stated(sizesIn(jobs, 'nodes'));
    const cpus = stated(sizesIn(jobs, 'cpus'));
    const cores = Math.max(1, cpus, nodes);
    const reservation = jobs.reservation?.[row] ?? -1;
    return {
      nodes,
      cores,
      memory: stated(jobs.memory) || cores * (partition?.memoryPerCore ?? 0),
      gpus: stated(sizesIn(jobs, 'gpus')),
      gpuType: jobs.gpuType?.[row] ?? -1,
      // A log that counts only nodes gave them out whole.
      whole: Boolean(
        jobs.exclusive?.[row] || partition?.whole || (jobs.counts === 'nodes' && !cpus),
      ),
      partition,
      tier: partition?.tier ?? 1,
      reservation: this.reservations.has(reservation) ? reservation : -1,
    };
  }

  /**
   * A job is spread evenly over the nodes that it states. If it states none, or no even spread fits
   * because it ran on unlike nodes, it takes cores anywhere; or with GPUs, on the fewest nodes that do.
   */
  private shape(asked: Asked): NodeRequest | null {
    const stated = asked.nodes > 0 ? this.evenly(asked) : null;
    if (stated) return stated;
    if (asked.gpus === 0) return this.anywhere(asked);
    const most = Math.min(asked.gpus, this.kind.length);
    for (let nodes = asked.nodes + 1; asked.nodes === 0 && nodes <= most; nodes++) {
      const request = this.evenly({ ...asked, nodes, cores: Math.max(nodes, asked.cores) });
      if (request) return request;
    }
    return null;
  }

  private evenly(asked: Asked): NodeRequest | null {
    const each = (total: number) => Math.ceil(total / asked.nodes);
    const candidates = this.candidates(
      asked,
      (kind) =>
        kind.cores >= each(asked.cores) &&
        (kind.memory ?? Infinity) >= each(asked.memory) &&
        gpusOfType(kind, asked.gpuType) >= each(asked.gpus),
    );
    return candidates.length >= asked.nodes ? { ...asked, candidates } : null;
  }

  private anywhere(asked: Asked): NodeRequest | null {
    const perCore = Math.ceil(asked.memory / asked.cores);
    const coresOn = ({ cores, memory = Infinity }: NodeKind) =>
      Math.min(cores, Math.floor(memory / perCore));
    const candidates = this.candidates(asked, (kind) => coresOn(kind) > 0);
    const offered = Array.from(candidates, (node) => coresOn(this.kind[node]));
    const usable = asked.nodes > 0 ? offered.sort((a, b) => b - a).slice(0, asked.nodes) : offered;
    const fits =
      candidates.length >= asked.nodes && usable.reduce((a, b) => a + b, 0) >= asked.cores;
    return fits ? { ...asked, nodes: 0, candidates } : null;
  }

  private candidates({ partition, reservation }: Asked, serves: (kind: NodeKind) => boolean) {
    const { nodes: kinds, reservations = [] } = this.machine;
    const key = `${partition?.partition} ${reservation} ${kinds.map((kind) => +serves(kind)).join('')}`;
    let candidates = this.candidatesByKey.get(key);
    if (candidates) return candidates;
    const own = reservations.filter((each) => each.reservation === reservation);
    const reserved = new Set(nodesIn(own.flatMap(({ nodes }) => nodes)));
    const { rank } = this.order;
    candidates = Int32Array.from(
      nodesIn(partition?.nodes ?? [[0, this.kind.length]])
        .filter((node) => serves(this.kind[node]) && (reservation < 0 || reserved.has(node)))
        .sort((a, b) => rank[a] - rank[b]),
    );
    this.candidatesByKey.set(key, candidates);
    return candidates;
  }
}
