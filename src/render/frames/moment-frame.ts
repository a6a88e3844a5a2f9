/** Turns the frame of a whole schedule into what its scheduler knows at the playhead. */
import type { Moment } from '../../analysis/explain/moment';
import { queuedAt } from '../../analysis/jobs/arrivals';
import { firstAtLeast } from '../../base/columns';
import {
  sizeOfSet,
  union,
  without,
  type Interval,
  type IntervalSet,
} from '../../base/interval-set';
import { NO_JOB, type JobIndex, type Ms } from '../../base/units';
import type { SegmentIndex } from '../../engine/schedule/segments';
import { isInTheWay } from '../../workload/machine/node-model';
import type { Lanes } from '../layout/lanes';
import { planLayout } from '../layout/plan-layout';
import type { Block } from '../layout/unbroken-layout';
import {
  jobMark,
  type Frame,
  type FrameRequest,
  type FrameSource,
  type Present,
  type Trial,
} from './frame';
import { trialInLanes, withPlansInLanes } from './lane-frame';
import {
  DEADLINE,
  DEPENDENCY,
  EXTRA,
  FIRM,
  heightOf,
  LIGHT,
  LIMIT,
  LINK,
  PLAN,
  PROMISE,
  REAL_END,
  RUN,
  UNUSED,
  WAIT,
  type Mark,
} from './marks';
import { phaseMarks, pieceMarks, type Expectation } from './segment-marks';
import { clearRows, collisions, roomFor, trialRows } from './trial';
import { trialPlacement } from './trial-nodes';

const MOST_PLANS = 400;
const MOST_RUNNING_DRAWN = 1500;
const MOST_QUEUED_SHOWN = 24;
const MOST_ANNOTATED = 60;

/** The marks of the scheduler's plans, which a picture of the whole schedule lacks. */
const PLANNING_STYLES = [PLAN, PROMISE, DEADLINE, DEPENDENCY];

/** A job under way at the playhead, with the end that its scheduler expects. */
interface RunningJob extends Expectation {
  job: JobIndex;
  segment: SegmentIndex;
}

function plannedLength({ outcomes }: FrameSource, moment: Moment, job: JobIndex): Ms {
  return (
    moment.requests?.get(job)?.length ??
    moment.predictions?.waiting.get(job) ??
    outcomes.workload.estimate[job]
  );
}

const plannedSize = ({ outcomes }: FrameSource, moment: Moment, job: JobIndex): number =>
  moment.requests?.get(job)?.size ?? outcomes.workload.size[job];

function underWay(source: FrameSource, moment: Moment): RunningJob[] {
  const { outcomes } = source;
  const { start, end } = outcomes.schedule;
  const { now, holdings, predictions } = moment;
  return moment.running.flatMap((job) => {
    const holding = holdings?.get(job);
    const covers = (each: SegmentIndex) =>
      holding?.stale
        ? start[each] < now && now <= end[each]
        : start[each] <= now && now < end[each];
    const segment = outcomes.segmentsOf(job).find(covers);
    if (segment === undefined) return [];
    const length = predictions?.running.get(job) ?? plannedLength(source, moment, job);
    return {
      job,
      segment,
      now,
      end: Math.max(now, holding?.expectedEnd ?? start[segment] + length),
    };
  });
}

/** The reservations. One that has passed unmet, because a job overran, is left out. */
function planMarks(source: FrameSource, moment: Moment, until: number): Mark[] {
  return moment.reservations
    .filter(({ at }) => at >= moment.now && at <= until)
    .sort((a, b) => a.at - b.at)
    .slice(0, MOST_PLANS)
    .map(({ job, at, flexible }) => ({
      ...jobMark(source, job, PLAN, at, at + plannedLength(source, moment, job)),
      flags: flexible === false ? FIRM : 0,
    }));
}

