import { useShallow } from 'zustand/react/shallow';
import { roundUpDuration } from '../../base/durations';
import { clamp, MINUTE, type Ms, type TimeRange } from '../../base/units';
import { useResults } from '../runs/results';
import { changeView, useScenario } from '../state/scenario';

const SHORTEST_SPAN: Ms = 20;

type Results = ReturnType<typeof useResults.getState>;

/** All the time that any pane has something to show in. */
function extentOf({ byPane, latest }: Results): TimeRange {
  if (!latest) return { from: 0, to: MINUTE };
  const { from } = latest.summary.demand;
  let to = latest.summary.demand.to;
  for (const result of Object.values(byPane)) {
    if (result?.traceId !== latest.traceId) continue;
    // Unused estimates get some room, but must not squeeze what really ran into a corner.
    const limit = Math.min(result.lastLimit, result.lastEnd + 0.2 * (result.lastEnd - from));
    to = Math.max(to, result.lastEnd, limit);
  }
  // A round end holds the axis still while a slider moves the last job about.
  const step = roundUpDuration((to - from) / 40);
  return { from, to: from + step * Math.ceil((to - from) / step) };
}

export const currentExtent = (): TimeRange => extentOf(useResults.getState());
export const useExtent = (): TimeRange => useResults(useShallow(extentOf));

export const visibleRange = (): TimeRange => useScenario.getState().view.range ?? currentExtent();

export function useVisibleRange(): TimeRange {
  const extent = useExtent();
  return useScenario((scenario) => scenario.view.range) ?? extent;
}

/** Shows a range, moved and shortened as needed to lie within the schedules. */
export function showRange({ from, to }: TimeRange): void {
  const extent = currentExtent();
  const span = Math.max(SHORTEST_SPAN, to - from);
  if (span >= extent.to - extent.from) return changeView({ range: null });
  const start = clamp(from, extent.from, extent.to - span);
  changeView({ range: { from: start, to: start + span } });
}

export function showEverything(): void {
  changeView({ range: null, rows: null });
}

/** A factor below 1 zooms in. The time `around` stays where it is on screen. */
export function zoom(factor: number, around?: Ms): void {
  const { from, to } = visibleRange();
  const centre = around ?? (from + to) / 2;
  const scale = Math.max(factor, SHORTEST_SPAN / (to - from));
  showRange({ from: centre - (centre - from) * scale, to: centre + (to - centre) * scale });
}

export function panBy(time: Ms): void {
  const { from, to } = visibleRange();
  showRange({ from: from + time, to: to + time });
}

export function panByShare(share: number): void {
  const { from, to } = visibleRange();
  panBy(share * (to - from));
}
