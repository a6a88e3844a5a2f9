/** What a log shows of why a job was waiting at an instant. It shows no decision, so the rest is inferred. */
import { RemediableError } from '../../base/errors';
import { oncePerObject } from '../../base/memoised';
import { toMs, toSeconds, type TimeRange } from '../../base/units';
import type { Outage } from '../trace/outages';
import type { InferredSite } from '../trace/stretch';
import type { Workload } from '../workload';
import { inferDowntime } from './infer-downtime';
import { inferLimits } from './infer-limits';
import { inferOutOfService } from './infer-size';
import { asRecorded, isRecord, whyNoRecord, type RecordedWorkload } from './record';
import { recordedUse } from './recorded-use';

/** The first that holds is the cause. */
export const WAIT_CAUSES = {
  busy: 'Too few processors were free',
  short: 'Too little memory or too few GPUs were free',
  down: 'The machine was down, in whole or in part',
  limit: 'The user was at a limit',
  idle: 'Room stood idle',
};
export type WaitCause = keyof typeof WAIT_CAUSES;
/** Only a machine with nodes can be `short`. */
export type ByCause = Record<Exclude<WaitCause, 'short'>, number> & { short?: number };

/** The most that a user may run at once. Either may be `Infinity`. */
export interface UserLimit {
  jobs: number;
  processors: number;
}

/** A stretch is too short to infer anything from, so it carries what its whole log showed. */
const carriedBy = ({ stretch }: Workload) => stretch?.states.find((each) => each.site)?.site;

/** The time for which all the jobs that held processors are known. `null` if there is none. */
export function timeWithCauses(workload: Workload): TimeRange | null {
  const { stretch, lacksRivals } = workload;
  if (lacksRivals || (stretch && !carriedBy(workload))) return null;
  return stretch
    ? { from: toMs(stretch.from), to: toMs(stretch.to) }
    : { from: -Infinity, to: Infinity };
}

function outagesIn(record: RecordedWorkload): Outage[] {
  const { processors, pools } = record;
  if (!timeWithCauses(record)) return [];
  const carried = carriedBy(record)?.outages;
  if (carried) return carried.map(([from, to, size]) => ({ from: toMs(from), to: toMs(to), size }));
  const use = recordedUse(record);
  return [
    ...inferDowntime(use).map((each) => ({ ...each, size: processors })),
    // The use of all pools together does not show which of them lacked processors.
    ...(pools ? [] : inferOutOfService(use, processors)),
  ].sort((a, b) => a.from - b.from);
}

/** The jobs as they really ran, with the outages that the log shows. It throws if there is no record to show. */
export const recordWithOutages = oncePerObject((workload: Workload): RecordedWorkload => {
  if (isRecord(workload)) return workload;
  const refusal = whyNoRecord(workload);
  if (refusal)
    throw new RemediableError('NoRecordError', `There is no recorded schedule to show. ${refusal}`);
  const record = asRecorded(workload);
  return { ...record, outages: outagesIn(record) };
});

/** The times at which outages begin and end, in order. */
export function outageEdges({ outages, record }: RecordedWorkload): Float64Array {
  const all = [...outages, ...(record.nodeModel?.closures ?? [])];
  return Float64Array.from(all.flatMap(({ from, to }) => [from, to])).sort();
}

function findLimits(record: RecordedWorkload): Map<number, UserLimit> {
  // Where the machine states its limits, none are inferred.
  if (record.record.nodeModel?.limits.length) return new Map();
  const carried = carriedBy(record)?.limits;
  const [jobs, processors] = (['jobs', 'processors'] as const).map((of, i) =>
    carried ? new Map(carried.map(([user, ...most]) => [user, most[i]])) : inferLimits(record, of),
  );
  return new Map(
    [...jobs.keys(), ...processors.keys()].map((user) => [
      user,
      { jobs: jobs.get(user) || Infinity, processors: processors.get(user) || Infinity },
    ]),
  );
}

/** Each user's limits. They are inferred when first asked for, since a schedule needs none. */
export const limitsIn = oncePerObject(findLimits);

/** Whether one more job of this size would take a user who runs `held` past their limit. */
export const wouldPass = (limit: UserLimit, held: UserLimit, size: number): boolean =>
  held.jobs >= limit.jobs || held.processors + size > limit.processors;

/** What a stretch with these users must carry of its log's outages and limits, if the log shows any causes. */
export function siteToCarry(
  record: RecordedWorkload,
  range: TimeRange,
  users: Set<number>,
): InferredSite | undefined {
  if (!timeWithCauses(record)) return undefined;
  const stored = (most: number) => (most < Infinity ? most : 0);
  return {
    outages: record.outages
      .filter(({ from, to }) => from <= range.to && to > range.from)
      .map(({ from, to, size }) => [toSeconds(from), toSeconds(to), size]),
    limits: [...limitsIn(record)]
      .filter(([user]) => users.has(user))
      .map(([user, { jobs, processors }]) => [user, stored(jobs), stored(processors)]),
  };
}
