import { policyOf } from '../../policies/spec';
import type { Scenario } from '../../scenario/scenario';
import type { Trace } from '../../workload/trace/trace';
import type { Workload } from '../../workload/workload';
import { PaneRun } from '../simulator/pane-run';
import { answerStretchQuestion, type AskPane } from '../simulator/stretch-questions';
import { summarise } from '../simulator/summary';
import type { Runs } from './take-stretch';

/** Runs a scenario's panes to the end in this thread, as the command does. */
export function localRuns(
  scenario: Scenario,
  trace: Trace,
  workload: Workload,
): Runs & { panes: PaneRun[] } {
  const summary = summarise(workload);
  const panes = scenario.panes.map(
    (pane) => new PaneRun(workload, policyOf(pane), summary, scenario.measuring),
  );
  for (const pane of panes) pane.advance(Infinity);
  const ask = (id: number, name: Parameters<AskPane>[1], ...given: unknown[]) => {
    const pane = panes[scenario.panes.findIndex((each) => each.id === id)];
    return Promise.resolve(answerStretchQuestion({ trace, pane }, name, given));
  };
  return { ask: ask as AskPane, summary, panes };
}
