/**
 * A time or a duration in whole milliseconds. Whole numbers keep sums exact in doubles, so a job
 * that starts at 0.1 s and runs for 0.2 s ends together with one that ends at 0.3 s.
 */
export type Ms = number;
/** Seconds, as files, flags and metrics state them. */
export type Seconds = number;
/** A job's rank in arrival order, which indexes every column of a workload. */
export type JobIndex = number;

export const NO_JOB: JobIndex = -1;

export const SECOND: Ms = 1000;
export const MINUTE: Ms = 60 * SECOND;
export const HOUR: Ms = 60 * MINUTE;
export const DAY: Ms = 24 * HOUR;

export const toMs = (seconds: Seconds): Ms => Math.round(seconds * SECOND);
export const toSeconds = (ms: Ms): Seconds => ms / SECOND;

export interface TimeRange {
  from: Ms;
  to: Ms;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
