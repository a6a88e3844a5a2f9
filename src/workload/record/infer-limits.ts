/**
 * Limits on users. A user's limit is the most that they ran at once, but only if they often stood at
 * it with more jobs waiting. Otherwise they simply never asked for more.
 */
import { sum } from 'd3-array';
import type { JobIndex, Ms } from '../../base/units';
import { UNKNOWN_USER } from '../trace/trace';
import type { Workload } from '../workload';
import { walkRecord } from './recorded-use';

/** A limit must account for this share of all the waiting, which keeps the list short. */
const LEAST_SHARE = 0.0005;

/** One user's jobs in one pool, as they have stood for some time. */
interface Holding {
  user: number;
  held: number;
  /** By the amount that a job needs: how many such jobs wait. */
  waiting: Map<number, number>;
  since: Ms;
}

function walkHoldings(
  workload: Workload,
  amountOf: (job: JobIndex) => number,
  visit: (holding: Holding, duration: Ms) => void,
): void {
  const { user, pools } = workload;
  const holdings = new Map<number, Holding>();
  const change = (held: number, waiting: number) => (job: JobIndex, now: Ms) => {
    if (user[job] === UNKNOWN_USER) return;
    const key = pools ? user[job] * pools.processors.length + pools.poolOf[job] : user[job];
    let holding = holdings.get(key);
    if (!holding)
      holdings.set(key, (holding = { user: user[job], held: 0, waiting: new Map(), since: now }));
    if (now > holding.since) visit(holding, now - holding.since);
    const amount = amountOf(job);
    const jobs = (holding.waiting.get(amount) ?? 0) + waiting;
    if (jobs > 0) holding.waiting.set(amount, jobs);
    else holding.waiting.delete(amount);
    holding.held += held * amount;
    holding.since = now;
  };
  walkRecord(workload, { arrive: change(0, 1), start: change(1, -1), end: change(-1, 0) });
}

/** The least level above which no more than the share `exceptions` of the work was done. */
function usualPeak(timeAt: Map<number, Ms>, exceptions: number): number {
  const levels = [...timeAt].sort(([a], [b]) => b - a);
  let allowed = exceptions * sum(levels, ([level, time]) => level * time);
  return levels.find(([level, time]) => (allowed -= level * time) < 0)![0];
}

/**
 * By user: the most jobs, or processors, that they may have at once. On separate pools it holds in
 * each. Operators lift a limit now and then, so a share of each user's work may count as `exceptions`.
 */
export function inferLimits(
  workload: Workload,
  of: 'jobs' | 'processors',
  exceptions = 0,
): Map<number, number> {
  const amountOf = (job: JobIndex) => (of === 'jobs' ? 1 : workload.size[job]);
  const timesAt = new Map<number, Map<number, Ms>>();
  walkHoldings(workload, amountOf, ({ user, held }, duration) => {
    if (held === 0) return;
    const timeAt = timesAt.get(user) ?? new Map<number, Ms>();
    timesAt.set(user, timeAt.set(held, (timeAt.get(held) ?? 0) + duration));
  });
  const peaks = new Map([...timesAt].map(([user, each]) => [user, usualPeak(each, exceptions)]));

  const waitedAtPeak = new Map<number, Ms>();
  let waited = 0;
  walkHoldings(workload, amountOf, ({ user, held, waiting }, duration) => {
    const room = held === 0 ? Infinity : peaks.get(user)! - held;
    for (const [amount, jobs] of waiting) {
      waited += jobs * duration;
      if (amount > room) waitedAtPeak.set(user, (waitedAtPeak.get(user) ?? 0) + jobs * duration);
    }
  });

  const isLimit = ([user, peak]: [number, number]) =>
    peak < workload.processors && (waitedAtPeak.get(user) ?? 0) > LEAST_SHARE * waited;
  return new Map([...peaks].filter(isLimit).sort(([a], [b]) => a - b));
}
