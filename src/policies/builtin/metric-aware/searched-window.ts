import type { JobIndex, Ms } from '../../../base/units';
import type { NodeMachine } from '../../../engine/machine/nodes';
import type { Placement } from '../../../engine/schedule/placement';
import type { Member } from './node-window-search';

/**
 * A blocked window's search, and whether it would still find the same. Few starts and ends touch the
 * slots that it tried, so a long queue's window keeps its reservations for many passes.
 */
export class SearchedWindow {
  private isIntact = true;
  /** The earliest start that was tried, and for each of `jobs` the latest. */
  private readonly firstStart: Ms;
  private readonly lastStarts: Ms[];

  constructor(
    private readonly machine: NodeMachine,
    private readonly jobs: JobIndex[],
    private readonly tried: Member[],
  ) {
    this.firstStart = tried.reduce((first, { slot }) => Math.min(first, slot.at), Infinity);
    this.lastStarts = jobs.map((job) =>
      tried.reduce(
        (last, each) => (each.job === job ? Math.max(last, each.slot.at) : last),
        -Infinity,
      ),
    );
  }

  isCurrent(): boolean {
    const { now, anyCorrected } = this.machine;
    return this.isIntact && !anyCorrected && now < this.firstStart;
  }

  hasJobs(jobs: JobIndex[]): boolean {
    return jobs.length === this.jobs.length && jobs.every((job, i) => job === this.jobs[i]);
  }

  /** With less room, a first slot stays the first unless it loses its own. */
  onStart(job: JobIndex, placement: Placement): void {
    const until = this.machine.running.expectedEnd[job];
    const isTaken = ({ node }: Placement[number]) => placement.some((each) => each.node === node);
    this.isIntact &&= !this.tried.some(
      ({ slot }) => slot.at < until && slot.placement.some(isTaken),
    );
  }

  /** Room that opens matters only to a job that can use some of it, by a start that was tried. */
  onEnd(job: JobIndex): void {
    const { nodes, running } = this.machine;
    const until = running.expectedEnd[job];
    this.isIntact &&= this.jobs.every((waiting, i) => {
      const { from } = nodes.byRoom(waiting);
      const isUseless = (time: Ms) => time >= until || time > this.lastStarts[i];
      return nodes.placementOf(job).every(({ node }) => isUseless(from[node]));
    });
  }
}
