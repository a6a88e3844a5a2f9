import { sum } from 'd3-array';
import type { TimeRange } from '../../base/units';
import type { Overfull } from '../../workload/record/overfull';
import type { Lanes } from '../layout/lanes';

/** In an overfull log: where the machine or a pool ends, and when the jobs held more than that. */
export interface CapacityLine {
  row: number;
  processors: number;
  overfull: TimeRange[];
}

/** The spans in a range, with those that are less than a pixel apart as one. */
function visibleSpans(spans: TimeRange[], range: TimeRange, width: number): TimeRange[] {
  const pixel = (range.to - range.from) / width;
  const inView = spans.filter(({ from, to }) => from < range.to && to > range.from);
  const merged: TimeRange[] = [];
  for (const { from, to } of inView.sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from - last.to < pixel) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return merged;
}

/** With `lanes`, each overfull pool has a line. Without, the picture is of the whole machine. */
export function capacityLines(
  { pools }: Overfull,
  lanes: Lanes | undefined,
  { range, width }: { range: TimeRange; width: number },
): CapacityLine[] {
  if (lanes)
    return pools.flatMap(({ processors, most, spans }, pool) => {
      const row = lanes.lanes[pool].low + lanes.rowsOf(pool, processors);
      return most > 0 ? { row, processors, overfull: visibleSpans(spans, range, width) } : [];
    });
  const processors = sum(pools, (pool) => pool.processors);
  const spans = pools.flatMap((pool) => pool.spans);
  return [{ row: processors, processors, overfull: visibleSpans(spans, range, width) }];
}
