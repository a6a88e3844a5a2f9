import { firstAtLeast, resized } from '../../base/columns';
import type { Ms } from '../../base/units';
import type { Machine } from './machine';
import { stepsOf, type OutageSteps } from './outage-steps';
import { noteSearch } from './pass-watch';

/** Up to this many steps, a loop moves them faster than a call to `copyWithin`. */
const FEW = 24;
/** Up to this many steps, a walk beats a binary search. */
const NEAR = 12;

/**
 * The availability profile: free processors over future time, as steps. Step `i` lasts from
 * `time[i]` to `time[i + 1]`. The first begins now, the last never ends and has the whole machine
 * free, and no two neighbours are equal.
 */
export class Profile {
  length = 1;
  time = new Float64Array(32);
  free = new Int32Array(32);

  /**
   * Starts again from the running jobs and the outages. An overdue job is expected to end now.
   * A caller that will place no more than `enough` processors in all can say so, and the jobs that
   * end after so many are free are then left out.
   */
  reset({ now, free, processors, running, jobs, outages }: Machine, enough = Infinity): void {
    this.makeRoom(running.length + 1);
    const { time, free: freeAt } = this;
    let last = 0;
    time[0] = now;
    freeAt[0] = free;
    const sorted = running.byFallingEnd();
    for (let i = running.length - 1; i >= 0; i--) {
      const job = sorted[i];
      const end = running.expectedEnd[job];
      if (end > time[last]) {
        if (freeAt[last] >= enough && outages.length === 0) break;
        time[++last] = end;
        freeAt[last] = freeAt[last - 1];
      }
      freeAt[last] += jobs.size[job];
    }
    freeAt[last] = processors;
    this.length = last + 1;
    if (outages.length > 0) this.takeOutages(stepsOf(outages));
  }

  /** Starts again from an empty machine. */
  clear(now: Ms, processors: number): void {
    this.length = 1;
    this.time[0] = now;
    this.free[0] = processors;
  }

  copyFrom(other: Profile): void {
    const { length, time: fromTime, free: fromFree } = other;
    this.makeRoom(length);
    const { time, free } = this;
    this.length = length;
    if (length > 4 * FEW) {
      time.set(fromTime.subarray(0, length));
      return free.set(fromFree.subarray(0, length));
    }
    for (let i = 0; i < length; i++) {
      time[i] = fromTime[i];
      free[i] = fromFree[i];
    }
  }

  /** Forgets the past. */
  advanceTo(now: Ms): void {
    let current = 0;
    while (current + 1 < this.length && this.time[current + 1] <= now) current++;
    this.shift(current, this.length, -current);
    this.length -= current;
    this.time[0] = now;
  }

  /**
   * The first anchor point at which `size` processors stay free for `duration`.
   *
   * For a job that already holds a reservation in this profile, pass it as `held`: the answer is
   * where the job would go if it were lifted out. It needs no room from `held` on, since its own
   * reservation covers that, so nothing has to be written to find out that it stays.
   */
  earliest(size: number, duration: Ms, held: Ms = Infinity): Ms {
    noteSearch();
    const { time, free } = this;
    const last = this.length - 1;
    for (let i = 0; ;) {
      // The last step has room for any job, so this stops.
      while (free[i] < size) i++;
      const anchor = time[i];
      if (anchor >= held) return held;
      const end = anchor + duration;
      const until = end < held ? end : held;
      for (;;) {
        if (i === last || time[++i] >= until) return anchor;
        if (free[i] < size) break;
      }
    }
  }

  /** The first anchor point from the step `first` on, and up to `latest`, that fits; or `Infinity`. */
  earliestWithin(size: number, duration: Ms, first: number, latest: Ms): Ms {
    noteSearch();
    const { time, free } = this;
    const last = this.length - 1;
    for (let i = first; time[i] <= latest; i++) {
      if (free[i] < size) continue;
      const anchor = time[i];
      const end = anchor + duration;
      do if (i === last || time[++i] >= end) return anchor;
      while (free[i] >= size);
    }
    return Infinity;
  }

  /** The step to which a job can slide left from one that has room for it, without lacking processors on the way. */
  slide(size: number, step: number): number {
    const { free } = this;
    while (step > 0 && free[step - 1] >= size) step--;
    return step;
  }

  /** The step that holds a time, or the first step for a time in the past. */
  stepAt(at: Ms): number {
    const { time } = this;
    let step = 0;
    // A mask, where a branch would be mispredicted half the time.
    for (let span = this.length; span > 1;) {
      const half = span >> 1;
      step += half & -+(time[step + half] <= at);
      span -= half;
    }
    return step;
  }

