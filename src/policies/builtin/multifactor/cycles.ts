/** When backfill's cycles fall, after backfill_agent and _more_work in backfill.c. */
import type { Ms } from '../../../base/units';
import { nextTick } from './values';

/** What a cycle would find, with the jobs and nodes as they are. */
export interface Prospect {
  anyWaiting: boolean;
  /** Whether its plan would count as a change, even if it started no job. */
  changes: boolean;
  /** Whether that plan would mark nodes as planned. Clearing those marks is a change too. */
  marks: boolean;
}

export const NO_PROSPECT: Prospect = { anyWaiting: false, changes: false, marks: false };

export interface CyclesState {
  /** The next cycle that could differ from the last. */
  next: Ms;
  last: Ms;
  /** Cycles follow the last one, an interval apart, up to this time. */
  until: Ms;
  hasMarks: boolean;
}

/**
 * A cycle begins once something has changed, but no sooner than the interval after the last. A plan can
 * itself be a change, and then the cycles follow one another. Only the first after a real change is run.
 */
export class Cycles {
  private state: CyclesState = {
    next: Infinity,
    last: -Infinity,
    until: -Infinity,
    hasMarks: false,
  };

  constructor(
    private readonly interval: Ms,
    private readonly priorityPeriod: Ms,
  ) {}

  get next(): Ms {
    return this.state.next;
  }

  noteChange(time: Ms): void {
    this.state.next = this.firstFrom(time);
  }

  /** Ends the cycle at `next`. A start is a change, and so is each calculation of priorities while jobs wait. */
  end(anyStarted: boolean, { anyWaiting, changes, marks }: Prospect): void {
    const { state, interval } = this;
    const time = (state.last = state.next);
    state.until = changes ? Infinity : state.hasMarks ? time + interval : time;
    state.hasMarks = marks;
    const tick = anyWaiting ? nextTick(time, this.priorityPeriod) : Infinity;
    this.noteChange(anyStarted && interval > 0 ? time : tick);
  }

  /** Passes over the cycles before `now`, which were not woken for since they could start nothing. */
  catchUp(now: Ms, prospect: Prospect): void {
    if (this.next < now) this.end(false, prospect);
    while (this.next < now && !prospect.changes) this.end(false, prospect);
    if (this.next < now) this.noteChange(now);
  }

  save(): CyclesState {
    return { ...this.state };
  }

  restore(state: CyclesState): void {
    this.state = { ...state };
  }

  private firstFrom(time: Ms): Ms {
    const { interval } = this;
    const { last, until } = this.state;
    if (interval === Infinity || time === Infinity) return Infinity;
    if (interval === 0) return Math.max(time, last);
    if (time > until) return Math.max(time, until + interval);
    return last + interval * Math.max(1, Math.ceil((time - last) / interval));
  }
}
