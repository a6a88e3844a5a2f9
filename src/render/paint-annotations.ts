/** The times that bear on a job besides its own bar: its limit, real end, promise and deadline. */
import { cssColour } from './colours';
import { DEADLINE, DEPENDENCY, isAnnotation, LIMIT, PROMISE, REAL_END, type Mark } from './marks';
import type { Plot } from './plot';
import type { Surface } from './surface';
import type { Theme } from './theme';

/** From `x` to `to`, on the line `y`. */
interface Tether {
  x: number;
  to: number;
  y: number;
}

function paintLine(surface: Surface, { x, to, y }: Tether, colour: string, dash?: number[]): void {
  surface.line(
    [
      [x, y],
      [to, y],
    ],
    { colour, width: 1.5, dash },
  );
}

export function paintLimit(surface: Surface, tether: Tether, colour: string): void {
  paintLine(surface, tether, colour);
  surface.fill({ x: tether.to - 1, y: tether.y - 5, width: 2, height: 10 }, colour);
}

export function paintRealEnd(surface: Surface, x: number, y: number, colour: string): void {
  surface.polygon(
    [
      [x - 4.5, y - 8],
      [x + 4.5, y - 8],
      [x, y],
    ],
    colour,
  );
}

export function paintPromise(surface: Surface, tether: Tether, colour: string): void {
  const { to, y } = tether;
  paintLine(surface, tether, colour, [2, 3]);
  surface.polygon(
    [
      [to - 5, y],
      [to, y - 5],
      [to + 5, y],
      [to, y + 5],
    ],
    colour,
  );
}

export function paintDeadline(surface: Surface, tether: Tether, colour: string): void {
  const { to, y } = tether;
  paintLine(surface, tether, colour, [2, 3]);
  surface.fill({ x: to - 0.75, y: y - 11, width: 1.5, height: 15 }, colour);
  surface.polygon(
    [
      [to, y - 11],
      [to + 9, y - 7.5],
      [to, y - 4],
    ],
    colour,
  );
}

/** It points back from a reservation, at the job that it waits for. */
export function paintDependency(surface: Surface, { x, to, y }: Tether, colour: string): void {
  paintLine(surface, { x, to: Math.max(to, x + 12), y }, colour);
  surface.polygon(
    [
      [x - 2, y],
      [x + 7, y - 5],
      [x + 7, y + 5],
    ],
    colour,
  );
}

/** Jobs that are planned one after another share their rows, so their lines take turns at a height. */
const HEIGHTS = [0.2, 0.8, 0.35, 0.65];

export function paintAnnotations(surface: Surface, plot: Plot, marks: Mark[], theme: Theme): void {
  for (const mark of marks) {
    if (!isAnnotation(mark)) continue;
    const box = plot.boxOf(mark);
    const share = box.height < 30 ? 0.5 : mark.style <= REAL_END ? 0.8 : HEIGHTS[mark.job % 4];
    const tether = { x: box.x, to: box.x + box.width, y: box.y + share * box.height };
    const colour = cssColour(mark.colour);
    if (mark.style === LIMIT && box.height >= 4) paintLimit(surface, tether, colour);
    if (mark.style === REAL_END && box.height >= 4)
      paintRealEnd(surface, box.x, tether.y, theme.text);
    if (mark.style === DEPENDENCY) {
      paintDependency(surface, tether, theme.text);
      if (box.width > 60 && box.height >= 20)
        surface.text(`${mark.id} waits`, box.x + 12, tether.y - 7, {
          colour: theme.text,
          size: 10,
          halo: theme.plot,
        });
    }
    if (mark.style !== PROMISE && mark.style !== DEADLINE) continue;
    (mark.style === PROMISE ? paintPromise : paintDeadline)(surface, tether, colour);
    if (box.height < 12) continue;
    const style = { colour: theme.text, size: 10, halo: theme.plot };
    surface.text(
      String(mark.id),
      tether.to + 7,
      tether.y + (mark.style === PROMISE ? 0 : 2),
      style,
    );
  }
}
