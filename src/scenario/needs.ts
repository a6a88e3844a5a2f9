import { parsePolicy } from '../policies/spec';
import { USUAL_DEADLINE_SHARE, type WorkloadSettings } from '../workload/settings';
import { statesShape } from '../workload/shapes/shapes';
import type { Scenario } from './scenario';

export const statesShapes = (source: Scenario['source']): boolean =>
  source.kind === 'jobs' ? source.jobs.every(statesShape) : 'model' in source;

/**
 * The settings that a scenario's jobs are made with. What the user has left open and a policy
 * needs is filled in here, for every pane alike, so that they still see the same jobs.
 */
export function settingsFor({
  settings,
  panes,
  source,
}: Pick<Scenario, 'settings' | 'panes' | 'source'>): WorkloadSettings {
  const policies = panes.map(({ spec }) => parsePolicy(spec).definition);
  const rows = source.kind === 'jobs' ? source.jobs : [];
  const hasDeadlines = rows.some((job) => job.dueWithin !== undefined);
  const wantsDeadlines = !hasDeadlines && policies.some((policy) => policy.needsDeadlines);
  const wantedModel = statesShapes(source)
    ? null
    : policies.find((policy) => policy.jobModel)?.jobModel;
  return {
    ...settings,
    deadlineShare: settings.deadlineShare ?? (wantsDeadlines ? USUAL_DEADLINE_SHARE : null),
    jobModel: settings.jobModel ?? wantedModel ?? null,
  };
}
