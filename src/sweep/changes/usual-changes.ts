/** The changes that an operator usually weighs, as far as they apply to this machine and this policy. */
import { greatest, max, rollup, sum } from 'd3-array';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { InputError } from '../../base/errors';
import { MinHeap } from '../../base/heap';
import type { ParameterValue, ParameterValues } from '../../base/parameters';
import { DAY, HOUR, MINUTE, toSeconds } from '../../base/units';
import { whyUnsupported } from '../../policies/framework/support';
import {
  isCode,
  parsePolicy,
  withChanges,
  withValue,
  type ChosenPolicy,
} from '../../policies/spec';
import { changedWorkload } from '../../workload/changes/apply';
import {
  keyOf,
  withChange,
  type CapacityChange,
  type Change,
  type LimitChange,
} from '../../workload/changes/changes';
import { limitsOfMachine } from '../../workload/changes/limits';
import type { Limit } from '../../workload/machine/node-model';
import { describeKind } from '../../workload/machine/resources';
import { UNKNOWN_USER } from '../../workload/trace/trace';
import { limitsAnyone } from '../../workload/trace/user-limits';
import type { Workload } from '../../workload/workload';

/** A machine can have hundreds of kinds of node or limits. Only the largest, and those with most waiting, are tried. */
const MOST_PARTS = 8;
const MOST_LIMITS = 6;
const CAPS = [
  7 * DAY,
  3 * DAY,
  2 * DAY,
  DAY,
  ...[12, 8, 4, 2, 1].map((hours) => hours * HOUR),
  30 * MINUTE,
];
const CAPS_TRIED = 3;
/** A cap that would cut the jobs into more pieces than this each, on average, is no usual change. */
const MOST_PIECES = 3;

const more = (amount: number, part?: CapacityChange['part']): CapacityChange => ({
  kind: 'capacity',
  amount: Math.max(1, Math.round(amount)),
  isPercent: false,
  ...(part && { part }),
});

/** The size of each pool, or the number of nodes of each kind. */
const partsOf = ({ nodeModel, pools }: Workload) =>
  nodeModel?.description.nodes.map(({ count }) => count) ?? pools?.processors ?? [];

function capacityChanges(workload: Workload): Change[] {
  const { processors, nodeModel } = workload;
  const parts = partsOf(workload);
  // On nodes a share is rounded up to whole nodes, and the row is named for what is really added.
  const whole = (parts.length > 1 ? [0.1] : [0.05, 0.1]).map((share) =>
    more(changedWorkload(workload, [more(share * processors)]).processors - processors),
  );
  if (parts.length < 2) return whole;
  const kinds = nodeModel?.description.nodes;
  const hardware = (place: number) => (kinds ? describeKind(kinds[place]) : place);
  const largest = [...parts.keys()]
    .filter((place) => parts[place] > 0)
    .sort((a, b) => parts[b] - parts[a])
    .filter((place, i, all) => all.findIndex((each) => hardware(each) === hardware(place)) === i);
  const ofParts = largest
    .slice(0, MOST_PARTS)
    .map((place) => more(0.1 * parts[place], { of: kinds ? 'nodes' : 'pool', number: place + 1 }));
  // On a small machine, a tenth more of all can be the same as one more node of a kind.
  const sizesWith = (change: Change) => partsOf(changedWorkload(workload, [change])).join();
  const tried = ofParts.map(sizesWith);
  return [...whole.filter((change) => !tried.includes(sizesWith(change))), ...ofParts];
}

function capChanges({ estimate, runtime, count }: Workload): Change[] {
  const longest = max(estimate)!;
  return CAPS.filter((time) => time <= 0.75 * longest)
    .slice(0, CAPS_TRIED)
    .filter((time) => sum(runtime, (each) => Math.ceil(each / time)) <= MOST_PIECES * count)
    .map((time) => ({ kind: 'cap', time }));
}

