/** When and where backfill plans a job, after _attempt_backfill in backfill.c and _will_run_test in the select plugins. */
import { SECOND, type JobIndex, type Ms } from '../../../base/units';
import type { NodeMachine } from '../../../engine/machine/nodes';
import { requestOf } from '../../shared/nodes/steps';
import type { NodeChooser } from './choose-nodes';
import { Sweep, type Holds } from './holds';
import { OpenNodes } from './open-nodes';

const FIRST_WINDOW = 30 * SECOND;

interface Start {
  at: Ms;
  nodes: number[];
  /** Whether the plan puts it later than the running jobs on those nodes would. */
  isPutBack: boolean;
}

export class WillRun {
  private readonly open: OpenNodes;
  /** By a job's candidates: whether any of them can be shared. Many jobs have the same. */
  private readonly anyShared = new Map<Int32Array, boolean>();

  constructor(
    private readonly machine: NodeMachine,
    private readonly chooser: NodeChooser,
  ) {
    this.open = new OpenNodes(machine);
  }

  /**
   * Slurm's will-run test knows nothing of the plan. Backfill gives it the nodes that nothing holds for the
   * job's length, from now and then from each time at which a hold ends. It takes the first answer that
   * comes before the next such time, and that overlaps no hold.
   */
  plannedStart(job: JobIndex, holds: Holds, from: Ms, latest: Ms): Start | null {
    const { machine, open } = this;
    const sweep = this.begin(job, holds);
    while (from <= latest) {
      const nextEnd = sweep.moveTo(from);
      const limit = Math.min(nextEnd, latest);
      const fit = open.firstFit(limit);
      const at = fit <= limit ? this.firstTried(job, fit) : Infinity;
      if (at > limit) {
        from = nextEnd;
        continue;
      }
      const ready = open.withRoomAt(at);
      const nodes = this.chooser.choose(
        requestOf(machine, job),
        ready,
        open.coresOffered(ready, at),
      );
      from = Math.max(from, at);
      sweep.moveTo(from);
      if (nodes.every((node) => open.has(node))) return { at: from, nodes, isPutBack: from > at };
    }
    return null;
  }

  private begin(job: JobIndex, holds: Holds): Sweep {
    const { machine, open } = this;
    open.begin(job);
    const { reservation } = requestOf(machine, job);
    return new Sweep(holds, machine.jobs.prediction[job], reservation, open.close);
  }

  /**
   * The first time that the test tries, from that at which the job fits on. It takes the running jobs
   * away by their expected ends. select/linear, whose nodes are whole, tries after each. select/cons_tres
   * tries only after each batch of ends, in windows that double in length from the first end on an open
   * node, so its answer may be later than need be.
   */
  private firstTried(job: JobIndex, fit: Ms): Ms {
    const { running, now } = this.machine;
    if (fit === now || !this.isBatched(job)) return fit;
    const byEnd = running.byFallingEnd();
    let first = running.length - 1;
    while (!this.counts(byEnd[first])) first--;
    const origin =
      FIRST_WINDOW * (Math.floor(running.expectedEnd[byEnd[first]] / FIRST_WINDOW) + 1);
    let window = FIRST_WINDOW;
    while (origin + window < fit) window *= 2;
    const isInEarlier = window > FIRST_WINDOW && this.batchEnd(origin + window / 2) >= fit;
    return isInEarlier ? fit : this.batchEnd(origin + window);
  }

  /**
   * A batch ends with a job on an open node, and only if the next end on any node is past its window.
   * Past the last job, it ends with the last one on an open node.
   */
  private batchEnd(windowEnd: Ms): Ms {
    const { running } = this.machine;
    const { expectedEnd } = running;
    const byEnd = running.byFallingEnd();
    let lastWithin = 0;
    for (let high = running.length - 1; lastWithin < high;) {
      const middle = (lastWithin + high) >> 1;
      if (expectedEnd[byEnd[middle]] > windowEnd) lastWithin = middle + 1;
      else high = middle;
    }
    let place = lastWithin;
    while (place >= 0 && !this.counts(byEnd[place])) place--;
    if (place < 0) for (place = lastWithin; !this.counts(byEnd[place]);) place++;
    return expectedEnd[byEnd[place]];
  }

  /** Whether a running job is on an open node. */
  private counts(job: JobIndex): boolean {
    const placement = this.machine.nodes.placementOf(job);
    for (let i = 0; i < placement.length; i++) if (this.open.has(placement[i].node)) return true;
    return false;
  }

  private isBatched(job: JobIndex): boolean {
    const { candidates } = requestOf(this.machine, job);
    const { kind } = this.machine.nodes.model;
    if (!this.anyShared.has(candidates))
      this.anyShared.set(
        candidates,
        candidates.some((node) => !kind[node].whole),
      );
    return this.anyShared.get(candidates)!;
  }
}
