/** What a sweep varies: a parameter of some of its policies, or of the workload. */
import { range } from 'd3-array';
import { InputError, quote } from '../base/errors';
import { formatCount, listed } from '../base/format';
import { parseDecimal } from '../base/numbers';
import {
  describeValues,
  parseValue,
  type Parameter,
  type ParameterValue,
} from '../base/parameters';
import type { ChosenPolicy } from '../policies/spec';
import type { Varied } from '../scenario/fields/sweep-settings';
import { WORKLOAD_PARAMETERS } from './workload-parameters';

export interface Axis {
  key: string;
  parameter: Parameter;
  values: ParameterValue[];
}

const MOST_VALUES = 1000;
const SUGGESTED_VALUES = 7;

export function parameterOf(key: string, policies: ChosenPolicy[]): Parameter | undefined {
  const owner = policies.find(({ definition }) => Object.hasOwn(definition.parameters, key));
  return WORKLOAD_PARAMETERS.get(key)?.parameter ?? owner?.definition.parameters[key];
}

/** Spells out "1..5" and "0..1/0.25". Any other text stands for itself. */
function spelledOut(key: string, text: string): string[] {
  const match = /^(.+?)\.\.([^/]+)(?:\/(.+))?$/.exec(text);
  if (!match) return [text];
  const [first, last, step] = [match[1], match[2], match[3] ?? '1'].map(parseDecimal);
  const steps = Math.floor((last - first) / step + 1e-9);
  if (!(step > 0 && steps >= 0 && steps < MOST_VALUES)) {
    throw new InputError(
      `${key}: ${quote(text)} must rise from a number to a number, as in 1..5 or 0..1/0.25, ` +
        `in at most ${formatCount(MOST_VALUES)} steps.`,
    );
  }
  return range(steps + 1).map((i) => String(Number((first + i * step).toPrecision(12))));
}

export function parseAxis({ key, values: list }: Varied, policies: ChosenPolicy[]): Axis {
  const parameter = parameterOf(key, policies);
  if (!parameter) {
    const keys = new Set(policies.flatMap(({ definition }) => Object.keys(definition.parameters)));
    throw new InputError(
      `${quote(key)} cannot be varied: no policy here takes it, and it is no setting of the ` +
        `workload. Try ${listed([...[...keys].slice(0, 5), 'load-factor'], 'or')}.`,
    );
  }
  if (WORKLOAD_PARAMETERS.has(key) && policies.some(({ values }) => Object.hasOwn(values, key)))
    throw new InputError(`${key} is also a setting of the workload. Give the slider another name.`);
  return { key, parameter, values: parseValues(key, parameter, list) };
}

/**
 * Reads a list of values for a parameter, which `key` names in messages. `plainUnit` is how many
 * seconds a time with no unit counts in.
 */
export function parseValues(
  key: string,
  parameter: Parameter,
  list: string,
  plainUnit = 1,
): ParameterValue[] {
  const scale = parameter.type !== 'choice' && parameter.unit === 'seconds' ? plainUnit : 1;
  const values: ParameterValue[] = [];
  for (const text of list.split(',').flatMap((item) => spelledOut(key, item.trim()))) {
    const plain = scale === 1 ? NaN : parseDecimal(text);
    const value = parseValue(
      parameter,
      Number.isNaN(plain) ? text : String(+(plain * scale).toFixed(3)),
    );
    if (value === null)
      throw new InputError(`${key} must be ${describeValues(parameter)}, not ${quote(text)}.`);
    if (values.includes(value)) throw new InputError(`${key}: ${quote(text)} is listed twice.`);
    if (values.push(value) > MOST_VALUES)
      throw new InputError(`${key}: there are over ${formatCount(MOST_VALUES)} values.`);
  }
  return values;
}

/** A few values that span the parameter's slider. */
export function suggestedValues(parameter: Parameter): ParameterValue[] {
  if (parameter.type === 'choice') return parameter.choices.slice(0, SUGGESTED_VALUES);
  const { min, max, step } = parameter;
  const count = typeof step === 'number' ? Math.round((max - min) / step) + 1 : step.length;
  const stride = Math.ceil((count - 1) / (SUGGESTED_VALUES - 1)) || 1;
  return [...range(0, count - 1, stride), count - 1].map((i) =>
    typeof step === 'number' ? Number((min + i * step).toPrecision(12)) : step[i],
  );
}
