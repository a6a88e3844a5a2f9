/** "You are the scheduler". The learner's starts are a list, which a pane shows like any other policy. */
import { max, min, sum } from 'd3-array';
import { asText, say } from '../analysis/explain/sentence';
import { listed } from '../base/format';
import { toMs, toSeconds, type Seconds } from '../base/units';
import { Replay } from '../engine/replay/replay';
import { Run } from '../engine/run';
import { readStartList } from '../policies/custom/start-list';
import type { PolicyDecision } from '../policies/framework/definition/definition';
import { ownSpec, parsePolicy } from '../policies/spec';
import type { GameRule } from '../scenario/fields/classroom';
import type { JobsSource } from '../scenario/scenario';
import { workloadOfJobs } from '../sweep/small-workloads';
import type { JobRow } from '../workload/trace/job-rows';
import { jobName } from '../workload/trace/names';
import { formatSize } from '../workload/trace/vocabulary';

export const RIVALS = ['easy', 'conservative', 'los'];
const NAME = 'You.csv';

export interface Game {
  source: JobsSource;
  /** The learner's starts by job id, in the order chosen. */
  starts: Map<number, Seconds>;
  now: Seconds;
}

export const newGame = (source: JobsSource): Game => ({
  source,
  starts: new Map(),
  now: min(source.jobs, ({ submit }) => submit)!,
});

const nameIn = ({ source }: Game, id: number) => jobName(source.names, id);

const makesPromises = (rule: GameRule) => rule === 'easy' || rule === 'conservative';

/** The spec of the learner's pane, which draws the first job's promised start if the rule makes one. */
export function specOfGame({ starts, now }: Game, rule: GameRule = 'none'): string {
  return ownSpec(
    NAME,
    ['job,start', ...[...starts].map(String)].join('\n'),
    `until=${now}${makesPromises(rule) ? ',shadow=on' : ''}`,
  );
}

/** The game that a pane's spec holds, or `null` if it holds none. */
export function gameOf(source: JobsSource, spec: string): Game | null {
  const { definition, values } = parsePolicy(spec);
  if (definition.id !== NAME || typeof values.until !== 'number') return null;
  try {
    const starts = [...readStartList(NAME, definition.text!)].map(
      ([id, time]) => [id, toSeconds(time)] as const,
    );
    const known = starts.every(([id]) => source.jobs.some((job) => job.id === id));
    return known ? { source, starts: new Map(starts), now: values.until } : null;
  } catch {
    return null;
  }
}

/** When a job ends, or `NaN` if it has not started. */
const endIn = ({ starts }: Game, job: JobRow): Seconds =>
  starts.get(job.id)! + Math.min(job.runtime, job.estimate || Infinity);

export function stateOf(game: Game) {
  const { source, starts, now } = game;
  const { jobs, processors } = source;
  const endOf = (job: JobRow) => endIn(game, job);
  const running = jobs.filter((job) => endOf(job) > now);
  const unstarted = jobs.filter(({ id }) => !starts.has(id)).sort((a, b) => a.submit - b.submit);
  return {
    running,
    waiting: unstarted.filter(({ submit }) => submit <= now),
    free: processors - sum(running, ({ size }) => size),
    isOver: unstarted.length === 0,
    /** There is no next event if nothing will happen until a job is started. */
    nextEvent: min([
      ...running.map(endOf),
      ...unstarted.map(({ submit }) => submit).filter((time) => time > now),
    ]),
  };
}

/** The game before its last move, or `null` if there has been none. */
export function takenBack(game: Game): Game | null {
  const starts = [...game.starts];
  if (starts.at(-1)?.[1] === game.now) return { ...game, starts: new Map(starts.slice(0, -1)) };
  const events = game.source.jobs.flatMap((job) => [job.submit, endIn(game, job)]);
  const now = max(events.filter((time) => time < game.now));
  return now === undefined ? null : { ...game, now };
}

