/**
 * A machine as plain data, which the `machine` setting holds as JSON. It has no names, so that it can
 * travel in a link. Users, accounts, partitions, QOS, GPU types and reservations go by the numbers
 * that the trace gives them, and those that no job has by higher ones. Nodes are numbered from 0.
 * Times are seconds on the trace's clock, and memory is in MiB.
 */
import type { IntervalSet } from '../../base/interval-set';
import type { Seconds } from '../../base/units';

export type MachineDescription = SeparatePools | NodeMachineDescription;

/** Each pool is scheduled by itself. A job whose partition is in none goes to the first. */
export interface SeparatePools {
  pools: { partitions: number[]; processors: number }[];
}

export interface NodeMachineDescription {
  /** Nodes are numbered through the kinds, in this order. */
  nodes: NodeKind[];
  /** A job whose partition is not listed goes to the default one, or failing that to any node. */
  partitions?: Partition[];
  associations?: Association[];
  qos?: Qos[];
  reservations?: NodeReservation[];
}

export interface NodeKind {
  count: number;
  cores: number;
  /** Without it, memory is not scheduled on these nodes. */
  memory?: number;
  /** GPUs without a type serve any job that asks for GPUs. */
  gpus?: { count: number; type?: number }[];
  /** Set if each node goes to one job at a time. */
  whole?: boolean;
  /** Nodes of lower weight are given out first. The default is 1. */
  weight?: number;
}

export interface Partition {
  partition: number;
  nodes: IntervalSet;
  isDefault?: boolean;
  /** Jobs of a higher tier are served first, whatever the queue's order. The default is 1. */
  tier?: number;
  /** Slurm's PriorityJobFactor. The default is 1. */
  priority?: number;
  /** Longer estimates are cut to this. */
  maxTime?: Seconds;
  /** The estimate of a job that has none. Without it, that is `maxTime`. */
  defaultTime?: Seconds;
  /** Set if its jobs share no node. */
  whole?: boolean;
  /** The memory of a job that states none. */
  memoryPerCore?: number;
  /** The QOS whose limits hold for all its jobs, ahead of their own. */
  qos?: number;
}

export const LIMITED = ['jobs', 'cores', 'memory', 'gpus', 'nodes'] as const;
export type Limited = (typeof LIMITED)[number];

/** The most that may run at once. A node counts once for each job that is on it. */
export type Limits = Partial<Record<Limited, number>>;

/** An account, or with `user`, a user within it. The root account has no `parent`. */
export interface Association {
  account: number;
  user?: number;
  /** For an account: the account above it. */
  parent?: number;
  /** The default is 1. With `parent`, it competes as its parent does. */
  shares?: number | 'parent';
  priority?: number;
  /** For all the jobs at and below it together: Slurm's GrpJobs and GrpTRES. */
  total?: Limits;
  /** For each user's association at or below it, unless a nearer one says otherwise: Slurm's MaxJobs. */
  perUser?: Limits;
  /** The QOS of a job that states none. */
  defaultQos?: number;
}

export interface Qos {
  qos: number;
  priority?: number;
  /** What its jobs' usage is multiplied by, for fair share. The default is 1. */
  usageFactor?: number;
  maxTime?: Seconds;
  /** Set if backfill reserves nothing for its jobs. */
  noReserve?: boolean;
  total?: Limits;
  perUser?: Limits;
  perAccount?: Limits;
}

/** Nodes that only the jobs of one reservation may use for a time. With no such number, it is an outage. */
export interface NodeReservation {
  from: Seconds;
  to: Seconds;
  nodes: IntervalSet;
  reservation?: number;
}

export const hasNodes = (machine: MachineDescription): machine is NodeMachineDescription =>
  'nodes' in machine;

export const countNodes = (kinds: NodeKind[]): number =>
  kinds.reduce((sum, { count }) => sum + count, 0);

/** The value of the `machine` setting. `null` is one pool. */
export const formatMachine = (machine: MachineDescription | null): string =>
  machine ? JSON.stringify(machine) : '';
