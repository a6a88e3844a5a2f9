import { findJob } from '../analysis/job-facts';
import { listJobs, type JobQuery } from '../analysis/job-list';
import { measure, type Metrics } from '../analysis/metrics';
import { Outcomes } from '../analysis/outcomes';
import { NO_JOB, type Ms } from '../base/units';
import { Run } from '../engine/run';
import type { ChosenPolicy } from '../policies/spec';
import { paletteFor } from '../render/colours';
import type { Frame, FrameRequest } from '../render/frame';
import { ganttFrame } from '../render/gantt-frame';
import { Layout } from '../render/layout';
import { OccupancyLevels } from '../render/occupancy';
import { processorFrame } from '../render/processor-frame';
import type { Workload } from '../workload/workload';
import { Pacer } from './pacing';
import type { WorkloadSummary } from './summary';

export interface RunStatus {
  summary: WorkloadSummary;
  done: boolean;
  /** The schedule is final up to this time. */
  finalUntil: Ms;
  started: number;
  queueLength: number;
  /** Over the jobs started so far, so provisional until the run is done. */
  metrics: Metrics;
  lastEnd: Ms;
  lastLimit: Ms;
}

/** One policy on one workload, with all that is derived from its schedule. */
export class PaneRun {
  readonly run: Run;
  readonly outcomes: Outcomes;
  readonly layout: Layout;
  private readonly levels: OccupancyLevels;
  private readonly pacer = new Pacer();
  private finalStatus: RunStatus | null = null;
  private listed: { key: string; jobs: Int32Array } | null = null;

  constructor(
    readonly workload: Workload,
    readonly policy: ChosenPolicy,
    private readonly summary: WorkloadSummary,
  ) {
    this.run = new Run(workload, policy);
    this.outcomes = new Outcomes(workload, this.run.schedule);
    this.layout = new Layout(this.run.schedule, workload.processors);
    this.levels = new OccupancyLevels(this.layout);
  }

  /** Simulates for about this long; `Infinity` runs to the end. */
  advance(milliseconds: number): void {
    const { run } = this;
    if (run.done) return;
    this.pacer.slice(milliseconds, (instants) => {
      run.advance(instants);
      return run.done;
    });
    this.outcomes.update();
    if (run.done) this.layout.placeUnbroken();
  }

  status(): RunStatus {
    if (this.finalStatus) return this.finalStatus;
    const { done, finalUntil, queueLength } = this.run;
    const { lastEnd, lastLimit, segmentsRead: started } = this.outcomes;
    const metrics = measure(this.outcomes);
    const { summary } = this;
    const status = { summary, done, finalUntil, started, queueLength, metrics, lastEnd, lastLimit };
    if (done) this.finalStatus = status;
    return status;
  }

  frame(request: FrameRequest): Frame {
    const { outcomes, layout, levels, workload } = this;
    const palette = paletteFor(request.colourBy, this.summary, outcomes);
    const source = { outcomes, layout, levels, palette, finalUntil: this.run.finalUntil };
    const selected = request.selection ? findJob(workload, request.selection) : NO_JOB;
    return (request.kind === 'gantt' ? ganttFrame : processorFrame)(source, request, selected);
  }

  list(query: JobQuery): Int32Array {
    const key = JSON.stringify([query, this.outcomes.segmentsRead]);
    if (this.listed?.key !== key) this.listed = { key, jobs: listJobs(this.outcomes, query) };
    return this.listed.jobs;
  }
}
