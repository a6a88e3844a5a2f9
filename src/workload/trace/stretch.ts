/**
 * Jobs that do not begin on an empty machine. All is in the field's terms, by job id and in seconds,
 * as docs/scenario-format.md stores it: a link must outlive the code of every scheduler.
 */
import type { Interval } from '../../base/interval-set';
import type { Seconds } from '../../base/units';

/** What a job holds on one node: cores, MiB, and the GPUs of each of the node's types. */
export type StoredShare = [node: number, cores: number, memory: number, ...gpus: number[]];

/** Where a running job is. */
export interface Placement {
  processors?: Interval[];
  nodes?: StoredShare[];
}

/** What comes with a reservation, under the policies that say more than its time. */
export interface StoredTerms {
  promised?: Seconds;
  flexible?: boolean;
  nodes?: StoredShare[];
}

/** What a whole log shows of its site, for the stories of the recorded pane. A limit of 0 is none. */
export interface InferredSite {
  outages: [from: Seconds, to: Seconds, size: number][];
  limits: [user: number, jobs: number, processors: number][];
}

/** The machine and the queue under one policy. A job that has arrived and is in neither list of runs is waiting. */
export interface StoredState {
  /** The shortest spec of the policy that led here. */
  policy: string;
  /** When the scheduler last ran, which dates the corrections of predictions. */
  lastPass?: Seconds;
  /** Runs that are over. Every pane has the same jobs, so some are over here and not there. */
  ended: [job: number, start: Seconds, placement?: Pick<Placement, 'nodes'>][];
  running: [job: number, start: Seconds, placement?: Placement][];
  /** In the order granted. */
  reservations: [job: number, at: Seconds, terms?: StoredTerms][];
  /** What a predictor made of each estimate, having learned from jobs outside the stretch. */
  predictions?: [job: number, estimate: Seconds, prediction: Seconds][];
  site?: InferredSite;
}

/** A part of a longer log: the jobs that arrive from `from` to `to`, and those that were there before. */
export interface Stretch {
  from: Seconds;
  to: Seconds;
  /** Each is as of just before `from`. */
  states: StoredState[];
  whole?: WholeLog;
}

/** The facts of a stretch's log that decide how it is drawn. */
export interface WholeLog {
  count: number;
  meanRuntime: Seconds;
  /** Where the classes of wait end. */
  waitBounds?: Seconds[];
}

/** The count of jobs by which the look of a workload, or of its summary, is chosen. A stretch looks as its log does. */
export const jobsInLog = (jobs: { count: number; whole?: WholeLog; stretch?: Stretch }): number =>
  (jobs.whole ?? jobs.stretch?.whole ?? jobs).count;

/** "All policies from here": until `time`, every pane does as this policy does. */
export interface Fork {
  time: Seconds;
  spec: string;
  /** In a stretch, the place of the state that this policy starts from. */
  state?: number;
}
