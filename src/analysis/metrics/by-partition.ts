/** The waits in each partition, and how much of each resource was in use on its nodes or its pool. */
import { toSeconds, type Seconds } from '../../base/units';
import { nodesIn } from '../../workload/machine/requests';
import { amountOn, RESOURCE_NAMES, shareOf, type Resource } from '../../workload/machine/resources';
import { nameOf } from '../../workload/trace/names';
import type { Outcomes } from '../jobs/outcomes';
import { windowOf } from '../jobs/window';
import { measuredJobs, measuredWindow, type BasicMetricOptions } from './options';

export interface PartFigures {
  jobs: number;
  meanWait: Seconds;
  maxWait: Seconds;
  /** The mean real wait of the jobs for which the log records one. */
  recordedMeanWait?: Seconds;
  /** Held ÷ installed, over the run or the window, whichever partition's jobs held it. */
  utilisation: Partial<Record<Resource, number>>;
}

export interface MachineFigures {
  all: PartFigures;
  partitions: ({ partition: string } & PartFigures)[];
}

/** The utilisation of any set of nodes, or of pools. */
function utilisationsOf(
  { workload, schedule, segmentsRead, lastEnd }: Outcomes,
  options: BasicMetricOptions,
) {
  const { nodeModel, pools } = workload;
  const window = windowOf(measuredWindow(workload, options));
  const [from, to] = [Math.max(window.from, workload.submit[0]), Math.min(window.to, lastEnd)];
  const resources = nodeModel ? RESOURCE_NAMES : (['cores'] as const);
  const installed = resources.map(
    (resource) => nodeModel?.kind.map((kind) => amountOn(kind, resource)) ?? pools!.processors,
  );
  const held = installed.map(({ length }) => new Float64Array(length));
  for (let segment = 0; segment < segmentsRead; segment++) {
    const time = Math.min(schedule.end[segment], to) - Math.max(schedule.start[segment], from);
    if (time <= 0) continue;
    if (pools) held[0][pools.poolOf[schedule.job[segment]]] += time * schedule.processors[segment];
    for (const share of schedule.placements?.[segment] ?? [])
      resources.forEach((resource, i) => {
        if (installed[i][share.node] > 0) held[i][share.node] += time * shareOf(share, resource);
      });
  }
  return (places = [...installed[0].keys()]): PartFigures['utilisation'] => {
    const sum = (amounts: ArrayLike<number>) => places.reduce((a, place) => a + amounts[place], 0);
    const shares = resources.flatMap((resource, i) =>
      sum(installed[i]) > 0
        ? [[resource, sum(held[i]) / (sum(installed[i]) * (to - from))] as const]
        : [],
    );
    return Object.fromEntries(shares);
  };
}

/** `null` on one pool, which has no parts. */
export function byPartition(
  outcomes: Outcomes,
  options: BasicMetricOptions,
): MachineFigures | null {
  const { nodeModel, pools, partition, recordedWait, names } = outcomes.workload;
  if (!nodeModel && !pools) return null;
  const utilisationOf = utilisationsOf(outcomes, options);
  const mean = (values: number[]) => toSeconds(values.reduce((a, b) => a + b, 0) / values.length);
  const figures = (jobs: number[], places?: number[]): PartFigures => {
    const waits = jobs.map((job) => outcomes.waitOf(job));
    const recorded = jobs.map((job) => recordedWait?.[job] ?? -1).filter((wait) => wait >= 0);
    return {
      jobs: jobs.length,
      meanWait: mean(waits),
      maxWait: toSeconds(waits.reduce((a, b) => Math.max(a, b), 0)),
      ...(recorded.length > 0 && { recordedMeanWait: mean(recorded) }),
      utilisation: utilisationOf(places),
    };
  };
  const placesOf = (job: number) => {
    const nodes = nodeModel?.requests[nodeModel.requestOf[job]].partition?.nodes;
    return pools ? [pools.poolOf[job]] : nodes && nodesIn(nodes);
  };
  const jobs = Array.from(measuredJobs(outcomes, options));
  const jobsIn = new Map<number, number[]>();
  for (const job of partition ? jobs : [])
    if (!jobsIn.get(partition![job])?.push(job)) jobsIn.set(partition![job], [job]);
  const partitions = [...jobsIn]
    .sort(([a], [b]) => a - b)
    .map(([number, own]) => ({
      partition: nameOf(names, 'partition', number),
      ...figures(own, placesOf(own[0])),
    }));
  return { all: figures(jobs), partitions };
}
