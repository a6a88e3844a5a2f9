/** Finds the worst congestion of a finished run, and says who queued and who held the machine. */
import { greatest, sum } from 'd3-array';
import { freeColumns } from '../../base/columns';
import type { Ms, TimeRange } from '../../base/units';
import { nameOf } from '../../workload/trace/names';
import type { Outcomes } from '../jobs/outcomes';
import { queuedTimes, walkQueue } from './waits';

export interface UserShare {
  user: number;
  name: string;
  share: number;
}

export interface Episode extends TimeRange {
  /** The most jobs left waiting by any instant of the episode, and the first such instant. */
  peakQueue: number;
  peakAt: Ms;
  /** The user with most jobs in that queue. */
  peakUser: UserShare & { jobs: number };
  /** The waiting done within the episode, as a share of all the run's. */
  shareOfWait: number;
  /** Each user's share of that waiting, and of the processor-time used, largest first. */
  waiting: UserShare[];
  running: UserShare[];
}

const EPISODES_LISTED = 10;
/** The queue is long when it is this many times its mean over the run. */
const LONG_QUEUE = 2;

type LongQueue = Pick<Episode, 'from' | 'to' | 'peakQueue' | 'peakAt'> & { waited: number };

/**
 * The stretches over which the queue stays above its mean, and is at some point long. Two levels keep
 * one jam from being split each time that the queue dips. A queue that never doubles is long at its peak.
 */
function longQueueStretches(outcomes: Outcomes, queued: Float64Array) {
  let waited = 0;
  let peak = 0;
  walkQueue(outcomes, queued, (from, to, length) => {
    waited += length * (to - from);
    peak = Math.max(peak, length);
  });
  const mean = waited / (outcomes.lastEnd - outcomes.workload.submit[0]);
  const long = Math.min(LONG_QUEUE * mean, peak);
  const stretches: LongQueue[] = [];
  let open: LongQueue | null = null;
  walkQueue(outcomes, queued, (from, to, length) => {
    if (length === 0 || length < mean) {
      open = null;
      return;
    }
    open ??= { from, to, peakQueue: 0, peakAt: from, waited: 0 };
    if (length >= long && open.peakQueue < long) stretches.push(open);
    if (length > open.peakQueue) Object.assign(open, { peakQueue: length, peakAt: from });
    open.to = to;
    open.waited += length * (to - from);
  });
  return { stretches, waited };
}

function usersIn(outcomes: Outcomes, queued: Float64Array, { from, to, peakAt }: LongQueue) {
  const { user, names } = outcomes.workload;
  const { length, job, start, end, processors } = outcomes.schedule;
  const [waiting, running, atPeak] = [0, 1, 2].map(() => new Map<number, number>());
  const add = (totals: Map<number, number>, who: number, amount: number) => {
    if (amount > 0) totals.set(who, (totals.get(who) ?? 0) + amount);
  };
  const overlap = (first: Ms, last: Ms) => Math.min(last, to) - Math.max(first, from);
  for (let segment = 0; segment < length; segment++) {
    if (end[segment] <= from || queued[segment] >= to) continue;
    const who = user[job[segment]];
    add(waiting, who, overlap(queued[segment], start[segment]));
    add(running, who, processors[segment] * overlap(start[segment], end[segment]));
    add(atPeak, who, +(queued[segment] <= peakAt && peakAt < start[segment]));
  }
  const sharesOf = (totals: Map<number, number>): UserShare[] => {
    const all = sum(totals.values());
    return [...totals]
      .sort((a, b) => b[1] - a[1] || a[0] - b[0])
      .map(([who, amount]) => ({
        user: who,
        name: nameOf(names, 'user', who),
        share: amount / all,
      }));
  };
  const [first] = sharesOf(atPeak);
  return {
    peakUser: { ...first, jobs: atPeak.get(first.user) ?? 0 },
    waiting: sharesOf(waiting),
    running: sharesOf(running),
  };
}

/** The episodes with most waiting, largest first. That of the longest queue of all is among them. */
export function findEpisodes(outcomes: Outcomes, most = EPISODES_LISTED): Episode[] {
  const queued = queuedTimes(outcomes);
  const { stretches, waited } = longQueueStretches(outcomes, queued);
  const longest = greatest(stretches, ({ peakQueue }) => peakQueue);
  const listed = stretches.sort((a, b) => b.waited - a.waited).slice(0, most);
  if (longest && !listed.includes(longest)) listed[most - 1] = longest;
  const episodes = listed.map((stretch) => {
    const { from, to, peakQueue, peakAt } = stretch;
    const shareOfWait = stretch.waited / waited;
    return { from, to, peakQueue, peakAt, shareOfWait, ...usersIn(outcomes, queued, stretch) };
  });
  freeColumns({ queued });
  return episodes;
}
