/** Which nodes or pools are drawn together, what they are called, and how tall they are drawn. */
import { group } from 'd3-array';
import type { View } from '../../scenario/fields/view';
import type { NodeKind } from '../../workload/machine/description';
import { hostListsOf } from '../../workload/machine/host-list';
import type { NodeModel } from '../../workload/machine/node-model';
import { nodesIn } from '../../workload/machine/requests';
import { describeKind } from '../../workload/machine/resources';
import { nameOf, nodeName } from '../../workload/trace/names';
import type { Names } from '../../workload/trace/trace';
import type { Workload } from '../../workload/workload';

export interface NodeGroup {
  label: string;
  /** The lines for an axis that has no room to name each node, such as "c[1-40]". */
  brief: string[];
  /** Its nodes, or its one pool. */
  members: number[];
}

/** With more groups than this, none could be read, so they are neither enlarged nor given a stack each. */
export const MOST_GROUPS = 12;

/** A link has no names, and a bare number on an axis would read as a tick. */
const partitionTitle = (names: Names | undefined, number: number) =>
  `${names?.partition || number < 0 ? '' : 'partition '}${nameOf(names, 'partition', number)}`;

/** Nodes that differ only in the type of their GPUs are of different kinds. */
function kindTitle(names: Names | undefined, kind: NodeKind): string {
  const types = (kind.gpus ?? []).flatMap(({ count, type }) =>
    count > 0 && type !== undefined ? (names?.gpuType?.[type - 1] ?? `type ${type}`) : [],
  );
  return describeKind(kind) + (types.length > 0 ? ` (${types.join(' and ')})` : '');
}

function titlesOfNodes({ names }: Workload, model: NodeModel, by: View['nodeGroups']): string[] {
  if (by === 'kind') return model.kind.map((kind) => kindTitle(names, kind));
  const within = model.kind.map((): string[] => []);
  for (const { partition, nodes } of model.description.partitions ?? [])
    for (const node of nodesIn(nodes)) within[node].push(partitionTitle(names, partition));
  return within.map((own) => own.join(', ') || 'no partition');
}

function titlesOfPools({ pools, partition, names }: Workload): string[] {
  const within = pools!.processors.map(() => new Set<number>());
  pools!.poolOf.forEach((pool, job) => within[pool].add(partition?.[job] ?? -1));
  return within.map((own) => [...own].map((each) => partitionTitle(names, each)).join(', '));
}

export function groupsOf(workload: Workload, by: View['nodeGroups']): NodeGroup[] {
  const { nodeModel, names } = workload;
  const titled = (label: string, members: number[]) => ({
    label,
    members,
    brief: label.split(', '),
  });
  if (!nodeModel) return titlesOfPools(workload).map((label, pool) => titled(label, [pool]));
  const titles = titlesOfNodes(workload, nodeModel, by);
  return Array.from(
    group(titles.keys(), (node) => titles[node]),
    ([label, members]) =>
      names?.node && by === 'kind'
        ? { label, members, brief: hostListsOf(members.map((node) => nodeName(names, node))) }
        : titled(label, members),
  );
}

/**
 * How many times taller than its size each group is drawn. A site's few GPU nodes would otherwise be a
 * line beside its thousands of cores, though they may be where its jobs wait.
 */
export function enlargements(sizes: number[]): number[] {
  const shown = sizes.filter((size) => size > 0);
  const least = shown.reduce((a, b) => a + b, 0) / Math.max(7, 1.5 * shown.length);
  return sizes.map((size) =>
    size > 0 && shown.length <= MOST_GROUPS ? Math.max(1, Math.round(least / size)) : 1,
  );
}
