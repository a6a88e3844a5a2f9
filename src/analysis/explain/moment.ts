import type { JobIndex, Ms } from '../../base/units';
import type { Pass } from '../../engine/replay';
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
  const reserved = new Map(pass?.reservations.map(({ job, at }) => [job, at]));
  let order = pass?.waiting ?? [];
  let free = pass?.free ?? processors;
  let shadow: Ms | null = null;
  const decisions: PolicyDecision[] = pass?.decisions.slice(0, applied) ?? [];
  for (const { verdict, job, at, figure } of decisions) {
    if (verdict === 'start') {
      started.add(job);
      reserved.delete(job);
      free -= size[job];
    }
    if (at !== undefined) reserved.set(job, at);
    if (figure?.kind === 'shadow') shadow = figure.time;
    if (figure?.kind === 'ranking') order = figure.order;
  }
  return {
    now,
    free,
    running: [...(pass?.running ?? []), ...started],
    queue: order.filter((job) => !started.has(job)),
    reservations: Array.from(reserved, ([job, at]) => ({ job, at })),
    shadow,
  };
}
