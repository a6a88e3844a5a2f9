import { sum } from 'd3-array';
import type { Ms } from '../base/units';
import type { Workload } from '../workload/workload';
import type { Policy, Setup } from './machine/scheduler';
import { Schedule } from './schedule/schedule';
import { simulationOf, type MachineCheckpoint, type MachineSimulation } from './simulation';

const INSTANTS_PER_CHECKPOINT = 512;
/** A checkpoint takes some 2 kB, so a long run spaces them out to have about this many. */
const CHECKPOINTS_PER_RUN = 500;
/** When checkpoints list more jobs than this in all, every other one is dropped. */
const MOST_JOBS_CHECKPOINTED = 2_000_000;

const jobsIn = (checkpoint: MachineCheckpoint): number =>
  'parts' in checkpoint
    ? sum(checkpoint.parts, jobsIn)
    : checkpoint.waiting.length + checkpoint.running.length + (checkpoint.limitedJobs?.length ?? 0);

/** A simulation that goes in slices, and whose schedule can be read between them. */
export class Run {
  readonly workload: Workload;
  readonly schedule: Schedule;
  /** Checkpoints are in time order, and the first is from before the first instant. */
  checkpoints: MachineCheckpoint[] = [];
  /** The setup exists once calibration is over, and so before any instant can be replayed. */
  setup!: Setup;
  private settingUp: Generator<void, Setup> | null;
  private jobsCheckpointed = 0;
  private sinceCheckpoint = 0;
  /** The simulation is dropped when it is done, which frees its per-job columns. */
  private simulation: MachineSimulation | null = null;

  constructor(shared: Workload, policy: Policy) {
    this.schedule = new Schedule(shared.count, policy.ownWorkload?.(shared));
    this.workload = this.schedule.ownWorkload ?? shared;
    this.settingUp = policy.setUp(this.workload);
    this.goOnSettingUp();
  }

  get calibrating(): boolean {
    return this.settingUp !== null;
  }

  get done(): boolean {
    return this.simulation === null && !this.calibrating;
  }

  /** Nothing before this time will change. */
  get finalUntil(): Ms {
    if (this.calibrating) return 0;
    const { simulation, schedule } = this;
    return Math.min(simulation?.nextInstant ?? Infinity, schedule.log?.finalUntil ?? Infinity);
  }

  get queueLength(): number {
    return sum(this.simulation?.parts ?? [], ({ cluster }) => cluster.queue.length);
  }

  advance(instants: number): void {
    const { simulation } = this;
    if (!simulation) return this.goOnSettingUp();
    simulation.advance(instants);
    this.sinceCheckpoint += instants;
    // A checkpoint costs as much as there are jobs in the system, so crowds space them out.
    const crowd = sum(
      simulation.parts,
      ({ cluster }) => cluster.queue.length + cluster.running.length,
    );
    // Each job brings two instants, its arrival and its end.
    const spacing = Math.max(
      INSTANTS_PER_CHECKPOINT,
      (2 * this.workload.count) / CHECKPOINTS_PER_RUN,
    );
    if (simulation.done) this.dropSimulation();
    else if (this.sinceCheckpoint >= Math.max(spacing, crowd)) this.checkpoint();
  }

  finish(): this {
    while (!this.done) this.advance(INSTANTS_PER_CHECKPOINT);
    return this;
  }

  /** The run cannot be advanced after this, but it can still be replayed. */
  dropSimulation(): void {
    for (const part of this.simulation?.parts ?? []) part.dispose();
    this.simulation = this.settingUp = null;
  }

  /** Takes a checkpoint now. Where instants are slow, extra checkpoints keep a replay short. */
  checkpoint(): void {
    if (!this.simulation || this.sinceCheckpoint === 0) return;
    const checkpoint = this.simulation.save();
    this.checkpoints.push(checkpoint);
    this.sinceCheckpoint = 0;
    this.jobsCheckpointed += jobsIn(checkpoint);
    if (this.jobsCheckpointed <= MOST_JOBS_CHECKPOINTED) return;
    this.checkpoints = this.checkpoints.filter((_, i) => i % 2 === 0);
    this.jobsCheckpointed = this.checkpoints.reduce((total, each) => total + jobsIn(each), 0);
  }

  private goOnSettingUp(): void {
    const step = this.settingUp?.next();
    if (!step?.done) return;
    this.settingUp = null;
    this.setup = step.value;
    this.simulation = simulationOf(this.workload, this.setup, this.schedule);
    this.checkpoints.push(this.simulation.save());
  }
}
