/** The measures of N'takpé and Suter, "Don't Hurry be Happy". */
import { mean, range } from 'd3-array';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { MINUTE, type JobIndex } from '../../base/units';
import type { Trace } from '../../workload/trace/trace';
import type { ExperimentContext } from '../framework/context';

/** With no deadlines, deadline backfilling equals this policy. */
const CONSERVATIVE = 'conservative:compression-order=planned-start';

export const POLICIES = { conservative: 'Conservative', easy: 'EASY', deadline: 'Deadline' };
export type Policy = keyof typeof POLICIES;
/** Mean waits, in minutes. */
export type Waits = Record<Policy, number>;

/** Shares are in per cent. Usage is a job's response ÷ the time that it was allowed. */
export interface Measured {
  share: number;
  regular: Waits;
  all: Waits;
  /** The mean usage of the jobs with a deadline that waited. */
  usage: number;
  /** These four are shares of all the jobs with a deadline. */
  atOnce: number;
  atOnceIfConservative: number;
  close: number;
  missed: number;
}

function measureShare(share: number, runs: Record<Policy, Outcomes>): Measured {
  const { conservative, easy, deadline } = runs;
  const { count, submit, dueWithin } = deadline.workload;
  const allowed = (job: JobIndex) => dueWithin?.[job] ?? Infinity;
  const jobs = range(count);
  const patient = jobs.filter((job) => allowed(job) < Infinity);
  const outcomes = Object.values(runs);
  const regular = jobs.filter(
    (job) => allowed(job) === Infinity && outcomes.some((run) => run.waitOf(job) > 0),
  );
  const waitsOf = (subset: JobIndex[]): Waits => {
    const under = (run: Outcomes) => mean(subset, (job) => run.waitOf(job))! / MINUTE;
    return { conservative: under(conservative), easy: under(easy), deadline: under(deadline) };
  };
  const usage = (job: JobIndex) => (100 * (deadline.endOf(job) - submit[job])) / allowed(job);
  const shareOf = (test: (job: JobIndex) => boolean) => 100 * mean(patient, (job) => +test(job))!;
  const waited = patient.filter((job) => deadline.waitOf(job) > 0);
  return {
    share,
    regular: waitsOf(regular),
    all: waitsOf(jobs),
    usage: mean(waited, usage)!,
    atOnce: shareOf((job) => deadline.waitOf(job) === 0),
    atOnceIfConservative: shareOf((job) => conservative.waitOf(job) === 0),
    close: shareOf((job) => usage(job) > 80),
    missed: shareOf((job) => usage(job) > 100),
  };
}

/** Measures a share of deadlines, drawn with a seed. SWF's queue 0 holds the interactive jobs, which Section 3 drops. */
export function measurer(
  context: ExperimentContext,
  trace: Trace,
): (share: number, seed: number) => Measured {
  const queue = [...new Set(trace.queue)].filter((each) => each !== 0).join();
  const batch = trace.queue?.includes(0) ? { queue } : {};
  // The baselines ignore deadlines, so one run of each serves every share.
  const plain = context.workload(batch, trace);
  const [conservative, easy] = [CONSERVATIVE, 'easy'].map(
    (spec) => context.run(spec, plain).outcomes,
  );
  return (share, seed) => {
    const workload = context.workload({ ...batch, deadlineShare: share / 100, seed }, trace);
    const deadline = context.run('deadline-backfill', workload).outcomes;
    return measureShare(share, { conservative, easy, deadline });
  };
}