/** The other times that bear on the jobs in `live`, each on the rows of its job's tallest piece. */
function annotations({ outcomes }: FrameSource, moment: Moment, live: Mark[]): Mark[] {
  const { runtime, estimate, dueWithin, cutAt } = outcomes.workload;
  const terms = new Map(moment.reservations.map((each) => [each.job, each]));
  const tallest = new Map(
    live
      .toSorted((a, b) => heightOf(a) - heightOf(b) || a.to - b.to)
      .map((mark) => [mark.job, mark]),
  );
  const marks = [...tallest.values()].reverse().flatMap((mark) => {
    const { job, style, from, to } = mark;
    const span = (style: number, from: Ms, to: Ms) => [{ ...mark, style, from, to }];
    if (style === RUN && moment.predictions) {
      const start = outcomes.schedule.start[mark.segment!];
      const end = cutAt ? outcomes.schedule.end[mark.segment!] : start + runtime[job];
      const limit = start + estimate[job];
      return [...span(LIMIT, Math.min(to, limit), limit), ...span(REAL_END, end, end)];
    }
    const { promised, flexible, after } = (style === PLAN && terms.get(job)) || {};
    if (after) {
      const blockers = after.flatMap((other) => tallest.get(other) ?? []);
      return blockers.map(({ low, high, to }) => ({
        ...mark,
        style: DEPENDENCY,
        low,
        high,
        from: Math.min(to, from),
        to: from,
      }));
    }
    if (promised !== undefined) return span(PROMISE, from, promised);
    const deadline = queuedAt(outcomes)[job] + (dueWithin?.[job] ?? Infinity);
    return flexible !== undefined && deadline < Infinity ? span(DEADLINE, to, deadline) : [];
  });
  return marks.slice(0, MOST_ANNOTATED);
}

function plannedClaims(source: FrameSource, moment: Moment, lanes: Lanes) {
  const placements = new Map(moment.reservations.map(({ job, placement }) => [job, placement]));
  return ({ job }: Mark) =>
    lanes.claims(job, plannedSize(source, moment, job), placements.get(job));
}

/**
 * Running jobs on their rows, reservations on rows that will be free, and the extra processors. The
 * reservations keep clear of `spared`.
 */
function onProcessors(
  source: FrameSource,
  moment: Moment,
  running: RunningJob[],
  plans: Mark[],
  spared: Block[] = [],
): Mark[] {
  const { outcomes, layout } = source;
  const pieces = running.flatMap((each) => pieceMarks(source, each.segment, each));
  if (layout.lanes)
    return withPlansInLanes(
      layout.lanes,
      pieces,
      plans,
      plannedClaims(source, moment, layout.lanes),
    );
  const withRows = (mark: Mark, rows: IntervalSet) =>
    rows.map(([low, high]) => ({ ...mark, low, high }));
  // A plan counts on the processors that can be taken back, and is drawn over them.
  const firm = pieces.filter(({ to, flags }) => to > moment.now && !(flags & LIGHT));
  const blocks: Block[] = [
    ...firm.map(({ from, to, low, high }) => ({ from, to, size: high - low, fixed: low })),
    ...spared,
    // A reservation leans to the rows that its job will get, so that it does not jump as it starts.
    ...plans.map(({ job, from, to }) => {
      const segment = outcomes.runOf(job);
      const placed = segment >= 0 && segment < layout.length;
      const size = plannedSize(source, moment, job);
      return { from, to, size, preferred: placed ? layout.piecesOf(segment)[0][0] : undefined };
    }),
  ];
  const rows = plans.length > 0 ? planLayout(blocks, layout.processors).slice(-plans.length) : [];
  const marks = [...pieces, ...plans.flatMap((plan, i) => withRows(plan, rows[i]))];

  const { shadow } = moment;
  if (shadow === null || plans.length === 0) return marks;
  const busy = marks.filter(({ from, to }) => from <= shadow && shadow < to);
  const left = without([[0, layout.processors]], union(busy.map(({ low, high }) => [low, high])));
  const extra = sizeOfSet(left);
  return [...marks, ...withRows({ ...plans[0], job: NO_JOB, id: extra, style: EXTRA }, left)];
}

