import { queuedAt } from '../../analysis/jobs/arrivals';
import { labelOf } from '../../analysis/jobs/presence';
import { firstAtLeast } from '../../base/columns';
import { NO_JOB, type JobIndex, type Ms, type TimeRange } from '../../base/units';
import { KILLED, type SegmentIndex } from '../../engine/schedule/segments';
import { MOST_GROUPS } from '../layout/node-groups';
import type { Layout } from '../layout/processor-layout';
import { backfillPalette, LOST_COLOUR, type Palette } from '../style/colours';
import { LABEL_OF } from '../style/scales';
import { emptyFrame, jobMark, type Frame, type FrameRequest, type FrameSource } from './frame';
import { heightOf, WAIT, type Mark } from './marks';
import type { Occupancy, Tally } from './occupancy';
import { rasterise } from './raster';
import { pieceMarks } from './segment-marks';

/** Four panes of this many rectangles stay within what a software-rendered canvas paints in a frame. */
const MOST_RECTANGLES = 1500;
const MOST_RASTER_ROWS = 400;
/** With more jobs to a column of pixels, a raster is confetti, and stacked occupancy says more. */
const MOST_JOBS_PER_PIXEL = 3;
/** Rectangles are fetched this far beyond each side, so that a pan shows no blank edge. */
const MARGIN = 0.15;

/** The segments in a range, or `null` if they have too many pieces to draw one by one. */
function segmentsIn(layout: Layout, range: TimeRange): SegmentIndex[] | null {
  const segments: SegmentIndex[] = [];
  let pieces = 0;
  layout.forEachIn(range, (segment) => {
    segments.push(segment);
    layout.forEachPiece(segment, () => pieces++);
    return pieces <= MOST_RECTANGLES;
  });
  return pieces <= MOST_RECTANGLES ? segments : null;
}

/** The selected job, and a line from its arrival to its tallest piece. */
function selectionMarks(source: FrameSource, job: JobIndex, range: TimeRange): Mark[] {
  const { outcomes } = source;
  const { start } = outcomes.schedule;
  const segments = job === NO_JOB ? [] : outcomes.segmentsOf(job);
  const first = segments.length > 0 ? pieceMarks(source, segments[0]) : [];
  if (first.length === 0) return [];
  const { low, high, from } = first
    .filter((mark) => mark.from === start[segments[0]])
    .reduce((a, b) => (heightOf(b) > heightOf(a) ? b : a));
  const wait = jobMark(source, job, WAIT, queuedAt(outcomes)[job], from);
  const inView = segments.filter(
    (each, i) => i === 0 || (start[each] < range.to && !(start[segments[i + 1]] < range.from)),
  );
  return [
    { ...wait, low, high },
    ...inView.slice(0, MOST_RECTANGLES).flatMap((each) => pieceMarks(source, each)),
  ];
}

/**
 * Whether to show stacked occupancy. Arrivals decide, not starts, so that all panes show the same
 * kind of picture. After the last arrival of an overloaded run, only the starts can tell.
 */
function isCrowded(
  { outcomes, finalUntil }: FrameSource,
  { range: { from, to }, width, scales }: FrameRequest,
): boolean {
  const { submit } = outcomes.workload;
  const { start, length } = outcomes.schedule;
  const arrivals = firstAtLeast(submit, to) - firstAtLeast(submit, from);
  const starts = firstAtLeast(start, to, length) - firstAtLeast(start, from, length);
  const crowd = Math.max(MOST_RECTANGLES, MOST_JOBS_PER_PIXEL * width);
  if (scales.stacks || starts > 4 * crowd) return true;
  const hasFewStarts = starts <= MOST_RECTANGLES / 2 && finalUntil >= to;
  return arrivals > crowd && !hasFewStarts;
}

/** The groups that each get a stack, unless they are too many to read and the whole machine is summed. */
const bandsOf = ({ lanes }: Layout) =>
  lanes && lanes.groups.length <= MOST_GROUPS ? lanes.groups : undefined;

