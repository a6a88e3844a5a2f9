import { sum } from 'd3-array';
import type { ExplainedPass } from '../../analysis/explain/pass';
import { say } from '../../analysis/explain/sentence';
import {
  findJob,
  jobFacts,
  refTo,
  type JobFacts,
  type JobRef,
} from '../../analysis/jobs/job-facts';
import { listJobs, type JobQuery } from '../../analysis/jobs/job-list';
import { Outcomes } from '../../analysis/jobs/outcomes';
import { arrivalsIn, type MetricWindow } from '../../analysis/jobs/window';
import { ExtendedMetrics } from '../../analysis/metrics/extended/extended-metrics';
import { HeadlineIndex } from '../../analysis/metrics/headlines';
import { measure, type Metrics } from '../../analysis/metrics/metrics';
import { DEFAULT_METRIC_OPTIONS, type BasicMetricOptions } from '../../analysis/metrics/options';
import { freeColumns } from '../../base/columns';
import type { JobIndex } from '../../base/units';
import { NO_JOB, toMs, type Ms } from '../../base/units';
import { Run } from '../../engine/run';
import { jobsIn } from '../../policies/framework/definition/figures';
import type { ChosenPolicy } from '../../policies/spec';
import { capacityLines } from '../../render/frames/capacity';
import { fitScales, type ScaleRequest } from '../../render/frames/fit-scales';
import { hiddenFrom, type Frame, type FrameRequest } from '../../render/frames/frame';
import { ganttFrame } from '../../render/frames/gantt-frame';
import { groupFrame } from '../../render/frames/group-frame';
import { laneFrame } from '../../render/frames/lane-frame';
import { LongestStaying } from '../../render/frames/longest-staying';
import { atMoment } from '../../render/frames/moment-frame';
import { OccupancyLevels } from '../../render/frames/occupancy';
import { processorFrame } from '../../render/frames/processor-frame';
import { withOneLabelEach } from '../../render/frames/segment-marks';
import { trackFrames } from '../../render/frames/tracks';
import { waitLines } from '../../render/frames/wait-lines';
import { Lanes, type LaneView } from '../../render/layout/lanes';
import type { Pinned } from '../../render/layout/layout-part';
import { MOST_WAIT_LINES } from '../../render/layout/pane-parts';
import { Layout } from '../../render/layout/processor-layout';
import { showsLanes } from '../../render/paint/lanes';
import type { Palette, Rgb } from '../../render/style/colours';
import { paletteFor } from '../../render/style/colours';
import type { Scales } from '../../render/style/scales';
import { DEFAULT_VIEW, type Playhead } from '../../scenario/fields/view';
import { overfullIn, type Overfull } from '../../workload/record/overfull';
import { isRecord } from '../../workload/record/record';
import { shortJobName } from '../../workload/trace/names';
import type { Workload } from '../../workload/workload';
import { History } from './history';
import { Pacer } from './pacing';
import { RunWaiting } from './run-waiting';
import type { WorkloadSummary } from './summary';

export interface RunStatus {
  summary: WorkloadSummary;
  done: boolean;
  /** Whether the policy is still tuning itself on another run, before its own. */
  calibrating: boolean;
  /** The schedule is final up to this time. */
  finalUntil: Ms;
  started: number;
  queueLength: number;
  /** The metrics of the jobs started so far, which are provisional until the run is done. */
  metrics: Metrics;
  lastEnd: Ms;
  lastLimit: Ms;
}

/** How to name and colour each job that a pass's figures show. */
export type JobStyles = Map<JobIndex, JobRef & { colour: Rgb; size: number }>;

export interface PassExplanation extends ExplainedPass {
  jobStyles: JobStyles;
}

/** A replay from the nearest checkpoint should take no longer than this. */
const MOST_REPLAY_MS = 30;
/** Measuring reads every job so far. From this many jobs on, it waits until they grow by a factor. */
const ALWAYS_MEASURED = 50_000;
const GROWTH_TO_MEASURE = 1.25;

/** In a stretch, running jobs are drawn where its sender saw them. */
function pinnedIn({ workload: { stretch }, setup }: Run): Pinned | undefined {
  const processorIds = stretch && setup.state?.processorIds;
  return processorIds && { time: toMs(stretch.from), processorIds };
}

/** One policy on one workload, with all that is derived from its schedule. */
export class PaneRun {
  readonly run: Run;
  readonly outcomes: Outcomes;
  /** On a machine with nodes, it is made afresh when a frame asks for other rows. */
  layout: Layout;
  readonly history: History;
  readonly extended: ExtendedMetrics;
  readonly waiting: RunWaiting;
  private readonly longestStaying: LongestStaying;
  private readonly levels: OccupancyLevels;
  private readonly overfull: Overfull | null;
  private readonly pacer = new Pacer();
  private laneView = '';
  private sinceCheckpoint = 0;
  private measured: { started: number; metrics: Metrics } | null = null;
  private headlineIndex?: HeadlineIndex;
  private finalStatus: RunStatus | null = null;
  private listed: { key: string; jobs: Int32Array } | null = null;

