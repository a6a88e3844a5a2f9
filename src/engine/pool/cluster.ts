import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import { MinHeap } from '../../base/heap';
import { NO_JOB, toSeconds, type JobIndex, type Ms } from '../../base/units';
import { jobName } from '../../workload/trace/names';
import type { Outage } from '../../workload/trace/outages';
import type { Workload } from '../../workload/workload';
import type { Recorder } from '../machine/decisions';
import type { KnownJobs, RecordMachine } from '../machine/machine';
import { mostDown, stepsOf } from '../machine/outage-steps';
import { Profile } from '../machine/profile';
import { Queue } from '../machine/queue';
import type { RunStatistics } from '../machine/run-statistics';
import { RunningList } from '../machine/running';
import type { Setup } from '../machine/scheduler';
import { OUTAGE_TIMERS } from '../machine/timers';
import { NodeState, type SavedNodes } from '../nodes/node-state';
import type { Placement } from '../schedule/placement';
import type { Schedule } from '../schedule/schedule';
import { COMPLETED, KILLED_AT_LIMIT } from '../schedule/segments';
import { Series } from '../schedule/series';
import { CutJobs, type CutState } from './cut-jobs';
import { HeldJobs, type HeldState } from './held-jobs';
import { LimitedJobs } from './limited-jobs';
import { RuntimePredictions, type PredictionState } from './runtime-predictions';

/** A policy asked for something impossible, or left jobs waiting for ever. */
class PolicyError extends InputError {
  override name = 'PolicyError';
}

/** The live state between two instants. Its size follows the jobs in the system, not the trace. */
export interface ClusterState {
  now: Ms;
  unfinished: number;
  waiting: Int32Array;
  running: Int32Array;
  /** The start of each job in `running`. */
  starts: Float64Array;
  timers: { timer: number; time: Ms }[];
  runtimePredictions?: PredictionState;
  nodes?: SavedNodes;
  heldJobs?: HeldState;
  cutJobs?: CutState;
  limitedJobs?: Int32Array;
}

/** The truth about the machine. A scheduler gets it as a `Machine`, which hides the rest. */
export class Cluster implements RecordMachine {
  now: Ms = -Infinity;
  free: number;
  /** Jobs that are running, waiting or yet to arrive. */
  unfinished: number;
  anyEnded = false;
  anyCorrected = false;
  firstArrival = NO_JOB;
  readonly arrivalAfter: Int32Array;
  recorder: Recorder | null = null;
  statistics: RunStatistics | null = null;
  readonly origin: Ms;
  readonly processors: number;
  readonly seed: number;
  readonly runtimePredictions: RuntimePredictions | null;
  /** `nodes` and the three kinds of jobs below are `null` unless the workload has what they model. */
  readonly nodes: NodeState | null;
  readonly heldJobs: HeldJobs | null;
  readonly cutJobs: CutJobs | null;
  readonly limitedJobs: LimitedJobs | null;
  readonly jobs: KnownJobs;
  readonly outages: readonly Outage[];
  readonly queue: Queue;
  readonly running: RunningList;
  /** The true end of each running job. */
  readonly ends: MinHeap;
  readonly timers = new MinHeap();
  /** Where jobs are cut, its runtimes are those of their present pieces. */
  protected readonly workload: Workload;
  private readonly aroundOutages = new Profile();

