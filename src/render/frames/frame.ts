/**
 * A frame is what one pane shows in one viewport. This folder makes frames from a schedule, in a
 * worker; `paint/` draws them.
 */
import type { Sentence } from '../../analysis/explain/sentence';
import type { JobRef } from '../../analysis/jobs/job-facts';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import type { Stays } from '../../analysis/jobs/stays';
import type { JobIndex, Ms, TimeRange } from '../../base/units';
import { KILLED_AT_LIMIT, type SegmentIndex } from '../../engine/schedule/segments';
import type { Playhead, RowRange, View, ViewKind } from '../../scenario/fields/view';
import { playheadFor, type Scenario } from '../../scenario/scenario';
import type { Outage } from '../../workload/trace/outages';
import type { SizeUnit } from '../../workload/trace/reading';
import type { Label } from '../../workload/trace/trace';
import type { LaneView } from '../layout/lanes';
import type { Layout } from '../layout/processor-layout';
import type { Palette, Rgb } from '../style/colours';
import type { Group, Scales } from '../style/scales';
import type { CapacityLine } from './capacity';
import type { LaneFrame } from './lane-frame';
import type { LongestStaying } from './longest-staying';
import { BACKFILLED, CUT_OFF, RUN, type Mark } from './marks';
import type { Occupancy, OccupancyLevels } from './occupancy';
import type { TrackFrame } from './tracks';

export interface FrameRequest {
  kind: ViewKind;
  scales: Scales;
  range: TimeRange;
  rows: RowRange | null;
  lanes?: LaneView;
  /** The plot's size in CSS pixels, and the device pixels in each. */
  width: number;
  height: number;
  pixelRatio: number;
  selection: JobRef | null;
  playhead: Playhead | null;
  /** The waiting job to try at the playhead. Without one, that of the decision just made is tried. */
  tried?: JobRef | 'none';
}

/** A picture as RGBA, top row first. Alpha is the share of the pixel's processor-time that was busy. */
export interface Raster extends TimeRange {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

export interface QueuedJob extends JobRef {
  size: number;
  estimate: Ms;
  prediction: Ms;
  overdue: boolean;
  colour: Rgb;
}

/** A job's outline at the playhead. */
export interface Trial {
  job: JobIndex;
  pieces: Mark[];
  /** The parts of running jobs and of others' reservations that the outline covers. */
  collisions: Mark[];
  /** Whether the decision just made has started it. */
  hasStarted: boolean;
  /** The scheduler's last word on the job, and when that was. */
  said?: { sentence: Sentence; time: Ms };
}

/** The state at the playhead, apart from the marks. */
export interface Present {
  now: Ms;
  showFuture: boolean;
  shadow: Ms | null;
  free: number;
  /** How many jobs have arrived. */
  arrived: number;
  queueLength: number;
  /** The front of the queue, in the policy's order. */
  queue: QueuedJob[];
  trial: Trial | null;
}

/** A row of a grouped Gantt chart. Its jobs are either marks, on `lines` lines, or a stack. */
export interface GroupRow {
  /** `null` for the row of all other jobs. */
  group: Group | null;
  lines: number;
  stack: Occupancy | null;
}

/** Until `placeRows` gives them heights, a grouped chart's rows are this many lines apart. */
export const LINES_PER_ROW = 4096;

/** A frame's size follows the pixels, not the jobs. */
export interface Frame {
  kind: ViewKind;
  /** Processor rows, counted upwards, or Gantt rows, counted downwards. */
  rows: RowRange;
  marks: Mark[];
  /** Stands in for the marks of all but the selected job, when there would be too many. */
  raster: Raster | null;
  /** Stands in for the raster, when several jobs start in each column of pixels. */
  occupancy: Occupancy | null;
  /** In a crowded Gantt chart, each line is the longest-staying of this many jobs. */
  jobsPerLine: number;
  selected: JobIndex;
  present: Present | null;
  groups?: { label: Label; rows: GroupRow[]; hasOthers: boolean };
  tracks?: TrackFrame[];
  lanes?: LaneFrame;
  /** In a small whole schedule: the waits, on lines of their own. */
  waits?: Mark[];
  /** In a stretch of a log: no job arrives after this, so what follows is not the whole log's schedule. */
  arrivalsEnd?: Ms;
  outages?: Outage[];
  capacity?: CapacityLine[];
  /** The unit of job sizes, if the log names one. */
  counts?: SizeUnit;
  /** Jobs' names by id, for a log whose ids are not all numbers. */
  jobNames?: Map<number, string>;
  /** The picture is complete up to this time. */
  finalUntil: Ms;
}

/** The time from which a frame keeps the future from the viewer. */
export const hiddenFrom = ({ present }: Frame): Ms =>
  present && !present.showFuture ? present.now : Infinity;

/** Whether a frame shows sums of jobs, and no single ones. */
export const isStacked = ({ occupancy, groups }: Frame): boolean =>
  Boolean(occupancy ?? groups?.rows[0].stack);

export const jobLabel = ({ jobNames }: Pick<Frame, 'jobNames'>, id: number): string =>
  jobNames?.get(id) ?? String(id);

export interface FrameSource {
  outcomes: Outcomes;
  layout: Layout;
  stays: Stays;
  levels: OccupancyLevels;
  longestStaying: LongestStaying;
  palette: Palette;
  /** Whether a job's processors above its minimum are drawn lighter. */
  marksExtras?: boolean;
  finalUntil: Ms;
}

export function emptyFrame(
  { finalUntil }: FrameSource,
  kind: ViewKind,
  rows: RowRange,
  selected: JobIndex,
): Frame {
  const empty = { marks: [], raster: null, occupancy: null, present: null, jobsPerLine: 1 };
  return { ...empty, kind, rows, selected, finalUntil };
}

export function jobMark(source: FrameSource, job: JobIndex, style: number, from: Ms, to: Ms): Mark {
  const { colours, classOf } = source.palette;
  const id = source.outcomes.workload.id[job];
  return {
    job,
    id,
    from,
    to,
    low: job,
    high: job + 1,
    style,
    flags: 0,
    colour: colours[classOf(job)],
  };
}

/** A segment as it appears in the Gantt chart. The processor view gives it other rows. */
export function runMark(source: FrameSource, segment: SegmentIndex): Mark {
  const { schedule, backfilled } = source.outcomes;
  const job = schedule.job[segment];
  const mark = jobMark(source, job, RUN, schedule.start[segment], schedule.end[segment]);
  mark.segment = segment;
  if (backfilled[job] && source.outcomes.runOf(job) === segment) mark.flags |= BACKFILLED;
  if (schedule.outcome[segment] === KILLED_AT_LIMIT) mark.flags |= CUT_OFF;
  return mark;
}

export function frameRequest(
  scenario: Pick<Scenario, 'selection' | 'playhead' | 'explained'> & {
    view: Pick<View, 'kind' | 'rows'> & LaneView;
  },
  scales: Scales,
  pane: number,
  range: TimeRange,
  { width, height }: { width: number; height: number },
  pixelRatio: number,
): FrameRequest {
  const { kind, rows, resource, nodeGroups } = scenario.view;
  const playhead = playheadFor(scenario, pane);
  return {
    kind,
    scales,
    range,
    rows,
    lanes: { resource, nodeGroups },
    width,
    height,
    pixelRatio,
    selection: scenario.selection,
    playhead,
  };
}
