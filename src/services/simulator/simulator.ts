import { startsFrom, type Starts } from '../../analysis/compare/first-difference';
import { findJob, type JobFacts, type JobRef } from '../../analysis/jobs/job-facts';
import type { JobQuery } from '../../analysis/jobs/job-list';
import type { MetricWindow } from '../../analysis/jobs/window';
import type { ClassMetrics } from '../../analysis/metrics/extended/definitions';
import type { Grouping } from '../../analysis/metrics/extended/groupings';
import { measure, type Metrics } from '../../analysis/metrics/metrics';
import type { BasicMetricOptions, MetricOptions } from '../../analysis/metrics/options';
import { firstAtLeast, freeColumns } from '../../base/columns';
import { clamp, NO_JOB, type JobIndex, type Ms, type TimeRange } from '../../base/units';
import { jobsCsv } from '../../export/csv';
import { fitWaitBounds, type ScaleRequest } from '../../render/frames/fit-scales';
import type { Frame, FrameRequest } from '../../render/frames/frame';
import { packMarks } from '../../render/frames/marks';
import { jobAt } from '../../render/frames/processor-frame';
import type { WaitingRequest } from '../../render/frames/waiting';
import { plainScales, type Scales } from '../../render/style/scales';
import { MAX_LISTED_JOBS } from '../../scenario/fields/limits';
import { DEFAULT_VIEW, type Playhead } from '../../scenario/fields/view';
import type { PackedTrace } from '../../workload/trace/packed-trace';
import { CHART_QUESTIONS, RECORDED_QUESTIONS, type ChartName } from './charts';
import type { JobExplanation } from './history';
import { inSlices } from './pacing';
import { RunKeeper } from './run-keeper';
import { answerStretchQuestion, type StretchQuestion } from './stretch-questions';

export type PackedFrame = Omit<Frame, 'marks'> & { marks: Float64Array<ArrayBuffer> };

/** What the papers' metrics need is kept this long after they leave the screen, which outlasts a change of question. */
const KEEP_EXTENDED_MS = 1000;
/** With more jobs than this there is no room to keep it, and each question makes the run again. */
const MOST_JOBS_TO_KEEP_EXTENDED = 700_000;

/**
 * What a simulating worker serves: the runs that it keeps, and their frames, explanations and charts.
 * Questions about a run that is gone are answered with `null`.
 */
export class Simulator extends RunKeeper {
  private jobsExplained = 0;
  /** The waits in the baseline's run, which may be another worker's. */
  private baseline: { key: string; waits: Float64Array } | null = null;
  /** The latest request for each pane's extended metrics. */
  private readonly extendedMetrics = new Map<number, object>();
  /** Those requests take turns, since each needs the memory of a whole simulation. */
  private lastExtended: Promise<unknown> = Promise.resolve();

  override load(packed: PackedTrace): Promise<void> {
    this.baseline = null;
    return super.load(packed);
  }

  override release(pane: number): void {
    if (this.extendedMetrics.has(pane)) this.endExtendedMetrics(pane);
    super.release(pane);
  }

  frame(key: string, request: FrameRequest): PackedFrame | null {
    this.forgetRunsBefore(key);
    const frame = this.runs.get(key)?.frame(request, this.baselineFor(request.scales));
    return frame ? { ...frame, marks: packMarks(frame.marks) } : null;
  }

  scales(key: string, request: ScaleRequest): Scales | null {
    return this.runs.get(key)?.scales(request) ?? null;
  }

  waiting(key: string, request: WaitingRequest) {
    const run = this.runs.get(key);
    return run?.waiting.frame(request, run.run.finalUntil) ?? null;
  }

  cumulativeWait(key: string, range: TimeRange, steps: number) {
    return this.runs.get(key)?.waiting.cumulative(range, steps) ?? null;
  }

  waitByUser(key: string, range: TimeRange) {
    return this.runs.get(key)?.waiting.byUser(range) ?? null;
  }

  /** A wait that is long for this run: the top of its scale of waits. */
  longWait(key: string): Ms | null {
    const run = this.runs.get(key);
    return (run && fitWaitBounds(run.outcomes)?.at(-1)) ?? null;
  }

  /** When each of these jobs first runs. */
  firstStarts(key: string, jobs: Int32Array): Float64Array | null {
    const outcomes = this.runs.get(key)?.outcomes;
    return outcomes
      ? Float64Array.from(jobs, (job) => outcomes.schedule.start[outcomes.segmentsOf(job)[0]])
      : null;
  }

  waits(key: string): Float64Array | null {
    return this.runs.get(key)?.waiting.waits() ?? null;
  }

  /** Takes the waits of the baseline's run, from `waits` or its own. Returns whether it has them. */
  holdBaseline(key: string, waits?: Float64Array): boolean {
    if (this.baseline?.key === key) return true;
    const found = waits ?? (this.runs.get(key)?.run.done ? this.waits(key) : null);
    if (!found) return false;
    freeColumns(this.baseline ?? {});
    this.baseline = { key, waits: found };
    return true;
  }

  private baselineFor(scales: Scales): Float64Array | undefined {
    return this.baseline?.key === scales.baseline ? this.baseline?.waits : undefined;
  }

  jobAt(key: string, during: TimeRange, row: number): JobFacts | null {
    const run = this.runs.get(key);
    const job = run ? jobAt(run.layout, during, row) : NO_JOB;
    return run && job !== NO_JOB ? run.facts(job) : null;
  }

