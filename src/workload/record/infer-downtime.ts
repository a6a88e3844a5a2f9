import { MINUTE, type TimeRange } from '../../base/units';
import type { RecordedUse } from './recorded-use';

/** A scheduler's cycle and the clean-up after a job take minutes, so a shorter gap shows nothing. */
const SHORTEST = 30 * MINUTE;

/** The times, in order, for which nothing ran although jobs waited. */
export function inferDowntime({ time, busy, narrowest }: RecordedUse): TimeRange[] {
  const isDown = (step: number) => busy[step] === 0 && narrowest[step] < Infinity;
  const found: TimeRange[] = [];
  for (let step = 0; step < time.length; step++) {
    if (!isDown(step)) continue;
    const from = time[step];
    while (isDown(step)) step++;
    if (time[step] - from > SHORTEST) found.push({ from, to: time[step] });
  }
  return found;
}
