import { bisector } from 'd3-array';
import type { JobIndex, Ms } from '../../../base/units';
import type { FlexibleMachine } from '../../../engine/machine/flexible-machine';
import { Profile } from '../../../engine/machine/profile';
import { skim, waterFill } from '../../shared/resizing/water-fill';
import type { ExpandDecision } from './decisions';

/** A running job as a plan sees it. The processors above its core are extras, which can be taken back. */
export interface Lender {
  job: JobIndex;
  core: number;
  /** The job's largest size. */
  most: number;
  start: Ms;
  /** When the job would end on its minimum. This stays as it is, however the job grows. */
  deadline: Ms;
  /** The reserved job that its extras are for. */
  tag: JobIndex | null;
}

/** The order in which jobs grow, and the reverse of that in which they shrink. `null` is evenly. */
export type ExpansionOrder = ((a: Lender, b: Lender) => number) | null;

/** A set of lenders, by the reserved job that their extras are for. */
export type Tier = (tag: JobIndex | null) => boolean;

const byJob = bisector((lender: Lender) => lender.job);

/** The running jobs, and the moving of processors between them. */
export class Lenders {
  /** The running jobs, in arrival order. */
  all: Lender[] = [];
  /** Those of them that can hold extras. */
  elastic: Lender[] = [];
  /** The machine with only the jobs' cores taken, each up to its deadline. */
  private readonly cores = new Profile();

  constructor(
    private readonly machine: FlexibleMachine<ExpandDecision>,
    private readonly order: ExpansionOrder,
    /** Extras are always a multiple of this. */
    private readonly nodeSize: number,
  ) {
    // After a starting state, jobs are already running.
    this.restore(machine.running.toArray().map((job) => this.lenderOf(job, machine.startOf(job))));
  }

  restore(lenders: Lender[]): void {
    this.all = [];
    this.elastic = [];
    this.cores.clear(this.machine.now, this.machine.processors);
    for (const lender of lenders) this.add({ ...lender });
  }

  copyCoresTo(profile: Profile): void {
    this.cores.advanceTo(this.machine.now);
    profile.copyFrom(this.cores);
  }

  /** Starts a job on its minimum. */
  start(job: JobIndex, passes: boolean): void {
    const { machine } = this;
    machine.recorder?.record({ rule: 'starts-small', verdict: 'start', job, passes });
    machine.start(job);
    this.add(this.lenderOf(job, machine.now));
  }

  private lenderOf(job: JobIndex, start: Ms): Lender {
    const { jobs, jobModels } = this.machine;
    const deadline = start + jobs.estimate[job];
    const core = jobs.size[job];
    const most = core + this.nodeSize * Math.floor((jobModels.of(job).max - core) / this.nodeSize);
    return { job, core, most, start, deadline, tag: null };
  }

  add(lender: Lender): void {
    const { all, elastic } = this;
    all.splice(byJob.left(all, lender.job), 0, lender);
    if (lender.core < lender.most) elastic.splice(byJob.left(elastic, lender.job), 0, lender);
    this.takeCores(lender.deadline, lender.core);
  }

  remove(job: JobIndex): Lender {
    const { all, elastic } = this;
    const [lender] = all.splice(byJob.left(all, job), 1);
    if (lender.core < lender.most) elastic.splice(byJob.left(elastic, job), 1);
    this.takeCores(lender.deadline, -lender.core);
    return lender;
  }

  /** Changes a job's core by `more`, as when it evolves. */
  widen(job: JobIndex, more: number): void {
    const lender = this.remove(job);
    this.add({ ...lender, core: lender.core + more });
  }

  extrasOf({ job, core }: Lender): number {
    return this.machine.jobs.size[job] - core;
  }

  /** The idle processors, and the extras of the jobs in `tiers`. */
  reach(tiers: Tier[]): number {
    let reach = this.machine.free;
    for (const lender of this.elastic) {
      const extras = this.extrasOf(lender);
      if (extras > 0 && tiers.some((tier) => tier(lender.tag))) reach += extras;
    }
    return reach;
  }

  /** Shrinks jobs, tier by tier, until `wanted` processors are idle or no extra is left. */
  reclaim(wanted: number, tiers: Tier[], to: JobIndex): void {
    const { machine, nodeSize } = this;
    for (const tier of tiers) {
      if (machine.free >= wanted) return;
      const lending = this.elastic.filter(
        (lender) => this.extrasOf(lender) > 0 && tier(lender.tag),
      );
      for (const group of this.inTurns(lending).reverse()) {
        if (machine.free >= wanted) return;
        const nodes = skim(
          group.map((lender) => this.extrasOf(lender) / nodeSize),
          Math.ceil((wanted - machine.free) / nodeSize),
        );
        this.setExtraNodes(group, nodes, { rule: 'shrunk', to });
      }
    }
  }

  /** Hands the idle processors to these jobs. */
  expand(lenders: Lender[], blocked: JobIndex | null): void {
    const { machine, nodeSize } = this;
    if (machine.free < nodeSize) return;
    const growing = lenders.filter(({ job, most }) => machine.jobs.size[job] < most);
    for (const group of this.inTurns(growing)) {
      if (machine.free < nodeSize) return;
      const nodes = waterFill(
        group.map((lender) => this.extrasOf(lender) / nodeSize),
        group.map(({ core, most }) => (most - core) / nodeSize),
        Math.floor(machine.free / nodeSize),
      );
      this.setExtraNodes(group, nodes, { rule: 'expanded', blocked });
    }
  }

  private takeCores(deadline: Ms, size: number): void {
    const { now } = this.machine;
    this.cores.advanceTo(now);
    if (deadline > now) this.cores.take(now, deadline, size);
  }

  /** The groups that grow one after another: each job alone, or with no order all together. */
  private inTurns(lenders: Lender[]): Lender[][] {
    if (lenders.length === 0) return [];
    return this.order ? lenders.toSorted(this.order).map((lender) => [lender]) : [lenders];
  }

  private setExtraNodes(
    group: Lender[],
    nodes: number[],
    why: { rule: 'shrunk'; to: JobIndex } | { rule: 'expanded'; blocked: JobIndex | null },
  ): void {
    const { machine } = this;
    group.forEach(({ job, core }, i) => {
      const from = machine.jobs.size[job];
      const size = core + nodes[i] * this.nodeSize;
      if (size === from) return;
      machine.recorder?.record({ ...why, verdict: 'resize', job, from, size });
      machine.resize(job, size);
    });
  }
}
