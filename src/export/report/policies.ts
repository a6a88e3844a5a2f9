/** What the report says of each policy, and of the change from one to another. */
import { listed } from '../../base/format';
import { formatValue } from '../../base/parameters';
import { slurmMultifactor } from '../../policies/builtin/multifactor';
import { changedKeys, keysInUse } from '../../policies/setting-words';
import { slurmSettings } from '../../policies/slurm-conf/describe';
import { type ChosenPolicy } from '../../policies/spec';

export interface NamedPolicy {
  name: string;
  policy: ChosenPolicy;
  /** Its changes to the machine and the rules, in words. */
  changes: string[];
}

export const isSlurm = ({ policy }: NamedPolicy): boolean => policy.definition === slurmMultifactor;

const titleOf = ({ definition }: ChosenPolicy, key: string) => definition.parameters[key].title;
const valueOf = ({ definition, values }: ChosenPolicy, key: string) =>
  formatValue(definition.parameters[key], values[key]);

/** Describes a policy, with every setting that it takes to run it again. */
export function describePolicy(named: NamedPolicy): string {
  const { name, policy } = named;
  const { definition, values } = policy;
  const settings = isSlurm(named)
    ? [`In slurm.conf’s terms: ${slurmSettings(values).join(', ')}.`]
    : changedKeys(policy).map((key) => `${titleOf(policy, key)}: ${valueOf(policy, key)}.`);
  const changes = named.changes.map((change) => `It runs with ${change}.`);
  const hasTimes = changedKeys(policy).some((key) => 'unit' in definition.parameters[key]);
  const spec = policy.label;
  const rerun = `Backfill Lab’s spec for it${hasTimes ? ', with times in seconds,' : ''} is ${spec}`;
  return [`${name}:`, definition.summary, ...settings, ...changes, rerun].join(' ');
}

export function describeBaseline(named: NamedPolicy): string {
  return isSlurm(named)
    ? `${named.name}. This is a model of Slurm’s multifactor priorities with backfilling; the caveats say what it leaves out.`
    : `${named.name}.`;
}

function changesOfPolicy(baseline: NamedPolicy, other: NamedPolicy): string[] {
  const [before, after] = [baseline.policy, other.policy];
  const { id, text } = before.definition;
  if (id !== after.definition.id || text !== after.definition.text)
    return [`replace ${baseline.name} with ${other.name}`];
  return keysInUse(after)
    .filter((key) => before.values[key] !== after.values[key])
    .map((key) => `${titleOf(after, key)} from ${valueOf(before, key)} to ${valueOf(after, key)}`);
}

/** Names the change: within one policy, that is the settings that differ, and then the machine and its rules. */
export function describeChange(baseline: NamedPolicy, other: NamedPolicy): string {
  const [before, after] = [baseline.changes, other.changes];
  const changes = [
    ...changesOfPolicy(baseline, other),
    ...after.filter((each) => !before.includes(each)),
    ...before.filter((each) => !after.includes(each)).map((each) => `do without ${each}`),
  ];
  return changes.length > 0 ? listed(changes) : 'none, since their settings are the same';
}
