import { freeColumns } from '../base/columns';
import type { Ms } from '../base/units';
import type { Workload } from '../workload/workload';
import { Schedule } from './schedule';
import type { Policy } from './scheduler';
import { Simulation, type Checkpoint } from './simulation';

const INSTANTS_PER_CHECKPOINT = 512;
/** When checkpoints list more jobs than this in all, every other one is dropped. */
const MOST_JOBS_CHECKPOINTED = 2_000_000;

const jobsIn = ({ waiting, running }: Checkpoint) => waiting.length + running.length;

/** A simulation that goes in slices, and whose schedule can be read between them. */
export class Run {
  readonly schedule: Schedule;
  /** In time order, from before the first instant on. */
  checkpoints: Checkpoint[];
  private jobsCheckpointed = 0;
  private sinceCheckpoint = 0;
  /** Dropped at the end, and its per-job columns with it. */
  private simulation: Simulation | null;

  constructor(
    readonly workload: Workload,
    readonly policy: Policy,
  ) {
    this.schedule = new Schedule(workload.count);
    this.simulation = new Simulation(workload, policy, this.schedule);
    this.checkpoints = [this.simulation.save()];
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
    const { simulation } = this;
    if (!simulation) return;
    simulation.advance(instants);
    this.sinceCheckpoint += instants;
    // A checkpoint costs as much as there are jobs in the system, so crowds space them out.
    const crowd = simulation.cluster.queue.length + simulation.cluster.running.length;
    if (simulation.done) this.dropSimulation();
    else if (this.sinceCheckpoint >= Math.max(INSTANTS_PER_CHECKPOINT, crowd)) this.checkpoint();
  }

  /** It cannot be advanced after this, but it can still be replayed. */
  dropSimulation(): void {
    if (this.simulation)
      freeColumns(this.simulation.cluster.queue, this.simulation.cluster.running);
    this.simulation = null;
  }

  /** Takes one now. Where instants are slow, extra ones keep a replay short. */
  checkpoint(): void {
    if (!this.simulation || this.sinceCheckpoint === 0) return;
    const checkpoint = this.simulation.save();
    this.checkpoints.push(checkpoint);
    this.sinceCheckpoint = 0;
    this.jobsCheckpointed += jobsIn(checkpoint);
    if (this.jobsCheckpointed <= MOST_JOBS_CHECKPOINTED) return;
    this.checkpoints = this.checkpoints.filter((_, i) => i % 2 === 0);
    this.jobsCheckpointed = this.checkpoints.reduce((sum, each) => sum + jobsIn(each), 0);
  }
}
