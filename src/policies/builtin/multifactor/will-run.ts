/** When and where backfill plans a job, after _attempt_backfill in backfill.c and _will_run_test in the select plugins. */
import { sum } from 'd3-array';
import { SECOND, type JobIndex, type Ms, type TimeRange } from '../../../base/units';
import type { NodeMachine } from '../../../engine/machine/nodes';
import type { NodeModel } from '../../../workload/machine/node-model';
import { requestOf } from '../../shared/nodes/steps';
import { chooseNodes } from './choose-nodes';

const FIRST_WINDOW = 30 * SECOND;

/** Whole nodes that the plan, an outage or an advance reservation holds. */
export interface Hold extends TimeRange {
  nodes: number[];
}

interface Start {
  at: Ms;
  nodes: number[];
}

/**
 * Slurm's will-run test knows nothing of the plan. Backfill gives it the nodes that nothing holds for the
 * job's length, from now and then from each time at which a hold ends. It takes the first answer that
 * comes before the next such time, and that overlaps no hold.
 */
export function plannedStart(
  machine: NodeMachine,
  job: JobIndex,
  planned: Hold[],
  from: Ms,
  latest: Ms,
): Start | null {
  const { nodes, now, jobs } = machine;
  const { reservation } = requestOf(machine, job);
  const closures = nodes.model.closures.filter(
    (each) => each.to > now && (reservation < 0 || each.reservation !== reservation),
  );
  const holds = [...closures, ...planned];
  const isHeld = new Uint8Array(holds.length);
  const test = new WillRun(machine, job);
  const moveTo = (time: Ms) => {
    let nextEnd = Infinity;
    for (let i = 0; i < holds.length; i++) {
      const hold = holds[i];
      const change = +(hold.from < time + jobs.prediction[job] && time < hold.to) - isHeld[i];
      if (change !== 0) test.close(hold.nodes, change);
      isHeld[i] += change;
      if (time < hold.to && hold.to < nextEnd) nextEnd = hold.to;
    }
    return nextEnd;
  };
  while (from <= latest) {
    const nextEnd = moveTo(from);
    const found = test.firstBy(Math.min(nextEnd, latest));
    if (!found) {
      from = nextEnd;
      continue;
    }
    from = Math.max(from, found.at);
    moveTo(from);
    if (found.nodes.every((node) => test.isOpen(node))) return { at: from, nodes: found.nodes };
  }
  return null;
}

/** Many jobs have the same candidates. */
const usable = new WeakMap<Int32Array, { closings: Int32Array; anyShared: boolean }>();

function usableNodes({ count, kind }: NodeModel, candidates: Int32Array) {
  if (!usable.has(candidates)) {
    const closings = new Int32Array(count).fill(1);
    for (const node of candidates) closings[node] = 0;
    usable.set(candidates, { closings, anyShared: candidates.some((node) => !kind[node].whole) });
  }
  return usable.get(candidates)!;
}

/** The test for one job, on nodes that open and close as the search goes on. */
class WillRun {
  /** By node: how many holds close it, counting one if the job cannot use it at all. */
  private readonly closings: Int32Array;
  private readonly wanted: number;
  private readonly isLoose: boolean;
  private readonly roomFrom: ArrayLike<Ms>;
  private readonly isBatched: boolean;
  /** A time, and the room that the open nodes have by then. Kept while it is too little, it spares most counts. */
  private countedAt: Ms = -Infinity;
  private room = 0;
  /** No open node gains room after `countedAt` and before this time. */
  private nextGain: Ms = -Infinity;

  constructor(
    private readonly machine: NodeMachine,
    private readonly job: JobIndex,
  ) {
    const { candidates, nodes, cores } = requestOf(machine, job);
    const { closings, anyShared } = usableNodes(machine.nodes.model, candidates);
    this.closings = closings.slice();
    this.wanted = nodes || cores;
    this.isLoose = nodes === 0;
    this.roomFrom = machine.nodes.roomFrom(job);
    this.isBatched = anyShared;
  }

  isOpen(node: number): boolean {
    return this.closings[node] === 0;
  }

  /** With a `change` of −1, it opens them again. */
  close(held: number[], change: number): void {
    const { closings, countedAt, roomFrom } = this;
    for (const node of held) {
      const turns = closings[node] === 0 || closings[node] + change === 0;
      closings[node] += change;
      if (!turns) continue;
      this.room -= change * this.roomOn(node, countedAt);
      if (change < 0 && roomFrom[node] > countedAt)
        this.nextGain = Math.min(this.nextGain, roomFrom[node]);
    }
  }