  /** As `stepAt`, and faster if the answer is within a few steps of `guess`. */
  stepNear(at: Ms, guess: number): number {
    const { time, length } = this;
    let step = guess < length ? guess : length - 1;
    if (time[step] > at) {
      if (step > NEAR && time[step - NEAR] > at) return this.stepAt(at);
      while (step > 0 && time[step] > at) step--;
    } else {
      if (step + NEAR < length && time[step + NEAR] <= at) return this.stepAt(at);
      while (step + 1 < length && time[step + 1] <= at) step++;
    }
    return step;
  }

  /**
   * Lowers each step to the least before it, which leaves few. Whether a job can start now is
   * unchanged, also after others have, but `earliest` may no longer be asked.
   */
  keepLowest(): void {
    const { time, free, length } = this;
    let last = 0;
    for (let i = 1; i < length; i++) {
      if (free[i] >= free[last]) continue;
      time[++last] = time[i];
      free[last] = free[i];
    }
    this.length = last + 1;
  }

  /** How many steps begin before a time. */
  stepsBefore(time: Ms): number {
    return firstAtLeast(this.time, time, this.length);
  }

  /** The first time at which a job that started now would lack processors, or `Infinity`. */
  firstShortage(size: number, duration: Ms): Ms {
    const { time, free, length } = this;
    const end = time[0] + duration;
    for (let i = 0; i < length && time[i] < end; i++) {
      if (free[i] < size) return time[i];
    }
    return Infinity;
  }

  /** Takes `size` processors over [from, to); a negative size gives them back. Returns the step that now holds `from`. */
  take(from: Ms, to: Ms, size: number, first = this.stepAt(from)): number {
    this.makeRoom(this.length + 2);
    const { time, free, length } = this;
    // `first` is the step that holds `from`, and `end` the first that begins at or after `to`.
    const splitsFirst = time[first] < from;
    const level = free[first];
    let end = first + 1;
    for (; end < length && time[end] < to; end++) free[end] -= size;
    const lastLevel = end - 1 === first ? level : free[end - 1] + size;
    const splitsEnd = end === length || time[end] > to;
    const joinsEnd = !splitsEnd && free[end] === lastLevel - size;
    const joinsFirst = !splitsFirst && first > 0 && free[first - 1] === level - size;

    // Each edge adds a step, drops one, or neither. The steps beyond move once, and often not at all.
    const middleShift = +splitsFirst - +joinsFirst;
    const tailShift = middleShift + +splitsEnd - +joinsEnd;
    if (middleShift < 0) this.shift(first + 1, end, middleShift);
    this.shift(end + +joinsEnd, length, tailShift);
    if (middleShift > 0) this.shift(first + 1, end, middleShift);
    if (!joinsFirst) {
      time[first + middleShift] = from;
      free[first + middleShift] = level - size;
    }
    if (splitsEnd) {
      time[end + middleShift] = to;
      free[end + middleShift] = lastLevel;
    }
    this.length += tailShift;
    return first + middleShift;
  }

  /** Merges the outages' steps into these, in one pass over both. */
  private takeOutages({ time: changes, down }: OutageSteps): void {
    withoutOutages.copyFrom(this);
    const { time: ends, free: freeAfter, length } = withoutOutages;
    let change = firstAtLeast(changes, ends[0] + 1) - 1;
    this.makeRoom(length + changes.length - change);
    const { time, free } = this;
    let steps = 0;
    for (let end = 0, at = ends[0]; at < Infinity;) {
      const level = freeAfter[end] - down[change];
      if (steps === 0 || free[steps - 1] !== level) {
        time[steps] = at;
        free[steps++] = level;
      }
      const nextEnd = end + 1 < length ? ends[end + 1] : Infinity;
      at = Math.min(nextEnd, changes[change + 1]);
      if (at === nextEnd) end++;
      if (at === changes[change + 1]) change++;
    }
    this.length = steps;
  }

  private shift(first: number, end: number, by: number): void {
    const { time, free } = this;
    if (by === 0) return;
    if (end - first > FEW) {
      time.copyWithin(first + by, first, end);
      free.copyWithin(first + by, first, end);
    } else if (by < 0) {
      for (let i = first; i < end; i++) {
        time[i + by] = time[i];
        free[i + by] = free[i];
      }
    } else {
      for (let i = end - 1; i >= first; i--) {
        time[i + by] = time[i];
        free[i + by] = free[i];
      }
    }
  }

  private makeRoom(steps: number): void {
    if (steps <= this.time.length) return;
    this.time = resized(this.time, 2 * steps);
    this.free = resized(this.free, 2 * steps);
  }
}

/** Working space for `takeOutages`. */
const withoutOutages = new Profile();
