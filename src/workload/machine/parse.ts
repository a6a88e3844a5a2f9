import * as z from 'zod/mini';
import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { toSeconds } from '../../base/units';
import { MAX_LABEL, MAX_PROCESSORS, MAX_TIME } from '../trace/trace';
import {
  countNodes,
  hasNodes,
  LIMITED,
  type MachineDescription,
  type NodeMachineDescription,
  type SeparatePools,
} from './description';

export const MAX_NODES = 200_000;
export const MAX_POOLS = 64;
const MOST_GPU_TYPES = 8;

const whole = (min: number, max = MAX_LABEL) => z.int().check(z.gte(min), z.lte(max));
const label = whole(0);
const time = z.number().check(z.gte(0), z.lte(toSeconds(MAX_TIME)));
const length = time.check(z.gte(0.001));
const nodeSet = z.array(z.tuple([whole(0, MAX_NODES), whole(1, MAX_NODES)]));
const limits = z.partialRecord(z.enum(LIMITED), whole(0, Number.MAX_SAFE_INTEGER));
const entry = <Needed extends z.core.$ZodLooseShape, More extends z.core.$ZodLooseShape>(
  needed: Needed,
  more: More,
) => z.strictObject({ ...needed, ...z.partial(z.object(more)).shape });

// The schemas are built when first used, since most runs describe no machine.
const poolsSchema = z.lazy(() =>
  z.strictObject({
    pools: z
      .array(
        z.strictObject({ partitions: z.array(whole(-1)), processors: whole(1, MAX_PROCESSORS) }),
      )
      .check(z.minLength(1), z.maxLength(MAX_POOLS)),
  }),
);

// prettier-ignore
const nodesSchema = z.lazy(() => entry(
  {
    nodes: z.array(entry({ count: whole(0, MAX_NODES), cores: whole(1, MAX_PROCESSORS) }, {
      memory: whole(1), whole: z.boolean(), weight: whole(0, 2 ** 32),
      gpus: z.array(entry({ count: whole(0, 65_535) }, { type: label })).check(z.maxLength(MOST_GPU_TYPES)),
    })),
  },
  {
    partitions: z.array(entry({ partition: label, nodes: nodeSet }, {
      isDefault: z.boolean(), tier: label, priority: label, maxTime: length, defaultTime: length,
      whole: z.boolean(), memoryPerCore: label, qos: label,
    })),
    associations: z.array(entry({ account: label }, {
      user: label, parent: label, shares: z.union([whole(0, 2 ** 32), z.literal('parent')]),
      priority: whole(0, 2 ** 32), total: limits, perUser: limits, defaultQos: label,
    })),
    qos: z.array(entry({ qos: label }, {
      priority: whole(0, 2 ** 32), usageFactor: z.number().check(z.gte(0)), maxTime: length,
      noReserve: z.boolean(), total: limits, perUser: limits, perAccount: limits,
    })),
    reservations: z.array(entry({ from: time, to: time, nodes: nodeSet }, { reservation: label })),
  },
));

const repeatIn = <Value>(values: Value[]) =>
  new Set(values).size < values.length
    ? values.find((value, i) => values.indexOf(value) < i)
    : undefined;

function faultInPools({ pools }: SeparatePools): string | undefined {
  const twice = repeatIn(pools.flatMap(({ partitions }) => partitions));
  if (twice !== undefined) return `partition ${twice} is in two pools`;
  const processors = pools.reduce((sum, pool) => sum + pool.processors, 0);
  if (processors > MAX_PROCESSORS) return `it has over ${formatCount(MAX_PROCESSORS)} processors`;
  return undefined;
}

function faultInNodes(machine: NodeMachineDescription): string | undefined {
  const { nodes, partitions = [], reservations = [], associations = [] } = machine;
  const count = countNodes(nodes);
  if (count < 1 || count > MAX_NODES) return `it must have 1 to ${formatCount(MAX_NODES)} nodes`;
  if (nodes.reduce((sum, kind) => sum + kind.count * kind.cores, 0) > MAX_PROCESSORS)
    return `it has over ${formatCount(MAX_PROCESSORS)} cores`;
  for (const [low, high] of [...partitions, ...reservations].flatMap((each) => each.nodes)) {
    if (low >= high || high > count)
      return `[${low}, ${high}] is no range of its ${formatCount(count)} nodes`;
  }
  const twice = repeatIn(partitions.map(({ partition }) => partition));
  if (twice !== undefined) return `partition ${twice} is listed twice`;
  if (reservations.some(({ from, to }) => to <= from)) return 'a reservation ends before it begins';
  const accounts = associations.filter(({ user }) => user === undefined);
  const parentOf = new Map(accounts.map(({ account, parent }) => [account, parent]));
  for (const { account } of accounts) {
    let above: number | undefined = account;
    for (let depth = 0; above !== undefined; depth++, above = parentOf.get(above))
      if (depth > accounts.length) return `account ${account} has no root above it`;
  }
  return undefined;
}

/** Reads the value of the `machine` setting. `null` is one pool. */
export function parseMachine(text: string): MachineDescription | null {
  if (text === '') return null;
  const refuse = (cause: string) => new InputError(`The machine cannot be used: ${cause}.`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw refuse('its description is not JSON');
  }
  const read = z.safeParse('pools' in Object(data) ? poolsSchema : nodesSchema, data);
  if (!read.success) {
    const [issue] = read.error.issues;
    const unknown = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
    const place = [...issue.path, ...unknown].join('.') || 'its description';
    if (issue.code === 'too_big' && issue.origin === 'number')
      throw refuse(`${place} can be ${formatCount(Number(issue.maximum))} at most`);
    throw refuse(`${place} is ${unknown.length > 0 ? 'no known field' : 'missing or not valid'}`);
  }
  const machine: MachineDescription = read.data;
  const fault = hasNodes(machine) ? faultInNodes(machine) : faultInPools(machine);
  if (fault) throw refuse(fault);
  return machine;
}
