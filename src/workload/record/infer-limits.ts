/**
 * Limits on users. A user's limit is the most that they ever ran at once, but only if they often
 * stood at it with more jobs waiting. Otherwise they simply never asked for more.
 */
import type { JobIndex, Ms } from '../../base/units';
import { UNKNOWN_USER } from '../trace/trace';
import type { Workload } from '../workload';
import { walkRecord } from './recorded-use';

/** A limit must account for this share of all the waiting, which keeps the list short. */
const LEAST_SHARE = 0.0005;

/** One user's jobs in one pool. */
interface Holding {
  user: number;
  held: number;
  /** By the amount that a job needs: how many such jobs wait. */
  waiting: Map<number, number>;
  since: Ms;
}

/** By user: the most jobs, or processors, that they may have at once. On separate pools it holds in each. */
export function inferLimits(workload: Workload, of: 'jobs' | 'processors'): Map<number, number> {
  const { user, size, pools } = workload;
  const amountOf = (job: JobIndex) => (of === 'jobs' ? 1 : size[job]);
  const holdings = new Map<number, Holding>();
  const holdingOf = (job: JobIndex): Holding => {
    const key = pools ? user[job] * pools.processors.length + pools.poolOf[job] : user[job];
    if (!holdings.has(key))
      holdings.set(key, { user: user[job], held: 0, waiting: new Map(), since: 0 });
    return holdings.get(key)!;
  };

  const peaks = new Map<number, number>();
  walkRecord(workload, {
    arrive() {},
    start(job) {
      const held = (holdingOf(job).held += amountOf(job));
      peaks.set(user[job], Math.max(peaks.get(user[job]) ?? 0, held));
    },
    end: (job) => (holdingOf(job).held -= amountOf(job)),
  });

  const waitedAtPeak = new Map<number, Ms>();
  let waited = 0;
  const change = (job: JobIndex, now: Ms, held: number, waiting: number) => {
    const holding = holdingOf(job);
    const room = peaks.get(holding.user)! - holding.held;
    let blocked = 0;
    for (const [amount, jobs] of holding.waiting) {
      waited += jobs * (now - holding.since);
      if (amount > room) blocked += jobs * (now - holding.since);
    }
    if (blocked > 0)
      waitedAtPeak.set(holding.user, (waitedAtPeak.get(holding.user) ?? 0) + blocked);
    const amount = amountOf(job);
    const jobs = (holding.waiting.get(amount) ?? 0) + waiting;
    if (jobs > 0) holding.waiting.set(amount, jobs);
    else holding.waiting.delete(amount);
    holding.held += held * amount;
    holding.since = now;
  };
  walkRecord(workload, {
    arrive: (job, now) => change(job, now, 0, 1),
    start: (job, now) => change(job, now, 1, -1),
    end: (job, now) => change(job, now, -1, 0),
  });

  const isLimit = ([each, peak]: [number, number]) =>
    each !== UNKNOWN_USER &&
    peak < workload.processors &&
    (waitedAtPeak.get(each) ?? 0) > LEAST_SHARE * waited;
  return new Map([...peaks].filter(isLimit).sort(([a], [b]) => a - b));
}
