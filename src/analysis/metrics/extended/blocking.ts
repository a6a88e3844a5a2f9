import { NO_JOB } from '../../../base/units';
import { InstantWalk } from '../../jobs/instant-walk';
import type { Outcomes } from '../../jobs/outcomes';
import type { OfJob } from '../sample';

/** Who kept each job waiting. A time is `NaN` if it never came. */
export interface Blocking {
  /** 1 if the job was the oldest waiting job after some instant. */
  wasHead: Uint8Array;
  /** The first instant at which only younger jobs kept the job out. */
  byYounger: OfJob;
  /** As `byYounger`, but counting only younger jobs that started while it was the head. */
  byYoungerSinceHead: OfJob;
  /** By job: the place of its times, or 0. Few jobs have any, so they are not kept in columns. */
  place: Int32Array;
}

/** What Yuan, Yang, Wu and Zheng's measures of unfairness are made from. */
export function* blockingOf({ workload, schedule }: Outcomes): Generator<void, Blocking> {
  const { count, size } = workload;
  const { job, start, processors } = schedule;
  const wasHead = new Uint8Array(count);
  const place = new Int32Array(count);
  const [byYounger, sinceHead] = [[NaN], [NaN]];
  const walk = new InstantWalk(workload, schedule);
  for (let lastHead = NO_JOB, since = 0; walk.step(); yield) {
    const { now, free, running, oldestWaiting: head } = walk;
    if (head !== lastHead) [lastHead, since] = [head, now];
    if (head === NO_JOB || !Number.isNaN(sinceHead[place[head]])) continue;
    wasHead[head] = 1;
    let younger = 0;
    let recent = 0;
    for (const segment of running.ids.subarray(0, running.length)) {
      if (walk.arrivals.isBefore(job[segment], head)) continue;
      younger += processors[segment];
      if (start[segment] >= since) recent += processors[segment];
    }
    if (younger > 0 && free + younger >= size[head] && place[head] === 0) {
      place[head] = byYounger.push(now) - 1;
      sinceHead.push(NaN);
    }
    if (recent > 0 && free + recent >= size[head]) sinceHead[place[head]] = now;
  }
  return {
    wasHead,
    place,
    byYounger: (each) => byYounger[place[each]],
    byYoungerSinceHead: (each) => sinceHead[place[each]],
  };
}
