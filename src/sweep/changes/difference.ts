/** What one of the usual changes changes, as against today's pane. */
import { counted, formatCount, formatExactDuration, formatNumber, listed } from '../../base/format';
import { formatValue } from '../../base/parameters';
import { keysInUse } from '../../policies/setting-words';
import type { ChosenPolicy } from '../../policies/spec';
import {
  keyOf,
  textOf,
  type CapacityChange,
  type Change,
  type LimitChange,
} from '../../workload/changes/changes';
import { limitsOfMachine } from '../../workload/changes/limits';
import { describeChange, describeOwner, formatLimit } from '../../workload/changes/words';
import { describeKind } from '../../workload/machine/resources';
import { nameOf } from '../../workload/trace/names';
import { formatSize, inUnit } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';

export interface Side {
  policy: ChosenPolicy;
  /** The workload as that policy runs it. */
  workload: Workload;
}

export const sideOf = (shared: Workload, policy: ChosenPolicy): Side => ({
  policy,
  workload: policy.ownWorkload?.(shared) ?? shared,
});

const written = (change: Change) => `${keyOf(change)}=${textOf(change)}`;

/** The change to the machine or its rules, if it is one. */
export const newChange = (today: Side, other: Side): Change | undefined =>
  other.policy.changes.find(
    (change) => !today.policy.changes.map(written).includes(written(change)),
  );

/** The parameter that differs, if one does. */
export const newSetting = (
  { policy: before }: Side,
  { policy: after }: Side,
): string | undefined =>
  before.definition === after.definition
    ? keysInUse(after).find((key) => before.values[key] !== after.values[key])
    : undefined;

function capacityTitle({ part }: CapacityChange, before: Workload, after: Workload): string {
  const { counts, names, pools, partition, nodeModel } = before;
  const added = after.processors - before.processors;
  const nodes = nodeModel && after.nodeModel!.count - nodeModel.count;
  if (part && nodeModel)
    return `Add ${counted(nodes!, 'node')} with ${describeKind(nodeModel.description.nodes[part.number - 1])}`;
  if (part) {
    const within = new Set(partition?.filter((_, job) => pools!.poolOf[job] === part.number - 1));
    const named = [...within].slice(0, 3).map((each) => nameOf(names, 'partition', each));
    if (within.size > named.length) named.push(`${within.size - named.length} more`);
    return `Add ${formatSize(added, counts)} to pool ${part.number}${named.length > 0 ? ` (${listed(named)})` : ''}`;
  }
  const share = `${formatNumber(Number(((100 * added) / before.processors).toPrecision(2)))}%`;
  return `Add ${formatSize(added, counts)} (${share})${nodes && nodes !== added ? `, as ${counted(nodes, 'node')}` : ''}`;
}

function limitTitle(change: LimitChange, { nodeModel, names, counts }: Workload): string {
  if (change.most === null)
    return inUnit(
      `Lift the limits on users’ ${change.resource === 'jobs' ? 'jobs' : 'processors'}`,
      counts,
    );
  const old =
    nodeModel &&
    limitsOfMachine(nodeModel.description).find((each) => keyOf(each) === keyOf(change));
  if (old)
    return `Raise the limit ${describeOwner(change, names)} from ${change.resource === 'memory' ? formatLimit(old.most, 'memory') : formatCount(old.most)} to ${formatLimit(change.most, change.resource)}`;
  const limit = describeChange(change, names);
  return `Add a limit of ${change.qos === undefined ? inUnit(limit, counts) : limit}`;
}

/** A row's title, with whatever names today's workload has. */
export function titleOf(today: Side, other: Side): string {
  const change = newChange(today, other);
  if (!change) return settingTitle(today, other);
  switch (change.kind) {
    case 'capacity':
      return capacityTitle(change, today.workload, other.workload);
    case 'cap':
      return `Cap walltime at ${formatExactDuration(change.time)}`;
    case 'estimates':
      return change.factor === 1
        ? 'Users ask for exactly their runtime'
        : `Users ask for at most ${change.factor}× their runtime`;
    case 'limit':
      return limitTitle(change, today.workload);
  }
}

function settingTitle(today: Side, other: Side): string {
  const key = newSetting(today, other);
  if (!key) return `Backfill, as ${other.policy.definition.title} does`;
  const parameter = other.policy.definition.parameters[key];
  const [from, to] = [today, other].map(
    ({ policy }) => formatValue(parameter, policy.values[key]).split(':')[0],
  );
  return `${parameter.title}: ${parameter.type === 'choice' ? to.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()) : `${from} → ${to}`}`;
}
