/** Panes on one page, with headings and a legend, for a slide or a paper. */
import type { MetricWindow } from '../../analysis/jobs/window';
import {
  formatMetric,
  headlinesFor,
  type MetricName,
  type Metrics,
} from '../../analysis/metrics/metrics';
import { describeMetricOptions, withSteadyWindow } from '../../analysis/metrics/options';
import { formatMoment, formatRange, type Calendar } from '../../base/clock';
import { counted, formatCount } from '../../base/format';
import { NO_JOB, type TimeRange } from '../../base/units';
import { parsePolicy } from '../../policies/spec';
import { settingsFor } from '../../scenario/needs';
import { paneWords, type PaneWords } from '../../scenario/pane-names';
import type { Scenario } from '../../scenario/scenario';
import { describeStart } from '../../scenario/sent';
import { hasTestRuns } from '../../workload/settings/settings';
import { jobsInLog } from '../../workload/trace/stretch';
import { formatSize } from '../../workload/trace/vocabulary';
import { describeTransforms } from '../../workload/transforms/describe';
import type { ImportReport } from '../../workload/workload';
import { describeDetail } from '../frames/detail';
import { hiddenFrom, isStacked, jobLabel, type Frame, type Present } from '../frames/frame';
import { placeRows, rowNeeds } from '../frames/group-rows';
import { splitTracks } from '../frames/tracks';
import { queueTop, type WaitingFrame } from '../frames/waiting';
import type { Box } from '../layout/geometry';
import { paneParts } from '../layout/pane-parts';
import type { PaperSize } from '../layout/paper-sizes';
import { bandShare, splitBand } from '../layout/queue-band';
import { queueFor, type Scales } from '../style/scales';
import type { Theme } from '../style/theme';
import { paintStrip, STRIP_HEADING, stripOf, type Strip } from './difference-strip';
import { paintGroupRows } from './group-rows';
import { legendEntries, SWATCH, type LegendOptions } from './legend';
import { paintPane } from './pane';
import { AXIS_HEIGHT, Plot, plotBox } from './plot';
import { paintQueueBand } from './queue-band';
import { paintShelf } from './shelf';
import { likelyWidth, shortened, textWidth, type Surface } from './surface';
import { timeTicks } from './time-ticks';

export interface Figure {
  scenario: Scenario;
  workload: LegendOptions['basis'] & {
    name: string;
    calendar: Calendar | null;
    widestLabel: number;
    largestSize: number;
    demand: TimeRange;
    steady?: { window: MetricWindow };
    report: Pick<ImportReport, 'overrun'>;
  };
  range: TimeRange;
  theme: Theme;
  /** The width at which it is to be printed. Without one, it is the size of a slide. */
  paper?: PaperSize;
  /** A width of its own, to leave room for a caption beside it. */
  width?: number;
  /** The metrics are of the whole run, and would give away the answer to a question. */
  hidesMetrics?: boolean;
  scales: Scales;
  followedName: string;
  panes: { id: number; name: string; spec: string; metrics: Metrics; frame: Frame }[];
  /** By pane: those that are drawn, and the baseline. It is empty if the queues are hidden. */
  waiting: Map<number, WaitingFrame>;
}

/** With up to four panes, the figure is about the shape of a 16:9 slide. */
const SLIDE_WIDTH = 1200;
/** A narrow figure has each pane's metrics on a line of their own, and the strip's names in the legend. */
const isNarrow = (paper?: PaperSize) => paper?.name === 'column';
const MARGIN = 8;
const LINE = 17;
const SIZE = 12;

const STRIP_HEIGHT = 110;

/** What decides where things go, which is known before any frame is made. */
type Outline = Pick<Figure, 'scenario' | 'workload' | 'range' | 'paper' | 'width'> & {
  panes: { id: number }[];
};

export function figureLayout(outline: Outline) {
  const { scenario, workload, range, panes, paper } = outline;
  const figureWidth = paper?.width ?? outline.width ?? SLIDE_WIDTH;
  const subtitle = wrapped(describeRun(outline), figureWidth - 2 * MARGIN);
  const titlesEnd = 34 + LINE * subtitle.length;
  const paneHeading = isNarrow(paper) ? 47 : 30;
  const hasBands = queueFor(scenario.view, jobsInLog(workload)) !== 'hidden';
  const hasStrip = hasBands && panes.some(({ id }) => id !== scenario.baseline);
  const top = titlesEnd + (hasStrip ? STRIP_HEIGHT : 0);
  const paneHeight = Math.max(140, Math.min(paper ? 240 : 400, Math.floor(560 / panes.length)));
  const { x, width } = plotBox(figureWidth - MARGIN, paneHeight, false, workload.widestLabel);
  const plots: Box[] = panes.map((_, i) => ({
    x,
    y: top + i * paneHeight + paneHeading,
    width,
    height: paneHeight - paneHeading - 4,
  }));
  const share = hasBands ? bandShare(scenario.view.kind, range, workload) : 0;
  const contents = {
    kind: scenario.view.kind,
    hasPlayhead: scenario.playhead !== null,
    share,
    workload,
  };
  const parts = plots.map((plot) => paneParts(plot, contents));
  const [{ rest, share: takenShare }] = parts;
  const stripTop = titlesEnd + STRIP_HEADING + 6;
  return {
    width: figureWidth,
    subtitle,
    plots,
    parts,
    /** The size for which to ask for frames. */
    jobsBox: splitBand(rest, takenShare).rest,
    strip: hasStrip ? { x, y: stripTop, width: rest.width, height: top - stripTop - 4 } : null,
    legendTop: top + panes.length * paneHeight + AXIS_HEIGHT + MARGIN,
  };
}

