import type { CumulativeWait } from '../../analysis/compare/differences';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { historyOf } from '../../analysis/jobs/over-time';
import { labelOf, PresenceIndex, type Presence } from '../../analysis/jobs/presence';
import { QueueHistory } from '../../analysis/jobs/queue-history';
import { Stays } from '../../analysis/jobs/stays';
import { windowOf } from '../../analysis/jobs/window';
import { measuredWindow } from '../../analysis/metrics/options';
import { firstAtLeast } from '../../base/columns';
import { clamp, toMs, type JobIndex, type Ms, type TimeRange } from '../../base/units';
import { columnsFor } from '../../render/frames/occupancy';
import type { WaitingFrame, WaitingRequest } from '../../render/frames/waiting';

/** Enough for the processors of all jobs, and for both ways of counting one user's. */
const MOST_HISTORIES = 3;

/** Answers questions about the waiting in one run, from indexes that it builds when first asked. */
export class RunWaiting {
  readonly stays: Stays;
  readonly presence: PresenceIndex;
  private readonly histories = new Map<string, QueueHistory>();

  constructor(private readonly outcomes: Outcomes) {
    this.stays = new Stays(outcomes);
    this.presence = new PresenceIndex(outcomes, this.stays);
  }

  frame({ range, width, counts, followed }: WaitingRequest, finalUntil: Ms): WaitingFrame {
    const { from, step, columns } = columnsFor(range, width, this.outcomes.workload.submit[0]);
    const queueOf = (user: number | null) =>
      this.history(counts, user).over(from, step, columns, finalUntil);
    return {
      counts,
      queue: queueOf(null),
      followed: followed === null ? null : queueOf(followed),
      cumulative: this.cumulative(range, Math.ceil(width / 2), this.measuredIn(range)),
      finalUntil,
    };
  }

  /** The total moves only for the jobs that arrive within `counted`. */
  cumulative({ from, to }: TimeRange, steps: number, counted = { from, to }): CumulativeWait {
    const { submit } = this.outcomes.workload;
    const waitBefore = (time: Ms) => this.stays.waitBefore(clamp(time, counted.from, counted.to));
    const before = waitBefore(from);
    const total = Float64Array.from(
      { length: steps + 1 },
      (_, i) => waitBefore(i === steps ? to : from + ((to - from) * i) / steps) - before,
    );
    const [first, end] = [counted.from, counted.to].map((time) => firstAtLeast(submit, time));
    return { from, to, total, jobs: end - first, exactUntil: this.firstLeftWaiting(first, end) };
  }

  /** With all the arrivals in view, the figures leave out a dump's edges. A narrower view may reach into them. */
  private measuredIn({ from, to }: TimeRange): TimeRange {
    const { workload } = this.outcomes;
    const isWhole = from <= workload.submit[0] && to > workload.submit[workload.count - 1];
    const steady = windowOf(isWhole ? measuredWindow(workload, {}) : {});
    return { from: Math.max(from, steady.from), to: Math.min(to, steady.to) };
  }

  /** The arrival of the first of these jobs to outwait the stretch, if the workload is one. */
  private firstLeftWaiting(first: JobIndex, end: JobIndex): Ms | undefined {
    const { submit, stretch } = this.outcomes.workload;
    for (let job = first; stretch && job < end; job++)
      if (this.outcomes.startOf(job) > toMs(stretch.to)) return submit[job];
    return undefined;
  }

  /** Of the jobs that arrive in a range. */
  byUser({ from, to }: TimeRange): Presence {
    const { submit } = this.outcomes.workload;
    return this.presence.ofArrivals('user', firstAtLeast(submit, from), firstAtLeast(submit, to));
  }

  /** Every job's wait, for the workers that colour their jobs by the difference from it. */
  waits(): Float64Array {
    const { outcomes } = this;
    const waits = new Float64Array(outcomes.workload.count);
    for (let job = 0; job < waits.length; job++) waits[job] = outcomes.waitOf(job);
    return waits;
  }

  private history(counts: WaitingRequest['counts'], user: number | null): QueueHistory {
    const key = `${counts} ${user}`;
    const { workload, schedule } = this.outcomes;
    if (counts === 'jobs' && user === null) return historyOf(workload, schedule);
    const weightOf = (job: JobIndex) => {
      if (user !== null && labelOf(workload, 'user', job) !== user) return 0;
      return counts === 'jobs' ? 1 : workload.size[job];
    };
    const history = this.histories.get(key) ?? new QueueHistory(workload, schedule, weightOf);
    this.histories.delete(key);
    this.histories.set(key, history);
    if (this.histories.size > MOST_HISTORIES) this.histories.delete([...this.histories.keys()][0]);
    return history;
  }
}
