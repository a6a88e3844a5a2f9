import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { KnownJobs } from '../../../engine/machine/machine';
import type { Profile } from '../../../engine/machine/profile';
import type { WaitingJobs } from '../../../engine/machine/queue';

/** How many holes each size class remembers. It is a power of two. */
const REMEMBERED = 256;
/** In a profile of fewer steps, a search costs less than keeping track of holes. */
const FEW_STEPS = 48;

// The fields of a hole: the most processors free in the room that was freed; the span and the longest
// of the stretches around it in which a job of the class could fit; how far back in the ring the
// last longer hole is; and the least size that it was measured for.
const MOST_FREE = 0;
const START = 1;
const END = 2;
const LONGEST = 3;
const TO_LONGER = 4;
const LEVEL = 5;
const FIELDS = 6;

const REVIEW_EVERY = 8;

/** Time is cut into buckets of some 17 minutes, which repeat after 25 days. */
const BUCKET: Ms = 2 ** 20;
const BUCKETS = 2048;

/** Sizes from 2^k up to the next power of two are in class k. */
const classOf = (size: number) => 31 - Math.clz32(size);

const bucketBefore = (time: Ms) => Math.floor((time - 1) / BUCKET) & (BUCKETS - 1);

const placeOf = (sizeClass: number, hole: number) =>
  FIELDS * (sizeClass * REMEMBERED + (hole & (REMEMBERED - 1)));

/**
 * The room that has opened in a plan, which spares compression most of its searches. A job that was
 * at its earliest fit can move only into room that has opened since: by sliding left, if room was
 * freed just before its reservation, or by a jump into a hole that is long enough. The answers are
 * those of `Profile.earliest`.
 */
export class Holes {
  /** The start that `findEarlier` found. */
  found: Ms = NaN;
  /** By bucket: the sum of the processors that have ever been freed in it. */
  private readonly freedIn = new Float64Array(BUCKETS);
  /** By job: it cannot slide before that sum has reached this, in the bucket just before its reservation. */
  private readonly slidesAt: Float64Array;
  /** By job: the step that was just before its reservation when it last looked. */
  private readonly lastStep: Int32Array;
  /** By size class: how many holes have been noted. */
  private readonly noted: Float64Array;
  /** A ring of the latest holes for each class. */
  private readonly rings: Float64Array;
  /** By job: its class's `noted` when the job was last known to be at its earliest fit. */
  private readonly seen: Float64Array;
  /** By size class: the latest `seen` of any job. */
  private readonly lastSeen: Float64Array;
  /** By size class, bounds on its settled jobs: their reserved starts, sizes and lengths. */
  private readonly latestStart: Float64Array;
  private readonly smallest: Int32Array;
  private readonly largest: Int32Array;
  private readonly shortest: Float64Array;
  /** A bit for each class that has any. */
  private classes = 0;
  private reviews = 0;

  constructor(
    private readonly profile: Profile,
    private readonly jobs: KnownJobs,
    /** Each waiting job's reserved start. */
    private readonly at: Float64Array,
    processors: number,
  ) {
    const classes = classOf(processors) + 1;
    this.noted = new Float64Array(classes);
    this.lastSeen = new Float64Array(classes).fill(-Infinity);
    this.latestStart = new Float64Array(classes);
    this.smallest = new Int32Array(classes);
    this.largest = new Int32Array(classes);
    this.shortest = new Float64Array(classes);
    this.rings = new Float64Array(classes * REMEMBERED * FIELDS);
    this.slidesAt = new Float64Array(jobs.count);
    this.lastStep = new Int32Array(jobs.count);
    this.seen = new Float64Array(jobs.count);
  }

  /** Says that a job is at its earliest fit. */
  settle(job: JobIndex): void {
    const sizeClass = classOf(this.jobs.size[job]);
    this.seen[job] = this.lastSeen[sizeClass] = this.noted[sizeClass];
    this.slidesAt[job] = this.freedIn[bucketBefore(this.at[job])] + 1;
    this.include(job);
  }

