/** The names and the edges of nodes and pools. The jobs on them are ordinary marks. */
import { RESOURCES } from '../../workload/machine/resources';
import type { Frame } from '../frames/frame';
import type { LaneFrame } from '../frames/lane-frame';
import type { Band } from '../layout/lanes';
import type { Theme } from '../style/theme';
import type { Plot } from './plot';
import { likelyWidth, shortened, type Surface } from './surface';

const FONT_SIZE = 11;
const LINE_HEIGHT = 11;
/** The width that the upright title of the axis takes. */
const TITLE_WIDTH = 20;

/** Whether the rows are those of nodes or pools. A stack with no bands sums the whole machine. */
export const showsLanes = ({ lanes, occupancy }: Frame): boolean =>
  Boolean(lanes && (!occupancy || occupancy.bands));

const heightOf = (plot: Plot, { low, high }: Band) => (high - low) * plot.rowHeight;

const namesEachNode = (plot: Plot, { nodes }: LaneFrame) =>
  nodes.length > 0 && nodes.every((node) => heightOf(plot, node) >= LINE_HEIGHT - 3);

/** Names each node where all have room, and else each group. */
export function paintLaneAxis(surface: Surface, plot: Plot, frame: Frame, theme: Theme): void {
  const { box } = plot;
  const { resource, groups, nodes } = frame.lanes!;
  const style = { colour: theme.muted, size: FONT_SIZE, align: 'right' } as const;
  const right = box.x - 6;
  const title = resource && (resource === 'gpus' ? RESOURCES.gpus : resource);
  if (title && likelyWidth(title, FONT_SIZE) < box.height)
    surface.text(title, 11, box.y + box.height / 2, { ...style, align: 'center', upright: true });
  if (!showsLanes(frame)) return surface.text('100%', right, box.y + 3, style);

  const write = (lines: string[], band: Band, size = FONT_SIZE) => {
    const shown = lines.slice(0, Math.floor((heightOf(plot, band) + 3) / LINE_HEIGHT));
    if (shown.length > 1 && shown.length < lines.length)
      shown[shown.length - 1] = `+${lines.length - shown.length + 1} more`;
    const top = plot.y((band.low + band.high) / 2) - ((shown.length - 1) * LINE_HEIGHT) / 2;
    const room = right - (title ? TITLE_WIDTH : 0);
    shown.forEach((line, i) =>
      surface.text(shortened(line, size, room), right, top + i * LINE_HEIGHT, { ...style, size }),
    );
  };
  groups.forEach((group, place) => {
    const strip = { x: box.x - 3, y: plot.y(group.high), width: 3, height: heightOf(plot, group) };
    surface.fill(strip, place % 2 ? theme.grid : theme.muted);
  });
  if (namesEachNode(plot, frame.lanes!)) {
    for (const node of nodes)
      write([node.label], node, heightOf(plot, node) < LINE_HEIGHT ? 9 : FONT_SIZE);
  } else for (const group of groups) write(group.brief, group);
}

/** Goes over the jobs, so that a job on several nodes is seen to be. */
export function paintLanes(surface: Surface, plot: Plot, lanes: LaneFrame, theme: Theme): void {
  const { box } = plot;
  const edge = ({ low }: Band) => {
    if (low > 0) surface.fill({ ...box, y: Math.round(plot.y(low)), height: 1 }, theme.muted);
  };
  surface.faded(box.height > 20 * lanes.nodes.length ? 0.7 : 0.3, () => lanes.nodes.forEach(edge));
  lanes.groups.forEach(edge);
  const style = { colour: theme.text, size: FONT_SIZE, halo: theme.plot };
  for (const group of lanes.groups) {
    const isOnAxis = group.brief.join(', ') === group.label && !namesEachNode(plot, lanes);
    const said = [...(isOnAxis ? [] : [group.label]), ...(group.scale > 1 ? ['enlarged'] : [])];
    if (said.length === 0 || heightOf(plot, group) < LINE_HEIGHT) continue;
    const y = plot.y(group.high) + Math.min(8, heightOf(plot, group) / 2 + 1);
    surface.text(said.join(' · '), box.x + box.width - 4, y, {
      ...style,
      align: 'right',
    });
  }
}

export function paintClosures(surface: Surface, plot: Plot, lanes: LaneFrame, theme: Theme): void {
  for (const closure of lanes.closures) {
    const box = plot.boxOf(closure);
    surface.faded(0.16, () => surface.fill(box, theme.muted));
    surface.faded(0.3, () => surface.hatch(box, theme.muted));
    if (box.width < likelyWidth(closure.label, FONT_SIZE) || box.height < FONT_SIZE) continue;
    surface.text(closure.label, box.x + box.width / 2, box.y + box.height / 2, {
      colour: theme.text,
      size: FONT_SIZE,
      align: 'center',
      halo: theme.plot,
    });
  }
}
