import { bisector } from 'd3-array';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { Decision } from '../machine/decisions';
import type { FlexibleMachine } from '../machine/flexible-machine';
import type { Machine } from '../machine/machine';
import type { Reservation } from '../machine/scheduler';
import type { Run } from '../run';
import {
  simulationOf,
  type MachineCheckpoint,
  type MachineSimulation,
  type Simulation,
} from '../simulation';

/** One instant in full: what happened, what the scheduler then found, and what it decided. */
export interface Pass {
  time: Ms;
  ended: JobIndex[];
  arrived: JobIndex[];
  free: number;
  /** The waiting jobs, in arrival order. */
  waiting: JobIndex[];
  running: JobIndex[];
  reservations: Reservation[];
  decisions: Decision[];
  /** Under a predictor or a correction: the lengths that plans take these jobs to have. */
  predictions: Predictions | null;
  /** Where jobs are not rigid: each running job as the pass found it, and as it left it. */
  holdings: { before: Map<JobIndex, Holding>; after: Map<JobIndex, Holding> } | null;
  /** Where jobs are not rigid: the size and planned length of each job left waiting. */
  requests: Map<JobIndex, { size: number; length: Ms }> | null;
}

export interface Holding {
  size: number;
  expectedEnd: Ms;
  tentative: boolean;
}

/** A job that starts in the pass is in both maps, perhaps with two lengths. */
export interface Predictions {
  waiting: Map<JobIndex, Ms>;
  running: Map<JobIndex, Ms>;
}

const byTime = bisector((checkpoint: MachineCheckpoint) => checkpoint.now);

/** The latest of a run's checkpoints from which the instant at `time` is still to come. */
function checkpointBefore({ checkpoints }: Run, time: Ms): MachineCheckpoint {
  return checkpoints[Math.max(0, byTime.left(checkpoints, time) - 1)];
}

const byJob = <Value>(jobs: JobIndex[], valueOf: (job: JobIndex) => Value) =>
  new Map(jobs.map((job) => [job, valueOf(job)]));

const predictionsOf = (machine: Machine, jobs: JobIndex[]) =>
  byJob(jobs, (job) => machine.jobs.prediction[job]);

const requestOf = ({ jobs }: Machine, job: JobIndex) => ({
  size: jobs.size[job],
  length: jobs.prediction[job],
});

const requestsOf = (machine: Machine) =>
  byJob(machine.queue.toArray(), (job) => requestOf(machine, job));

const holdingsOf = (machine: FlexibleMachine) =>
  byJob(machine.running.toArray(), (job): Holding => ({
    size: machine.jobs.size[job],
    expectedEnd: machine.running.expectedEnd[job],
    tentative: machine.isTentative(job),
  }));

/** Runs the next instant, and returns the records of its pass. */
export function recordDecisions(
  simulation: Simulation,
  focus: JobIndex,
  beforePass?: () => void,
): Decision[] {
  const { cluster } = simulation;
  const decisions: Decision[] = [];
  cluster.recorder = {
    focus,
    record(decision) {
      const { job } = decision;
      if (focus !== NO_JOB && job !== focus) return;
      if (decision.verdict === 'reserve' && cluster.plansCanSlip) decision.canSlip = true;
      const canChangeSize = simulation.flexible && job !== NO_JOB;
      decisions.push(canChangeSize ? { ...requestOf(cluster, job), ...decision } : decision);
    },
  };
  simulation.advance(1, beforePass);
  cluster.recorder = null;
  return decisions;
}

/**
 * Revisits a run's past by simulating it again from a checkpoint. What it records is therefore what
 * the scheduler did, and a run need store no history to be explained.
 */
export class Replay {
  readonly simulation: MachineSimulation;
  /** A checkpoint from just before the last recorded pass, since playback goes on from there. */
  private recent: MachineCheckpoint | null = null;

  constructor(private readonly run: Run) {
    this.simulation = simulationOf(run.workload, run.setup, null);
  }

