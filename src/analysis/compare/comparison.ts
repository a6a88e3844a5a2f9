/** Two runs of the same jobs, job by job. Differences are the other's less the baseline's. */
import { mean } from 'd3-array';
import { freeColumns } from '../../base/columns';
import type { JobIndex } from '../../base/units';
import { loggedIdOf } from '../../workload/trace/names';
import type { Workload } from '../../workload/workload';
import { cloudOf, type Cloud } from '../charts/cloud';
import { refTo, type JobRef } from '../jobs/job-facts';
import { classesFor } from '../metrics/extended/classes';
import type { Grouping } from '../metrics/extended/groupings';
import type { MetricOptions } from '../metrics/options';
import { batchMeansInterval, type Interval } from './batch-means';
import {
  keptByBoth,
  PAIRED_METRIC_NAMES,
  valueOf,
  type JobResults,
  type PairedMetric,
} from './job-results';

export interface Tally {
  better: number;
  worse: number;
  same: number;
}

export interface PairedDifference {
  baseline: number;
  other: number;
  difference: number;
  interval: Interval | null;
  verdict: 'better' | 'worse' | 'within the noise' | 'same' | 'too few jobs';
  jobs: Tally;
  /** The months whose arrivals did better, worse or the same on average. */
  months: Tally;
}

export interface ClassDifference extends Tally {
  name: string;
  jobs: number;
  baseline: number;
  other: number;
}

export interface JobDifference extends JobRef {
  /** What the log calls the job, where that is not a number and `id` is made up. */
  loggedId?: string;
  size: number;
  baseline: number;
  other: number;
}

const sideOf = (difference: number): keyof Tally =>
  difference < 0 ? 'better' : difference > 0 ? 'worse' : 'same';

function tallyOf(differences: Iterable<number>): Tally {
  const tally = { better: 0, worse: 0, same: 0 };
  for (const difference of differences) tally[sideOf(difference)]++;
  return tally;
}

export class Comparison {
  readonly jobs: Int32Array;

  constructor(
    private readonly workload: Workload,
    private readonly baseline: JobResults,
    private readonly other: JobResults,
    private readonly measuring: MetricOptions,
  ) {
    this.jobs = keptByBoth(baseline, other);
  }

  paired(metric: PairedMetric): PairedDifference {
    const [before, after] = this.values(metric);
    const differences = new Float64Array(this.jobs.length);
    this.jobs.forEach((job, i) => (differences[i] = after(job) - before(job)));
    const interval = batchMeansInterval(differences);
    const jobs = tallyOf(differences);
    let verdict: PairedDifference['verdict'] = 'within the noise';
    if (jobs.same === differences.length && jobs.same > 0) verdict = 'same';
    else if (!interval) verdict = 'too few jobs';
    else if (interval.high < 0) verdict = 'better';
    else if (interval.low > 0) verdict = 'worse';
    const difference = mean(differences) ?? NaN;
    freeColumns({ differences });
    return {
      baseline: mean(this.jobs, before) ?? NaN,
      other: mean(this.jobs, after) ?? NaN,
      difference,
      interval,
      verdict,
      jobs,
      months: tallyOf(this.classes(metric, 'month').map((each) => each.other - each.baseline)),
    };
  }

  allPaired(): Record<PairedMetric, PairedDifference> {
    const entries = PAIRED_METRIC_NAMES.map((name) => [name, this.paired(name)]);
    return Object.fromEntries(entries) as Record<PairedMetric, PairedDifference>;
  }

  classes(metric: PairedMetric, grouping: Grouping): ClassDifference[] {
    return this.numberedClasses(metric, grouping).map(([, each]) => each);
  }

  /** Each class with its number in the grouping. */
  numberedClasses(metric: PairedMetric, grouping: Grouping): [number, ClassDifference][] {
    const [before, after] = this.values(metric);
    const classes = classesFor(grouping, this.workload, this.measuring);
    const sums = new Map<number, Omit<ClassDifference, 'name'>>();
    for (const job of this.jobs) {
      const key = classes.of(job);
      let sum = sums.get(key);
      if (!sum) sums.set(key, (sum = { jobs: 0, baseline: 0, other: 0, ...tallyOf([]) }));
      sum.jobs++;
      sum.baseline += before(job);
      sum.other += after(job);
      sum[sideOf(after(job) - before(job))]++;
    }
    return [...sums]
      .sort(([a], [b]) => a - b)
      .map(([key, sum]) => [
        key,
        {
          name: classes.name(key),
          ...sum,
          baseline: sum.baseline / sum.jobs,
          other: sum.other / sum.jobs,
        },
      ]);
  }

  /** The jobs that lose most, or gain most, from the top down. */
  extremes(metric: PairedMetric, side: 'better' | 'worse', count: number): JobDifference[] {
    const [before, after] = this.values(metric);
    const amount = (job: JobIndex) => (after(job) - before(job)) * (side === 'worse' ? 1 : -1);
    const top: JobIndex[] = [];
    let toBeat = 0;
    for (const job of this.jobs) {
      if (amount(job) <= toBeat) continue;
      top.push(job);
      top.sort((a, b) => amount(b) - amount(a)).splice(count);
      if (top.length === count) toBeat = amount(top[count - 1]);
    }
    return top.map((job) => ({
      ...refTo(this.workload, job),
      loggedId: loggedIdOf(this.workload.names, this.workload.id[job]),
      size: this.workload.size[job],
      baseline: before(job),
      other: after(job),
    }));
  }

  /** A scatter plot of the jobs, with the baseline's value across and the other's up. */
  cloud(metric: PairedMetric): Cloud {
    const [before, after] = this.values(metric);
    return cloudOf(this.workload, this.jobs, before, after);
  }

  private values(metric: PairedMetric) {
    return [this.baseline, this.other].map((results) =>
      valueOf(metric, results, this.workload, this.measuring),
    );
  }
}
