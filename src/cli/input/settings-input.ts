import { InputError } from '../../base/errors';
import { kebabCase, listed } from '../../base/format';
import { jobModelsUsing, MODEL_OF } from '../../workload/settings/setting-needs';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../../workload/settings/settings';
import { MOST_DOWNTIMES } from '../../workload/settings/site-facts';
import { numbersOf } from '../../workload/trace/names';
import { formatOutages, parseOutages } from '../../workload/trace/outages';
import { LABEL_COLUMNS, LABELS, type Trace } from '../../workload/trace/trace';
import { formatUserLimits, parseUserLimits } from '../../workload/trace/user-limits';

/** Those of a command's options that are named as one of `defaults` is. */
export function flagsAmong<Values extends object>(defaults: Values, options: Partial<Values>) {
  return Object.fromEntries(
    Object.entries(options).filter(([key]) => key in defaults),
  ) as Partial<Values>;
}

/** A flag that belongs to one model chooses it, unless another flag chooses otherwise. */
export function withFlags(
  stored: WorkloadSettings,
  options: Partial<WorkloadSettings>,
): WorkloadSettings {
  const flags: Record<string, string | number | null> = flagsAmong(DEFAULT_SETTINGS, options);
  for (const [key, implied] of Object.entries(MODEL_OF)) {
    const [[model, choice]] = Object.entries(implied);
    if (!(key in flags)) continue;
    flags[model] ??= choice;
    if (flags[model] === choice) continue;
    throw new InputError(
      `--${kebabCase(key)} is for --${kebabCase(model)} ${choice}, but that is ${flags[model]}.`,
    );
  }
  return { ...stored, ...flags };
}

/** Refuses a flag that the job model in use would ignore. */
export function checkModelFlags(
  { jobModel }: WorkloadSettings,
  options: Partial<WorkloadSettings>,
): void {
  for (const key of Object.keys(options)) {
    const models = jobModelsUsing(key);
    if (models.length === 0 || (jobModel && models.includes(jobModel))) continue;
    throw new InputError(
      `--${kebabCase(key)} is for --job-model ${listed(models, 'or')}, but that is ${jobModel ?? 'rigid'}.`,
    );
  }
}

/** The flags that give names and dates, which only the trace can turn into numbers. */
export function settingsByName(
  trace: Trace,
  options: Partial<WorkloadSettings> & { outage?: string },
): Partial<WorkloadSettings> {
  const settings: Partial<WorkloadSettings> = {};
  for (const label of LABEL_COLUMNS) {
    const list = options[LABELS[label]];
    if (list !== undefined) settings[LABELS[label]] = numbersOf(trace, label, list).join();
  }
  if (options.withoutUser !== undefined)
    settings.withoutUser = numbersOf(trace, 'user', options.withoutUser).join();
  if (options.outage !== undefined)
    settings.outages = formatOutages(parseOutages(options.outage, trace.calendar));
  for (const name of ['downtime', 'outOfService'] as const) {
    const text = options[name];
    if (text) settings[name] = formatOutages(parseOutages(text, trace.calendar, MOST_DOWNTIMES));
  }
  for (const name of ['jobLimits', 'processorLimits'] as const) {
    const numberOf = (user: string) => numbersOf(trace, 'user', user)[0];
    if (options[name]) settings[name] = formatUserLimits(parseUserLimits(options[name], numberOf));
  }
  return settings;
}
