import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import { Profile } from '../../engine/profile';
import type { Machine, Reservation, Scheduler } from '../../engine/scheduler';
import { findObstacle, isWanted, recordTooWide } from '../parts/blockers';
import type { ConservativeDecision, PlacingRule } from './decisions';

const NEXT_RESERVATION_TIMER = 0;

/** The reserved start of each waiting job, in arrival order. */
type State = Float64Array;

export class ConservativeScheduler implements Scheduler<State> {
  /** The running jobs and every reservation. It lasts from one instant to the next. */
  private readonly profile = new Profile();
  /** By job index; `Infinity` until a newcomer is placed. */
  private readonly reserved: Float64Array;
  private firstReserved: Ms = Infinity;
  /** False while there may be room that compression has not yet offered to every job. */
  private compact = true;

  constructor(private readonly machine: Machine<ConservativeDecision>) {
    this.reserved = new Float64Array(machine.jobs.count);
    this.profile.reset(machine);
  }

  onEnd(job: JobIndex): void {
    const { now, running, jobs } = this.machine;
    if (running.expectedEnd[job] <= now) return;
    this.profile.advanceTo(now);
    this.profile.take(now, running.expectedEnd[job], -jobs.size[job]);
    this.compact = false;
  }

  onArrival(job: JobIndex): void {
    this.reserved[job] = Infinity;
  }

  pass(): void {
    const { machine } = this;
    const { now, queue, recorder } = machine;
    const wakeTime = this.firstReserved;
    this.profile.advanceTo(now);

    if (this.firstReserved < now) this.replan();
    else if (machine.anyEnded && (!this.compact || recorder)) this.compress();
    else if (recorder) this.recordStanding();

    for (let job = machine.firstArrival; job !== NO_JOB; job = queue.next[job]) {
      this.place(job, 'placed');
    }
    if (this.firstReserved <= now) this.startDue();
    else if (this.firstReserved !== wakeTime) this.wakeAt(this.firstReserved);
  }

  reservations(): Reservation[] {
    return this.machine.queue
      .toArray()
      .map((job) => ({ job, at: this.reserved[job] }))
      .filter(({ at }) => at !== Infinity);
  }

  save(): State {
    return Float64Array.from(this.machine.queue.toArray(), (job) => this.reserved[job]);
  }

  restore(state: State): void {
    const { queue } = this.machine;
    this.profile.reset(this.machine);
    this.firstReserved = Infinity;
    this.compact = false;
    queue.toArray().forEach((job, i) => this.reserve(job, state[i]));
  }

  /** Section 2.1 of the paper: lift each job out and put it back, so that none can move later. */
  private compress(): void {
    const { machine, profile, reserved } = this;
    const { queue, recorder, firstArrival } = machine;
    const { size, prediction } = machine.jobs;
    this.compact = true;
    for (let job = queue.first; job !== firstArrival; job = queue.next[job]) {
      const from = reserved[job];
      const at = profile.earliest(size[job], prediction[job], from);
      if (at < from) {
        profile.take(from, from + prediction[job], -size[job]);
        this.reserve(job, at);
        this.compact = false;
      }
      if (recorder) this.record(at < from ? 'compressed' : 'kept', job, from);
    }
  }

  /** A reservation has passed unmet, which only a job that overran can cause. */
  private replan(): void {
    const plan = this.reservations().sort((a, b) => a.at - b.at);
    this.profile.reset(this.machine);
    this.firstReserved = Infinity;
    for (const { job } of plan) this.reserved[job] = Infinity;
    for (const { job, at } of plan) this.place(job, 'replanned', at);
  }

  private place(job: JobIndex, rule: PlacingRule, from: Ms = Infinity): void {
    const { size, prediction } = this.machine.jobs;
    this.reserve(job, this.profile.earliest(size[job], prediction[job]));
    if (this.machine.recorder) this.record(rule, job, from);
  }

  private reserve(job: JobIndex, at: Ms): void {
    const { size, prediction } = this.machine.jobs;
    this.profile.take(at, at + prediction[job], size[job]);
    this.reserved[job] = at;
    if (at < this.firstReserved) this.firstReserved = at;
  }

  private startDue(): void {
    const { machine, reserved } = this;
    const { now, queue, recorder } = machine;
    let unmet = false;
    let next = Infinity;
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) {
      if (reserved[job] > now) {
        if (reserved[job] < next) next = reserved[job];
      } else if (machine.jobs.size[job] <= machine.free) {
        recorder?.record({ rule: 'due', verdict: 'start', job });
        machine.start(job);
      } else {
        unmet = true;
        if (recorder) recordTooWide(machine, job);
      }
    }
    this.firstReserved = unmet ? now : next;
    this.wakeAt(next);
  }

  /** With no overruns an end always comes by then, so the timer adds no pass. */
  private wakeAt(time: Ms): void {
    if (time === Infinity) this.machine.cancelWake(NEXT_RESERVATION_TIMER);
    else this.machine.wakeAt(NEXT_RESERVATION_TIMER, time);
  }

  private recordStanding(): void {
    for (const { job, at } of this.reservations()) this.record('kept', job, at);
  }

  private record(rule: PlacingRule, job: JobIndex, from: Ms): void {
    const { machine, profile } = this;
    if (!isWanted(machine, job)) return;
    const at = this.reserved[job];
    const obstacle =
      at > machine.now ? findObstacle(machine, profile, () => this.reservations(), job, at) : null;
    const blockers = obstacle?.blockers;
    machine.recorder?.record({ rule, verdict: 'reserve', job, at, from, obstacle, blockers });
  }
}