/** Whether a limit that jobs count against comes from this entry of the machine. */
function comesFrom(limit: Limit, entry: LimitChange): boolean {
  if (limit.resource !== entry.resource || limit.most !== entry.most || limit.qos !== entry.qos)
    return false;
  const isInherited = entry.scope !== 'total' && entry.user === undefined;
  return (
    entry.qos !== undefined ||
    isInherited ||
    (limit.account === entry.account && limit.user === entry.user)
  );
}

/** Doubles the limits whose jobs wait most, and lifts those on single users. */
function raisedLimits(today: Outcomes): Change[] {
  const { nodeModel } = today.workload;
  const lifted = (['jobs', 'cores'] as const)
    .filter((resource) => hasUserLimit(today.workload, resource))
    .map((resource): Change => ({ kind: 'limit', scope: 'user', resource, most: null }));
  if (!nodeModel) return lifted;
  const { limits, limitsOf, description } = nodeModel;
  const waited = limits.map(() => 0);
  limitsOf.forEach((places, job) =>
    places.forEach((place) => (waited[place] += today.waitOf(job))),
  );
  const doubled = limitsOfMachine(description)
    .map((entry) => ({
      entry,
      wait: sum(limits, (limit, i) => (comesFrom(limit, entry) ? waited[i] : 0)),
    }))
    .filter(({ wait, entry }) => wait > 0 && entry.most > 0)
    .sort((a, b) => b.wait - a.wait)
    .slice(0, MOST_LIMITS)
    .map(({ entry }) => ({ ...entry, most: 2 * entry.most }));
  return [...lifted, ...doubled];
}

function hasUserLimit({ userLimits }: Workload, resource: 'jobs' | 'cores'): boolean {
  const limits = userLimits?.[resource === 'jobs' ? 'jobs' : 'processors'];
  return limits !== undefined && limitsAnyone(limits);
}

function mostJobsOfOneUser({ schedule, workload: { user } }: Outcomes): number {
  const ends = new MinHeap();
  const running = new Map<number, number>();
  let most = 0;
  const count = (job: number, change: number) => {
    running.set(user[job], (running.get(user[job]) ?? 0) + change);
    if (user[job] !== UNKNOWN_USER) most = Math.max(most, running.get(user[job])!);
  };
  for (let segment = 0; segment < schedule.length; segment++) {
    while (ends.keys[0] <= schedule.start[segment]) count(ends.pop(), -1);
    count(schedule.job[segment], 1);
    ends.push(schedule.end[segment], schedule.job[segment]);
  }
  return most;
}

/** Holds each user to half the machine, or to half the most jobs that any ran at once. */
function addedLimits(today: Outcomes, isSlurm: boolean): Change[] {
  const { workload } = today;
  const { processors, size, user, nodeModel } = workload;
  if (user.every((each) => each === user[0])) return [];
  // Slurm keeps such limits in a QOS, and would never start a job that is by itself above one.
  const jobsByQos = rollup(
    nodeModel?.qos ?? [],
    ({ length }) => length,
    (qos) => qos,
  );
  const busiest = greatest(nodeModel?.description.qos ?? [], ({ qos }) => jobsByQos.get(qos) ?? 0);
  const half = Math.max(Math.ceil(processors / 2), isSlurm || busiest ? max(size)! : 0);
  const limits = { cores: half < processors ? half : 0, jobs: mostJobsOfOneUser(today) >> 1 };
  return (['cores', 'jobs'] as const)
    .filter((resource) => limits[resource] > 0 && !hasUserLimit(workload, resource))
    .filter((resource) => busiest?.perUser?.[resource] === undefined)
    .map((resource) => ({
      kind: 'limit',
      ...(busiest && { qos: busiest.qos }),
      scope: 'user',
      resource,
      most: limits[resource],
    }));
}

