/** All the recorded waiting, split by its causes in one walk through the log. */
import { firstAtLeast } from '../../base/columns';
import type { JobIndex, Ms } from '../../base/units';
import { downAt } from '../trace/outages';
import {
  edgesOf,
  limitsIn,
  timeWithCauses,
  wouldPass,
  type UserLimit,
  type WaitCause,
} from './causes';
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

/** The waiting of the jobs from `first` up to `end`, by cause. `null` if the log cannot tell. */
export function splitWaiting(
  record: RecordedWorkload,
  { first, end }: { first: JobIndex; end: JobIndex },
): Record<WaitCause, Ms> | null {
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
  const split = { busy: 0, down: 0, limit: 0, idle: 0 };
  const edges = edgesOf(outages);
  let [counted, nextEdge, down] = [-Infinity, 0, 0];

  function countUntil(now: Ms): void {
    while (counted < now) {
      for (; edges[nextEdge] <= counted; nextEdge++) down = downAt(outages, counted, Infinity);
      const to = Math.min(now, edges[nextEdge] ?? Infinity);
      const time = Math.min(to, known!.to) - Math.max(counted, known!.from);
      counted = to;
      for (const { free, queueLength, waiting, limited } of pools) {
        if (queueLength === 0 || time <= 0) continue;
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
    const pool = pools[record.pools?.poolOf[job] ?? 0];
    const counts = job >= first && job < end ? waits : 0;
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
  return split;
}
