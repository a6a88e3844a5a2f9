/** Says what sacctmgr's tables leave out. A table that is missing or cut short would otherwise lift limits unseen. */
import { quote } from '../../base/errors';
import { formatCount, listed } from '../../base/format';
import type { SlurmFile } from '../../workload/import/slurm/file-kind';
import type { NodeMachineDescription } from '../../workload/machine/description';
import type { Names } from '../../workload/trace/trace';
import { parsePolicy } from '../spec';

interface Tables {
  associations?: SlurmFile;
  qos?: SlurmFile;
}

/** For the tables that the scheduler's settings call for, and that were not given. */
export function missingTables(given: Tables, spec: string, hasLimits: boolean): string[] {
  const { values } = parsePolicy(spec);
  const weighs = (...factors: string[]) =>
    factors.some((factor) => values[`priority-weight-${factor}`] !== 0);
  const missing = [
    ...(!given.associations && (hasLimits || weighs('fairshare', 'assoc')) ? ['associations'] : []),
    ...(!given.qos && (hasLimits || weighs('qos')) ? ['QOS'] : []),
  ];
  const uses = hasLimits ? 'enforces limits' : 'takes priorities from its database';
  return missing.length > 0
    ? [`Slurm ${uses} here. To apply them, add sacctmgr’s ${listed(missing)}.`]
    : [];
}

/** For the log's users, accounts and QOS that a table does not list. `logged` numbers its names from 1. */
export function missingRows(
  given: Tables,
  { associations = [], qos = [] }: NodeMachineDescription,
  logged: Names = {},
): string[] {
  const lacks = (title: string, names: string[] = [], numbers: (number | undefined)[]) => {
    const known = new Set(numbers);
    const absent = names.filter((_, i) => !known.has(i + 1));
    if (absent.length === 0) return [];
    const example = `${absent.length > 1 ? 'such as ' : ''}${quote(absent[0])}`;
    return [`${formatCount(absent.length)} of the log’s ${title} (${example})`];
  };
  const say = (file: SlurmFile | undefined, absent: string[], effect: string) =>
    file && absent.length > 0 ? [`${file.name} lacks ${listed(absent)}. ${effect}`] : [];
  const accounts = associations.map(({ account }) => account);
  const users = associations.map(({ user }) => user);
  const levels = qos.map((each) => each.qos);
  return [
    ...say(
      given.associations,
      [...lacks('accounts', logged.group, accounts), ...lacks('users', logged.user, users)],
      'Each has one share, and no limits of its own.',
    ),
    ...say(given.qos, lacks('QOS', logged.qos, levels), 'Each has no priority and no limits.'),
  ];
}
