import type { JobIndex, Ms } from '../../base/units';
import type { Workload } from '../../workload/workload';
import type { Terms } from './decisions';
import type { Flexibility } from './flexible-machine';
import type { Machine } from './machine';
import type { PredictionSetup } from './predictor';
import type { StartingState } from './starting-state';

export interface Reservation extends Terms {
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
  /** Gives back the memory of the scheduler's per-job columns, once its run is over. */
  dispose?(): void;

  /** A small copy of whatever the scheduler keeps between instants, for a checkpoint. */
  save?(): State;
  /** Called once the machine is back at the checkpoint. The scheduler must also forget anything cached. */
  restore?(state: State): void;
  /** The reservations that last from one instant to the next. */
  reservations?(): Reservation[];
  /**
   * Takes over the reservations of a starting state, after `onArrival` for each waiting job. It
   * returns whether it could. If not, its first pass finds all those jobs to be new arrivals.
   */
  adopt?(reservations: Reservation[]): boolean;
}

/** What a run shares with its replays. */
export interface Setup {
  /** The policy's spec, such as `los:lookahead=10`. */
  spec: string;
  createScheduler(machine: Machine): Scheduler;
  /** Without a prediction setup, a job's prediction is its estimate, and is never corrected. */
  predictionSetup?: PredictionSetup;
  /** A scheduler that asks for flexibility is given a `FlexibleMachine`. */
  flexibility?: Flexibility;
  /** Without it, the policy starts on an empty machine, at the first arrival. */
  state?: StartingState;
}

/** A policy with its parameters chosen. */
export interface Policy {
  spec: string;
  /** The workload that this policy runs, if not the one that all share. Every job keeps its index. */
  ownWorkload?(shared: Workload): Workload;
  /** Setting up yields now and then, since a policy may first calibrate itself on a whole other run. */
  setUp(workload: Workload): Generator<void, Setup>;
}
