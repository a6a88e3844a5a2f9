/**
 * A policy spec is `id[:key=value,…]`: the same string in flags, links, exports and docs. A user's own
 * policy has a file's name for an id, and its text on the lines below, so that it goes wherever a spec does.
 * `@key=value,…` may follow, for a pane that differs in its machine or its rules.
 */
import { InputError, quote, RemediableError } from '../base/errors';
import { kebabCase, listed } from '../base/format';
import {
  applies,
  describeValues,
  parseValue,
  type ParameterValue,
  type ParameterValues,
} from '../base/parameters';
import type { NodeMachine } from '../engine/machine/nodes';
import type { Policy, Setup } from '../engine/machine/scheduler';
import {
  formatChanges,
  parseChanges,
  splitChanges,
  type Change,
} from '../workload/changes/changes';
import { JOB_MODEL_SETTINGS } from '../workload/job-models/settings';
import { codedPolicy } from './custom/coded';
import { startListPolicy } from './custom/start-list';
import type { PolicyDefinition, PseudocodeLine, Track } from './framework/definition/definition';
import { predictionSetupFor } from './framework/predictors';
import type { PredictionValues } from './framework/predictors/parameters';
import { findUnsupported } from './framework/support';
import { knownExtras, knownPolicies } from './known';
import type { Starter } from './starting';

export interface ChosenPolicy extends Policy, Starter {
  /** What `parsePolicy` takes. Unlike `spec`, it has the text of a user's own policy. */
  written: string;
  definition: PolicyDefinition;
  /** Every parameter, the defaults included. */
  values: ParameterValues;
  changes: Change[];
  /** The lines that these values call for. */
  pseudocode: PseudocodeLine[];
  tracks: Track[];
}

function noSuchPolicy(id: string): string {
  if (id.endsWith('.js')) return 'a policy of your own is given with --policy-file';
  const stem = id.split('-')[0];
  const alike = knownPolicies().filter((policy) => stem !== '' && policy.id.startsWith(stem));
  const offered =
    alike.length > 0 ? alike : knownPolicies().filter(({ family }) => family === 'classic');
  const ids = offered.slice(0, 8).map((policy) => policy.id);
  return `there is no such policy. Try ${listed(ids, 'or')}; "backfill-lab policies" lists them all`;
}

function noSuchKey({ id, parameters, lacks = {} }: PolicyDefinition, key: string): string {
  if (Object.hasOwn(lacks, key)) return `${id} takes no ${key}. ${lacks[key]}`;
  const ofModel = Object.keys(JOB_MODEL_SETTINGS).find(
    (name) => kebabCase(name) === (key === 'rf' ? 'range-factor' : key),
  );
  if (ofModel)
    return `${key} belongs to the job model, so that every policy sees the same jobs: see --${kebabCase(ofModel)}`;
  // Keys that depend on another would only crowd the list.
  const keys = Object.keys(parameters).filter(
    (each) => !parameters[each].needs || !parameters[each].part,
  );
  return `${id} has no parameter ${quote(key)}. It takes ${listed(keys) || 'none'}`;
}

export const defaultValues = ({ parameters }: PolicyDefinition): ParameterValues =>
  Object.fromEntries(Object.entries(parameters).map(([key, { default: value }]) => [key, value]));

/** Parsed specs are kept, since the page asks about its panes' at every frame. */
const recent = new Map<string, ChosenPolicy>();
const MOST_REMEMBERED = 512;

export function parsePolicy(spec: string): ChosenPolicy {
  if (recent.size > MOST_REMEMBERED) recent.clear();
  if (!recent.has(spec)) recent.set(spec, parse(spec));
  return recent.get(spec)!;
}

/** A spec without the text of a user's own policy. */
export const labelOf = (spec: string): string => spec.split('\n', 1)[0];

export const isCode = ({ id, text }: PolicyDefinition): boolean =>
  text !== undefined && !id.endsWith('.csv');

/** A file's name as an id. `settings` is what follows a colon in a spec. */
export function ownSpec(name: string, text: string, settings = ''): string {
  const id = name
    .replace(/[:,=\p{Cc}]/gu, '-')
    .trim()
    .slice(-100);
  return `${id}${settings && `:${settings}`}\n${text.replace(/\r\n?/g, '\n')}`;
}

/** Resolves once the policy can be run. */
export async function preparePolicy(spec: string): Promise<ChosenPolicy> {
  const policy = parsePolicy(spec);
  await policy.definition.prepare?.(policy.values);
  return policy;
}

const OWN_ID = /^\P{Cc}*\.(js|csv)$/u;

type Refuse = (cause: string) => InputError;

/** Every parameter's value, from the `key=value` pairs and the defaults. */
function readValues(
  definition: PolicyDefinition,
  pairs: string[],
  refuse: Refuse,
): ParameterValues {
  const { parameters } = definition;
  const given: ParameterValues = {};
  for (const pair of pairs) {
    const [key, text, ...more] = pair.split('=').map((word) => word.trim());
    if (text === undefined || more.length > 0) throw refuse(`${quote(pair)} is not key=value`);
    if (!Object.hasOwn(parameters, key)) throw refuse(noSuchKey(definition, key));
    if (key in given) throw refuse(`${key} is given twice`);
    const value = parseValue(parameters[key], text);
    if (value === null) {
      throw refuse(`${key} must be ${describeValues(parameters[key])}, not ${quote(text)}`);
    }
    given[key] = value;
  }

  const values = { ...defaultValues(definition), ...given };
  for (const key of Object.keys(given)) {
    const parameter = parameters[key];
    if (given[key] !== parameter.default && !applies(parameter, values))
      throw refuse(`${key} would do nothing, since it needs ${parameter.needs?.text}`);
  }
  const problem = definition.check?.(values);
  if (problem) throw refuse(problem);
  return values;
}

