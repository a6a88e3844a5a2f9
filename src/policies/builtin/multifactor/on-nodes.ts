import { sum } from 'd3-array';
import { toMs, type JobIndex, type Ms } from '../../../base/units';
import type { NodeMachine, Search } from '../../../engine/machine/nodes';
import type { Placement } from '../../../engine/schedule/placement';
import type { Partition } from '../../../workload/machine/description';
import type { Closure } from '../../../workload/machine/node-model';
import { obstacleOn, recordWait } from '../../shared/nodes/reasons';
import { requestOf, startOn } from '../../shared/nodes/steps';
import { NodeChooser } from './choose-nodes';
import { Holds, type Hold } from './holds';
import type { Resources, Slot } from './resources';
import { UnreservedNodes } from './unreserved';
import type { MultifactorValues } from './values';
import { WillRun } from './will-run';

const CLOSED = -Infinity;

export class NodeResources implements Resources {
  /** By node: the time from which the plan holds it, or `CLOSED`, and the job that the main loop closed it for. */
  private readonly takenFrom: Float64Array;
  private readonly closer: Int32Array;
  /** The job that is blocked in each partition, or in each reservation by its number. */
  private readonly blocked = new Map<Partition | number | null, JobIndex>();
  /** Backfill's plan, once a cycle has begun one. */
  private holds: Holds | null = null;
  /** Backfill asks about the same job after each that it plans, and few of those take its nodes. */
  private lastFit: { job: JobIndex; placement: Placement } | null = null;
  /** Set while an explanation treats some waiting jobs as if they had started. */
  private isSupposing = false;
  private readonly noReserve: Set<number>;
  private readonly resolution: Ms;
  /** The outages of all the nodes, in order of time. A plan could be rounded back across one shorter than the resolution, so those are left out. */
  private readonly fullOutages: Closure[];
  private readonly open: Search;
  private readonly best: Search;
  private readonly willRun: WillRun;
  private readonly unreserved: UnreservedNodes;

  constructor(
    private readonly machine: NodeMachine,
    values: MultifactorValues,
  ) {
    const { model } = machine.nodes;
    this.takenFrom = new Float64Array(model.count).fill(Infinity);
    this.closer = new Int32Array(model.count);
    this.noReserve = new Set(
      model.description.qos?.flatMap((each) => (each.noReserve ? each.qos : [])),
    );
    this.resolution = toMs(values['bf-resolution']);
    this.fullOutages = model.closures
      .filter(({ reservation, nodes }) => reservation < 0 && nodes.length === model.count)
      .filter(({ from, to }) => to - from >= this.resolution)
      .sort((a, b) => a.from - b.from);
    const chooser = new NodeChooser(model);
    this.willRun = new WillRun(machine, chooser);
    this.unreserved = new UnreservedNodes(model);
    this.open = { takenFrom: this.takenFrom };
    this.best = {
      takenFrom: this.takenFrom,
      choose: (nodes, job, coresOn) => chooser.choose(requestOf(machine, job), nodes, coresOn),
    };
  }

  withinLimits = (job: JobIndex) => this.machine.nodes.withinLimits(job);
  mayReserve = (job: JobIndex) => !this.noReserve.has(this.machine.nodes.model.qos[job]);
  heldBy = (job: JobIndex) => sum(this.machine.nodes.placementOf(job), ({ cores }) => cores);
  obstacleOf = (job: JobIndex) => obstacleOn(this.machine, job);
  recordRefusal = (job: JobIndex) => recordWait(this.machine, job);

  fits(job: JobIndex): boolean {
    const { nodes, now, jobs } = this.machine;
    const end = now + jobs.prediction[job];
    const { lastFit, takenFrom } = this;
    if (lastFit?.job === job && lastFit.placement.every(({ node }) => takenFrom[node] >= end))
      return true;
    // Only a refusal on all the nodes is remembered, which spares the next pass its search.
    const placement = nodes.fitNow(job, this.isUntouched() ? undefined : this.open);
    if (placement) this.lastFit = { job, placement };
    return placement !== null;
  }

  start(job: JobIndex, rule: string): void {
    const placement = this.machine.nodes.fitNow(job, this.best)!;
    this.lastFit = null;
    startOn(this.machine, job, placement, rule);
  }

  /** Only busy nodes block. A job that would not fit its open nodes even if they were idle is passed over. */
  close(job: JobIndex): void {
    if (!this.fitsIdle(job)) return;
    const { partition, reservation, candidates } = requestOf(this.machine, job);
    this.blocked.set(this.queueOf(job), job);
    if (reservation >= 0) for (const node of candidates) this.shut(node, node + 1, job);
    else
      for (const [low, high] of partition?.nodes ?? [[0, this.closer.length]])
        this.shut(low, high, job);
  }

  closedBy(job: JobIndex, anyNode = false): JobIndex | undefined {
    const head = this.blocked.get(this.queueOf(job));
    if (head !== undefined || !anyNode) return head;
    const node = requestOf(this.machine, job).candidates.find((each) => this.isClosed(each));
    return node === undefined ? undefined : this.closer[node];
  }

