export const OUTCOMES = [
  'completed',
  'killed-at-limit',
  'killed',
  'suspended',
  'resized',
  'resubmitted',
] as const;
/** A position in `OUTCOMES`. */
export type Outcome = number;
export const COMPLETED: Outcome = 0;
export const KILLED_AT_LIMIT: Outcome = 1;
/** A killed segment's work is lost, and the job starts again. */
export const KILLED: Outcome = 2;
export const SUSPENDED: Outcome = 3;
export const RESIZED: Outcome = 4;
/** The job reached a cap on walltime, kept its work, and joined the queue again for the rest. */
export const RESUBMITTED: Outcome = 5;

export const endsJob = (outcome: Outcome): boolean => outcome <= KILLED_AT_LIMIT;

export type SegmentIndex = number;

/** A schedule's segments, as a column for each field. */
export interface SegmentColumns {
  length: number;
  job: Int32Array;
  start: Float64Array;
  end: Float64Array;
  processors: Int32Array;
  outcome: Uint8Array;
  /** Replaces the columns with ones that are `factor` times as long. */
  grow(factor: number): void;
}
