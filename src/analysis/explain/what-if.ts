import { freeColumns } from '../../base/columns';
import { counted, formatExactDuration } from '../../base/format';
import { DAY, SECOND, type JobIndex, type Ms } from '../../base/units';
import { Replay } from '../../engine/replay/replay';
import type { Run } from '../../engine/run';
import { simulationOf } from '../../engine/simulation';
import type { Workload } from '../../workload/workload';
import { queuedAt } from '../jobs/arrivals';

/** The most that a job could have asked for and started on arrival, one thing changed at a time. */
export interface WhatIf {
  /** `null` if no estimate would have done, and `Infinity` if even a year would. */
  estimate: Ms | null;
  size: number | null;
  /** The processors that were free when it arrived. */
  free: number;
}

/** The longest estimate that advice tries. */
export const A_YEAR: Ms = 365 * DAY;
/** A search tries every value if there are no more than this many. */
const MOST_TRIED = 512;

/**
 * The largest whole number up to `most` that passes. Under LOS and metric-aware a smaller request
 * is not always a better one, so this tries every value, or in a long range a ladder of values and
 * the `likely` ones, from the top down. It then bisects the gap above the first that passes.
 */
export function* largestPassing(
  most: number,
  likely: number[],
  passes: (value: number) => boolean,
): Generator<void, number | null> {
  const ladder = [most, ...likely.filter((value) => value >= 1 && value < most)];
  for (let value = 1; value < most; value += most <= MOST_TRIED ? 1 : Math.ceil(value / 8))
    ladder.push(value);
  let failing = most + 1;
  for (let passing of [...new Set(ladder)].sort((a, b) => b - a)) {
    yield;
    if (!passes(passing)) {
      failing = passing;
      continue;
    }
    while (failing - passing > 1) {
      const middle = Math.floor((passing + failing) / 2);
      if (passes(middle)) passing = middle;
      else failing = middle;
      yield;
    }
    return passing;
  }
  return null;
}

/** Runs the instant of the job's arrival again and again, with its request changed. */
export function* whatIf(run: Run, job: JobIndex): Generator<void, WhatIf> {
  const { workload, setup } = run;
  const now = queuedAt(run)[job];
  const replay = new Replay(run);
  replay.seek(now);
  const before = replay.simulation.partOf(job).save();
  const { free, waiting } = replay.record(now, job);

  const changed = { ...workload, size: workload.size.slice(), estimate: workload.estimate.slice() };
  const trial = simulationOf(changed, setup, null).partOf(job);
  const starts = (size: number, estimate: Ms): boolean => {
    changed.size[job] = size;
    changed.estimate[job] = estimate;
    trial.restore(before);
    trial.advance(1);
    return !trial.isWaiting(job);
  };

  const size = workload.size[job];
  const inPool = workload.pools?.processors[workload.pools.poolOf[job]] ?? Infinity;
  const estimate = workload.estimate[job];
  const unit = now % SECOND === 0 && estimate % SECOND === 0 ? SECOND : 1;
  const most = Math.max(A_YEAR, estimate) / unit;
  // A ranking turns where this job's estimate passes another's.
  const rivals = waiting
    .slice(-MOST_TRIED)
    .map((other) => Math.floor(workload.estimate[other] / unit));
  try {
    const longest =
      size > free
        ? null
        : yield* largestPassing(most, rivals, (units) => starts(size, units * unit));
    return {
      free,
      estimate: longest === most ? Infinity : longest && longest * unit,
      size:
        free === 0
          ? null
          : yield* largestPassing(Math.min(free, inPool), [size], (tried) =>
              starts(tried, estimate),
            ),
    };
  } finally {
    freeColumns({ size: changed.size, estimate: changed.estimate });
  }
}

export function describeWhatIf(
  workload: Workload,
  job: JobIndex,
  { estimate, size, free }: WhatIf,
): string[] {
  if (free === 0)
    return [
      'No processor was free when it arrived, so no estimate and no size would have started it then.',
    ];
  const runtime = workload.runtime[job];
  const onItsSize = `On its ${counted(workload.size[job], 'processor')}`;
  const forItsTime = `Asking for its ${formatExactDuration(workload.estimate[job])}`;
  let time = `${onItsSize}, no estimate would have started it on arrival.`;
  if (estimate === Infinity)
    time = `${onItsSize}, it would have started on arrival even asking for a year.`;
  else if (estimate !== null) {
    time = `${onItsSize}, the most it could ask for and start on arrival is ${formatExactDuration(estimate)}.`;
    if (estimate < runtime)
      time += ` That is less than the ${formatExactDuration(runtime)} it runs for.`;
  }
  const width =
    size === null
      ? `${forItsTime}, no size would have started it on arrival.`
      : `${forItsTime}, the most it could take and start on arrival is ${counted(size, 'processor')}.`;
  return [time, width];
}
