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

/** At the right, which playback leaves empty for longest. What does not fit is left out. */
function paintLabels(surface: Surface, box: Box, track: TrackFrame, theme: Theme): void {
  const { title, series, stacked, unit, most, now } = track;
  const say = (value: number) => (unit ? formatDuration(toMs(value)) : formatNumber(value));
  const style = {
    colour: theme.text,
    size: FONT_SIZE,
    halo: theme.background,
    align: 'right',
  } as const;
  const y = box.y + Math.min(box.height / 2, 7);
  const widthOf = (text: string) => 0.9 * textWidth(text, FONT_SIZE);
  const value = now ? `: ${say(now[0])}` : `, 0 to ${say(most)}`;
  const heading = series.length === 1 ? title + value : title;
  const fits = (texts: string[]) =>
    texts.reduce((sum, text) => sum + widthOf(text) + 18, widthOf(heading) + 10) < box.width;
  const names = series.length === 1 ? [] : series.map(({ label }) => label ?? '');
  const withValues = names.map((name, place) => (now ? `${name}: ${say(now[place])}` : name));
  const labels = [withValues, names].find(fits) ?? [];

  let right = box.x + box.width - 3;
  for (const place of [...labels.keys()].reverse()) {
    right -= widthOf(labels[place]);
    surface.text(labels[place], right, y, { ...style, align: 'left' });
    const swatch = { x: right - 11, y: y - 4, width: 8, height: 8 };
    surface.fill(swatch, seriesColour(stacked, place));
    surface.outline(swatch, { colour: theme.background });
    right -= 18;
  }
  surface.text(heading, right, y, { ...style, bold: true });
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
