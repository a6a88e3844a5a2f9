/** How to make a change in Slurm, after the manuals of slurm.conf, gres.conf and sacctmgr. */
import { range } from 'd3-array';
import { MINUTE, toMs } from '../../base/units';
import { slurmMultifactor } from '../../policies/builtin/multifactor';
import { slurmTime, slurmValue } from '../../policies/slurm-conf/describe';
import { originsOf } from '../../workload/changes/capacity';
import type { CapChange, LimitChange } from '../../workload/changes/changes';
import type { NodeKind } from '../../workload/machine/description';
import { nodesIn } from '../../workload/machine/requests';
import type { Names } from '../../workload/trace/trace';
import { formatSize } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import { newChange, newSetting, type Side } from './difference';

const NOUNS = {
  user: 'user',
  group: 'account',
  partition: 'partition',
  qos: 'QOS',
  gpuType: 'GPU type',
};
const TRES = { cores: 'cpu', memory: 'mem', gpus: 'gres/gpu', nodes: 'node' };

/** A name from a file goes into a shell, so any but the plainest is quoted. Without names, a placeholder stands. */
function wordFor(names: Names | undefined, column: keyof typeof NOUNS, number: number): string {
  const name = names?.[column]?.[number - 1];
  if (name === undefined) return `<${NOUNS[column]} ${number}>`;
  return /^[\w.@+-]+$/.test(name)
    ? name
    : `'${name.replace(/\p{Cc}/gu, ' ').replaceAll("'", "'\\''")}'`;
}

function settingLines(key: string, today: Side, { policy }: Side): string[] {
  const line = `${slurmMultifactor.parameters[key].title}=${slurmValue(key, policy.values[key])}`;
  if (key.startsWith('priority-'))
    return ['# slurm.conf, with PriorityType=priority/multifactor', line];
  const wasOff = key === 'bf-interval' && today.policy.values[key] === 'off';
  return [
    '# slurm.conf: one item of SchedulerParameters. Keep the others, with commas between.',
    `SchedulerParameters=${line}`,
    ...(wasOff ? ['SchedulerType=sched/backfill'] : []),
  ];
}

function hardwareOf({ cores, memory, gpus = [], weight }: NodeKind, names?: Names): string {
  const gres = gpus.map(({ count, type }) =>
    type === undefined ? `gpu:${count}` : `gpu:${wordFor(names, 'gpuType', type)}:${count}`,
  );
  return [
    `CPUs=${cores}`,
    memory !== undefined && `RealMemory=${memory}`,
    gres.length > 0 && `Gres=${gres.join()}`,
    (weight ?? 1) !== 1 && `Weight=${weight}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The host list of new nodes by their numbers, which rise: `new[1-3,5]`. */
function hostList(numbers: number[]): string {
  const firsts = range(numbers.length).filter((i) => numbers[i - 1] !== numbers[i] - 1);
  const runs = firsts.map((first, i) => {
    const last = (firsts[i + 1] ?? numbers.length) - 1;
    return first === last ? numbers[first] : `${numbers[first]}-${numbers[last]}`;
  });
  return numbers.length === 1 ? `new${numbers[0]}` : `new[${runs.join()}]`;
}

function nodeLines(before: Workload, after: Workload, names?: Names): string[] {
  if (!before.nodeModel)
    return [
      `# slurm.conf: add NodeName lines for ${formatSize(after.processors - before.processors, before.counts)}, and put the nodes in their partitions.`,
    ];
  const { description, kind } = before.nodeModel;
  const counts = after.nodeModel!.description.nodes.map(({ count }) => count);
  const copied = originsOf(description, counts).flatMap(({ node, isNew }) => (isNew ? node : []));
  const numbersWhere = (test: (node: number) => boolean) =>
    copied.flatMap((node, i) => (test(node) ? i + 1 : []));
  return [
    '# slurm.conf, with the new nodes’ own names. Then restart slurmctld and every slurmd.',
    ...description.nodes.flatMap((each) => {
      const numbers = numbersWhere((node) => kind[node] === each);
      return numbers.length > 0 ? `NodeName=${hostList(numbers)} ${hardwareOf(each, names)}` : [];
    }),
    ...(description.partitions ?? []).flatMap(({ partition, nodes }) => {
      const members = new Set(nodesIn(nodes));
      const numbers = numbersWhere((node) => members.has(node));
      const line = `PartitionName=${wordFor(names, 'partition', partition)} Nodes=<as now>,${hostList(numbers)}`;
      return numbers.length > 0 ? line : [];
    }),
    ...(copied.some((node) => kind[node].gpus?.length)
      ? ['# List their GPUs in gres.conf too.']
      : []),
  ];
}

function capLines({ time }: CapChange, { nodeModel }: Workload, names?: Names): string[] {
  const maxTime = `MaxTime=${slurmTime(60 * Math.ceil(time / MINUTE))}`;
  const partitions = nodeModel?.description.partitions ?? [];
  const isAbove = (seconds = Infinity) => seconds === Infinity || toMs(seconds) > time;
  return [
    '# slurm.conf: change MaxTime on each line, and keep the rest. Users must split longer jobs themselves.',
    ...(partitions.length === 0 ? [`PartitionName=<each partition> ${maxTime}`] : []),
    ...partitions
      .filter((each) => isAbove(each.maxTime))
      .map(({ partition, defaultTime = 0 }) => {
        const lowered = isAbove(defaultTime) ? ` ${maxTime.replace('Max', 'Default')}` : '';
        return `PartitionName=${wordFor(names, 'partition', partition)} ${maxTime}${lowered}`;
      }),
  ];
}

function limitLines(
  { qos, account, user, scope, resource, most }: LimitChange,
  names?: Names,
): string[] {
  const suffix = account !== undefined ? '' : scope === 'user' ? 'PerUser' : 'PerAccount';
  const what = resource === 'jobs' ? 'Jobs' : 'TRES';
  const field = scope === 'total' ? `Grp${what}` : `Max${what}${suffix}`;
  const set = `set ${field}=${resource === 'jobs' ? '' : `${TRES[resource]}=`}${most ?? -1}`;
  const needs = '# It takes AccountingStorageEnforce=limits in slurm.conf.';
  if (account === undefined) {
    const name = qos === undefined ? '<the jobs’ QOS>' : wordFor(names, 'qos', qos);
    const inferred =
      most === null
        ? ['# The site may keep these limits in users’ associations instead.']
        : [needs];
    return [...inferred, `sacctmgr modify qos where name=${name} ${set}`];
  }
  // An association's MaxTRES is for one job, so Slurm has no such limit for each user.
  if (scope !== 'total' && resource !== 'jobs') return [];
  const whose =
    user === undefined
      ? `account where name=${wordFor(names, 'group', account)}`
      : `user where name=${wordFor(names, 'user', user)} account=${wordFor(names, 'group', account)}`;
  return [needs, `sacctmgr modify ${whose} ${set}`];
}

/** There are none unless today's policy is Slurm's. */
export function slurmLines(today: Side, other: Side, names: Names | undefined): string[] {
  if (today.policy.definition !== slurmMultifactor) return [];
  const change = newChange(today, other);
  if (!change) return settingLines(newSetting(today, other)!, today, other);
  switch (change.kind) {
    case 'capacity':
      return nodeLines(today.workload, other.workload, names);
    case 'cap':
      return capLines(change, today.workload, names);
    case 'limit':
      return limitLines(change, names);
    case 'estimates':
      return ['# No setting does this: users choose their --time.'];
  }
}
