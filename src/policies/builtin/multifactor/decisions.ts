import type { JobIndex, Ms } from '../../../base/units';
import type { Rules, Under, Words } from '../../framework/definition/definition';
import { nodeRules, type NodeDecision } from '../../shared/nodes/reasons';
import { orderedRule, type Ordered } from '../../shared/orders/ordering';
import { aroundRules, type AroundDecision } from '../../shared/plans/reservation-table';
import { obstacleGist, sayObstacle, type Obstacle } from '../../shared/reasons/blockers';

interface Planned extends Under<'in-window'> {
  obstacle: Obstacle;
}

interface Unplanned<Rule extends string> extends Under<Rule> {
  obstacle: Obstacle;
}

/** Why the main loop did not start a job that has room: a blocked job ahead of it, or else its depth. */
export interface PassedOver {
  head?: JobIndex;
}

interface AwaitsBackfill extends Under<'awaits-backfill'>, PassedOver {
  cycle: Ms;
}

export interface NotTested extends Under<'not-tested'>, PassedOver {
  /** The setting that keeps backfill from the job. */
  setting: 'bf_max_job_test' | 'bf_max_job_user' | 'bf_max_job_array_resv' | 'bf_interval';
  value: number;
}

type OwnDecision =
  | Under<'main-starts'>
  | Planned
  | Unplanned<'past-window'>
  | Unplanned<'no-reserve'>
  | AwaitsBackfill
  | NotTested;

export type MultifactorDecision = Ordered | AroundDecision | NodeDecision | OwnDecision;

const sayPassedOver = ({ head }: PassedOver, w: Words) =>
  head === undefined
    ? 'the main loop has not come to it'
    : `the main loop keeps that room for ${w.job(head)}, which is ahead of it`;

export const multifactorRules: Rules<MultifactorDecision> = {
  ...orderedRule,
  ...aroundRules,
  ...nodeRules,
  'main-starts': {
    say: ({ job }, w) =>
      `${w.job(job)} starts on ${w.size(job)}: it fits, and no job ahead of it is waiting for that room.`,
  },
  'in-window': {
    gist: obstacleGist,
    say: ({ job, obstacle, at }, w) =>
      `${w.job(job)} cannot start yet: ${sayObstacle(job, obstacle, w)}. Backfill plans it for ${w.time(at!)}, and plans afresh in each cycle.`,
  },
  'past-window': {
    gist: () => 'Its first possible start was beyond the planning horizon',
    say: ({ job, obstacle }, w) =>
      `${w.job(job)} waits: ${sayObstacle(job, obstacle, w)}. Backfill finds no start within bf_window, so it gets no reservation.`,
  },
  'no-reserve': {
    gist: obstacleGist,
    say: ({ job, obstacle }, w) =>
      `${w.job(job)} waits: ${sayObstacle(job, obstacle, w)}. Its QOS has the flag NoReserve, so it gets no reservation.`,
  },
  'awaits-backfill': {
    gist: () => 'It had room, and waited for the next backfill cycle',
    say: (d, w) =>
      `${w.job(d.job)} has room, but ${sayPassedOver(d, w)}. It would delay no reservation, and backfill is next due at ${w.time(d.cycle)}.`,
  },
  'not-tested': {
    gist: ({ setting }) =>
      setting === 'bf_interval'
        ? 'It had room, but backfilling was off'
        : 'It was too far down the queue to be looked at',
    say: (d, w) =>
      `${w.job(d.job)} has room, but ${sayPassedOver(d, w)}. Backfill does not look at it, since ${d.setting} is ${d.value}.`,
  },
};
