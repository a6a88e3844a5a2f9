/**
 * Changes are made to the prepared workload, and never to the trace. So a larger machine admits no job
 * that the other panes skip, and a change that would leave a job unable to run is refused.
 */
import { sum } from 'd3-array';
import { indices } from '../../base/columns';
import { InputError } from '../../base/errors';
import { SECOND, type JobIndex } from '../../base/units';
import { siteOf } from '../machine/site';
import { jobName } from '../trace/names';
import { limitsAnyone } from '../trace/user-limits';
import { formatSize } from '../trace/vocabulary';
import type { Workload } from '../workload';
import { namesOfNodes, originsOf, resizedKinds, resizedPools, withCounts } from './capacity';
import type { CapacityChange, Change, LimitChange } from './changes';
import { withLimit } from './limits';

const stranded = ({ names, id }: Workload, job: JobIndex, cause: string) =>
  new InputError(
    `job ${jobName(names, id[job])} could never run, since ${cause}, and every pane must run the same jobs`,
  );

/** An outage of the whole machine takes the added processors too. */
function withSize(workload: Workload, processors: number): Workload {
  const { outages, jobModels, processors: before } = workload;
  return {
    ...workload,
    processors,
    outages: outages.map((each) => ({
      ...each,
      size: each.size === before ? processors : Math.min(each.size, processors),
    })),
    jobModels: processors < before ? jobModels.on(processors) : jobModels,
  };
}

function onPools(workload: Workload, changes: CapacityChange[]): Workload {
  const { pools, size, counts } = workload;
  const sizes = changes.reduce(resizedPools, pools?.processors ?? [workload.processors]);
  const tooWide = size.findIndex((each, job) => each > sizes[pools?.poolOf[job] ?? 0]);
  if (tooWide >= 0)
    throw stranded(workload, tooWide, `it needs ${formatSize(size[tooWide], counts)}`);
  return {
    ...withSize(workload, sum(sizes)),
    ...(pools && { pools: { ...pools, processors: sizes } }),
  };
}

function onNodes(workload: Workload, sizes: CapacityChange[], limits: LimitChange[]): Workload {
  const { names } = workload;
  const today = workload.nodeModel!.description;
  const counts = sizes.reduce(
    (before, change) => resizedKinds(today, before, change, workload.counts),
    today.nodes.map(({ count }) => count),
  );
  const site = siteOf(limits.reduce(withLimit, withCounts(today, counts)), workload);
  const jobs = indices(workload.count);
  const refused = jobs.find((job) => site.refusal(job) !== undefined);
  if (refused !== undefined) {
    const isLimit = site.refusal(refused) === 'above-limit';
    throw stranded(workload, refused, isLimit ? 'it is above the limit' : 'no nodes would hold it');
  }
  const resized = withSize(workload, site.processors);
  return {
    ...resized,
    ...site.modelFor(jobs, resized.outages),
    names: names?.node
      ? { ...names, node: namesOfNodes(names.node, originsOf(today, counts)) }
      : names,
  };
}

function withMachine(workload: Workload, changes: readonly Change[]): Workload {
  const sizes = changes.filter((change) => change.kind === 'capacity');
  const limits = changes.filter((change) => change.kind === 'limit').filter(hasOwner);
  if (sizes.length + limits.length === 0) return workload;
  if (workload.nodeModel) return onNodes(workload, sizes, limits);
  if (limits.length > 0) throw new InputError('only a machine with nodes has QOS and associations');
  return onPools(workload, sizes);
}

const hasOwner = ({ qos, account }: LimitChange) => (qos ?? account) !== undefined;

/** A limit on every user takes the place of the scenario's limits of that kind. */
function withUserLimit(workload: Workload, { resource, most }: LimitChange): Workload {
  const none = { usual: Infinity, byUser: new Map<number, number>() };
  const limits = {
    ...(workload.userLimits ?? { jobs: none, processors: none }),
    [resource === 'jobs' ? 'jobs' : 'processors']: { ...none, usual: most ?? Infinity },
  };
  return { ...workload, userLimits: Object.values(limits).some(limitsAnyone) ? limits : undefined };
}

function withRule(workload: Workload, change: Change): Workload {
  const { estimate, runtime } = workload;
  if (change.kind === 'estimates') {
    const within = (job: JobIndex) => SECOND * Math.ceil((change.factor * runtime[job]) / SECOND);
    return { ...workload, estimate: estimate.map((time, job) => Math.min(time, within(job))) };
  }
  if (change.kind === 'cap') {
    return {
      ...workload,
      estimate: estimate.map((time) => Math.min(time, change.time)),
      ...(runtime.some((time) => time > change.time) && { cutAt: change.time }),
    };
  }
  return change.kind === 'limit' && !hasOwner(change) ? withUserLimit(workload, change) : workload;
}

/** The same jobs at the same indexes. It throws a cause with no full stop. */
export function changedWorkload(shared: Workload, changes: readonly Change[]): Workload {
  return {
    ...changes.reduce(withRule, withMachine(shared, changes)),
    unchanged: shared.unchanged ?? shared,
  };
}
