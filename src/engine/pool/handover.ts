import { firstOfSet } from '../../base/interval-set';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Reservation, Scheduler, Setup } from '../machine/scheduler';
import type { Inherited, StartingState } from '../machine/starting-state';
import type { Cluster } from './cluster';
import { FlexibleCluster } from './flexible-cluster';

const NEXT_START_TIMER = 0;

/** Before the handover, the place of the next start. After it, what the policy saved. */
type Saved = { next: number } | { own: unknown };

/**
 * Brings the machine to a starting state by making its starts again, and then hands over to the
 * policy. The past thus goes through the same clock as the rest, so predictions, test runs,
 * checkpoints and the schedule need to know nothing of it.
 */
export class Handover implements Scheduler<Saved> {
  private policy: Scheduler | null = null;
  private next = 0;
  /** Whether the policy's first pass must take all waiting jobs for new arrivals. */
  private queueIsNew = false;

  constructor(
    private readonly cluster: Cluster,
    private readonly setup: Setup,
    private readonly state: StartingState,
  ) {}

  /** Called before the events of each instant. */
  beforeInstant(now: Ms): void {
    if (this.policy || now < this.state.time) return;
    const { cluster } = this;
    cluster.cancelWake(NEXT_START_TIMER);
    const policy = (this.policy = this.setup.createScheduler(cluster));
    for (const job of cluster.queue.toArray()) policy.onArrival?.(job);
    const reservations = this.state.reservations.filter(({ job }) => cluster.queue.has(job));
    const adopted = reservations.length > 0 && policy.adopt?.(reservations);
    this.queueIsNew = !adopted;
  }

  onEnd(job: JobIndex): void {
    this.policy?.onEnd?.(job);
  }

  onArrival(job: JobIndex): void {
    this.policy?.onArrival?.(job);
  }

  onTimer(timer: number): void {
    this.policy?.onTimer?.(timer);
  }

  pass(): void {
    const { cluster, policy } = this;
    if (!policy) return this.repeatStarts();
    if (this.queueIsNew) {
      const { queue, arrivalAfter } = cluster;
      cluster.firstArrival = queue.first;
      for (const job of queue.toArray()) arrivalAfter[job] = queue.next[job];
    }
    this.queueIsNew = false;
    policy.pass();
  }

  reservations(): Reservation[] {
    return this.policy?.reservations?.() ?? [];
  }

  save(): Saved {
    return this.policy ? { own: this.policy.save?.() } : { next: this.next };
  }

  restore(saved: Saved): void {
    if ('next' in saved) {
      this.policy = null;
      this.next = saved.next;
    } else (this.policy ??= this.setup.createScheduler(this.cluster)).restore?.(saved.own);
  }

  /** A smaller machine or longer jobs can leave no room for a start. Its job then waits for the policy. */
  private repeatStarts(): void {
    const { cluster } = this;
    const { now, queue, recorder } = cluster;
    const { job: jobs, start, time, lastPass = time } = this.state;
    const record = (decision: Inherited) => recorder?.record(decision);
    for (; start[this.next] <= now; this.next++) {
      const job = jobs[this.next];
      if (!cluster.canStart(job)) continue;
      record({ rule: 'inherited-start', verdict: 'start', job });
      const placement = this.state.placements?.[this.next];
      if (placement && cluster.nodes && !cluster.nodes.faultIn(job, placement))
        cluster.startOn(job, placement);
      else if (cluster instanceof FlexibleCluster) {
        const processorIds = firstOfSet(cluster.idleProcessorIds, cluster.jobs.size[job]);
        cluster.start(job, { processorIds });
      } else cluster.start(job);
    }
    for (let job = recorder ? queue.first : NO_JOB; job !== NO_JOB; job = queue.next[job])
      record({ rule: 'inherited-wait', verdict: 'refuse', job });
    const wake = Math.min(start[this.next] ?? time, lastPass > now ? lastPass : time, time);
    cluster.wakeAt(NEXT_START_TIMER, wake);
  }
}
