/** Paints a frame on a `Surface`, which is a canvas in the page and SVG in exports. */
import type { Calendar } from '../../base/clock';
import { formatCount } from '../../base/format';
import { clamp, NO_JOB, type JobIndex, type Ms, type TimeRange } from '../../base/units';
import { hiddenFrom, type Frame } from '../frames/frame';
import { PLAN, RUN, WAIT, type Mark } from '../frames/marks';
import { inset, type Box } from '../layout/geometry';
import type { Theme } from '../style/theme';
import { paintAnnotations } from './annotations';
import { paintGrid, paintGutter, paintRowAxis, paintTimeAxis } from './axes';
import { paintCapacity } from './capacity';
import { paintClosures, paintLaneAxis, paintLanes, showsLanes } from './lanes';
import { atLeast, DIMMED, paintLabelsOver, paintMarks } from './marks';
import { Plot } from './plot';
import { paintPlayhead, paintPresent } from './present';
import { paintStack } from './steps';
import { textWidth, type Surface } from './surface';
import { timeTicks, type Tick } from './time-ticks';
import { paintTrack } from './tracks';
import { paintWaitLines } from './wait-lines';

export interface Scene {
  box: Box;
  /** A box for each of the policy's tracks. */
  trackBoxes: Box[];
  hasAxis: boolean;
  /** Whether the axis gives the year of its first date, as a picture must that stands alone. */
  withYears?: boolean;
  /** The time in view. If it has moved since the frame was made, the frame is stretched to suit. */
  range: TimeRange;
  calendar: Calendar | null;
  theme: Theme;
  frame: Frame;
  /** The picture of an earlier run, shown faintly where the new one has not yet reached. */
  stale: Frame | null;
  hovered: JobIndex;
  /** The queue band's box, if there is one above the schedule. */
  band?: Box | null;
  /** The box for the lines of the jobs' waits, if there is one. */
  waits?: Box | null;
  /** Paints what only a log has, under the jobs: its queue band and its rows by group. */
  underlay?: (surface: Surface, plot: Plot, ticks: Tick[], theme: Theme) => void;
}

const STALE_OPACITY = 0.25;

/** The part of the plot before or after a time. */
function cutAt(plot: Plot, time: Ms): [before: Box, after: Box] {
  const { box } = plot;
  const width = clamp(plot.x(time) - box.x, 0, box.width);
  return [
    { ...box, width },
    { ...box, x: box.x + width, width: box.width - width },
  ];
}

function paintJobs(
  surface: Surface,
  scene: Scene,
  frame: Frame,
  marks: Mark[],
  dimmed = false,
): void {
  const plot = new Plot(scene.box, scene.range, frame);
  const { theme } = scene;
  const { raster, occupancy } = frame;
  if (raster || occupancy) {
    const [known] = cutAt(plot, hiddenFrom(frame));
    surface.clipped(known, () => {
      const x = plot.x(raster?.from ?? 0);
      if (raster) surface.image(raster, { ...plot.box, x, width: plot.x(raster.to) - x });
      if (occupancy) {
        const boxes = occupancy.bands?.map(({ low, high }) => ({
          ...plot.box,
          y: plot.y(high),
          height: (high - low) * plot.rowHeight,
        })) ?? [plot.box];
        boxes.forEach((box, band) => paintStack(surface, plot, box, occupancy, theme, 1, band));
      }
      if (dimmed) veil(surface, known, theme);
    });
  }
  const leastSize = frame.kind === 'gantt' && !frame.groups ? 1 : 0;
  paintMarks(surface, plot, marks, {
    theme,
    leastSize,
    dimmed,
    hiddenFrom: hiddenFrom(frame),
    fillsWaits: Boolean(frame.groups),
  });
}

function veil(surface: Surface, box: Box, theme: Theme): void {
  surface.faded(1 - DIMMED, () => surface.fill(box, theme.plot));
}

function outlineJob(
  surface: Surface,
  plot: Plot,
  marks: Mark[],
  theme: Theme,
  width: number,
): void {
  for (const mark of marks) {
    if (mark.style !== RUN && mark.style !== PLAN) continue;
    const box = atLeast(plot.boxOf(mark), 3);
    // A job of a few pixels gets a ring, which leaves the job itself to be seen.
    const tiny = Math.min(box.width, box.height) < 8;
    surface.outline(inset(box, tiny ? -width - 1 : -1), {
      colour: theme.text,
      width,
      dash: mark.style === PLAN ? [5, 4] : undefined,
    });
  }
}

function paintSelection(surface: Surface, plot: Plot, frame: Frame, theme: Theme): void {
  const marks = frame.marks.filter((mark) => mark.job === frame.selected);
  const look = {
    theme: { ...theme, muted: theme.text },
    leastSize: 3,
    isSelected: true,
    hiddenFrom: hiddenFrom(frame),
  };
  paintMarks(surface, plot, marks, look);
  for (const wait of marks.filter(({ style }) => style === WAIT))
    paintLabelsOver(surface, plot, wait, frame.marks, { theme, hiddenFrom: look.hiddenFrom });
  outlineJob(surface, plot, marks, theme, 2);
}

