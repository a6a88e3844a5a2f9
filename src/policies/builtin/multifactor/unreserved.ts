import type { Ms } from '../../../base/units';
import { isInTheWay, type NodeModel, type NodeRequest } from '../../../workload/machine/node-model';

/** The lists that are kept have about this many nodes in all, which is 4 MB. */
const MOST_ENTRIES = 2 ** 20;

/**
 * A job's nodes without those that an outage or another's reservation takes. While a machine drains for
 * maintenance, the main loop asks this for every waiting job in every pass, and few of the answers differ.
 */
export class UnreservedNodes {
  /** By a job's candidates, and then by the places of the closures that are in its way. */
  private readonly known = new Map<Int32Array, Map<string, Int32Array>>();
  private entries = 0;

  constructor(private readonly model: NodeModel) {}

  over({ candidates, reservation }: NodeRequest, from: Ms, to: Ms): Int32Array {
    const { closures, count } = this.model;
    let key = '';
    for (let place = 0; place < closures.length; place++)
      if (isInTheWay(closures[place], reservation, from, to)) key += `${place} `;
    if (key === '') return candidates;
    let nodes = this.known.get(candidates)?.get(key);
    if (nodes) return nodes;

    const inTheWay = closures.filter((each) => isInTheWay(each, reservation, from, to));
    const taken = new Set(inTheWay.flatMap((each) => each.nodes));
    nodes = candidates.filter((node) => !taken.has(node));
    if ((this.entries += count) > MOST_ENTRIES) {
      this.known.clear();
      this.entries = count;
    }
    const byKey = this.known.get(candidates) ?? new Map<string, Int32Array>();
    this.known.set(candidates, byKey.set(key, nodes));
    return nodes;
  }
}
