import { Outcomes } from '../analysis/jobs/outcomes';
import type { MetricWindow } from '../analysis/jobs/window';
import type { ClassMetrics } from '../analysis/metrics/extended/definitions';
import { ExtendedMetrics } from '../analysis/metrics/extended/extended-metrics';
import type { Grouping } from '../analysis/metrics/extended/groupings';
import { measure, type Metrics } from '../analysis/metrics/metrics';
import { measuredWindow, type MetricOptions } from '../analysis/metrics/options';
import { InputError } from '../base/errors';
import { finish } from '../base/generators';
import { Run } from '../engine/run';
import { simulate } from '../engine/simulation';
import { policyOf } from '../policies/spec';
import type { WorkloadSettings } from '../workload/settings/settings';
import type { Trace } from '../workload/trace/trace';
import { prepareWorkload, type Workload } from '../workload/workload';

export interface RunTask {
  spec: string;
  state?: number;
  settings: WorkloadSettings;
  measuring: MetricOptions;
  /** The groupings for which the papers' metrics are taken too. */
  extendedMetrics?: Grouping[];
}

export type RunResult =
  | {
      jobs: number;
      workCut: number;
      /** The arrivals that the metrics cover. A steady window moves with the load. */
      window: MetricWindow;
      metrics: Metrics;
      extendedMetrics: ClassMetrics[][];
      error?: undefined;
    }
  | { error: string };

/** Measures one run after another on a trace, and makes a workload only when its settings change. */
export class RunMeter {
  private prepared: { key: string; workload: Workload } | null = null;

  constructor(private readonly trace: Trace) {}

  /** A run that is refused, such as on an empty week, does not stop the others. */
  measure({ spec, state, settings, measuring, extendedMetrics = [] }: RunTask): RunResult {
    try {
      const workload = this.prepare(settings);
      const policy = policyOf({ spec, state });
      const run = extendedMetrics.length > 0 ? new Run(workload, policy).finish() : null;
      const outcomes = new Outcomes(workload, run?.schedule ?? simulate(workload, policy)).update();
      const extended = run && new ExtendedMetrics(run, outcomes);
      const { from, to } = measuredWindow(workload, measuring);
      return {
        jobs: workload.count,
        workCut: workload.report.workCut,
        window: { from, to },
        metrics: measure(outcomes, measuring),
        extendedMetrics: extended
          ? extendedMetrics.map((grouping) => finish(extended.measure(grouping, measuring)))
          : [],
      };
    } catch (error) {
      if (error instanceof InputError) return { error: error.message };
      throw error;
    }
  }

  private prepare(settings: WorkloadSettings): Workload {
    const key = JSON.stringify(settings);
    if (this.prepared?.key !== key)
      this.prepared = { key, workload: prepareWorkload(this.trace, settings) };
    return this.prepared.workload;
  }
}
