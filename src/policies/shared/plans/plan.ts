import { freeColumns } from '../../../base/columns';
import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { Terms } from '../../../engine/machine/decisions';
import type { Machine } from '../../../engine/machine/machine';
import type { Reservation } from '../../../engine/machine/scheduler';
import type { OrderedQueue } from '../orders/sorted-queue';
import { recordTooWide, shouldRecord } from '../reasons/blockers';
import type { Placing, PlacingRule, PlanDecision } from './decisions';
import { Holes } from './holes';
import { ReservationTable } from './reservation-table';

const NEXT_RESERVATION_TIMER = 0;
/** The first timer that a scheduler with a plan may use for itself. */
export const OWN_TIMER = 1;

/** A column's entries for the waiting jobs, in arrival order. */
export const saveWaiting = ({ queue }: Machine, column: ArrayLike<number>): Float64Array =>
  Float64Array.from(queue.toArray(), (job) => column[job]);

export function restoreWaiting(
  { queue }: Machine,
  column: Float64Array | Uint8Array,
  saved: Float64Array,
): void {
  queue.toArray().forEach((job, i) => (column[job] = saved[i]));
}

/**
 * Reservations that last from one instant to the next, for some or all of the waiting jobs. Its
 * scheduler passes on each arrival and end, and wraps each pass in `begin` and `startDue`.
 */
export class Plan extends ReservationTable {
  /** Each waiting job's reserved start, or `Infinity` if it has no reservation. */
  readonly at: Float64Array;
  /** Whether a job ended before its expected end at this instant. */
  endedEarly = false;
  /** False while there may be room that compression has not yet offered to every job. */
  compact = true;
  /** A lower bound on the reserved starts. */
  private first: Ms = Infinity;
  /** The time of the timer, or `NaN` if it must be found afresh. */
  private wakeTime: Ms = Infinity;
  private readonly holes: Holes;

  constructor(
    protected override readonly machine: Machine<PlanDecision | Placing<PlacingRule>>,
    private readonly termsOf?: (job: JobIndex) => Terms,
  ) {
    super(machine);
    this.at = new Float64Array(machine.jobs.count);
    this.holes = new Holes(this.profile, machine.jobs, this.at, machine.processors);
    this.profile.reset(machine);
  }

  dispose(): void {
    freeColumns({ at: this.at }, this.holes);
  }

  onEnd(job: JobIndex): void {
    const { now, running, jobs } = this.machine;
    if (running.expectedEnd[job] <= now) return;
    this.profile.advanceTo(now);
    this.holes.open(now, running.expectedEnd[job], jobs.size[job]);
    this.compact = false;
    this.endedEarly = true;
  }

  onArrival(job: JobIndex): void {
    this.at[job] = Infinity;
  }

  holds(job: JobIndex): boolean {
    return this.at[job] !== Infinity;
  }

  /** Returns whether a job that overran has forced every reservation to be placed again. */
  begin(): boolean {
    const { now, anyCorrected } = this.machine;
    this.wakeTime = this.first;
    this.profile.advanceTo(now);
    if (this.first >= now && !anyCorrected) return false;
    const plan = this.reservations().sort((a, b) => a.at - b.at);
    this.clear();
    for (const { job, at } of plan) this.place(job, 'replanned', at);
    return true;
  }

  /** The opening of conservative's pass: after any end, each job is moved up once, by default in arrival order. */
  beginAndCompress(arrange?: () => OrderedQueue): void {
    const { anyEnded, queue, recorder } = this.machine;
    if (this.begin()) return;
    if (anyEnded && (!this.compact || recorder)) this.compress(arrange?.() ?? queue);
    else this.recordStanding();
  }

  clear(): void {
    for (const job of this.machine.queue.toArray()) this.at[job] = Infinity;
    this.profile.reset(this.machine);
    this.first = Infinity;
    this.wakeTime = NaN;
    this.count = 0;
  }

  reserve(job: JobIndex, at: Ms): void {
    const { jobs, statistics } = this.machine;
    this.profile.take(at, at + jobs.prediction[job], jobs.size[job]);
    this.holes.unsettle(job);
    this.at[job] = at;
    this.count++;
    if (at < this.first) this.first = at;
    statistics?.promise(job, at);
  }

  /** Gives a job that has no reservation its earliest fit. */
  place(job: JobIndex, rule?: PlacingRule, from: Ms = Infinity): void {
    this.reserve(job, this.earliest(job));
    this.holes.settle(job);
    if (rule && this.machine.recorder) this.record(rule, job, from);
  }

  lift(job: JobIndex): void {
    const { size, prediction } = this.machine.jobs;
    this.profile.take(this.at[job], this.at[job] + prediction[job], -size[job]);
    this.holes.unsettleAll();
    this.count--;
    this.at[job] = Infinity;
    this.wakeTime = NaN;
  }