  job(key: string, ref: JobRef): JobFacts | null {
    const run = this.runs.get(key);
    const job = run?.find(ref) ?? NO_JOB;
    return run && job !== NO_JOB ? run.facts(job) : null;
  }

  /** The job that arrives next after or before `ref`; without one, the first from `time` on. */
  neighbour(key: string, ref: JobRef | null, step: number, time: Ms): JobFacts | null {
    const workload = this.runs.get(key)?.workload;
    if (!workload) return null;
    const job = ref ? findJob(workload, ref) + step : firstAtLeast(workload.submit, time);
    return this.jobs(key, [job])?.[0] ?? null;
  }

  /** The facts of some jobs. An index past either end gives the first or the last job. */
  jobs(key: string, jobs: JobIndex[]): JobFacts[] | null {
    const run = this.runs.get(key);
    if (!run) return null;
    return jobs.map((job) => run.facts(clamp(job, 0, run.workload.count - 1)));
  }

  listJobs(key: string, query: JobQuery, first: number, count: number) {
    const jobs = this.runs.get(key)?.list(query);
    return jobs
      ? { total: jobs.length, jobs: Array.from(jobs.subarray(first, first + count)) }
      : null;
  }

  instantsAround(key: string, time: Ms) {
    return this.runs.get(key)?.history.around(time) ?? null;
  }

  /** Every instant of a finished run, unless there are too many to be worth counting. */
  instants(key: string): Ms[] | null {
    const run = this.runs.get(key);
    return run?.run.done && run.workload.count <= MAX_LISTED_JOBS ? run.history.instants() : null;
  }

  startsFrom(key: string, time: Ms): Starts | null {
    const run = this.runs.get(key)?.run;
    return run ? startsFrom(run, time) : null;
  }

  explainPass(
    key: string,
    playhead: Playhead,
    selection: JobRef | null = null,
    scales = plainScales(DEFAULT_VIEW),
  ) {
    const run = this.runs.get(key);
    return run?.explainPass(playhead, selection, scales, this.baselineFor(scales)) ?? null;
  }

  /** A job's story, or `null` if the job has not started yet or a newer call has ended this one. */
  async explainJob(key: string, ref: JobRef): Promise<JobExplanation | null> {
    const turn = ++this.jobsExplained;
    const run = this.runs.get(key);
    const job = run?.find(ref) ?? NO_JOB;
    if (!run || job === NO_JOB || run.outcomes.segmentOf(job) < 0) return null;
    return inSlices(
      run.history.explainJob(job, run.outcomes),
      () => turn === this.jobsExplained && this.runs.get(key) === run,
    );
  }

  /** Metrics by class, once the run is done. The pane's next call or `endExtendedMetrics` ends this one. */
  async extended(
    key: string,
    pane: number,
    grouping: Grouping,
    measuring: MetricOptions,
  ): Promise<ClassMetrics[] | null> {
    const request = {};
    this.extendedMetrics.set(pane, request);
    const run = this.runs.get(key);
    if (!run?.run.done) return null;
    const isWanted = () => this.extendedMetrics.get(pane) === request && this.runs.get(key) === run;
    const classes = this.lastExtended.then(async () => {
      if (!isWanted()) return null;
      const measured = await inSlices(run.extended.measure(grouping, measuring), isWanted);
      if (run.workload.count > MOST_JOBS_TO_KEEP_EXTENDED) run.extended.release();
      return measured;
    });
    this.lastExtended = classes.catch(() => {});
    return classes;
  }

  endExtendedMetrics(pane: number): void {
    this.extendedMetrics.delete(pane);
    setTimeout(() => {
      if (this.extendedMetrics.size > 0) return;
      for (const run of this.runs.values()) run.extended.release();
    }, KEEP_EXTENDED_MS);
  }

  /** A chart's data, once the run is done. The page's `askChart` keeps the types that a proxy loses. */
  chart(key: string, name: ChartName, given: unknown[], ofLog = false): unknown {
    const run = this.runs.get(key);
    if (!run?.run.done) return null;
    const question = (ofLog ? RECORDED_QUESTIONS : CHART_QUESTIONS)[name];
    return question && Reflect.apply(question, null, [run.outcomes, ...given]);
  }

  headlines(key: string, window: MetricWindow) {
    return this.runs.get(key)?.headlines(window) ?? null;
  }

  /** Every standard metric, over the jobs that have started. */
  metrics(key: string, options: BasicMetricOptions): Metrics | null {
    const run = this.runs.get(key);
    return run ? measure(run.outcomes, options) : null;
  }

  jobsCsv(key: string, withHeader: boolean, window?: MetricWindow): Blob | null {
    const run = this.runs.get(key);
    if (!run?.run.done) return null;
    const pieces = Array.from(
      jobsCsv(run.outcomes, run.policy.spec, window),
      (piece) => new Blob([piece]),
    );
    return new Blob(pieces.slice(withHeader ? 0 : 1));
  }

  /** The run must be final to the end of the stretch. */
  stretch(key: string, name: StretchQuestion, given: unknown[]): unknown {
    const [trace, pane] = [this.trace, this.runs.get(key)];
    return trace && pane ? answerStretchQuestion({ trace, pane }, name, given) : null;
  }
}
