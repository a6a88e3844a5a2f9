import type { JobIndex, Ms } from '../../base/units';
import type { Limit, NodeModel } from '../../workload/machine/node-model';
import type { Placement } from '../schedule/placement';
import type { Decision } from './decisions';
import type { Machine } from './machine';

/** How a search for room now departs from the usual. */
export interface Search {
  /** By node: 1 for a node that is left out. */
  closed?: Uint8Array;
  /** By node: a time by which the job must have ended to use it. */
  takenFrom?: Float64Array;
  /**
   * Given all the nodes that have room, by weight and then by number, returns those to use, best
   * first. The job takes as many from the front as it needs. Without it, the order stays as it is.
   * `coresOn` has, by node, the cores that are free all through the slot.
   */
  choose?: (nodes: number[], job: JobIndex, coresOn: Int32Array) => number[];
}

export interface Slot {
  at: Ms;
  placement: Placement;
  /** Marks a reservation that only spares the next pass a search, and so is no part of a starting state. */
  isCached?: boolean;
}

/** The nodes that a job may use, in order of when they first have room for it. */
export interface NodesByRoom {
  nodes: Int32Array;
  /** By node: that time, which may be past. It is `Infinity` for any other node. */
  from: Float64Array;
}

/** A limit that a job would exceed. */
export interface LimitReached {
  limit: Limit;
  used: number;
  asked: number;
  /** The jobs that count against it. Some are only `admitted` if `hasAdmitted` is set. */
  blockers: JobIndex[];
  hasAdmitted: boolean;
}

/** Why a job has too few nodes now. The cause is that of the node that comes nearest to serving it. */
export interface NodeObstacle {
  /**
   * With `cores`, `memory` or `gpus`, the node has too little of that idle. With `shared`, the job
   * needs it whole. The others mean that it has room now, but not for the job's whole length.
   */
  cause: 'cores' | 'memory' | 'gpus' | 'shared' | 'planned' | 'outage' | 'reservation' | 'not-open';
  node: number;
  /** What is idle on that node, counting only GPUs of the job's type, and what the job needs there. */
  idle: { cores: number; memory: number; gpus: number };
  needs: { cores: number; memory: number; gpus: number };
  /** How many nodes have room, and how many the job needs. For a job of any number of nodes, these are cores. */
  found: number;
  wanted: number;
  counts: 'nodes' | 'cores';
  /** When the planned start, the outage or the reservation begins. */
  at?: Ms;
  blockers: JobIndex[];
}

/**
 * The nodes, as a scheduler sees them. Each has a plan of its future, which always holds the running
 * jobs, up to their expected ends, and the outages and advance reservations. A scheduler adds its
 * own reservations, which stay until it releases them or their jobs start. A checkpoint keeps them.
 */
export interface Nodes {
  readonly model: NodeModel;
  /**
   * The room that a node will have for a job at a time, if no other starts: 1 or 0, or for a job of any
   * number of nodes, how many of its cores. Reservations and outages are left out, here and in the next two.
   */
  roomAt(job: JobIndex, node: number, time: Ms): number;
  coresAt(node: number, time: Ms): number;
  /** It is valid until a job starts or ends. */
  byRoom(job: JobIndex): NodesByRoom;
  /** Where a running job is, or a job that has just ended was. */
  placementOf(job: JobIndex): Placement;

  /** Where the job could start now without delaying any reservation. Limits are not checked. */
  fitNow(job: JobIndex, search?: Search): Placement | null;
  /** The first slot for a job that holds no reservation, from now on or from a later time. */
  earliest(job: JobIndex, from?: Ms): Slot;
  /** Whether a placement's resources are really idle now. The plan counts those of an overdue job as free. */
  isIdle(placement: Placement): boolean;
  /** Whether a slot from elsewhere, such as a link, gives the job what it needs and has room in the plan. */
  hasRoom(job: JobIndex, slot: Slot): boolean;
  /** Whether a slot that `earliest` gave has room still, after more has been planned. */
  stillStands(job: JobIndex, slot: Slot): boolean;
  /** Starts a job, and drops its reservation. It is an error to overfill a node or to break a limit. */
  start(job: JobIndex, placement: Placement): void;

  /** Holds a slot up to `until`, or else for the job's prediction. It may overlap what is planned. */
  reserve(job: JobIndex, slot: Slot, until?: Ms): void;
  /** These nodes, with all that is on them. */
  wholeNodes(nodes: number[]): Placement;
  release(job: JobIndex): void;
  releaseAll(): void;
  /** The reservations, in the order granted. */
  readonly reserved: ReadonlyMap<JobIndex, Slot>;
  /** Moves a job's reservation to its earliest slot. Returns whether that is an earlier one. */
  moveUp(job: JobIndex): boolean;

  withinLimits(job: JobIndex): boolean;
  /** Counts a waiting job against its limits as if it ran, so that they cannot break a promise made to it. */
  admit(job: JobIndex): void;
  /** Takes that back, for a promise that is withdrawn. */
  dismiss(job: JobIndex): void;

  /** For explanations only, since they are slow. Each is `null` if nothing of its kind stops the job. */
  limitReached(job: JobIndex): LimitReached | null;
  obstacle(job: JobIndex, search?: Search): NodeObstacle | null;
}

/** `anyEnded` is also set when an advance reservation begins or ends, and `firstArrival` for a released job. */
export interface NodeMachine<D extends Decision = Decision> extends Machine<D> {
  readonly nodes: Nodes;
}
