/** The sentences that say why a job waits on a machine with nodes. */
import { counted, formatCount, formatNumber } from '../../../base/format';
import type { Ms } from '../../../base/units';
import type { LimitReached, NodeObstacle } from '../../../engine/machine/nodes';
import type { Limited } from '../../../workload/machine/description';
import type { Words } from '../../framework/definition/definition';

/** Memory in MiB, as Slurm counts it: a GB is 1,024 MB. */
const memory = (amount: number) =>
  amount < 1024
    ? `${formatCount(amount)} MB`
    : `${formatNumber(Math.round(amount / 102.4) / 10)} GB`;
/** Two amounts that round alike are given exactly. */
const memories = (a: number, b: number) =>
  memory(a) === memory(b) ? [a, b].map((each) => `${formatCount(each)} MB`) : [a, b].map(memory);
const are = (count: number, noun: string) =>
  `${counted(count, noun)} ${count === 1 ? 'is' : 'are'}`;
const only = (count: number, noun: string) =>
  count === 0 ? `no ${noun} is` : `only ${are(count, noun)}`;

function sayCause(
  { cause, node: number, idle, needs, counts, wanted, at, blockers }: NodeObstacle,
  now: Ms,
  w: Words,
): string {
  const node = w.node(number);
  const when = () =>
    at! > now ? `from ${w.time(at!)}, before the job could be sure to end` : 'now';
  const cores = `${are(idle.cores, 'core')} idle on ${node}`;
  switch (cause) {
    case 'cores':
      return `it needs ${counted(needs.cores, 'core')} on a node, and ${
        idle.cores === 0
          ? `even ${node}, which comes nearest, has none idle`
          : `only ${cores}, which comes nearest`
      }`;
    case 'memory': {
      const [has, lacks] = memories(idle.memory, needs.memory);
      const left = idle.memory === 0 ? 'no memory' : `only ${has} of memory`;
      const each = counts === 'cores' ? ' for each core' : wanted > 1 ? ' on each node' : '';
      return `${cores}, but ${left}, and it needs ${lacks}${each}`;
    }
    case 'gpus': {
      const gpus = `${only(idle.gpus, 'GPU')} free for it`;
      return `${idle.cores > 0 ? `${cores}, but ${gpus}` : `on ${node} ${gpus}`}, and it needs ${needs.gpus}`;
    }
    case 'shared':
      return `it must have each node to itself, and ${node} is in use by ${w.jobs(blockers)}`;
    case 'planned':
      return `${node} has room now, but from ${w.time(at!)} that is reserved for ${w.jobs(blockers)}`;
    case 'outage':
      return `${node} is idle enough, but is down for maintenance ${when()}`;
    case 'reservation':
      return `${node} is idle enough, but is set aside for an advance reservation ${when()}`;
    case 'not-open':
      return `it runs in an advance reservation, which begins at ${w.time(at!)}`;
  }
}

export function sayNodeObstacle(obstacle: NodeObstacle, now: Ms, w: Words): string {
  const { cause, found, wanted, counts } = obstacle;
  if (counts === 'cores' && cause === 'cores')
    return `it needs ${counted(wanted, 'core')}, and ${only(found, 'core')} free for it on the nodes that it may use`;
  if (wanted === 1 || cause === 'not-open') return sayCause(obstacle, now, w);
  const has =
    counts === 'cores' ? `can use ${formatCount(found)}` : `has room on ${found || 'none'}`;
  return `it needs ${counted(wanted, counts === 'cores' ? 'core' : 'node')} and ${has}; ${sayCause(obstacle, now, w)}`;
}

const GISTS: Record<NodeObstacle['cause'], string> = {
  cores: 'Too few cores were idle on its nodes',
  memory: 'Cores were idle, but too little memory',
  gpus: 'Too few GPUs were free',
  shared: 'Too few nodes were wholly idle',
  planned: 'It fitted, but would have run into another job’s reservation',
  outage: 'An outage was in the way',
  reservation: 'An advance reservation was in the way',
  'not-open': 'Its advance reservation had not begun',
};

export const nodeObstacleGist = ({ cause }: NodeObstacle): string => GISTS[cause];

const NOUNS = { jobs: 'job', cores: 'core', gpus: 'GPU', nodes: 'node' };
const amount = (resource: Limited, count: number) =>
  resource === 'memory' ? `${memory(count)} of memory` : counted(count, NOUNS[resource]);

export function sayLimit({ limit, used, asked, hasAdmitted }: LimitReached, w: Words): string {
  const { resource, most, user, account, qos } = limit;
  const [who, ...where] = [
    user !== undefined && `user ${w.name('user', user)}`,
    account !== undefined && `account ${w.name('group', account)}`,
    qos !== undefined && `QOS ${w.name('qos', qos)}`,
  ].filter(Boolean);
  const verb = `${resource === 'jobs' ? 'runs' : 'uses'}${hasAdmitted ? ' or has been promised' : ''}`;
  const has = `${who} already ${verb} ${amount(resource, used)}${where.map((each) => ` in ${each}`).join('')}`;
  return used === most
    ? `${has}, the limit`
    : `${has}, and with its ${amount(resource, asked)} would pass the limit of ${amount(resource, most)}`;
}

export function limitGist({ limit }: LimitReached): string {
  const whose = limit.user !== undefined ? 'user' : limit.account !== undefined ? 'account' : 'QOS';
  const what = {
    jobs: 'running jobs',
    cores: 'cores',
    memory: 'memory',
    gpus: 'GPUs',
    nodes: 'nodes',
  };
  return `Its ${whose}’s limit on ${what[limit.resource]} left no room for it`;
}
