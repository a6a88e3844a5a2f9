import type { JobRef } from '../analysis/job-facts';
import type { GeneratorOptions } from '../workload/generate';
import type { JobRow } from '../workload/job-rows';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../workload/settings';
import { DEFAULT_VIEW, type View } from './view';

export interface JobsSource {
  kind: 'jobs';
  name: string;
  processors: number;
  jobs: JobRow[];
}

export interface GeneratedSource extends GeneratorOptions {
  kind: 'generated';
}

/** A file, which is too large to travel with the scenario. */
export interface TraceSource {
  kind: 'trace';
  name: string;
  /** SHA-256 of the unpacked file, in hexadecimal. */
  hash: string;
}

export type Source = JobsSource | GeneratedSource | TraceSource;

export const MAX_PANES = 12;

export interface Pane {
  /** Tells panes apart while they are added and removed. */
  id: number;
  spec: string;
}

/** Everything that decides what is on screen. */
export interface Scenario {
  source: Source;
  settings: WorkloadSettings;
  panes: Pane[];
  /** The id of the pane that the others are compared with. */
  baseline: number;
  maximised: number | null;
  view: View;
  selection: JobRef | null;
}

export const DEFAULT_SPECS = ['easy', 'conservative', 'los', 'metric-aware:bf=0.5,w=2'];

export function createScenario(source: Source, specs: readonly string[] = DEFAULT_SPECS): Scenario {
  return {
    source,
    settings: DEFAULT_SETTINGS,
    panes: specs.map((spec, id) => ({ id, spec })),
    baseline: 0,
    maximised: null,
    view: DEFAULT_VIEW,
    selection: null,
  };
}

/** The same panes on other jobs. What was particular to the old jobs is forgotten. */
export function withSource(scenario: Scenario, source: Source): Scenario {
  return {
    ...scenario,
    source,
    settings: DEFAULT_SETTINGS,
    view: { ...scenario.view, range: null, rows: null },
    selection: null,
  };
}
