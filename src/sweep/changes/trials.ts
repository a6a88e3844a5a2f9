/** Tries changes against today, one at a time, so that several workers can share them out. */
import { max } from 'd3-array';
import { Comparison, type PairedDifference } from '../../analysis/compare/comparison';
import {
  findEquivalentCapacity,
  type EquivalentCapacity,
  type KnownMeans,
} from '../../analysis/compare/equivalent-capacity';
import { jobResults, type JobResults, type PairedMetric } from '../../analysis/compare/job-results';
import { Outcomes } from '../../analysis/jobs/outcomes';
import type { MetricOptions } from '../../analysis/metrics/options';
import { baselineFit, type BaselineFit } from '../../analysis/record/baseline-fit';
import { toSeconds, type Seconds } from '../../base/units';
import { simulate } from '../../engine/simulation';
import { policyOf, type ChosenPolicy } from '../../policies/spec';
import type { RunSettings, Workload } from '../../workload/workload';
import { sideOf, titleOf, type Side } from './difference';
import { slurmLines } from './slurm-lines';
import { usualChanges } from './usual-changes';
import { whoPays, type Payers } from './who-pays';

/** All that a ranking depends on, besides the trace. */
export interface ChangeQuestion {
  settings: RunSettings;
  measuring: MetricOptions;
  /** Today's pane. */
  today: { spec: string; state?: number };
  metric: PairedMetric;
}

export interface Candidate {
  /** Today's spec with this one change. */
  spec: string;
  title: string;
  /** The lines of slurm.conf, or the command, that make the change. */
  slurm: string[];
}

export interface Effect {
  paired: PairedDifference;
  longestWait: { baseline: Seconds; other: Seconds };
  payers: Payers;
}

/** A change's title and its lines for Slurm. `withNames` is for the user's own screen. */
export function describeCandidate(today: Side, other: Side, withNames: boolean): Candidate {
  return {
    spec: other.policy.written,
    title: titleOf(today, other),
    slurm: slurmLines(today, other, withNames ? today.workload.names : undefined),
  };
}

export class ChangeTrials {
  private readonly today: Side;
  private readonly knownMeans: KnownMeans = new Map();
  private todaysResults?: JobResults;

  constructor(
    private readonly shared: Workload,
    private readonly question: Omit<ChangeQuestion, 'settings'>,
  ) {
    this.today = sideOf(shared, policyOf(question.today));
  }

  /** The changes to try, and how well today's run agrees with the record. */
  survey(): { candidates: Candidate[]; fit: BaselineFit; jobs: number } {
    const outcomes = this.run(this.today.policy);
    const { wait } = (this.todaysResults = jobResults(outcomes, this.question.measuring));
    const jobs = wait.reduce((count, each) => count + +(each >= 0), 0);
    const specs = jobs > 0 ? usualChanges(this.today.policy, outcomes) : [];
    return {
      candidates: specs.map((spec) => describeCandidate(this.today, this.sideOf(spec), true)),
      fit: baselineFit(outcomes, this.question.measuring),
      jobs,
    };
  }

  effectOf(spec: string): Effect {
    const { measuring, metric } = this.question;
    const before = (this.todaysResults ??= jobResults(this.run(this.today.policy), measuring));
    const after = jobResults(this.run(policyOf({ ...this.question.today, spec })), measuring);
    const comparison = new Comparison(this.shared, before, after, measuring);
    const paired = comparison.paired(metric);
    const longest = ({ wait }: JobResults) =>
      toSeconds(max(comparison.jobs, (job) => wait[job]) ?? 0);
    return {
      paired,
      longestWait: { baseline: longest(before), other: longest(after) },
      payers: whoPays(comparison, metric, paired.baseline, this.shared.counts),
    };
  }

  worthOf(spec: string): EquivalentCapacity {
    const { today, shared, knownMeans } = this;
    const { measuring, metric } = this.question;
    const other = this.sideOf(spec);
    return findEquivalentCapacity(
      shared,
      today.policy,
      other.policy,
      metric,
      measuring,
      knownMeans,
    );
  }

  private sideOf(spec: string): Side {
    return sideOf(this.shared, policyOf({ ...this.question.today, spec }));
  }

  private run(policy: ChosenPolicy): Outcomes {
    return new Outcomes(this.shared, simulate(this.shared, policy)).update();
  }
}
