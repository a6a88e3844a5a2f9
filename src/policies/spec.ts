/** A policy spec is `id[:key=value,…]`: the same string in flags, links, exports and docs. */
import { InputError, quote } from '../base/errors';
import { listed } from '../base/format';
import { parseDecimal } from '../base/numbers';
import type { Policy } from '../engine/scheduler';
import type { Parameter, ParameterValues, PolicyDefinition } from './definition';
import { POLICIES } from './registry';

export interface ChosenPolicy extends Policy {
  definition: PolicyDefinition;
  /** Every parameter, the defaults included. */
  values: ParameterValues;
}

export function describeValues(parameter: Parameter): string {
  if (parameter.type === 'choice') return listed(parameter.choices, 'or');
  const kind = parameter.type === 'integer' ? 'a whole number' : 'a number';
  return `${kind} from ${parameter.min} to ${parameter.max}`;
}

function parseValue(parameter: Parameter, text: string): number | string | null {
  if (parameter.type === 'choice') return parameter.choices.includes(text) ? text : null;
  const value = parseDecimal(text);
  const whole = parameter.type === 'number' || Number.isInteger(value);
  return whole && value >= parameter.min && value <= parameter.max ? value : null;
}

export function parsePolicy(spec: string): ChosenPolicy {
  const refuse = (cause: string) => new InputError(`Policy ${quote(spec)}: ${cause}.`);
  const [id, ...rest] = spec.split(':');
  const definition = POLICIES.find((policy) => policy.id === id.trim().toLowerCase());
  if (!definition) {
    throw refuse(
      `there is no such policy. Try ${listed(
        POLICIES.map((p) => p.id),
        'or',
      )}`,
    );
  }

  const { parameters } = definition;
  const keys = Object.keys(parameters);
  const given: ParameterValues = {};
  for (const pair of rest.length > 0 ? rest.join(':').split(',') : []) {
    const [key, text, ...more] = pair.split('=').map((word) => word.trim());
    if (text === undefined || more.length > 0) throw refuse(`${quote(pair)} is not key=value`);
    if (!keys.includes(key)) {
      const known = keys.length > 0 ? `It takes ${listed(keys)}` : 'It takes none';
      throw refuse(`${definition.id} has no parameter ${quote(key)}. ${known}`);
    }
    if (key in given) throw refuse(`${key} is given twice`);
    const value = parseValue(parameters[key], text);
    if (value === null) {
      throw refuse(`${key} must be ${describeValues(parameters[key])}, not ${quote(text)}`);
    }
    given[key] = value;
  }

  const values = Object.fromEntries(
    keys.map((key) => [key, given[key] ?? parameters[key].default]),
  );
  return {
    spec: spec.trim(),
    definition,
    values,
    createScheduler: (machine) => definition.createScheduler(machine, values),
  };
}

/** The shortest spec for these values. Equal settings give equal strings. */
export function formatSpec(definition: PolicyDefinition, values: ParameterValues): string {
  const pairs = Object.entries(definition.parameters)
    .filter(([key, parameter]) => values[key] !== parameter.default)
    .map(([key]) => `${key}=${values[key]}`);
  return pairs.length > 0 ? `${definition.id}:${pairs.join(',')}` : definition.id;
}
