/** A change of policy, measured in processors: how many more the worse policy needs to do as well as the better. */
import { mean } from 'd3-array';
import { InputError } from '../../base/errors';
import { counted, formatNumber } from '../../base/format';
import type { Policy } from '../../engine/machine/scheduler';
import { simulate } from '../../engine/simulation';
import { changedWorkload } from '../../workload/changes/apply';
import type { SizeUnit } from '../../workload/trace/reading';
import { formatSize, inUnit } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import { Outcomes } from '../jobs/outcomes';
import { METRICS } from '../metrics/metrics';
import type { BasicMetricOptions } from '../metrics/options';
import type { PairedDifference } from './comparison';
import { jobResults, keptByBoth, valueOf, type PairedMetric } from './job-results';

export interface EquivalentCapacity {
  metric: PairedMetric;
  change: 'gain' | 'loss' | 'none';
  processors: number;
  /** `null` if even twice the machine is not enough. */
  more: number | null;
  /** On a machine with nodes: how many nodes hold them. */
  nodes?: number;
}

/** The search first adds the machine ÷ this, and doubles that until it is enough. */
const FIRST_STEP_DIVISOR = 16;
/** The search stops once it is within the machine ÷ this. */
const PRECISION_DIVISOR = 500;

/** The means of runs that a search has made. Searches that share the jobs, the metric and the options can share it. */
export type KnownMeans = Map<string, number>;

/** A policy's own workload, with more processors. Pools and kinds of node grow in proportion. */
function enlarged(shared: Workload, policy: Policy, more: number): Workload {
  const own = policy.ownWorkload?.(shared) ?? shared;
  return more > 0
    ? changedWorkload(own, [{ kind: 'capacity', amount: more, isPercent: false }])
    : own;
}

/** Searches by bisection. A larger machine is not always better for a few jobs, so it finds a crossing, and not always the first. */
export function findEquivalentCapacity(
  workload: Workload,
  baseline: Policy,
  other: Policy,
  metric: PairedMetric,
  measuring: BasicMetricOptions,
  shared: KnownMeans = new Map(),
): EquivalentCapacity {
  if ([baseline, other].some((policy) => policy.ownWorkload?.(workload).record))
    throw new InputError(
      'Equivalent capacity needs two policies, since the record cannot be run on a larger machine.',
    );
  const resultsOn = (own: Workload, policy: Policy, options: BasicMetricOptions) => {
    const schedule = simulate(workload, { ...policy, ownWorkload: () => own });
    return jobResults(new Outcomes(workload, schedule).update(), options);
  };
  // Each run would trim other jobs, so all are judged on those of the comparison itself.
  const [before, after] = (measuring.warmUp + measuring.coolDown > 0 ? [baseline, other] : []).map(
    (policy) => resultsOn(enlarged(workload, policy, 0), policy, measuring),
  );
  const kept = before && keptByBoth(before, after);
  const known = kept ? new Map<string, number>() : shared;
  function meanWith(policy: Policy, more: number): number {
    const own = enlarged(workload, policy, more);
    // On nodes, many sizes round up to one machine.
    const key = `${policy === baseline} ${policy.spec} ${own.processors}`;
    if (!known.has(key)) {
      const results = resultsOn(own, policy, { ...measuring, warmUp: 0, coolDown: 0 });
      const jobs = kept ?? keptByBoth(results, results);
      known.set(key, mean(jobs, valueOf(metric, results, workload, measuring)) ?? 0);
    }
    return known.get(key)!;
  }

  const means = [baseline, other].map((policy) => meanWith(policy, 0));
  const change = means[1] < means[0] ? 'gain' : 'loss';
  const worse = change === 'gain' ? baseline : other;
  const { processors, nodeModel } = enlarged(workload, worse, 0);
  if (means[0] === means[1]) return { metric, change: 'none', processors, more: 0 };
  const isEnough = (more: number) => meanWith(worse, more) <= Math.min(...means);
  let low = 0;
  let high = Math.ceil(processors / FIRST_STEP_DIVISOR);
  while (!isEnough(high)) {
    if (high === processors) return { metric, change, processors, more: null };
    low = high;
    high = Math.min(processors, 2 * high);
  }
  while (high - low > Math.max(1, processors / PRECISION_DIVISOR)) {
    const middle = (low + high) >> 1;
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  const larger = enlarged(workload, worse, high);
  const nodes = nodeModel && larger.nodeModel!.count - nodeModel.count;
  return {
    metric,
    change,
    processors,
    more: larger.processors - processors,
    ...(nodes && { nodes }),
  };
}

const percentOf = (more: number, processors: number) =>
  `${formatNumber(Number(((100 * more) / processors).toPrecision(2)))}%`;

/** For a table: "12 processors (9.4%)", or "costs…" for a loss. */
export function briefCapacity(
  { change, processors, more, nodes }: EquivalentCapacity,
  unit?: SizeUnit,
): string {
  if (change === 'none') return 'nothing';
  const amount =
    more === null
      ? 'more than a second machine'
      : `${(nodes ?? more) === 1 ? 'up to ' : ''}${formatSize(more, unit)} (${percentOf(more, processors)})`;
  return change === 'gain' ? amount : `costs ${amount}`;
}

function describeCapacity({ metric, change, processors, more, nodes }: EquivalentCapacity): string {
  const opening = `In ${METRICS[metric].title.toLowerCase()}, this change`;
  if (change === 'none') return `${opening} is worth nothing.`;
  const verb = change === 'gain' ? 'is worth' : 'costs';
  if (more === null) return `${opening} ${verb} more than doubling the machine.`;
  // The search cannot see below one processor or node, so a share would claim too much.
  if ((nodes ?? more) === 1)
    return `${opening} ${verb} one more ${nodes ? 'node' : 'processor'} at most.`;
  const inNodes = nodes && nodes !== more ? `, in ${counted(nodes, 'node')} of today’s mix` : '';
  return `${opening} ${verb} as much as ${percentOf(more, processors)} more processors: ${counted(more, 'processor')} added to ${formatNumber(processors)}${inNodes}.`;
}

export const mayBeChance = (verdict: PairedDifference['verdict']): boolean =>
  verdict === 'within the noise' || verdict === 'too few jobs';

/** `verdict` is the comparison's on the same metric, since the capacity is no surer than that difference. */
export function describeEquivalentCapacity(
  equivalentCapacity: EquivalentCapacity,
  verdict: PairedDifference['verdict'],
  unit?: SizeUnit,
): string {
  const worth = inUnit(describeCapacity(equivalentCapacity), unit);
  return mayBeChance(verdict) && equivalentCapacity.change !== 'none'
    ? `${worth} Do not rely on that: the difference itself may be chance.`
    : worth;
}
