import type { JobIndex, Ms } from '../../base/units';
import type { Outage } from '../../workload/trace/outages';
import type { Decision, Recorder } from './decisions';
import type { WaitingJobs } from './queue';
import type { RunStatistics } from './run-statistics';
import type { RunningJobs } from './running';

/** What a scheduler may know of each job, by job index. The true runtime is not among it. */
export interface KnownJobs {
  readonly count: number;
  /** The trace's id, used only for random draws, which should not shift when another job is skipped. */
  readonly id: ArrayLike<number>;
  /** When the job joined the queue, which for a job that was held is after its submission. */
  readonly submit: ArrayLike<Ms>;
  readonly size: ArrayLike<number>;
  readonly user: ArrayLike<number>;
  /** The job's account. */
  readonly group: ArrayLike<number>;
  readonly partition?: ArrayLike<number>;
  /** The number of the job's array, or −1. */
  readonly array?: ArrayLike<number>;
  /** When the job was last submitted, whether or not it was then held. */
  submittedAt(job: JobIndex): Ms;
  /** As `submit`, except that a task which only its array's throttle held back ages from its submission. */
  agesFrom(job: JobIndex): Ms;
  /** What the user asked for, and the time at which the job is killed. */
  readonly estimate: ArrayLike<Ms>;
  /** The length that all planning uses. Under a predictor it is known from the job's arrival on. */
  readonly prediction: ArrayLike<Ms>;
  /** The length that queue orders use. It is the prediction, unless that is kept out of plans. */
  readonly rankedLength: ArrayLike<Ms>;
  /** The time from each job's arrival to its deadline, or `Infinity`. `null` if no job has one. */
  readonly dueWithin: ArrayLike<Ms> | null;
  /** Whether sizes and lengths are known in advance and never change, which some short cuts need. */
  readonly staticEstimates: boolean;
}

/** A scheduler's view of the simulation, and the verbs with which it acts. */
export interface Machine<D extends Decision = Decision> {
  readonly now: Ms;
  /** The scheduler's first instant: the first arrival, or the time of a starting state. */
  readonly origin: Ms;
  readonly processors: number;
  readonly seed: number;
  /** Processors that are really idle now. */
  readonly free: number;
  readonly jobs: KnownJobs;
  /** Outages are left out of `free` and `running`, but a `Profile` includes them. */
  readonly outages: readonly Outage[];
  readonly queue: WaitingJobs;
  readonly running: RunningJobs;
  /** Whether any job or outage ended at this instant. */
  readonly anyEnded: boolean;
  /** Whether the expected end of any running job was put back at this instant. */
  readonly anyCorrected: boolean;
  /** The first job that arrived or was released at this instant, or `NO_JOB`. */
  readonly firstArrival: JobIndex;
  /** By job: the next of this instant's arrivals. They end the queue, except that one which a limit held keeps its place. */
  readonly arrivalAfter: ArrayLike<JobIndex>;
  readonly recorder: Recorder<D> | null;
  readonly statistics: RunStatistics | null;

  /** The start of a job that is running, or has just ended. */
  startOf(job: JobIndex): Ms;
  start(job: JobIndex): void;
  /** Sets the timer numbered `timer` to a future time, in place of any it was set to before. */
  wakeAt(timer: number, time: Ms): void;
  cancelWake(timer: number): void;
  /** Gives the series numbered `series` a value from now on, for drawing over time. */
  plot(series: number, value: number): void;
}

/** The verbs of a scheduler that repeats a log's own schedule. `free` can then be negative. */
export interface RecordMachine<D extends Decision = Decision> extends Machine<D> {
  /** Starts a waiting job, whether or not there is room for it. */
  startRegardless(job: JobIndex): void;
  /** Is done with a job that has just arrived. Its segment has no length and no processors. */
  passOver(job: JobIndex): void;
}
