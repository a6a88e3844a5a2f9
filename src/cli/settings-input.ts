import { InputError } from '../base/errors';
import { kebabCase, listed } from '../base/format';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../workload/settings';
import { JOB_MODELS } from '../workload/shapes/settings';

/** A flag that belongs to one model chooses that model too. */
const IMPLIED = [
  ['targetLoad', '--target-load', 'arrivals', 'target-load'],
  ['span', '--span', 'arrivals', 'span'],
  ['weeksFrom', '--weeks-from', 'arrivals', 'resampled'],
  ['improvedShare', '--improved-share', 'estimates', 'improved'],
  ['testShare', '--test-share', 'estimates', 'improved'],
  ['curves', '--curves', 'jobModel', 'table-speedup'],
] as const;

/** Those of a command's options that are named as one of `defaults` is. */
export function flagsAmong<Values extends object>(defaults: Values, options: Partial<Values>) {
  return Object.fromEntries(
    Object.entries(options).filter(([key]) => key in defaults),
  ) as Partial<Values>;
}

export function withFlags(
  stored: WorkloadSettings,
  options: Partial<WorkloadSettings>,
): WorkloadSettings {
  const flags: Record<string, string | number | null> = flagsAmong(DEFAULT_SETTINGS, options);
  for (const [key, flag, model, choice] of IMPLIED) {
    if (!(key in flags) || (flags[model] ??= choice) === choice) continue;
    throw new InputError(
      `${flag} is for --${kebabCase(model)} ${choice}, but that is ${flags[model]}.`,
    );
  }
  return { ...stored, ...flags };
}

/** Refuses a flag that the job model in use would ignore. */
export function checkModelFlags(
  { jobModel }: WorkloadSettings,
  options: Partial<WorkloadSettings>,
): void {
  const usersOf = (key: string) =>
    Object.entries(JOB_MODELS).flatMap(([model, { uses }]) =>
      uses.some((used) => used === key) ? model : [],
    );
  for (const key of Object.keys(options)) {
    const models = usersOf(key);
    if (models.length === 0 || (jobModel && models.includes(jobModel))) continue;
    throw new InputError(
      `--${kebabCase(key)} is for --job-model ${listed(models, 'or')}, but that is ${jobModel ?? 'rigid'}.`,
    );
  }
}
