import type { Ms } from '../base/units';
import type { Workload } from '../workload/workload';
import { Schedule } from './schedule';
import type { Policy } from './scheduler';
import { Simulation } from './simulation';

/** A simulation that goes in slices, and whose schedule can be read between them. */
export class Run {
  readonly schedule: Schedule;
  /** Dropped at the end, and its per-job columns with it. */
  private simulation: Simulation | null;

  constructor(
    readonly workload: Workload,
    readonly policy: Policy,
  ) {
    this.schedule = new Schedule(workload.count);
    this.simulation = new Simulation(workload, policy, this.schedule);
  }

  get done(): boolean {
    return this.simulation === null;
  }

  /** Nothing before this time will change. */
  get finalUntil(): Ms {
    return this.simulation?.nextInstant ?? Infinity;
  }

  get queueLength(): number {
    return this.simulation?.cluster.queue.length ?? 0;
  }

  advance(instants: number): void {
    this.simulation?.advance(instants);
    if (this.simulation?.done) this.simulation = null;
  }
}
