/** Finds the jobs in another's way. Only a recorded pass calls this, so it is written plainly. */
import { formatCount } from '../../../base/format';
import { NO_JOB, type JobIndex, type Ms } from '../../../base/units';
import type { Decision } from '../../../engine/machine/decisions';
import type { Machine } from '../../../engine/machine/machine';
import type { NodeObstacle } from '../../../engine/machine/nodes';
import type { Profile } from '../../../engine/machine/profile';
import type { Reservation } from '../../../engine/machine/scheduler';
import type { Rules, Words } from '../../framework/definition/definition';
import { nodeObstacleGist, sayNodeObstacle } from './node-words';
import { onlyFree } from './phrases';

export const MOST_BLOCKERS = 12;

export function shouldRecord({ recorder }: Machine, job: JobIndex): boolean {
  return recorder !== null && (recorder.focus === NO_JOB || recorder.focus === job);
}

/**
 * The running jobs, by expected end, that must end before `size` processors are free, and then the
 * widest of all, which is the one that a reader sees in the way.
 */
export function runningInTheWay({ free, running, jobs }: Machine, size: number): JobIndex[] {
  const blockers: JobIndex[] = [];
  const sorted = running.byFallingEnd();
  for (let i = running.length - 1; free < size && blockers.length < MOST_BLOCKERS; i--) {
    blockers.push(sorted[i]);
    free += jobs.size[sorted[i]];
  }
  if (blockers.length === 0) return blockers;
  let widest = blockers[0];
  for (let i = 0; i < running.length; i++)
    if (jobs.size[sorted[i]] > jobs.size[widest]) widest = sorted[i];
  return blockers.includes(widest) ? blockers : [...blockers, widest];
}

export interface TooWide extends Decision {
  rule: 'too-wide';
  free: number;
}

export function recordTooWide(machine: Machine<TooWide>, job: JobIndex): void {
  if (!shouldRecord(machine, job)) return;
  const blockers = runningInTheWay(machine, machine.jobs.size[job]);
  machine.recorder?.record({
    rule: 'too-wide',
    verdict: 'refuse',
    job,
    free: machine.free,
    blockers,
  });
}

const TOO_FEW_FREE = 'Too few processors were free';

export const tooWideRule: Rules<TooWide> = {
  'too-wide': {
    gist: () => TOO_FEW_FREE,
    say: ({ job, free }, w) =>
      `${w.job(job)} waits: it needs ${w.size(job)}, and ${onlyFree(free)}.`,
  },
};

/** Why a job cannot start now around a plan. */
export interface Obstacle {
  free: number;
  /** When the job would first lack processors: now if they are busy, `Infinity` if nothing stops it. */
  shortage: Ms;
  now: Ms;
  /** Whether running jobs alone keep it out, before any reservation is considered. */
  busy: boolean;
  blockers: JobIndex[];
  /** The end of an outage that is under way at the shortage. */
  outageUntil?: Ms;
  /** On a machine with nodes, this says it all. */
  onNodes?: NodeObstacle;
}

/** `profile` holds the running jobs and the reservations, `job`'s own at `held` among them. */
export function findObstacle(
  machine: Machine,
  profile: Profile,
  reservations: () => readonly Reservation[],
  job: JobIndex,
  held: Ms = Infinity,
): Obstacle {
  const { now, free, jobs } = machine;
  if (jobs.size[job] > free) {
    return {
      free,
      now,
      shortage: now,
      busy: true,
      blockers: runningInTheWay(machine, jobs.size[job]),
    };
  }
  const shortage = profile.firstShortage(
    jobs.size[job],
    Math.min(jobs.prediction[job], held - now),
  );
  // Running jobs only ever free processors, so a shortage is always the doing of a reservation or an outage.
  const blockers = reservations()
    .filter(({ job: other, at }) => at <= shortage && shortage < at + jobs.prediction[other])
    .sort((a, b) => b.at - a.at)
    .slice(0, MOST_BLOCKERS)
    .map((reservation) => reservation.job);
  const outage = machine.outages.find(({ from, to }) => from <= shortage && shortage < to);
  return { free, now, shortage, busy: false, blockers, ...(outage && { outageUntil: outage.to }) };
}

export function sayObstacle(job: JobIndex, obstacle: Obstacle, w: Words): string {
  const { busy, free, now, shortage, blockers } = obstacle;
  if (obstacle.onNodes) return sayNodeObstacle(obstacle.onNodes, obstacle.now, w);
  if (busy) return `it needs ${w.size(job)}, and ${onlyFree(free)}`;
  if (shortage === Infinity) return 'room has opened for it, but plans move only when a job ends';
  if (obstacle.outageUntil !== undefined) {
    const when =
      shortage === now
        ? 'too many processors are'
        : `at ${w.time(shortage)} it would be holding processors that go`;
    return `${when} down for maintenance, until ${w.time(obstacle.outageUntil)}`;
  }
  if (shortage === now)
    return `it fits in the ${formatCount(free)} free, but too many of them go to ${w.jobs(blockers)} now`;
  return (
    `it fits in the ${formatCount(free)} free now, but at ${w.time(shortage)} it would be holding ` +
    `processors reserved for ${w.jobs(blockers)}`
  );
}

export function obstacleGist({ obstacle }: { obstacle: Obstacle | null }): string {
  if (obstacle?.onNodes) return nodeObstacleGist(obstacle.onNodes);
  if (!obstacle || obstacle.busy) return TOO_FEW_FREE;
  if (obstacle.outageUntil !== undefined) return 'An outage was in the way';
  return obstacle.shortage === Infinity
    ? 'Room had opened, but its reservation had not been moved yet'
    : 'It fitted, but would have run into another job’s reservation';
}
