/**
 * The engine's clock, which carries out docs/semantics.md, "One instant". `machine/` is what a policy
 * sees, `pool/` and `nodes/` implement that, `schedule/` holds the result, and `replay/` revisits an instant.
 */
import { freeColumns } from '../base/columns';
import { counted } from '../base/format';
import { finish } from '../base/generators';
import { NO_JOB, type JobIndex, type Ms } from '../base/units';
import { jobName } from '../workload/trace/names';
import type { Workload } from '../workload/workload';
import { passWatch } from './machine/pass-watch';
import type { Policy, Scheduler, Setup } from './machine/scheduler';
import { EXPIRY_TIMER, OUTAGE_TIMERS } from './machine/timers';
import { Cluster, type ClusterState } from './pool/cluster';
import { type CutJobs } from './pool/cut-jobs';
import { FlexibleCluster } from './pool/flexible-cluster';
import { Handover } from './pool/handover';
import { SeparatePools, type PoolsCheckpoint } from './pool/separate-pools';
import { Schedule } from './schedule/schedule';

export interface Checkpoint extends ClusterState {
  nextArrival: JobIndex;
  scheduler: unknown;
}

/** A host can set `advanced` to follow every run, whichever analysis makes it. */
export const runWatch: { advanced?: (spec: string, ended: number, jobs: number) => void } = {};

export type MachineCheckpoint = Checkpoint | PoolsCheckpoint<Checkpoint>;

/** The simulation of a whole machine, whichever its model. */
export interface MachineSimulation {
  /** One for each separate pool that has jobs, or else just one. */
  readonly parts: readonly Simulation[];
  /** The last instant that was simulated. */
  readonly now: Ms;
  readonly nextInstant: Ms;
  readonly done: boolean;
  partOf(job: JobIndex): Simulation;
  /** A pool's scheduler runs only at the instants of its own pool. */
  advance(instants: number, beforePass?: (part: Simulation) => void): void;
  save(): MachineCheckpoint;
  restore(checkpoint: MachineCheckpoint, lastArrival?: JobIndex): void;
}

/** The simulation of one cluster under one scheduler. */
export class Simulation implements MachineSimulation {
  readonly parts = [this];
  readonly cluster: Cluster;
  /** `cluster` under its wider type if jobs are not rigid, or else `null`. */
  readonly flexible: FlexibleCluster | null;
  readonly scheduler: Scheduler;
  /** The same object as `scheduler`, for a run from a starting state. */
  private readonly handover: Handover | null;
  private nextArrival: JobIndex = 0;
  private arrivalTime: Ms = Infinity;
  /** A simulation that has gone back to a checkpoint is a replay, and its progress says nothing. */
  private isReplay = false;
  private arrivalsEnd: JobIndex;

  /** A replay passes no schedule, since the full run has already written it. */
  constructor(
    private readonly workload: Workload,
    private readonly setup: Setup,
    schedule: Schedule | null,
  ) {
    const isRigid = !setup.flexibility && !workload.testLimit;
    this.flexible = isRigid ? null : new FlexibleCluster(workload, setup, schedule);
    this.cluster = this.flexible ?? new Cluster(workload, setup, schedule);
    // A record has every job's start, so it needs no state to go on from.
    const state = !workload.record && setup.state;
    this.handover = state ? new Handover(this.cluster, setup, state) : null;
    this.scheduler = this.handover ?? setup.createScheduler(this.cluster);
    this.arrivalsEnd = workload.count;
    this.awaitArrival(0);
  }

  get now(): Ms {
    return this.cluster.now;
  }

  partOf(): Simulation {
    return this;
  }

  /** The time of the next event, or `Infinity` if there is none. */
  get nextInstant(): Ms {
    const { ends, timers } = this.cluster;
    return this.done ? Infinity : Math.min(this.arrivalTime, ends.keys[0], timers.keys[0]);
  }

  /** A timer that outlasts the last job keeps nothing alive. */
  get done(): boolean {
    return this.cluster.unfinished === 0;
  }