  constructor(
    /** The workload of all panes. `run.workload` is what this one's policy makes of it. */
    readonly workload: Workload,
    readonly policy: ChosenPolicy,
    readonly summary: WorkloadSummary,
    private readonly measuring: BasicMetricOptions = DEFAULT_METRIC_OPTIONS,
  ) {
    this.run = new Run(workload, policy);
    this.outcomes = new Outcomes(workload, this.run.schedule);
    const { schedule, workload: own } = this.run;
    this.overfull = isRecord(own) ? overfullIn(own) : null;
    const rows = own.processors + sum(this.overflow);
    const pinned = () => pinnedIn(this.run);
    this.layout = new Layout(schedule, rows, pinned, undefined, undefined, own.processors);
    this.history = new History(this.run, policy);
    this.extended = new ExtendedMetrics(this.run, this.outcomes);
    this.longestStaying = new LongestStaying(this.outcomes);
    this.levels = new OccupancyLevels(this.run.schedule, workload.submit[0]);
    this.waiting = new RunWaiting(this.outcomes);
  }

  /** Simulates for about `milliseconds`; `Infinity` runs to the end. */
  advance(milliseconds: number): void {
    const { run } = this;
    if (run.done) return;
    const checkpoints = run.checkpoints.length;
    this.pacer.slice(milliseconds, (instants) => {
      run.advance(instants);
      return run.done;
    });
    this.outcomes.update();
    this.sinceCheckpoint =
      run.checkpoints.length === checkpoints ? this.sinceCheckpoint + milliseconds : 0;
    if (this.sinceCheckpoint > MOST_REPLAY_MS) {
      run.checkpoint();
      this.sinceCheckpoint = 0;
    }
    if (run.done) this.layout.placeUnbroken();
  }

  status(): RunStatus {
    if (this.finalStatus) return this.finalStatus;
    const { done, calibrating, finalUntil, queueLength } = this.run;
    const { lastEnd, lastLimit, jobsRead: started } = this.outcomes;
    if (
      done ||
      !this.measured ||
      started < ALWAYS_MEASURED ||
      started > GROWTH_TO_MEASURE * this.measured.started
    ) {
      this.measured = { started, metrics: measure(this.outcomes, this.measuring) };
    }
    const { metrics } = this.measured;
    const { summary } = this;
    const status = {
      summary,
      done,
      calibrating,
      finalUntil,
      started,
      queueLength,
      metrics,
      lastEnd,
      lastLimit,
    };
    if (done) this.finalStatus = status;
    return status;
  }

  /** The headlines of the window's jobs that have started, and how many arrive in it. */
  headlines(window: MetricWindow) {
    const { outcomes, measuring } = this;
    const index = this.run.done
      ? (this.headlineIndex ??= new HeadlineIndex(outcomes, measuring))
      : new HeadlineIndex(outcomes, { ...measuring, ...window });
    const { first, end } = arrivalsIn(this.workload, window);
    const metrics = index.over(window);
    if (index !== this.headlineIndex) freeColumns(index);
    return { metrics, arrivals: end - first };
  }

  dispose(): void {
    this.run.dropSimulation();
    freeColumns(this.run.schedule, this.run.schedule.log ?? {}, this.outcomes);
    freeColumns(this.listed ?? {}, this.headlineIndex ?? {});
    this.layout.dispose();
    this.levels.dispose();
    this.extended.release();
    this.history.dispose();
  }

  find(job: JobRef | null): JobIndex {
    return job ? findJob(this.workload, job) : NO_JOB;
  }

  /** The scales for all panes, if this run is the baseline. */
  scales(request: ScaleRequest): Scales {
    return fitScales(this.outcomes, this.waiting.presence, request);
  }

  private palette(scales: Scales, baseline?: Float64Array, now?: Ms): Palette {
    return paletteFor(scales, { basis: this.summary, outcomes: this.outcomes, baseline }, now);
  }

  facts(job: JobIndex): JobFacts {
    const { run } = this;
    const { workload } = run;
    const predictor = workload.submit[job] < run.finalUntil && run.setup.predictionSetup?.predictor;
    const prediction = predictor ? predictor.predict(job, workload.estimate[job]) : undefined;
    return { ...jobFacts(this.outcomes, job), prediction };
  }

