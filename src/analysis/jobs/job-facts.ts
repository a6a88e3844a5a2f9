import { extent } from 'd3-array';
import { counted } from '../../base/format';
import type { JobIndex, Ms } from '../../base/units';
import { KILLED, RESUBMITTED, SUSPENDED, type Outcome } from '../../engine/schedule/segments';
import type { Shape } from '../../workload/job-models/models';
import { formatAmount } from '../../workload/machine/resources';
import { isUnrecorded } from '../../workload/record/record';
import { nameOf } from '../../workload/trace/names';
import type { Workload } from '../../workload/workload';
import { queuedAt } from './arrivals';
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
  /** The names and the wait that the log gives the job, where it has them. */
  logged: { user: string; account?: string; partition?: string; wait?: Ms };
  submit: Ms;
  /** When it joins the queue, which is later if a dependency or a throttle holds it. */
  queued: Ms;
  size: number;
  runtime: Ms;
  estimate: Ms;
  /** The prediction made on arrival, under a policy that has a predictor. */
  prediction?: Ms;
  /** `Infinity` if the job has no deadline. */
  deadline: Ms;
  start: Ms;
  end: Ms;
  wait: Ms;
  /** Set in the recorded pane for a job that the log gives no start. */
  isUnrecorded?: true;
  /** The sizes that the job can take, unless it is rigid. */
  shape?: Shape & { assumed: boolean };
  /** On a machine with nodes, in words: what it needs besides cores. */
  needs?: string;
  /** What was done to the job, in words; empty for one plain run. */
  treatment: string;
  backfilled: boolean;
  killed: boolean;
}

function treatmentOf(outcomes: Outcomes, job: JobIndex): string {
  const { processors, outcome, log } = outcomes.schedule;
  if (!log) return '';
  const segments = outcomes.segmentsOf(job);
  const times = (verb: string, count: number) =>
    count > 0 ? `${verb} ${count === 1 ? 'once' : `${count} times`}` : '';
  const endedBy = (wanted: Outcome) =>
    segments.filter(
      (each) => outcome[each] === wanted && log.pausedUntil[each] < outcomes.schedule.end[each],
    ).length;
  const [least, most] = extent(segments, (each) => processors[each]);
  const isMolded = least !== undefined && (least !== most || least !== outcomes.workload.size[job]);
  return [
    times('killed', endedBy(KILLED)),
    times('suspended', endedBy(SUSPENDED)),
    times('cut at the cap and submitted again', endedBy(RESUBMITTED)),
    isMolded ? `ran on ${least === most ? least : `${least} to ${most}`}` : '',
  ]
    .filter(Boolean)
    .join(', ');
}

function loggedOf({ names, user, group, partition, recordedWait }: Workload, job: JobIndex) {
  return {
    user: nameOf(names, 'user', user[job]),
    account: names?.group && nameOf(names, 'group', group[job]),
    partition: partition && nameOf(names, 'partition', partition[job]),
    wait: recordedWait && recordedWait[job] >= 0 ? recordedWait[job] : undefined,
  };
}

function needsOf({ nodeModel }: Workload, job: JobIndex): string | undefined {
  if (!nodeModel) return undefined;
  const { nodes, memory, gpus, whole } = nodeModel.requests[nodeModel.requestOf[job]];
  const needs = [
    nodes > 0 && counted(nodes, whole ? 'whole node' : 'node'),
    memory > 0 && formatAmount(memory, 'memory'),
    gpus > 0 && formatAmount(gpus, 'gpus'),
  ];
  return needs.filter(Boolean).join(', ') + (nodes > 1 && memory + gpus > 0 ? ' in all' : '');
}

export function jobFacts(outcomes: Outcomes, job: JobIndex): JobFacts {
  const { jobModels } = outcomes.workload;
  const { min, max, curve, grows } = jobModels.of(job);
  const { id, user, submit, size, runtime, estimate, killed, dueWithin } = outcomes.workload;
  return {
    index: job,
    id: id[job],
    user: user[job],
    logged: loggedOf(outcomes.workload, job),
    submit: submit[job],
    queued: queuedAt(outcomes)[job],
    size: size[job],
    runtime: runtime[job],
    estimate: estimate[job],
    deadline: queuedAt(outcomes)[job] + (dueWithin?.[job] ?? Infinity),
    ...(isUnrecorded(outcomes.workload, job)
      ? { start: NaN, end: NaN, wait: NaN, isUnrecorded: true }
      : { start: outcomes.startOf(job), end: outcomes.endOf(job), wait: outcomes.waitOf(job) }),
    shape:
      min < max || grows > 0
        ? { min, max, curve, grows, assumed: !jobModels.isStated(job) }
        : undefined,
    needs: needsOf(outcomes.workload, job),
    treatment: treatmentOf(outcomes, job),
    backfilled: outcomes.backfilled[job] === 1,
    killed: killed[job] === 1,
  };
}

export const refTo = ({ id }: Workload, index: JobIndex): JobRef => ({ id: id[index], index });