/**
 * An outage goes behind the jobs, and over the whole height, since no particular processors go down.
 * Above a stack of busy processors, it takes just its share of the height.
 */
function paintOutages(surface: Surface, plot: Plot, frame: Frame, theme: Theme): void {
  const { outages = [], occupancy, kind } = frame;
  const isStacked = occupancy !== null && kind === 'processors';
  for (const { from, to, size } of outages) {
    const x = plot.nearX(from);
    const height = isStacked ? size * plot.rowHeight : plot.box.height;
    const band = { ...plot.box, x, height, width: Math.max(1.5, plot.nearX(to) - x) };
    // Brief outages are drawn wider than they are, and a year's worth would hide all the idle room.
    const strength = Math.max(0.3, (plot.nearX(to) - x) / band.width);
    surface.faded(0.16 * strength, () => surface.fill(band, theme.muted));
    surface.faded(0.3 * strength, () => surface.hatch(band, theme.muted));
    const label = `${formatCount(size)} down`;
    if (band.width > textWidth(label, 12) && (!isStacked || height >= 20))
      surface.text(label, x + band.width / 2, band.y + 10, {
        colour: theme.text,
        size: 12,
        align: 'center',
        halo: theme.plot,
      });
  }
}

/** Past the end of a stretch the queue only drains, which the whole log's does not. */
function paintArrivalsEnd(
  surface: Surface,
  plot: Plot,
  { arrivalsEnd }: Frame,
  theme: Theme,
): void {
  if (arrivalsEnd === undefined) return;
  const [, after] = cutAt(plot, arrivalsEnd);
  if (after.width < 1) return;
  surface.faded(0.55, () => surface.fill(after, theme.plot));
  surface.fill({ ...after, width: 1 }, theme.muted);
  const label = 'No later jobs are here';
  if (after.width > textWidth(label, 12) + 12)
    surface.text(label, after.x + 6, after.y + 10, {
      colour: theme.text,
      size: 12,
      halo: theme.plot,
    });
}

export function paintPane(surface: Surface, scene: Scene): void {
  const { box, range, frame, stale, theme, hovered } = scene;
  const plot = new Plot(box, range, frame);
  const ticks = timeTicks(scene.calendar, range, box.width, scene.withYears);
  paintGrid(surface, plot, ticks, theme);
  if (frame.lanes) paintLaneAxis(surface, plot, frame, theme);
  else if (scene.band && frame.kind === 'processors')
    paintGutter(surface, box, 'running', formatCount(frame.rows.count), theme);
  else if (!frame.groups) paintRowAxis(surface, plot, frame, theme);
  scene.underlay?.(surface, plot, ticks, theme);
  if (scene.hasAxis) paintTimeAxis(surface, plot, ticks, theme);
  frame.tracks
    ?.slice(0, scene.trackBoxes.length)
    .forEach((track, i) => paintTrack(surface, plot, scene.trackBoxes[i], track, theme));

  if (scene.waits && frame.waits)
    paintWaitLines(surface, scene.waits, plot, frame.waits, [hovered, frame.selected], theme);

  const lanes = showsLanes(frame) ? frame.lanes : undefined;
  // A stack rises from the floor of its group, whichever of its nodes are closed.
  surface.clipped(box, () =>
    lanes?.resource && !frame.occupancy
      ? paintClosures(surface, plot, lanes, theme)
      : paintOutages(surface, plot, frame, theme),
  );
  const [reached, toCome] = cutAt(plot, frame.finalUntil);
  if (stale && toCome.width > 0) {
    surface.clipped(toCome, () =>
      surface.faded(STALE_OPACITY, () => paintJobs(surface, scene, stale, stale.marks)),
    );
  }
  const { present, selected, marks } = frame;
  surface.clipped(present ? box : reached, () => {
    const others = marks.filter((mark) => mark.job !== selected);
    // A selection that is still hidden in the future has nothing to stand out with.
    const dimmed = selected !== NO_JOB && others.length < marks.length;
    const plans = others.filter((mark) => mark.style === PLAN);
    const jobs = others.filter((mark) => mark.style !== PLAN);
    paintJobs(surface, scene, frame, jobs, dimmed);
    // Reservations are known at the playhead, so they go over the veil.
    if (present?.showFuture) veil(surface, cutAt(plot, present.now)[1], theme);
    paintMarks(surface, plot, plans, { theme });
    if (dimmed) paintSelection(surface, plot, frame, theme);
    if (hovered !== selected) {
      const pointedAt = marks.filter((mark) => mark.job === hovered);
      outlineJob(surface, plot, pointedAt, theme, 1.5);
    }
    if (!present) return;
    paintAnnotations(surface, plot, marks, theme);
    paintPresent(surface, plot, present, marks, theme);
  });
  if (lanes) paintLanes(surface, plot, lanes, theme);
  for (const line of frame.capacity ?? [])
    surface.clipped(box, () => paintCapacity(surface, plot, line, hiddenFrom(frame), theme));
  surface.clipped(box, () => paintArrivalsEnd(surface, plot, frame, theme));
  if (toCome.width > 0) surface.fill({ ...toCome, width: 1.5 }, theme.muted);
  if (present) paintPlayhead(surface, plot, present.now, theme, scene.band?.y);
}
