/** What becomes of jobs that run past their estimates. */
import type { OverrunRule, WorkloadSettings } from '../settings/settings';
import { MOST_WORK_PAST_LIMITS } from '../settings/settings';
import type { NoteTally } from '../trace/notes';
import type { JobColumns, Trace } from '../trace/trace';

/** The processor-time of all the jobs, in milliseconds. */
export function totalWork({ count, size, runtime }: JobColumns): number {
  let work = 0;
  for (let job = 0; job < count; job++) work += size[job] * runtime[job];
  return work;
}

/**
 * Whether the machine killed jobs at their limits. It is judged on the whole log, so that no filter
 * and no size of machine changes the answer.
 */
export function enforcesLimits(trace: Trace): boolean {
  if (trace.limitsEnforced !== undefined) return trace.limitsEnforced;
  const { count, size, runtime, estimate } = trace;
  let past = 0;
  let work = 0;
  for (let job = 0; job < count; job++) {
    const length = runtime[job];
    const limit = estimate[job];
    work += size[job] * length;
    if (limit > 0 && length > limit) past += size[job] * (length - limit);
  }
  return past <= MOST_WORK_PAST_LIMITS * work;
}

export const overrunRuleFor = (trace: Trace, { overrun }: WorkloadSettings): OverrunRule =>
  overrun ?? (enforcesLimits(trace) ? 'kill' : 'raise');

/** Applies the overrun rule. `isChosen` tells a rule that the user chose from the one that the log calls for. */
export function settleOverruns(
  jobs: Pick<Trace, 'count' | 'line' | 'size' | 'runtime' | 'estimate'>,
  rule: OverrunRule,
  isChosen: boolean,
  tally: NoteTally,
) {
  const { count, line, size } = jobs;
  let { runtime, estimate } = jobs;
  const killed = new Uint8Array(count);
  for (let job = 0; job < count; job++) {
    if (runtime[job] <= estimate[job]) continue;
    const past = size[job] * (runtime[job] - estimate[job]);
    if (estimate[job] === 0 || rule === 'raise') {
      if (estimate[job] === 0) tally.add('no-estimate', line[job]);
      else if (isChosen) tally.add('overrun-raised', line[job]);
      else tally.add('overrun-unenforced', line[job], past);
      if (estimate === jobs.estimate) estimate = estimate.slice();
      estimate[job] = runtime[job];
    } else if (rule === 'kill') {
      tally.add('overrun-killed', line[job], past);
      if (runtime === jobs.runtime) runtime = runtime.slice();
      runtime[job] = estimate[job];
      killed[job] = 1;
    } else {
      tally.add('overrun-allowed', line[job]);
    }
  }
  return { runtime, estimate, killed };
}
