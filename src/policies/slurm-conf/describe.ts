/** What a report says of slurm-multifactor, in Slurm's own terms. */
import { listed } from '../../base/format';
import { formatValue, type ParameterValue, type ParameterValues } from '../../base/parameters';
import { slurmMultifactor } from '../builtin/multifactor';

/** The parameters that slurm.conf has too. Each one's title is its key there. */
export const SLURM_KEYS = Object.keys(slurmMultifactor.parameters).filter(
  (key) => !slurmMultifactor.parameters[key].part,
);

export const SLURM_LEFT_OUT =
  'Slurm’s model leaves out topology, licences, preemption, nice values, the weights of TRES, and the time that scheduling takes. ' +
  'Without the machine’s nodes and associations, it has no QOS or limits, and all accounts and users have equal shares.';

export const describeIgnored = (ignored: string[]): string =>
  `Of Slurm’s configuration, the model ignores ${listed(ignored)}.`;

/** Slurm's days-hours:minutes:seconds. */
export function slurmTime(seconds: number): string {
  const clock = new Date(1000 * Math.round(seconds % 86_400)).toISOString().slice(11, 19);
  return `${Math.floor(seconds / 86_400)}-${clock}`;
}

/** A setting's value as slurm.conf takes it. */
export function slurmValue(key: string, value: ParameterValue): string {
  const parameter = slurmMultifactor.parameters[key];
  if (parameter.type === 'choice' || !parameter.unit) return String(value);
  if (value === 'off') return '-1';
  if (key.startsWith('priority-')) return slurmTime(Number(value));
  return String(Math.max(1, Math.round(Number(value) / (key === 'bf-window' ? 60 : 1))));
}

/** Every setting as slurm.conf would have it, since a figure under Slurm's key may be copied there. */
export function slurmSettings(values: ParameterValues): string[] {
  return SLURM_KEYS.map((key) => {
    const parameter = slurmMultifactor.parameters[key];
    const line = `${parameter.title}=${slurmValue(key, values[key])}`;
    if (parameter.type === 'choice' || !parameter.unit) return line;
    return `${line} (${values[key] === 'off' ? 'off' : formatValue(parameter, values[key])})`;
  });
}
