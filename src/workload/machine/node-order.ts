import type { NodeKind } from './description';

/** The order in which nodes are given out: by weight, and then by number. */
export interface NodeOrder {
  nodes: Int32Array;
  /** By node: its place in `nodes`. */
  rank: Int32Array;
}

export function orderOf(kindByNode: NodeKind[]): NodeOrder {
  const weight = (node: number) => kindByNode[node].weight ?? 1;
  const nodes = Int32Array.from(kindByNode.keys()).sort((a, b) => weight(a) - weight(b) || a - b);
  const rank = new Int32Array(nodes.length);
  nodes.forEach((node, place) => (rank[node] = place));
  return { nodes, rank };
}
