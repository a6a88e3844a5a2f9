import type { Workload } from '../../../workload/workload';

/** What a workload can ask of a policy beyond jobs on a pool of processors. */
export type FeatureName =
  'outages' | 'testRuns' | 'nodes' | 'dependencies' | 'walltimeCap' | 'userLimits';

/** A policy's declaration of the workloads that it can run. */
export interface Support extends Partial<Record<FeatureName, boolean>> {
  /** For a policy that suits only small workloads: why this one is too large, if it is. */
  sizeLimit?(workload: Workload): string | undefined;
}
