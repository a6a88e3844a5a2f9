import type { JobIndex, Ms } from '../../base/units';
import type { Workload } from '../../workload/workload';
import type { Setup } from '../machine/scheduler';
import type { Schedule } from '../schedule/schedule';
import type { Cluster } from './cluster';

/** The simulation of one pool. */
interface PoolSimulation<Saved> {
  readonly cluster: Cluster;
  readonly now: Ms;
  readonly nextInstant: Ms;
  readonly done: boolean;
  advance(instants: number, beforePass?: () => void): void;
  save(): Saved;
  restore(saved: Saved, lastArrival?: JobIndex): void;
}

export interface PoolsCheckpoint<Saved> {
  now: Ms;
  parts: Saved[];
}

/** The workload as one pool has it. The other pools' jobs keep their indexes, but never arrive. */
function onPool(workload: Workload, pool: number): Workload {
  const pools = workload.pools!;
  const processors = pools.processors[pool];
  return {
    ...workload,
    processors,
    pools: { ...pools, only: pool },
    jobModels: workload.jobModels.on(processors),
    outages: workload.outages.map((each) => ({ ...each, size: processors })),
  };
}

/** A simulation for each pool, with its own cluster and scheduler, all kept in step. */
export class SeparatePools<Saved, Part extends PoolSimulation<Saved>> {
  readonly parts: Part[];
  private readonly byPool: (Part | null)[];

  constructor(
    private readonly workload: Workload,
    private readonly setup: Setup,
    private readonly schedule: Schedule | null,
    createPart: (workload: Workload) => Part,
    private readonly onProgress: (unfinished: number) => void,
  ) {
    const { processors, poolOf } = workload.pools!;
    this.byPool = processors.map((_, pool) =>
      poolOf.includes(pool) ? createPart(onPool(workload, pool)) : null,
    );
    this.parts = this.byPool.filter((part) => part !== null);
  }

  get now(): Ms {
    return this.parts.reduce((latest, { now }) => Math.max(latest, now), -Infinity);
  }

  get nextInstant(): Ms {
    return this.parts.reduce((first, part) => Math.min(first, part.nextInstant), Infinity);
  }

  get done(): boolean {
    return this.parts.every((part) => part.done);
  }

  partOf(job: JobIndex): Part {
    return this.byPool[this.workload.pools!.poolOf[job]]!;
  }

  advance(instants: number, beforePass?: (part: Part) => void): void {
    const { parts } = this;
    for (let left = instants; left > 0 && !this.done; left--) {
      const now = this.nextInstant;
      if (this.schedule && this.setup.predictionSetup) this.teachEnds(now);
      for (const part of parts)
        if (part.nextInstant === now) part.advance(1, beforePass && (() => beforePass(part)));
    }
    if (this.schedule)
      this.onProgress(parts.reduce((sum, { cluster }) => sum + cluster.unfinished, 0));
  }

  save(): PoolsCheckpoint<Saved> {
    return { now: this.now, parts: this.parts.map((part) => part.save()) };
  }

  restore({ parts }: PoolsCheckpoint<Saved>, lastArrival?: JobIndex): void {
    this.parts.forEach((part, i) => part.restore(parts[i], lastArrival));
  }

  /** The pools share a predictor, which must know of every pool's ends before any pool's arrivals. */
  private teachEnds(now: Ms): void {
    const { runtime, testLimit } = this.workload;
    const ending: JobIndex[] = [];
    for (const { cluster } of this.parts) {
      const { keys, ids, length } = cluster.ends;
      for (let i = 0; keys[0] === now && i < length; i++) {
        const job = ids[i];
        const isCutOff =
          cluster.jobs.estimate[job] === testLimit?.[job] && runtime[job] > testLimit[job];
        const goesOn = isCutOff || cluster.cutJobs?.isLastPiece(job) === false;
        if (keys[i] === now && !goesOn) ending.push(job);
      }
    }
    for (const job of ending.sort((a, b) => a - b))
      this.setup.predictionSetup!.predictor?.learn(job, now);
  }
}
