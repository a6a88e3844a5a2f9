/** The waiting jobs as rectangles on the schedule's own scale, and the outline of one that is tried. */
import { greatest } from 'd3-array';
import { formatCount } from '../../base/format';
import { clamp } from '../../base/units';
import { jobLabel, type Frame, type Present, type QueuedJob, type Trial } from '../frames/frame';
import { inset, type Box, type Point } from '../layout/geometry';
import { SHELF_CAPTION } from '../layout/shelf';
import { COUNT_WIDTH, placeOnShelf, type ShelfPlace } from '../layout/shelf-places';
import { fillOf, inkOn, OTHERS_COLOUR, type Rgb } from '../style/colours';
import type { Theme } from '../style/theme';
import { atLeast } from './marks';
import type { Plot } from './plot';
import { textWidth, type Surface } from './surface';

const SMALLEST_NAME = 10;
const LARGEST_NAME = 16;
const TOOTH = 4;

/** A job's rectangle, on the shelf or on its way from there. */
export interface Shape extends Pick<ShelfPlace, 'box' | 'isCut'> {
  name: string;
  colour: Rgb;
  overdue?: boolean;
}

export type ShelvedJob = QueuedJob & ShelfPlace & Shape;

const holdsUpright = ({ width, height }: Pick<Box, 'width' | 'height'>, name: string) =>
  width >= SMALLEST_NAME && height >= textWidth(name, SMALLEST_NAME) + 2;

/** The front of the queue, as far as the shelf holds it. A job is as long as its scheduler expects. */
export function shelvedJobs(shelf: Box, plot: Plot, frame: Frame): ShelvedJob[] {
  const jobs = (frame.present?.queue ?? []).map((job) => ({
    ...job,
    name: jobLabel(frame, job.id),
  }));
  const sizes = jobs.map(({ prediction, size, name }) => {
    const box = { width: prediction / plot.msPerPixel, height: size * plot.rowHeight };
    if (holdsUpright(box, name)) return { ...box, nameWidth: 0, nameHeight: 0 };
    const nameWidth = textWidth(name, SMALLEST_NAME) + 2;
    const isAbove =
      box.height < SMALLEST_NAME || (box.width < nameWidth && box.height <= 2 * SMALLEST_NAME);
    return { ...box, nameWidth, nameHeight: isAbove ? SMALLEST_NAME + 2 : 0 };
  });
  return placeOnShelf(shelf, sizes, frame.present?.queueLength ?? 0).map((place, i) => ({
    ...jobs[i],
    ...place,
  }));
}

/** A rectangle whose right edge is torn off. */
function torn({ x, y, width, height }: Box): Point[] {
  const steps = 2 * Math.max(1, Math.round(height / (2 * TOOTH)));
  const edge = Array.from({ length: steps + 1 }, (_, i): Point => [
    x + width - (i % 2 === 0 ? TOOTH : 0),
    y + (i * height) / steps,
  ]);
  return [[x, y], ...edge, [x, y + height]];
}

export function paintShape(surface: Surface, shape: Shape, theme: Theme): void {
  const { box, name, colour, isCut, overdue } = shape;
  if (isCut) surface.polygon(torn(box), fillOf(colour, theme));
  else surface.fill(box, fillOf(colour, theme));
  if (overdue) surface.outline(inset(box, -1), { colour: theme.shadow, width: 2 });
  const size = Math.min(
    name.length > 3 ? 12 : clamp(Math.floor(0.8 * box.height), SMALLEST_NAME, LARGEST_NAME),
    Math.floor((box.width - 2) / textWidth(name, 1)),
    Math.floor(box.height),
  );
  const x = box.x + box.width / 2;
  const style = { bold: true, align: 'center' } as const;
  const middle = box.y + box.height / 2;
  const ink = colour === OTHERS_COLOUR ? theme.text : inkOn(colour);
  if (size >= SMALLEST_NAME) surface.text(name, x, middle, { ...style, size, colour: ink });
  else if (holdsUpright(box, name))
    surface.text(name, x, middle, { ...style, size: SMALLEST_NAME, colour: ink, upright: true });
  else {
    // The name of a tall, thin job goes across it, and that of a low one above it.
    const y = box.height > 2 * SMALLEST_NAME ? middle : box.y - 7;
    const halo = theme.background;
    surface.text(name, x, y, { ...style, size: SMALLEST_NAME, colour: theme.text, halo });
  }
}

