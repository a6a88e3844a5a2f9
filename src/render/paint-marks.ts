import { clamp } from '../base/units';
import { cssColour, isLight } from './colours';
import { BACKFILLED, KILLED, RUN, UNUSED, WAIT, type Mark } from './marks';
import type { Plot } from './plot';
import { textWidth, type Box, type Surface } from './surface';
import type { Theme } from './theme';

const SMALLEST_LABEL = 9;
const LARGEST_LABEL = 16;

/** The opacity of the jobs around a selected one. */
export const DIMMED = 0.45;
export const DARK_INK = '#10151c';

/** A folded corner, as on a page that was marked. */
export function paintBackfilled(surface: Surface, { x, y, width, height }: Box, ink: string): void {
  const side = Math.min(10, 0.6 * width, 0.6 * height);
  if (side < 3) return;
  surface.polygon(
    [
      [x, y],
      [x + side, y],
      [x, y + side],
    ],
    ink,
  );
}

/** A cross at the end, where the job was cut off. */
export function paintKilled(surface: Surface, box: Box, ink: string): void {
  const radius = Math.min(3.5, (box.width - 2) / 2, (box.height - 2) / 2);
  if (radius < 1.5) return;
  const x = box.x + box.width - radius - Math.min(3, box.width / 2 - radius);
  const y = box.y + box.height / 2;
  const stroke = { colour: ink, width: 1.5 };
  surface.line(
    [
      [x - radius, y - radius],
      [x + radius, y + radius],
    ],
    stroke,
  );
  surface.line(
    [
      [x - radius, y + radius],
      [x + radius, y - radius],
    ],
    stroke,
  );
}

/** Writes the job's number in the visible part of its box, if there is room. */
export function paintLabel(
  surface: Surface,
  plot: Plot,
  mark: Mark,
  box: Box,
  colour: string,
  halo?: string,
): void {
  const label = String(mark.id);
  const left = Math.max(box.x, plot.box.x);
  const right = Math.min(
    box.x + box.width - (mark.flags & KILLED ? 10 : 0),
    plot.box.x + plot.box.width,
  );
  const size = Math.min(
    clamp(Math.floor(0.75 * box.height), SMALLEST_LABEL, LARGEST_LABEL),
    label.length > 3 ? 12 : Infinity,
  );
  if (box.height < SMALLEST_LABEL || right - left < textWidth(label, size) + 4) return;
  surface.text(label, (left + right) / 2, box.y + box.height / 2, {
    colour,
    size,
    bold: true,
    align: 'center',
    halo,
  });
}

function paintRun(
  surface: Surface,
  plot: Plot,
  mark: Mark,
  box: Box,
  dimmedOn: Theme | null,
): void {
  // A gap sets a job off from its neighbours, where it would not swallow the job.
  const width = box.width > 3 ? box.width - 1 : box.width;
  const height = box.height > 3 ? box.height - 1 : box.height;
  const body = { x: box.x, y: box.y + box.height - height, width, height };
  surface.faded(dimmedOn ? DIMMED : 1, () => surface.fill(body, cssColour(mark.colour)));
  if (width < 5 || height < 4) return;
  const ink = dimmedOn?.text ?? (isLight(mark.colour) ? DARK_INK : '#ffffff');
  // Always dark: a white corner would look like a notch.
  if (mark.flags & BACKFILLED) paintBackfilled(surface, body, DARK_INK);
  if (mark.flags & KILLED) paintKilled(surface, body, ink);
  paintLabel(surface, plot, mark, body, ink);
}

export function paintUnused(surface: Surface, box: Box, colour: string): void {
  if (box.height < 5 || box.width < 3) return surface.faded(0.25, () => surface.fill(box, colour));
  const body = { x: box.x, y: box.y + 1, width: box.width - 1, height: box.height - 1 };
  surface.hatch(body, colour);
  surface.outline(body, { colour });
}

/** A tick at the arrival, and a line from there to the start. */
export function paintWait(surface: Surface, box: Box, colour: string): void {
  if (box.height < 5) {
    return surface.faded(0.55, () =>
      surface.fill({ ...box, height: Math.min(1, box.height) }, colour),
    );
  }
  const middle = box.y + box.height / 2;
  const reach = Math.min(6, box.height / 2);
  surface.fill({ x: box.x, y: middle - 0.75, width: box.width, height: 1.5 }, colour);
  surface.fill({ x: box.x - 0.75, y: middle - reach, width: 1.5, height: 2 * reach }, colour);
}

/** `leastSize` keeps a job visible when it has a row to itself, or has been asked for. */
export function paintMarks(
  surface: Surface,
  plot: Plot,
  marks: readonly Mark[],
  theme: Theme,
  { leastSize = 0, dimmed = false } = {},
): void {
  for (const mark of marks) {
    if (mark.to < plot.range.from || mark.from > plot.range.to) continue;
    const box = plot.boxOf(mark);
    if (mark.style === WAIT) paintWait(surface, box, theme.muted);
    else if (mark.style === UNUSED) paintUnused(surface, box, cssColour(mark.colour));
    else if (mark.style === RUN)
      paintRun(surface, plot, mark, atLeast(box, leastSize), dimmed ? theme : null);
  }
}

export function atLeast({ x, y, width, height }: Box, size: number): Box {
  const grown = { width: Math.max(size, width), height: Math.max(size, height) };
  return { x, y: y - (grown.height - height) / 2, ...grown };
}
