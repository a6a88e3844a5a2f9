/** Adds limits, partitions and reservations to a machine with nodes. */
import { InputError, quote } from '../../base/errors';
import { union, type Interval, type IntervalSet } from '../../base/interval-set';
import { nameOf } from '../trace/names';
import type { Names } from '../trace/trace';
import {
  countNodes,
  type Limited,
  type Limits,
  type NodeMachineDescription,
  type Qos,
} from './description';
import { SORTS, type Sort } from './edits';
import { expandHostList } from './host-list';

type Machine = NodeMachineDescription;

const allNodes = ({ nodes }: Machine): IntervalSet => [[0, countNodes(nodes)]];

/** Whatever can be given a limit. */
export interface LimitOwner {
  title: string;
  sorts: Sort[];
  limited(sort: Sort, resource: Limited, most: number): { machine: Machine; names?: Names };
}

const limited = <Owner extends Partial<Record<Sort, Limits>>>(
  owner: Owner,
  ...[sort, resource, most]: Parameters<LimitOwner['limited']>
): Owner => ({ ...owner, [sort]: { ...owner[sort], [resource]: most } });

const ALL_SORTS = Object.keys(SORTS) as Sort[];

/** As in Slurm, a limit on all jobs is that of a QOS which every partition has. `usual` is for a machine with none. */
function wholeMachine(machine: Machine, names: Names, usual: number): LimitOwner {
  const qos = (names.qos?.length ?? 0) + 1;
  const partitions = machine.partitions?.length
    ? machine.partitions
    : [{ partition: usual, nodes: allNodes(machine), isDefault: true }];
  return {
    title: 'the whole machine',
    sorts: ALL_SORTS,
    limited: (...limit) => ({
      machine: {
        ...machine,
        partitions: partitions.map((each) => ({ ...each, qos })),
        qos: [limited<Qos>({ qos }, ...limit)],
      },
      names: { qos: [...(names.qos ?? []), 'everyone'] },
    }),
  };
}

/** A partition's QOS overrides other limits, so the whole machine is offered only where there can be none. */
export function limitOwners(machine: Machine, names: Names, usualPartition = 0): LimitOwner[] {
  const { qos = [], associations = [] } = machine;
  const numbers = new Set([
    ...qos.map((each) => each.qos),
    ...(names.qos ?? []).map((_, i) => i + 1),
  ]);
  const ofQos = (number: number): LimitOwner => ({
    title: `QOS ${nameOf(names, 'qos', number)}`,
    sorts: ALL_SORTS,
    limited(...limit) {
      const all = qos.some((each) => each.qos === number) ? qos : [...qos, { qos: number }];
      const changed = all.map((each) => (each.qos === number ? limited(each, ...limit) : each));
      return { machine: { ...machine, qos: changed } };
    },
  });
  const accounts = associations.flatMap((each, place): LimitOwner[] => {
    if (each.user !== undefined) return [];
    const owner: LimitOwner = {
      title: `account ${nameOf(names, 'group', each.account)}`,
      sorts: ['total', 'perUser'],
      limited: (...limit) => ({
        machine: { ...machine, associations: associations.with(place, limited(each, ...limit)) },
      }),
    };
    return [owner];
  });
  const hasNone = qos.length + associations.length === 0;
  return [
    ...(hasNone ? [wholeMachine(machine, names, usualPartition)] : []),
    ...[...numbers].map(ofQos),
    ...accounts,
  ];
}

/** A new partition has all the nodes, and the QOS that all the others have, if they do. */
export function withPartition(machine: Machine, partition: number): Machine {
  const { partitions = [] } = machine;
  const qos = partitions.every((each) => each.qos === partitions[0].qos)
    ? partitions[0]?.qos
    : undefined;
  return { ...machine, partitions: [...partitions, { partition, nodes: allNodes(machine), qos }] };
}

/** Reads a host list, or for nodes with no names their numbers from 1, as in "1-4,7". No text is all the nodes. */
export function parseNodes(text: string, machine: Machine, names?: string[]): IntervalSet {
  const all = allNodes(machine);
  if (text.trim() === '') return all;
  const hosts = expandHostList(names ? text : `[${text.replace(/\s|nodes?/g, '')}]`);
  if (!hosts?.length)
    throw new InputError(`Give the nodes as in ${names ? 'n[1-4],n7' : '1-4,7'}.`);
  const numbers = new Map(names?.map((name, node) => [name, node]));
  return union(
    hosts.map((host): Interval => {
      const node = names ? (numbers.get(host) ?? -1) : Number(host) - 1;
      if (node >= 0 && node < all[0][1]) return [node, node + 1];
      throw new InputError(`The machine has no node ${quote(host)}.`);
    }),
  );
}
