import type { Calendar } from '../base/clock';
import { NO_JOB, type JobIndex, type TimeRange } from '../base/units';
import { cssColour } from './colours';
import type { Frame } from './frame';
import { RUN, WAIT, type Mark } from './marks';
import type { Occupancy } from './occupancy';
import { paintGrid, paintRowAxis, paintTimeAxis } from './paint-axes';
import { atLeast, DIMMED, paintMarks, paintWait } from './paint-marks';
import { Plot } from './plot';
import { inset, type Box, type Point, type Surface } from './surface';
import type { Theme } from './theme';
import { timeTicks } from './time-ticks';

export interface Scene {
  box: Box;
  hasAxis: boolean;
  /** May have moved on since the frame was made, which is then shifted and stretched to suit. */
  range: TimeRange;
  calendar: Calendar | null;
  theme: Theme;
  frame: Frame;
  /** The picture of an earlier run, shown faintly where the new one has not yet reached. */
  stale: Frame | null;
  hovered: JobIndex;
}

const STALE = 0.25;

/** The tallest band first, each over the last, so that no seam shows between them. */
function paintOccupancy(surface: Surface, plot: Plot, occupancy: Occupancy): void {
  const { from, step, columns, colours, shares } = occupancy;
  const bottom = plot.box.y + plot.box.height;
  const xOf = (column: number) => Math.round(plot.nearX(from + column * step));
  for (let kind = colours.length - 1; kind >= 0; kind--) {
    const outline: Point[] = [[xOf(0), bottom]];
    for (let column = 0; column < columns; column++) {
      let share = 0;
      for (let below = 0; below <= kind; below++) share += shares[column * colours.length + below];
      const y = bottom - share * plot.box.height;
      outline.push([xOf(column), y], [xOf(column + 1), y]);
    }
    surface.polygon([...outline, [xOf(columns), bottom]], cssColour(colours[kind]));
  }
}

function paintJobs(
  surface: Surface,
  scene: Scene,
  frame: Frame,
  marks: Mark[],
  dimmed = false,
): void {
  const plot = new Plot(scene.box, scene.range, frame);
  const { raster, occupancy } = frame;
  if (raster) {
    const x = plot.x(raster.from);
    surface.image(raster, { ...plot.box, x, width: plot.x(raster.to) - x });
  }
  if (occupancy) paintOccupancy(surface, plot, occupancy);
  if (dimmed && (raster || occupancy))
    surface.faded(1 - DIMMED, () => surface.fill(plot.box, scene.theme.plot));
  paintMarks(surface, plot, marks, scene.theme, {
    leastSize: frame.kind === 'gantt' ? 1 : 0,
    dimmed,
  });
}

function outlineJob(
  surface: Surface,
  plot: Plot,
  marks: Mark[],
  theme: Theme,
  width: number,
): void {
  for (const mark of marks) {
    if (mark.style !== RUN) continue;
    const box = atLeast(plot.boxOf(mark), 3);
    // A job of a few pixels gets a ring, which leaves the job itself to be seen.
    const tiny = Math.min(box.width, box.height) < 8;
    surface.outline(inset(box, tiny ? -width - 1 : -1), { colour: theme.text, width });
  }
}

function paintSelection(surface: Surface, plot: Plot, marks: Mark[], theme: Theme): void {
  paintMarks(
    surface,
    plot,
    marks.filter((mark) => mark.style !== WAIT),
    theme,
    { leastSize: 3 },
  );
  for (const mark of marks) {
    if (mark.style === WAIT) paintWait(surface, atLeast(plot.boxOf(mark), 0.1), theme.text);
  }
  outlineJob(surface, plot, marks, theme, 2);
}

export function paintPane(surface: Surface, scene: Scene): void {
  const { box, range, frame, stale, theme, hovered } = scene;
  const plot = new Plot(box, range, frame);
  const ticks = timeTicks(scene.calendar, range, box.width);
  paintGrid(surface, plot, ticks, theme);
  paintRowAxis(surface, plot, frame, theme);
  if (scene.hasAxis) paintTimeAxis(surface, plot, ticks, theme);

  const right = box.x + box.width;
  const reached = Math.max(box.x, Math.min(right, plot.x(frame.finalUntil)));
  if (stale && reached < right) {
    surface.clipped({ ...box, x: reached, width: right - reached }, () =>
      surface.faded(STALE, () => paintJobs(surface, scene, stale, stale.marks)),
    );
  }
  surface.clipped({ ...box, width: reached - box.x }, () => {
    const of = (job: JobIndex) => frame.marks.filter((mark) => mark.job === job);
    const others = frame.marks.filter((mark) => mark.job !== frame.selected);
    paintJobs(surface, scene, frame, others, frame.selected !== NO_JOB);
    paintSelection(surface, plot, of(frame.selected), theme);
    if (hovered !== frame.selected) outlineJob(surface, plot, of(hovered), theme, 1.5);
  });
  if (reached < right) surface.fill({ ...box, x: reached, width: 1.5 }, theme.muted);
}
