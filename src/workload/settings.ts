export const OVERRUN_RULES = {
  kill: 'Kill it at its estimate',
  raise: 'Raise its estimate',
  allow: 'Let it run on',
  drop: 'Skip it',
} as const;
export type OverrunRule = keyof typeof OVERRUN_RULES;

export const ESTIMATE_MODELS = {
  users: { title: 'Users’', help: 'The limits that the users asked for.' },
  exact: { title: 'Exact', help: 'Each estimate is the true runtime.' },
  scaled: { title: 'Scaled', help: 'Each estimate is the runtime times the factor.' },
  random: { title: 'Random', help: 'Drawn evenly between the runtime and the factor times it.' },
} as const;
export type EstimateModel = keyof typeof ESTIMATE_MODELS;

/** How a trace becomes a workload. Every pane of a scenario sees the same result. */
export interface WorkloadSettings {
  /** `null` takes the trace's own machine size. */
  processors: number | null;
  loadFactor: number;
  overrun: OverrunRule;
  estimates: EstimateModel;
  /** For the `scaled` and `random` estimates. */
  estimateFactor: number;
  seed: number;
}

export const DEFAULT_SETTINGS: WorkloadSettings = {
  processors: null,
  loadFactor: 1,
  overrun: 'kill',
  estimates: 'users',
  estimateFactor: 2,
  seed: 1,
};

export const LOAD_FACTOR_RANGE = { min: 0.001, max: 1e9 };
export const ESTIMATE_FACTOR_RANGE = { min: 1, max: 1000 };
export const MAX_SEED = 2 ** 32 - 1;
