import { toMs } from '../base/units';
import type { PaperId } from '../policies/framework/definition/citations';
import { createScenario, type Scenario, type Source } from '../scenario/scenario';
import type { WorkloadSettings } from '../workload/settings/settings';

export interface Example<Kind extends Source = Source> {
  title: string;
  summary: string;
  /** Shown above the panes, where the pictures alone would leave a question open. */
  note?: string;
  source: Kind;
  /** The policies whose panes show the example's point. */
  specs: string[];
  /** The spec of the pane whose decisions are told, if not the first. */
  explained?: string;
  settings?: Partial<WorkloadSettings>;
  /** The end of the time axis, in seconds, for an example whose plans reach past its last job. */
  shownUntil?: number;
  paper?: PaperId;
}

export function scenarioOfExample(example: Example): Scenario {
  const { source, specs, settings, shownUntil, note = '', explained = specs[0] } = example;
  const scenario = createScenario(source, specs);
  return {
    ...scenario,
    note,
    explained: Math.max(0, specs.indexOf(explained)),
    settings: { ...scenario.settings, ...settings },
    view: { ...scenario.view, range: shownUntil ? { from: 0, to: toMs(shownUntil) } : null },
  };
}
