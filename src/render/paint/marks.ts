import { clamp, type Ms } from '../../base/units';
import {
  BACKFILLED,
  CUT_OFF,
  FIRM,
  JOINED,
  LIGHT,
  LINK,
  LOST,
  PAUSED,
  PLAN,
  RUN,
  UNLABELLED,
  UNUSED,
  WAIT,
  type Mark,
} from '../frames/marks';
import { inset, level, type Box } from '../layout/geometry';
import { cssColour, DARK_INK, fillOf, inkOn, OTHERS_COLOUR } from '../style/colours';
import type { Theme } from '../style/theme';
import type { Plot } from './plot';
import { textWidth, type Surface } from './surface';

export const SMALLEST_LABEL = 9;
export const LARGEST_LABEL = 16;
const MOST_MARKS_WITH_LINKS = 150;
/** However thin its row, the selected job's wait has a full line and the tick at its arrival. */
const SELECTED_WAIT_HEIGHT = 12;
const PALE = LIGHT | LOST | PAUSED;

/** The opacity of the jobs around a selected one. */
export const DIMMED = 0.45;

/** A job's name, by its middle. */
interface Label {
  text: string;
  x: number;
  y: number;
  size: number;
}

/** The way across and down from the top left corner of a box to that of a label's digits. */
const distanceTo = ({ text, x, y, size }: Label, box: Box) =>
  x - textWidth(text, size) / 2 - box.x + (y - 0.4 * size - box.y);

const LEAST_FOLD = 3;
/** The fold's margin on two sides, and a gap before the number. */
const FOLD_CLEARANCE = 5;

/** A backfilled job has a folded corner, which is smaller where it would touch the job's number. */
export function paintBackfilled(surface: Surface, box: Box, ink: string, label?: Label): void {
  // Set in from the edge, or on a dark ground it would look like a notch.
  const { x, y, width, height } = inset(box, Math.min(box.width, box.height) >= 9 ? 1.5 : 0);
  const most = Math.min(10, 0.6 * width, 0.6 * height);
  if (most < LEAST_FOLD) return;
  const side = clamp(label ? distanceTo(label, box) - FOLD_CLEARANCE : most, LEAST_FOLD, most);
  surface.polygon(
    [
      [x, y],
      [x + side, y],
      [x, y + side],
    ],
    ink,
  );
}

function paintCross(surface: Surface, { x, y, width, height }: Box, colour: string): void {
  for (const [from, to] of [
    [y, y + height],
    [y + height, y],
  ])
    surface.line(
      [
        [x, from],
        [x + width, to],
      ],
      { colour, width: 1.5 },
    );
}

/** A job that was killed at its limit has a cross at its end. */
export function paintKilled(surface: Surface, box: Box, ink: string): void {
  const radius = Math.min(3.5, (box.width - 2) / 2, (box.height - 2) / 2);
  if (radius < 1.5) return;
  const x = box.x + box.width - radius - Math.min(3, box.width / 2 - radius);
  const y = box.y + box.height / 2;
  paintCross(surface, { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }, ink);
}

/** Places the job's name in the visible part of its box, if there is room. */
function placeLabel(plot: Plot, mark: Mark, box: Box): Label | undefined {
  const label = plot.labelOf(mark);
  const left = Math.max(box.x, plot.box.x);
  const right = Math.min(
    box.x + box.width - (mark.flags & CUT_OFF ? 10 : 0),
    plot.box.x + plot.box.width,
  );
  const size = Math.min(
    clamp(Math.floor(0.75 * box.height), SMALLEST_LABEL, LARGEST_LABEL),
    label.length > 3 ? 12 : Infinity,
    Math.floor((right - left - 2) / textWidth(label, 1)),
  );
  if (box.height < SMALLEST_LABEL || size < SMALLEST_LABEL) return;
  return { text: label, x: (left + right) / 2, y: box.y + box.height / 2, size };
}

function paintLabel(
  surface: Surface,
  label: Label | undefined,
  colour: string,
  halo?: string,
): void {
  if (!label) return;
  const { text, x, y, size } = label;
  surface.text(text, x, y, { colour, size, bold: true, align: 'center', halo });
}

interface Look {
  theme: Theme;
  /** The least width and height, which keeps a job visible when it has a row to itself, or has been asked for. */
  leastSize?: number;
  dimmed?: boolean;
  isSelected?: boolean;
  /** From this time on, a job is drawn as far as its estimate, and a wait not at all. */
  hiddenFrom?: Ms;
  /** Paints only the numbers of runs, set off from what has been drawn over them. */
  labelsOnly?: boolean;
  /** Paints a wait as a bar, where jobs are packed too closely for lines. */
  fillsWaits?: boolean;
}

/** What a job has done on some processors: solid if it is sure and useful, and otherwise paler. */
export function paintBody(
  surface: Surface,
  box: Box,
  flags: number,
  colour: string,
  theme: Theme,
): void {
  if (!(flags & PALE)) return surface.fill(box, colour);
  const { x, y, width, height } = box;
  surface.fill(box, theme.plot);
  surface.faded(flags & (LOST | PAUSED) ? 0.3 : 0.5, () => surface.fill(box, colour));
  if (Math.min(width, height) < 4) return;
  if (flags & PAUSED) {
    const reach = Math.min(5, height / 2 - 1);
    for (const side of width >= 10 ? [-3.5, 1.5] : [])
      surface.fill(
        { x: x + width / 2 + side, y: y + height / 2 - reach, width: 2, height: 2 * reach },
        theme.muted,
      );
  } else if (flags & LOST) {
    surface.outline(box, { colour });
    paintCross(surface, box, colour);
  }
}

