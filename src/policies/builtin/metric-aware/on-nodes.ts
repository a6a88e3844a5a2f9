import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { NodeMachine, Slot } from '../../../engine/machine/nodes';
import type { Reservation, Scheduler } from '../../../engine/machine/scheduler';
import { NodePlan } from '../../shared/nodes/node-plan';
import { obstacleOn, recordWait } from '../../shared/nodes/reasons';
import { byTier, startOn } from '../../shared/nodes/steps';
import { shouldRecord } from '../../shared/reasons/blockers';
import type { MetricAwareDecision } from './decisions';
import { Ranking } from './ranking';
import type { MetricAwareValues } from './scheduler';

/** Metric-aware on nodes. A job that is over a limit takes no place in a window. */
export class MetricAwareOnNodes implements Scheduler {
  private readonly ranking: Ranking;
  private readonly plan: NodePlan | null;

  constructor(
    private readonly machine: NodeMachine<MetricAwareDecision>,
    private readonly values: MetricAwareValues,
    isFixed = false,
  ) {
    this.ranking = new Ranking(machine, values);
    this.plan = isFixed ? new NodePlan(machine) : null;
  }

  pass(): void {
    const { machine, plan } = this;
    const { nodes, queue, recorder, statistics } = machine;
    if (!plan) {
      const canStart = (job: JobIndex) => nodes.withinLimits(job) && nodes.fitNow(job);
      if (recorder || statistics || queue.toArray().some(canStart)) this.placeAll();
      return nodes.releaseAll();
    }
    plan.begin(() => queue.toArray());
    plan.startDue();
    this.placeAll();
    const oldest = queue.toArray().find((job) => nodes.withinLimits(job));
    if (oldest !== undefined && !plan.holds(oldest)) plan.place(oldest, 'oldest-reserved');
    plan.startDue();
  }

  reservations(): Reservation[] {
    return this.plan?.reservations() ?? [];
  }

  adopt(reservations: Reservation[]): boolean {
    return this.plan?.adopt(reservations) ?? false;
  }

  private placeAll(): void {
    const { machine, values } = this;
    const { nodes } = machine;
    const order = this.rank();
    let next = 0;
    for (let isBlocked = false; next < order.length && !isBlocked;) {
      const ranks = new Map<JobIndex, number>();
      for (let taken = 0; taken < values.w && next < order.length;) {
        const job = order[next++];
        if (!nodes.withinLimits(job)) recordWait(machine, job);
        else if (++taken && nodes.reserved.has(job)) isBlocked = true;
        else ranks.set(job, next);
      }
      const slots = new Map(Array.from(ranks.keys(), (job) => [job, nodes.earliest(job)!]));
      for (const job of this.bestOrder(slots))
        if (!this.place(job, slots.get(job)!, ranks.get(job)!, ranks.size === 1)) isBlocked = true;
      isBlocked &&= values.backfill !== 'conservative';
    }
    for (; next < order.length; next++) {
      const job = order[next];
      if (nodes.reserved.has(job)) continue;
      const isWithin = nodes.withinLimits(job);
      const placement = isWithin && nodes.fitNow(job);
      const rank = next + 1;
      if (placement) startOn(machine, job, placement, 'fills-in', { rank });
      else if (!isWithin) recordWait(machine, job);
      else if (shouldRecord(machine, job))
        machine.recorder?.record({
          rule: 'would-delay-window',
          verdict: 'refuse',
          job,
          rank,
          ...obstacleOn(machine, job),
        });
    }
  }

  private rank(): JobIndex[] {
    const { machine, ranking, values } = this;
    if (machine.queue.length === 0) return [];
    ranking.rankQueue();
    const order = byTier(machine, ranking.toArray());
    if (machine.recorder?.focus === NO_JOB && order.length > 1) {
      const shown = { queue: { order, overdue: 0 }, figure: ranking.figure(order, values.w) };
      machine.recorder.record({
        rule: 'ranked',
        verdict: 'note',
        job: NO_JOB,
        balanceFactor: values.bf,
        ...shown,
      });
    }
    return order;
  }

  /** A job's first slot, given what was its first before more was planned. */
  private slotSince(job: JobIndex, slot: Slot): Slot {
    const { nodes, now } = this.machine;
    const stands = nodes.hasRoom(job, slot) && (slot.at > now || nodes.isIdle(slot.placement));
    return stands ? slot : nodes.earliest(job, { from: slot.at })!;
  }

  /** The first order of a window's jobs, by rank, whose latest expected end is least. */
  private bestOrder(window: Map<JobIndex, Slot>): JobIndex[] {
    const { nodes, jobs } = this.machine;
    let best = [...window.keys()];
    let bestEnd: Ms = Infinity;
    const extend = (placed: JobIndex[], left: [JobIndex, Slot][], end: Ms) => {
      // More reservations only push a job later, so no order that begins this way ends sooner.
      const bound = Math.max(end, ...left.map(([job, { at }]) => at + jobs.prediction[job]));
      if (left.length === 1 && bound < bestEnd) [best, bestEnd] = [[...placed, left[0][0]], bound];
      for (let i = 0; i < left.length && bound < bestEnd; i++) {
        const [job, slot] = left[i];
        nodes.reserve(job, slot);
        const rest: [JobIndex, Slot][] = [];
        const mayBeBest = left.toSpliced(i, 1).every(([other, own]) => {
          const later = this.slotSince(other, own);
          rest.push([other, later]);
          return later.at + jobs.prediction[other] < bestEnd;
        });
        if (mayBeBest) extend([...placed, job], rest, bound);
        nodes.release(job);
      }
    };
    if (window.size > 1) extend([], [...window], -Infinity);
    return best;
  }

  /** Returns whether the job blocks nobody: it has started, or a start in its window has put it over a limit. */
  private place(job: JobIndex, first: Slot, rank: number, aloneInWindow: boolean): boolean {
    const { machine, plan } = this;
    const { nodes, now } = machine;
    if (!nodes.withinLimits(job)) {
      recordWait(machine, job);
      return true;
    }
    const slot = this.slotSince(job, first);
    if (slot.at === now && nodes.isIdle(slot.placement)) {
      startOn(machine, job, slot.placement, 'window-starts', { rank, aloneInWindow });
      return true;
    }
    (plan ?? nodes).reserve(job, slot);
    machine.statistics?.promise(job, slot.at);
    if (shouldRecord(machine, job)) {
      const terms = { ...slot, rank, lasting: plan !== null, ...obstacleOn(machine, job) };
      machine.recorder?.record({ rule: 'window-reserves', verdict: 'reserve', job, ...terms });
    }
    return false;
  }
}