  /** The first time that it tries, up to `latest`, at which the job fits; and the nodes that it chooses then. */
  firstBy(latest: Ms): Start | null {
    const { machine, job, roomFrom, wanted } = this;
    if (this.room < wanted && (latest <= this.countedAt || latest < this.nextGain)) return null;
    const near = this.openWithRoomBy(latest);
    if (this.room < wanted) return null;
    const tried = this.timesUpTo(latest);
    // Room only grows as jobs end, so the first time that serves is found by halving.
    let high = tried.length - 1;
    if (!this.fitsAt(near, tried[high])) return null;
    for (let low = 0; low < high;) {
      const middle = (low + high) >> 1;
      if (this.fitsAt(near, tried[middle])) high = middle;
      else low = middle + 1;
    }
    const at = tried[high];
    const { nodes } = machine;
    const fitting = near.filter((node) => roomFrom[node] <= at);
    const offered = (node: number) =>
      this.isLoose ? this.roomOn(node, at) : nodes.coresAt(node, at);
    return { at, nodes: chooseNodes(nodes.model, requestOf(machine, job), fitting, offered) };
  }

  private roomOn(node: number, time: Ms): number {
    if (time < this.roomFrom[node]) return 0;
    return this.isLoose ? this.machine.nodes.roomAt(this.job, node, time) : 1;
  }

  /** It also counts their room. */
  private openWithRoomBy(time: Ms): number[] {
    const { closings, roomFrom } = this;
    const { candidates } = requestOf(this.machine, this.job);
    const near: number[] = [];
    let next = Infinity;
    for (let i = 0; i < candidates.length; i++) {
      const node = candidates[i];
      if (closings[node] !== 0) continue;
      if (roomFrom[node] <= time) near.push(node);
      else if (roomFrom[node] < next) next = roomFrom[node];
    }
    // A job that takes cores anywhere also gains on nodes where it has some room already.
    this.nextGain = this.isLoose ? time : next;
    this.countedAt = time;
    this.room = this.isLoose ? sum(near, (node) => this.roomOn(node, time)) : near.length;
    return near;
  }

  private fitsAt(nodes: number[], time: Ms): boolean {
    let room = 0;
    for (let i = 0; i < nodes.length && room < this.wanted; i++)
      room += this.roomOn(nodes[i], time);
    return room >= this.wanted;
  }

  /**
   * The test takes the running jobs away by their expected ends. select/linear, whose nodes are whole,
   * tries after each. select/cons_tres tries only after each batch of ends, in windows that double in
   * length, so its answer may be later than need be. A batch ends with a job on an open node, and only
   * if the next end on any node is past the window.
   */
  private timesUpTo(latest: Ms): Ms[] {
    const { nodes, running, now } = this.machine;
    const byEnd = running.byFallingEnd();
    const last = running.length - 1;
    const endOf = (place: number) => running.expectedEnd[byEnd[last - place]];
    const counts = (place: number) =>
      nodes.placementOf(byEnd[last - place]).some(({ node }) => this.isOpen(node));
    const times = [now];
    let origin: Ms | undefined;
    for (let first = 0, window = FIRST_WINDOW; first <= last && endOf(first) <= latest;) {
      if (!this.isBatched) {
        if (endOf(first) > times.at(-1)!) times.push(endOf(first));
        first++;
      } else if (origin === undefined) {
        if (counts(first)) origin = FIRST_WINDOW * (Math.floor(endOf(first) / FIRST_WINDOW) + 1);
        else first++;
      } else {
        let place = first;
        for (let high = last; place < high;) {
          const middle = (place + high + 1) >> 1;
          if (endOf(middle) <= origin + window) place = middle;
          else high = middle - 1;
        }
        while (place <= last && !counts(place)) place++;
        // Past the last job, the batch ends with the last one that counted.
        const isLast = place > last;
        if (isLast) for (place = last; place >= first && !counts(place);) place--;
        if (place < first || endOf(place) > latest) break;
        times.push(Math.max(now, endOf(place)));
        first = isLast ? last + 1 : place + 1;
        while (first <= last && endOf(first) > origin + window) window *= 2;
      }
    }
    return times;
  }
}
