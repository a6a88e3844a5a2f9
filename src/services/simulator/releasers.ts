import { greatest } from 'd3-array';
import { queuedAt } from '../../analysis/jobs/arrivals';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import type { JobIndex } from '../../base/units';
import type { Condition } from '../../workload/transforms/holds';

/**
 * The jobs that released these from a dependency or a throttle. A stretch carries them although they
 * have ended, since without them a held job would be free from its submission, and its wait too long.
 */
export function releasersOf(outcomes: Outcomes, jobs: JobIndex[]): JobIndex[] {
  const { holds, submit, array, throttle, count } = outcomes.workload;
  if (!holds) return [];
  const metAt = ({ job, on, delay }: Condition) =>
    delay + (on === 'start' ? outcomes.startOf(job) : outcomes.endOf(job));
  const releasers = jobs
    .flatMap((job) => holds.dependencies.get(job)?.all ?? [])
    .flatMap((conditions) => greatest(conditions, metAt)?.job ?? []);
  if (!array || !throttle) return releasers;
  const queued = queuedAt(outcomes);
  const freed = new Set(
    jobs
      .filter((job) => throttle[job] > 0 && queued[job] > submit[job])
      .map((job) => `${array[job]} ${queued[job]}`),
  );
  for (let job = 0; freed.size > 0 && job < count; job++)
    if (throttle[job] > 0 && freed.has(`${array[job]} ${outcomes.endOf(job)}`)) releasers.push(job);
  return releasers;
}
