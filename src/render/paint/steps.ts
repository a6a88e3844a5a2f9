import type { Ms } from '../../base/units';
import type { Occupancy } from '../frames/occupancy';
import type { Box, Point } from '../layout/geometry';
import { fillOf } from '../style/colours';
import type { Theme } from '../style/theme';
import type { Plot } from './plot';
import type { Surface } from './surface';

interface Columns {
  from: Ms;
  step: Ms;
  columns: number;
}

/** A stepped line over columns of time, each at a share of the box's height. */
export function stepLine(
  plot: Plot,
  box: Box,
  { from, step, columns }: Columns,
  shareOf: (column: number) => number,
): Point[] {
  const xOf = (column: number) => Math.round(plot.nearX(from + column * step));
  const line: Point[] = [];
  for (let column = 0; column < columns; column++) {
    const y = box.y + box.height * (1 - Math.min(1, shareOf(column)));
    if (y === line.at(-1)?.[1]) line.pop();
    else line.push([xOf(column), y]);
    line.push([xOf(column + 1), y]);
  }
  return line;
}

/** Fills the area between a stepped line and the floor of its box. */
export function paintUnder(surface: Surface, box: Box, line: Point[], colour: string): void {
  if (line.length === 0) return;
  const floor = box.y + box.height;
  surface.polygon([[line[0][0], floor], ...line, [line[line.length - 1][0], floor]], colour);
}

/** Paints the tallest class first, and each over the last, so that no seam shows between them. */
export function paintStack(
  surface: Surface,
  plot: Plot,
  box: Box,
  stack: Occupancy,
  theme: Theme,
  most = 1,
  band = 0,
): void {
  const { colours, shares, bands } = stack;
  for (let kind = colours.length - 1; kind >= 0; kind--) {
    const line = stepLine(plot, box, stack, (column) => {
      const first = (column * (bands?.length ?? 1) + band) * colours.length;
      let share = 0;
      for (let below = 0; below <= kind; below++) share += shares[first + below];
      return share / most;
    });
    paintUnder(surface, box, line, fillOf(colours[kind], theme));
  }
}
