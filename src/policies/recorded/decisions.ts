import { counted, formatCount } from '../../base/format';
import type { Ms } from '../../base/units';
import type { LimitReached } from '../../engine/machine/nodes';
import { formatAmount } from '../../workload/machine/resources';
import { WAIT_CAUSES, type UserLimit } from '../../workload/record/causes';
import type { Shortage } from '../../workload/record/node-use';
import type { Rules, Under } from '../framework/definition/definition';
import { sayLimit } from '../shared/reasons/node-words';
import { areFree, onlyFree } from '../shared/reasons/phrases';

export type RecordedDecision =
  | (Under<'recorded-start'> & { excess: number })
  | (Under<'not-eligible'> & { until: Ms })
  | (Under<'busy'> & { free: number })
  | (Under<'idle'> & { free: number; hasNodes: boolean })
  | (Under<'down'> & { down: number; isWhole: boolean })
  | (Under<'limit'> & { held: UserLimit; limit: UserLimit })
  | (Under<'short' | 'stated-outage'> & { shortage: Shortage })
  | (Under<'stated-limit'> & { reached: LimitReached })
  | Under<'cause-unknown'>;

const sayShortage = ({ resource, needed, free }: Shortage, nodes: string) =>
  `it needs ${formatAmount(needed, resource)}${resource === 'memory' ? ' of memory' : ''}, and ` +
  `${nodes} have ${free > 0 ? `at most ${formatAmount(free, resource)}` : 'none'} free`;

export const recordedRules: Rules<RecordedDecision> = {
  'recorded-start': {
    say: ({ job, excess }, w) =>
      `${w.job(job)} starts, as the log records.` +
      (excess > 0
        ? ` The jobs now hold ${counted(excess, 'processor')} more than there are, so the log is overfull.`
        : ''),
  },
  'not-eligible': {
    gist: () => 'It was held, which is not counted as waiting',
    say: ({ job, until }, w) =>
      `${w.job(job)} is held: the log has it become eligible at ${w.time(until)}.`,
  },
  busy: {
    gist: () => WAIT_CAUSES.busy,
    say: ({ job, free }, w) =>
      `${w.job(job)} waits: it needs ${w.size(job)}, and ${onlyFree(free)}.`,
  },
  short: {
    gist: ({ shortage }) => WAIT_CAUSES[shortage.resource === 'cores' ? 'busy' : 'short'],
    say: ({ job, shortage }, w) =>
      `${w.job(job)} waits: ${sayShortage(shortage, 'the nodes that it may use')}.`,
  },
  'stated-outage': {
    gist: () => WAIT_CAUSES.down,
    say: ({ job, shortage }, w) =>
      `${w.job(job)} waits during an outage: ${sayShortage(shortage, 'its nodes that are up')}.`,
  },
  'stated-limit': {
    gist: () => WAIT_CAUSES.limit,
    say: ({ job, reached }, w) => `${w.job(job)} waits: ${sayLimit(reached, w)}.`,
  },
  down: {
    gist: () => WAIT_CAUSES.down,
    say: ({ job, down, isWhole }, w) =>
      isWhole
        ? `${w.job(job)} waits while nothing runs, so the machine seems to be down.`
        : `${w.job(job)} waits: ${counted(down, 'processor')} went unused for days, and so may be out of service. It does not fit in the rest.`,
  },
  limit: {
    gist: () => WAIT_CAUSES.limit,
    say: ({ job, held, limit }, w) =>
      `${w.job(job)} fits, but its user seems to be at a limit: ` +
      (held.jobs >= limit.jobs
        ? `they run ${counted(held.jobs, 'job')}, and never ran more.`
        : `they hold ${counted(held.processors, 'processor')}, and never held more than ${formatCount(limit.processors)}.`),
  },
  idle: {
    gist: () => WAIT_CAUSES.idle,
    say: ({ job, free, hasNodes }, w) =>
      `${w.job(job)} waits, though it needs ${w.size(job)} and ${areFree(free)}. ` +
      (hasNodes
        ? 'That is in all: the cores and memory may be scattered over the nodes, or kept for another job. A simulated pane goes node by node.'
        : 'The log does not say why: the room may be kept for another job.'),
  },
  'cause-unknown': {
    gist: () => 'Not all the jobs that ran then are here',
    say: ({ job }, w) =>
      `${w.job(job)} waits, as the log records. Not all the jobs that ran then are here, so there is no telling why.`,
  },
};
