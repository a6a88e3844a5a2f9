/**
 * What a workload can ask of a policy beyond jobs on a pool of processors, and the one check of it.
 * A policy is refused any feature that it does not declare, so a new feature starts out safe.
 */
import type { ParameterValues } from '../../base/parameters';
import type { Workload } from '../../workload/workload';
import type { FeatureName, Support } from './definition/support';
import { plansByPredictions } from './predictors/parameters';

interface Feature {
  title: string;
  isIn(workload: Workload): boolean;
  /** What a policy that does not declare the feature is told. */
  refusal: string;
  /** Why no policy can have the feature with these values or jobs, if none can. */
  conflict?(workload: Workload, values: ParameterValues): string | undefined;
}

const NO_OUTAGE = 'it cannot plan around an outage';

/** A job must be sure to have ended before its processors go down. */
function whyNotAround(
  { runtime, estimate, testLimit, cutAt = Infinity }: Workload,
  values: ParameterValues,
) {
  if (plansByPredictions(values))
    return `${NO_OUTAGE} with a predictor, since only the estimate says when a job must end`;
  if (testLimit) return `${NO_OUTAGE} while jobs have test runs`;
  const overruns = runtime.some((time, job) => Math.min(time, cutAt) > estimate[job]);
  return overruns ? `${NO_OUTAGE} while jobs may run past their estimates` : undefined;
}

export const FEATURES = {
  nodes: {
    title: 'Nodes',
    isIn: ({ nodeModel }) => Boolean(nodeModel),
    refusal:
      'it counts processors, and cannot place jobs on nodes. It runs on pools of processors. ' +
      'FCFS, EASY, conservative and metric-aware are among those that run on nodes',
    conflict(workload, values) {
      if (workload.testLimit) return 'test runs are not simulated on nodes';
      return workload.nodeModel!.closures.length > 0 ? whyNotAround(workload, values) : undefined;
    },
  },
  dependencies: {
    title: 'Dependencies',
    isIn: ({ holds }) => Boolean(holds),
    refusal:
      'dependencies are followed only under policies that leave a running job alone, and this one does not',
    conflict: ({ testLimit }) =>
      testLimit ? 'dependencies are not followed while jobs have test runs' : undefined,
  },
  userLimits: {
    title: 'Limits on users',
    isIn: ({ userLimits }) => Boolean(userLimits),
    refusal:
      'limits on users are kept only under policies that leave a running job alone, and this one does not',
    conflict: ({ testLimit }) =>
      testLimit ? 'limits on users are not kept while jobs have test runs' : undefined,
  },
  outages: {
    title: 'Outages',
    isIn: ({ outages }) => outages.length > 0,
    refusal: `${NO_OUTAGE}. FCFS, EASY, conservative, LOS and slurm-multifactor are among those that can. On a fitted machine, switch off the downtime and the size over time`,
    conflict: whyNotAround,
  },
  testRuns: {
    title: 'Test runs',
    isIn: ({ testLimit }) => Boolean(testLimit),
    refusal: 'test runs are for policies that leave a running job alone, and this one does not',
  },
  walltimeCap: {
    title: 'A pane’s cap on walltime',
    isIn: ({ cutAt }) => cutAt !== undefined,
    refusal:
      'jobs are cut at a cap and submitted again only under policies that leave a running job alone, and this one does not',
    conflict: ({ testLimit }) =>
      testLimit ? 'jobs cannot be cut at a cap while they have test runs' : undefined,
  },
} satisfies Record<FeatureName, Feature>;

export const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];

/** Why a policy with these values cannot run the workload, if it cannot, and which feature is the cause. */
export function findUnsupported(
  supports: Support,
  values: ParameterValues,
  workload: Workload,
): { reason: string; feature?: FeatureName } | undefined {
  for (const name of FEATURE_NAMES) {
    const feature: Feature = FEATURES[name];
    if (!feature.isIn(workload)) continue;
    const reason = supports[name] ? feature.conflict?.(workload, values) : feature.refusal;
    if (reason) return { reason, feature: name };
  }
  const reason = supports.sizeLimit?.(workload);
  return reason ? { reason } : undefined;
}

export const whyUnsupported = (...given: Parameters<typeof findUnsupported>): string | undefined =>
  findUnsupported(...given)?.reason;
