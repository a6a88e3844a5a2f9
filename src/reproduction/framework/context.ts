import { mean } from 'd3-array';
import { Outcomes } from '../../analysis/jobs/outcomes';
import type { ClassMetrics, PaperMetrics } from '../../analysis/metrics/extended/definitions';
import { ExtendedMetrics } from '../../analysis/metrics/extended/extended-metrics';
import type { Grouping } from '../../analysis/metrics/extended/groupings';
import { measure, type Metrics } from '../../analysis/metrics/metrics';
import { DEFAULT_METRIC_OPTIONS, type MetricOptions } from '../../analysis/metrics/options';
import { finish } from '../../base/generators';
import type { Policy } from '../../engine/machine/scheduler';
import { Run } from '../../engine/run';
import { slowdownOf } from '../../policies/builtin/selective/thresholds';
import { parsePolicy } from '../../policies/spec';
import { RunMeter } from '../../sweep/measure-run';
import { planSweep, type SweepRequest } from '../../sweep/plan';
import { pointsOf, type SweepPoint } from '../../sweep/points';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../../workload/settings/settings';
import { widestJob, type Trace } from '../../workload/trace/trace';
import { jobsWhere } from '../../workload/transforms/filter';
import { prepareWorkload, type Workload } from '../../workload/workload';

export class Result {
  readonly outcomes: Outcomes;
  private readonly extended: ExtendedMetrics;

  constructor(run: Run) {
    this.outcomes = new Outcomes(run.workload, run.schedule).update();
    this.extended = new ExtendedMetrics(run, this.outcomes);
  }

  metrics(options: Partial<MetricOptions> = {}): Metrics {
    return measure(this.outcomes, { ...DEFAULT_METRIC_OPTIONS, ...options });
  }

  /** `paperMetrics().meanWaitSlowdown`, without the second simulation that those metrics cost. */
  meanWaitSlowdown(): number {
    const { outcomes } = this;
    return mean(outcomes.workload.runtime, (runtime, job) =>
      slowdownOf(outcomes.waitOf(job), runtime),
    )!;
  }

  /** Metrics by class of job. The first call of this or of `paperMetrics` simulates once more. */
  classes(grouping: Grouping, options: Partial<MetricOptions> = {}): ClassMetrics[] {
    return finish(this.extended.measure(grouping, { ...DEFAULT_METRIC_OPTIONS, ...options }));
  }

  paperMetrics(options: Partial<MetricOptions> = {}): PaperMetrics {
    return this.classes('all', options)[0].metrics;
  }
}

export class ExperimentContext {
  constructor(
    private readonly log: Trace | null,
    private readonly onRun: () => void = () => {},
  ) {}

  /** The log that the trial names. */
  get trace(): Trace {
    if (!this.log) throw new Error('This trial names no log.');
    return this.log;
  }

  /** A workload with only these settings: name the job model and the deadlines that a policy needs. */
  workload(settings: Partial<WorkloadSettings> = {}, trace = this.trace): Workload {
    return prepareWorkload(trace, { ...DEFAULT_SETTINGS, ...settings });
  }

  /** Takes a spec, or a policy that an experiment has made as a control. */
  run(policy: string | Policy, workload: Workload): Result {
    const chosen = typeof policy === 'string' ? parsePolicy(policy) : policy;
    const result = new Result(new Run(workload, chosen).finish());
    this.onRun();
    return result;
  }

  /** Runs a sweep on the trial's log. */
  sweep(request: SweepRequest, settings: Partial<WorkloadSettings>): SweepPoint[] {
    const { runs } = planSweep(request, {
      settings: { ...DEFAULT_SETTINGS, ...settings },
      source: { kind: 'trace', name: this.trace.name, hash: '' },
      widest: widestJob(this.trace),
    });
    const meter = new RunMeter(this.trace);
    const results = runs.map((run) => {
      this.onRun();
      return meter.measure({ ...run, measuring: DEFAULT_METRIC_OPTIONS });
    });
    return pointsOf(runs, results);
  }
}

export const firstJobs = (trace: Trace, count: number): Trace =>
  jobsWhere(trace, (row) => row < count);

/** The percentage by which `value` is below `baseline`. */
export const cut = (baseline: number, value: number): number => 100 * (1 - value / baseline);

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
