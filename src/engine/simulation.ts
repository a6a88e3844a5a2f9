import { counted } from '../base/format';
import { NO_JOB, type JobIndex, type Ms } from '../base/units';
import type { Workload } from '../workload/workload';
import { Cluster, type ClusterState } from './cluster';
import { Schedule } from './schedule';
import type { Policy, Scheduler } from './scheduler';

export interface Checkpoint extends ClusterState {
  nextArrival: JobIndex;
  scheduler: unknown;
}

/** The clock. It carries out docs/semantics.md, "One instant". */
export class Simulation {
  readonly cluster: Cluster;
  readonly scheduler: Scheduler;
  private nextArrival: JobIndex = 0;

  /** A replay passes no schedule, since the full run has already written it. */
  constructor(
    private readonly workload: Workload,
    policy: Policy,
    schedule: Schedule | null,
  ) {
    this.cluster = new Cluster(workload, policy.spec, schedule);
    this.scheduler = policy.createScheduler(this.cluster);
  }

  /** A timer that outlasts the last job keeps nothing alive. */
  get done(): boolean {
    const { queue, running } = this.cluster;
    return this.nextArrival === this.workload.count && running.length === 0 && queue.length === 0;
  }

  /** `Infinity` if nothing more will happen. */
  get nextInstant(): Ms {
    const { count, submit } = this.workload;
    const { ends, timers } = this.cluster;
    const arrival = this.nextArrival < count ? submit[this.nextArrival] : Infinity;
    return this.done ? Infinity : Math.min(arrival, ends.topKey, timers.topKey);
  }

  /** Simulates up to `instants` more instants. */
  advance(instants: number): void {
    for (let left = instants; left > 0 && !this.done; left--) {
      this.beginInstant();
      this.scheduler.pass();
    }
  }

  /** Everything of the next instant but the scheduler's pass, which the caller must run next. */
  beginInstant(): void {
    const { cluster, scheduler } = this;
    const { ends, timers, queue } = cluster;
    const { count, submit } = this.workload;
    const now = this.nextInstant;
    if (now === Infinity) this.failStuck();
    cluster.now = now;

    cluster.anyEnded = ends.topKey === now;
    while (ends.topKey === now) {
      const job = cluster.finishNext();
      scheduler.onEnd?.(job);
    }

    const first = this.nextArrival;
    let job = first;
    for (; job < count && submit[job] === now; job++) {
      queue.push(job);
      scheduler.onArrival?.(job);
    }
    this.nextArrival = job;
    cluster.firstArrival = job > first ? first : NO_JOB;

    while (timers.topKey === now) {
      const timer = timers.pop();
      scheduler.onTimer?.(timer);
    }
  }

  save(): Checkpoint {
    const { cluster, nextArrival, scheduler } = this;
    return { ...cluster.save(), nextArrival, scheduler: scheduler.save?.() };
  }

  restore(checkpoint: Checkpoint): void {
    this.cluster.restore(checkpoint);
    this.nextArrival = checkpoint.nextArrival;
    this.scheduler.restore?.(checkpoint.scheduler);
  }

  private failStuck(): never {
    const { queue } = this.cluster;
    throw this.cluster.error(
      `left ${counted(queue.length, 'job')} waiting with no event to come, ` +
        `job ${this.workload.id[queue.first]} first`,
    );
  }
}

export function simulate(workload: Workload, policy: Policy): Schedule {
  const schedule = new Schedule(workload.count);
  const simulation = new Simulation(workload, policy, schedule);
  while (!simulation.done) simulation.advance(256);
  return schedule;
}
