/**
 * The machine's size over time. Processors are taken to be out of service where the jobs never used
 * them for days on end, although for most of that time a waiting job would have fitted in them.
 */
import { greatest, sum } from 'd3-array';
import { firstAtLeast } from '../../base/columns';
import { DAY, type Ms, type TimeRange } from '../../base/units';
import { flattenOutages, type Outage } from '../trace/outages';
import type { RecordedUse } from './recorded-use';

/** The share of a lull for which a waiting job must have fitted in the idle processors. */
const LEAST_WANTED = 0.5;
/** A packing leaves this share of a machine idle by itself. */
const LEAST_MISSING = 0.02;
/** More changes of size would copy the record, and no longer explain it. */
const MOST_LULLS = 20;

/** Every longest stretch in which use stayed at or below some level, and the processors above that. */
function lulls({ time, busy }: RecordedUse, processors: number, shortest: Ms): Outage[] {
  const found: Outage[] = [];
  const open: { from: Ms; level: number }[] = [];
  for (let step = 0; step < time.length; step++) {
    const level = step < time.length - 1 ? busy[step] : Infinity;
    let from = time[step];
    while (open.length > 0 && open[open.length - 1].level <= level) {
      const lull = open.pop()!;
      from = lull.from;
      if (lull.level < level && lull.level > 0 && time[step] - from >= shortest)
        found.push({ from, to: time[step], size: processors - lull.level });
    }
    open.push({ from, level });
  }
  return found;
}

/** Returns how long, within a range of whole steps, something ran and a waiting job would have fitted beside it. */
function wantedTime({ time, busy, narrowest }: RecordedUse, processors: number) {
  const before = new Float64Array(time.length);
  for (let step = 1; step < time.length; step++) {
    const isWanted = busy[step - 1] > 0 && busy[step - 1] + narrowest[step - 1] <= processors;
    before[step] = before[step - 1] + (isWanted ? time[step] - time[step - 1] : 0);
  }
  return ({ from, to }: TimeRange): Ms =>
    from < to ? before[firstAtLeast(time, to)] - before[firstAtLeast(time, from)] : 0;
}

/** The steps of the most that any of the lulls takes, which do not overlap. */
const flattened = (chosen: Outage[]) => flattenOutages(chosen, (sizes) => Math.max(...sizes));

/**
 * The times, in order, for which some processors were out of service, and how many. A machine also
 * drains for a wide job, for hours or at some sites for days, so `shortest` must be longer than that.
 */
export function inferOutOfService(
  use: RecordedUse,
  processors: number,
  shortest = 3 * DAY,
): Outage[] {
  const wanted = wantedTime(use, processors);
  const least = Math.max(1, LEAST_MISSING * processors);
  const candidates = lulls(use, processors, shortest).filter(
    (lull) => lull.size >= least && wanted(lull) >= LEAST_WANTED * (lull.to - lull.from),
  );
  const chosen: Outage[] = [];
  // Each round takes the lull that explains the most idle processor-time that is still unexplained.
  while (chosen.length < MOST_LULLS) {
    const steps = flattened(chosen);
    const gain = (lull: Outage) =>
      lull.size * wanted(lull) -
      sum(steps, ({ from, to, size }) => {
        const shared = { from: Math.max(from, lull.from), to: Math.min(to, lull.to) };
        return Math.min(size, lull.size) * wanted(shared);
      });
    const best = greatest(candidates, gain);
    if (!best || gain(best) < least * shortest) break;
    chosen.push(best);
  }
  return flattened(chosen);
}
