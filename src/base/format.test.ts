import { expect, test } from 'vitest';
import { formatMoment, fromWallClock, wallClock } from './clock';
import { parseDuration } from './durations';
import { formatDuration, formatExactDuration } from './format';

test.each([
  [0, '0 s', '0 s'],
  [0.3, '0.3 s', '0.3 s'],
  [59.99, '1 min', '59.99 s'],
  [3599.7, '1 h', '59 min 59.7 s'],
  [12_005, '3 h 20 min', '3 h 20 min 5 s'],
  [440_000, '5 d 2 h', '5 d 2 h 13 min 20 s'],
])('%d s reads as %s', (seconds, rough, exact) => {
  expect([formatDuration(seconds * 1000), formatExactDuration(seconds * 1000)]).toEqual([
    rough,
    exact,
  ]);
  expect(parseDuration(exact)).toBe(Math.round(seconds * 1000));
});

test('durations as people type them', () => {
  const read = (texts) => texts.map((text) => parseDuration(text, 60_000) / 1000);
  expect(read(['5', '1.5h', '1h30m', '2 Hours', '1:30:00', '1-00:00:01'])).toEqual([
    300, 5400, 5400, 7200, 5400, 86_401,
  ]);
  expect(read(['', '-5', '1:30', '5 parsecs', '1 h 30', '1,5'])).toEqual(Array(6).fill(NaN));
});

test('dates are on the machine’s wall clock, summer time included', () => {
  const calendar = { epoch: 843_480_031_000, timeZone: 'Europe/Stockholm' };
  const winter = 100 * 86_400_000;
  expect(formatMoment(calendar, 0)).toBe('23 Sep 1996 14:00:31');
  expect(formatMoment(calendar, winter)).toBe('1 Jan 1997 13:00:31');
  expect(fromWallClock(calendar, wallClock(calendar, winter))).toBe(winter);
  expect(formatMoment({ ...calendar, timeZone: 'US/Pacific' }, 0)).toBe('23 Sep 1996 05:00:31');
  expect(formatMoment({ ...calendar, timeZone: 'Nowhere' }, 0)).toBe('23 Sep 1996 12:00:31');
});
