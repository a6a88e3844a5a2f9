import type { MetricWindow } from '../../analysis/jobs/window';
import type { Metrics } from '../../analysis/metrics/metrics';
import type { MetricOptions } from '../../analysis/metrics/options';
import {
  DEFAULT_SETTINGS,
  type SettingName,
  type WorkloadSettings,
} from '../../workload/settings/settings';
import type { Fork, Stretch } from '../../workload/trace/stretch';

/** What the sender knew of one pane. */
export interface SentPane {
  /** Its shortest spec. */
  policy: string;
  /** Set if the stretch, when simulated, did not give the sender's starts. */
  approximate?: true;
  /** Its headline figures, which depend on jobs outside the stretch. */
  figures?: Partial<Metrics>;
}

/** A stretch, with what leads back to the run that it was taken from. */
export interface SentStretch<Log> extends Stretch {
  panes?: SentPane[];
  /** The arrivals that the figures cover. */
  window?: MetricWindow;
  log?: Log;
  /** The sender's, where they are not the defaults. */
  settings?: { [Name in SettingName]?: Exclude<WorkloadSettings[Name], null> };
  measuring?: Partial<MetricOptions>;
  /** The sender's. The states are the result of those before the stretch. */
  forks?: Fork[];
}

/**
 * The settings that choose jobs or move them in time. They need the whole log, so a stretch holds
 * their result. Every other setting works job by job, and goes on working in a stretch.
 */
const APPLIED: SettingName[] = [
  ...(['processors', 'maxSize', 'user', 'withoutUser', 'account', 'partition', 'queue'] as const),
  ...(['loadFactor', 'arrivals', 'targetLoad', 'span', 'weeksFrom', 'jitter'] as const),
];

/** The settings, with those that a stretch has already applied taken from `others`. */
export const withAppliedOf = (
  settings: Partial<WorkloadSettings> = {},
  others: Partial<WorkloadSettings> = {},
): WorkloadSettings => ({
  ...DEFAULT_SETTINGS,
  ...settings,
  ...Object.fromEntries(APPLIED.map((name) => [name, others[name] ?? DEFAULT_SETTINGS[name]])),
});

/** A stretch has too few jobs to leave any out of its figures. */
export function measuringIn(measuring: MetricOptions): MetricOptions {
  const whole = { ...measuring, warmUp: 0, coolDown: 0 };
  delete whole.from;
  delete whole.to;
  return whole;
}

export const areSame = <Values extends object>(a: Values, b: Values): boolean =>
  Object.keys({ ...a, ...b }).every((key) => a[key as keyof Values] === b[key as keyof Values]);
