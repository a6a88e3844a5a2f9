/** Jobs for the game, on which EASY can be beaten without breaking its rule. */
import { sum } from 'd3-array';
import { Outcomes } from '../analysis/jobs/outcomes';
import { toSeconds } from '../base/units';
import { simulate } from '../engine/simulation';
import { parsePolicy } from '../policies/spec';
import type { GameRule } from '../scenario/fields/classroom';
import type { JobsSource } from '../scenario/scenario';
import { workloadOfJobs } from '../sweep/small-workloads';
import { smallExample } from './examples';
import { breachesIn, newGame, objectionToStart, RIVALS, stateOf, type Game } from './game';
import { exerciseFor } from './homework';

const JOBS = 8;
const MOST_TRIES = 200;

/** At minute 2, job 3 is the first that fits, but the queue shows that two shorter jobs could have its place. */
// prettier-ignore
export const FIRST_JOBS = smallExample('Your jobs', '', RIVALS, 10,
  [[0, 6, 10], [1, 7, 5], [2, 4, 8], [2, 2, 3], [2, 2, 4], [5, 3, 3], [9, 5, 6, 3], [13, 1, 13]],
).source;

/** Plays to the end, starting all that the rule allows, except that job `held` never passes another. */
export function playGreedily(source: JobsSource, rule: GameRule, held?: number): Game {
  const game = newGame(source);
  for (;;) {
    for (const { id, size } of stateOf(game).waiting) {
      const { waiting, free } = stateOf(game);
      const isHeld = id === held && waiting[0].id !== id;
      if (size <= free && !isHeld && !objectionToStart(game, rule, id))
        game.starts.set(id, game.now);
    }
    const { isOver, nextEvent } = stateOf(game);
    if (isOver) return game;
    game.now = nextEvent!;
  }
}

/** A game within EASY's rule that has a lower mean wait, if leaving out one backfill is enough. */
export function winOverEasy(source: JobsSource): Game | undefined {
  const total = ({ starts }: Game) => sum(starts.values());
  const toBeat = total(playGreedily(source, 'easy'));
  return source.jobs
    .map(({ id }) => playGreedily(source, 'easy', id))
    .find((game) => total(game) < toBeat);
}

export function jobsForGame(seed: number): JobsSource {
  for (let attempt = 0; attempt < MOST_TRIES; attempt++) {
    const source = exerciseFor(RIVALS, JOBS, seed + attempt)?.source;
    if (source && winOverEasy(source)) return { ...source, name: FIRST_JOBS.name };
  }
  return FIRST_JOBS;
}

/** Whether a learner could make this policy's schedule without breaking the rule. */
export function keepsRule(source: JobsSource, spec: string, rule: GameRule): boolean {
  const workload = workloadOfJobs(source);
  const outcomes = new Outcomes(workload, simulate(workload, parsePolicy(spec))).update();
  const starts = new Map(
    Array.from(workload.id, (id, job) => [id, toSeconds(outcomes.startOf(job))]),
  );
  return breachesIn({ source, starts, now: Math.max(...starts.values()) }, rule) === 0;
}