  /** Lifts a job out and puts it back, if that gives it a start before `limit` and its own. */
  moveUp(job: JobIndex, limit: Ms = Infinity): boolean {
    const { holes, machine } = this;
    // A pass that is explained or counted makes the plain search.
    const isWatched = machine.recorder !== null || machine.statistics !== null;
    const from = this.at[job];
    const to = isWatched ? this.earliest(job, from) : holes.findEarlier(job) ? holes.found : from;
    if (to < from && to >= limit) return false;
    if (to < from) this.move(job, to);
    holes.settle(job);
    return to < from;
  }

  /** Feitelson and Mu'alem Weil's Section 2.1: each job is offered the room once, and none moves later. */
  compress({ first, next }: OrderedQueue): void {
    const { at } = this;
    const { recorder, statistics } = this.machine;
    this.compact = true;
    if (!recorder && !statistics) return this.compressUnwatched(first, next);
    for (let job = first; job !== NO_JOB; job = next[job]) {
      if (at[job] !== Infinity && !this.moveUp(job) && recorder) this.record('kept', job, at[job]);
    }
  }

  /** Starts a job that is reserved for now, if its processors are really free. */
  startIfDue(job: JobIndex): boolean {
    const { machine } = this;
    if (this.at[job] > machine.now || machine.jobs.size[job] > machine.free) return false;
    machine.recorder?.record({ rule: 'due', verdict: 'start', job });
    machine.start(job);
    this.count--;
    return true;
  }

  /** Starts every job that is reserved for now, and sets a timer for the next one. */
  startDue(): void {
    const { machine, at } = this;
    const { now, queue } = machine;
    this.endedEarly = false;
    if (this.first > now && !Number.isNaN(this.wakeTime)) {
      if (this.first !== this.wakeTime) this.wakeAt(this.first);
      return;
    }
    let unmet = false;
    let next = Infinity;
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) {
      if (at[job] > now) {
        if (at[job] < next) next = at[job];
      } else if (!this.startIfDue(job)) {
        unmet = true;
        recordTooWide(machine, job);
      }
    }
    this.first = unmet ? now : next;
    this.wakeAt(next);
  }

  reservations(): Reservation[] {
    return this.machine.queue
      .toArray()
      .filter((job) => this.holds(job))
      .map((job) => ({ job, at: this.at[job], ...this.termsOf?.(job) }));
  }

  save(): Float64Array {
    return saveWaiting(this.machine, this.at);
  }

  restore(saved: Float64Array): void {
    this.clear();
    this.compact = this.endedEarly = false;
    this.machine.queue.toArray().forEach((job, i) => {
      if (saved[i] !== Infinity) this.reserve(job, saved[i]);
    });
  }

  /** Takes all of a starting state's reservations, or none if the jobs or the machine no longer allow them. */
  adopt(reservations: Reservation[]): boolean {
    const { profile } = this;
    if (reservations.some(({ at }) => at < this.machine.now)) return false;
    this.clear();
    this.compact = false;
    for (const { job, at } of reservations) this.reserve(job, at);
    if (profile.free.subarray(0, profile.length).every((free) => free >= 0)) return true;
    this.clear();
    return false;
  }

  recordStanding(): void {
    if (!this.machine.recorder) return;
    for (const { job, at } of this.reservations()) this.record('kept', job, at);
  }

  /** What a decision says of a job's reservation, for a scheduler with rules of its own. */
  describe(job: JobIndex) {
    const at = this.at[job];
    const inTheWay = at > this.machine.now ? this.obstacleOf(job, at) : { obstacle: null };
    return { verdict: 'reserve' as const, job, at, ...inTheWay, ...this.termsOf?.(job) };
  }

  record(rule: PlacingRule, job: JobIndex, from: Ms): void {
    if (shouldRecord(this.machine, job))
      this.machine.recorder?.record({ rule, from, ...this.describe(job) });
  }

  /** What `moveUp` does for each job, without its questions, which cost as much as most answers. */
  private compressUnwatched(first: JobIndex, next: OrderedQueue['next']): void {
    const { at, holes } = this;
    holes.review(this.machine.queue);
    for (let job = first; job !== NO_JOB; job = next[job]) {
      if (at[job] === Infinity || !holes.findEarlier(job)) continue;
      this.move(job, holes.found);
      holes.settle(job);
    }
  }

  private move(job: JobIndex, to: Ms): void {
    const { machine } = this;
    const from = this.at[job];
    this.holes.move(job, to);
    this.at[job] = to;
    if (to < this.first) this.first = to;
    this.compact = false;
    if (machine.recorder) this.record('compressed', job, from);
  }

  /** Where every end brings on a compression and no job overruns, the timer adds no pass. */
  private wakeAt(time: Ms): void {
    if (time === Infinity) this.machine.cancelWake(NEXT_RESERVATION_TIMER);
    else this.machine.wakeAt(NEXT_RESERVATION_TIMER, time);
  }
}
