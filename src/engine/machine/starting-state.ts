import type { IntervalSet } from '../../base/interval-set';
import type { JobIndex, Ms } from '../../base/units';
import type { Placement } from '../schedule/placement';
import type { Decision, Terms } from './decisions';

/** What has been decided before a policy takes over. The queue and the running jobs follow from it. */
export interface StartingState {
  /** The first instant that is the policy's own. */
  time: Ms;
  /** The last instant before it, if that matters and is known. */
  lastPass?: Ms;
  /** The earlier starts, in time order. */
  job: ArrayLike<JobIndex>;
  start: ArrayLike<Ms>;
  /** In the order granted. Only the policy that made them is given any. */
  reservations: ({ job: JobIndex; at: Ms } & Terms)[];
  /** Where the jobs are that were running as a stretch began. Only pictures need it. */
  processorIds?: Map<JobIndex, IntervalSet>;
  /** On a machine with nodes: where each of the earlier starts was, as far as that is known. */
  placements?: (Placement | undefined)[];
}

export interface Inherited extends Decision {
  rule: 'inherited-start' | 'inherited-wait';
}
