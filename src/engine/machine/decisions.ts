import type { JobIndex, Ms } from '../../base/units';
import type { Placement } from '../schedule/placement';

/** What comes with a reservation, under the policies that say more than its time. */
export interface Terms {
  /** The latest start that the job was told of. */
  promised?: Ms;
  /** Whether other jobs may still push it back. */
  flexible?: boolean;
  /** The running jobs whose end it is waiting for. */
  after?: JobIndex[];
  /** On a machine with nodes: where the job is to run. */
  placement?: Placement;
}

/**
 * What a policy reports about one step of a pass. Each policy extends it with the numbers that its
 * sentence for `rule` needs.
 */
export interface Decision extends Terms {
  rule: string;
  /** A `note` concerns no single job: it reports a ranking, or the result of a search. */
  verdict: 'start' | 'reserve' | 'refuse' | 'note' | 'stop' | 'resize';
  /** `NO_JOB` in a note. */
  job: JobIndex;
  /** Where sizes can change: the job's, and its planned length, once this is decided. */
  size?: number;
  length?: Ms;
  /** The start that a `reserve` plans. */
  at?: Ms;
  /** Set where a job may outlive its prediction or its estimate, so that no reservation is a promise. */
  canSlip?: true;
  /** The jobs in the way of one that does not start, most telling first. */
  blockers?: JobIndex[];
}

/** The engine's record of a job that is kept out of the queue. */
export interface Held extends Decision {
  rule: 'held';
  /** With `start` or `end`, that of its blockers is still to come. */
  cause: 'start' | 'end' | 'delay' | 'throttle' | 'limit';
  until?: Ms;
  throttle?: number;
  /** The user `has` so much running or in the queue, where `queued` jobs are. `next` is their oldest held job. */
  limit?: { of: 'jobs' | 'processors'; most: number; has: number; queued: number; next: JobIndex };
}

/** Present only while an instant is replayed to be explained. A full run has none. */
export interface Recorder<D extends Decision = Decision> {
  /**
   * The only job whose records are wanted, or `NO_JOB` for all records. While there is a focus, a
   * policy may leave out its notes, whose tables are costly.
   */
  readonly focus: JobIndex;
  record(decision: D): void;
}
