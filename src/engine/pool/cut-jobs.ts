import { gather } from '../../base/columns';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Workload } from '../../workload/workload';
import type { Decision } from '../machine/decisions';
import type { Schedule } from '../schedule/schedule';
import { SegmentLog } from '../schedule/segment-log';
import { RESUBMITTED, type Outcome } from '../schedule/segments';

export interface CutAtCap extends Decision {
  rule: 'cut-at-cap';
  about: JobIndex;
  cap: Ms;
}

export interface CutState {
  jobs: Int32Array;
  left: Float64Array;
  submit: Float64Array;
}

/**
 * The jobs under a cap on walltime that loses no work. One that reaches the cap ends, and arrives
 * again with the same request for the rest, so a scheduler sees each piece as a job of its own.
 */
export class CutJobs {
  /** By job: the length of its present piece, and when that joined the queue. */
  readonly runtime: Float64Array;
  readonly submit: Float64Array;
  /** The jobs that were cut at this instant. */
  readonly resubmitted: JobIndex[] = [];
  /** By job: the runtime that is left, the present piece included. */
  private readonly left: Float64Array;
  private readonly log: SegmentLog | null;

  constructor(
    private readonly workload: Workload,
    private readonly cap: Ms,
    schedule: Schedule | null,
  ) {
    this.runtime = new Float64Array(workload.count);
    this.left = new Float64Array(workload.count);
    this.submit = workload.submit.slice();
    this.log = schedule && (schedule.log ??= new SegmentLog(schedule, false));
  }

  onArrival(job: JobIndex, now: Ms): void {
    this.queue(job, now, this.workload.runtime[job]);
  }

  isFirstPiece(job: JobIndex): boolean {
    return this.left[job] === this.workload.runtime[job];
  }

  isLastPiece(job: JobIndex): boolean {
    return this.left[job] <= this.cap;
  }

  /** A piece's end is known as it starts. `outcome` is the whole job's. */
  onStart(job: JobIndex, now: Ms, outcome: Outcome): void {
    const { log } = this;
    log?.open(job, now, this.workload.size[job], now, false);
    log?.close(job, now + this.runtime[job], this.isLastPiece(job) ? outcome : RESUBMITTED);
    log?.publish();
  }

  /** Makes the rest of a job that was cut its present piece. */
  resubmit(job: JobIndex, now: Ms): CutAtCap {
    this.queue(job, now, this.left[job] - this.cap);
    return { rule: 'cut-at-cap', verdict: 'note', job: NO_JOB, about: job, cap: this.cap };
  }

  save(waiting: Int32Array, running: Int32Array, held: Iterable<JobIndex> = []): CutState {
    const jobs = Int32Array.from([...waiting, ...running, ...held]);
    return { jobs, left: gather(this.left, jobs), submit: gather(this.submit, jobs) };
  }

  restore({ jobs, left, submit }: CutState): void {
    jobs.forEach((job, i) => this.queue(job, submit[i], left[i]));
  }

  private queue(job: JobIndex, submit: Ms, left: Ms): void {
    this.submit[job] = submit;
    this.left[job] = left;
    this.runtime[job] = Math.min(left, this.cap);
  }
}