/** The shelf with these jobs on it, and a count of the others that wait. */
export function paintShelved(
  surface: Surface,
  shelf: Box,
  plot: Plot,
  { queueLength, trial }: Present,
  jobs: ShelvedJob[],
  theme: Theme,
): void {
  const floor = shelf.y + shelf.height;
  const style = { colour: theme.muted, size: 11, align: 'center' } as const;
  surface.fill({ ...shelf, y: floor, height: 1 }, theme.queue);
  if (shelf.x === plot.box.x && shelf.height > textWidth('queue', style.size))
    surface.text('queue', 13, floor - shelf.height / 2, { ...style, upright: true });
  for (const job of jobs) {
    paintShape(surface, job, theme);
    if (job.index === trial?.job) surface.outline(job.box, { colour: theme.text, width: 2.5 });
  }
  if (queueLength === jobs.length) return;
  const count = `+${formatCount(queueLength - jobs.length)}`;
  const size = Math.min(13, Math.floor(COUNT_WIDTH / textWidth(count, 1)));
  const x = shelf.x + shelf.width - COUNT_WIDTH / 2 + 2;
  surface.text(count, x, floor - 20, { ...style, size, colour: theme.text, bold: true });
  surface.text('more', x, floor - 8, style);
}

export function paintTrial(surface: Surface, plot: Plot, trial: Trial, theme: Theme): void {
  const { pieces, collisions, hasStarted } = trial;
  const boxes = pieces.map((piece) => atLeast(plot.boxOf(piece), 3));
  surface.clipped(inset(plot.box, -2), () => {
    for (const box of hasStarted ? [] : boxes) {
      surface.faded(0.55, () => surface.fill(box, theme.plot));
      surface.faded(0.6, () => surface.fill(box, fillOf(pieces[0].colour, theme)));
    }
    for (const collision of collisions) {
      const box = atLeast(plot.boxOf(collision), 3);
      surface.fill(box, theme.collision);
      if (box.height >= 6) surface.hatch(box, theme.background);
    }
    for (const box of boxes)
      surface.outline(box, { colour: theme.text, width: box.height < 8 ? 1 : 2.5 });
    const tallest = greatest(boxes, ({ height }) => height);
    const name = plot.labelOf(pieces[0]);
    const size = Math.min(LARGEST_NAME, Math.floor(tallest?.height ?? 0));
    if (hasStarted || !tallest || size < SMALLEST_NAME || tallest.width < textWidth(name, size))
      return;
    surface.text(name, tallest.x + tallest.width / 2, tallest.y + tallest.height / 2, {
      colour: theme.text,
      size,
      bold: true,
      align: 'center',
      halo: theme.plot,
    });
  });
}

/** A still picture of the shelf, with its caption and the job that is being tried. */
export function paintShelf(
  surface: Surface,
  shelf: Box,
  plot: Plot,
  frame: Frame,
  theme: Theme,
): void {
  const { present } = frame;
  if (!present) return;
  const caption = `${formatCount(present.queueLength)} waiting`;
  surface.text(caption, shelf.x, shelf.y - SHELF_CAPTION / 2, { colour: theme.muted, size: 12 });
  paintShelved(surface, shelf, plot, present, shelvedJobs(shelf, plot, frame), theme);
  if (present.trial) paintTrial(surface, plot, present.trial, theme);
}