export const figureTitle = ({ scenario, workload }: Figure): string =>
  scenario.title || workload.name;

/** Lines that fit a width, broken at spaces. */
function wrapped(text: string, width: number): string[] {
  const most = Math.floor(width / likelyWidth('x', SIZE));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?= |$)|\\S{1,${most}}`, 'g')) ?? [];
}

/** The subtitle says enough to tell which run the picture is of. */
function describeRun({ scenario, workload, range }: Outline): string {
  const { title, playhead } = scenario;
  const { overrun } = workload.report;
  return [
    title && workload.name,
    `${counted(workload.count, 'job')} on ${formatSize(workload.processors, workload.counts)}`,
    workload.calendar && formatRange(workload.calendar, range),
    ...describeTransforms(settingsFor(scenario)),
    ...describeStart(scenario, workload.calendar),
    overrun !== 'kill' && `overruns: ${overrun}`,
    ...describeMetricOptions(
      withSteadyWindow(scenario.measuring, workload.steady),
      workload.calendar,
    ),
    playhead && `at ${formatMoment(workload.calendar, playhead.time)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function describeQueue({ queue, queueLength }: Present, frame: Frame): string {
  const shown = queue.slice(0, 6).map((job) => jobLabel(frame, job.id));
  const more =
    queueLength > shown.length ? ` and ${formatCount(queueLength - shown.length)} more` : '';
  return `queue: ${shown.join(', ') || 'empty'}${more}`;
}

function paintHeading(
  surface: Surface,
  box: Box,
  pane: Figure['panes'][number] & Partial<PaneWords>,
  headlines: [MetricName, string][],
  { theme, paper }: Figure,
): void {
  const hasTwoLines = isNarrow(paper);
  const y = box.y - (hasTwoLines ? 31 : 14);
  const { present } = pane.frame;
  const details = [
    pane.settings,
    pane.frame.kind === 'gantt' && present && describeQueue(present, pane.frame),
  ]
    .filter(Boolean)
    .join(' · ');
  const figures = headlines.map(
    ([name, title]) => `${title} ${formatMetric(name, pane.metrics[name])}`,
  );
  const size = paper ? 13 : 16;
  const name = shortened(pane.name, size + 1, box.width);
  const start = hasTwoLines ? MARGIN : box.x;
  const x = start + textWidth(name, size) + 16;
  const right = box.x + box.width;
  const room = hasTwoLines ? right - start : right - x;
  while (figures.length > 0 && likelyWidth(figures.join(' · '), SIZE) > room) figures.pop();
  const metrics = figures.join(' · ');
  const left = right - x - (hasTwoLines ? 0 : textWidth(metrics, SIZE));
  surface.text(name, start, y, { colour: theme.text, size, bold: true });
  if (left > 2 * SIZE)
    surface.text(shortened(details, SIZE, left), x, y + 1, { colour: theme.muted, size: SIZE });
  const style = { colour: theme.text, size: SIZE };
  if (hasTwoLines) surface.text(metrics, start, y + LINE, style);
  else surface.text(metrics, right, y + 1, { ...style, align: 'right' });
}

/** Places the legend's entries, on as many lines as they need. */
function placeLegend(figure: Figure) {
  const { scenario, workload, panes, scales, followedName } = figure;
  const frames = panes.map((pane) => pane.frame);
  const entries = legendEntries({
    kind: scenario.view.kind,
    scales,
    followedName,
    queue: queueFor(scenario.view, jobsInLog(workload)),
    hasBaseline: panes.some(({ id }) => id !== scenario.baseline),
    basis: workload,
    hasSelection: scenario.selection !== null,
    hasPlayhead: scenario.playhead !== null,
    hasTestRuns: hasTestRuns(scenario.settings),
    policies: panes.map(({ spec }) => parsePolicy(spec)),
    stacked: frames.some(isStacked),
  });
  const { width, legendTop } = figureLayout(figure);
  const notes = wrapped(frames.map(describeDetail).find(Boolean) ?? '', width - 2 * MARGIN);
  const lines = (isNarrow(figure.paper) && stripFor(figure)?.lines) || [];
  const ofStrip = lines.map(({ name, colour }) => ({
    label: shortened(name, SIZE, width - 4 * SWATCH.width),
    paint: (surface: Surface, box: Box) =>
      surface.fill({ ...box, y: box.y + box.height / 2 - 1.5, height: 3 }, colour),
  }));
  let [x, y] = [MARGIN, legendTop + LINE / 2];
  return [...ofStrip, ...entries, ...notes.map((label) => ({ label, paint: undefined }))].map(
    ({ label, paint }) => {
      const needed = (paint ? SWATCH.width + 5 : 0) + likelyWidth(label, SIZE);
      if (x > MARGIN && x + needed > width - MARGIN) [x, y] = [MARGIN, y + LINE];
      const placed = { label, paint, x, y };
      x += needed + 14;
      return placed;
    },
  );
}

export function figureSize(figure: Figure): { width: number; height: number } {
  const { width, legendTop } = figureLayout(figure);
  return { width, height: Math.ceil((placeLegend(figure).at(-1)?.y ?? legendTop) + LINE) };
}

function paintLegend(surface: Surface, figure: Figure): void {
  const { theme } = figure;
  for (const { label, paint, x, y } of placeLegend(figure)) {
    paint?.(surface, { ...SWATCH, x, y: y - SWATCH.height / 2 }, theme);
    surface.text(label, paint ? x + SWATCH.width + 5 : x, y, { colour: theme.muted, size: SIZE });
  }
}

/** What each of the scenario's panes is called, in the log's unit. */
const wordsForPanes = ({ scenario, workload }: Figure) =>
  paneWords(
    scenario.panes.map(({ spec }) => spec),
    { unit: workload.counts, machine: scenario.settings.machine },
  );

function stripFor(figure: Figure): Strip | null {
  const { scenario, waiting } = figure;
  const words = wordsForPanes(figure);
  const lines = scenario.panes.flatMap(({ id }, place) => {
    const cumulative = waiting.get(id)?.cumulative;
    return cumulative ? { name: words[place].name, place, cumulative } : [];
  });
  return stripOf(
    lines,
    scenario.panes.findIndex(({ id }) => id === scenario.baseline),
  );
}

export function paintFigure(surface: Surface, figure: Figure): void {
  const { scenario, workload, range, theme, panes, waiting } = figure;
  const { plots, parts, strip: stripBox, subtitle } = figureLayout(figure);
  const { width } = parts[0].rest;
  const whole = figureSize(figure);
  surface.fill({ x: 0, y: 0, ...whole }, theme.background);
  const size = figure.paper ? 14 : 18;
  const title = shortened(figureTitle(figure), size + 1, whole.width - 2 * MARGIN);
  surface.text(title, MARGIN, 18, { colour: theme.text, size, bold: true });
  subtitle.forEach((line, i) =>
    surface.text(line, MARGIN, 39 + LINE * i, { colour: theme.muted, size: SIZE }),
  );
  const headlines = figure.hidesMetrics
    ? []
    : headlinesFor(figure.scenario.panes.map(({ spec }) => parsePolicy(spec)));
  const words = wordsForPanes(figure);
  const strip = stripFor(figure);
  if (strip && stripBox) {
    const ticks = timeTicks(workload.calendar, range, width, true);
    paintStrip(
      surface,
      { box: stripBox, range, ticks, hiddenFrom: hiddenFrom(panes[0].frame) },
      strip,
      theme,
      !isNarrow(figure.paper),
    );
    if (isNarrow(figure.paper)) {
      const heading = shortened(
        `Cumulative extra wait per job against ${strip.baseline}`,
        SIZE,
        whole.width - 2 * MARGIN,
      );
      surface.text(heading, MARGIN, stripBox.y - 12, { colour: theme.text, size: SIZE });
    }
  }
  const top = queueTop([...waiting.values()].map(({ queue }) => queue));
  const needs = panes.map(({ frame }) => rowNeeds(frame));
  panes.forEach((pane, i) => {
    const hasAxis = i === panes.length - 1;
    const { calendar } = workload;
    const settings = words.find(({ name }) => name === pane.name)?.settings;
    paintHeading(surface, plots[i], { ...pane, settings }, headlines, figure);
    const { shelf, waits, share } = parts[i];
    const { plot, tracks } = splitTracks(parts[i].rest, pane.frame.tracks?.length ?? 0);
    const { band, rest } = splitBand(plot, share);
    const { frame, rows } = placeRows(pane.frame, needs, rest.height);
    const own = waiting.get(pane.id);
    const baseline =
      pane.id === scenario.baseline ? null : (waiting.get(scenario.baseline)?.queue ?? null);
    const queue = band &&
      own && { box: band, waiting: own, top, baseline, ghost: null, hiddenFrom: hiddenFrom(frame) };
    paintPane(surface, {
      box: rest,
      trackBoxes: tracks,
      hasAxis,
      range,
      calendar,
      theme,
      frame,
      stale: null,
      hovered: NO_JOB,
      withYears: true,
      band,
      waits,
      underlay(surface, plot, ticks) {
        if (queue) paintQueueBand(surface, plot, ticks, queue, theme);
        paintGroupRows(surface, plot, frame, rows, scenario.view.followed, theme);
      },
    });
    if (shelf) paintShelf(surface, shelf, new Plot(rest, range, frame), frame, theme);
  });
  paintLegend(surface, figure);
}
