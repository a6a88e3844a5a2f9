/** The log's own schedule. This folder reads it, and says what it shows of the machine and of the waiting. */
import type { JobIndex, Ms } from '../../base/units';
import { poolsOf } from '../machine/simpler';
import type { Pools } from '../machine/site';
import type { Workload } from '../workload';

/** The jobs as they really ran. Each has the index that it has in the workload that this is made from. */
export type RecordedWorkload = Workload & Required<Pick<Workload, 'record' | 'recordedWait'>>;

const NO_RECORDED_STARTS = 'The log does not say when its jobs started.';
const ARRIVALS_MOVED =
  'The load or the arrivals have been changed, and the log’s starts belong to its own.';

/** Why the log's own schedule cannot be set beside a simulation of this workload, if it cannot. */
export function whyNoRecord({ recordedWait, arrivalsMoved }: Workload): string | undefined {
  if (!recordedWait?.some((wait) => wait >= 0)) return NO_RECORDED_STARTS;
  return arrivalsMoved ? ARRIVALS_MOVED : undefined;
}

export const isRecord = (workload: Workload): workload is RecordedWorkload =>
  workload.record !== undefined;

/** Whether this is a record that lacks the job, since the log gives it no start. */
export const isUnrecorded = ({ record, recordedWait }: Workload, job: JobIndex): boolean =>
  record !== undefined && recordedWait![job] < 0;

/** When a job's recorded wait begins, which for one that was held is after `submit`. */
export const eligibleInRecord = ({ submit, loggedHold }: Workload, job: JobIndex): Ms =>
  submit[job] + (loggedHold?.[job] ?? 0);

/** The job must have a recorded wait. */
export const startInRecord = (workload: Workload, job: JobIndex): Ms =>
  eligibleInRecord(workload, job) + workload.recordedWait![job];

/** A column of the trace, by job. It is the trace's own array where every job is in its own row. */
const byJob = (column: Float64Array, { traceRow }: Workload): Float64Array =>
  traceRow ? Float64Array.from(traceRow, (row) => column[row]) : column;

/** How long each job really ran, whatever the overrun rule or a cap has made of that. */
export const loggedRuntimes = (workload: Workload): Float64Array =>
  byJob(workload.logged.runtime, workload);

/** Nodes are counted as pools, since a log need not say what each job held on each node. */
function poolsFor({ pools, nodeModel, counts, partition, size }: Workload): Pools | undefined {
  const groups = nodeModel ? poolsOf(nodeModel.description, counts).pools : [];
  if (groups.length < 2) return pools;
  const places = new Map(groups.flatMap((pool, i) => pool.partitions.map((each) => [each, i])));
  return {
    processors: groups.map(({ processors }) => processors),
    poolOf: size.map((_, job) => places.get(partition?.[job] ?? -1) ?? 0),
  };
}

/** Undoes all that the settings did to the jobs that are kept. `whyNoRecord` must have no objection. */
export function asRecorded(workload: Workload): RecordedWorkload {
  const { count, submit, loggedHold, timedOut, nodeModel, recordedWait } = workload;
  const runtime = loggedRuntimes(workload);
  const stated = byJob(workload.logged.estimate, workload);
  return {
    ...workload,
    recordedWait: recordedWait!,
    runtime,
    estimate: stated.includes(0) ? stated.map((time, job) => time || runtime[job]) : stated,
    killed: timedOut ?? new Uint8Array(count),
    testLimit: null,
    outages: [],
    nodeModel: undefined,
    pools: poolsFor(workload),
    holds: undefined,
    userLimits: undefined,
    forks: undefined,
    record: workload.record ?? {
      eligible: loggedHold ? submit.map((time, job) => time + loggedHold[job]) : submit,
      nodeModel,
    },
  };
}
