import { NO_JOB, type JobIndex } from '../../../base/units';
import type { NodeMachine, Slot } from '../../../engine/machine/nodes';
import type { Reservation, Scheduler } from '../../../engine/machine/scheduler';
import { NodePlan } from '../../shared/nodes/node-plan';
import { obstacleOn, recordWait } from '../../shared/nodes/reasons';
import { byTier, startOn } from '../../shared/nodes/steps';
import { shouldRecord } from '../../shared/reasons/blockers';
import type { MetricAwareDecision } from './decisions';
import { bestOrder, slotSince, type Member } from './node-window-search';
import { Ranking } from './ranking';
import type { MetricAwareValues } from './scheduler';
import { SearchedWindow } from './searched-window';

/** Metric-aware on nodes. A job that is over a limit takes no place in a window. */
export class MetricAwareOnNodes implements Scheduler {
  private readonly ranking: Ranking;
  private readonly plan: NodePlan | null;
  /** The last pass's blocked window, while its reservations are left in place. */
  private searched: SearchedWindow | null = null;

  constructor(
    private readonly machine: NodeMachine<MetricAwareDecision>,
    private readonly values: MetricAwareValues,
    isFixed = false,
  ) {
    this.ranking = new Ranking(machine, values);
    this.plan = isFixed ? new NodePlan(machine) : null;
  }

  onEnd(job: JobIndex): void {
    this.searched?.onEnd(job);
  }

  restore(): void {
    this.searched = null;
  }

  pass(): void {
    const { machine, plan } = this;
    const { nodes, queue } = machine;
    if (!plan) return this.passWithoutPlan();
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

  /** The reservations count for one pass only. They stay if the next would only make them again. */
  private passWithoutPlan(): void {
    const { nodes, queue, recorder, statistics } = this.machine;
    const isWatched = Boolean(recorder ?? statistics);
    if (!isWatched && this.searched?.isCurrent()) {
      const order = this.rank();
      if (this.searched.hasJobs(this.firstWindow(order))) return this.fillIn(order, 0);
    }
    this.searched = null;
    nodes.releaseAll();
    const canStart = (job: JobIndex) => nodes.withinLimits(job) && nodes.fitNow(job);
    if (isWatched || queue.toArray().some(canStart)) this.placeAll();
    if (isWatched) this.searched = null;
    if (!this.searched) nodes.releaseAll();
  }

  private firstWindow(order: JobIndex[]): JobIndex[] {
    const window: JobIndex[] = [];
    for (let i = 0; i < order.length && window.length < this.values.w; i++)
      if (this.machine.nodes.withinLimits(order[i])) window.push(order[i]);
    return window;
  }

  private placeAll(): void {
    const { machine, values } = this;
    const { nodes } = machine;
    const order = this.rank();
    let next = 0;
    for (let isBlocked = false; next < order.length && !isBlocked;) {
      const window: Member[] = [];
      for (let taken = 0; taken < values.w && next < order.length;) {
        const job = order[next++];
        if (!nodes.withinLimits(job)) recordWait(machine, job);
        else if (++taken && nodes.reserved.has(job)) isBlocked = true;
        else window.push({ job, rank: next, slot: nodes.earliest(job) });
      }
      if (!this.placeWindow(window)) isBlocked = true;
      isBlocked &&= values.backfill !== 'conservative';
    }
    this.fillIn(order, next);
  }

  private fillIn(order: JobIndex[], first: number): void {
    const { machine } = this;
    const { nodes } = machine;
    for (let next = first; next < order.length; next++) {
      const job = order[next];
      if (nodes.reserved.has(job)) continue;
      const isWithin = nodes.withinLimits(job);
      const placement = isWithin && nodes.fitNow(job);
      const rank = next + 1;
      if (placement) {
        startOn(machine, job, placement, 'fills-in', { rank });
        this.searched?.onStart(job, placement);
      } else if (!isWithin) recordWait(machine, job);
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

  /** Returns whether its jobs block nobody: each has started, or a start in the window has put it over a limit. */
  private placeWindow(window: Member[]): boolean {
    const { machine } = this;
    let allStarted = true;
    let isAsSearched = true;
    const tried = [...window];
    for (const { job, rank, slot } of bestOrder(machine, window, tried)) {
      if (!machine.nodes.withinLimits(job)) {
        recordWait(machine, job);
        isAsSearched = false;
        continue;
      }
      const first = isAsSearched ? slot : window.find((each) => each.job === job)!.slot;
      if (!this.place(job, slotSince(machine, job, first), rank, window.length === 1))
        allStarted = false;
    }
    const mayStay = !this.plan && this.values.backfill !== 'conservative';
    if (mayStay && window.length > 0 && window.every(({ slot }) => slot.at > machine.now))
      this.searched = new SearchedWindow(
        machine,
        window.map(({ job }) => job),
        tried,
      );
    return allStarted;
  }

  /** Returns whether the job started. */
  private place(job: JobIndex, slot: Slot, rank: number, aloneInWindow: boolean): boolean {
    const { machine, plan } = this;
    const { nodes, now } = machine;
    if (slot.at === now && nodes.isIdle(slot.placement)) {
      startOn(machine, job, slot.placement, 'window-starts', { rank, aloneInWindow });
      return true;
    }
    if (plan) plan.reserve(job, slot);
    else nodes.reserve(job, { ...slot, isCached: true });
    machine.statistics?.promise(job, slot.at);
    if (shouldRecord(machine, job)) {
      const terms = { ...slot, rank, lasting: plan !== null, ...obstacleOn(machine, job) };
      machine.recorder?.record({ rule: 'window-reserves', verdict: 'reserve', job, ...terms });
    }
    return false;
  }
}
