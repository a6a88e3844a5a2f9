import type { JobIndex, Ms } from '../base/units';
import type { Decision, Recorder } from './decisions';
import type { WaitingJobs } from './queue';
import type { RunningJobs } from './running';

/** What a scheduler may know of each job, by job index. The true runtime is not among it. */
export interface KnownJobs {
  readonly count: number;
  readonly submit: ArrayLike<Ms>;
  readonly size: ArrayLike<number>;
  readonly user: ArrayLike<number>;
  /** What the user asked for, and the time at which the job is killed. */
  readonly estimate: ArrayLike<Ms>;
  /** The length that all planning uses. */
  readonly prediction: ArrayLike<Ms>;
}

/** A scheduler's view of the simulation, and the verbs with which it acts. */
export interface Machine<D extends Decision = Decision> {
  readonly now: Ms;
  readonly processors: number;
  /** Processors that are really idle now. */
  readonly free: number;
  readonly jobs: KnownJobs;
  readonly queue: WaitingJobs;
  readonly running: RunningJobs;
  /** Whether any job ended at this instant. */
  readonly anyEnded: boolean;
  /** The first job that arrived at this instant, or `NO_JOB`. The others follow it in the queue. */
  readonly firstArrival: JobIndex;
  readonly recorder: Recorder<D> | null;

  start(job: JobIndex): void;
  /** Sets the timer numbered `timer` to a future time, in place of any it was set to before. */
  wakeAt(timer: number, time: Ms): void;
  cancelWake(timer: number): void;
}

export interface Reservation {
  job: JobIndex;
  at: Ms;
}

/**
 * One run of a policy. At each instant the engine calls the hooks for ends, arrivals and timers, in
 * that order, and then `pass`, once.
 */
export interface Scheduler<State = unknown> {
  onEnd?(job: JobIndex): void;
  onArrival?(job: JobIndex): void;
  onTimer?(timer: number): void;
  pass(): void;

  /** A small copy of whatever the scheduler keeps between instants, for a checkpoint. */
  save?(): State;
  /** Called once the machine is back at the checkpoint. It must also forget anything cached. */
  restore?(state: State): void;
  /** The reservations that last from one instant to the next. */
  reservations?(): Reservation[];
}

/** A policy with its parameters chosen. */
export interface Policy {
  /** Its spec, such as `los:lookahead=10`. */
  spec: string;
  createScheduler(machine: Machine): Scheduler;
}
