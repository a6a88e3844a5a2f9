import { ticks as roundValues } from 'd3-array';
import { formatCount } from '../base/format';
import { clamp } from '../base/units';
import type { Frame } from './frame';
import { WAIT } from './marks';
import type { Plot } from './plot';
import { textWidth, type Surface } from './surface';
import type { Theme } from './theme';
import { TICK_FONT_SIZE, type Tick } from './time-ticks';

const ROW_FONT_SIZE = 11;

export function paintGrid(surface: Surface, plot: Plot, ticks: Tick[], theme: Theme): void {
  const { box } = plot;
  surface.fill(box, theme.plot);
  for (const { time } of ticks) surface.fill({ ...box, x: plot.x(time), width: 1 }, theme.grid);
}

export function paintTimeAxis(surface: Surface, plot: Plot, ticks: Tick[], theme: Theme): void {
  const { box } = plot;
  const bottom = box.y + box.height;
  for (const { time, label } of ticks) {
    const x = plot.x(time);
    const last = box.x + box.width + 10 - textWidth(label, TICK_FONT_SIZE) / 2;
    surface.fill({ x, y: bottom, width: 1, height: 4 }, theme.muted);
    if (x > last + 4) continue;
    const style = { colour: theme.muted, size: TICK_FONT_SIZE, align: 'center' } as const;
    surface.text(label, Math.min(x, last), bottom + 13, style);
  }
}

function processorLabels(plot: Plot, processors: number): { row: number; label: string }[] {
  const between =
    plot.box.height < 110
      ? []
      : roundValues(0, processors, plot.box.height > 300 ? 5 : 2).filter(
          (row) => Number.isInteger(row) && (processors - row) * plot.rowHeight > 16,
        );
  return [...new Set([0, ...between, processors])].map((row) => ({ row, label: formatCount(row) }));
}

function jobLabels(plot: Plot, { marks, rows }: Frame): { row: number; label: string }[] {
  const spacing = plot.rowHeight >= ROW_FONT_SIZE ? 1 : Math.ceil(30 / plot.rowHeight);
  const labels = new Map<number, { row: number; label: string }>();
  for (const { style, low, high, id } of marks) {
    const row = (low + high) / 2;
    const slot = Math.ceil(low / spacing);
    const onSlot = slot * spacing < high;
    if (style !== WAIT || !onSlot || row < rows.first || row > rows.first + rows.count) continue;
    labels.set(slot, { row, label: String(id) });
  }
  return [...labels.values()];
}

export function paintRowAxis(surface: Surface, plot: Plot, frame: Frame, theme: Theme): void {
  const { box } = plot;
  const gantt = frame.kind === 'gantt';
  const style = { colour: theme.muted, size: ROW_FONT_SIZE };
  const labels = gantt ? jobLabels(plot, frame) : processorLabels(plot, frame.rows.count);
  for (const { row, label } of labels) {
    const y = clamp(plot.y(row), box.y, box.y + box.height - 3);
    surface.text(label, box.x - 6, y, { ...style, align: 'right' });
  }
  const title = gantt ? 'job' : 'processors';
  if (textWidth(title, ROW_FONT_SIZE) > box.height) return;
  surface.text(title, 13, box.y + box.height / 2, { ...style, align: 'center', upright: true });
}