  constructor(
    whole: Workload,
    private readonly setup: Setup,
    protected readonly schedule: Schedule | null,
    rigid = true,
  ) {
    const cutJobs = (this.cutJobs = whole.cutAt ? new CutJobs(whole, whole.cutAt, schedule) : null);
    const workload = (this.workload = cutJobs ? { ...whole, runtime: cutJobs.runtime } : whole);
    const { count, id, submit, size, user, estimate, dueWithin, processors } = workload;
    const { nodeModel, holds, userLimits, pools, record } = workload;
    const firstSubmit = submit[pools ? pools.poolOf.indexOf(pools.only!) : 0];
    const { predictionSetup } = setup;
    this.nodes = nodeModel ? new NodeState(this, nodeModel) : null;
    this.heldJobs = holds ? new HeldJobs(this, workload, holds) : null;
    this.limitedJobs = userLimits ? new LimitedJobs(this, userLimits) : null;
    if (schedule && nodeModel) schedule.placements = [];
    if (schedule && this.heldJobs) {
      schedule.eligible = this.heldJobs.eligible;
      schedule.released = this.heldJobs.released = [];
    } else if (schedule && record && record.eligible !== submit) {
      // The column is copied, since a schedule's columns are freed with it.
      schedule.eligible = record.eligible.slice();
      schedule.released = [...submit.keys()].sort(
        (a, b) => record.eligible[a] - record.eligible[b],
      );
    }
    this.runtimePredictions = predictionSetup
      ? new RuntimePredictions(this, workload, predictionSetup, !!schedule && !pools)
      : null;
    this.origin = Math.max(firstSubmit, setup.state?.time ?? 0);
    this.seed = workload.seed;
    this.processors = processors;
    this.free = processors;
    this.unfinished = pools ? pools.poolOf.filter((pool) => pool === pools.only).length : count;
    const { prediction = estimate, rankedLength = estimate } = this.runtimePredictions ?? {};
    const staticEstimates =
      rigid && !predictionSetup && !holds && !pools && !cutJobs && !userLimits;
    this.jobs = {
      count,
      id,
      submit: cutJobs?.submit ?? this.heldJobs?.eligible ?? submit,
      size,
      user,
      group: workload.group,
      partition: workload.partition,
      array: workload.array,
      submittedAt: (job) => (cutJobs?.isFirstPiece(job) === false ? cutJobs.submit : submit)[job],
      agesFrom: (job) =>
        holds?.dependencies.has(job) ? this.jobs.submit[job] : this.jobs.submittedAt(job),
      estimate,
      prediction,
      rankedLength,
      dueWithin,
      staticEstimates,
    };
    this.outages = workload.outages;
    // Room comes as an outage ends, and for the jobs of an advance reservation also as that begins.
    const openings = nodeModel
      ? nodeModel.closures.flatMap(({ from, to, reservation }) =>
          reservation < 0 ? to : [from, to],
        )
      : this.outages.map(({ to }) => to);
    for (const [i, time] of openings.entries())
      if (time > firstSubmit) this.timers.push(time, OUTAGE_TIMERS + i);
    this.queue = new Queue(count);
    this.arrivalAfter = userLimits ? new Int32Array(count) : this.queue.next;
    // Room for all from the start: the first growth would throw away the compiled event loop.
    const mostRunning = (nodeModel ?? record) ? count : Math.min(count, processors);
    this.running = new RunningList(count, mostRunning);
    this.ends = new MinHeap(mostRunning);
  }

  /** Whether a running job may outlive the time that plans allow it. */
  get plansCanSlip(): boolean {
    return this.workload.report.overrun === 'allow' || !!this.runtimePredictions?.shapesPlans;
  }

  start(job: JobIndex): void {
    if (this.nodes !== null) return this.startOn(job, this.nodes.fitNow(job));
    if (!this.queue.has(job) || this.workload.size[job] > this.free) this.refuseStart(job);
    if (this.outages.length > 0 && this.meetsOutage(job))
      throw this.refusal('start', job, 'it could run into an outage');
    this.begin(job);
  }

  startOn(job: JobIndex, placement: Placement | null): void {
    const nodes = this.nodes!;
    if (!this.queue.has(job)) this.refuseStart(job);
    const fault = placement ? nodes.faultIn(job, placement) : 'its nodes have no room for it';
    if (fault) throw this.refusal('start', job, fault);
    this.begin(job);
    nodes.onStart(job, placement!);
    this.schedule?.placements?.push(placement!);
  }

  startRegardless(job: JobIndex): void {
    this.begin(job);
  }

  passOver(job: JobIndex): void {
    this.queue.remove(job);
    this.unfinished--;
    this.schedule?.add(job, this.now, this.now, 0, COMPLETED);
    this.schedule?.close(job);
  }

  canStart(job: JobIndex): boolean {
    const { nodes } = this;
    if (nodes) return this.queue.has(job) && nodes.withinLimits(job) && nodes.fitNow(job) !== null;
    return this.queue.has(job) && this.jobs.size[job] <= this.free && !this.meetsOutage(job);
  }

  wakeAt(timer: number, time: Ms): void {
    if (!(time > this.now && Number.isSafeInteger(time))) {
      throw this.error(`set a timer for ${toSeconds(time)} s, which is not a later millisecond`);
    }
    this.timers.remove(timer);
    this.timers.push(time, timer);
  }

  cancelWake(timer: number): void {
    this.timers.remove(timer);
  }

  plot(series: number, value: number): void {
    // Separate pools have a scheduler each, and one line cannot show them all.
    if (this.schedule && !this.workload.pools)
      (this.schedule.series[series] ??= new Series()).set(this.now, value);
  }