/** What the rule's own policy would do with each job of `queue`, on this machine with no other waiting. */
function verdictsOn(game: Game, rule: GameRule, queue: JobRow[]) {
  const { source, starts, now } = game;
  const jobs = [
    ...stateOf(game).running.map((each) => ({ ...each, submit: starts.get(each.id)! })),
    ...queue.map((each) => ({ ...each, submit: now })),
  ];
  const workload = workloadOfJobs({ ...source, jobs });
  const policy = parsePolicy(rule);
  const { decisions } = new Replay(new Run(workload, policy).finish()).record(toMs(now));
  return queue.map((job) => {
    const decision: PolicyDecision = decisions.findLast(
      (each) => workload.id[each.job] === job.id,
    )!;
    return {
      job,
      starts: decision.verdict === 'start',
      sentence: asText(say(workload, policy.definition, decision, toMs(now)), (id) =>
        nameIn(game, id),
      ),
    };
  });
}

/** What the rule promises the first job in the queue, if that does not fit. */
export function promiseIn(game: Game, rule: GameRule): string | null {
  const { waiting, free } = stateOf(game);
  if (!makesPromises(rule) || waiting.length === 0 || waiting[0].size <= free) return null;
  return verdictsOn(game, rule, [waiting[0]])[0].sentence;
}

/** Why the rule forbids starting a job that fits, if it does. */
export function objectionToStart(game: Game, rule: GameRule, id: number): string | null {
  if (rule === 'none') return null;
  const { waiting, free } = stateOf(game);
  const place = waiting.findIndex((job) => job.id === id);
  let left = free;
  const head = waiting.findIndex(({ size }) => (left -= size) < 0);
  const protectedJobs = rule === 'easy' && head >= 0 ? Math.min(place, head + 1) : place;
  const ahead = verdictsOn(game, rule, [...waiting.slice(0, protectedJobs), waiting[place]]);
  const { job, starts, sentence } = ahead.pop()!;
  if (starts) return null;
  const first = ahead.filter((each) => each.starts).map((each) => each.job);
  if (first.length === 0) return sentence;

  // The policy speaks of a machine on which these have started, and the learner's shows them waiting.
  const names = listed(first.map((each) => nameIn(game, each.id)));
  const goFirst =
    first.length === 1
      ? `Job ${names} is ahead of job ${nameIn(game, id)} and can start now, so it goes first.`
      : `Jobs ${names} are ahead of job ${nameIn(game, id)} and can start now, so they go first.`;
  const spare = free - sum(first, ({ size }) => size);
  return job.size > spare
    ? `${goFirst} That would leave ${formatSize(spare, game.source.counts)}, and job ${nameIn(game, id)} needs ${job.size}.`
    : `${goFirst} After that: ${sentence}`;
}

/** What the rule says of starting a waiting job now. */
export function verdictOnStart(game: Game, rule: GameRule, id: number): string {
  const { waiting, free } = stateOf(game);
  const job = waiting.find((each) => each.id === id);
  if (!job) return `Job ${nameIn(game, id)} is not waiting.`;
  if (job.size <= free)
    return objectionToStart(game, rule, id) ?? `Job ${nameIn(game, id)} may start now.`;
  const have = free === 0 ? 'none is' : `only ${free} ${free === 1 ? 'is' : 'are'}`;
  return `Job ${nameIn(game, id)} needs ${formatSize(job.size, game.source.counts)}, and ${have} free.`;
}

/** No rule lets the oldest job wait while it fits. Whether to backfill is the learner's choice. */
export function objectionToMovingOn(game: Game, rule: GameRule): string | null {
  const {
    waiting: [oldest],
    free,
  } = stateOf(game);
  if (rule === 'none' || !oldest || oldest.size > free) return null;
  return `Job ${nameIn(game, oldest.id)} is first in the queue and fits, so it may not be kept waiting.`;
}

/** How many choices so far broke the rule, found by playing them again. */
export function breachesIn({ source, starts, now }: Game, rule: GameRule): number {
  const replayed = newGame(source);
  let breaches = 0;
  for (;;) {
    for (const [id, time] of starts) {
      if (time !== replayed.now || !stateOf(replayed).waiting.some((job) => job.id === id))
        continue;
      if (objectionToStart(replayed, rule, id)) breaches++;
      replayed.starts.set(id, time);
    }
    const { nextEvent } = stateOf(replayed);
    if (nextEvent === undefined || nextEvent > now) return breaches;
    if (objectionToMovingOn(replayed, rule)) breaches++;
    replayed.now = nextEvent;
  }
}
