/** The pane that shows the log's own schedule. */
import { parsePolicy } from '../../policies/spec';
import type { Scenario } from '../../scenario/scenario';
import { keepsState } from '../../workload/settings/keeps-state';
import { addPane, explainPane } from './panes';
import { hasRecordedWaits, useScenario, type OpenScenario } from './scenario';

export const recordedPaneIn = ({ panes }: Scenario) =>
  panes.find(({ spec }) => parsePolicy(spec).definition.recordOf);

/** Once the arrivals are changed, the recorded starts belong to another history. */
export const hasRecord = (scenario: OpenScenario): boolean =>
  hasRecordedWaits(scenario) && scenario.settings.loadFactor === 1 && keepsState(scenario.settings);

/** Whether tables and charts add the recorded waits, which they need not beside a pane that has them. */
export const addsRecordedWaits = (scenario: OpenScenario): boolean =>
  hasRecordedWaits(scenario) && !(hasRecord(scenario) && recordedPaneIn(scenario));

/** Adds the pane above the others, unless it is there, and tells stories under it. */
export async function showRecord(): Promise<void> {
  await import('../../policies/registry');
  const before = useScenario.getState();
  if (!recordedPaneIn(before)) addPane('recorded');
  const pane = recordedPaneIn(useScenario.getState());
  if (!pane) return;
  if (!before.panes.includes(pane)) useScenario.setState({ panes: [pane, ...before.panes] });
  explainPane(pane.id);
}