/** The values to try for each parameter that the policy has. */
function settingsToTry(
  values: ParameterValues,
  workload: Workload,
): Record<string, ParameterValue[]> {
  const now = (key: string) => Number(values[key]);
  const weights = Object.keys(values).filter((key) => key.startsWith('priority-weight-'));
  const heaviest = Math.max(1000, ...weights.map(now));
  const weighed = (key: string) => (now(key) > 0 ? [4 * now(key), 0] : [heaviest]);
  const ifUsed = (key: string, tried: ParameterValue[]) => (now(key) > 0 ? tried : []);
  // Slurm's manual advises a window as long as the longest time limit, which is set in minutes.
  const longest = Math.min(toSeconds(30 * DAY), 60 * Math.ceil(max(workload.estimate)! / MINUTE));
  return {
    order: ['fcfs', 'sjf', 'lxf', 'wfp', 'narrowest', 'widest'],
    'backfill-order': ['same', 'sjf'],
    reservations: [1, 2, 8],
    lookahead: [4 * now('lookahead')],
    bf: [0.5, 1],
    w: [1, 2, 4],
    'priority-weight-age': weighed('priority-weight-age'),
    'priority-weight-job-size': weighed('priority-weight-job-size'),
    'priority-weight-fairshare': weighed('priority-weight-fairshare'),
    'priority-weight-qos': ifUsed('priority-weight-qos', weighed('priority-weight-qos')),
    'priority-weight-partition': ifUsed(
      'priority-weight-partition',
      weighed('priority-weight-partition'),
    ),
    'priority-favor-small': ifUsed('priority-weight-job-size', ['yes', 'no']),
    'priority-decay-half-life': ifUsed('priority-weight-fairshare', [
      4 * now('priority-decay-half-life'),
    ]),
    'default-queue-depth': [5 * now('default-queue-depth')],
    'bf-interval': values['bf-interval'] === 'off' ? [30] : now('bf-interval') > 10 ? [10] : [],
    'bf-max-job-test': [4 * now('bf-max-job-test')],
    'bf-max-job-user': [now('bf-max-job-user') > 0 ? 0 : 10],
    'bf-window': [Math.max(longest, 2 * now('bf-window'))],
    'bf-resolution': workload.nodeModel && now('bf-resolution') > 10 ? [10] : [],
  };
}

/** A change to a size that today's pane has already changed adds to that. */
function onTopOf(today: Outcomes, changes: readonly Change[], change: Change): Change {
  if (change.kind !== 'capacity' || changes.every((each) => keyOf(each) !== keyOf(change)))
    return change;
  const { part } = change;
  const others = changes.filter((each) => keyOf(each) !== keyOf(change));
  const [before, after] = [changedWorkload(today.shared, others), today.workload].map((workload) =>
    part ? partsOf(workload)[part.number - 1] : workload.processors,
  );
  return { ...change, amount: change.amount + after - before };
}

/** The specs of today's pane with one change each. `today` is its finished run. */
export function usualChanges(policy: ChosenPolicy, today: Outcomes): string[] {
  const { definition, values, changes } = policy;
  const { workload, shared } = today;
  const ofMachine = [
    ...capacityChanges(workload),
    ...capChanges(workload),
    ...raisedLimits(today),
    ...addedLimits(today, Boolean(definition.mirrorsSite)),
    ...[2, 1].map((factor): Change => ({ kind: 'estimates', factor })),
  ].map(
    (change) => () => withChanges(policy, withChange(changes, onTopOf(today, changes, change))),
  );
  const ofPolicy = Object.entries(isCode(definition) ? {} : settingsToTry(values, workload))
    .filter(([key]) => key in definition.parameters)
    .flatMap(([key, tried]) => tried.map((value) => () => withValue(policy, key, value)));
  const backfilling =
    definition.id === 'fcfs' ? [() => withChanges(parsePolicy('easy'), changes)] : [];

  const specs = [...ofMachine, ...backfilling, ...ofPolicy].flatMap((make) => {
    try {
      const other = make();
      const own = other.ownWorkload?.(shared) ?? shared;
      const isRefused = whyUnsupported(other.definition.supports, other.values, own);
      return isRefused || other.label === policy.label ? [] : other.written;
    } catch (error) {
      // A value that makes no sense beside the others does not apply.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return [...new Set(specs)];
}
