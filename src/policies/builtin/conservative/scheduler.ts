import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { Decision } from '../../../engine/machine/decisions';
import type { Machine } from '../../../engine/machine/machine';
import { Ordering } from '../../shared/orders/ordering';
import type { ScoreValues } from '../../shared/orders/parameters';
import type { OrderName } from '../../shared/orders/scores';
import { SortedQueue, type OrderedQueue } from '../../shared/orders/sorted-queue';
import { Planner } from '../../shared/plans/planner';

export interface ConservativeValues extends ScoreValues {
  'compression-order': 'arrival' | 'planned-start' | OrderName;
}

export function compressionOrder(
  machine: Machine,
  values: ConservativeValues,
  plannedStart: (job: JobIndex) => Ms,
): () => OrderedQueue {
  const order = values['compression-order'];
  if (order === 'planned-start') {
    const sorted = new SortedQueue(machine, (job: JobIndex) => -plannedStart(job));
    return () => sorted.sort();
  }
  const name = order === 'arrival' ? 'fcfs' : order;
  const ordering = new Ordering(machine, 'compression-ordered', name, values);
  return () => ordering.arrange();
}

export class ConservativeScheduler extends Planner<Decision> {
  private readonly compressionOrder: () => OrderedQueue;
  /** While no job waits, nothing reads the plan's profile, and it is not kept up. */
  private isDormant = false;

  constructor(machine: Machine, values: ConservativeValues) {
    super(machine);
    this.compressionOrder = compressionOrder(machine, values, (job) => this.plan.at[job]);
  }

  override onEnd(job: JobIndex): void {
    if (!this.isDormant) super.onEnd(job);
  }

  pass(): void {
    const { machine, plan } = this;
    const wasDormant = this.isDormant;
    this.isDormant = plan.count === 0 && this.startWholeQueue();
    if (this.isDormant) return;
    if (wasDormant) plan.clear();
    plan.beginAndCompress(this.compressionOrder);
    for (let job = machine.firstArrival; job !== NO_JOB; job = machine.arrivalAfter[job]) {
      plan.place(job, 'placed');
    }
    plan.startDue();
  }

  protected override restoreOwn(): void {
    this.isDormant = false;
  }

  /** Starts the waiting jobs if all of them fit now, and returns whether it did. */
  private startWholeQueue(): boolean {
    const { machine } = this;
    const { queue, jobs, outages, recorder, statistics } = machine;
    if (recorder || statistics || outages.length > 0) return false;
    let free = machine.free;
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job])
      if ((free -= jobs.size[job]) < 0) return false;
    while (queue.first !== NO_JOB) machine.start(queue.first);
    return true;
  }
}
