import type { JobIndex } from '../../../base/units';
import type { NodeMachine, Slot } from '../../../engine/machine/nodes';
import type { Reservation, Scheduler } from '../../../engine/machine/scheduler';
import type { Partition } from '../../../workload/machine/description';
import { NodePlan } from '../../shared/nodes/node-plan';
import { obstacleOn, recordWait } from '../../shared/nodes/reasons';
import { byTier, requestOf, startOn, tryStart } from '../../shared/nodes/steps';
import { queueOrdering, type Ordering } from '../../shared/orders/ordering';
import { jobsOf } from '../../shared/orders/sorted-queue';
import { shouldRecord } from '../../shared/reasons/blockers';
import type { Reserved } from './reserving';
import { backfillOrdering, hasShadow, type EasyValues } from './values';

/**
 * EASY on nodes. Each partition has its own count of reservations, so that one's queue does not
 * leave the first job of another unprotected.
 */
export class EasyOnNodes implements Scheduler {
  private readonly ordering: Ordering;
  private readonly backfillOrdering: Ordering | null;
  private readonly most: number;
  /** With a plan, reservations last until their jobs start. */
  private readonly plan: NodePlan | null;
  /** By partition: how many of its jobs hold a reservation. */
  private readonly counts = new Map<Partition | null, number>();
  /** The dynamic reservations of the last pass that this one has not come to yet. */
  private readonly carried = new Set<JobIndex>();

  constructor(
    private readonly machine: NodeMachine<Reserved>,
    private readonly values: EasyValues,
  ) {
    this.ordering = queueOrdering(machine, values);
    this.backfillOrdering = backfillOrdering(machine, values);
    this.most = values.reservations === 'all' ? Infinity : values.reservations;
    this.plan = values['reservation-mode'] === 'fixed' ? new NodePlan(machine) : null;
  }

  pass(): void {
    const { machine, plan, counts } = this;
    const { nodes } = machine;
    counts.clear();
    if (plan) {
      plan.begin(() => [...nodes.reserved.keys()]);
      plan.startDue(true);
      for (const job of nodes.reserved.keys()) this.count(job);
    } else this.carryOver();

    const rest: JobIndex[] = [];
    let isFirst = hasShadow(this.values);
    for (const job of byTier(machine, jobsOf(this.ordering.arrange()))) {
      if (plan?.holds(job)) continue;
      const isProtected = (counts.get(requestOf(machine, job).partition) ?? 0) < this.most;
      if (!isProtected || !nodes.withinLimits(job)) rest.push(job);
      else if (this.startOrReserve(job, isFirst)) continue;
      isFirst = false;
    }
    this.dropCarried();
    for (const job of this.forBackfill(rest)) {
      if (!tryStart(machine, job, 'fits-around'))
        recordWait(machine, job, undefined, 'would-delay-reservation');
    }
    plan?.startDue();
  }

  reservations(): Reservation[] {
    return this.plan
      ? [...this.machine.nodes.reserved].map(([job, { at, placement }]) => ({ job, at, placement }))
      : [];
  }

  adopt(reservations: Reservation[]): boolean {
    const { nodes, now } = this.machine;
    if (this.plan) return this.plan.adopt(reservations);
    for (const { job, at, placement } of reservations)
      if (placement && at >= now && nodes.hasRoom(job, { at, placement }))
        nodes.reserve(job, { at, placement });
    return true;
  }

  /**
   * While a job stays first, it keeps its nodes unless others let it start sooner. Its time is that
   * of a new search, as long as no running job can come to be expected later.
   */
  private carryOver(): void {
    const { nodes, jobs, now } = this.machine;
    if (this.most > 1 || jobs.prediction !== jobs.estimate) return nodes.releaseAll();
    for (const [job, { at }] of nodes.reserved) {
      if (at < now) nodes.release(job);
      else this.carried.add(job);
    }
  }

  private dropCarried(): void {
    for (const job of this.carried) this.machine.nodes.release(job);
    this.carried.clear();
  }

  /** Returns whether the job started. */
  private startOrReserve(job: JobIndex, isFirst: boolean): boolean {
    const { machine, plan } = this;
    const { nodes } = machine;
    const rule = isFirst ? 'head-starts' : 'fits-around';
    let slot: Slot | null = null;
    if (this.carried.delete(job)) {
      nodes.moveUp(job);
      slot = nodes.reserved.get(job)!;
      if (slot.at === machine.now && nodes.isIdle(slot.placement)) {
        startOn(machine, job, slot.placement, rule);
        return true;
      }
    }
    // A job that has come to rank higher owes nothing to the reservations that were carried over.
    if (!slot || slot.at === machine.now) {
      nodes.release(job);
      this.dropCarried();
      if (tryStart(machine, job, rule)) return true;
      slot = nodes.earliest(job);
      (plan ?? nodes).reserve(job, slot);
    }
    machine.statistics?.promise(job, slot.at);
    const number = this.count(job);
    if (shouldRecord(machine, job)) {
      const { at, placement } = slot;
      const promised = this.values['double-booking'] === 'on' ? at : undefined;
      const terms = { at, placement, number, most: this.most, lasting: plan !== null, promised };
      machine.recorder?.record({
        rule: 'reserved',
        verdict: 'reserve',
        job,
        ...terms,
        ...obstacleOn(machine, job),
      });
    }
    return false;
  }

  private count(job: JobIndex): number {
    const { partition } = requestOf(this.machine, job);
    const count = (this.counts.get(partition) ?? 0) + 1;
    this.counts.set(partition, count);
    return count;
  }

  private forBackfill(rest: JobIndex[]): JobIndex[] {
    if (!this.backfillOrdering || rest.length === 0) return rest;
    const left = new Set(rest);
    return byTier(
      this.machine,
      jobsOf(this.backfillOrdering.arrange()).filter((job) => left.has(job)),
    );
  }
}
