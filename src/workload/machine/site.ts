/** Binds a machine's description to a trace, for `prepareWorkload`. */
import { gather } from '../../base/columns';
import { InputError } from '../../base/errors';
import { toMs, type Ms } from '../../base/units';
import type { NoteReason } from '../trace/notes';
import type { Outage } from '../trace/outages';
import type { JobColumns, Trace } from '../trace/trace';
import {
  hasNodes,
  type MachineDescription,
  type NodeMachineDescription,
  type SeparatePools,
} from './description';
import { LimitTable } from './limits';
import { amountOf, sizeOfNode, type NodeModel } from './node-model';
import { nodesIn, Requests } from './requests';

/** Separate pools: the size of each, and each job's. */
export interface Pools {
  processors: number[];
  poolOf: Int32Array;
  /** Set within the engine, for the simulation of a single pool. */
  only?: number;
}

export interface Site<Jobs = Trace> {
  /** The trace, with the machine's default time limits. */
  trace: Jobs;
  processors: number;
  /** Why the job in a row of the trace could never run, if it could not. */
  refusal(row: number): NoteReason | undefined;
  /** Notes the partition or the reservation of the job in a row, if the machine lacks it. */
  noteUnknown(row: number, note: (reason: NoteReason) => void): void;
  /** Set if there are nodes and no partitions, so that any job may use any. */
  mergesPartitions?: boolean;
  /** By row: the longest that the job may run. */
  maxTime?: Float64Array;
  /** The engine's model, for the rows that are simulated. */
  modelFor(rows: Int32Array, outages: Outage[]): { nodeModel?: NodeModel; pools?: Pools };
}

function checkWholeOutages(outages: Outage[], processors: number, advice: string): void {
  if (outages.some(({ size }) => size < processors))
    throw new InputError(`An outage of some processors does not say which ones. ${advice}.`);
}

/** Whether a job names something that is not among the known ones. */
const isUnknown = (named = -1, known: Pick<Set<number>, 'has'>) => named >= 0 && !known.has(named);

function poolSite<Jobs extends JobColumns>({ pools }: SeparatePools, trace: Jobs): Site<Jobs> {
  const sizes = pools.map((pool) => pool.processors);
  const processors = sizes.reduce((a, b) => a + b);
  const poolByPartition = new Map(pools.flatMap((pool, i) => pool.partitions.map((n) => [n, i])));
  const poolOf = (row: number) => poolByPartition.get(trace.partition?.[row] ?? -1) ?? 0;
  return {
    trace,
    processors,
    refusal: (row) => (trace.size[row] > sizes[poolOf(row)] ? 'fits-no-nodes' : undefined),
    noteUnknown(row, note) {
      if (isUnknown(trace.partition?.[row], poolByPartition)) note('unknown-partition');
    },
    modelFor(rows, outages) {
      checkWholeOutages(outages, processors, 'On separate pools, it must be of the whole machine');
      return { pools: { processors: sizes, poolOf: rows.map(poolOf) } };
    },
  };
}

/** On nodes a job's size is its cores, wherever the log gives them. */
function inCores<Jobs extends JobColumns>(trace: Jobs): Jobs {
  const { counts = 'cpus', cpus, size } = trace;
  if (counts === 'cpus' || !cpus?.every((count) => count > 0)) return trace;
  return { ...trace, [counts]: size, size: cpus, cpus: undefined, counts: 'cpus' };
}

function nodeSite<Jobs extends JobColumns>(
  description: NodeMachineDescription,
  given: Jobs,
): Site<Jobs> {
  const trace = inCores(given);
  const requests = new Requests(description, trace);
  const table = new LimitTable(description, trace);
  const requestOf = new Int32Array(trace.count).map((_, row) => requests.placeOf(row));
  const rules = Array.from(requestOf, (_, row) => table.rulesOf(row, requests.partitionOf(row)));
  const inMs = (seconds = Infinity): Ms => (seconds < Infinity ? toMs(seconds) : Infinity);
  const maxTime = Float64Array.from(rules, (each, row) =>
    Math.min(inMs(each.maxTime), inMs(requests.partitionOf(row)?.maxTime)),
  );
  const estimate = trace.estimate.map((stated, row) => {
    const limit = Math.min(inMs(requests.partitionOf(row)?.defaultTime), maxTime[row]);
    return stated || (limit < Infinity ? limit : 0);
  });
  const processors = description.nodes.reduce(
    (sum, kind) => sum + kind.count * sizeOfNode(kind, trace.counts),
    0,
  );
  const { kind, order } = requests;
  const partitions = new Set(description.partitions?.map((each) => each.partition));
  const reservations = new Set(description.reservations?.map((each) => each.reservation ?? -1));

  return {
    trace: { ...trace, estimate },
    processors,
    maxTime,
    refusal(row) {
      const request = requests.all[requestOf[row]];
      if (!request) return 'fits-no-nodes';
      const isAbove = (place: number) =>
        amountOf(request, table.all[place].resource) > table.all[place].most;
      return rules[row].limits.some(isAbove) ? 'above-limit' : undefined;
    },
    mergesPartitions: partitions.size === 0,
    noteUnknown(row, note) {
      if (partitions.size > 0 && isUnknown(trace.partition?.[row], partitions))
        note('unknown-partition');
      if (isUnknown(trace.reservation?.[row], reservations)) note('unknown-reservation');
    },
    modelFor(rows, outages) {
      checkWholeOutages(outages, processors, 'Give its nodes in the machine’s reservations');
      const reserved = (description.reservations ?? []).map((each) => ({
        from: toMs(each.from),
        to: toMs(each.to),
        nodes: nodesIn(each.nodes),
        reservation: each.reservation ?? -1,
      }));
      const nodes = kind.map((_, node) => node);
      const nodeModel = {
        description,
        count: kind.length,
        kind,
        order,
        requests: requests.all,
        requestOf: gather(requestOf, rows),
        closures: [
          ...reserved,
          ...outages.map(({ from, to }) => ({ from, to, nodes, reservation: -1 })),
        ],
        limits: table.all,
        limitsOf: Array.from(rows, (row) => rules[row].limits),
        qos: rows.map((row) => rules[row].qos),
        hasTiers: new Set(requests.all.map(({ tier }) => tier)).size > 1,
      };
      return { nodeModel };
    },
  };
}

export const siteOf = <Jobs extends JobColumns>(
  machine: MachineDescription,
  trace: Jobs,
): Site<Jobs> => (hasNodes(machine) ? nodeSite(machine, trace) : poolSite(machine, trace));
