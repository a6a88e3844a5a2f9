/** Maintenance: processors that are down for a time that is known in advance. */
import { fromWallClock, wallClock, type Calendar } from '../../base/clock';
import { parseDuration } from '../../base/durations';
import { InputError, quote } from '../../base/errors';
import { formatExactDuration } from '../../base/format';
import { MINUTE, toSeconds, type Ms, type TimeRange } from '../../base/units';
import type { SizeUnit } from './reading';
import { MAX_TIME } from './trace';
import { formatSize } from './vocabulary';

export interface Outage extends TimeRange {
  size: number;
}

const MOST_OUTAGES = 200;

/** Reads a time on the trace's clock, or a date where there is a calendar. `NaN` if it is neither. */
export function parseMoment(text: string, calendar: Calendar | null): Ms {
  const [, day, time = '00:00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?$/.exec(text.trim()) ?? [];
  if (!day) return parseDuration(text);
  const wall = new Date(`${day}T${time}Z`);
  // `Date` would take 31 June for 1 July.
  const isRealDay = new Date(day).getUTCDate() === Number(day.slice(-2));
  return calendar && isRealDay && !Number.isNaN(wall.getTime())
    ? fromWallClock(calendar, wall)
    : NaN;
}

/** A time to the minute, as `parseMoment` reads it. */
export const momentAsTyped = (calendar: Calendar | null, time: Ms): string =>
  calendar
    ? wallClock(calendar, time).toISOString().slice(0, 16).replace('T', ' ')
    : formatExactDuration(MINUTE * Math.ceil(time / MINUTE));

/** Reads `FROM..TO[=PROCESSORS]`, with semicolons between. With no number the size is `Infinity`: the whole machine. */
export function parseOutages(
  text: string,
  calendar: Calendar | null = null,
  most = MOST_OUTAGES,
): Outage[] {
  const parts = text.split(';').filter((part) => part.trim() !== '');
  if (parts.length > most) throw new InputError(`There may be ${most} outages at most.`);
  return parts.map((part) => {
    const [, first = '', last = '', count] =
      /^(.+?)\.\.([^=]+)(?:=\s*([1-9]\d{0,8})\s*)?$/.exec(part) ?? [];
    const [from, to] = [first, last].map((each) => parseMoment(each, calendar));
    if (from >= 0 && to > from && to <= MAX_TIME)
      return { from, to, size: Number(count ?? Infinity) };
    const dates = calendar ? ', or 2024-06-01 08:00..2024-06-01 18:00' : '';
    throw new InputError(
      `The outage ${quote(part.trim())} must run from a time to a later one, as in 10min..20min${dates}. Add =4 for only 4 processors.`,
    );
  });
}

/** Writes outages as `parseOutages` reads them, in seconds on the trace's clock. */
export const formatOutages = (outages: Outage[]): string =>
  outages
    .map(
      ({ from, to, size }) =>
        `${toSeconds(from)}..${toSeconds(to)}${size < Infinity ? `=${size}` : ''}`,
    )
    .join(';');

export function outagesOn(processors: number, text: string, unit?: SizeUnit): Outage[] {
  const outages = parseOutages(text).map((each) =>
    each.size === Infinity ? { ...each, size: processors } : each,
  );
  for (const { from } of outages) {
    const down = outages.reduce(
      (sum, each) => sum + (each.from <= from && from < each.to ? each.size : 0),
      0,
    );
    if (down > processors)
      throw new InputError(
        `At ${toSeconds(from)} s, outages take ${formatSize(down, unit)}, and the machine has ${processors}.`,
      );
  }
  return outages;
}

/** The outages as steps that do not overlap. `combine` gives the size of a step from those of the outages that cover it. */
export function flattenOutages(outages: Outage[], combine: (sizes: number[]) => number): Outage[] {
  const edges = [...new Set(outages.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const steps: Outage[] = [];
  for (const [i, from] of edges.entries()) {
    const over = outages.filter((each) => each.from <= from && from < each.to);
    if (over.length === 0) continue;
    const size = combine(over.map((each) => each.size));
    const last = steps.at(-1);
    if (last?.to === from && last.size === size) last.to = edges[i + 1];
    else steps.push({ from, to: edges[i + 1], size });
  }
  return steps;
}

/** How many of a pool's processors are down. Inferred outages can overlap. */
export function downAt(outages: readonly Outage[], time: Ms, processors: number): number {
  let down = 0;
  for (const { from, to, size } of outages) if (from <= time && time < to) down += size;
  return Math.min(down, processors);
}
