/** How a fit enters a scenario, and leaves it: its facts are settings, and its policy is the baseline's. */
import { parsePolicy } from '../policies/spec';
import { FACT_NAMES, NO_FACTS, type FactSettings } from '../workload/settings/site-facts';
import { MAX_PANES } from './fields/limits';
import type { Pane, Scenario } from './scenario';

/** What a fitted model is compared with, unless the site's own policy is known. */
export const PLAIN_POLICY = 'easy';

export const isFitted = ({ settings, fittedPolicy }: Scenario): boolean =>
  fittedPolicy !== '' || FACT_NAMES.some((name) => settings[name] !== '');

/** The policy that Slurm's files or the user state for the site. A fit keeps it. */
export const ownPolicyIn = ({ panes, fittedPolicy }: Scenario): string | undefined =>
  panes.find(({ spec }) => {
    const { definition, changes } = parsePolicy(spec);
    return definition.mirrorsSite && changes.length === 0 && spec !== fittedPolicy;
  })?.spec;

/** The pane that stands for the site: that of the fitted policy, even if it has been changed or switched off since. */
export function sitePaneIn(scenario: Scenario): Pane | undefined {
  const { baseline, fittedPolicy } = scenario;
  const panes = scenario.panes
    .filter(({ spec }) => parsePolicy(spec).changes.length === 0)
    .sort((a, b) => +(b.id === baseline) - +(a.id === baseline));
  const definitionOf = (spec: string) => parsePolicy(spec).definition;
  const wanted = fittedPolicy || ownPolicyIn(scenario);
  if (!wanted) return panes.find(({ spec }) => !definitionOf(spec).recordOf);
  return (
    panes.find(({ spec }) => spec === wanted) ??
    panes.find(({ spec }) => definitionOf(spec) === definitionOf(wanted)) ??
    panes.find(({ spec }) => spec === PLAIN_POLICY)
  );
}

/** The fitted policy takes the pane of the last fit or of plain EASY, or else a new one. That pane becomes the baseline. */
export function withFit<Open extends Scenario>(
  scenario: Open,
  { facts, policy }: { facts: FactSettings; policy: string },
  ownPolicy?: string,
): Open {
  const { panes, settings, fittedPolicy } = scenario;
  const [taken = panes.length < MAX_PANES ? undefined : panes[0]] = [
    policy,
    fittedPolicy,
    PLAIN_POLICY,
  ].flatMap((spec) => panes.filter((pane) => pane.spec === spec));
  const fitted = { id: taken?.id ?? Math.max(...panes.map(({ id }) => id)) + 1, spec: policy };
  return {
    ...scenario,
    settings: { ...settings, ...facts },
    panes: taken ? panes.map((pane) => (pane === taken ? fitted : pane)) : [...panes, fitted],
    baseline: fitted.id,
    compared: scenario.compared === fitted.id ? null : scenario.compared,
    fittedPolicy: ownPolicy === undefined ? policy : '',
  };
}

export function withoutFit<Open extends Scenario>(scenario: Open): Open {
  const { panes, settings, fittedPolicy } = scenario;
  return {
    ...scenario,
    settings: { ...settings, ...NO_FACTS },
    panes: panes.map((pane) =>
      pane.spec === fittedPolicy ? { ...pane, spec: PLAIN_POLICY } : pane,
    ),
    fittedPolicy: '',
  };
}
