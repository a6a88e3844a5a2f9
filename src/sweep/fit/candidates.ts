/** What fitting may choose among: the facts that the log shows, and the usual queue orders. */
import { DAY, toMs, type TimeRange } from '../../base/units';
import { inferDowntime } from '../../workload/record/infer-downtime';
import { inferLimits } from '../../workload/record/infer-limits';
import { inferOutOfService } from '../../workload/record/infer-size';
import { asRecorded } from '../../workload/record/record';
import { recordedUse } from '../../workload/record/recorded-use';
import type { FactName } from '../../workload/settings/site-facts';
import { formatOutages } from '../../workload/trace/outages';
import { formatUserLimits } from '../../workload/trace/user-limits';
import type { Workload } from '../../workload/workload';

/** Every pass plans around all the downtime to come, so only the longest are kept. */
const MOST_DOWNTIMES = 200;
const SHORTEST_LULLS = [3 * DAY, DAY];
/** The shares of a user's work that may be exceptions to their limit. */
const EXCEPTIONS = [0, 0.02, 0.1];

/** The downtime that the scenario or Slurm's files do not already state. */
function unstated(found: TimeRange[], { outages, nodeModel }: Workload): TimeRange[] {
  const reserved = (nodeModel?.description.reservations ?? []).map(({ from, to }) => ({
    from: toMs(from),
    to: toMs(to),
  }));
  const stated = [...outages, ...reserved];
  return found.filter(({ from, to }) => !stated.some((each) => each.from < to && from < each.to));
}

/** For each fact, the values that the log suggests, the most cautious first. There may be none. */
export function factsShownBy(workload: Workload): Record<FactName, string[]> {
  const { nodeModel, pools, processors, outages } = workload;
  const record = asRecorded(workload);
  const use = recordedUse(record);
  const downtime = unstated(inferDowntime(use), workload);
  const longest = downtime
    .sort((a, b) => b.to - b.from - (a.to - a.from))
    .slice(0, MOST_DOWNTIMES)
    .sort((a, b) => a.from - b.from);
  // A log does not say which nodes were missing, and a stated outage would be counted twice.
  const hasOwnSize = Boolean(nodeModel ?? pools) || outages.some(({ size }) => size < processors);
  const limits = (of: 'jobs' | 'processors') =>
    (nodeModel?.limits.length ? [] : EXCEPTIONS).map((share) =>
      // A limit on nodes holds across partitions, which the record counts as pools.
      formatUserLimits({ usual: Infinity, byUser: inferLimits({ ...record, pools }, of, share) }),
    );
  const distinct = (values: string[]) => [...new Set(values)].filter((value) => value !== '');
  return {
    downtime: distinct([formatOutages(longest.map((each) => ({ ...each, size: Infinity })))]),
    outOfService: distinct(
      hasOwnSize
        ? []
        : SHORTEST_LULLS.map((lull) => formatOutages(inferOutOfService(use, processors, lull))),
    ),
    jobLimits: distinct(limits('jobs')),
    processorLimits: distinct(limits('processors')),
  };
}

/** The orders that sites use, as EASY's parameters. Those that would starve a job let it go first after a day. */
export const ORDERS = [
  'order=fcfs',
  'order=wfp',
  'order=lxf',
  'order=lxf-wait,wait-weight=0.2',
  'order=sqrt-lxf-wait,wait-weight=0.1',
  'order=sjf,wait-threshold=86400',
  'order=widest,wait-threshold=86400',
  'order=narrowest,wait-threshold=86400',
];

export const RESERVATIONS = [1, 2, 4, 8];

/** Slurm's priorities, each led by another factor. Only they can favour the users who have run least. */
export const SLURM_WEIGHTS = [
  [1000, 0, 10_000],
  [10_000, 0, 1000],
  [1000, 10_000, 1000],
].map(
  ([age, size, fairShare]) =>
    `slurm-multifactor:priority-weight-age=${age},priority-weight-job-size=${size},priority-weight-fairshare=${fairShare}`,
);
