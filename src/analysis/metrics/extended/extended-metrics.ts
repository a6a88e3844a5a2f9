import { freeColumns } from '../../../base/columns';
import { RunStatistics } from '../../../engine/machine/run-statistics';
import type { Run } from '../../../engine/run';
import { simulationOf } from '../../../engine/simulation';
import type { Outcomes } from '../../jobs/outcomes';
import { inOwnUnit, measureJobs } from '../metrics';
import { measuredJobs, type MetricOptions } from '../options';
import { Sample, type OfJob } from '../sample';
import { blockingOf } from './blocking';
import { classesFor } from './classes';
import {
  PAPER_METRIC_NAMES,
  PAPER_METRICS,
  type ClassMetrics,
  type PaperMetrics,
} from './definitions';
import { fcfsFairStarts, unfairJobs } from './fair-starts';
import type { Grouping } from './groupings';
import { jobValues, type Facts } from './job-values';

/** Sorts `jobs` by class, each in arrival order, and returns the classes' parts of it. */
function byClass(jobs: Int32Array, classOf: OfJob): [number, Int32Array][] {
  const counts = new Map<number, number>();
  for (const job of jobs) counts.set(classOf(job), (counts.get(classOf(job)) ?? 0) + 1);
  const nextPlace = new Map<number, number>();
  let end = 0;
  const parts = [...counts]
    .sort(([a], [b]) => a - b)
    .map(([jobClass, count]): [number, Int32Array] => {
      nextPlace.set(jobClass, end);
      return [jobClass, jobs.subarray(end, (end += count))];
    });
  const unsorted = jobs.slice();
  for (const job of unsorted) {
    const place = nextPlace.get(classOf(job))!;
    jobs[place] = job;
    nextPlace.set(classOf(job), place + 1);
  }
  freeColumns({ unsorted });
  return parts;
}

/**
 * The papers' own metrics for a finished run. Several need more than the schedule, so the run is
 * made again while statistics are kept. That is done only when they are asked for, and once
 * until `release`.
 */
export class ExtendedMetrics {
  private statistics?: RunStatistics;
  private blocking?: Facts['blocking'];
  private fairness: Facts['fairness'];

  constructor(
    private readonly run: Run,
    private readonly outcomes: Outcomes,
  ) {}

  /** Classes with no job are left out. */
  *measure(grouping: Grouping, measuring: MetricOptions): Generator<void, ClassMetrics[]> {
    const { run, outcomes } = this;
    const { workload } = run;
    const statistics = (this.statistics ??= yield* this.keepStatistics());
    const blocking = (this.blocking ??= yield* blockingOf(outcomes));
    if (measuring.fairness) {
      this.fairness ??= {
        unfair: yield* unfairJobs(run, outcomes),
        fairStart: yield* fcfsFairStarts(workload),
      };
    }
    const values = jobValues(
      { outcomes, statistics, blocking, fairness: this.fairness },
      measuring,
    );
    const isFlexible = (_: number, job: number) => {
      const { min, max, grows } = workload.jobModels.of(job);
      return min < max || grows > 0;
    };
    const has = {
      jobModels: workload.size.some(isFlexible),
      deadlines: workload.dueWithin !== null,
      fairness: measuring.fairness,
    };
    const classes = classesFor(grouping, workload, measuring);
    const counted = measuredJobs(outcomes, measuring);

    const results: ClassMetrics[] = [];
    for (const [jobClass, jobs] of byClass(counted, classes.of)) {
      const sample = new Sample(jobs, values);
      const metrics: PaperMetrics = measureJobs(sample);
      sample.forgetWaits();
      for (const name of PAPER_METRIC_NAMES) {
        const metric = PAPER_METRICS[name];
        if (!metric.formula || (metric.needs && !has[metric.needs])) continue;
        metrics[name] = inOwnUnit(metric, metric.formula(jobs, values) ?? NaN);
        yield;
      }
      results.push({ name: classes.name(jobClass), jobs: jobs.length, metrics });
    }
    freeColumns({ counted });
    return results;
  }

  /** Gives back the memory of all but the fair starts, which can take minutes. No `measure` may be under way. */
  release(): void {
    this.statistics?.dispose();
    freeColumns(this.blocking ?? {});
    this.statistics = this.blocking = undefined;
  }

  private *keepStatistics(): Generator<void, RunStatistics> {
    const { workload, setup } = this.run;
    const simulation = simulationOf(workload, setup, null);
    const statistics = new RunStatistics(workload);
    for (const { cluster } of simulation.parts) cluster.statistics = statistics;
    try {
      for (; !simulation.done; yield) simulation.advance(4);
    } finally {
      if (!simulation.done) statistics.dispose();
      for (const part of simulation.parts) part.dispose();
    }
    return statistics;
  }
}
