import { clamp, type TimeRange } from '../../base/units';
import type { ViewKind } from '../../scenario/fields/view';
import type { Box } from './geometry';

const GAP = 3;

/**
 * The share of a plot that its queue band takes. It grows with the jobs that a range holds at the
 * trace's mean rate, so it is steady in a pan. A Gantt chart draws the waiting too, and needs less.
 * So do nodes, whose rows must have room to be told apart, and on pools the band does not grow.
 */
export function bandShare(
  kind: ViewKind,
  { from, to }: TimeRange,
  { count, demand, parts }: { count: number; demand: TimeRange; parts?: { nodes: number } },
): number {
  const jobs = count * Math.min(1, (to - from) / (demand.to - demand.from || 1));
  const far = parts ? 0 : clamp(Math.log10(jobs / 100), 0, 1);
  // Rounding keeps the share exactly the same while the range's ends move.
  return kind === 'gantt' || parts?.nodes ? 0.3 : Math.round(40 + 28 * far) / 100;
}

/** Takes the queue band off the top of a plot. With a share of 0 there is none. */
export function splitBand(whole: Box, share: number): { band: Box | null; rest: Box } {
  const taken = Math.round(share * whole.height);
  if (taken <= GAP) return { band: null, rest: whole };
  return {
    band: { ...whole, height: taken - GAP },
    rest: { ...whole, y: whole.y + taken, height: whole.height - taken },
  };
}
