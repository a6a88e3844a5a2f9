/** Turns the frame of a whole schedule into what its scheduler knows at the playhead. */
import type { Moment } from '../analysis/explain/moment';
import { NO_JOB, type JobIndex, type Ms } from '../base/units';
import {
  jobMark,
  runMark,
  type Frame,
  type FrameRequest,
  type FrameSource,
  type Present,
} from './frame';
import {
  BACKFILLED,
  DEADLINE,
  EXTRA,
  FIRM,
  LIMIT,
  PLAN,
  PROMISE,
  REAL_END,
  RUN,
  UNUSED,
  WAIT,
  type Mark,
} from './marks';
import { planLayout, rowsLeft, type Rows } from './plan-layout';
import type { Block } from './unbroken-layout';

const MOST_PLANS = 400;
const MOST_RUNNING_DRAWN = 1500;
const MOST_QUEUED_SHOWN = 24;

const MOST_ANNOTATED = 60;

function plannedLength({ outcomes }: FrameSource, moment: Moment, job: JobIndex): Ms {
  return moment.predictions?.waiting.get(job) ?? outcomes.workload.estimate[job];
}

/** A running job, up to its expected end. Whether it will be killed is not known yet. */
function runningMark(source: FrameSource, moment: Moment, job: JobIndex): Mark {
  const mark = runMark(source, source.outcomes.segmentOf(job));
  const length = moment.predictions?.running.get(job) ?? plannedLength(source, moment, job);
  return { ...mark, to: Math.max(moment.now, mark.from + length), flags: mark.flags & BACKFILLED };
}

/** One that has passed unmet, because a job overran, is no longer a plan. */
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
  const { submit, estimate, dueWithin } = outcomes.workload;
  const terms = new Map(moment.reservations.map((each) => [each.job, each]));
  const heightOf = ({ low, high }: Mark) => high - low;
  const tallest = new Map(
    live.toSorted((a, b) => heightOf(a) - heightOf(b)).map((mark) => [mark.job, mark]),
  );
  const marks = [...tallest.values()].reverse().flatMap((mark) => {
    const { job, style, from, to } = mark;
    const span = (style: number, from: Ms, to: Ms) => [{ ...mark, style, from, to }];
    if (style === RUN && moment.predictions) {
      const end = outcomes.endOf(job);
      const limit = from + estimate[job];
      return [...span(LIMIT, Math.min(to, limit), limit), ...span(REAL_END, end, end)];
    }
    const { promised, flexible } = (style === PLAN && terms.get(job)) || {};
    if (promised !== undefined) return span(PROMISE, from, promised);
    const deadline = submit[job] + (dueWithin?.[job] ?? Infinity);
    return flexible !== undefined && deadline < Infinity ? span(DEADLINE, to, deadline) : [];
  });
  return marks.slice(0, MOST_ANNOTATED);
}

/** Running jobs on their rows, reservations on rows that will be free, and the extra processors. */
function onProcessors(source: FrameSource, moment: Moment, plans: Mark[]): Mark[] {
  const { outcomes, layout } = source;
  const withRows = (mark: Mark, rows: Rows[]) =>
    rows.map(([low, high]) => ({ ...mark, low, high }));
  const running = moment.running.flatMap((job) =>
    withRows(runningMark(source, moment, job), layout.piecesOf(outcomes.segmentOf(job))),
  );
  const blocks: Block[] = [
    ...running.map(({ from, to, low, high }) => ({ from, to, size: high - low, fixed: low })),
    // A reservation leans to the rows that its job will get, so that it does not jump as it starts.
    ...plans.map(({ job, from, to }) => {
      const segment = outcomes.segmentOf(job);
      const placed = segment >= 0 && segment < layout.length;
      const size = outcomes.workload.size[job];
      return { from, to, size, preferred: placed ? layout.piecesOf(segment)[0][0] : undefined };
    }),
  ];
  const rows = plans.length > 0 ? planLayout(blocks, layout.processors).slice(running.length) : [];
  const marks = [...running, ...plans.flatMap((plan, i) => withRows(plan, rows[i]))];

  const { shadow } = moment;
  if (shadow === null || plans.length === 0) return marks;
  const busy = marks.filter(({ from, to }) => from <= shadow && shadow < to);
  const left = rowsLeft(
    busy.map(({ low, high }) => [low, high]),
    layout.processors,
  );
  const extra = left.reduce((sum, [low, high]) => sum + high - low, 0);
  return [...marks, ...withRows({ ...plans[0], job: NO_JOB, id: extra, style: EXTRA }, left)];
}

function presentOf(source: FrameSource, moment: Moment, showFuture: boolean): Present {
  const { now, shadow, free, queue } = moment;
  const { size, estimate } = source.outcomes.workload;
  return {
    ...{ now, shadow, free, showFuture },
    queueLength: queue.length,
    queue: queue.slice(0, MOST_QUEUED_SHOWN).map((index) => {
      const { id, colour } = jobMark(source, index, WAIT, now, now);
      const prediction = plannedLength(source, moment, index);
      const overdue = moment.overdue.includes(index);
      return {
        index,
        id,
        colour,
        size: size[index],
        estimate: estimate[index],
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
): Frame {
  const { now } = moment;
  const showFuture = request.playhead?.showFuture ?? false;
  const running = new Set(moment.running);
  const waiting = new Set(moment.queue);
  const gantt = whole.kind === 'gantt';
  const plans = planMarks(source, moment, request.range.to);

  let live: Mark[];
  if (gantt) {
    const lineOf = new Map(whole.marks.map(({ job, low, high }) => [job, { low, high }]));
    const marks = [...moment.running.map((job) => runningMark(source, moment, job)), ...plans];
    live = marks
      .filter(({ job }) => lineOf.has(job))
      .map((mark) => ({ ...mark, ...lineOf.get(mark.job) }));
  } else {
    live = onProcessors(source, moment, plans);
    if (live.length > MOST_RUNNING_DRAWN + MOST_PLANS) {
      live = live
        .toSorted((a, b) => b.high - b.low - (a.high - a.low))
        .slice(0, MOST_RUNNING_DRAWN);
    }
  }
  live = [...live, ...annotations(source, moment, live)];
  const present = presentOf(source, moment, showFuture);
  if (showFuture)
    return {
      ...whole,
      present,
      marks: [
        ...whole.marks,
        ...live.filter(({ style }) => [PLAN, PROMISE, DEADLINE].includes(style)),
      ],
    };

  const { submit } = source.outcomes.workload;
  const past = whole.marks.flatMap((mark) => {
    const { job, style } = mark;
    if (submit[job] > now) return [];
    if (style === RUN || style === UNUSED)
      return running.has(job) || waiting.has(job) ? [] : [mark];
    // The painter ends a wait at the playhead. Without a row of its own, it would betray the job's.
    if (waiting.has(job)) return gantt ? [{ ...mark, to: Infinity }] : [];
    return [mark];
  });
  return { ...whole, present, marks: [...past, ...live] };
}
