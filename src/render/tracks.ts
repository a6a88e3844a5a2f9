/** The strips above a schedule that show what its scheduler plotted. */
import { formatDuration, formatNumber } from '../base/format';
import { clamp, toMs, type Ms, type TimeRange } from '../base/units';
import type { Schedule } from '../engine/schedule';
import type { Track } from '../policies/definition';
import { BACKFILLED_COLOUR, cssColour, distinctColour, IN_TURN_COLOUR } from './colours';
import type { Plot } from './plot';
import { textWidth, type Box, type Point, type Surface } from './surface';
import type { Theme } from './theme';

export interface TrackFrame extends Track, TimeRange {
  most: number;
  /** For each series, its mean over each of some equal stretches. */
  columns: Float32Array[];
  /** Each series' value at the playhead. */
  now: number[] | null;
}

const PIXELS_PER_COLUMN = 1.5;
const FONT_SIZE = 10;
const GAP = 2;

/** Takes the room for some tracks off the top of a plot. */
export function splitTracks(whole: Box, count: number): { plot: Box; tracks: Box[] } {
  const step = Math.floor(clamp((0.4 * whole.height) / (count + 0.5), 12, 40));
  const taken = Math.min(count * step, whole.height - 1);
  return {
    plot: { ...whole, y: whole.y + taken, height: whole.height - taken },
    tracks: Array.from({ length: count }, (_, i) => ({
      ...whole,
      y: whole.y + i * step - GAP,
      height: step - GAP,
    })),
  };
}

/** `known` is the time over which the run has anything to say. */
export function trackFrames(
  tracks: Track[],
  { series: all }: Schedule,
  { range, width }: { range: TimeRange; width: number },
  known: TimeRange,
  playhead: Ms | undefined,
): TrackFrame[] {
  const from = Math.max(range.from, known.from);
  const to = Math.min(range.to, known.to);
  const count = Math.ceil(
    ((width / PIXELS_PER_COLUMN) * Math.max(0, to - from)) / (range.to - range.from),
  );
  const edge = (column: number) => from + ((to - from) * column) / count;
  return tracks.map((track) => {
    const series = track.series.map(({ number }) => all.at(number));
    const columns = series.map((each) =>
      Float32Array.from({ length: count }, (_, i) => each?.meanOver(edge(i), edge(i + 1)) ?? 0),
    );
    const most = track.stacked
      ? series.reduce((sum, each) => sum + (each?.value[0] ?? 0), 0)
      : columns.reduce((most, column) => Math.max(most, ...column), 0);
    const now = playhead === undefined ? null : series.map((each) => each?.at(playhead) ?? 0);
    return { ...track, from, to, columns, now, most: track.most ?? most };
  });
}

export const seriesColour = (stacked: boolean | undefined, place: number): string =>
  cssColour(
    stacked ? distinctColour([5, 3, 2, 8][place]) : [IN_TURN_COLOUR, BACKFILLED_COLOUR][place],
  );

function paintSeries(surface: Surface, plot: Plot, box: Box, track: TrackFrame): void {
  const { from, to, columns, stacked, most } = track;
  const { length } = columns[0];
  const bottom = box.y + box.height;
  const xOf = (column: number) => plot.nearX(from + ((to - from) * column) / length);
  // Of a stack, the tallest band goes first, so that no seam shows between them.
  for (const place of stacked ? [...columns.keys()].reverse() : columns.keys()) {
    const parts = stacked ? columns.slice(0, place + 1) : [columns[place]];
    const outline: Point[] = [[xOf(0), bottom]];
    for (let i = 0; i < length; i++) {
      const y = bottom - (box.height * parts.reduce((sum, column) => sum + column[i], 0)) / most;
      if (i > 0 && y === outline[outline.length - 1][1]) outline.pop();
      else outline.push([xOf(i), y]);
      outline.push([xOf(i + 1), y]);
    }
    surface.polygon([...outline, [xOf(length), bottom]], seriesColour(stacked, place));
  }
}

function paintLabels(surface: Surface, box: Box, track: TrackFrame, theme: Theme): void {
  const { title, series, stacked, unit, most, now } = track;
  const say = (value: number) => (unit ? formatDuration(toMs(value)) : formatNumber(value));
  const style = { colour: theme.text, size: FONT_SIZE, halo: theme.background };
  const y = box.y + Math.min(box.height / 2, 7);
  const right = box.x + box.width - 3;
  const heading = now && series.length === 1 ? `${title}: ${say(now[0])}` : title;
  surface.text(heading, box.x + 3, y, { ...style, bold: true });
  let x = box.x + 10 + textWidth(heading, FONT_SIZE);
  series.forEach(({ label }, place) => {
    if (!label) return;
    const text = now ? `${label}: ${say(now[place])}` : label;
    const swatch = { x, y: y - 4, width: 8, height: 8 };
    x += 18 + 0.9 * textWidth(text, FONT_SIZE);
    if (x > right) return;
    surface.fill(swatch, seriesColour(stacked, place));
    surface.outline(swatch, { colour: theme.background });
    surface.text(text, swatch.x + 11, y, style);
  });
  const scale = `0 to ${say(most)}`;
  if (!stacked && most > 0 && x + textWidth(scale, FONT_SIZE) < right)
    surface.text(scale, right, y, { ...style, colour: theme.muted, align: 'right' });
}

export function paintTrack(
  surface: Surface,
  plot: Plot,
  box: Box,
  track: TrackFrame,
  theme: Theme,
) {
  surface.fill(box, theme.plot);
  if (track.most > 0 && track.columns[0].length > 0)
    surface.clipped(box, () => surface.faded(0.75, () => paintSeries(surface, plot, box, track)));
  paintLabels(surface, box, track, theme);
}
