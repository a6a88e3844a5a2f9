import { SECOND, toMs, type Ms } from '../../../base/units';
import { Schedule } from '../../../engine/schedule/schedule';
import { endsJob } from '../../../engine/schedule/segments';
import { simulationOf } from '../../../engine/simulation';
import type { Workload } from '../../../workload/workload';
import { ConservativeScheduler } from '../conservative/scheduler';

/** Short or long, and narrow or wide. */
export const CATEGORIES = ['sn', 'sw', 'ln', 'lw'] as const;
export type Category = (typeof CATEGORIES)[number];

export interface CategoryLimits {
  'short-limit': number;
  'narrow-limit': number;
}

/** A position in `CATEGORIES`. */
export const categoryOf = (length: Ms, size: number, limits: CategoryLimits): number =>
  (length > toMs(limits['short-limit']) ? 2 : 0) + (size > limits['narrow-limit'] ? 1 : 0);

/** The paper's bounded slowdown. */
export const slowdownOf = (wait: Ms, runtime: Ms): number =>
  1 + wait / Math.max(runtime, 10 * SECOND);

const INSTANTS_PER_SLICE = 64;

/**
 * The mean slowdown under conservative backfilling, overall and in each category, of the jobs that
 * ask for no more than twice their runtime. If there is no such job, all count.
 */
export function* conservativeSlowdowns(
  workload: Workload,
  limits: CategoryLimits,
): Generator<void, { overall: number; byCategory: number[] }> {
  const { count, submit, size, runtime, estimate } = workload;
  const schedule = new Schedule(count);
  const values = { 'compression-order': 'arrival', 'wait-weight': 'auto', aging: 0 } as const;
  const simulation = simulationOf(
    workload,
    {
      spec: 'conservative',
      createScheduler: (machine) => new ConservativeScheduler(machine, values),
    },
    schedule,
  );
  simulation.advance(INSTANTS_PER_SLICE);
  while (!simulation.done) {
    yield;
    simulation.advance(INSTANTS_PER_SLICE);
  }

  const isWellEstimated = (job: number) => estimate[job] <= 2 * runtime[job];
  const allCount = !runtime.some((_, job) => isWellEstimated(job));
  const totals = CATEGORIES.map(() => ({ sum: 0, jobs: 0 }));
  const all = { sum: 0, jobs: 0 };
  for (let segment = 0; segment < schedule.length; segment++) {
    const job = schedule.job[segment];
    // A test run that was cut off is a segment too.
    if (!endsJob(schedule.outcome[segment])) continue;
    if (!allCount && !isWellEstimated(job)) continue;
    // A held job waits from its release, and the earlier pieces of a cut job are no wait.
    const wait = schedule.end[segment] - runtime[job] - (schedule.eligible ?? submit)[job];
    const slowdown = slowdownOf(wait, runtime[job]);
    for (const total of [all, totals[categoryOf(runtime[job], size[job], limits)]]) {
      total.sum += slowdown;
      total.jobs++;
    }
  }
  const overall = all.sum / all.jobs;
  return { overall, byCategory: totals.map(({ sum, jobs }) => (jobs > 0 ? sum / jobs : overall)) };
}
