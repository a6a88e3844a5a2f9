import { counted } from '../../base/format';
import type { JobIndex, Ms, TimeRange } from '../../base/units';
import { recordDecisions, Replay } from '../../engine/replay/replay';
import type { Run } from '../../engine/run';
import { RESIZED } from '../../engine/schedule/segments';
import type {
  PolicyDecision,
  PolicyDefinition,
} from '../../policies/framework/definition/definition';
import { inUnit } from '../../workload/trace/vocabulary';
import { refTo, type JobRef } from '../jobs/job-facts';
import type { Outcomes } from '../jobs/outcomes';
import { say, type Sentence } from './sentence';

/** A part of a wait over which the reason stayed the same. */
export interface WaitPeriod extends TimeRange {
  gist: string;
  /** What the scheduler said as the stretch began. */
  sentence: Sentence;
  /** The jobs that were in the way, those that were so for longest first. */
  blockers: JobRef[];
}

export interface Story {
  /** A sentence on the queue that the job joined, or `null` if that was empty. */
  arrival: string | null;
  stretches: WaitPeriod[];
  /** Later stretches that are counted in `reasons`, but not listed. */
  omitted: number;
  /** The whole wait by reason, longest first. */
  reasons: { gist: string; duration: Ms }[];
  start: Ms;
  startSentence: Sentence;
}

const MOST_STRETCHES = 1000;
/** A longer story no longer starts a new stretch each time that a reservation moves. */
const MOST_IN_DETAIL = 12;
const MOST_BLOCKERS = 8;

const LOST_RUN = 'It ran, but that run was killed';
const KEPT_RUN = 'It ran, until it was suspended';
const CUT_RUN = 'It ran, until it reached the cap on walltime';

interface OpenPeriod extends TimeRange {
  key: string;
  gist: string;
  decision: PolicyDecision;
  /** Until this time, the decision's numbers were the latest. */
  firstUntil: Ms;
  inTheWay: Map<JobIndex, Ms>;
}

function addTo<Key>(totals: Map<Key, Ms>, key: Key, duration: Ms): void {
  totals.set(key, (totals.get(key) ?? 0) + duration);
}

const longestFirst = <Key>(totals: Map<Key, Ms>) => [...totals].sort((a, b) => b[1] - a[1]);

function mergedByGist(stretches: OpenPeriod[]): OpenPeriod[] {
  const merged: OpenPeriod[] = [];
  for (const stretch of stretches) {
    const last = merged.at(-1);
    if (last?.gist !== stretch.gist) merged.push(stretch);
    else {
      last.to = stretch.to;
      for (const [blocker, duration] of stretch.inTheWay) addTo(last.inTheWay, blocker, duration);
    }
  }
  return merged;
}

/** The sentence avoids "ahead of it": under many policies, a newcomer can go straight to the front. */
function describeQueueFound(waiting: number): string | null {
  if (waiting === 0) return null;
  return `${counted(waiting, 'job')} ${waiting === 1 ? 'was' : 'were'} already waiting when it arrived.`;
}

/** When the job last left the queue. The segment that follows a resize is no new start. */
function lastStartOf(outcomes: Outcomes, job: JobIndex): Ms {
  const { start, outcome } = outcomes.schedule;
  const segments = outcomes.segmentsOf(job);
  return start[segments.findLast((_, i) => i === 0 || outcome[segments[i - 1]] !== RESIZED)!];
}

/**
 * Replays every pass from a job's arrival to its start, and keeps what each decided about it. It
 * yields after each pass, so that a long wait can be told in slices. For a job that was stopped, it
 * goes on to its last start.
 */
export function* storyOf(
  run: Run,
  definition: PolicyDefinition,
  job: JobIndex,
  outcomes: Outcomes,
): Generator<void, Story> {
  const { workload } = run;
  const lastStart = lastStartOf(outcomes, job);
  const keptRun = workload.cutAt ? CUT_RUN : KEPT_RUN;
  const replay = new Replay(run);
  // Only the job's own pool goes on, since no other bears on it.
  const simulation = replay.simulation.partOf(job);
  const stretches: OpenPeriod[] = [];
  const reasons = new Map<string, Ms>();
  let open: OpenPeriod | undefined;
  let omitted = 0;
  let decision!: PolicyDecision;
  const isToldStop = ({ verdict, rule }: PolicyDecision) =>
    verdict === 'stop' && definition.rules[rule].gist !== undefined;

  replay.seek(workload.submit[job]);
  const arrival = describeQueueFound(simulation.cluster.queue.length);
  for (; ; yield) {
    const decisions = recordDecisions(simulation, job);
    decision = decisions.findLast(({ verdict }) => verdict !== 'resize') ?? decision;
    // Why a job was stopped says more than the refusal to restart it in the same instant.
    if (decision.verdict !== 'start') decision = decisions.find(isToldStop) ?? decision;
    const from = simulation.cluster.now;
    const to = simulation.nextInstant;
    if (from === lastStart) break;

    const runs = decision.verdict === 'start';
    const isLost = from < outcomes.startOf(job);
    const waitGist = definition.rules[decision.rule].gist?.(decision) ?? decision.rule;
    const gist = runs ? (isLost ? LOST_RUN : keptRun) : waitGist;
    const key = `${gist} ${decision.at} ${decision.head}`;
    if (open?.key !== key) {
      open = { key, gist, from, to, decision, firstUntil: to, inTheWay: new Map() };
      if (stretches.length < MOST_STRETCHES) stretches.push(open);
      else omitted++;
    }
    open.to = to;
    if (gist !== keptRun) addTo(reasons, gist, to - from);
    for (const blocker of decision.blockers ?? []) addTo(open.inTheWay, blocker, to - from);
  }

  return {
    arrival,
    stretches: (stretches.length > MOST_IN_DETAIL ? mergedByGist(stretches) : stretches).map(
      ({ from, to, gist, decision, firstUntil, inTheWay }) => ({
        from,
        to,
        gist: inUnit(gist, workload.counts),
        sentence: [
          ...(firstUntil < to && decision.verdict !== 'start' ? ['At first: '] : []),
          ...say(workload, definition, decision, from),
        ],
        blockers: longestFirst(inTheWay)
          .slice(0, MOST_BLOCKERS)
          .map(([blocker]) => refTo(workload, blocker)),
      }),
    ),
    omitted,
    reasons: longestFirst(reasons).map(([gist, duration]) => ({
      gist: inUnit(gist, workload.counts),
      duration,
    })),
    start: simulation.cluster.now,
    startSentence: say(workload, definition, decision, simulation.cluster.now),
  };
}
