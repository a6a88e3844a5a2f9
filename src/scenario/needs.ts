import { parsePolicy } from '../policies/spec';
import { USUAL_DEADLINE_SHARE, type WorkloadSettings } from '../workload/settings';
import type { Scenario } from './scenario';

/**
 * The settings that a scenario's jobs are made with. What the user has left open and a policy
 * needs is filled in here, for every pane alike, so that they still see the same jobs.
 */
export function settingsFor({
  settings,
  panes,
  source,
}: Pick<Scenario, 'settings' | 'panes' | 'source'>): WorkloadSettings {
  if (settings.deadlineShare !== null) return settings;
  const needed = panes.some(({ spec }) => parsePolicy(spec).definition.needsDeadlines);
  const stated = source.kind === 'jobs' && source.jobs.some((job) => job.dueWithin !== undefined);
  return needed && !stated ? { ...settings, deadlineShare: USUAL_DEADLINE_SHARE } : settings;
}
