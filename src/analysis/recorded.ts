/** What really happened to the simulated jobs, as far as the log says. */
import { indices } from '../base/columns';
import { toMs, toSeconds } from '../base/units';
import type { Workload } from '../workload/workload';
import type { BasicMeasuring } from './measuring';
import { boundedSlowdown, type Metrics } from './metrics';

/** Why recorded waits differ from simulated ones, even under the policy that the machine ran. */
export const LEFT_OUT = [
  'Time when the machine, or part of it, was down or reserved, unless you add it as an outage.',
  'Limits on users and queues, priorities, QOS, and operators’ own decisions.',
  'Holds and dependencies, unless the log says when each job became eligible.',
  'Nodes, memory, licences and topology: the machine is one pool, and any processors will do.',
  'Jobs that were cancelled as they waited, which held places and reservations.',
  'The scheduler’s own delays, and the time between one job’s end and the next one’s start.',
  'Jobs that were running or waiting when the log began.',
  'How users would respond: arrivals and requests stay as logged, whatever the waits.',
];

export interface Recorded {
  /** Those whose wait is known. */
  jobs: number;
  metrics: Partial<Metrics>;
}

export const recordedJobs = ({ count, recordedWait }: Workload): Int32Array =>
  indices(recordedWait ? count : 0).filter((job) => recordedWait![job] >= 0);

/** Warm-up and cool-down go by simulated ends, so they do not apply. */
export function recordedOf(workload: Workload, { slowdownBound }: BasicMeasuring): Recorded | null {
  const { recordedWait, runtime } = workload;
  const jobs = recordedJobs(workload);
  const { length } = jobs;
  if (!recordedWait || length === 0) return null;
  const waits = new Float64Array(length).map((_, i) => recordedWait[jobs[i]]).sort();
  const meanOf = (value: (job: number) => number) =>
    jobs.reduce((sum, job) => sum + value(job), 0) / length;
  const response = (job: number) => recordedWait[job] + runtime[job];
  return {
    jobs: length,
    metrics: {
      meanWait: toSeconds(meanOf((job) => recordedWait[job])),
      medianWait: toSeconds(waits[(length - 1) >> 1] + waits[length >> 1]) / 2,
      p95Wait: toSeconds(waits[Math.ceil((95 * length) / 100) - 1]),
      maxWait: toSeconds(waits[length - 1]),
      meanResponse: toSeconds(meanOf(response)),
      meanBoundedSlowdown: meanOf((job) =>
        boundedSlowdown(response(job), runtime[job], toMs(slowdownBound)),
      ),
    },
  };
}

/** In the form that the charts over time take. It means something only while arrivals are as logged. */
export function recordedSchedule(workload: Workload) {
  const { submit, recordedWait, runtime, size } = workload;
  const job = recordedJobs(workload);
  const start = new Float64Array(job.length).map((_, i) => submit[job[i]] + recordedWait![job[i]]);
  const end = start.map((time, i) => time + runtime[job[i]]);
  return {
    length: job.length,
    job,
    start,
    end,
    processors: job.map((each) => size[each]),
    log: null,
  };
}