/** The marks at the playhead, with `job` tried among them if it is waiting or has just started. */
function withTrial(
  source: FrameSource,
  moment: Moment,
  running: RunningJob[],
  plans: Mark[],
  job: JobIndex,
): { marks: Mark[]; trial: Trial | null } {
  const { now } = moment;
  const { processors, lanes } = source.layout;
  let marks = onProcessors(source, moment, running, plans);
  if (!moment.queue.includes(job)) {
    const pieces = marks.filter((mark) => mark.job === job && mark.style === RUN && mark.to > now);
    const trial = { job, pieces, collisions: [], hasStarted: true };
    return { marks, trial: pieces.length > 0 ? trial : null };
  }
  const size = plannedSize(source, moment, job);
  const to = now + plannedLength(source, moment, job);
  const outline = { ...jobMark(source, job, PLAN, now, to), low: 0, high: size };
  const overrunning = new Set(running.filter(({ end }) => end === now).map((each) => each.job));
  const inTheWay = (mark: Mark) =>
    mark.job !== job &&
    (mark.style === RUN || mark.style === PLAN) &&
    !(mark.flags & LIGHT) &&
    (mark.to > now || (mark.to === now && overrunning.has(mark.job)));
  if (lanes) {
    const { nodeModel } = source.outcomes.workload;
    const placement = nodeModel && trialPlacement(source.outcomes, nodeModel, moment, job);
    const held = marks.filter(({ style }) => style !== PLAN);
    const claims = lanes.claims(job, size, placement);
    const pieces = trialInLanes(lanes, claims, outline, held.filter(inTheWay));
    marks = withPlansInLanes(lanes, held, plans, plannedClaims(source, moment, lanes), pieces);
    const rows = pieces.map(({ low, high }): Interval => [low, high]);
    const own = nodeModel?.requests[nodeModel.requestOf[job]].reservation ?? -1;
    const closed = (nodeModel?.closures ?? [])
      .filter((each) => isInTheWay(each, own, now, Infinity))
      .flatMap(({ from, to, nodes }) =>
        nodes.map((node) => ({
          ...outline,
          from,
          to,
          low: lanes.lanes[node].low,
          high: lanes.lanes[node].high,
        })),
      )
      .filter(({ low, high }) => low < high);
    const hit = collisions(outline, rows, [...marks.filter(inTheWay), ...closed]);
    return { marks, trial: { job, pieces, collisions: hit, hasStarted: false } };
  }
  let others = marks.filter(inTheWay);
  // A reservation holds a number of processors and no particular ones, so it moves aside if it can.
  const room = Math.min(size, roomFor(outline, others, processors));
  if (sizeOfSet(clearRows(outline, others, processors)) < room) {
    const theirs = plans.filter((plan) => plan.job !== job);
    marks = onProcessors(source, moment, running, theirs, [{ from: now, to, size: room }]);
    if (theirs[0] !== plans[0]) marks = marks.filter(({ style }) => style !== EXTRA);
    others = marks.filter(inTheWay);
  }
  const rows = trialRows(outline, others, processors);
  const pieces = rows.map(([low, high]) => ({ ...outline, low, high }));
  const trial = { job, pieces, collisions: collisions(outline, rows, others), hasStarted: false };
  return { marks, trial };
}

/** Running jobs and reservations, of those jobs that have a line in the chart. */
function onGanttLines(
  source: FrameSource,
  whole: Frame,
  running: RunningJob[],
  plans: Mark[],
): Mark[] {
  const shareOf = new Map(whole.marks.map(({ segment, share }) => [segment, share]));
  const lineOf = new Map(whole.marks.map(({ job, low, high }) => [job, { low, high }]));
  const bars = running.flatMap((each) =>
    phaseMarks(source, each.segment, each).map((mark) => ({
      ...mark,
      share: shareOf.get(each.segment),
    })),
  );
  return [...bars, ...plans]
    .filter(({ job }) => lineOf.has(job))
    .map((mark) => ({ ...mark, ...lineOf.get(mark.job) }));
}

