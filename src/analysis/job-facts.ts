import type { JobIndex, Ms } from '../base/units';
import type { Workload } from '../workload/workload';
import type { Outcomes } from './outcomes';

/**
 * Names a job in a way that outlasts a change of settings or an edit, which can shift indexes. The
 * index only tells apart jobs that share an id.
 */
export interface JobRef {
  id: number;
  index: JobIndex;
}

/** The job's index now, or `NO_JOB` if the workload no longer holds it. */
export function findJob({ id }: Workload, job: JobRef): JobIndex {
  return id[job.index] === job.id ? job.index : id.indexOf(job.id);
}

/** One job under one policy. `start` and `end` are `NaN` until the run reaches its start. */
export interface JobFacts extends JobRef {
  user: number;
  submit: Ms;
  size: number;
  runtime: Ms;
  estimate: Ms;
  /** The one made on arrival, under a policy that has a predictor. */
  prediction?: Ms;
  /** `Infinity` if it has none. */
  deadline: Ms;
  start: Ms;
  end: Ms;
  backfilled: boolean;
  killed: boolean;
}

export function jobFacts(outcomes: Outcomes, job: JobIndex): JobFacts {
  const { id, user, submit, size, runtime, estimate, killed, dueWithin } = outcomes.workload;
  return {
    index: job,
    id: id[job],
    user: user[job],
    submit: submit[job],
    size: size[job],
    runtime: runtime[job],
    estimate: estimate[job],
    deadline: submit[job] + (dueWithin?.[job] ?? Infinity),
    start: outcomes.startOf(job),
    end: outcomes.endOf(job),
    backfilled: outcomes.backfilled[job] === 1,
    killed: killed[job] === 1,
  };
}

export const refTo = ({ id }: Workload, index: JobIndex): JobRef => ({ id: id[index], index });