  /** Now and then, brings the bounds in to the jobs that still wait. */
  review({ first, next }: WaitingJobs): void {
    if (this.reviews++ % REVIEW_EVERY !== 0) return;
    this.classes = 0;
    for (let job = first; job !== NO_JOB; job = next[job])
      if (this.at[job] < Infinity) this.include(job);
  }

  /** Says that a job may be later than its earliest fit, so that it is searched for in full. */
  unsettle(job: JobIndex): void {
    this.seen[job] = -Infinity;
  }

  unsettleAll(): void {
    const { noted } = this;
    for (let i = 0; i < noted.length; i++) noted[i] += REMEMBERED + 1;
  }

  /** Moves a job's processors to an earlier start. Where the old slot and the new one overlap, nothing changes. */
  move(job: JobIndex, to: Ms): void {
    const { profile } = this;
    const from = this.at[job];
    const size = this.jobs.size[job];
    const end = to + this.jobs.prediction[job];
    const first = profile.stepNear(to, this.lastStep[job]);
    const step = (this.lastStep[job] = profile.take(to, Math.min(end, from), size, first));
    this.open(Math.max(end, from), from + end - to, size, step);
  }

  /** Gives `size` processors back to the profile over [from, to), and notes the holes that open. */
  open(from: Ms, to: Ms, size: number, guess = 0): void {
    const { profile, freedIn } = this;
    const first = profile.take(from, to, -size, profile.stepNear(from, guess));
    const { time, free, length } = profile;
    if (length < FEW_STEPS) return this.unsettleAll();
    const firstBucket = Math.floor(from / BUCKET) | 0;
    const buckets = Math.min(BUCKETS, Math.ceil(to / BUCKET) - Math.floor(from / BUCKET)) | 0;
    for (let i = 0; i < buckets; i++) freedIn[(firstBucket + i) & (BUCKETS - 1)] += size;

    let last = first;
    let least = free[first];
    let most = least;
    while (last + 1 < length && time[last + 1] < to) {
      const level = free[++last];
      if (level < least) least = level;
      if (level > most) most = level;
    }
    // A narrower job had room all through these steps before, and so gains nothing.
    const narrowest = classOf(Math.max(1, least - size + 1));
    for (let left = (this.classes >> narrowest) << narrowest; left !== 0; left &= left - 1) {
      const sizeClass = classOf(left & -left);
      if (this.smallest[sizeClass] > most) break;
      if (from >= this.latestStart[sizeClass]) continue;
      // Every job of the class may already be due for a full search.
      if (this.noted[sizeClass] - this.lastSeen[sizeClass] > REMEMBERED) continue;
      this.measure(sizeClass, size, first, last, most);
    }
  }

  /**
   * Whether a job would go earlier if its reservation were lifted out. If so, `found` is where. If
   * not, the job is settled.
   */
  findEarlier(job: JobIndex): boolean {
    const { profile, rings } = this;
    const held = this.at[job];
    const size = this.jobs.size[job];
    const length = this.jobs.prediction[job];
    const sizeClass = classOf(size);
    const noted = this.noted[sizeClass];
    const unseen = noted - this.seen[job];
    if (unseen > REMEMBERED) {
      this.found = profile.earliest(size, length, held);
      if (this.found >= held) this.settle(job);
      return this.found < held;
    }

    let at = held;
    const freed = this.freedIn[bucketBefore(held)];
    if (freed >= this.slidesAt[job]) {
      const before = (this.lastStep[job] = profile.stepNear(held - 1, this.lastStep[job]));
      const lacking = size - profile.free[before];
      if (lacking <= 0) at = profile.time[profile.slide(size, before)];
      else this.slidesAt[job] = freed + lacking;
    }
    // Counts are doubles so that they cannot overflow, and `| 0` keeps the loop in integers.
    const newest = noted | 0;
    for (let back = 1, oldest = unseen | 0; back <= oldest;) {
      // This loop is most of conservative's time, so `placeOf` is written out.
      const hole = FIELDS * (sizeClass * REMEMBERED + ((newest - back) & (REMEMBERED - 1)));
      if (rings[hole + LONGEST] < length) {
        back += rings[hole + TO_LONGER] | 0;
        continue;
      }
      back++;
      const start = rings[hole + START];
      if (start >= at || start + length > held || rings[hole + MOST_FREE] < size) continue;
      const latest = Math.min(at, rings[hole + END] - length, held - length);
      const step = profile.stepAt(start);
      const fit = profile.earliestWithin(size, length, step, latest);
      if (fit < at) at = fit;
      else {
        this.shrink(hole, step);
        this.link(sizeClass, newest - back + 1);
      }
    }
    this.found = at;
    if (at < held) return true;
    this.seen[job] = this.lastSeen[sizeClass] = noted;
    return false;
  }

