/** All the recorded waiting, split by its causes in one walk through the log. */
import { firstAtLeast } from '../../base/columns';
import type { JobIndex, Ms } from '../../base/units';
import { downAt } from '../trace/outages';
import {
  limitsIn,
  outageEdges,
  timeWithCauses,
  wouldPass,
  type ByCause,
  type UserLimit,
  type WaitCause,
} from './causes';
import { nodeUseOf, type NodeUse } from './node-use';
import type { RecordedWorkload } from './record';
import { walkRecord } from './recorded-use';

/** Counts jobs by size in a Fenwick tree, so that a deep queue costs no more than a short one. */
class JobsBySize {
  private readonly tree: Int32Array;

  /** `sizes` has every size, in rising order. */
  constructor(private readonly sizes: Int32Array) {
    this.tree = new Int32Array(sizes.length + 1);
  }

  add(size: number, jobs: number): void {
    const { tree } = this;
    for (let i = firstAtLeast(this.sizes, size) + 1; i < tree.length; i += i & -i) tree[i] += jobs;
  }

  atMost(size: number): number {
    let jobs = 0;
    for (let i = firstAtLeast(this.sizes, size + 1); i > 0; i -= i & -i) jobs += this.tree[i];
    return jobs;
  }
}

/** What a user with a limit runs in a pool, and how many of their jobs of each size wait there. */
interface Holding extends UserLimit {
  waiting: Map<number, number>;
}

/** The milliseconds of waiting of the jobs from `first` up to `end`, by cause. `null` if the log cannot tell. */
export function splitWaiting(
  record: RecordedWorkload,
  { first, end }: { first: JobIndex; end: JobIndex },
): ByCause | null {
  const known = timeWithCauses(record);
  if (!known) return null;
  const { size, user, outages } = record;
  const limits = limitsIn(record);
  const sizes = Int32Array.from(new Set(size)).sort();
  const pools = (record.pools?.processors ?? [record.processors]).map((processors) => ({
    free: processors,
    queueLength: 0,
    waiting: new JobsBySize(sizes),
    limited: new JobsBySize(sizes),
    holdings: new Map<number, Holding>(),
  }));
  const split = { busy: 0, short: 0, down: 0, limit: 0, idle: 0 };
  const edges = outageEdges(record);
  const nodeUse = nodeUseOf(record);
  /** On nodes, the waiting jobs that ask for the same under the same limits are judged as one. */
  const alikeOnNodes = new Map<string, { job: JobIndex; jobs: number }>();
  const poolOf = (job: JobIndex) => pools[record.pools?.poolOf[job] ?? 0];
  let [counted, nextEdge, down] = [-Infinity, 0, 0];

  function causeOnNodes(job: JobIndex, use: NodeUse): WaitCause {
    const { free, holdings } = poolOf(job);
    if (size[job] > free) return 'busy';
    const shortage = use.shortage(job);
    if (shortage) return shortage.resource === 'cores' ? 'busy' : 'short';
    if (size[job] > free - down || use.shortageInOutage(job)) return 'down';
    const limit = limits.get(user[job]);
    const isAtLimit = limit
      ? wouldPass(limit, holdings.get(user[job])!, size[job])
      : use.limitReached(job);
    return isAtLimit ? 'limit' : 'idle';
  }

  function countOnNodes(job: JobIndex, change: number): void {
    const { requestOf, limitsOf } = record.record.nodeModel!;
    const key = `${requestOf[job]} ${size[job]} ${user[job]} ${limitsOf[job].join()}`;
    const jobs = (alikeOnNodes.get(key)?.jobs ?? 0) + change;
    if (jobs > 0) alikeOnNodes.set(key, { job, jobs });
    else alikeOnNodes.delete(key);
  }

  function countUntil(now: Ms): void {
    while (counted < now) {
      for (; edges[nextEdge] <= counted; nextEdge++) down = downAt(outages, counted, Infinity);
      const to = Math.min(now, edges[nextEdge] ?? Infinity);
      const time = Math.min(to, known!.to) - Math.max(counted, known!.from);
      nodeUse?.seek(counted);
      counted = to;
      if (time <= 0) continue;
      for (const { job, jobs } of alikeOnNodes.values())
        split[causeOnNodes(job, nodeUse!)] += time * jobs;
      for (const { free, queueLength, waiting, limited } of pools) {
        if (queueLength === 0 || nodeUse) continue;
        const fitting = waiting.atMost(free);
        const fittingWhatIsUp = waiting.atMost(free - down);
        const atLimit = limited.atMost(free - down);
        split.busy += time * (queueLength - fitting);
        split.down += time * (fitting - fittingWhatIsUp);
        split.limit += time * atLimit;
        split.idle += time * (fittingWhatIsUp - atLimit);
      }
    }
  }

  /** `runs` and `waits` are 1 as a job begins to do so, and −1 as it stops. */
  function change(job: JobIndex, now: Ms, runs: number, waits: number): void {
    countUntil(now);
    const pool = poolOf(job);
    const counts = job >= first && job < end ? waits : 0;
    if (nodeUse && counts !== 0) countOnNodes(job, counts);
    pool.free -= runs * size[job];
    pool.queueLength += counts;
    pool.waiting.add(size[job], counts);
    const limit = limits.get(user[job]);
    if (!limit) return;
    if (!pool.holdings.has(user[job]))
      pool.holdings.set(user[job], { jobs: 0, processors: 0, waiting: new Map() });
    const held = pool.holdings.get(user[job])!;
    const countLimited = (sign: number) => {
      for (const [each, jobs] of held.waiting)
        if (wouldPass(limit, held, each)) pool.limited.add(each, sign * jobs);
    };
    countLimited(-1);
    held.jobs += runs;
    held.processors += runs * size[job];
    const alike = (held.waiting.get(size[job]) ?? 0) + counts;
    if (alike > 0) held.waiting.set(size[job], alike);
    else held.waiting.delete(size[job]);
    countLimited(1);
  }

  walkRecord(record, {
    arrive: (job, now) => change(job, now, 0, 1),
    start: (job, now) => change(job, now, 1, -1),
    end: (job, now) => change(job, now, -1, 0),
  });
  const { short, ...ofPools } = split;
  return nodeUse ? { ...ofPools, short } : ofPools;
}
