import { sum } from 'd3-array';
import { create } from 'zustand';
import type { JobFacts } from '../../../analysis/jobs/job-facts';
import { formatShare } from '../../../base/format';
import { latestOnly } from '../../../base/latest-only';
import type { TimeRange } from '../../../base/units';
import type { Frame } from '../../../render/frames/frame';
import { markAt, type Plot } from '../../../render/paint/plot';
import { ask } from '../../workers/ask';

/** A column of a stack or a queue, where there is no single job to point at. */
export interface HoveredColumn extends TimeRange {
  headline: string;
  detail?: string;
}

interface Hover {
  job: JobFacts | null;
  column: HoveredColumn | null;
  paneName: string;
  /** The pointer's place in the window. */
  x: number;
  y: number;
}

export const useHover = create<{ hover: Hover | null }>(() => ({ hover: null }));

/** The job at a point of a pane. A raster has no marks, so there the worker looks it up. */
export async function jobAtPoint(
  pane: number,
  plot: Plot,
  frame: Frame,
  x: number,
  y: number,
): Promise<JobFacts | null> {
  if (!plot.contains(x, y)) return null;
  const mark = markAt(plot, frame.marks, x, y);
  if (mark)
    return ask(pane, (simulator, key) => simulator.job(key, { id: mark.id, index: mark.job }));
  const hidden = frame.present && !frame.present.showFuture && plot.timeAt(x) > frame.present.now;
  if (!frame.raster || hidden) return null;
  const during = { from: plot.timeAt(x - 0.5), to: plot.timeAt(x + 0.5) };
  return ask(pane, (simulator, key) => simulator.jobAt(key, during, plot.rowAt(y)));
}

export function hoveredColumnAt(
  plot: Plot,
  { occupancy }: Frame,
  x: number,
  y: number,
): HoveredColumn | null {
  if (!occupancy || !plot.contains(x, y)) return null;
  const { from, step, colours, shares } = occupancy;
  const column = Math.floor((plot.timeAt(x) - from) / step);
  const busy = sum(shares.subarray(column * colours.length, (column + 1) * colours.length));
  return {
    from: from + column * step,
    to: from + (column + 1) * step,
    headline: `${formatShare(Math.max(0, busy))} busy`,
  };
}

const limit = latestOnly();

export function hoverOn(find: () => Promise<JobFacts | null>, place: Omit<Hover, 'job'>): void {
  limit(async () => {
    const job = await find();
    useHover.setState({ hover: job || place.column ? { job, ...place } : null });
  });
}

/** Hiding the card queues behind any look-up that is under way, which would otherwise bring the card back. */
export function endHover(): void {
  limit(() => Promise.resolve(useHover.setState({ hover: null })));
}
