/** The queue in Slurm's order, after priority_multifactor.c. */
import { toMs, type JobIndex, type Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import type { NodeModel } from '../../../workload/machine/node-model';
import { FairTree } from './fair-tree';
import { Usage, type UsageState } from './usage';
import { lastTick, type MultifactorValues } from './values';

export interface PrioritiesState {
  users: FairTree['users'];
  usage: UsageState;
  charged: Map<JobIndex, number>;
}

interface Ranked {
  job: JobIndex;
  /** Jobs in a reservation come first, and then higher tiers. */
  tier: number;
  priority: number;
  association: number;
  submittedAt: Ms;
  agesFrom: Ms;
  /** The weighted factors that never change: size, partition, QOS and association. */
  fixed: number;
}

const ABOVE_ALL_TIERS = 2 ** 32;
const inOrder = (a: Ranked, b: Ranked) =>
  b.tier - a.tier || b.priority - a.priority || a.submittedAt - b.submittedAt || a.job - b.job;
const largest = (numbers: number[]) => numbers.reduce((a, b) => Math.max(a, b), 1);

export class Priorities {
  private tree: FairTree;
  private readonly usage: Usage;
  /** By running job: the rate at which it adds to its association's usage. */
  private charged = new Map<JobIndex, number>();
  private readonly period: Ms;
  private readonly maxAge: Ms;
  private readonly qos: Map<number, { priority?: number; usageFactor?: number }>;
  private readonly most: { partition: number; qos: number; association: number; cores: number };
  private ranked = new Map<JobIndex, Ranked>();
  private sorted: Ranked[] = [];
  /** The jobs of `sorted`. */
  private jobs: JobIndex[] = [];
  /** The tick that the priorities and the fair-share factors are of. */
  private tick = NaN;
  private factors: Float64Array = new Float64Array(0);

  constructor(
    private readonly machine: Machine,
    private readonly values: MultifactorValues,
    private readonly model?: NodeModel,
  ) {
    const { associations = [], partitions = [], qos = [] } = model?.description ?? {};
    this.tree = new FairTree(associations);
    this.period = toMs(values['priority-calc-period']);
    this.maxAge = toMs(values['priority-max-age']);
    this.usage = new Usage(toMs(values['priority-decay-half-life']), this.period);
    this.qos = new Map(qos.map((each) => [each.qos, each]));
    this.most = {
      partition: largest(partitions.map(({ priority = 1 }) => priority)),
      qos: largest(qos.map(({ priority = 0 }) => priority)),
      association: largest(associations.map(({ priority = 0 }) => priority)),
      cores: model?.kind.reduce((sum, { cores }) => sum + cores, 0) ?? 0,
    };
  }

  get hasTiers(): boolean {
    return this.sorted[0]?.tier !== this.sorted.at(-1)?.tier;
  }

  /** A user counts in the tree from their first job on. */
  onArrival(job: JobIndex): void {
    this.associationOf(job);
    // A job that is submitted again may still have the entry of its last wait.
    const entry = this.ranked.get(job);
    if (!entry) return;
    entry.submittedAt = this.machine.jobs.submittedAt(job);
    entry.agesFrom = this.machine.jobs.agesFrom(job);
    entry.priority = this.calculate(entry);
  }

  onStart(job: JobIndex, processors: number): void {
    const rate = processors * (this.qosOf(job)?.usageFactor ?? 1);
    this.charged.set(job, rate);
    this.usage.change(this.associationOf(job), this.machine.now, rate);
  }

  onEnd(job: JobIndex): void {
    this.usage.change(this.associationOf(job), this.machine.now, -(this.charged.get(job) ?? 0));
    this.charged.delete(job);
  }

  /** The running jobs that were started before this scheduler took over. */
  uncharged(): JobIndex[] {
    const { running } = this.machine;
    if (running.length === this.charged.size) return [];
    return running.toArray().filter((job) => !this.charged.has(job));
  }

  /** It is the same array for as long as the order stays the same. */
  order(): readonly JobIndex[] {
    const { queue, now } = this.machine;
    if (queue.length < 2) return queue.toArray();
    const { ranked, tree, sorted } = this;
    const tick = lastTick(now, this.period);
    const isStale = tick !== this.tick || this.factors.length < tree.users.length;
    this.tick = tick;
    if (isStale) {
      if (this.values['priority-weight-fairshare'] > 0)
        this.usage.reportChanges(now, (place, seen) => tree.setUsage(place, seen));
      this.factors = tree.factors();
    }
    let kept = 0;
    for (const each of sorted) {
      if (queue.has(each.job)) sorted[kept++] = each;
      else ranked.delete(each.job);
    }
    const isSame = kept === sorted.length && kept === queue.length;
    sorted.length = kept;
    if (isStale) for (const each of sorted) each.priority = this.calculate(each);
    for (let job = queue.first; sorted.length < queue.length; job = queue.next[job])
      if (!ranked.has(job)) sorted.push(this.rank(job));
    const isInOrder = sorted.every((each, i) => i === 0 || inOrder(sorted[i - 1], each) < 0);
    if (!isInOrder) sorted.sort(inOrder);
    if (!isSame || !isInOrder) this.jobs = sorted.map(({ job }) => job);
    return this.jobs;
  }

  /** Of a job in the last `order`. */
  priorityOf(job: JobIndex): number {
    return this.ranked.get(job)!.priority;
  }

  save(): PrioritiesState {
    return {
      users: [...this.tree.users],
      usage: this.usage.save(),
      charged: new Map(this.charged),
    };
  }

  restore({ users, usage, charged }: PrioritiesState): void {
    this.tree = new FairTree(this.model?.description.associations ?? []);
    for (const { account, user } of users) this.tree.placeOf(account, user);
    this.usage.restore(usage);
    this.charged = new Map(charged);
    this.ranked = new Map();
    this.sorted = [];
    this.tick = NaN;
  }

  private associationOf(job: JobIndex): number {
    const { group, user } = this.machine.jobs;
    return this.tree.placeOf(group[job], user[job]);
  }

  private requestOf(job: JobIndex) {
    return this.model?.requests[this.model.requestOf[job]];
  }

  private qosOf(job: JobIndex) {
    return this.model && this.qos.get(this.model.qos[job]);
  }

  private tierOf(job: JobIndex): number {
    const { tier = 1, reservation = -1 } = this.requestOf(job) ?? {};
    return reservation >= 0 ? ABOVE_ALL_TIERS + tier : tier;
  }

  private rank(job: JobIndex): Ranked {
    const { values, most, model } = this;
    const { jobs, processors } = this.machine;
    const request = this.requestOf(job);
    const association = this.associationOf(job);
    const size = request
      ? ((request.nodes || 1) / model!.count + request.cores / most.cores) / 2
      : jobs.size[job] / processors;
    const fixed =
      values['priority-weight-job-size'] *
        (values['priority-favor-small'] === 'yes' ? 1 - size : size) +
      (values['priority-weight-partition'] * (request?.partition?.priority ?? 1)) / most.partition +
      (values['priority-weight-qos'] * (this.qosOf(job)?.priority ?? 0)) / most.qos +
      (values['priority-weight-assoc'] * this.tree.users[association].priority) / most.association;
    const entry = {
      job,
      tier: this.tierOf(job),
      priority: 0,
      association,
      submittedAt: jobs.submittedAt(job),
      agesFrom: jobs.agesFrom(job),
      fixed,
    };
    entry.priority = this.calculate(entry);
    this.ranked.set(job, entry);
    return entry;
  }

  /** A priority is a whole number, so that near ties go by arrival. A new job's age is 0 until the next tick. */
  private calculate({ association, agesFrom, fixed }: Ranked): number {
    const { values, maxAge } = this;
    const waited = Math.max(0, this.tick - agesFrom);
    const sum =
      values['priority-weight-age'] * (waited < maxAge ? waited / maxAge : 1) +
      fixed +
      values['priority-weight-fairshare'] * this.factors[association];
    return Math.max(1, Math.floor(sum));
  }
}
