/** A sweep's plan and its results so far. Nothing here visits every run at once, since there may be 200,000. */
import type { MetricOptions } from '../../../analysis/metrics/options';
import type { RunResult } from '../../../sweep/measure-run';
import {
  planInSteps,
  type PlannedRun,
  type SweepBasis,
  type SweepPlan,
  type SweepRequest,
} from '../../../sweep/plan';
import { PointGatherer } from '../../../sweep/points';
import type { PackedTrace } from '../../../workload/trace/packed-trace';

type BySpec = Map<string, RunResult>;
/** By trace, then by settings. A finished run outlasts a cancel, a change of values and a look at Explore. */
const finished = new WeakMap<PackedTrace, Map<string, BySpec>>();

const keyOf = ({ spec, state }: PlannedRun) => (state === undefined ? spec : `${state} ${spec}`);

export class SweepProgress {
  /** The results in the plan's order, with a gap for each run that has not ended. */
  readonly results: (RunResult | undefined)[] = [];
  /** The places in the plan of the runs that have not ended. */
  readonly remaining = new Set<number>();
  /** Why runs were refused. */
  readonly refusals: string[] = [];
  /** Of the runs so far: the jobs in the first, and the least and the greatest share of work cut. */
  measured: { jobs: number; leastCut: number; mostCut: number } | null = null;
  private readonly gatherer = new PointGatherer();
  /** The runs of one workload are together, and share their settings. */
  private last: { settings: object; bySpec: BySpec } | null = null;

  private constructor(
    readonly plan: SweepPlan,
    readonly trace: PackedTrace,
    readonly measuring: MetricOptions,
  ) {}

  /** Lists the runs in small steps, and takes in those that have been made before. */
  static *prepare(
    request: SweepRequest,
    basis: SweepBasis,
    trace: PackedTrace,
    measuring: MetricOptions,
  ): Generator<void, SweepProgress> {
    const progress = new SweepProgress(yield* planInSteps(request, basis), trace, measuring);
    for (const [place, run] of progress.plan.runs.entries()) {
      progress.record(place, progress.finishedLike(run).get(keyOf(run)));
      yield;
    }
    return progress;
  }

  /** A copy of the list of points, whose samples go on growing. */
  points = () => this.gatherer.points.slice();

  record(place: number, result: RunResult | undefined): void {
    const run = this.plan.runs[place];
    this.results[place] = result;
    this.gatherer.add(run, result);
    if (!result) return void this.remaining.add(place);
    this.remaining.delete(place);
    this.finishedLike(run).set(keyOf(run), result);
    if (result.error !== undefined) return void this.refusals.push(result.error);
    const { jobs = result.jobs, leastCut = Infinity, mostCut = 0 } = this.measured ?? {};
    this.measured = {
      jobs,
      leastCut: Math.min(leastCut, result.workCut),
      mostCut: Math.max(mostCut, result.workCut),
    };
  }

  /** The finished runs of the same workload. */
  private finishedLike({ settings }: PlannedRun): BySpec {
    if (this.last?.settings !== settings) {
      const ofTrace = finished.get(this.trace) ?? new Map<string, BySpec>();
      const key = JSON.stringify([settings, this.measuring]);
      this.last = { settings, bySpec: ofTrace.get(key) ?? (new Map() as BySpec) };
      finished.set(this.trace, ofTrace.set(key, this.last.bySpec));
    }
    return this.last.bySpec;
  }
}
