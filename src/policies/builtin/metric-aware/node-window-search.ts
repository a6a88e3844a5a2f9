import type { JobIndex, Ms } from '../../../base/units';
import type { NodeMachine, Slot } from '../../../engine/machine/nodes';

/** A job of a window, with its first slot around what is planned. */
export interface Member {
  job: JobIndex;
  rank: number;
  slot: Slot;
}

/** A job's first slot, given what was its first before more was planned. */
export function slotSince({ nodes, now }: NodeMachine, job: JobIndex, slot: Slot): Slot {
  const stands = nodes.stillStands(job, slot) && (slot.at > now || nodes.isIdle(slot.placement));
  return stands ? slot : nodes.earliest(job, slot.at);
}

/**
 * `WindowSearch` on nodes: the first order of a window's jobs, by rank, whose latest expected end is
 * least. Each comes with the slot that it gets in that order. Every slot that is found on the way is added to `found`.
 */
export function bestOrder(machine: NodeMachine, window: Member[], found: Member[]): Member[] {
  const { nodes, jobs } = machine;
  const endOf = ({ job, slot }: Member) => slot.at + jobs.prediction[job];
  const isTwin = (a: JobIndex, b: JobIndex) =>
    nodes.model.requestOf[a] === nodes.model.requestOf[b] &&
    jobs.prediction[a] === jobs.prediction[b];
  const placed: Member[] = [];
  /** Placing one of these again, with the same slot, would only rebuild a packing that an earlier order gave. */
  const tried: Member[] = [];
  let best = window;
  let bestEnd: Ms = Infinity;

  /** The others' slots once one is reserved, or `null` as soon as one of them ends too late. */
  const around = (left: Member[], reserved: Member): Member[] | null => {
    const rest: Member[] = [];
    for (const other of left) {
      if (other === reserved) continue;
      const slot = slotSince(machine, other.job, other.slot);
      const later = slot === other.slot ? other : { ...other, slot };
      if (later !== other) found.push(later);
      if (endOf(later) >= bestEnd) return null;
      rest.push(later);
    }
    return rest;
  };

  const extend = (left: Member[], end: Ms) => {
    // More reservations only push a job later, so no order that begins this way ends sooner.
    let bound = end;
    for (const member of left) bound = Math.max(bound, endOf(member));
    if (left.length === 1 && bound < bestEnd) [best, bestEnd] = [[...placed, left[0]], bound];
    const triedBefore = tried.length;
    for (let i = 0; i < left.length && bound < bestEnd; i++) {
      const member = left[i];
      if (tried.includes(member) || left.findIndex(({ job }) => isTwin(job, member.job)) < i)
        continue;
      nodes.reserve(member.job, member.slot);
      const rest = around(left, member);
      placed.push(member);
      if (rest) extend(rest, bound);
      placed.pop();
      nodes.release(member.job);
      tried.push(member);
    }
    tried.length = triedBefore;
  };

  if (window.length > 1) extend(window, -Infinity);
  return best;
}
