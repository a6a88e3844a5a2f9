/** Who loses by a change, even by one that helps on the whole. */
import { greatest } from 'd3-array';
import type { Comparison } from '../../analysis/compare/comparison';
import type { PairedMetric } from '../../analysis/compare/job-results';
import { classLabel } from '../../analysis/metrics/extended/classes';
import type { SizeUnit } from '../../workload/trace/reading';
import { UNKNOWN_USER } from '../../workload/trace/trace';
import { formatSize, inUnit } from '../../workload/trace/vocabulary';

/** Jobs whose mean gets worse. `loss` is by how much. */
interface Losers {
  jobs: number;
  loss: number;
}

/** It names no user, so that a report can take it as it is. */
export interface Payers {
  /** The class of size, runtime or partition that loses most in all. */
  jobClass: (Losers & { name: string }) | null;
  /** The user who loses most in all. */
  user: (Losers & { user: number }) | null;
  losingUsers: number;
  users: number;
}

/** A mean must worsen by this share of itself, and of the mean of all jobs, to count as a loss. */
const LEAST_LOSS = 0.05;

function className(
  grouping: 'size' | 'runtime' | 'partition',
  name: string,
  unit?: SizeUnit,
): string {
  const label = classLabel(grouping, name, unit);
  if (grouping === 'partition') return `jobs of ${name}`;
  if (grouping === 'runtime') return `jobs that run ${label}`;
  return `jobs on ${label === '1' ? formatSize(1, unit) : inUnit(`${label} processors`, unit)}`;
}

/** `overall` is today's mean over all the jobs. */
export function whoPays(
  comparison: Comparison,
  metric: PairedMetric,
  overall: number,
  unit?: SizeUnit,
): Payers {
  const classesBy = (grouping: Parameters<Comparison['classes']>[1]) =>
    comparison.numberedClasses(metric, grouping);
  const losing = (classes: ReturnType<typeof classesBy>) =>
    classes
      .map(([number, { name, jobs, baseline, other }]) => ({
        number,
        name,
        jobs,
        baseline,
        loss: other - baseline,
      }))
      .filter(({ loss, baseline }) => loss > LEAST_LOSS * Math.max(baseline, overall));
  const total = ({ jobs, loss }: Losers) => jobs * loss;

  const classes = (['size', 'runtime', 'partition'] as const).flatMap((grouping) => {
    const all = classesBy(grouping);
    return losing(all.length > 1 ? all : []).map(({ name, jobs, loss }) => ({
      name: className(grouping, name, unit),
      jobs,
      loss,
    }));
  });
  // The first class of users is that of jobs with none.
  const users = classesBy('user').filter(([number]) => number > 0);
  const losers = losing(users);
  const worst = greatest(losers, total);
  return {
    jobClass: greatest(classes, total) ?? null,
    user: worst ? { user: worst.number + UNKNOWN_USER, jobs: worst.jobs, loss: worst.loss } : null,
    losingUsers: losers.length,
    users: users.length,
  };
}