  /** Whether a job has been submitted, and is neither running nor done. */
  isWaiting(job: JobIndex): boolean {
    const { queue, heldJobs, limitedJobs } = this.cluster;
    return queue.has(job) || Boolean(heldJobs?.held.has(job)) || Boolean(limitedJobs?.has(job));
  }

  /**
   * Simulates up to `instants` more instants. `beforePass` is called in each, once its events are
   * in and just before the scheduler runs.
   */
  advance(instants: number, beforePass?: (part: Simulation) => void): void {
    const { cluster, flexible, scheduler, handover } = this;
    const { ends, timers, queue, runtimePredictions, nodes, heldJobs, limitedJobs, cutJobs } =
      cluster;
    const holdsJobs = heldJobs !== null || limitedJobs !== null;
    if (runWatch.advanced) this.reportFromPasses();
    for (let left = instants; left > 0 && cluster.unfinished > 0; left--) {
      const now = Math.min(this.arrivalTime, ends.keys[0], timers.keys[0]);
      if (now === Infinity) this.failStuck();
      if (handover !== null) handover.beforeInstant(now);
      cluster.now = now;

      cluster.anyEnded = ends.keys[0] === now;
      while (ends.keys[0] === now) {
        const job = cluster.finishNext();
        scheduler.onEnd?.(job);
      }

      cluster.firstArrival = this.arrivalTime === now ? this.nextArrival : NO_JOB;
      if (flexible) this.resubmit(flexible);
      const firstCut = cutJobs !== null ? this.requeue(cutJobs) : NO_JOB;
      if (holdsJobs) this.release();
      if (firstCut !== NO_JOB) cluster.firstArrival = firstCut;
      while (this.arrivalTime === now) {
        const job = this.nextArrival;
        this.awaitArrival(job + 1);
        queue.push(job);
        flexible?.onArrival(job);
        cutJobs?.onArrival(job, now);
        runtimePredictions?.onArrival(job);
        scheduler.onArrival?.(job);
      }

      if (runtimePredictions) cluster.anyCorrected = runtimePredictions.correct();
      while (timers.keys[0] === now) {
        const timer = timers.pop();
        if (timer >= OUTAGE_TIMERS) cluster.anyEnded = true;
        else if (timer > EXPIRY_TIMER) scheduler.onTimer?.(timer);
        else if (timer < EXPIRY_TIMER) flexible?.onTimer(timer);
      }

      if (nodes !== null) nodes.afterEvents();
      beforePass?.(this);
      if (holdsJobs && cluster.recorder) for (const held of [heldJobs, limitedJobs]) held?.record();
      scheduler.pass();
      flexible?.commit();
      runtimePredictions?.setTimer();
    }
    this.reportProgress();
  }

  /** A few slow passes can make one call to `advance` last for minutes. */
  private reportFromPasses(): void {
    passWatch.check = () => this.reportProgress();
  }

  private reportProgress(): void {
    const { count, pools } = this.workload;
    if (!this.isReplay && !pools)
      runWatch.advanced?.(this.setup.spec, count - this.cluster.unfinished, count);
  }

  /** Gives back the memory of the per-job columns. The simulation cannot be used after this. */
  dispose(): void {
    const { queue, running, runtimePredictions } = this.cluster;
    freeColumns(queue, running, runtimePredictions ?? {});
    this.scheduler.dispose?.();
  }

  save(): Checkpoint {
    const { cluster, nextArrival, scheduler } = this;
    return { ...cluster.save(), nextArrival, scheduler: scheduler.save?.() };
  }

  /** With `lastArrival`, the run goes on as if the trace ended with that job, which has yet to arrive. */
  restore(checkpoint: Checkpoint, lastArrival: JobIndex = this.workload.count - 1): void {
    this.isReplay = true;
    this.cluster.restore(checkpoint);
    this.arrivalsEnd = lastArrival + 1;
    const { count, pools } = this.workload;
    this.cluster.unfinished -= pools
      ? pools.poolOf.subarray(this.arrivalsEnd).filter((pool) => pool === pools.only).length
      : count - this.arrivalsEnd;
    this.awaitArrival(checkpoint.nextArrival);
    this.scheduler.restore?.(checkpoint.scheduler);
  }