function tallestIfTooMany(marks: Mark[]): Mark[] {
  if (marks.length <= MOST_RUNNING_DRAWN + MOST_PLANS) return marks;
  return marks.toSorted((a, b) => heightOf(b) - heightOf(a)).slice(0, MOST_RUNNING_DRAWN);
}

/** The whole schedule's marks as far as they have happened, less the segments under way. */
function pastMarks(
  source: FrameSource,
  whole: Frame,
  moment: Moment,
  running: RunningJob[],
): Mark[] {
  const { now } = moment;
  const queued = queuedAt(source.outcomes);
  const liveSegments = new Set(running.map(({ segment }) => segment));
  const inSystem = new Set([...moment.running, ...moment.queue]);
  const waiting = new Set(moment.queue);
  const untilNow = (mark: Mark) =>
    mark.from < now ? [{ ...mark, to: Math.min(now, mark.to) }] : [];
  return whole.marks.flatMap((mark) => {
    const { job, style } = mark;
    if (queued[job] > now) return [];
    if (style === UNUSED) return inSystem.has(job) ? [] : [mark];
    if (style === RUN) return liveSegments.has(mark.segment!) ? [] : untilNow(mark);
    if (style === LINK) return untilNow(mark);
    if (mark.to < now || !waiting.has(job)) return [mark];
    // The painter ends a wait at the playhead. Without a row of its own, it would betray the job's.
    return whole.kind === 'gantt' ? [{ ...mark, to: Infinity }] : [];
  });
}

function presentOf(
  source: FrameSource,
  moment: Moment,
  showFuture: boolean,
  trial: Trial | null,
): Present {
  const { now, shadow, free, queue } = moment;
  const { estimate, submit } = source.outcomes.workload;
  return {
    now,
    shadow,
    free,
    showFuture,
    trial,
    arrived: firstAtLeast(submit, now + 1),
    queueLength: queue.length,
    queue: queue.slice(0, MOST_QUEUED_SHOWN).map((index) => {
      const { id, colour } = jobMark(source, index, WAIT, now, now);
      const prediction = plannedLength(source, moment, index);
      const overdue = moment.overdue.includes(index);
      return {
        index,
        id,
        colour,
        size: plannedSize(source, moment, index),
        estimate: moment.predictions ? estimate[index] : prediction,
        prediction,
        overdue,
      };
    }),
  };
}

export function atMoment(
  source: FrameSource,
  whole: Frame,
  request: FrameRequest,
  moment: Moment,
  tried: JobIndex = NO_JOB,
): Frame {
  const showFuture = request.playhead?.showFuture ?? false;
  const running = underWay(source, moment);
  // A tried job can reach beyond the view, and meet a reservation there.
  const reach = tried === NO_JOB ? 0 : moment.now + plannedLength(source, moment, tried);
  const plans = planMarks(source, moment, Math.max(request.range.to, reach));
  const { marks: all, trial } =
    whole.kind === 'gantt'
      ? { marks: onGanttLines(source, whole, running, plans), trial: null }
      : withTrial(source, moment, running, plans, tried);
  const placed = whole.kind === 'gantt' ? all : tallestIfTooMany(all);
  const live = [...placed, ...annotations(source, moment, placed)];
  const marks = showFuture
    ? [...whole.marks, ...live.filter(({ style }) => PLANNING_STYLES.includes(style))]
    : [...pastMarks(source, whole, moment, running), ...live];
  return { ...whole, present: presentOf(source, moment, showFuture, trial), marks };
}
