import type { Ms } from '../../base/units';
import type { NodeKind } from '../../workload/machine/description';
import { servesType, type NodeModel, type NodeRequest } from '../../workload/machine/node-model';
import type { Placement, Share } from '../schedule/placement';
import { CORES, GPUS, MEMORY } from './timeline';

const NO_GPUS: readonly number[] = [];

/** A request, as it bears on one node. */
export interface Need {
  request: NodeRequest;
  /** Set if the job takes cores from any number of nodes. The amounts are then those of one core. */
  isLoose: boolean;
  cores: number;
  memory: number;
  gpus: number;
  /** How much room the job wants: that many nodes, or if it is loose, that many cores. */
  wanted: number;
  /** By node: 1 for each of the request's candidates. */
  allowed: Uint8Array;
  /** When the reservation that the job runs in begins. */
  notBefore: Ms;
  /** Needs that have room on the same nodes at the same times have the same number here. */
  shape: number;
}

export function needsOf({ requests, count, closures }: NodeModel): Need[] {
  const masks = new Map<Int32Array, Uint8Array>();
  const shapes = new Map<Int32Array, Map<string, number>>();
  let shapeCount = 0;
  return requests.map((request) => {
    const { nodes, cores, memory, gpus, candidates, reservation } = request;
    if (!masks.has(candidates)) {
      const mask = new Uint8Array(count);
      for (const node of candidates) mask[node] = 1;
      masks.set(candidates, mask);
      shapes.set(candidates, new Map());
    }
    const wanted = nodes || cores;
    const onNode = {
      cores: Math.ceil(cores / wanted),
      memory: Math.ceil(memory / wanted),
      gpus: Math.ceil(gpus / wanted),
    };
    const key = [onNode.cores, onNode.memory, onNode.gpus, request.gpuType, request.whole].join();
    const alike = shapes.get(candidates)!;
    if (!alike.has(key)) alike.set(key, shapeCount++);
    const own = reservation < 0 ? [] : closures.filter((each) => each.reservation === reservation);
    return {
      request,
      isLoose: nodes === 0,
      ...onNode,
      shape: alike.get(key)!,
      wanted,
      allowed: masks.get(candidates)!,
      notBefore: own.length > 0 ? Math.min(...own.map(({ from }) => from)) : -Infinity,
    };
  });
}

/** Every job holds a core on each of its nodes, so a node with all its cores free is empty. */
export const coresNeededOn = (kind: NodeKind, need: Need): number =>
  need.request.whole || kind.whole ? kind.cores : need.cores;

/** `amounts` from `offset` on is laid out as a step of a timeline, here and below. */
export function gpusFor(
  need: Need,
  kind: NodeKind,
  amounts: ArrayLike<number>,
  offset = 0,
): number {
  const { gpus } = kind;
  let sum = 0;
  for (let i = 0; gpus && i < gpus.length; i++)
    if (servesType(gpus[i].type, need.request.gpuType))
      sum += Math.max(0, amounts[offset + GPUS + i]);
  return sum;
}

/** How much of the room that a job wants these amounts give. */
export function roomIn(need: Need, kind: NodeKind, amounts: ArrayLike<number>, offset = 0): number {
  const cores = amounts[offset + CORES];
  const memory = amounts[offset + MEMORY];
  if (cores < coresNeededOn(kind, need) || memory < need.memory) return 0;
  if (need.isLoose)
    return need.memory > 0 ? Math.min(cores, Math.floor(memory / need.memory)) : cores;
  return need.gpus === 0 || gpusFor(need, kind, amounts, offset) >= need.gpus ? 1 : 0;
}

/** Whether a placement is on nodes that the job may use, and gives it all that it asks for. */
export function serves(
  placement: Placement,
  { request, allowed }: Need,
  { kind }: NodeModel,
): boolean {
  let { cores, memory, gpus } = request;
  for (const share of placement) {
    if (!allowed[share.node]) return false;
    const own = kind[share.node];
    if (share.cores < 1 || share.gpus.length > (own.gpus?.length ?? 0)) return false;
    if ((request.whole || own.whole) && share.cores < own.cores) return false;
    cores -= share.cores;
    memory -= own.memory === undefined ? Infinity : share.memory;
    for (let i = 0; i < share.gpus.length; i++)
      if (servesType(own.gpus![i].type, request.gpuType)) gpus -= share.gpus[i];
  }
  const hasItsNodes = request.nodes === 0 || placement.length === request.nodes;
  const isDistinct =
    placement.length < 2 || new Set(placement.map(({ node }) => node)).size === placement.length;
  return hasItsNodes && isDistinct && cores <= 0 && memory <= 0 && gpus <= 0;
}

export const wholeShare = (node: number, { cores, memory = 0, gpus }: NodeKind): Share => ({
  node,
  cores,
  memory,
  gpus: gpus?.map(({ count }) => count) ?? NO_GPUS,
});

/** The job's share of a node that has `amounts` free. It takes `room` there, and has `taken` elsewhere. */
export function shareOf(
  need: Need,
  node: number,
  kind: NodeKind,
  amounts: Float64Array,
  taken: number,
  room: number,
): Share {
  const { request } = need;
  if (request.whole || kind.whole) return wholeShare(node, kind);
  if (need.isLoose) return { node, cores: room, memory: room * need.memory, gpus: NO_GPUS };
  const { wanted } = need;
  return {
    node,
    cores: partOf(request.cores, wanted, taken),
    memory: partOf(request.memory, wanted, taken),
    gpus: gpusTaken(request, kind, amounts, partOf(request.gpus, wanted, taken)),
  };
}

/** Where a total does not divide evenly, the first nodes get one more. */
const partOf = (total: number, nodes: number, place: number) =>
  Math.floor((total + nodes - 1 - place) / nodes);

function gpusTaken(request: NodeRequest, kind: NodeKind, amounts: Float64Array, wanted: number) {
  if (wanted === 0) return NO_GPUS;
  const counts: number[] = [];
  for (let i = 0; i < kind.gpus!.length; i++) {
    const isServing = servesType(kind.gpus![i].type, request.gpuType);
    counts.push(isServing ? Math.max(0, Math.min(wanted, amounts[GPUS + i])) : 0);
    wanted -= counts[i];
  }
  return counts;
}
