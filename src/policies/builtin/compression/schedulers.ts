import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { Decision, Terms } from '../../../engine/machine/decisions';
import type { Machine } from '../../../engine/machine/machine';
import type { Reservation } from '../../../engine/machine/scheduler';
import type { PolicyDecision } from '../../framework/definition/definition';
import { Ordering } from '../../shared/orders/ordering';
import type { ScoreValues } from '../../shared/orders/parameters';
import type { OrderName } from '../../shared/orders/scores';
import type { OrderedQueue } from '../../shared/orders/sorted-queue';
import { restoreWaiting, saveWaiting } from '../../shared/plans/plan';
import { Planner } from '../../shared/plans/planner';
import { shouldRecord, type Obstacle } from '../../shared/reasons/blockers';

export interface CompressionValues extends ScoreValues {
  'compression-order': OrderName;
}

export interface HoleLeft extends PolicyDecision {
  rule: 'hole-left';
  at: Ms;
  hole: Ms;
  obstacle: Obstacle | null;
}

/** What the two policies share: a priority order, and each job's first promise. */
abstract class Compressor extends Planner<Decision, Float64Array> {
  protected readonly ordering: Ordering;
  private readonly promised: Float64Array;

  constructor(machine: Machine, values: CompressionValues) {
    super(machine);
    const order = values['compression-order'];
    this.ordering = new Ordering(machine, 'compression-ordered', order, values);
    this.promised = new Float64Array(machine.jobs.count);
  }

  override adopt(reservations: Reservation[]): boolean {
    for (const { job, at, promised = at } of reservations) this.promised[job] = promised;
    return super.adopt(reservations);
  }

  protected admit(job: JobIndex): void {
    this.plan.place(job);
    this.promised[job] = this.plan.at[job];
    this.plan.record('placed', job, Infinity);
  }

  /** Offers `move` to each placed job before `end`, and goes back to the top whenever one moves. */
  protected scan(ordered: OrderedQueue, end: JobIndex, move: (job: JobIndex) => boolean): void {
    for (let job = ordered.first; job !== end;) {
      job = this.plan.holds(job) && move(job) ? ordered.first : ordered.next[job];
    }
  }

  protected override termsOf(job: JobIndex): Terms {
    return { promised: this.promised[job] };
  }

  protected override saveOwn(): Float64Array {
    return saveWaiting(this.machine, this.promised);
  }

  protected override restoreOwn(saved: Float64Array): void {
    restoreWaiting(this.machine, this.promised, saved);
  }

  /** Explains the jobs whose reservations are still those in `before`. */
  protected recordUnmoved(before: { job: JobIndex; at: Ms }[]): void {
    const { machine, plan } = this;
    for (const { job, at } of before) {
      if (plan.at[job] !== at || !shouldRecord(machine, job)) continue;
      const hole = plan.earliest(job, at);
      const left: HoleLeft = { rule: 'hole-left', hole, ...plan.describe(job) };
      if (hole < at) machine.recorder?.record(left);
      else plan.record('kept', job, at);
    }
  }
}

export class PrioritizedScheduler extends Compressor {
  pass(): void {
    const { machine, plan } = this;
    const replanned = plan.begin();
    const before = machine.recorder && !replanned ? plan.reservations() : [];
    if (plan.endedEarly) this.scan(this.ordering.arrange(), NO_JOB, (job) => plan.moveUp(job));
    this.recordUnmoved(before);
    for (let job = machine.firstArrival; job !== NO_JOB; job = machine.arrivalAfter[job]) {
      this.admit(job);
    }
    plan.startDue();
  }
}

export class DelayedScheduler extends Compressor {
  pass(): void {
    const { machine, plan } = this;
    const { firstArrival, jobs } = machine;
    const replanned = plan.begin();
    const before = machine.recorder && !replanned ? plan.reservations() : [];
    const ordered = this.ordering.arrange();
    if (machine.anyEnded) this.moveToNow(ordered);
    for (let job = firstArrival; job !== NO_JOB; job = machine.arrivalAfter[job]) {
      // The newcomer has no slot yet, so its end is taken once, from where it would go.
      const end = plan.earliest(job) + jobs.prediction[job];
      this.scan(ordered, job, (other) => plan.moveUp(other, end));
      this.admit(job);
    }
    if (firstArrival !== NO_JOB) this.moveToNow(ordered);
    this.recordUnmoved(before);
    plan.startDue();
  }

  private moveToNow(ordered: OrderedQueue): void {
    const { plan } = this;
    const { now } = this.machine;
    this.scan(
      ordered,
      NO_JOB,
      (job) => plan.fitsNow(job, plan.at[job]) && plan.moveUp(job, now + 1),
    );
  }
}
