/** What is drawn only while there is a playhead. */
import { formatCount } from '../base/format';
import type { Present } from './frame';
import { EXTRA, type Mark } from './marks';
import type { Plot } from './plot';
import { textWidth, type Box, type Surface } from './surface';
import type { Theme } from './theme';

const FONT_SIZE = 11;

export function paintExtra(surface: Surface, box: Box, theme: Theme): void {
  surface.faded(0.13, () => surface.fill(box, theme.shadow));
}

export function paintShadowLine(
  surface: Surface,
  x: number,
  { y, height }: Box,
  theme: Theme,
): void {
  surface.line(
    [
      [x, y],
      [x, y + height],
    ],
    { colour: theme.shadow, width: 2, dash: [2, 3] },
  );
}

export function paintPresent(
  surface: Surface,
  plot: Plot,
  present: Present,
  marks: Mark[],
  theme: Theme,
): void {
  const { box } = plot;
  const right = box.x + box.width;
  const style = { colour: theme.shadow, size: FONT_SIZE, bold: true, halo: theme.plot };
  const extras = marks
    .filter((mark) => mark.style === EXTRA)
    .sort((a, b) => b.high - b.low - (a.high - a.low));
  for (const mark of extras) paintExtra(surface, plot.boxOf(mark), theme);
  const band = extras.length > 0 ? plot.boxOf(extras[0]) : null;
  if (band && band.height >= FONT_SIZE - 2) {
    surface.text(`${formatCount(extras[0].id)} extra`, band.x + 5, band.y + band.height / 2, style);
  }

  if (present.shadow !== null) {
    const x = plot.x(present.shadow);
    paintShadowLine(surface, plot.nearX(present.shadow), box, theme);
    // The label keeps clear of the band's, and stays in sight when the line does not.
    const y = band && band.y + band.height / 2 < box.y + 22 ? box.y + box.height - 8 : box.y + 8;
    if (box.height < 4 * FONT_SIZE) return;
    if (x > right) surface.text('shadow time →', right - 4, y, { ...style, align: 'right' });
    else if (x + textWidth('← shadow time', FONT_SIZE) > right)
      surface.text('shadow time →', x - 3, y, { ...style, align: 'right' });
    else if (x >= box.x) surface.text('← shadow time', x + 3, y, style);
  }
}

export function paintPlayhead(surface: Surface, plot: Plot, now: number, theme: Theme): void {
  const { box } = plot;
  const x = plot.x(now);
  if (x < box.x || x > box.x + box.width) return;
  surface.fill({ ...box, x: x - 1, width: 2 }, theme.text);
  surface.polygon(
    [
      [x - 5, box.y - 6],
      [x + 5, box.y - 6],
      [x, box.y + 1],
    ],
    theme.text,
  );
}