/** Sums the busy share of each band by class. Where work can be lost, that is a class of its own, on top. */
function busyTally(layout: Layout, { key, colours: own, classOf }: Palette): Tally {
  const colours = layout.schedule.log ? [...own, LOST_COLOUR] : own;
  const { lanes } = layout;
  const bands = bandsOf(layout);
  return {
    key: lanes ? `${key} ${lanes.key}` : key,
    colours,
    bands,
    add(segment, sums) {
      const { job, start, end, processors, outcome } = layout.schedule;
      const kind = outcome[segment] === KILLED ? own.length : classOf(job[segment]);
      const [from, to] = [start[segment], end[segment]];
      if (!lanes) return sums.addSpan(from, to, kind, processors[segment] / layout.processors);
      for (const [lane, rows] of lanes.claimsOf(segment)) {
        const band = bands ? lanes.groupOf[lane] : 0;
        const height = bands ? bands[band].high - bands[band].low : lanes.rows;
        sums.addSpan(from, to, band * colours.length + kind, rows / height);
      }
    },
    forEachIn: (range, visit) => layout.forEachIn(range, visit),
  };
}

function occupancyOf(source: FrameSource, { range, width, scales }: FrameRequest): Occupancy {
  const { layout, levels, outcomes, palette } = source;
  const { colourBy, followed, largest } = scales;
  if (!largest || followed !== null) {
    const isPlain = colourBy === 'job' && followed === null;
    const tally = busyTally(layout, isPlain ? backfillPalette(outcomes) : palette);
    return levels.get(range, width, outcomes.lastEnd, tally)[0];
  }
  // The largest groups change in a pan, so each is summed by itself, and they are stacked here.
  const label = LABEL_OF[colourBy as keyof typeof LABEL_OF];
  const tally = busyTally(layout, { key: 'busy', colours: [0], classOf: () => 0 });
  const parts = levels.get(range, width, outcomes.lastEnd, tally, {
    label,
    numbers: largest.map(({ number }) => number),
    numberOf: (job) => labelOf(outcomes.workload, label, job),
  });
  const colours = [...palette.colours, ...tally.colours.slice(1)];
  const classes = tally.colours.length;
  const shares = new Float32Array((parts[0].shares.length / classes) * colours.length);
  parts.forEach((part, place) =>
    part.shares.forEach((share, i) => {
      const kind = i % classes === 0 ? place : parts.length;
      shares[Math.floor(i / classes) * colours.length + kind] += share;
    }),
  );
  return { ...parts[0], colours, shares };
}

export function processorFrame(
  source: FrameSource,
  request: FrameRequest,
  selected: JobIndex,
): Frame {
  const { layout } = source;
  const { range, width, height, pixelRatio } = request;
  const frame: Frame = {
    ...emptyFrame(source, 'processors', { first: 0, count: layout.processors }, selected),
    marks: selectionMarks(source, selected, range),
  };
  if (isCrowded(source, request)) return { ...frame, occupancy: occupancyOf(source, request) };

  const margin = MARGIN * (range.to - range.from);
  const segments =
    segmentsIn(layout, { from: range.from - margin, to: range.to + margin }) ??
    segmentsIn(layout, range);
  if (!segments) {
    const rows = Math.min(layout.processors, Math.round(height * pixelRatio), MOST_RASTER_ROWS);
    return { ...frame, raster: rasterise(source, range, Math.round(width * pixelRatio), rows) };
  }
  const others = segments.filter((segment) => layout.schedule.job[segment] !== selected);
  return {
    ...frame,
    marks: [...others.flatMap((segment) => pieceMarks(source, segment)), ...frame.marks],
  };
}

/** The job that covers most of a pixel, for pointing at a raster. */
export function jobAt(layout: Layout, during: TimeRange, row: number): JobIndex {
  const { job, start, end } = layout.schedule;
  let best = NO_JOB;
  let longest: Ms = 0;
  layout.forEachIn(during, (segment) => {
    const overlap = Math.min(end[segment], during.to) - Math.max(start[segment], during.from);
    if (overlap <= longest) return;
    if (!layout.piecesOf(segment).some(([low, high]) => low <= row && row < high)) return;
    best = job[segment];
    longest = overlap;
  });
  return best;
}
