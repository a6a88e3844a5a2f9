/** A slide: words on the left, as in a lesson, and the panes' figure on the right. */
import type { Point } from '../render/layout/geometry';
import { figureSize, figureTitle, paintFigure, type Figure } from '../render/paint/figure';
import type { Surface } from '../render/paint/surface';
import { SvgSurface } from '../render/paint/svg-surface';

export interface Paragraph {
  text: string;
  bold?: boolean;
}

export interface Slide {
  figure: Figure;
  caption: Paragraph[];
  /** A table of the jobs, headings first. */
  table: string[][];
}

export const SLIDE = { width: 1280, height: 720 };
const MARGIN = 24;
const CAPTION_WIDTH = 360;
const FIGURE_LEFT = MARGIN + CAPTION_WIDTH + 16;
const FIGURE_ROOM = { width: SLIDE.width - FIGURE_LEFT - 12, height: SLIDE.height - 24 };
const TYPE_SIZES = [22, 20, 18, 16, 14, 12, 10, 8];
const LEADING = 1.3;
const ROW = 21;

/** The width at which to lay out a figure. A single pane is laid out small, and so is magnified. */
export const figureWidthFor = (panes: number): number => (panes === 1 ? 720 : FIGURE_ROOM.width);

export type TextWidth = (text: string, size: number, bold?: boolean) => number;

/** Breaks at spaces but not before a unit, and within a word only if that is too long for a line, as in scripts with no spaces. */
function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines = [''];
  for (const word of text.split(/(?= (?!(?:s|min|h|d)\b))/)) {
    for (const part of fits(word) ? [word] : word) {
      if (fits(lines.at(-1) + part)) lines[lines.length - 1] += part;
      else lines.push(part.trimStart());
    }
  }
  return lines;
}

/** The caption's lines, in the largest type at which they fit. */
function setCaption(caption: Paragraph[], height: number, widthOf: TextWidth) {
  const setAt = (size: number) => {
    let y = 0;
    const lines = caption.flatMap(({ text, bold }) => {
      const own = text
        .split('\n')
        .flatMap((part) => wrap(part, (line) => widthOf(line, size, bold) <= CAPTION_WIDTH))
        .map((line) => ({ line, bold, y: (y += LEADING * size) - size / 2 }));
      y += 0.5 * size;
      return own;
    });
    return { size, lines, bottom: y };
  };
  return setAt(TYPE_SIZES.find((size) => setAt(size).bottom <= height) ?? TYPE_SIZES.at(-1)!);
}

/** Paints all but the figure. */
export function paintWords(
  surface: Surface,
  { figure, caption, table }: Slide,
  number: number,
  widthOf: TextWidth,
): void {
  const { theme } = figure;
  surface.fill({ x: 0, y: 0, ...SLIDE }, theme.background);
  const tableTop = SLIDE.height - 2 * MARGIN - ROW * table.length;
  const { size, lines } = setCaption(caption, tableTop - MARGIN, widthOf);
  for (const { line, bold, y } of lines)
    surface.text(line, MARGIN, MARGIN + y - 8, { colour: theme.text, size, bold });
  table.forEach((cells, row) => {
    const y = tableTop + ROW * row;
    surface.faded(0.3, () =>
      surface.fill({ x: MARGIN, y: y + ROW, width: CAPTION_WIDTH, height: 1 }, theme.muted),
    );
    cells.forEach((cell, column) => {
      const x = MARGIN + 28 + ((CAPTION_WIDTH - 28) * column) / (cells.length - 1);
      surface.text(cell, x, y + ROW / 2 + 1, {
        colour: theme.text,
        size: 14,
        bold: row === 0,
        align: 'right',
      });
    });
  });
  surface.text(String(number), MARGIN, SLIDE.height - 20, { colour: theme.muted, size: 13 });
}

/** Where a slide's figure goes. It hangs from the top, so that the panes stay still when the legend grows. */
export function figurePlace({ figure }: Slide): { origin: Point; scale: number } {
  const { width, height } = figureSize(figure);
  const scale = Math.min(FIGURE_ROOM.width / width, FIGURE_ROOM.height / height);
  return { origin: [FIGURE_LEFT, 12], scale };
}

/** A viewer without the app's font sets the words in its own. DejaVu Sans Bold is about this much wider. */
const WIDEST_FONT = 1.2;

export function slideAsSvg(slide: Slide, number: number, widthOf: TextWidth): string {
  const surface = new SvgSurface();
  const { origin, scale } = figurePlace(slide);
  paintWords(surface, slide, number, (...text) => WIDEST_FONT * widthOf(...text));
  surface.placed(origin, scale, () => paintFigure(surface, slide.figure));
  return surface.toDocument(figureTitle(slide.figure), SLIDE.width, SLIDE.height);
}
