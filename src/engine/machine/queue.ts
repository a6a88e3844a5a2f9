import { NO_JOB, type JobIndex, type Ms } from '../../base/units';

/**
 * The waiting jobs in arrival order. To walk it:
 *
 *     for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) …
 *
 * The current job may be started on the way, since a job that leaves keeps its `next`.
 */
export interface WaitingJobs {
  readonly length: number;
  readonly first: JobIndex;
  readonly last: JobIndex;
  readonly next: ArrayLike<JobIndex>;
  has(job: JobIndex): boolean;
  toArray(): JobIndex[];
}

/** A doubly linked list, so that a job leaves from any place at no cost, however deep the queue. */
export class Queue implements WaitingJobs {
  length = 0;
  first = NO_JOB;
  readonly next: Int32Array;
  last = NO_JOB;
  private readonly previous: Int32Array;
  private readonly waiting: Uint8Array;

  constructor(jobCount: number) {
    this.next = new Int32Array(jobCount);
    this.previous = new Int32Array(jobCount);
    this.waiting = new Uint8Array(jobCount);
  }

  has(job: JobIndex): boolean {
    return this.waiting[job] === 1;
  }

  push(job: JobIndex): void {
    this.previous[job] = this.last;
    this.next[job] = NO_JOB;
    if (this.last === NO_JOB) this.first = job;
    else this.next[this.last] = job;
    this.last = job;
    this.waiting[job] = 1;
    this.length++;
  }

  /** Puts a job back at its rank in arrival order. */
  insert(job: JobIndex): void {
    let after = this.first;
    while (after !== NO_JOB && after < job) after = this.next[after];
    this.insertBefore(after, job);
  }

  /** Puts a job behind those that were submitted before it, and ahead of the rest. */
  insertByAge(job: JobIndex, submit: ArrayLike<Ms>): void {
    let after = NO_JOB;
    for (let other = this.last; other !== NO_JOB; other = this.previous[other]) {
      if ((submit[other] - submit[job] || other - job) < 0) break;
      after = other;
    }
    this.insertBefore(after, job);
  }

  private insertBefore(after: JobIndex, job: JobIndex): void {
    if (after === NO_JOB) return this.push(job);
    const before = this.previous[after];
    this.previous[job] = before;
    this.next[job] = after;
    this.previous[after] = job;
    if (before === NO_JOB) this.first = job;
    else this.next[before] = job;
    this.waiting[job] = 1;
    this.length++;
  }

  remove(job: JobIndex): void {
    const before = this.previous[job];
    const after = this.next[job];
    if (before === NO_JOB) this.first = after;
    else this.next[before] = after;
    if (after === NO_JOB) this.last = before;
    else this.previous[after] = before;
    this.waiting[job] = 0;
    this.length--;
  }

  clear(): void {
    while (this.first !== NO_JOB) this.remove(this.first);
  }

  toArray(): JobIndex[] {
    const jobs: JobIndex[] = [];
    for (let job = this.first; job !== NO_JOB; job = this.next[job]) jobs.push(job);
    return jobs;
  }
}
