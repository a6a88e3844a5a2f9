/** How much of a stretch of time belongs to each user, account or partition. */
import { firstAtLeast } from '../../base/columns';
import type { JobIndex, TimeRange } from '../../base/units';
import type { Label } from '../../workload/trace/trace';
import type { Workload } from '../../workload/workload';
import { queuedAt } from './arrivals';
import type { Outcomes } from './outcomes';
import type { Stays } from './stays';

/** By the label's number: the processor-time that its jobs use, and the time that they wait. */
export type Presence = Map<number, { work: number; wait: number }>;

const BLOCK = 4096;
/** With more arrivals than this, few jobs cross the range's ends, and jobs count whole by arrival. */
const MOST_CLIPPED = 2 * BLOCK;

export const labelOf = (workload: Workload, label: Label, job: JobIndex): number =>
  workload[label]?.[job] ?? -1;

function add(presence: Presence, number: number, work: number, wait: number): void {
  const sums = presence.get(number);
  if (!sums) return void presence.set(number, { work, wait });
  sums.work += work;
  sums.wait += wait;
}

export class PresenceIndex {
  private readonly blocks = new Map<string, Presence>();

  constructor(
    private readonly outcomes: Outcomes,
    private readonly stays: Stays,
  ) {}

  /** A job that has not started yet counts as if it started on arrival. */
  during(label: Label, { from, to }: TimeRange): Presence {
    const { outcomes } = this;
    const { workload } = outcomes;
    const { submit, size, runtime } = workload;
    const [first, end] = [from, to].map((time) => firstAtLeast(submit, time));
    if (end - first > MOST_CLIPPED) return this.ofArrivals(label, first, end);
    const presence: Presence = new Map();
    const within = (start: number, length: number) =>
      Math.max(0, Math.min(to, start + length) - Math.max(from, start));
    const queued = queuedAt(outcomes);
    let visited = 0;
    this.stays.forEachIn({ from, to }, (job) => {
      const wait = outcomes.waitOf(job) || 0;
      const work = size[job] * within(queued[job] + wait, runtime[job]);
      add(presence, labelOf(workload, label, job), work, within(queued[job], wait));
      // In an overloaded run, the oldest jobs stand for the whole queue.
      return ++visited < 4 * MOST_CLIPPED;
    });
    return presence;
  }

  /** Of the jobs from `first` up to `end`, each in full. */
  ofArrivals(label: Label, first: JobIndex, end: JobIndex): Presence {
    const { outcomes } = this;
    const { workload } = outcomes;
    const isFinished = outcomes.jobsRead === workload.count;
    const presence: Presence = new Map();
    const addJob = (to: Presence, job: JobIndex) => {
      const work = workload.size[job] * workload.runtime[job];
      add(to, labelOf(workload, label, job), work, outcomes.waitOf(job) || 0);
    };
    for (let job = first; job < end;) {
      if (job % BLOCK > 0 || job + BLOCK > end) {
        addJob(presence, job++);
        continue;
      }
      const key = `${label} ${job} ${isFinished}`;
      let block = this.blocks.get(key);
      if (!block) {
        block = new Map() as Presence;
        this.blocks.set(key, block);
        for (let each = job; each < job + BLOCK; each++) addJob(block, each);
      }
      for (const [number, { work, wait }] of block) add(presence, number, work, wait);
      job += BLOCK;
    }
    return presence;
  }
}
