import { formatCount } from '../../base/format';
import type { CapacityLine } from '../frames/capacity';
import { level } from '../layout/geometry';
import type { Theme } from '../style/theme';
import type { Plot } from './plot';
import type { Surface } from './surface';

const FONT_SIZE = 11;
/** In a lower plot, the label would hide much of the schedule. */
const LEAST_LABELLED = 56;

/** Draws a dashed line where the machine ends, which is solid while the jobs hold more. */
export function paintCapacity(
  surface: Surface,
  plot: Plot,
  { row, processors, overfull }: CapacityLine,
  hiddenFrom: number,
  theme: Theme,
): void {
  const { box } = plot;
  const y = Math.max(box.y + 1.5, plot.y(row));
  surface.line(level(box.x, box.x + box.width, y), { colour: theme.text, width: 1, dash: [4, 3] });
  const shown = overfull.filter(({ from }) => from <= hiddenFrom);
  for (const { from, to } of shown) {
    const x = plot.nearX(from);
    const width = Math.max(2, plot.nearX(Math.min(to, hiddenFrom)) - x);
    surface.fill({ x, y: y - 1.5, width, height: 3 }, theme.collision);
  }
  if (box.height < LEAST_LABELLED) return;
  const label = `capacity ${formatCount(processors)}${shown.length > 0 ? ', exceeded where red' : ''}`;
  const fitsAbove = y - box.y > FONT_SIZE + 3;
  surface.text(label, box.x + 4, y + (fitsAbove ? -8 : 9), {
    colour: theme.text,
    size: FONT_SIZE,
    halo: theme.plot,
  });
}
