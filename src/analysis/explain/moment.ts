import type { JobIndex, Ms } from '../../base/units';
import type { Pass, Predictions } from '../../engine/replay';
import type { Reservation } from '../../engine/scheduler';
import type { PolicyDecision } from '../../policies/definition';
import type { Workload } from '../../workload/workload';

/** What a scheduler knows at the playhead. */
export interface Moment {
  now: Ms;
  free: number;
  running: JobIndex[];
  /** In the policy's own order. */
  queue: JobIndex[];
  /** The jobs that are at its front for having waited past a threshold. */
  overdue: JobIndex[];
  predictions: Predictions | null;
  reservations: Reservation[];
  /** When the blocked head of the queue can start, for a policy that reckons so. */
  shadow: Ms | null;
}

/** The state after the first `applied` decisions of the last pass at or before `now`. */
export function momentOf(
  { size, processors }: Workload,
  now: Ms,
  pass: Pass | null,
  applied: number,
): Moment {
  const started = new Set<JobIndex>();
  const reserved = new Map(pass?.reservations.map((each) => [each.job, each]));
  let order = pass?.waiting ?? [];
  let overdue: JobIndex[] = [];
  let free = pass?.free ?? processors;
  let shadow: Ms | null = null;
  const decisions: PolicyDecision[] = pass?.decisions.slice(0, applied) ?? [];
  for (const { verdict, job, at, promised, flexible, figure, queue, clearsPlan } of decisions) {
    if (clearsPlan) reserved.clear();
    if (verdict === 'start') {
      started.add(job);
      reserved.delete(job);
      free -= size[job];
    }
    if (at !== undefined) reserved.set(job, { job, at, promised, flexible });
    if (figure?.kind === 'shadow') shadow = figure.time;
    if (queue) [order, overdue] = [queue.order, queue.order.slice(0, queue.overdue)];
  }
  return {
    now,
    free,
    running: [...(pass?.running ?? []), ...started],
    queue: order.filter((job) => !started.has(job)),
    overdue,
    predictions: pass?.predictions ?? null,
    reservations: [...reserved.values()],
    shadow,
  };
}
