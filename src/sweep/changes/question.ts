import { parsePolicy } from '../../policies/spec';
import { settingsFor } from '../../scenario/needs';
import type { Pane, Scenario } from '../../scenario/scenario';
import type { ChangeQuestion } from './trials';

/** The pane that stands for today: the baseline, or if that is the record, which nothing can change, the first other one. */
export function todayIn<Each extends Pane>(panes: Each[], baseline: number): Each | undefined {
  const simulated = panes.filter(({ spec }) => !parsePolicy(spec).definition.recordOf);
  return simulated.find(({ id }) => id === baseline) ?? simulated[0];
}

export const NO_TODAY =
  'The record is not a policy, so no change can be tried on it. Add the policy that the site runs.';

/** `null` if the record is the only pane. */
export function changeQuestion(scenario: Scenario): ChangeQuestion | null {
  const today = todayIn(scenario.panes, scenario.baseline);
  return today
    ? {
        settings: settingsFor(scenario),
        measuring: scenario.measuring,
        today: { spec: today.spec, state: today.state },
        metric: scenario.view.pairedMetric,
      }
    : null;
}
