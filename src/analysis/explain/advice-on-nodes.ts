/** What a job on nodes could have asked for, to start as it joined the queue. */
import { formatExactDuration, listed } from '../../base/format';
import { SECOND, toMs, type JobIndex, type Ms } from '../../base/units';
import { Replay } from '../../engine/replay/replay';
import type { Run } from '../../engine/run';
import { simulationOf } from '../../engine/simulation';
import type { NodeModel } from '../../workload/machine/node-model';
import { queuedAt } from '../jobs/arrivals';
import { formatAsked, smallerRequests, type Asked, type Smaller } from './smaller-requests';
import { A_YEAR, largestPassing } from './what-if';

const LESS = {
  cores: 'fewer cores',
  memory: 'less memory',
  gpus: 'fewer GPUs',
  nodes: 'fewer nodes',
};

export interface AdviceOnNodes {
  /** The longest that it could have asked for, up to `longestAllowed`, or `null` if no time would have done. */
  estimate: Ms | null;
  longestAllowed: Ms;
  /** For each thing that it could have had less of: the most that was found to do, if any did. */
  smaller: Map<Asked, Smaller | undefined>;
}

/** Runs the instant in which the job joined the queue again and again, with one thing changed. */
export function* adviceOnNodes(
  run: Run,
  model: NodeModel,
  job: JobIndex,
): Generator<void, AdviceOnNodes> {
  const { workload, setup } = run;
  const replay = new Replay(run);
  replay.seek(queuedAt(run)[job]);
  const before = replay.simulation.partOf(job).save();

  const others = smallerRequests(workload, model, job);
  const requests = [...model.requests, ...others.map(({ request }) => request)];
  const nodeModel = { ...model, requests, requestOf: model.requestOf.slice() };
  const changed = {
    ...workload,
    nodeModel,
    size: workload.size.slice(),
    estimate: workload.estimate.slice(),
  };
  const trial = simulationOf(changed, setup, null).partOf(job);
  const own = model.requestOf[job];
  const starts = (place: number, estimate: Ms): boolean => {
    const { cores, gpus, nodes } = requests[place];
    nodeModel.requestOf[job] = place;
    changed.size[job] =
      place === own ? workload.size[job] : { cpus: cores, gpus, nodes }[workload.counts ?? 'cpus'];
    changed.estimate[job] = estimate;
    trial.restore(before);
    trial.advance(1);
    return !trial.isWaiting(job);
  };

  const asked = workload.estimate[job];
  const limits = [
    requests[own].partition,
    model.description.qos?.find(({ qos }) => qos === model.qos[job]),
  ];
  const longestAllowed = Math.max(
    asked,
    Math.min(A_YEAR, ...limits.map((each) => toMs(each?.maxTime ?? Infinity))),
  );
  const seconds = yield* largestPassing(
    Math.floor(longestAllowed / SECOND),
    [Math.floor(asked / SECOND)],
    (tried) => starts(own, tried * SECOND),
  );
  const smaller: AdviceOnNodes['smaller'] = new Map();
  for (const [place, other] of starts(own, asked) ? [] : others.entries()) {
    if (smaller.get(other.of)) continue;
    smaller.set(other.of, starts(model.requests.length + place, asked) ? other : undefined);
    yield;
  }
  return { estimate: seconds && seconds * SECOND, longestAllowed, smaller };
}

export function describeAdviceOnNodes(
  { workload, schedule }: Run,
  model: NodeModel,
  job: JobIndex,
  { estimate, longestAllowed, smaller }: AdviceOnNodes,
): string[] {
  const wasHeld = (schedule.eligible?.[job] ?? 0) > workload.submit[job];
  const when = wasHeld ? 'as soon as it was released' : 'on arrival';
  const runtime = workload.runtime[job];
  let time = `No estimate would have started it ${when}.`;
  if (estimate !== null && estimate > longestAllowed - SECOND) {
    const most =
      longestAllowed === A_YEAR ? 'a year' : `the limit of ${formatExactDuration(longestAllowed)}`;
    time = `It would have started ${when} even asking for ${most}.`;
  } else if (estimate !== null) {
    time = `The most it could ask for and start ${when} is ${formatExactDuration(estimate)}.`;
    if (estimate < runtime)
      time += ` That is less than the ${formatExactDuration(runtime)} it runs for.`;
  }
  const own = model.requests[model.requestOf[job]];
  const helpful = [...smaller.values()].flatMap((each) =>
    each
      ? `${formatAsked(each.amount, each.of)} in place of ${formatAsked(own[each.of], each.of)}`
      : [],
  );
  const useless = [...smaller].flatMap(([of, found]) => (found ? [] : LESS[of]));
  return [
    time,
    ...(helpful.length > 0
      ? [`It would have started ${when} with ${listed(helpful, 'or with')}.`]
      : []),
    ...(useless.length > 0
      ? [`Asking only for ${listed(useless, 'or')} would not have helped.`]
      : []),
  ];
}
