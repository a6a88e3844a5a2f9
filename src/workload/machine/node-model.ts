/** A machine with nodes, and what each job asks of it, in the form that the engine uses. */
import type { Ms, TimeRange } from '../../base/units';
import type { SizeUnit } from '../trace/reading';
import type { Limited, NodeKind, NodeMachineDescription, Partition } from './description';
import type { NodeOrder } from './node-order';

export interface NodeModel {
  description: NodeMachineDescription;
  count: number;
  /** By node. */
  kind: NodeKind[];
  order: NodeOrder;
  /** The distinct requests, and each job's place among them. */
  requests: NodeRequest[];
  requestOf: Int32Array;
  /** Advance reservations and outages, in milliseconds. */
  closures: Closure[];
  limits: Limit[];
  /** By job: the places in `limits` of those that it counts against. */
  limitsOf: (readonly number[])[];
  /** By job: its QOS, which may be its association's default, or −1. */
  qos: Int32Array;
  /** Whether partitions differ in tier. */
  hasTiers: boolean;
}

/** What a job needs. Cores, memory and GPUs are the whole job's, and are spread evenly over its nodes. */
export interface NodeRequest {
  /** 0 for a job that takes its cores from any number of nodes. */
  nodes: number;
  cores: number;
  memory: number;
  gpus: number;
  /** −1 for any type. */
  gpuType: number;
  /** Set if the job shares no node, whatever the node's kind. */
  whole: boolean;
  /** `null` if the job may use any node. */
  partition: Partition | null;
  tier: number;
  /** The reservation that it runs in, or −1. */
  reservation: number;
  /** The nodes that it may use and that are large enough, in the order in which they are given out. */
  candidates: Int32Array;
}

export interface Closure extends TimeRange {
  nodes: number[];
  /** The reservation whose jobs may still run, or −1 for an outage. */
  reservation: number;
}

/** Whether a closure is shut to a job of this reservation, which is −1 for an ordinary job. */
export const keepsOut = (closure: Closure, reservation: number): boolean =>
  closure.reservation < 0 || closure.reservation !== reservation;

/** Whether it is shut to that job at some time in [from, to). */
export const isInTheWay = (closure: Closure, reservation: number, from: Ms, to: Ms): boolean =>
  closure.from < to && from < closure.to && keepsOut(closure, reservation);

/** A cap on one resource for one set of jobs: those that match all of `user`, `account` and `qos` that are given. */
export interface Limit {
  resource: Limited;
  most: number;
  user?: number;
  account?: number;
  qos?: number;
}

/** Whether GPUs of a node kind's type serve a job that asks for the type `wanted`. */
export const servesType = (type: number | undefined, wanted: number): boolean =>
  wanted < 0 || type === undefined || type === wanted;

export const gpusOfType = ({ gpus = [] }: NodeKind, wanted: number): number =>
  gpus.reduce((sum, { count, type }) => sum + (servesType(type, wanted) ? count : 0), 0);

/** A node's size in the unit that the log counts. */
export const sizeOfNode = (kind: NodeKind, unit: SizeUnit = 'cpus'): number =>
  ({ cpus: kind.cores, nodes: 1, gpus: gpusOfType(kind, -1) })[unit];

/** What a job counts for against a limit. One that states no number of nodes counts for one. */
export const amountOf = (request: NodeRequest, resource: Limited): number =>
  resource === 'jobs' ? 1 : resource === 'nodes' ? request.nodes || 1 : request[resource];
