/** The Gantt chart with a row for each user, account or partition, in which its jobs are packed. */
import { queuedAt } from '../../analysis/jobs/arrivals';
import { labelOf } from '../../analysis/jobs/presence';
import { firstAtLeast } from '../../base/columns';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import { NO_SEGMENT } from '../../engine/schedule/segment-log';
import { RUNNING_COLOUR, WAITING_COLOUR } from '../style/colours';
import type { Scales } from '../style/scales';
import {
  emptyFrame,
  LINES_PER_ROW,
  type Frame,
  type FrameRequest,
  type FrameSource,
} from './frame';
import { rowMarks } from './gantt-frame';
import { UNUSED } from './marks';
import type { Split, Tally } from './occupancy';

/** Jobs are bars up to this many arrivals. Arrivals decide, so that all panes agree. */
const MOST_ARRIVALS = 400;
/** A long queue from before the range can still make the bars too many. */
const MOST_BARS = 1500;
const MOST_MARKS_PER_JOB = 8;

/** Counts the jobs that run, by their colours unless those only tell jobs apart, and those that wait. */
function jobsTally({ outcomes, stays, palette }: FrameSource, scales: Scales): Tally {
  const { schedule } = outcomes;
  const isPlain = scales.colourBy === 'job' && scales.followed === null;
  const running = isPlain ? [RUNNING_COLOUR] : palette.colours;
  return {
    key: `jobs ${palette.key}`,
    colours: [...running, WAITING_COLOUR],
    add(segment, sums) {
      const { job, start, end, log } = schedule;
      const previous = log?.previous[segment] ?? NO_SEGMENT;
      const queued = previous === NO_SEGMENT ? queuedAt(outcomes)[job[segment]] : end[previous];
      sums.addSpan(queued, start[segment], running.length, 1);
      sums.addSpan(start[segment], end[segment], isPlain ? 0 : palette.classOf(job[segment]), 1);
    },
    forEachIn: (range, visit) =>
      stays.forEachIn(range, (job) => outcomes.segmentsOf(job).forEach(visit)),
  };
}

function jobsToDraw({ outcomes, stays }: FrameSource, { range }: FrameRequest): JobIndex[] | null {
  const { submit } = outcomes.workload;
  if (firstAtLeast(submit, range.to) - firstAtLeast(submit, range.from) > MOST_ARRIVALS)
    return null;
  const jobs: JobIndex[] = [];
  stays.forEachIn(range, (job) => jobs.push(job) <= MOST_BARS);
  return jobs.length > MOST_BARS ? null : jobs;
}

export function groupFrame(
  source: FrameSource,
  request: FrameRequest,
  selected: JobIndex,
  { label, groups, hasOthers }: NonNullable<Scales['rows']>,
): Frame {
  const { outcomes, levels } = source;
  const { range, width, scales } = request;
  const numbers = groups.map(({ number }) => number);
  const split: Split = {
    label,
    numbers,
    numberOf: (job) => labelOf(outcomes.workload, label, job),
  };
  const rowOf = (job: JobIndex) => {
    const place = numbers.indexOf(split.numberOf(job));
    return place < 0 ? numbers.length : place;
  };
  const jobs = jobsToDraw(source, request);
  const stacks =
    !jobs && levels.get(range, width, outcomes.lastEnd, jobsTally(source, scales), split);

  // A job takes the first line of its row that is free when it arrives.
  const lineEnds = [...groups, null].map((): Ms[] => []);
  const marks = (jobs ?? (selected === NO_JOB ? [] : [selected])).flatMap((job) => {
    const ends = lineEnds[rowOf(job)];
    const free = ends.findIndex((end) => end <= outcomes.workload.submit[job]);
    const line = free < 0 ? ends.length : free;
    ends[line] = outcomes.endOf(job);
    const low = rowOf(job) * LINES_PER_ROW + line;
    return rowMarks(source, job, range, MOST_MARKS_PER_JOB)
      .filter(({ style }) => style !== UNUSED)
      .map((mark) => ({ ...mark, low, high: low + 1 }));
  });
  const rows = [...groups, null].map((group, row) => ({
    group,
    lines: lineEnds[row].length,
    stack: stacks ? stacks[row] : null,
  }));
  return {
    ...emptyFrame(source, 'gantt', { first: 0, count: rows.length * LINES_PER_ROW }, selected),
    marks,
    groups: { label, rows, hasOthers },
  };
}
