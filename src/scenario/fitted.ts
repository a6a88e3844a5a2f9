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

/** Puts a policy in a pane, or else in a new one if there is room, and makes that the baseline. */
function withBaseline<Open extends Scenario>(scenario: Open, spec: string, chosen?: Pane): Open {
  const { panes, compared } = scenario;
  const taken = chosen ?? (panes.length < MAX_PANES ? undefined : panes[0]);
  const id = taken?.id ?? Math.max(...panes.map((pane) => pane.id)) + 1;
  return {
    ...scenario,
    panes: taken
      ? panes.map((pane) => (pane === taken ? { ...pane, spec } : pane))
      : [...panes, { id, spec }],
    baseline: id,
    compared: compared === id ? null : compared,
  };
}

/** The fitted policy takes the pane of the last fit or of plain EASY, or else a new one. */
export function withFit<Open extends Scenario>(
  scenario: Open,
  { facts, policy }: { facts: FactSettings; policy: string },
  ownPolicy?: string,
): Open {
  const { panes, settings, fittedPolicy } = scenario;
  const [taken] = [policy, fittedPolicy, PLAIN_POLICY].flatMap((spec) =>
    panes.filter((pane) => pane.spec === spec),
  );
  return {
    ...withBaseline(scenario, policy, taken),
    settings: { ...settings, ...facts },
    fittedPolicy: ownPolicy === undefined ? policy : '',
  };
}

/** Changes the site's policy. `fittedPolicy` is the one to keep, which differs while the order is switched off. */
export const withSitePolicy = <Open extends Scenario>(
  scenario: Open,
  spec: string,
  fittedPolicy: string,
): Open => ({
  ...withBaseline(scenario, spec, sitePaneIn(scenario)),
  fittedPolicy,
});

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