  /** `baseline` has each job's wait in the baseline's run, for colours that compare with it. */
  frame(request: FrameRequest, baseline?: Float64Array): Frame {
    const lanes = this.lanesFor(request.lanes ?? DEFAULT_VIEW);
    const frame = this.jobsFrame(request, baseline);
    if (lanes && frame.kind === 'processors')
      frame.lanes = laneFrame(lanes, this.run.workload, request, Boolean(frame.occupancy));
    if (this.run.schedule.log ?? frame.lanes)
      frame.marks = withOneLabelEach(frame.marks, request.range);
    const { outages, record, processors } = this.run.workload;
    // In a record, processors that only seem to be out of service would hatch weeks of running jobs.
    const drawn = record ? outages.filter(({ size }) => size === processors) : outages;
    if (drawn.length > 0) frame.outages = drawn;
    if (this.overfull && frame.kind === 'processors')
      frame.capacity = capacityLines(this.overfull, showsLanes(frame) ? lanes : undefined, request);
    const { names, counts, stretch } = this.workload;
    if (stretch) frame.arrivalsEnd = toMs(stretch.to);
    if (counts) frame.counts = counts;
    if (names?.job) {
      const shown = [...frame.marks, ...(frame.present?.queue ?? []), ...(frame.waits ?? [])];
      frame.jobNames = new Map(shown.map(({ id }) => [id, shortJobName(names, id)]));
    }
    const { tracks } = this.policy;
    if (tracks.length === 0) return frame;
    const { present, finalUntil } = frame;
    const to = Math.min(finalUntil, hiddenFrom(frame), this.outcomes.lastEnd);
    const known = { from: this.workload.submit[0], to };
    return {
      ...frame,
      tracks: trackFrames(tracks, this.run.schedule, request, known, present?.now),
    };
  }

  /** By pool: the rows that an overfull log needs beyond the machine's own. */
  private get overflow(): number[] {
    return this.overfull?.pools.map(({ most }) => most) ?? [];
  }

  private lanesFor(view: LaneView): Lanes | undefined {
    const { run } = this;
    const { workload } = run;
    const key = `${view.resource} ${view.nodeGroups}`;
    if ((workload.nodeModel ?? workload.pools) && key !== this.laneView) {
      const lanes = new Lanes(workload, run.schedule, view, this.overflow);
      this.layout.dispose();
      this.layout = new Layout(run.schedule, lanes.rows, undefined, undefined, lanes);
      this.laneView = key;
    }
    return this.layout.lanes;
  }

  private jobsFrame(request: FrameRequest, baseline?: Float64Array): Frame {
    const { outcomes, layout, levels } = this;
    const { kind, scales, selection, playhead } = request;
    const source = {
      outcomes,
      layout,
      levels,
      longestStaying: this.longestStaying,
      stays: this.waiting.stays,
      palette: this.palette(scales, baseline),
      marksExtras: this.policy.definition.lighter?.what === 'extras',
      finalUntil: this.run.finalUntil,
    };
    const selected = this.find(selection);
    const whole = scales.rows
      ? groupFrame(source, request, selected, scales.rows)
      : (kind === 'gantt' ? ganttFrame : processorFrame)(source, request, selected);
    const moment = playhead && this.history.moment(playhead);
    if (!playhead && kind === 'processors' && this.workload.count <= MOST_WAIT_LINES)
      whole.waits = waitLines(source, request.range.to - request.range.from);
    if (!moment) return whole;
    const { decisions, decidedAt, isInPass } = moment;
    const tested = (isInPass ? decisions.at(-1)?.job : undefined) ?? NO_JOB;
    const tried = !request.tried
      ? tested
      : request.tried === 'none'
        ? NO_JOB
        : this.find(request.tried);
    const frame = atMoment(
      { ...source, palette: this.palette(scales, baseline, moment.now) },
      whole,
      request,
      moment,
      tried,
    );
    const trial = frame.present?.trial;
    const decision = trial && decisions.findLast(({ job }) => job === tried);
    if (decision) {
      const sentence = say(this.run.workload, this.policy.definition, decision, decidedAt);
      trial.said = { sentence, time: decidedAt };
    }
    return frame;
  }

  explainPass(
    playhead: Playhead,
    selection: JobRef | null,
    scales: Scales,
    baseline?: Float64Array,
  ): PassExplanation | null {
    const pass = this.history.explain(playhead, this.find(selection));
    if (!pass) return null;
    const { colours, classOf } = this.palette(scales, baseline, playhead.time);
    const shown = pass.decisions.flatMap(({ figure }) => (figure ? jobsIn(figure) : []));
    const jobStyles = new Map(
      shown.map((job) => [
        job,
        {
          ...refTo(this.workload, job),
          colour: colours[classOf(job)],
          size: this.workload.size[job],
        },
      ]),
    );
    return { ...pass, jobStyles };
  }

  list(query: JobQuery): Int32Array {
    const key = JSON.stringify([query, this.outcomes.segmentsRead]);
    if (this.listed?.key !== key) {
      const jobs = listJobs(this.outcomes, query);
      freeColumns(this.listed ?? {});
      this.listed = { key, jobs };
    }
    return this.listed.jobs;
  }
}
