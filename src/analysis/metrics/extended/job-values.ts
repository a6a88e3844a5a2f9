/** The values of single jobs from which the papers' metrics are made. `NaN` marks a job that has none. */
import { sum } from 'd3-array';
import { toMs, type JobIndex } from '../../../base/units';
import type { RunStatistics } from '../../../engine/machine/run-statistics';
import { KILLED, SUSPENDED, type Outcome } from '../../../engine/schedule/segments';
import { wfpScore } from '../../../policies/shared/orders/scores';
import { WEEK } from '../../../workload/transforms/arrivals';
import type { Outcomes } from '../../jobs/outcomes';
import type { MetricOptions } from '../options';
import { machineUse, simulatedTimes, type OfJob } from '../sample';
import type { Blocking } from './blocking';

export interface Facts {
  outcomes: Outcomes;
  statistics: RunStatistics;
  blocking: Blocking;
  fairness?: { unfair: Uint8Array; fairStart: Float64Array };
}

export type JobValues = ReturnType<typeof jobValues>;

export function jobValues(facts: Facts, options: MetricOptions) {
  const { outcomes, statistics, blocking, fairness } = facts;
  const { submit, size, runtime, estimate, dueWithin, jobModels } = outcomes.workload;
  const { start, end, processors, outcome, log } = outcomes.schedule;
  const { firstPromise, firstPrediction } = statistics;
  const times = simulatedTimes(outcomes, toMs(options.slowdownBound));
  const { wait, response } = times;
  const boundedRuntime: OfJob = (job) => Math.max(runtime[job], times.bound);
  /** How much later than its first reservation a job that waited started. */
  const lateness: OfJob = (job) =>
    wait(job) > 0 ? outcomes.startOf(job) - firstPromise[job] : NaN;
  const startAfter = (job: JobIndex, time: number) =>
    outcomes.startOf(job) > time ? outcomes.startOf(job) - time : NaN;
  const endedBy = (job: JobIndex, wanted: Outcome) =>
    outcomes.segmentsOf(job).filter((each) => outcome[each] === wanted);
  const sizes = (job: JobIndex) => outcomes.segmentsOf(job).map((each) => processors[each]);

  const numbers = {
    boundedRuntime,
    lateness,
    size: (job) => size[job],
    week: (job) => Math.floor((submit[job] - submit[0]) / WEEK),
    waitSlowdown: (job) => 1 + wait(job) / boundedRuntime(job),
    stretch: (job) => 1 + wait(job) / estimate[job],
    wfpScore: (job) => wfpScore(wait(job), estimate[job], size[job]),
    gap: (job) => Math.abs(lateness(job)),
    delay: (job) => (lateness(job) > 0 ? lateness(job) : NaN),
    guaranteeRatio: (job) => 1 - lateness(job) / wait(job),
    meanPrediction: (job) => statistics.meanPrediction(job, outcomes.endOf(job)),
    /** By how much a job outran its first prediction, unless that was its estimate. */
    shortfall: (job) =>
      firstPrediction[job] === estimate[job] ? NaN : runtime[job] - firstPrediction[job],
    /** The time from a job's arrival to its deadline. */
    allowed: (job) => dueWithin?.[job] ?? Infinity,
    fairSlowdown: (job) =>
      response(job) / ((fairness?.fairStart[job] ?? NaN) - submit[job] + runtime[job]),
    unfairDelay: (job) => startAfter(job, blocking.byYounger(job)),
    delaySinceHead: (job) => startAfter(job, blocking.byYoungerSinceHead(job)),
    violation: (job) =>
      startAfter(job, Math.max(blocking.byYoungerSinceHead(job), firstPromise[job])),
    kills: (job) => endedBy(job, KILLED).length || NaN,
    suspensions: (job) => endedBy(job, SUSPENDED).length || NaN,
    timeLost: (job) => sum(endedBy(job, KILLED), (each) => end[each] - start[each]),
    /** A job's speedup, integrated over the time that it ran. */
    speedupTime: (job) =>
      sum(
        outcomes.segmentsOf(job),
        (each) => jobModels.speedup(job, processors[each]) * (end[each] - start[each]),
      ),
  } satisfies Record<string, OfJob>;
  return {
    ...facts,
    ...times,
    ...numbers,
    options,
    sizes,
    makespan: machineUse(outcomes, options).makespan,
    wasExpanded: (job: JobIndex) => {
      const { min, grows } = jobModels.of(job);
      return log?.reshapes === true && grows === 0 && sizes(job).some((each) => each > min);
    },
    wasGranted: (job: JobIndex) =>
      jobModels.of(job).grows > 0 && sizes(job).some((each) => each > size[job]),
  };
}
