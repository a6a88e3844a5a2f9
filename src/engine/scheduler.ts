import type { JobIndex, Ms } from '../base/units';
import type { Outage } from '../workload/outages';
import type { Workload } from '../workload/workload';
import type { Decision, Recorder, Terms } from './decisions';
import type { Flexibility } from './flexible-machine';
import type { Forecasting } from './forecast';
import type { Ledger } from './ledger';
import type { WaitingJobs } from './queue';
import type { RunningJobs } from './running';

/** What a scheduler may know of each job, by job index. The true runtime is not among it. */
export interface KnownJobs {
  readonly count: number;
  /** Only for random draws, which should not shift when another job is skipped. */
  readonly id: ArrayLike<number>;
  readonly submit: ArrayLike<Ms>;
  readonly size: ArrayLike<number>;
  readonly user: ArrayLike<number>;
  /** What the user asked for, and the time at which the job is killed. */
  readonly estimate: ArrayLike<Ms>;
  /** The length that all planning uses. Under a predictor it is known from the job's arrival on. */
  readonly prediction: ArrayLike<Ms>;
  /** The length that queue orders use. It is the prediction, unless that is kept out of plans. */
  readonly rankedLength: ArrayLike<Ms>;
  /** From each job's arrival to its deadline, or `Infinity`. `null` if no job has one. */
  readonly dueWithin: ArrayLike<Ms> | null;
  /** Whether these are known in advance and never change, which some short cuts need. */
  readonly steady: boolean;
}

/** A scheduler's view of the simulation, and the verbs with which it acts. */
export interface Machine<D extends Decision = Decision> {
  readonly now: Ms;
  readonly processors: number;
  readonly seed: number;
  /** Processors that are really idle now. */
  readonly free: number;
  readonly jobs: KnownJobs;
  /** `free` and `running` know nothing of them. A `Profile` does. */
  readonly outages: readonly Outage[];
  readonly queue: WaitingJobs;
  readonly running: RunningJobs;
  /** Whether any job or outage ended at this instant. */
  readonly anyEnded: boolean;
  /** Whether the expected end of any running job was put back at this instant. */
  readonly anyCorrected: boolean;
  /** The first job that arrived at this instant, or `NO_JOB`. The others follow it in the queue. */
  readonly firstArrival: JobIndex;
  readonly recorder: Recorder<D> | null;
  readonly ledger: Ledger | null;

  /** For a job that is running, or has just ended. */
  startOf(job: JobIndex): Ms;
  start(job: JobIndex): void;
  /** Sets the timer numbered `timer` to a future time, in place of any it was set to before. */
  wakeAt(timer: number, time: Ms): void;
  cancelWake(timer: number): void;
  /** Gives the series numbered `series` a value from now on, for drawing over time. */
  plot(series: number, value: number): void;
}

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

  /** A small copy of whatever the scheduler keeps between instants, for a checkpoint. */
  save?(): State;
  /** Called once the machine is back at the checkpoint. It must also forget anything cached. */
  restore?(state: State): void;
  /** The reservations that last from one instant to the next. */
  reservations?(): Reservation[];
}

/** What a run shares with its replays. */
export interface Setup {
  /** The policy's spec, such as `los:lookahead=10`. */
  spec: string;
  createScheduler(machine: Machine): Scheduler;
  /** Without it, a job's prediction is its estimate, and is never corrected. */
  forecasting?: Forecasting;
  /** With it, the scheduler is given a `FlexibleMachine`. */
  flexibility?: Flexibility;
}

/** A policy with its parameters chosen. */
export interface Policy {
  spec: string;
  /** It yields now and then, since a policy may first calibrate itself on a whole other run. */
  setUp(workload: Workload): Generator<void, Setup>;
}
