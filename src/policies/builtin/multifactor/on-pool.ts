import type { JobIndex, Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import { PassReservations } from '../../shared/plans/reservation-table';
import type { MultifactorDecision } from './decisions';
import type { Resources, Slot } from './resources';

/** A pool is one partition with no limits. It has no nodes to hold, so a reservation is of just what its job needs. */
export class PoolResources implements Resources {
  private readonly reservations: PassReservations;
  /** Most passes plan nothing, so the profile is built only when it is needed. */
  private isPlanning = false;
  private blocked?: JobIndex;

  constructor(private readonly machine: Machine<MultifactorDecision>) {
    this.reservations = new PassReservations(machine);
  }

  /** A pool has no nodes to mark, so every plan is taken to count. */
  planIsChange = () => true;
  withinLimits = () => true;
  mayReserve = () => true;
  heldBy = (job: JobIndex) => this.machine.jobs.size[job];
  closedBy = () => this.blocked;

  fits(job: JobIndex): boolean {
    const { jobs, free, outages } = this.machine;
    if (jobs.size[job] > free) return false;
    return (!this.isPlanning && outages.length === 0) || this.plan().fitsNow(job);
  }

  start(job: JobIndex, rule: 'main-starts' | 'fits-around'): void {
    const { machine, reservations, isPlanning } = this;
    machine.recorder?.record({
      rule,
      verdict: 'start',
      job,
      reserved: isPlanning ? reservations.count : 0,
    });
    if (isPlanning) reservations.start(job);
    else machine.start(job);
  }

  /** A job that an outage would keep out of an empty machine holds nobody up. */
  close(job: JobIndex): void {
    const { now, jobs, outages, processors } = this.machine;
    const isKeptOut = outages.some(
      ({ from, to, size }) =>
        from < now + jobs.prediction[job] && now < to && jobs.size[job] > processors - size,
    );
    if (!isKeptOut) this.blocked = job;
  }

  earliest(job: JobIndex, latest: Ms): Slot | null {
    const at = this.plan().earliest(job);
    return at <= latest ? { at } : null;
  }

  reserve(job: JobIndex, { at }: Slot): void {
    this.plan().reserve(job, at);
  }

  clear(): void {
    this.isPlanning = false;
    this.blocked = undefined;
  }

  obstacleOf(job: JobIndex) {
    return this.plan().obstacleOf(job);
  }

  recordRefusal(job: JobIndex): void {
    this.plan().recordRefusal(job);
  }

  private plan(): PassReservations {
    if (!this.isPlanning) this.reservations.reset();
    this.isPlanning = true;
    return this.reservations;
  }
}
