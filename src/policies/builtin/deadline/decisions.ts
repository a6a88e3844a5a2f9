import type { JobIndex, Ms } from '../../../base/units';
import type { PolicyDecision, Rules, Words } from '../../framework/definition/definition';
import { obstacleGist, sayObstacle, type Obstacle } from '../../shared/reasons/blockers';

interface Admitted<RuleName extends string> extends PolicyDecision {
  rule: RuleName;
  at: Ms;
  /** The deadline is `Infinity` for a regular job. */
  deadline: Ms;
  obstacle: Obstacle | null;
}

interface Moved<RuleName extends string> extends PolicyDecision {
  rule: RuleName;
  at: Ms;
  from: Ms;
  deadline: Ms;
  newcomer: JobIndex;
}

export type OwnDecision =
  Admitted<'placed-flexible'> | Admitted<'placed-firm'> | Moved<'gives-way'> | Moved<'turns-firm'>;

const sayWhyNotNow = ({ job, obstacle }: Admitted<string>, w: Words) =>
  obstacle ? ` It cannot start yet: ${sayObstacle(job, obstacle, w)}.` : '';

export const deadlineRules: Rules<OwnDecision> = {
  'placed-flexible': {
    gist: obstacleGist,
    say: (d, w) =>
      `${w.job(d.job)} is placed at ${w.time(d.at)}, in time for its deadline of ` +
      `${w.time(d.deadline)}, so it is flexible.${sayWhyNotNow(d, w)}`,
  },
  'placed-firm': {
    gist: obstacleGist,
    say: (d, w) =>
      (d.deadline === Infinity
        ? `${w.job(d.job)} has no deadline, so it goes ahead of any job that can afford to wait. `
        : `${w.job(d.job)} would miss its deadline of ${w.time(d.deadline)}, so it is treated as urgent. `) +
      `It is ${w.promised(d.at)}.${sayWhyNotNow(d, w)}`,
  },
  'gives-way': {
    gist: () => 'Its deadline left it time, so it gave way to more urgent jobs',
    say: ({ job, from, at, deadline, newcomer }, w) =>
      `${w.job(job)} is flexible, and is placed again after ${w.job(newcomer)}: it moves from ` +
      `${w.time(from)} to ${w.time(at)}, and still ends by its deadline of ${w.time(deadline)}.`,
  },
  'turns-firm': {
    gist: () => 'It had given way for as long as a deadline allowed',
    say: ({ job, at, newcomer }, w) =>
      `${w.job(job)} stops giving way, since letting ${w.job(newcomer)} go first would break a ` +
      `deadline. Its start at ${w.time(at)} is now firm.`,
  },
};
