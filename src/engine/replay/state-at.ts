import { firstAtLeast } from '../../base/columns';
import { clamp, type JobIndex, type Ms } from '../../base/units';
import type { Reservation } from '../machine/scheduler';
import type { StartingState } from '../machine/starting-state';
import type { Run } from '../run';
import { endsJob, type SegmentIndex } from '../schedule/segments';
import type { Simulation } from '../simulation';
import { Replay } from './replay';

export interface StateAt extends StartingState {
  /** The segment behind each start. */
  segment: ArrayLike<SegmentIndex>;
  /** The jobs that are running or waiting. */
  present: JobIndex[];
}

/**
 * A state has one unbroken run for a job, at its logged size. For a policy that stops or resizes
 * jobs, the nearest to the truth is the run that ends when the job's last segment does.
 */
function asUnbrokenRuns({ schedule, workload }: Run, count: number, time: Ms) {
  const { job, start, end, outcome } = schedule;
  const startOf = (segment: SegmentIndex) =>
    clamp(
      end[segment] - workload.runtime[job[segment]],
      workload.submit[job[segment]],
      start[segment],
    );
  const segment = Int32Array.from({ length: count }, (_, i) => i)
    .filter((each) => end[each] >= time || endsJob(outcome[each]))
    .sort((a, b) => startOf(a) - startOf(b));
  return { segment, start: Float64Array.from(segment, startOf) };
}

/** On nodes, even a reservation that is not promised decides where its job goes next. */
function reservationsIn({ scheduler, cluster }: Simulation): Reservation[] {
  const promised = scheduler.reservations?.() ?? [];
  if (promised.length > 0 || !cluster.nodes) return promised;
  return [...cluster.nodes.reserved]
    .filter(([, { isCached }]) => !isCached)
    .map(([job, { at, placement }]) => ({ job, at, placement }));
}

/** The state of a run just before the events at `time`. The run must be final up to then. */
export function stateAt(run: Run, time: Ms): StateAt {
  const { schedule, setup } = run;
  const replay = new Replay(run);
  replay.seek(time);
  const { parts, now } = replay.simulation;
  const count = firstAtLeast(schedule.start, time, schedule.length);
  const { segment, start } = setup.flexibility
    ? asUnbrokenRuns(run, count, time)
    : {
        segment: new Int32Array(count).map((_, i) => i),
        start: schedule.start.slice(0, count),
      };
  const reservations =
    time === setup.state?.time ? setup.state.reservations : parts.flatMap(reservationsIn);
  return {
    time,
    lastPass: now > -Infinity ? now : undefined,
    segment,
    job: segment.map((each) => schedule.job[each]),
    start,
    // They may be for sizes that the state does not hold.
    reservations: setup.flexibility ? [] : reservations,
    processorIds: setup.state?.processorIds,
    placements: schedule.placements
      ? Array.from(segment, (each) => schedule.placements![each])
      : undefined,
    present: parts.flatMap(({ cluster: { queue, running, heldJobs, limitedJobs } }) => [
      ...queue.toArray(),
      ...running.toArray(),
      ...(heldJobs?.held ?? []),
      ...(limitedJobs?.save() ?? []),
    ]),
  };
}
