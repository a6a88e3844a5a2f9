/** Changes to a machine with nodes. Nodes are numbered through the kinds, so one change can move many. */
import { union, without, type Interval, type IntervalSet } from '../../base/interval-set';
import { nameOf } from '../trace/names';
import type { Names } from '../trace/trace';
import { LIMITED, type Limited, type Limits, type NodeMachineDescription } from './description';
import { countByKind, rangesOfKinds } from './simpler';

type Machine = NodeMachineDescription;

/** Gives a kind `count` nodes. New ones join the partitions that its last node is in, and no reservation. */
export function withCount(machine: Machine, kind: number, count: number): Machine {
  const [low, high] = rangesOfKinds(machine.nodes)[kind];
  const end = low + count;
  const moved = (set: IntervalSet) =>
    union(
      without(union(set), [[Math.min(end, high), Infinity]]),
      without(union(set), [[0, high]]).map(([from, to]): Interval => [
        from + end - high,
        to + end - high,
      ]),
    );
  const grown = (set: IntervalSet) =>
    end > high && high > low && set.some(([from, to]) => from < high && to >= high)
      ? union(moved(set), [[high, end]])
      : moved(set);
  return {
    ...machine,
    nodes:
      count > 0
        ? machine.nodes.with(kind, { ...machine.nodes[kind], count })
        : machine.nodes.toSpliced(kind, 1),
    partitions: machine.partitions?.map((each) => ({ ...each, nodes: grown(each.nodes) })),
    reservations: machine.reservations
      ?.map((each) => ({ ...each, nodes: moved(each.nodes) }))
      .filter(({ nodes }) => nodes.length > 0),
  };
}

/** The nodes' names after `withCount`. */
export function namesWithCount(
  names: string[],
  machine: Machine,
  kind: number,
  count: number,
): string[] {
  const [low, high] = rangesOfKinds(machine.nodes)[kind];
  const taken = new Set(names);
  const added: string[] = [];
  for (let number = 1; low + count > high + added.length; number++)
    if (!taken.has(`new${number}`)) added.push(`new${number}`);
  return [...names.slice(0, Math.min(high, low + count)), ...added, ...names.slice(high)];
}

/** Puts all the nodes of a kind into a partition, or takes them out. */
export function withMembers(
  machine: Machine,
  partition: number,
  kind: number,
  isIn: boolean,
): Machine {
  const own = [rangesOfKinds(machine.nodes)[kind]];
  const partitions = machine.partitions?.map((each, place) =>
    place === partition
      ? { ...each, nodes: isIn ? union(each.nodes, own) : without(union(each.nodes), own) }
      : each,
  );
  return { ...machine, partitions };
}

/** Adds a kind of one node, which is like one of `like` and is in the same partitions. */
export function withNewKind(machine: Machine, like: number): Machine {
  const { nodes, partitions = [] } = machine;
  return partitions.reduce<Machine>(
    (changed, each, place) =>
      withMembers(changed, place, nodes.length, countByKind(nodes, each.nodes)[like] > 0),
    { ...machine, nodes: [...nodes, { ...nodes[like], count: 1 }] },
  );
}

export interface EditableLimit {
  /** Whose limit it is, as in "Each user, QOS normal". */
  title: string;
  resource: Limited;
  most: number;
  /** The machine with another value, or with no such limit. */
  changed(most: number | undefined): Machine;
}

/** Whose jobs a limit counts. */
export const SORTS = {
  total: 'All jobs',
  perUser: 'Each user',
  perAccount: 'Each account',
} as const;
export type Sort = keyof typeof SORTS;

export function limitsIn(machine: Machine, names: Names | undefined): EditableLimit[] {
  const within = <Owner extends Partial<Record<Sort, Limits>>>(
    key: 'qos' | 'associations',
    owners: Owner[] = [],
    titleOf: (owner: Owner) => string,
  ) =>
    owners.flatMap((owner, place) =>
      (Object.keys(SORTS) as Sort[]).flatMap((sort) =>
        LIMITED.flatMap((resource): EditableLimit[] => {
          const most = owner[sort]?.[resource];
          const changed = (value: number | undefined) => ({
            ...machine,
            [key]: owners.with(place, { ...owner, [sort]: { ...owner[sort], [resource]: value } }),
          });
          const title = `${SORTS[sort]}, ${titleOf(owner)}`;
          return most === undefined ? [] : [{ title, resource, most, changed }];
        }),
      ),
    );
  return [
    ...within('qos', machine.qos, ({ qos }) => `QOS ${nameOf(names, 'qos', qos)}`),
    ...within('associations', machine.associations, ({ account, user }) => {
      const whose = user === undefined ? '' : `user ${nameOf(names, 'user', user)} in `;
      return `${whose}account ${nameOf(names, 'group', account)}`;
    }),
  ];
}

/**
 * The machine that a site's files now give, with the changes that were made to what they gave before.
 * `null` unless the changes are all to the nodes and the files' news is all of accounts, or the other
 * way round. Within either half things refer to one another by number, so two versions do not mix.
 */
export function withEarlierEdits(
  before: NodeMachineDescription,
  edited: NodeMachineDescription,
  now: NodeMachineDescription,
): NodeMachineDescription | null {
  const hardware = ({ nodes, partitions = [], reservations = [] }: NodeMachineDescription) => ({
    nodes,
    partitions,
    reservations,
  });
  const accounts = ({ associations = [], qos = [] }: NodeMachineDescription) => ({
    associations,
    qos,
  });
  const isSame = (half: typeof hardware | typeof accounts, machine: NodeMachineDescription) =>
    JSON.stringify(half(machine)) === JSON.stringify(half(before));
  if (isSame(hardware, now) && isSame(accounts, now)) return edited;
  if (isSame(accounts, edited) && isSame(hardware, now)) return { ...now, ...hardware(edited) };
  if (isSame(hardware, edited) && isSame(accounts, now)) return { ...now, ...accounts(edited) };
  return null;
}
