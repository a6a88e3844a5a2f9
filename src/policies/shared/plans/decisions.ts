import type { Ms } from '../../../base/units';
import type { Decision } from '../../../engine/machine/decisions';
import type { Rules } from '../../framework/definition/definition';
import {
  obstacleGist,
  sayObstacle,
  tooWideRule,
  type Obstacle,
  type TooWide,
} from '../reasons/blockers';

export type PlacingRule = 'placed' | 'replanned' | 'compressed' | 'kept';

export interface Placing<RuleName extends PlacingRule> extends Decision {
  rule: RuleName;
  at: Ms;
  /** The reservation that the job held before, or `Infinity`. */
  from: Ms;
  /** What keeps the job from starting, or `null` if it is placed at now. */
  obstacle: Obstacle | null;
}

interface Due extends Decision {
  rule: 'due';
}

export type PlanDecision =
  Placing<'replanned'> | Placing<'compressed'> | Placing<'kept'> | Due | TooWide;

export const placedRule: Rules<Placing<'placed'>> = {
  placed: {
    gist: obstacleGist,
    say: ({ job, at, obstacle }, w) =>
      obstacle
        ? `${w.job(job)} cannot start yet: ${sayObstacle(job, obstacle, w)}. It is ` +
          `${w.promised(at)}, the first slot that moves nobody else.`
        : `${w.job(job)} is placed at once: ${w.size(job)} can be spared for its whole length.`,
  },
};

export const planRules: Rules<PlanDecision> = {
  ...tooWideRule,
  replanned: {
    gist: () => 'A job ran longer than planned, so the plan was made again',
    say: ({ job, at, from }, w) =>
      `A job has run longer than planned, so ${w.job(job)} is placed ` +
      `again: at ${w.time(at)}, where it had ${w.time(from)}.`,
  },
  compressed: {
    gist: obstacleGist,
    say: ({ job, at, from, obstacle }, w) =>
      `${w.job(job)} moves up from ${w.time(from)} to ${w.time(at)}, into room that has opened.` +
      (obstacle ? ` It cannot start yet: ${sayObstacle(job, obstacle, w)}.` : ''),
  },
  kept: {
    gist: obstacleGist,
    say: ({ job, at, obstacle }, w) =>
      `${w.job(job)} keeps its reservation for ${w.time(at)}` +
      (obstacle ? `: ${sayObstacle(job, obstacle, w)}.` : ', which is now.'),
  },
  due: {
    say: ({ job }, w) => `${w.job(job)} starts on ${w.size(job)}, since it is reserved for now.`,
  },
};

export const replanLine = { text: 'if a job overran: plan again', rules: ['replanned' as const] };
export const dueLine = {
  text: 'start every job reserved for now',
  rules: ['due' as const, 'too-wide' as const],
};
