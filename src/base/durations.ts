import { DAY, HOUR, MINUTE, SECOND, type Ms } from './units';

const UNIT_NAMES: [RegExp, Ms][] = [
  [/^ms$/, 1],
  [/^s(ec(ond)?s?)?$/, SECOND],
  [/^m(in(ute)?s?)?$/, MINUTE],
  [/^h(rs?|ours?)?$/, HOUR],
  [/^d(ays?)?$/, DAY],
];

/**
 * Reads "90s", "1 h 30 min" or "1:30:00". A bare number counts in `bareUnit`. Anything else is
 * `NaN`, "1:30" included, which could be hours or minutes.
 */
export function parseDuration(text: string, bareUnit: Ms = SECOND): Ms {
  const trimmed = text.trim().toLowerCase();
  if (/^(\d+(\.\d*)?|\.\d+)$/.test(trimmed)) return Math.round(Number(trimmed) * bareUnit);
  const clock = /^(?:(\d+)-)?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(trimmed);
  if (clock) {
    const parts = [DAY, HOUR, MINUTE, SECOND].map((unit, i) => unit * Number(clock[i + 1] ?? 0));
    return Math.round(parts.reduce((sum, part) => sum + part));
  }
  let total = NaN;
  const rest = trimmed.replace(/(\d+(?:\.\d+)?)\s*([a-z]+)\s*/gy, (term, amount, name: string) => {
    const unit = UNIT_NAMES.find(([pattern]) => pattern.test(name))?.[1];
    if (unit === undefined) return term;
    total = (total || 0) + Number(amount) * unit;
    return '';
  });
  return rest === '' ? Math.round(total) : NaN;
}

/** The durations that people round to, for ticks, snapping and legends. */
export const ROUND_DURATIONS: Ms[] = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000].map((days) => days * DAY),
];

/** The shortest round duration that is at least `duration`. */
export function roundUpDuration(duration: Ms): Ms {
  const round = ROUND_DURATIONS.find((candidate) => candidate >= duration);
  return round ?? DAY * 10 ** Math.ceil(Math.log10(duration / DAY));
}
