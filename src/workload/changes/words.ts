/** Changes in words, for the names of panes, for rankings and for reports. */
import { counted, formatCount, formatExactDuration } from '../../base/format';
import type { Limited, NodeKind } from '../machine/description';
import { describeKind, formatAmount } from '../machine/resources';
import { nameOf } from '../trace/names';
import type { Names } from '../trace/trace';
import type { Change, LimitChange } from './changes';

export const CAP_RULE =
  'Under a cap on walltime no work is lost. A job that reaches the cap is submitted again at once for the rest, ' +
  'and its wait is all the time that its pieces spend in the queue. Saving and restarting are taken to cost nothing.';

export const formatLimit = (most: number, resource: Limited): string =>
  resource === 'jobs' || resource === 'nodes'
    ? counted(most, resource.slice(0, -1))
    : formatAmount(most, resource);

/** "per user in QOS normal", "for account physics". */
export function describeOwner({ qos, account, user, scope }: LimitChange, names?: Names): string {
  const owner = [
    user !== undefined && `user ${nameOf(names, 'user', user)}`,
    account !== undefined && `account ${nameOf(names, 'group', account)}`,
    qos !== undefined && `QOS ${nameOf(names, 'qos', qos)}`,
  ].filter(Boolean);
  return scope === 'total' ? `for ${owner.join(' in ')}` : [`per ${scope}`, ...owner].join(' in ');
}

/** "10% more processors", "walltime cap 12 h". It speaks of processors, whatever the log counts. */
export function describeChange(change: Change, names?: Names, kinds?: NodeKind[]): string {
  switch (change.kind) {
    case 'capacity': {
      const { part, amount, isPercent } = change;
      const noun = part?.of === 'nodes' ? 'node' : 'processor';
      const isOne = Math.abs(amount) === 1 && !isPercent;
      const many = isPercent ? `${Math.abs(amount)}%` : formatCount(Math.abs(amount));
      const kind = part?.of === 'nodes' && kinds?.[part.number - 1];
      const where = kind
        ? ` with ${describeKind(kind)}`
        : part && (part.of === 'pool' ? ' in pool ' : ' of kind ') + part.number;
      return `${many} ${amount > 0 ? 'more' : 'fewer'} ${noun}${isOne ? '' : 's'}${where ?? ''}`;
    }
    case 'cap':
      return `walltime cap ${formatExactDuration(change.time)}`;
    case 'estimates':
      return change.factor === 1 ? 'exact estimates' : `estimates within ${change.factor}×`;
    case 'limit': {
      const { most, resource } = change;
      const isOfPool = resource === 'cores' && (change.qos ?? change.account) === undefined;
      const owner = describeOwner(change, names);
      if (most === null)
        return `no limit on ${isOfPool ? 'processors' : resource.replace('gpus', 'GPUs')} ${owner}`;
      return `${isOfPool ? counted(most, 'processor') : formatLimit(most, resource)} ${owner}`;
    }
  }
}
