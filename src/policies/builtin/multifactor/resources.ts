import type { JobIndex, Ms } from '../../../base/units';
import type { Decision } from '../../../engine/machine/decisions';
import type { Obstacle } from '../../shared/reasons/blockers';

/** What Slurm's two loops ask of a pool or of nodes. Whatever they close or reserve lasts until `clear`. */
export interface Resources {
  withinLimits(job: JobIndex): boolean;
  /** Whether the job has room now, outside what is closed or reserved. */
  fits(job: JobIndex): boolean;
  /** Starts a job that fits, and records that under `rule`. */
  start(job: JobIndex, rule: 'main-starts' | 'fits-around'): void;
  /** The processors that a running job is charged for. */
  heldBy(job: JobIndex): number;

  /** For the main loop: keeps the later jobs away from what a job that does not fit is waiting for. */
  close(job: JobIndex): void;
  /** The job that has closed this job's partition, or with `anyNode`, any of its nodes. */
  closedBy(job: JobIndex, anyNode?: boolean): JobIndex | undefined;

  /** Whether backfill may reserve for the job. */
  mayReserve(job: JobIndex): boolean;
  /** The job's first slot, unless that is after `latest`. */
  earliest(job: JobIndex, latest: Ms): Slot | null;
  /** With `asIfStarted`, it holds only what the job would run on. */
  reserve(job: JobIndex, slot: Slot, asIfStarted?: boolean): void;
  /** Whether a plan of the first `most` jobs, up to `latest`, would count as a change and bring on another cycle. */
  planIsChange(order: () => readonly JobIndex[], most: number, latest: Ms): boolean;
  clear(): void;

  obstacleOf(job: JobIndex): { obstacle: Obstacle; blockers: JobIndex[] };
  /** Records why a job is over a limit or does not fit. */
  recordRefusal(job: JobIndex): void;
}

export type Slot = { at: Ms } & Pick<Decision, 'placement'>;