  /** Frees the processors of the job that ends first, and returns it. */
  finishNext(): JobIndex {
    const job = this.ends.pop();
    this.running.remove(job);
    this.nodes?.onEnd(job);
    this.limitedJobs?.onEnd(job);
    this.free += this.workload.size[job];
    if (this.cutJobs?.isLastPiece(job) === false) {
      this.runtimePredictions?.onKill(job);
      this.cutJobs.resubmitted.push(job);
      return job;
    }
    this.unfinished--;
    this.schedule?.close(job);
    this.runtimePredictions?.onEnd(job);
    this.heldJobs?.onEvent(job, 'end');
    return job;
  }

  startOf(job: JobIndex): Ms {
    return this.running.expectedEnd[job] - this.jobs.prediction[job];
  }

  save(): ClusterState {
    const { queue, timers } = this;
    const waiting = new Int32Array(queue.length);
    for (let i = 0, job = queue.first; job !== NO_JOB; job = queue.next[job]) waiting[i++] = job;
    const running = this.running.copy();
    const starts = new Float64Array(running.length);
    for (let i = 0; i < running.length; i++) starts[i] = this.startOf(running[i]);
    const limitedJobs = this.limitedJobs?.save();
    return {
      now: this.now,
      unfinished: this.unfinished,
      waiting,
      running,
      starts,
      timers: Array.from({ length: timers.length }, (_, i) => ({
        timer: timers.ids[i],
        time: timers.keys[i],
      })),
      runtimePredictions: this.runtimePredictions?.save(waiting, running),
      nodes: this.nodes?.save(),
      heldJobs: this.heldJobs?.save(),
      cutJobs: this.cutJobs?.save(waiting, running, limitedJobs),
      limitedJobs,
    };
  }

  restore(state: ClusterState): void {
    const { now, unfinished, waiting, running, starts, timers, runtimePredictions } = state;
    if (state.cutJobs) this.cutJobs?.restore(state.cutJobs);
    if (runtimePredictions)
      this.runtimePredictions?.restore(runtimePredictions, waiting, running, starts);
    this.now = now;
    this.unfinished = unfinished;
    this.free = this.processors;
    this.queue.clear();
    this.running.clear();
    this.ends.clear();
    this.timers.clear();
    for (const job of waiting) this.queue.push(job);
    running.forEach((job, i) => this.occupy(job, starts[i]));
    for (const { timer, time } of timers) this.timers.push(time, timer);
    if (state.nodes) this.nodes?.restore(state.nodes);
    if (state.heldJobs) this.heldJobs?.restore(state.heldJobs);
    if (state.limitedJobs) this.limitedJobs?.restore(state.limitedJobs);
  }

  error(what: string): PolicyError {
    return new PolicyError(`At ${toSeconds(this.now)} s, ${this.setup.spec} ${what}.`);
  }

  private meetsOutage(job: JobIndex): boolean {
    const { size, estimate } = this.workload;
    const down = mostDown(stepsOf(this.outages), this.now, this.now + estimate[job]);
    if (size[job] + down <= this.free) return false;
    const profile = this.aroundOutages;
    profile.reset(this);
    return profile.firstShortage(size[job], estimate[job]) < Infinity;
  }

  private begin(job: JobIndex): void {
    const { size, runtime, killed } = this.workload;
    this.queue.remove(job);
    this.runtimePredictions?.onStart(job);
    this.occupy(job, this.now);
    const { cutJobs } = this;
    if (cutJobs === null || cutJobs.isFirstPiece(job)) this.heldJobs?.onEvent(job, 'start');
    const outcome = killed[job] ? KILLED_AT_LIMIT : COMPLETED;
    if (cutJobs !== null) cutJobs.onStart(job, this.now, outcome);
    else this.schedule?.add(job, this.now, this.now + runtime[job], size[job], outcome);
  }

  private occupy(job: JobIndex, start: Ms): void {
    this.free -= this.workload.size[job];
    this.running.expectedEnd[job] = start + this.jobs.prediction[job];
    this.running.add(job);
    this.ends.push(start + this.workload.runtime[job], job);
  }

  protected refusal(verb: string, job: JobIndex, cause: string): PolicyError {
    const { id, names } = this.workload;
    const name = id[job] !== undefined ? jobName(names, id[job]) : `at index ${job}`;
    return this.error(`tried to ${verb} job ${name}, but ${cause}`);
  }

  protected refuseStart(job: JobIndex): never {
    const cause = this.queue.has(job)
      ? `it needs ${counted(this.workload.size[job], 'processor')}, with ${this.free} free`
      : 'it is not waiting';
    throw this.refusal('start', job, cause);
  }
}
