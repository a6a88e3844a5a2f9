/** The nodes on which a waiting job is tried, at the playhead. */
import { min } from 'd3-array';
import type { Moment } from '../../analysis/explain/moment';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import type { JobIndex } from '../../base/units';
import type { Placement, Share } from '../../engine/schedule/placement';
import type { Obstacle } from '../../policies/shared/reasons/blockers';
import type { NodeModel } from '../../workload/machine/node-model';
import { amountOn, RESOURCE_NAMES, shareOf } from '../../workload/machine/resources';

/** The node that the scheduler's reason names, and then those of the job's reservation. */
function nodesNamed({ decisions, reservations }: Moment, job: JobIndex): number[] {
  const said: { job: JobIndex; obstacle?: Obstacle } | undefined = decisions.findLast(
    (each) => each.job === job,
  );
  const reserved = reservations.find((each) => each.job === job)?.placement ?? [];
  return [said?.obstacle?.onNodes ?? [], reserved].flat().map(({ node }) => node);
}

/** Takes the nodes that the scheduler speaks of, and then those that come nearest to holding the job. */
export function trialPlacement(
  outcomes: Outcomes,
  { kind, requests, requestOf }: NodeModel,
  moment: Moment,
  job: JobIndex,
): Placement {
  const request = requests[requestOf[job]];
  const idle = kind.map((each) => RESOURCE_NAMES.map((resource) => amountOn(each, resource)));
  for (const running of moment.running)
    for (const share of outcomes.schedule.placements![outcomes.runOf(running)] ?? [])
      RESOURCE_NAMES.forEach((resource, i) => (idle[share.node][i] -= shareOf(share, resource)));

  const shareOn = (node: number, cores: number): Share => {
    const [held, memory, gpus] = RESOURCE_NAMES.map((resource) =>
      request.whole || kind[node].whole
        ? amountOn(kind[node], resource)
        : Math.min(
            amountOn(kind[node], resource),
            Math.ceil((request[resource] * cores) / request.cores),
          ),
    );
    return { node, cores: held, memory, gpus: [gpus] };
  };
  const evenly = request.cores / (request.nodes || 1);
  const fit = kind.map((_, node) => {
    const share = shareOn(node, evenly);
    const met = RESOURCE_NAMES.map((resource, i) => idle[node][i] / shareOf(share, resource));
    return min([1, ...met])!;
  });
  const nearest = [...request.candidates].sort((a, b) => fit[b] - fit[a]);
  const mayUse = new Set(nearest);
  const named = nodesNamed(moment, job).filter((node) => mayUse.has(node));
  const order = [...new Set([...named, ...nearest])];
  if (request.nodes > 0) return order.slice(0, request.nodes).map((node) => shareOn(node, evenly));

  // A job of any number of nodes takes the idle cores first, and then busy ones.
  const taken = new Map<number, number>();
  let left = request.cores;
  for (const roomOn of [(node: number) => idle[node][0], (node: number) => kind[node].cores])
    for (const node of order) {
      const more = Math.min(left, roomOn(node) - (taken.get(node) ?? 0));
      if (more > 0) taken.set(node, (taken.get(node) ?? 0) + more);
      left -= Math.max(0, more);
    }
  return Array.from(taken, ([node, cores]) => shareOn(node, cores));
}
