/**
 * How a pane differs from the others in its machine or its rules. Changes are written after a policy's
 * spec, as in `easy@processors=+10%,max-walltime=12h`, and so go wherever a spec does. They hold no
 * names: kinds of node and pools count from 1, and QOS, accounts and users go by their numbers.
 */
import { parseDuration } from '../../base/durations';
import { InputError, quote } from '../../base/errors';
import { formatExactDuration } from '../../base/format';
import { MINUTE, type Ms } from '../../base/units';
import { LIMITED, type Limited } from '../machine/description';

export interface CapacityChange {
  kind: 'capacity';
  /** One pool or one kind of node. Without it, all parts change in proportion. */
  part?: { of: 'pool' | 'nodes'; number: number };
  /** In nodes for a kind of node, and otherwise in processors. It is negative for fewer. */
  amount: number;
  isPercent: boolean;
}

export interface CapChange {
  kind: 'cap';
  time: Ms;
}

/** No job asks for more than this times its runtime. */
export interface EstimatesChange {
  kind: 'estimates';
  factor: number;
}

export const LIMIT_SCOPES = { total: 'total', user: 'perUser', account: 'perAccount' } as const;

/** With no `qos` and no `account`, the limit is on each user of the machine. */
export interface LimitChange {
  kind: 'limit';
  qos?: number;
  account?: number;
  user?: number;
  scope: keyof typeof LIMIT_SCOPES;
  resource: Limited;
  /** `null` lifts the limit. */
  most: number | null;
}

export type Change = CapacityChange | CapChange | EstimatesChange | LimitChange;

/** A shorter cap would cut a long job into more pieces than a page can hold. */
const SHORTEST_CAP = MINUTE;
const KEYS =
  'processors, pool.N, nodes.N, max-walltime, estimates, user-jobs, user-processors, or a limit such as qos.N.user-jobs or account.N.total-cores';
const LIMIT_KEY = new RegExp(
  `^(?:qos\\.(\\d+)|account\\.(\\d+)(?:\\.user\\.(\\d+))?)\\.(total|user|account)-(${LIMITED.join('|')})$`,
);

/** The part of a limit's change that its key gives, if it is a limit's key. */
function limitOf(key: string): Omit<LimitChange, 'most'> | null {
  if (key === 'user-jobs' || key === 'user-processors')
    return { kind: 'limit', scope: 'user', resource: key === 'user-jobs' ? 'jobs' : 'cores' };
  const [, qos, account, user, scope, resource] = LIMIT_KEY.exec(key) ?? [];
  if (!scope || (account && scope === 'account')) return null;
  return {
    kind: 'limit',
    ...(qos ? { qos: Number(qos) } : { account: Number(account) }),
    ...(user && { user: Number(user) }),
    scope: scope as LimitChange['scope'],
    resource: resource as Limited,
  };
}

/** It throws a cause with no full stop. */
export function parseChange(key: string, text: string): Change {
  const refuse = (wanted: string) => new InputError(`${key} must be ${wanted}, not ${quote(text)}`);
  const [isCapacity, of, number] = /^(?:processors|(pool|nodes)\.([1-9]\d{0,5}))$/.exec(key) ?? [];
  if (isCapacity) {
    const [, amount, percent] = /^([+-]\d{1,9}|[+-]\d{1,4}\.\d{1,3}(?=%))(%?)$/.exec(text) ?? [];
    if (!Number(amount)) throw refuse('so many more or fewer, such as +4, +10% or -5%');
    return {
      kind: 'capacity',
      ...(of && { part: { of: of as 'pool' | 'nodes', number: Number(number) } }),
      amount: Number(amount),
      isPercent: percent === '%',
    };
  }
  if (key === 'max-walltime') {
    const time = parseDuration(text, NaN);
    if (time >= SHORTEST_CAP && time <= 1e12) return { kind: 'cap', time };
    throw refuse('a time of 1min or more, with its unit, such as 12h');
  }
  if (key === 'estimates') {
    const factor = text === 'exact' ? 1 : Number(/^(\d{1,3}(?:\.\d{1,3})?)x$/.exec(text)?.[1]);
    if (factor >= 1) return { kind: 'estimates', factor };
    throw refuse('exact, or the most that a job asks for as a multiple of its runtime, such as 2x');
  }
  const limit = limitOf(key);
  if (!limit) throw new InputError(`${quote(key)} cannot be changed. After @ come ${KEYS}`);
  if (text === 'none') return { ...limit, most: null };
  if (/^[1-9]\d{0,11}$/.test(text)) return { ...limit, most: Number(text) };
  throw refuse('a whole number above 0, or none');
}

export function keyOf(change: Change): string {
  if (change.kind === 'cap') return 'max-walltime';
  if (change.kind === 'estimates') return 'estimates';
  if (change.kind === 'capacity')
    return change.part ? `${change.part.of}.${change.part.number}` : 'processors';
  const { qos, account, user, scope, resource } = change;
  const owner = Object.entries({ qos, account, user }).filter(([, each]) => each !== undefined);
  const what = owner.length === 0 && resource === 'cores' ? 'processors' : resource;
  return [...owner.flat(), `${scope}-${what}`].join('.');
}

export function textOf(change: Change): string {
  switch (change.kind) {
    case 'capacity':
      return `${change.amount > 0 ? '+' : ''}${change.amount}${change.isPercent ? '%' : ''}`;
    case 'cap':
      return formatExactDuration(change.time).replace(/[ ,]/g, '');
    case 'estimates':
      return change.factor === 1 ? 'exact' : `${change.factor}x`;
    case 'limit':
      return String(change.most ?? 'none');
  }
}

const ORDER: Change['kind'][] = ['capacity', 'cap', 'limit', 'estimates'];

/** Equal changes come out in one order. The whole machine's size comes last of the sizes, since it scales the parts. */
const sorted = (changes: Change[]) =>
  changes.toSorted(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || (keyOf(a) < keyOf(b) ? -1 : 1),
  );

export function parseChanges(text: string): Change[] {
  const changes = (text === '' ? [] : text.split(',')).map((pair) => {
    const [key, value, ...more] = pair.split('=').map((word) => word.trim());
    if (value === undefined || more.length > 0)
      throw new InputError(`${quote(pair)} is not key=value`);
    return parseChange(key, value);
  });
  const twice = changes.map(keyOf).find((key, i, keys) => keys.indexOf(key) < i);
  if (twice) throw new InputError(`${twice} is given twice`);
  return sorted(changes);
}

/** What follows a policy's spec: "" or "@key=value,…". */
export function formatChanges(changes: readonly Change[]): string {
  const pairs = sorted([...changes]).map((change) => `${keyOf(change)}=${textOf(change)}`);
  return pairs.length > 0 ? `@${pairs.join(',')}` : '';
}

/** Parts a spec's first line. The name of a user's file may hold an @ too, which comes before its ending. */
export function splitChanges(line: string): [policy: string, changes: string] {
  const at = line.search(/@(?![^@]*\.(js|csv)(:|@|$))(?!.*@)/);
  return at < 0 ? [line, ''] : [line.slice(0, at), line.slice(at + 1)];
}

/** The changes with one more, which replaces any of the same thing. */
export const withChange = (changes: readonly Change[], change: Change): Change[] => [
  ...changes.filter((each) => keyOf(each) !== keyOf(change)),
  change,
];

/** Whether a change is of a part that only one machine has, and would mean something else on another. */
export const isOfOneSite = (change: Change): boolean => keyOf(change).includes('.');
