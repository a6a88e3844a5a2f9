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
  private arrivalTime: Ms;

  /** A replay passes no schedule, since the full run has already written it. */
  constructor(
    private readonly workload: Workload,
    policy: Policy,
    schedule: Schedule | null,
  ) {
    this.cluster = new Cluster(workload, policy.spec, schedule);
    this.scheduler = policy.createScheduler(this.cluster);
    this.arrivalTime = workload.submit[0];
  }

  /** `Infinity` if nothing more will happen. */
  get nextInstant(): Ms {
    const { ends, timers } = this.cluster;
    return this.done ? Infinity : Math.min(this.arrivalTime, ends.keys[0], timers.keys[0]);
  }

  /** A timer that outlasts the last job keeps nothing alive. */
  get done(): boolean {
    return this.cluster.unfinished === 0;
  }

  /**
   * Simulates up to `instants` more instants. `beforePass` is called in each, once its events are
   * in and just before the scheduler runs.
   */
  advance(instants: number, beforePass?: () => void): void {
    const { cluster, scheduler } = this;
    const { ends, timers, queue } = cluster;
    const { count, submit } = this.workload;
    for (let left = instants; left > 0 && cluster.unfinished > 0; left--) {
      const now = Math.min(this.arrivalTime, ends.keys[0], timers.keys[0]);
      if (now === Infinity) this.failStuck();
      cluster.now = now;

      cluster.anyEnded = ends.keys[0] === now;
      while (ends.keys[0] === now) {
        const job = cluster.finishNext();
        scheduler.onEnd?.(job);
      }

      cluster.firstArrival = this.arrivalTime === now ? this.nextArrival : NO_JOB;
      while (this.arrivalTime === now) {
        const job = this.nextArrival++;
        this.arrivalTime = job + 1 < count ? submit[job + 1] : Infinity;
        queue.push(job);
        scheduler.onArrival?.(job);
      }

      while (timers.keys[0] === now) {
        const timer = timers.pop();
        scheduler.onTimer?.(timer);
      }

      beforePass?.();
      scheduler.pass();
    }
  }

  save(): Checkpoint {
    const { cluster, nextArrival, scheduler } = this;
    return { ...cluster.save(), nextArrival, scheduler: scheduler.save?.() };
  }

  restore(checkpoint: Checkpoint): void {
    this.cluster.restore(checkpoint);
    this.nextArrival = checkpoint.nextArrival;
    this.arrivalTime = this.workload.submit[this.nextArrival] ?? Infinity;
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