const ownPolicy = (name: string, text: string) =>
  name.endsWith('.csv') ? startListPolicy(name, text) : codedPolicy(name, text);

function parse(whole: string): ChosenPolicy {
  const isOwn = whole.includes('\n') && OWN_ID.test(splitChanges(labelOf(whole))[0].split(':')[0]);
  const spec = isOwn ? labelOf(whole) : whole;
  const refuse: Refuse = (cause) => new InputError(`Policy ${quote(spec)}: ${cause}.`);
  function orRefused<Result>(attempt: () => Result): Result {
    try {
      return attempt();
    } catch (error) {
      throw error instanceof InputError ? refuse(error.message) : error;
    }
  }
  const [ofPolicy, ofChanges] = splitChanges(spec);
  const changes = orRefused(() => parseChanges(ofChanges.trim()));
  const [name, ...rest] = ofPolicy.split(':');
  const id = name.trim().toLowerCase();
  const definition = isOwn
    ? ownPolicy(name, whole.slice(spec.length + 1))
    : knownPolicies().find((policy) => policy.id === id);
  if (!definition) throw refuse(noSuchPolicy(id));
  if (definition.recordOf && changes.length > 0)
    throw refuse(
      'the record is what really happened, so its machine and its rules cannot be changed',
    );
  const values = readValues(definition, rest.length > 0 ? rest.join(':').split(',') : [], refuse);

  return {
    spec: spec.trim(),
    label: labelOf(formatSpec(definition, values, changes)),
    written: isOwn ? whole : spec.trim(),
    definition,
    values,
    changes,
    pseudocode: definition.pseudocode.filter((line) => line.when?.(values) ?? true),
    tracks: definition.tracks?.(values) ?? [],
    ownWorkload: definition.recordOf,
    ...(changes.length > 0 && {
      ownWorkload: (shared) => orRefused(() => knownExtras().changedWorkload(shared, changes)),
    }),
    *setUp(workload) {
      const problem = !workload.record && findUnsupported(definition.supports, values, workload);
      if (problem) {
        const error = refuse(problem.reason);
        throw problem.feature === 'nodes'
          ? new RemediableError('NodesError', error.message)
          : error;
      }
      const settled = definition.calibrate ? yield* definition.calibrate(workload, values) : values;
      const setup: Setup = {
        spec: spec.trim(),
        createScheduler: (machine) =>
          workload.nodeModel
            ? definition.createNodeScheduler!(machine as NodeMachine, settled)
            : definition.createScheduler(machine, settled, workload),
        flexibility: definition.flexibility && {
          ...definition.flexibility(values),
          reshapes: 'jobModel' in definition,
        },
        predictionSetup: predictionSetupFor(workload, values as PredictionValues),
      };
      if (!workload.stretch && !workload.forks?.length) return setup;
      return yield* knownExtras().withStartingState(setup, workload, this, policyOf);
    },
  };
}

/** The policy of a pane or a fork, which may have chosen one of a stretch's states. */
export const policyOf = ({ spec, state }: { spec: string; state?: number }): ChosenPolicy => ({
  ...parsePolicy(spec),
  state,
});

/** As `policyOf`, for a policy that may have to be prepared. */
export const preparePolicyOf = async (pane: {
  spec: string;
  state?: number;
}): Promise<ChosenPolicy> => ({
  ...(await preparePolicy(pane.spec)),
  state: pane.state,
});

/** The shortest spec for these values. Equal settings give equal strings. */
export function formatSpec(
  definition: PolicyDefinition,
  values: ParameterValues,
  changes: readonly Change[] = [],
): string {
  const pairs = Object.entries(definition.parameters)
    .filter(([key, parameter]) => values[key] !== parameter.default && applies(parameter, values))
    .map(([key]) => `${key}=${values[key]}`);
  const spec =
    definition.id + (pairs.length > 0 ? `:${pairs.join(',')}` : '') + formatChanges(changes);
  return definition.text === undefined ? spec : `${spec}\n${definition.text}`;
}

/** Values that the change leaves with nothing to do are dropped. It throws if the rest make no sense. */
export function withValue(policy: ChosenPolicy, key: string, value: ParameterValue): ChosenPolicy {
  return parsePolicy(
    formatSpec(policy.definition, { ...policy.values, [key]: value }, policy.changes),
  );
}

export const withChanges = (
  { definition, values }: ChosenPolicy,
  changes: readonly Change[],
): ChosenPolicy => parsePolicy(formatSpec(definition, values, changes));

/** Whether another seed can change its schedule of the same jobs. */
export const drawsAtRandom = ({ values, definition }: ChosenPolicy): boolean =>
  Boolean(definition.text?.includes('Math.random')) ||
  values['suspension-overhead'] === 'on' ||
  Object.values(values).some((value) =>
    ['random', 'random-sjf', 'bounded-error'].includes(`${value}`),
  );
