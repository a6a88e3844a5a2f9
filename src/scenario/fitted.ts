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

const factsOf = ({ settings }: Scenario) =>
  Object.fromEntries(
    (Object.keys(NO_FACTS) as (keyof FactSettings)[]).map((name) => [name, settings[name]]),
  ) as unknown as FactSettings;

/** A text that is equal for scenarios with the same fit. */
export const fitKeyOf = (scenario: Scenario): string =>
  JSON.stringify([factsOf(scenario), scenario.fittedPolicy]);

/** For Undo and Redo: the scenario with the fit that it had at another time, or with none. The other panes stay. */
export function withFitOf<Open extends Scenario>(now: Open, then: Scenario): Open {
  const { fittedPolicy } = then;
  const scenario = { ...now, settings: { ...now.settings, ...factsOf(then) } };
  if (fittedPolicy) {
    const policy = sitePaneIn(then)?.spec ?? fittedPolicy;
    return now.fittedPolicy
      ? withSitePolicy(scenario, policy, fittedPolicy)
      : { ...withFit(scenario, { facts: factsOf(then), policy }), fittedPolicy };
  }
  // The fitted policy's pane gets its former spec back, or goes if the fit added it.
  const site = now.fittedPolicy ? sitePaneIn(now) : undefined;
  const former = then.panes.find(({ id }) => id === site?.id);
  const kept = now.panes.flatMap((pane) =>
    pane !== site ? pane : former ? { ...pane, spec: former.spec } : [],
  );
  const panes = kept.length > 0 ? kept : now.panes;
  const ifKept = (id: number | null) => (panes.some((pane) => pane.id === id) ? id : null);
  return {
    ...scenario,
    panes,
    fittedPolicy,
    baseline: ifKept(then.baseline) ?? panes[0].id,
    explained: ifKept(now.explained) ?? panes[0].id,
    compared: ifKept(now.compared),
    maximised: ifKept(now.maximised),
  };
}
