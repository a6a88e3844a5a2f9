/** What really happened to the simulated jobs, as far as the log says. */
import { toMs } from '../../base/units';
import { eligibleInRecord, loggedRuntimes, startInRecord } from '../../workload/record/record';
import type { Workload } from '../../workload/workload';
import type { Segments } from '../jobs/over-time';
import { arrivalsIn, type MetricWindow } from '../jobs/window';
import { measureJobs, type Metrics } from './metrics';
import { measuredWindow, type BasicMetricOptions } from './options';
import { Sample } from './sample';

/** Why recorded waits differ from simulated ones, even under the policy that the machine ran. */
export const LEFT_OUT = [
  'Time when the machine, or part of it, was down or reserved, unless it is fitted or you add it as an outage.',
  'Limits on users and queues, priorities and QOS, unless they are fitted or Slurm’s files give them, and operators’ own decisions.',
  'Holds and dependencies, unless the log says when each job became eligible.',
  'Licences and topology. In a pool, nodes and memory too, since any processors will do.',
  'Jobs that were cancelled as they waited, which held places and reservations.',
  'The scheduler’s own delays, and the time between one job’s end and the next one’s start.',
  'Jobs that were running or waiting when the log began.',
  'How users would respond: arrivals and requests stay as logged, whatever the waits.',
];

export interface Recorded {
  /** How many jobs have a recorded wait. */
  jobs: number;
  metrics: Partial<Metrics>;
}

export function recordedJobs(workload: Workload, window: MetricWindow = {}): Int32Array {
  const { recordedWait } = workload;
  if (!recordedWait) return new Int32Array();
  const { first, end } = arrivalsIn(workload, measuredWindow(workload, window));
  const jobs = new Int32Array(end - first);
  let kept = 0;
  for (let job = first; job < end; job++) if (recordedWait[job] >= 0) jobs[kept++] = job;
  return jobs.subarray(0, kept);
}

/** The metrics of the log's own waits. Warm-up and cool-down go by simulated ends, so they do not apply. */
export function recordedOf(workload: Workload, options: BasicMetricOptions): Recorded | null {
  const { recordedWait } = workload;
  const jobs = recordedJobs(workload, options);
  if (!recordedWait || jobs.length === 0) return null;
  const runtime = loggedRuntimes(workload);
  const sample = new Sample(jobs, {
    wait: (job) => recordedWait[job],
    response: (job) => recordedWait[job] + runtime[job],
    write(some, waits, responses) {
      for (let i = 0; i < some.length; i++)
        responses[i] = (waits[i] = recordedWait[some[i]]) + runtime[some[i]];
    },
    runtime,
    bound: toMs(options.slowdownBound),
  });
  return { jobs: jobs.length, metrics: measureJobs(sample) };
}

/** The log's own schedule, for the charts over time. It means something only while arrivals are as logged. */
export function recordedSchedule(workload: Workload): Segments {
  const { size, submit, loggedHold } = workload;
  const runtime = loggedRuntimes(workload);
  const job = recordedJobs(workload, { from: -Infinity });
  const start = new Float64Array(job.length).map((_, i) => startInRecord(workload, job[i]));
  const end = start.map((time, i) => time + runtime[job[i]]);
  return {
    length: job.length,
    job,
    start,
    end,
    processors: job.map((each) => size[each]),
    log: null,
    eligible: loggedHold && submit.map((_, each) => eligibleInRecord(workload, each)),
  };
}
