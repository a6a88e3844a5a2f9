import { greatest } from 'd3-array';
import { queuedAt } from '../../analysis/jobs/arrivals';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import type { JobIndex, Ms } from '../../base/units';
import type { Condition } from '../../workload/transforms/holds';

/** A link is better approximate than too long to make. */
const MOST_TASKS = 500;

/**
 * The jobs that released these from a dependency or a throttle. A stretch carries them although they
 * have ended, since without them a held job would be free from its submission, and its wait too long.
 */
export function releasersOf(outcomes: Outcomes, jobs: JobIndex[]): JobIndex[] {
  const { holds, array, throttle, count } = outcomes.workload;
  if (!holds) return [];
  const metAt = ({ job, on, delay }: Condition) =>
    delay + (on === 'start' ? outcomes.startOf(job) : outcomes.endOf(job));
  const releasers = jobs
    .flatMap((job) => holds.dependencies.get(job)?.all ?? [])
    .flatMap((conditions) => greatest(conditions, metAt)?.job ?? []);
  if (!array || !throttle) return releasers;
  const queued = queuedAt(outcomes);
  // By array: when the first of these tasks was released. Each task that ended since then has freed a place.
  const since = new Map<number, Ms>();
  for (const job of jobs)
    if (throttle[job] > 0)
      since.set(array[job], Math.min(queued[job], since.get(array[job]) ?? Infinity));
  const known = new Set(jobs);
  const tasks: JobIndex[] = [];
  for (let job = 0; since.size > 0 && job < count; job++)
    if (outcomes.endOf(job) >= (since.get(array[job]) ?? Infinity) && !known.has(job))
      tasks.push(job);
  return [...releasers, ...tasks.slice(0, MOST_TASKS)];
}