  earliest(job: JobIndex, latest: Ms): Slot | null {
    const { machine } = this;
    const { nodes, now } = machine;
    if (latest === now) {
      const placement = nodes.fitNow(job, { choose: this.best.choose });
      return placement && { at: now, placement };
    }
    // The will-run test sees neither a supposed start nor when the job's own reservation begins.
    const from = this.isSupposing ? nodes.earliest(job).at : Math.max(now, this.opensAt(job));
    const until = Math.min(latest, this.lastStartThatMatters(job));
    if (until < from) return null;
    const found = this.willRun.plannedStart(job, (this.holds ??= this.newPlan()), from, until);
    return found && { at: found.at, placement: nodes.wholeNodes(found.nodes) };
  }

  reserve(job: JobIndex, { at, placement = [] }: Slot, asIfStarted = false): void {
    const { nodes, statistics, recorder } = this.machine;
    const { takenFrom } = this;
    statistics?.promise(job, at);
    if (asIfStarted) {
      this.isSupposing = true;
      this.lastFit = null;
      return nodes.reserve(job, { at, placement });
    }
    const hold = this.holdFor(
      job,
      at,
      placement.map(({ node }) => node),
    );
    (this.holds ??= this.newPlan()).add(hold);
    for (const node of hold.nodes) takenFrom[node] = Math.min(takenFrom[node], hold.from);
    // Only an explanation needs the nodes to know whom they are held for.
    if (recorder ?? statistics) nodes.reserve(job, { at: hold.from, placement }, hold.to);
  }

  /** Slurm counts it as a change when it puts a job's start back, or marks a node that has idle cores as planned. */
  planIsChange(order: () => readonly JobIndex[], most: number, latest: Ms): boolean {
    const { nodes, now } = this.machine;
    const holds = this.newPlan();
    let tested = 0;
    for (const job of order()) {
      if (!nodes.withinLimits(job)) continue;
      if (tested++ === most) break;
      const found = this.willRun.plannedStart(job, holds, Math.max(now, this.opensAt(job)), latest);
      if (found?.isPutBack) return true;
      if (!found || !this.mayReserve(job)) continue;
      if (found.nodes.some((node) => nodes.coresAt(node, now) > 0)) return true;
      holds.add(this.holdFor(job, found.at, found.nodes));
    }
    return false;
  }

  clear(): void {
    this.lastFit = null;
    if (this.isUntouched()) return;
    this.takenFrom.fill(Infinity);
    if (this.blocked.size > 0) this.blocked.clear();
    this.holds = null;
    this.isSupposing = false;
    this.machine.nodes.releaseAll();
  }

  private isUntouched(): boolean {
    return this.blocked.size === 0 && !this.holds && !this.isSupposing;
  }

  /** What is planned beyond an outage of all the nodes cannot change what starts before it, so only an explanation needs that. */
  private lastStartThatMatters(job: JobIndex): Ms {
    const { now, jobs, recorder, statistics } = this.machine;
    const next = (recorder ?? statistics) ? undefined : this.fullOutages.find(({ to }) => to > now);
    return next ? next.from - jobs.prediction[job] : Infinity;
  }

  private newPlan(): Holds {
    const { nodes, now } = this.machine;
    const holds = new Holds();
    for (const closure of nodes.model.closures) if (closure.to > now) holds.add(closure);
    return holds;
  }

  /** Backfill's plan has only whole nodes, and only multiples of its resolution. */
  private holdFor(job: JobIndex, at: Ms, nodes: number[]): Hold {
    const { now, jobs } = this.machine;
    const { resolution } = this;
    const from = Math.max(now, resolution * Math.floor(at / resolution));
    const to = resolution * Math.ceil((at + jobs.prediction[job]) / resolution);
    return { from, to, nodes, reservation: -1 };
  }

  private shut(low: number, high: number, job: JobIndex): void {
    // Only an explanation asks who closed a node.
    for (let node = low; this.machine.recorder && node < high; node++)
      if (!this.isClosed(node)) this.closer[node] = job;
    this.takenFrom.fill(CLOSED, low, high);
  }

  private isClosed(node: number): boolean {
    return this.takenFrom[node] === CLOSED;
  }

  /** When the advance reservation that a job runs in begins. */
  private opensAt(job: JobIndex): Ms {
    const { reservation } = requestOf(this.machine, job);
    if (reservation < 0) return -Infinity;
    const own = this.machine.nodes.model.closures.filter(
      (each) => each.reservation === reservation,
    );
    return Math.min(...own.map(({ from }) => from));
  }

  private queueOf(job: JobIndex) {
    const { partition, reservation } = requestOf(this.machine, job);
    return reservation >= 0 ? reservation : partition;
  }

  private fitsIdle(job: JobIndex): boolean {
    const { now, jobs } = this.machine;
    const { kind } = this.machine.nodes.model;
    const request = requestOf(this.machine, job);
    if (now < this.opensAt(job)) return false;
    let { nodes: nodesLeft, cores: coresLeft } = request;
    for (const node of this.unreserved.over(request, now, now + jobs.prediction[job])) {
      if (this.isClosed(node)) continue;
      coresLeft -= kind[node].cores;
      if (--nodesLeft <= 0 && coresLeft <= 0) return true;
    }
    return false;
  }
}
