import type { JobIndex } from '../../base/units';
import { amountOf, type NodeModel } from '../../workload/machine/node-model';
import type { LimitReached } from '../machine/nodes';

/** How much of each limit the running jobs use, together with the waiting jobs that have been admitted. */
export class LimitCounts {
  readonly admitted = new Set<JobIndex>();
  private readonly used: Float64Array;

  constructor(private readonly model: NodeModel) {
    this.used = new Float64Array(model.limits.length);
  }

  clear(): void {
    this.admitted.clear();
    this.used.fill(0);
  }

  allows(job: JobIndex): boolean {
    return this.firstExceeded(job) < 0;
  }

  admit(job: JobIndex): void {
    if (this.model.limitsOf[job].length === 0 || this.admitted.has(job)) return;
    this.admitted.add(job);
    this.count(job, 1);
  }

  dismiss(job: JobIndex): void {
    if (this.admitted.delete(job)) this.count(job, -1);
  }

  onStart(job: JobIndex): void {
    if (!this.admitted.delete(job)) this.count(job, 1);
  }

  onEnd(job: JobIndex): void {
    this.count(job, -1);
  }

  reached(job: JobIndex, running: JobIndex[]): LimitReached | null {
    const place = this.firstExceeded(job);
    if (place < 0) return null;
    const counts = (other: JobIndex) =>
      this.model.limitsOf[other].includes(place) && this.amount(other, place) > 0;
    const admitted = [...this.admitted].filter(counts);
    return {
      limit: this.model.limits[place],
      used: this.used[place],
      asked: this.amount(job, place),
      blockers: [...running.filter(counts), ...admitted],
      hasAdmitted: admitted.length > 0,
    };
  }

  private firstExceeded(job: JobIndex): number {
    const { limits, limitsOf } = this.model;
    const places = limitsOf[job];
    for (let i = 0; i < places.length; i++) {
      if (this.used[places[i]] + this.amount(job, places[i]) > limits[places[i]].most)
        return this.admitted.has(job) ? -1 : places[i];
    }
    return -1;
  }

  private amount(job: JobIndex, place: number): number {
    const { requests, requestOf, limits } = this.model;
    return amountOf(requests[requestOf[job]], limits[place].resource);
  }

  private count(job: JobIndex, sign: 1 | -1): void {
    for (const place of this.model.limitsOf[job])
      this.used[place] += sign * this.amount(job, place);
  }
}