/** A dotted line from where a job stopped. */
export function paintLink(surface: Surface, box: Box, colour: string, theme: Theme): void {
  if (box.height < 4) return;
  const line = level(box.x, box.x + box.width, box.y + box.height / 2);
  surface.line(line, { colour: theme.plot, width: 3 });
  surface.line(line, { colour, width: 2, dash: [2, 2] });
}

function paintRun(surface: Surface, plot: Plot, mark: Mark, look: Look): void {
  const { theme, leastSize = 0, dimmed, hiddenFrom = Infinity, labelsOnly } = look;
  const box = atLeast(plot.boxOf(mark), leastSize);
  // A gap sets a job off from its neighbours, where it would not swallow the job.
  const joined = mark.flags & JOINED;
  const width = joined ? box.width + 0.5 : box.width > 3 ? box.width - 1 : box.width;
  const height = box.height > 3 ? box.height - 1 : box.height;
  const body = { x: box.x, y: box.y + box.height - height, width, height };
  const ran = mark.to > hiddenFrom ? clamp(plot.nearX(hiddenFrom) - body.x, 0, width) : width;
  const colour = fillOf(mark.colour, theme);
  const isOther = mark.colour === OTHERS_COLOUR;
  const rest = { ...body, x: body.x + ran, width: width - ran };
  const isRoomy = width >= 5 && height >= 4;
  const ink = isOther ? theme.muted : dimmed || mark.flags & PALE ? theme.text : inkOn(mark.colour);
  // The number goes on the longer part: what has run, or what is expected to.
  const isOnRun = ran >= width / 2;
  const label =
    isRoomy && !(mark.flags & UNLABELLED)
      ? placeLabel(plot, mark, isOnRun ? { ...body, width: ran } : rest)
      : undefined;
  if (!labelsOnly) {
    surface.faded(dimmed ? DIMMED : 1, () => {
      paintBody(surface, { ...body, width: ran }, mark.flags, colour, theme);
      if (ran < width) paintExpected(surface, rest, colour);
    });
    if (isRoomy && mark.flags & BACKFILLED)
      paintBackfilled(surface, body, isOther ? ink : ran < 8 ? theme.text : DARK_INK, label);
    if (isRoomy && mark.flags & CUT_OFF) paintKilled(surface, body, ink);
  }
  const hasHalo = !isOnRun || labelsOnly || mark.flags & LOST;
  paintLabel(surface, label, isOnRun ? ink : theme.text, hasHalo ? theme.plot : undefined);
}

/** Brings back the numbers of the jobs that a wait's line has struck through. */
export function paintLabelsOver(
  surface: Surface,
  plot: Plot,
  wait: Mark,
  marks: readonly Mark[],
  look: Look,
): void {
  const middleOf = ({ low, high }: Mark) => plot.y((low + high) / 2);
  for (const mark of marks) {
    const isCrossed =
      mark.from < wait.to &&
      mark.to > wait.from &&
      Math.abs(middleOf(mark) - middleOf(wait)) < LARGEST_LABEL / 2;
    if (mark.style === RUN && mark.job !== wait.job && isCrossed)
      paintRun(surface, plot, mark, { ...look, dimmed: true, labelsOnly: true });
  }
}

/** The rest of a running job's estimate. */
function paintExpected(surface: Surface, box: Box, colour: string): void {
  surface.faded(0.3, () => surface.fill(box, colour));
  if (box.height < 4) return;
  surface.hatch(box, colour);
  surface.outline(box, { colour });
}

export function paintPlan(surface: Surface, box: Box, colour: string, firm = false): void {
  const roomy = Math.min(box.width, box.height) > 8;
  surface.faded(firm ? 0.55 : 0.1, () => surface.fill(box, colour));
  surface.outline(roomy ? inset(box, 1) : box, {
    colour,
    width: roomy ? 2 : 1,
    dash: roomy ? [5, 4] : [3, 2],
  });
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

function paintWaitBar(surface: Surface, box: Box, colour: string): void {
  const gap = box.height > 3 ? 1 : 0;
  surface.fill({ ...box, y: box.y + gap, height: box.height - gap }, colour);
}

export function paintMarks(surface: Surface, plot: Plot, marks: readonly Mark[], look: Look): void {
  const { theme, hiddenFrom = Infinity } = look;
  for (const mark of marks) {
    if (mark.to < plot.range.from || mark.from > plot.range.to) continue;
    if (mark.style === RUN) paintRun(surface, plot, mark, look);
    else if (mark.style === UNUSED) paintUnused(surface, plot.boxOf(mark), cssColour(mark.colour));
    else if (mark.style === WAIT) {
      const to = clamp(hiddenFrom, mark.from, mark.to);
      const box = plot.boxOf({ ...mark, to });
      if (look.fillsWaits)
        paintWaitBar(surface, box, mark.colour === OTHERS_COLOUR ? theme.others : theme.waiting);
      else
        paintWait(
          surface,
          look.isSelected ? { ...atLeast(box, SELECTED_WAIT_HEIGHT), width: box.width } : box,
          theme.muted,
        );
    } else if (mark.style === PLAN) {
      const box = plot.boxOf(mark);
      paintPlan(surface, atLeast(box, 2), cssColour(mark.colour), (mark.flags & FIRM) !== 0);
      paintLabel(surface, placeLabel(plot, mark, box), theme.text);
    }
  }
  // Over the jobs that ran meanwhile. Among many marks they would be only clutter.
  if (marks.length > MOST_MARKS_WITH_LINKS && !look.leastSize) return;
  for (const mark of marks)
    if (mark.style === LINK) paintLink(surface, plot.boxOf(mark), cssColour(mark.colour), theme);
}

export function atLeast({ x, y, width, height }: Box, size: number): Box {
  const grown = { width: Math.max(size, width), height: Math.max(size, height) };
  return { x, y: y - (grown.height - height) / 2, ...grown };
}
