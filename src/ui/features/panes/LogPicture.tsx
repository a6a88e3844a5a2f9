/** A pane's picture with what only a log needs: the queue band, and Gantt rows by group. */
import { sum } from 'd3-array';
import { useCallback, useEffect, useMemo } from 'react';
import { create } from 'zustand';
import type { QueueColumns } from '../../../analysis/jobs/queue-history';
import { formatCount, formatNumber } from '../../../base/format';
import type { Ms, TimeRange } from '../../../base/units';
import { hiddenFrom } from '../../../render/frames/frame';
import {
  placeRows,
  rowNeeds,
  type PlacedRow,
  type RowNeeds,
} from '../../../render/frames/group-rows';
import { columnAt, queueTop } from '../../../render/frames/waiting';
import type { Box } from '../../../render/layout/geometry';
import { paintGroupRows } from '../../../render/paint/group-rows';
import type { Scene } from '../../../render/paint/pane';
import type { Plot } from '../../../render/paint/plot';
import { paintQueueBand, type QueueBand } from '../../../render/paint/queue-band';
import { groupTitle } from '../../../render/style/scales';
import { LABELS } from '../../../workload/trace/trace';
import { inUnit } from '../../../workload/trace/vocabulary';
import { useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { ghostOf, useWaiting, type PaneWaiting } from '../../state/waiting';
import type { HoveredColumn } from './hover';
import { Picture, type PictureProps } from './Picture';

const useRowNeeds = create<Record<number, RowNeeds | null>>(() => ({}));

/** The load stretches time and the view with it, so a ghost is stretched to lie over the same jobs. */
function stretchedGhost(
  { queue, range, workloadKey }: PaneWaiting,
  now: PaneWaiting,
): QueueColumns {
  if (workloadKey === now.workloadKey) return queue;
  const scale = (now.range.to - now.range.from) / (range.to - range.from);
  return {
    ...queue,
    from: now.range.from + scale * (queue.from - range.from),
    step: scale * queue.step,
  };
}

const tops = new WeakMap<object, number>();

/** The top of every band's scale. It is worked out once for each state of the store. */
function topOf(state: ReturnType<typeof useWaiting.getState>): number {
  if (!tops.has(state)) {
    const ids = Object.keys(state.byPane).map(Number);
    const all = ids.flatMap((id) => [state.byPane[id], ghostOf(state, id)]);
    tops.set(state, queueTop(all.flatMap((each) => each?.queue ?? [])));
  }
  return tops.get(state)!;
}

function useBand(pane: number, box: Box | null, hidden: Ms): QueueBand | null {
  const baselineId = useScenario((scenario) => scenario.baseline);
  const traceId = useResults(({ byPane }) => byPane[pane]?.traceId);
  const waiting = useWaiting(({ byPane }) => byPane[pane]);
  const other = useWaiting(({ byPane }) => (pane === baselineId ? undefined : byPane[baselineId]));
  const ghost = useWaiting((state) => ghostOf(state, pane));
  const top = useWaiting(topOf);
  return useMemo(() => {
    if (!box || !waiting || waiting.traceId !== traceId) return null;
    const isComparable =
      other?.workloadKey === waiting.workloadKey &&
      other.counts === waiting.counts &&
      other.finalUntil >= Math.min(waiting.finalUntil, waiting.range.to);
    return {
      box,
      waiting,
      top,
      baseline: isComparable ? other.queue : null,
      ghost: ghost && stretchedGhost(ghost, waiting),
      hiddenFrom: hidden,
    };
  }, [box, waiting, traceId, other, ghost, top, hidden]);
}

function columnSpan(series: { from: Ms; step: Ms }, column: number): TimeRange {
  const from = series.from + column * series.step;
  return { from, to: from + series.step };
}

function queueAt({ waiting, baseline }: QueueBand, time: Ms, unit: string): HoveredColumn | null {
  const { queue, finalUntil } = waiting;
  const column = columnAt(queue, time);
  if (time >= finalUntil || queue.mean[column] === undefined) return null;
  const theirs = baseline?.mean[columnAt(baseline, time)];
  const against = theirs === undefined ? '' : `, against the baseline’s ${formatNumber(theirs)}`;
  return {
    ...columnSpan(queue, column),
    headline: `Up to ${formatCount(queue.peak[column])} ${unit} waiting`,
    detail: `${formatNumber(queue.mean[column])} on average${against},`,
  };
}

function stackAt({ stack }: PlacedRow, name: string, time: Ms): HoveredColumn | null {
  const column = stack ? columnAt(stack, time) : -1;
  if (!stack || column < 0 || column >= stack.columns) return null;
  const { length } = stack.colours;
  const counts = stack.shares.subarray(column * length, (column + 1) * length);
  const [running, waiting] = [sum(counts.subarray(0, -1)), counts[length - 1]].map((count) =>
    formatNumber(count < 0.005 ? 0 : count),
  );
  return {
    ...columnSpan(stack, column),
    headline: `Jobs of ${name}`,
    detail: `${running} running and ${waiting} waiting on average,`,
  };
}

export function LogPicture({ bandBox, ...props }: PictureProps & { bandBox: Box | null }) {
  const { pane, frames, box } = props;
  const followed = useScenario(({ view }) => view.followed);
  const band = useBand(pane.id, bandBox, frames.frame ? hiddenFrom(frames.frame) : Infinity);

  useEffect(() => {
    const own = frames.frame?.groups ? rowNeeds(frames.frame) : null;
    useRowNeeds.setState({ [pane.id]: own });
    return () => useRowNeeds.setState({ [pane.id]: null });
  }, [pane.id, frames.frame]);
  const needs = useRowNeeds((byPane) => (frames.frame?.groups ? byPane : null));
  const placed = useMemo(() => {
    const all = Object.values(needs ?? {}).filter((each) => each !== null);
    return frames.frame && placeRows(frames.frame, all, box.height);
  }, [frames.frame, needs, box.height]);

  const underlay = useCallback<NonNullable<Scene['underlay']>>(
    (surface, plot, ticks, theme) => {
      if (band) paintQueueBand(surface, plot, ticks, band, theme);
      if (placed) paintGroupRows(surface, plot, placed.frame, placed.rows, followed, theme);
    },
    [band, placed, followed],
  );

  const label = placed?.frame.groups?.label;
  const rowAt = (plot: Plot, y: number) =>
    placed?.rows.find(({ low, high }) => low <= plot.rowAt(y) && plot.rowAt(y) < high);
  function hoveredColumnAt(plot: Plot, x: number, y: number): HoveredColumn | null {
    const time = plot.timeAt(x);
    if (!placed || !plot.contains(x, box.y) || time >= hiddenFrom(placed.frame)) return null;
    if (band && y >= band.box.y && y <= band.box.y + band.box.height)
      return queueAt(band, time, inUnit(band.waiting.counts, placed.frame.counts));
    const row = rowAt(plot, y);
    if (!row || !label) return null;
    return stackAt(row, row.group ? groupTitle(LABELS[label], row.group) : 'all others', time);
  }
  const userAt = (plot: Plot, x: number, y: number) =>
    label === 'user' && x < box.x ? rowAt(plot, y)?.group?.number : undefined;

  return (
    <Picture
      {...props}
      frames={{ ...frames, frame: placed?.frame ?? null, stale: label ? null : frames.stale }}
      log={{ band: bandBox, underlay, hoveredColumnAt, userAt }}
    />
  );
}
