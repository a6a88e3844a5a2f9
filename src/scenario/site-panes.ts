/** How the panes change as a log brings its machine or its own scheduler. Panes that a user has chosen stay. */
import { parsePolicy } from '../policies/spec';
import { MAX_PANES } from './fields/limits';
import { createScenario, DEFAULT_SPECS, type Scenario } from './scenario';

const policyIn = (spec: string) => parsePolicy(spec).definition;
const runsOnNodes = (spec: string) => Boolean(policyIn(spec).supports.nodes);

const hasChanges = (spec: string) => parsePolicy(spec).changes.length > 0;

/** With or without those that `withPanesForNodes` takes away. */
function hasDefaultPanes({ panes }: Scenario): boolean {
  if (panes.some(({ spec, state }) => hasChanges(spec) || state !== undefined)) return false;
  return [DEFAULT_SPECS, DEFAULT_SPECS.filter(runsOnNodes)].some(
    (specs) =>
      specs.length === panes.length &&
      specs.every((spec, i) => policyIn(spec) === policyIn(panes[i].spec)),
  );
}

function withSpecs<Open extends Scenario>(scenario: Open, specs: string[]): Open {
  const { panes, baseline, maximised, explained, compared } = createScenario(
    scenario.source,
    specs,
  );
  return { ...scenario, panes, baseline, maximised, explained, compared };
}

/** Of the default panes, keeps only those that can place jobs on nodes. */
export function withPanesForNodes<Open extends Scenario>(scenario: Open): Open {
  const specs = scenario.panes.map(({ spec }) => spec);
  const isSuited = !hasDefaultPanes(scenario) || specs.every(runsOnNodes);
  return isSuited ? scenario : withSpecs(scenario, specs.filter(runsOnNodes));
}

export const slurmSpecIn = ({ panes }: Scenario): string | undefined =>
  panes.find(({ spec }) => /^slurm-multifactor(:|$)/.test(spec) && !hasChanges(spec))?.spec;

/**
 * Among the default panes, the site's own scheduler comes first, as the baseline. On nodes only one
 * other stays, since their rows need the height. `null` if there is no room for the pane.
 */
export function withSlurmPane<Open extends Scenario>(
  scenario: Open,
  spec: string,
  isOnNodes: boolean,
): Open | null {
  const { panes } = scenario;
  if (panes.length === 0 || hasDefaultPanes(scenario))
    return withSpecs(scenario, [
      spec,
      ...panes.slice(0, isOnNodes ? 1 : undefined).map((each) => each.spec),
    ]);
  const own = panes.findIndex((pane) => pane.spec === slurmSpecIn(scenario));
  if (own >= 0) return { ...scenario, panes: panes.with(own, { ...panes[own], spec }) };
  if (panes.length >= MAX_PANES) return null;
  const id = Math.max(...panes.map((pane) => pane.id)) + 1;
  return { ...scenario, panes: [...panes, { id, spec }], maximised: null, compared: id };
}
