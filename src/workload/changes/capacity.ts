/** A machine with more or fewer processors or nodes. */
import { sum } from 'd3-array';
import { InputError } from '../../base/errors';
import { counted, formatCount } from '../../base/format';
import { sizeOfSet, union, type Interval, type IntervalSet } from '../../base/interval-set';
import { countNodes, type NodeMachineDescription } from '../machine/description';
import { sizeOfNode } from '../machine/node-model';
import { nodesIn } from '../machine/requests';
import { rangesOfKinds } from '../machine/simpler';
import type { SizeUnit } from '../trace/reading';
import { MAX_PROCESSORS } from '../trace/trace';
import type { CapacityChange } from './changes';

const MOST_NODES_ADDED = 100_000;

/** A share is rounded to a whole number, but never to no change. */
const amountFor = ({ amount, isPercent }: CapacityChange, now: number) =>
  isPercent ? Math.sign(amount) * Math.max(1, Math.round((Math.abs(amount) * now) / 100)) : amount;

function withPartChanged(counts: number[], change: CapacityChange, noun: string): number[] {
  const place = change.part!.number - 1;
  if (place >= counts.length)
    throw new InputError(
      `there is no ${noun} ${place + 1}, since the machine has ${counts.length}`,
    );
  return counts.with(place, counts[place] + amountFor(change, counts[place]));
}

/** The pools' sizes after a change. One pool is a list of one. */
export function resizedPools(sizes: number[], change: CapacityChange): number[] {
  if (change.part?.of === 'nodes') throw new InputError('the machine is not modelled as nodes');
  const total = sum(sizes);
  const shareOf = (pools: number) =>
    Math.round((amountFor(change, total) * sum(sizes.slice(0, pools))) / total);
  const resized = change.part
    ? withPartChanged(sizes, change, 'pool')
    : sizes.map((size, i) => size + shareOf(i + 1) - shareOf(i));
  if (resized.some((size) => size < 1)) throw new InputError('that leaves no processors');
  if (sum(resized) > MAX_PROCESSORS)
    throw new InputError(`a machine has at most ${formatCount(MAX_PROCESSORS)} processors`);
  return resized;
}

/** Adds or takes whole nodes, by Sainte-Laguë's rule so that the kinds stay in proportion, until the size has changed by enough. */
function inProportion(counts: number[], sizes: number[], wanted: number): number[] {
  const moved = counts.map(() => 0);
  for (let size = 0, nodes = 0; size < Math.abs(wanted) && nodes <= MOST_NODES_ADDED; nodes++) {
    const claims = counts.map((count, kind) => count / (2 * moved[kind] + 1));
    const kind = claims.indexOf(Math.max(...claims));
    moved[kind]++;
    size += sizes[kind];
  }
  return counts.map((count, kind) => count + Math.sign(wanted) * moved[kind]);
}

/** How many nodes each kind has after a change. */
export function resizedKinds(
  { nodes }: NodeMachineDescription,
  counts: number[],
  change: CapacityChange,
  unit: SizeUnit = 'cpus',
): number[] {
  if (change.part?.of === 'pool') throw new InputError('the machine has nodes, and not pools');
  const sizes = nodes.map((kind) => sizeOfNode(kind, unit));
  const total = sum(counts, (count, kind) => count * sizes[kind]);
  const resized = change.part
    ? withPartChanged(counts, change, 'kind of node')
    : inProportion(counts, sizes, amountFor(change, total));
  if (resized.some((count) => count < 0))
    throw new InputError('there are not so many nodes to take');
  if (sum(resized) - countNodes(nodes) > MOST_NODES_ADDED)
    throw new InputError(`at most ${counted(MOST_NODES_ADDED, 'node')} can be added`);
  return resized;
}

/** A node of a resized machine: one of today's, or a new one that is like it. */
export interface NodeOrigin {
  node: number;
  isNew: boolean;
}

/** The nodes that are copied, or kept, are spread evenly through their kind, so that its partitions stay in proportion. */
export function originsOf({ nodes }: NodeMachineDescription, counts: number[]): NodeOrigin[] {
  return rangesOfKinds(nodes).flatMap(([low, high], kind) => {
    const spread = (length: number, isNew: boolean) =>
      Array.from({ length }, (_, i) => ({
        node: low + Math.floor(((i + 0.5) * (high - low)) / length),
        isNew,
      }));
    const kept = Math.min(counts[kind], high - low);
    return [...spread(kept, false), ...spread(counts[kind] - kept, true)];
  });
}

/** A new node joins the partitions of the node that it copies, and is closed only when the whole machine is. */
export function withCounts(machine: NodeMachineDescription, counts: number[]) {
  const origins = originsOf(machine, counts);
  const all = countNodes(machine.nodes);
  const moved = (set: IntervalSet, takesNew: boolean) => {
    const members = new Set(nodesIn(set));
    return union(
      origins.flatMap(({ node, isNew }, place): Interval[] =>
        members.has(node) && (takesNew || !isNew) ? [[place, place + 1]] : [],
      ),
    );
  };
  return {
    ...machine,
    nodes: machine.nodes.map((kind, place) => ({ ...kind, count: counts[place] })),
    partitions: machine.partitions?.map((each) => ({ ...each, nodes: moved(each.nodes, true) })),
    reservations: machine.reservations?.map((each) => ({
      ...each,
      nodes: moved(each.nodes, sizeOfSet(union(each.nodes)) === all),
    })),
  } satisfies NodeMachineDescription;
}

/** The nodes' names on the resized machine, where new ones are new1, new2…. */
export function namesOfNodes(names: string[], origins: NodeOrigin[]): string[] {
  let added = 0;
  return origins.map(({ node, isNew }) => (isNew ? `new${++added}` : names[node]));
}
