/** Measures a model against the record: on the first half of the log while choosing, and then on the rest. */
import { sum } from 'd3-array';
import { Outcomes } from '../../analysis/jobs/outcomes';
import type { MetricWindow } from '../../analysis/jobs/window';
import { measuredWindow } from '../../analysis/metrics/options';
import { recordedJobs } from '../../analysis/metrics/recorded';
import { agreementOf, type Agreement } from '../../analysis/record/agreement';
import { InputError } from '../../base/errors';
import { finish } from '../../base/generators';
import { toMs, toSeconds, type Seconds } from '../../base/units';
import { Schedule } from '../../engine/schedule/schedule';
import { simulate, simulationOf } from '../../engine/simulation';
import { parsePolicy } from '../../policies/spec';
import type { Workload } from '../../workload/workload';

export interface Halves {
  /** The second half is the jobs that arrive from this time on. */
  middle: Seconds;
  first: MetricWindow;
  second: MetricWindow;
}

const FEWEST_IN_A_HALF = 20;

/** Each half has as many of the jobs that the figures cover. */
export function halvesOf(workload: Workload): Halves {
  const jobs = recordedJobs(workload);
  const middle = toSeconds(workload.submit[jobs[jobs.length >> 1]] ?? 0);
  const { from, to } = measuredWindow(workload, {});
  const [first, second] = [
    { from, to: middle },
    { from: middle, to },
  ];
  if ([first, second].some((half) => recordedJobs(workload, half).length < FEWEST_IN_A_HALF))
    throw new InputError(
      `A fit is chosen on the first half of a log and judged on the second, so each needs ${FEWEST_IN_A_HALF} jobs with a recorded wait.`,
    );
  return { middle, first, second };
}

/** What fitting minimises: the errors of the mean, of the moving mean and of the split, added up. */
export function lossOf({ ratio, movingError, bySize, byPartition, jobs, recorded }: Agreement) {
  const splits = byPartition.length > 0 ? [bySize, byPartition] : [bySize];
  const gaps = sum(splits.flat(), (each) => each.jobs * Math.abs(each.simulated - each.recorded));
  return (
    Math.abs(Math.log(ratio)) + movingError + gaps / (splits.length * jobs * Math.max(1, recorded))
  );
}

const INSTANTS_PER_CALL = 512;

/**
 * The agreement in a window. Later jobs arrive as usual, and the run stops once those of the
 * window have started. It gives `null` as soon as their mean wait is sure to be over `hopeless`, since a
 * model that cannot keep up has the longest queues, and so the slowest run.
 */
export function tryOnWindow(
  workload: Workload,
  spec: string,
  window: MetricWindow,
  hopeless: Seconds,
): Agreement | null {
  const { submit, holds } = workload;
  const jobs = recordedJobs(workload, window);
  const schedule = new Schedule(workload.count);
  const outcomes = new Outcomes(workload, schedule);
  const simulation = simulationOf(workload, finish(parsePolicy(spec).setUp(workload)), schedule);
  let waited = 0;
  for (let oldest = 0; oldest < jobs.length;) {
    simulation.advance(INSTANTS_PER_CALL);
    outcomes.update();
    for (; oldest < jobs.length && outcomes.segmentOf(jobs[oldest]) >= 0; oldest++)
      waited += outcomes.waitOf(jobs[oldest]);
    // How long a job that may still be held has waited is not known yet.
    let waiting = 0;
    for (let i = oldest; !holds && i < jobs.length && submit[jobs[i]] < simulation.now; i++)
      waiting +=
        outcomes.segmentOf(jobs[i]) >= 0
          ? outcomes.waitOf(jobs[i])
          : simulation.now - submit[jobs[i]];
    if (waited + waiting > toMs(hopeless) * jobs.length) return null;
  }
  return agreementOf(outcomes, window);
}

export interface Judged {
  whole: Agreement;
  secondHalf: Agreement;
}

export function judge(workload: Workload, spec: string, { second }: Halves): Judged {
  const outcomes = new Outcomes(workload, simulate(workload, parsePolicy(spec))).update();
  return { whole: agreementOf(outcomes)!, secondHalf: agreementOf(outcomes, second)! };
}
