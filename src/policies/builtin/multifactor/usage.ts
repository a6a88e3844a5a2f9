import type { Ms } from '../../../base/units';
import { lastTick } from './values';

/** Processor-time used as of `time`, the rate at which it grows, and how it was seen at the last tick before then. */
type Entry = readonly [used: number, time: Ms, rate: number, atTick: number];
const NOTHING: Entry = [0, 0, 0, 0];

/** 2 to this power is far from overflowing. */
const HALF_LIVES_PER_ERA = 256;

export type UsageState = Map<number, Entry>;

/**
 * Each association's use of the machine, which decays. Slurm sees it only as of its last calculation.
 * Fair Tree compares only ratios, which decay does not change. So later use is scaled up, from the start
 * of an era, in place of earlier use being scaled down, and an idle association's figure stays as it is.
 */
export class Usage {
  private entries: UsageState = new Map();
  /** The associations whose figures may have changed since they were reported, and the era of that report. */
  private changing = new Set<number>();
  private era = NaN;

  /** A half-life of 0 is no decay, as in Slurm. */
  constructor(
    private readonly halfLife: Ms,
    private readonly period: Ms,
  ) {}

  change(association: number, now: Ms, by: number): void {
    const entry = this.entries.get(association) ?? NOTHING;
    const rate = Math.max(0, entry[2] + by);
    this.entries.set(association, [this.at(entry, now), now, rate, this.seen(association, now)]);
    this.changing.add(association);
  }

  /** The use as of the last tick up to `now`. */
  seen(association: number, now: Ms): number {
    const entry = this.entries.get(association) ?? NOTHING;
    const tick = lastTick(now, this.period);
    if (entry[1] > tick) return entry[3];
    const time = entry[2] === 0 ? entry[1] : tick;
    const scale = this.halfLife > 0 ? 2 ** ((time - this.eraOf(tick)) / this.halfLife) : 1;
    return this.at(entry, time) * scale;
  }

  /** Gives `report` each figure that may have changed since the last call. */
  reportChanges(now: Ms, report: (association: number, seen: number) => void): void {
    const tick = lastTick(now, this.period);
    if (this.era !== this.eraOf(tick)) this.changing = new Set(this.entries.keys());
    this.era = this.eraOf(tick);
    for (const association of this.changing) {
      const { 1: time, 2: rate } = this.entries.get(association)!;
      if (rate === 0 && time <= tick) this.changing.delete(association);
      report(association, this.seen(association, now));
    }
  }

  save(): UsageState {
    return new Map(this.entries);
  }

  restore(saved: UsageState): void {
    this.entries = new Map(saved);
    this.era = NaN;
  }

  private eraOf(time: Ms): Ms {
    return this.halfLife > 0 ? lastTick(time, HALF_LIVES_PER_ERA * this.halfLife) : 0;
  }

  private at(entry: Entry, now: Ms): number {
    const { 0: used, 1: time, 2: rate } = entry;
    if (this.halfLife === 0) return used + rate * (now - time);
    const decay = Math.LN2 / this.halfLife;
    if (now === time) return used;
    if (rate === 0) return used * Math.exp(-decay * (now - time));
    const decayed = -Math.expm1(-decay * (now - time));
    return used * (1 - decayed) + (rate * decayed) / decay;
  }
}
