import { InputError } from '../base/errors';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../workload/settings';

/** A flag that belongs to one model chooses that model too. */
const IMPLIED = [
  ['targetLoad', '--target-load', 'arrivals', 'target-load'],
  ['span', '--span', 'arrivals', 'span'],
  ['weeksFrom', '--weeks-from', 'arrivals', 'resampled'],
  ['improvedShare', '--improved-share', 'estimates', 'improved'],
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
    throw new InputError(`${flag} is for --${model} ${choice}, but those are ${flags[model]}.`);
  }
  return { ...stored, ...flags };
}
