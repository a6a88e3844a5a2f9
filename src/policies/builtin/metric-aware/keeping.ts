import { NO_JOB, type Ms } from '../../../base/units';
import type { Machine } from '../../../engine/machine/machine';
import type { Reservation } from '../../../engine/machine/scheduler';
import type { PolicyDecision, Rules } from '../../framework/definition/definition';
import { Planner } from '../../shared/plans/planner';
import {
  obstacleGist,
  sayObstacle,
  shouldRecord,
  type Obstacle,
} from '../../shared/reasons/blockers';
import type { MetricAwareDecision } from './decisions';
import { MetricAwareScheduler, type MetricAwareValues } from './scheduler';

export interface OldestReserved extends PolicyDecision {
  rule: 'oldest-reserved';
  at: Ms;
  obstacle: Obstacle | null;
}

export const oldestRule: Rules<OldestReserved> = {
  'oldest-reserved': {
    gist: obstacleGist,
    say: ({ job, at, obstacle }, w) =>
      `${w.job(job)} has waited longest, so it is ${w.promised(at)}, whatever its rank.` +
      (obstacle ? ` It cannot start yet: ${sayObstacle(job, obstacle, w)}.` : ''),
  },
};

/**
 * Metric-aware with reservations that last until their jobs start. This is our addition to the
 * paper. A long job may never rank first, so the oldest job is given a reservation too: every job
 * is the oldest in the end, and so none can starve.
 */
export class KeepingScheduler extends Planner<MetricAwareDecision | OldestReserved> {
  private readonly scheduler: MetricAwareScheduler;

  constructor(machine: Machine<MetricAwareDecision | OldestReserved>, values: MetricAwareValues) {
    super(machine);
    this.scheduler = new MetricAwareScheduler(machine, values, this.plan);
  }

  override adopt(reservations: Reservation[]): boolean {
    return this.plan.adopt(reservations);
  }

  pass(): void {
    const { machine, plan } = this;
    const { queue } = machine;
    plan.beginAndCompress();
    for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) plan.startIfDue(job);
    this.scheduler.pass();
    const oldest = queue.first;
    if (oldest !== NO_JOB && !plan.holds(oldest)) {
      plan.place(oldest);
      if (shouldRecord(machine, oldest))
        machine.recorder?.record({ rule: 'oldest-reserved', ...plan.describe(oldest) });
    }
    plan.startDue();
  }
}
