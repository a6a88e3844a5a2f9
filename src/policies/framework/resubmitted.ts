import { formatExactDuration } from '../../base/format';
import type { CutAtCap } from '../../engine/pool/cut-jobs';
import type { Resubmitted } from '../../engine/pool/flexible-cluster';
import type { Rules } from './definition/definition';

/** A resubmission is the user's doing and not the policy's, so it has no line of pseudocode. */
export const resubmittedRule: Rules<Resubmitted | CutAtCap> = {
  'cut-at-cap': {
    say: ({ about, cap }, w) =>
      `${w.job(about)} has reached the cap of ${formatExactDuration(cap)}. It keeps its work, and ` +
      'its user submits it again for the rest.',
  },
  resubmitted: {
    say: ({ about, limit, estimate }, w) =>
      `${w.job(about)} was only a test run of ${formatExactDuration(limit)}, and is killed. Its ` +
      `user submits it again, asking for ${formatExactDuration(estimate)}.`,
  },
};