  /** Points a hole to the last longer one before it. */
  private link(sizeClass: number, number: number): void {
    const { rings } = this;
    const hole = placeOf(sizeClass, number);
    let back = 1;
    while (back < REMEMBERED) {
      const other = placeOf(sizeClass, number - back);
      if (rings[other + LONGEST] > rings[hole + LONGEST]) break;
      back += rings[other + TO_LONGER] | 0 || REMEMBERED;
    }
    rings[hole + TO_LONGER] = back;
  }

  private include(job: JobIndex): void {
    const { latestStart, smallest, largest, shortest } = this;
    const size = this.jobs.size[job];
    const length = this.jobs.prediction[job];
    const sizeClass = classOf(size);
    const isFirst = (this.classes & (1 << sizeClass)) === 0;
    this.classes |= 1 << sizeClass;
    if (isFirst || this.at[job] > latestStart[sizeClass]) latestStart[sizeClass] = this.at[job];
    if (isFirst || size < smallest[sizeClass]) smallest[sizeClass] = size;
    if (isFirst || size > largest[sizeClass]) largest[sizeClass] = size;
    if (isFirst || length < shortest[sizeClass]) shortest[sizeClass] = length;
  }

  /**
   * Notes a hole for a class, once the steps `first` to `last` have gained `gain` processors. It spans
   * the stretches that could hold one of its jobs, and in which one has room that it lacked before.
   */
  private measure(
    sizeClass: number,
    gain: number,
    first: number,
    last: number,
    most: number,
  ): void {
    const { rings } = this;
    const { time, free, length } = this.profile;
    const level = this.smallest[sizeClass];
    const tooMany = this.largest[sizeClass] + gain;
    const shortest = this.shortest[sizeClass];
    const latest = this.latestStart[sizeClass] - shortest;
    let start = Infinity;
    let end = 0;
    let longest = 0;
    for (let step = first; step <= last; step++) {
      if (free[step] < level || free[step] >= tooMany) continue;
      let opening = step;
      while (opening > 0 && free[opening - 1] >= level) opening--;
      const from = time[opening];
      if (from > latest) break;
      while (step < length && free[step] >= level) step++;
      const to = step < length ? time[step] : Infinity;
      if (to - from < shortest) continue;
      if (from < start) start = from;
      end = to;
      if (to - from > longest) longest = to - from;
    }
    if (start === Infinity) return;
    const number = this.noted[sizeClass]++;
    const hole = placeOf(sizeClass, number);
    rings[hole + MOST_FREE] = most;
    rings[hole + START] = start;
    rings[hole + END] = end;
    rings[hole + LONGEST] = longest;
    rings[hole + LEVEL] = level;
    this.link(sizeClass, number | 0);
  }

  /** Measures what is left of a hole, which begins in `step`. Room that has opened since is in later holes. */
  private shrink(hole: number, step: number): void {
    const { rings } = this;
    const { time, free, length } = this.profile;
    const level = rings[hole + LEVEL] | 0;
    const end = rings[hole + END];
    if (end === Infinity) return;
    let longest = 0;
    let most = 0;
    for (; step < length && time[step] < end; step++) {
      if (free[step] < level) continue;
      const from = time[step];
      for (; step < length && free[step] >= level && time[step] < end; step++)
        if (free[step] > most) most = free[step];
      longest = Math.max(longest, (step < length ? Math.min(end, time[step]) : end) - from);
    }
    rings[hole + LONGEST] = Math.min(longest, rings[hole + LONGEST]);
    rings[hole + MOST_FREE] = Math.min(most, rings[hole + MOST_FREE]);
  }
}
