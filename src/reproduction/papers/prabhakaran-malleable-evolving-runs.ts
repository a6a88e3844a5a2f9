/** The runs and measures of Prabhakaran and others, "A Batch System with Efficient Adaptive Scheduling". */
import { mean, min, pairs, range, sum } from 'd3-array';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { toSeconds } from '../../base/units';
import {
  PAPER_WORKLOADS,
  paperWorkload,
  type ESP_MIXES,
} from '../../workload/generators/paper-workloads';
import type { Trace } from '../../workload/trace/trace';
import { seeds, type ExperimentContext, type Result } from '../framework/context';

export const SHUFFLES = 20;
export const NODE_SIZE = 8;

const RESIZING = {
  DBES: 'dbes',
  EP: 'malleable-ep',
  ESF: 'malleable-esf',
  EDF: 'malleable-edf',
  LDF: 'malleable-ldf',
};
export type Policy = 'Rigid' | keyof typeof RESIZING;
export const POLICIES = ['Rigid', ...Object.keys(RESIZING)] as Policy[];
const RIVALS: Policy[] = ['EP', 'ESF', 'EDF', 'LDF'];

/** Each policy's runs, one for each shuffle. */
export type Runs = Record<Policy, Result[]>;

function withSerialShare(trace: Trace, serial: number): Trace {
  const details = new Map(trace.details);
  for (const [id, job] of details)
    if (!job.grows) details.set(id, { ...job, curve: `amdahl ${serial}` });
  return { ...trace, details };
}

/** With `serial`, malleable jobs follow Amdahl's law in place of linear speedup. */
export function runMix(context: ExperimentContext, mix: keyof typeof ESP_MIXES, serial = 0): Runs {
  const { jobs, processors } = PAPER_WORKLOADS['esp-mix'];
  const workloads = seeds(SHUFFLES).map((seed) => {
    const trace = paperWorkload('esp-mix', { jobs, processors, seed, mix });
    return context.workload({}, serial ? withSerialShare(trace, serial) : trace);
  });
  const specOf = (policy: Policy) =>
    policy === 'Rigid' ? 'maui-rigid' : `${RESIZING[policy]}:node-size=${NODE_SIZE}`;
  return Object.fromEntries(
    POLICIES.map((policy) => [policy, workloads.map((jobs) => context.run(specOf(policy), jobs))]),
  ) as Runs;
}

/** The runs of one shuffle alone, which is what the paper has. */
export const shuffleOf = (runs: Runs, i: number): Runs =>
  Object.fromEntries(POLICIES.map((policy) => [policy, [runs[policy][i]]])) as Runs;

export const timeOf = (runs: Result[]): number => mean(runs, (run) => run.metrics().makespan)!;
export const utilisationOf = (runs: Result[]): number =>
  100 * mean(runs, (run) => run.metrics().utilisation)!;

/** The percentage by which a policy's throughput, the inverse of its time, is above another's. */
export const gain = (runs: Runs, policy: Policy, over: Policy): number =>
  100 * (timeOf(runs[over]) / timeOf(runs[policy]) - 1);

export const leastLead = (runs: Runs): number => min(RIVALS, (rival) => gain(runs, 'DBES', rival))!;
export const leastGainOverRigid = (runs: Runs): number =>
  min(['DBES', ...RIVALS] as Policy[], (policy) => gain(runs, policy, 'Rigid'))!;

/** The most that any policy could gain over this one with linear speedup, by never leaving a core idle. */
export function roomOver(runs: Runs, policy: Policy): number {
  const { runtime, size, processors } = runs[policy][0].outcomes.workload;
  const least = toSeconds(sum(runtime, (time, job) => time * size[job])) / processors;
  return 100 * (timeOf(runs[policy]) / least - 1);
}

/** The requests granted, and the jobs that lost processors at the instant that one was. */
export function requestsOf(outcomes: Outcomes): { granted: number; shrunk: number } {
  const { workload, schedule } = outcomes;
  const resizes = range(workload.count).flatMap((job) =>
    pairs(outcomes.segmentsOf(job), (before, after) => ({
      job,
      time: schedule.start[after],
      change: schedule.processors[after] - schedule.processors[before],
    })),
  );
  const grants = resizes.filter(
    ({ job, change }) => change > 0 && workload.jobModels.of(job).grows > 0,
  );
  const instants = new Set(grants.map(({ time }) => time));
  const lenders = resizes.filter(({ time, change }) => change < 0 && instants.has(time));
  return { granted: grants.length, shrunk: new Set(lenders.map(({ job }) => job)).size };
}
