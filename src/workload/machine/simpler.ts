/** The simpler models of a described machine: the same hardware as separate pools, or as one. */
import { overlaps, union, type IntervalSet } from '../../base/interval-set';
import type { WorkloadSettings } from '../settings/settings';
import type { SizeUnit } from '../trace/reading';
import {
  countNodes,
  hasNodes,
  type MachineDescription,
  type NodeKind,
  type NodeMachineDescription,
  type SeparatePools,
} from './description';
import { sizeOfNode } from './node-model';

/** The numbers of each kind's nodes. */
export function rangesOfKinds(kinds: NodeKind[]): [low: number, high: number][] {
  let next = 0;
  return kinds.map(({ count }) => [next, (next += count)]);
}

/** How many of a set's nodes are of each kind. */
export const countByKind = (kinds: NodeKind[], set: IntervalSet): number[] =>
  rangesOfKinds(kinds).map(([from, to]) =>
    set.reduce(
      (sum, [low, high]) => sum + Math.max(0, Math.min(to, high) - Math.max(from, low)),
      0,
    ),
  );

/** The partitions, in groups that share no node with one another. The default partition's is first. */
export function relatedPartitions({ nodes, partitions = [] }: NodeMachineDescription) {
  let groups: { partitions: number[]; nodes: IntervalSet }[] = [];
  for (const each of partitions) {
    const own = union(each.nodes);
    const related = groups.filter((group) => overlaps(group.nodes, own));
    const joined = {
      partitions: [...related.flatMap((group) => group.partitions), each.partition],
      nodes: union(own, ...related.map((group) => group.nodes)),
    };
    groups = [...groups.filter((group) => !related.includes(group)), joined];
  }
  const usual = partitions.find(({ isDefault }) => isDefault)?.partition ?? NaN;
  groups.sort((a, b) => +b.partitions.includes(usual) - +a.partitions.includes(usual));
  const all: IntervalSet = [[0, countNodes(nodes)]];
  return groups.length > 0 ? groups : [{ partitions: [], nodes: all }];
}

/** Partitions that share nodes share a pool. */
export function poolsOf(machine: MachineDescription, unit: SizeUnit = 'cpus'): SeparatePools {
  if (!hasNodes(machine)) return machine;
  const sizes = machine.nodes.map((kind) => sizeOfNode(kind, unit));
  const pools = relatedPartitions(machine).map(({ partitions, nodes }) => ({
    partitions,
    processors: countByKind(machine.nodes, nodes).reduce((sum, n, i) => sum + n * sizes[i], 0),
  }));
  return { pools: pools.filter(({ processors }) => processors > 0) };
}

/**
 * What is simulated of a described machine. A number is the size of one pool, and `null` is one pool
 * of the size that the settings or the trace give.
 */
export function simulatedMachine(
  described: MachineDescription | null,
  settings: Pick<WorkloadSettings, 'machineModel' | 'processors' | 'partition'>,
  unit?: SizeUnit,
): MachineDescription | number | null {
  const { machineModel, processors, partition } = settings;
  if (!described || processors !== null) return null;
  if (hasNodes(described) && machineModel === null) return described;
  // A pool whose partitions are all filtered out would only stand idle, and lower the utilisation.
  const kept = partition.split(',').filter(Boolean).map(Number);
  const all = poolsOf(described, unit).pools;
  const used = all.filter(({ partitions }) => partitions.some((each) => kept.includes(each)));
  const pools = used.length > 0 && machineModel !== 'pool' ? used : all;
  if (pools.length > 1 && machineModel !== 'pool') return { pools };
  return pools.reduce((sum, pool) => sum + pool.processors, 0) || null;
}