  /** Makes `job` the next to arrive, or if that is another pool's, the first of this one's after it. */
  private awaitArrival(job: JobIndex): void {
    const { submit, pools } = this.workload;
    if (pools !== undefined)
      while (job < this.arrivalsEnd && pools.poolOf[job] !== pools.only) job++;
    this.nextArrival = job;
    this.arrivalTime = job < this.arrivalsEnd ? submit[job] : Infinity;
  }

  /** Where jobs can be held, they join the queue as they are released, and not as they are submitted. */
  private release(): void {
    const { cluster } = this;
    const { heldJobs, limitedJobs, cutJobs, queue } = cluster;
    let released: JobIndex[] = [];
    for (; this.arrivalTime === cluster.now; this.awaitArrival(this.nextArrival + 1)) {
      if (heldJobs) heldJobs.submit(this.nextArrival);
      else released.push(this.nextArrival);
    }
    if (heldJobs) released = heldJobs.release();
    for (const job of released) {
      cutJobs?.onArrival(job, cluster.now);
      limitedJobs?.submit(job);
    }
    if (limitedJobs) released = limitedJobs.release();
    cluster.firstArrival = released[0] ?? NO_JOB;
    for (let i = 0; i < released.length; i++) {
      const job = released[i];
      if (limitedJobs) {
        queue.insertByAge(job, cluster.jobs.submit);
        cluster.arrivalAfter[job] = released[i + 1] ?? NO_JOB;
      } else queue.push(job);
      cluster.runtimePredictions?.onArrival(job);
      this.scheduler.onArrival?.(job);
    }
  }

  /** Jobs whose test run was cut off arrive again, ahead of this instant's others. */
  private resubmit(cluster: FlexibleCluster): void {
    const { resubmitted } = cluster;
    if (resubmitted.length === 0) return;
    cluster.firstArrival = resubmitted[0];
    for (const job of resubmitted.splice(0)) {
      cluster.resubmit(job);
      cluster.queue.push(job);
      cluster.runtimePredictions?.onArrival(job);
      this.scheduler.onArrival?.(job);
    }
  }

  /** The rest of each job that reached the cap arrives, ahead of this instant's others. Returns the first. */
  private requeue(cutJobs: CutJobs): JobIndex {
    const { cluster } = this;
    if (cutJobs.resubmitted.length === 0) return NO_JOB;
    const jobs = cutJobs.resubmitted.splice(0);
    for (const job of jobs) {
      const note = cutJobs.resubmit(job, cluster.now);
      cluster.recorder?.record(note);
      if (cluster.limitedJobs) {
        cluster.limitedJobs.submit(job);
        continue;
      }
      cluster.queue.push(job);
      cluster.runtimePredictions?.onArrival(job);
      this.scheduler.onArrival?.(job);
    }
    return cluster.limitedJobs ? NO_JOB : jobs[0];
  }

  private failStuck(): never {
    const { queue } = this.cluster;
    throw this.cluster.error(
      `left ${counted(queue.length, 'job')} waiting with no event to come, ` +
        `job ${jobName(this.workload.names, this.workload.id[queue.first])} first`,
    );
  }
}

export function simulationOf(
  workload: Workload,
  setup: Setup,
  schedule: Schedule | null,
): MachineSimulation {
  const create = (part: Workload) => new Simulation(part, setup, schedule);
  if (!workload.pools) return create(workload);
  const { count } = workload;
  const report = (unfinished: number) => runWatch.advanced?.(setup.spec, count - unfinished, count);
  return new SeparatePools<Checkpoint, Simulation>(workload, setup, schedule, create, report);
}

const INSTANTS_PER_CALL = 256;

export function simulate(shared: Workload, policy: Policy): Schedule {
  const schedule = new Schedule(shared.count, policy.ownWorkload?.(shared));
  const workload = schedule.ownWorkload ?? shared;
  const simulation = simulationOf(workload, finish(policy.setUp(workload)), schedule);
  while (!simulation.done) simulation.advance(INSTANTS_PER_CALL);
  return schedule;
}
