import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { Terms } from '../../../engine/machine/decisions';
import type { Machine } from '../../../engine/machine/machine';
import type { Reservation } from '../../../engine/machine/scheduler';
import { SortedQueue } from '../../shared/orders/sorted-queue';
import { restoreWaiting, saveWaiting } from '../../shared/plans/plan';
import { Planner } from '../../shared/plans/planner';
import { shouldRecord } from '../../shared/reasons/blockers';
import type { OwnDecision } from './decisions';

/** The paper's L1 is the flexible jobs, L0 the firm ones, and T those about to become firm. */
export class DeadlineScheduler extends Planner<OwnDecision, Float64Array> {
  /** 1 for a job that was on time when it arrived, and has not been made firm since. */
  private readonly patient: Uint8Array;
  private readonly firmFirst: SortedQueue;

  constructor(machine: Machine<OwnDecision>) {
    super(machine);
    this.patient = new Uint8Array(machine.jobs.count);
    // Firm and flexible jobs each go by planned start. A reciprocal keeps every firm job's score above 0.
    this.firmFirst = new SortedQueue(machine, (job, now) => {
      const until = this.plan.at[job] - now;
      return this.isFlexible(job) ? -1 - until : 1 / (1 + until);
    });
  }

  pass(): void {
    const { machine, plan } = this;
    if (!plan.begin()) {
      if (plan.endedEarly) plan.compress(this.firmFirst.sort());
      else plan.recordStanding();
    }
    for (let job = machine.firstArrival; job !== NO_JOB; job = machine.arrivalAfter[job]) {
      this.admit(job);
    }
    plan.startDue();
  }

  override onArrival(job: JobIndex): void {
    super.onArrival(job);
    this.patient[job] = 0;
  }

  override adopt(reservations: Reservation[]): boolean {
    if (!super.adopt(reservations)) return false;
    for (const { job, flexible } of reservations) this.patient[job] = flexible ? 1 : 0;
    return true;
  }

  protected override termsOf(job: JobIndex): Terms {
    return { flexible: this.isFlexible(job) };
  }

  protected override saveOwn(): Float64Array {
    return saveWaiting(this.machine, this.patient);
  }

  protected override restoreOwn(saved: Float64Array): void {
    restoreWaiting(this.machine, this.patient, saved);
  }

  private deadlineOf(job: JobIndex): Ms {
    const { submit, dueWithin } = this.machine.jobs;
    return submit[job] + (dueWithin?.[job] ?? Infinity);
  }

  private isLate(job: JobIndex, at: Ms = this.plan.at[job]): boolean {
    return at + this.machine.jobs.prediction[job] > this.deadlineOf(job);
  }

  /** A job that an overrun has made late has nothing left to give. */
  private isFlexible(job: JobIndex): boolean {
    return this.patient[job] === 1 && !this.isLate(job);
  }

  private admit(job: JobIndex): void {
    const { machine, plan } = this;
    const deadline = this.deadlineOf(job);
    const at = deadline === Infinity ? NaN : plan.earliest(job);
    if (deadline < Infinity && !this.isLate(job, at)) {
      plan.reserve(job, at);
      this.patient[job] = 1;
      if (shouldRecord(machine, job))
        machine.recorder?.record({ rule: 'placed-flexible', deadline, ...plan.describe(job) });
      return;
    }
    this.makeWayFor(job);
    if (shouldRecord(machine, job))
      machine.recorder?.record({ rule: 'placed-firm', deadline, ...plan.describe(job) });
  }

  private makeWayFor(newcomer: JobIndex): void {
    const { machine, plan } = this;
    const { queue } = machine;
    const before = new Map<JobIndex, Ms>();
    // A newcomer that a limit held keeps its place by age, so flexible jobs may stand behind it too.
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) {
      if (this.isFlexible(job)) before.set(job, plan.at[job]);
    }
    if (before.size === 0) return plan.place(newcomer);

    const { statistics } = machine;
    const waiting = [...before.keys()];
    const isLate = (job: JobIndex) => this.isLate(job);
    const rescued = new Set<JobIndex>();
    const liftAll = () => {
      for (const job of [...waiting, newcomer]) if (plan.holds(job)) plan.lift(job);
    };
    const replan = () => {
      liftAll();
      for (const job of waiting) if (rescued.has(job)) plan.place(job);
      plan.place(newcomer);
      for (const job of waiting) if (!rescued.has(job)) plan.place(job);
    };

    replan();
    const firstLate = () => waiting.find((job) => !rescued.has(job) && isLate(job));
    for (let late = firstLate(); late !== undefined; late = firstLate()) {
      rescued.add(late);
      replan();
    }
    const stillLate = waiting.findLast(isLate);
    if (stillLate !== undefined) {
      for (const job of waiting.slice(0, waiting.indexOf(stillLate))) rescued.add(job);
      replan();
    }
    // The paper does not look again. A deadline that was accepted must hold, so we do.
    if (waiting.some(isLate)) {
      liftAll();
      rescued.clear();
      for (const [job, at] of before) plan.reserve(job, at);
      plan.place(newcomer);
    }
    for (const job of rescued) this.patient[job] = 0;
    // The newcomer's trial slots were no promises.
    if (statistics) statistics.firstPromise[newcomer] = plan.at[newcomer];
    if (machine.recorder) this.recordMoves(newcomer, before, rescued);
  }

  private recordMoves(newcomer: JobIndex, before: Map<JobIndex, Ms>, rescued: Set<JobIndex>): void {
    for (const [job, from] of before) {
      const at = this.plan.at[job];
      if (at === from && !rescued.has(job)) continue;
      this.machine.recorder?.record({
        rule: rescued.has(job) ? 'turns-firm' : 'gives-way',
        verdict: 'reserve',
        job,
        at,
        from,
        newcomer,
        deadline: this.deadlineOf(job),
        blockers: at > from ? [newcomer] : [],
        ...this.termsOf(job),
      });
    }
  }
}