  /** Leaves every instant before `time` done, and none from it on. */
  seek(time: Ms): void {
    const { simulation, recent } = this;
    let nearest = checkpointBefore(this.run, time);
    if (recent && recent.now < time && recent.now > nearest.now) nearest = recent;
    const { now } = simulation;
    if (now >= time || now < nearest.now) simulation.restore(nearest);
    while (simulation.nextInstant < time) simulation.advance(1);
  }

  /** The last instant before `time`, or `-Infinity` if there is none. */
  instantBefore(time: Ms): Ms {
    this.seek(time);
    return this.simulation.now;
  }

  /** The first instant after `time`, or `Infinity` if there is none. */
  instantAfter(time: Ms): Ms {
    this.seek(Math.floor(time) + 1);
    return this.simulation.nextInstant;
  }

  /** `time` must be one of the run's instants. With a focus, the pass is that of the job's own pool. */
  record(time: Ms, focus: JobIndex = NO_JOB): Pass {
    const { simulation } = this;
    this.seek(time);
    this.recent = simulation.save();
    const passes = simulation.parts.map((part) => recordPass(part, time, focus));
    if (focus === NO_JOB) return passes.reduce(merged);
    return passes[simulation.parts.indexOf(simulation.partOf(focus))];
  }
}

/** A pool with no event at `time` has no pass then, and is shown as it stands. */
function recordPass(simulation: Simulation, time: Ms, focus: JobIndex): Pass {
  const { cluster, flexible, scheduler } = simulation;
  const ranBefore = cluster.running.toArray();

  let found!: Pick<Pass, 'free' | 'waiting' | 'running' | 'reservations'>;
  let heldBefore!: Map<JobIndex, Holding>;
  let whileWaiting!: Predictions['waiting'];
  const look = () => {
    found = {
      free: cluster.free,
      waiting: cluster.queue.toArray(),
      running: cluster.running.toArray(),
      reservations: scheduler.reservations?.() ?? [],
    };
    if (flexible) heldBefore = holdingsOf(flexible);
    if (cluster.runtimePredictions) whileWaiting = predictionsOf(cluster, found.waiting);
  };
  const hasPass = simulation.nextInstant === time;
  if (!hasPass) look();
  const decisions = hasPass ? recordDecisions(simulation, focus, look) : [];

  const stillRunning = new Set(found.running);
  return {
    time,
    ended: ranBefore
      .filter((job) => !stillRunning.has(job) && !found.waiting.includes(job))
      .sort((a, b) => a - b),
    arrived: found.waiting.filter((job) => cluster.jobs.submit[job] === time),
    ...found,
    decisions,
    holdings: flexible && { before: heldBefore, after: holdingsOf(flexible) },
    requests: flexible && requestsOf(flexible),
    predictions: cluster.runtimePredictions && {
      waiting: whileWaiting,
      running: predictionsOf(cluster, cluster.running.toArray()),
    },
  };
}

const both = <Value>(a: Map<JobIndex, Value>, b: Map<JobIndex, Value>) => new Map([...a, ...b]);

/** The passes of two pools at one instant, as one. */
function merged(a: Pass, b: Pass): Pass {
  const inOrder = (key: 'ended' | 'arrived' | 'waiting') =>
    [...a[key], ...b[key]].sort((x, y) => x - y);
  return {
    time: a.time,
    ended: inOrder('ended'),
    arrived: inOrder('arrived'),
    free: a.free + b.free,
    waiting: inOrder('waiting'),
    running: [...a.running, ...b.running],
    reservations: [...a.reservations, ...b.reservations],
    decisions: [...a.decisions, ...b.decisions],
    holdings: a.holdings && {
      before: both(a.holdings.before, b.holdings!.before),
      after: both(a.holdings.after, b.holdings!.after),
    },
    requests: a.requests && both(a.requests, b.requests!),
    predictions: a.predictions && {
      waiting: both(a.predictions.waiting, b.predictions!.waiting),
      running: both(a.predictions.running, b.predictions!.running),
    },
  };
}
