/** A policy that a user wrote. */
import { printable } from '../../base/errors';
import type { ParameterValues } from '../../base/parameters';
import type { Machine } from '../../engine/machine/machine';
import type { PolicyDefinition, Rule } from '../framework/definition/definition';
import { heldRule } from '../framework/held';
import { resubmittedRule } from '../framework/resubmitted';
import { nodeRules } from '../shared/nodes/reasons';
import { ownError } from './failure';
import { readHeader } from './header';
import type { Sandbox } from './sandbox';
import { OWN_SUPPORT, ownScheduler, UNSAID, type OwnDecision } from './scheduler';

export const MAX_CODE_LENGTH = 30_000;
const MOST_SANDBOXES = 4;

/** A sentence names a job by its index in angle brackets, which a user's text must not do. */
const plain = (text: string) =>
  printable(text)
    .replace(/<(\d+)>/g, '‹$1›')
    .replace(/\.$/, '');

const rule: Rule<OwnDecision> = {
  gist: ({ reason }) =>
    reason
      ? plain(reason).replace(/^./, (first) => first.toUpperCase())
      : 'The policy did not start it',
  say({ verdict, job, at, reason }, w) {
    if (verdict === 'note') return plain(reason ?? '');
    const action =
      verdict === 'start' ? 'starts' : at === undefined ? 'waits' : `is planned for ${w.time(at)}`;
    return `${w.job(job)} ${action}${reason ? `: ${plain(reason)}` : ''}.`;
  },
};

/** Open sandboxes, least recently used first. A run keeps its own for as long as it needs it. */
const sandboxes = new Map<string, Sandbox>();
const ofRun = new WeakMap<ParameterValues, Sandbox>();

export function codedPolicy(name: string, code: string): PolicyDefinition {
  const { title, parameters, problem } = readHeader(code);
  const lines = code.split('\n').map((text, i) => ({ text, rules: [`line ${i + 1}`] }));
  const keyOf = (values: ParameterValues) => JSON.stringify([name, values, code]);
  const createScheduler = (machine: Machine, values: ParameterValues) => {
    const sandbox = ofRun.get(values) ?? sandboxes.get(keyOf(values));
    if (!sandbox) throw new Error(`${name} was not prepared.`);
    ofRun.set(values, sandbox);
    return ownScheduler(machine, sandbox);
  };
  return {
    id: name,
    title: title || name,
    summary: 'Your own policy.',
    family: 'classic',
    papers: [],
    text: code,
    supports: OWN_SUPPORT,
    parameters,
    featured: Object.keys(parameters),
    pseudocode: lines,
    rules: {
      ...resubmittedRule,
      ...heldRule,
      ...nodeRules,
      [UNSAID]: rule,
      ...Object.fromEntries(lines.map(({ rules }) => [rules[0], rule])),
    },
    async prepare(values) {
      if (problem) throw ownError(name, problem.cause, problem);
      const key = keyOf(values);
      let sandbox = sandboxes.get(key);
      if (!sandbox || sandbox.broken)
        sandbox = await (await import('./sandbox')).openSandbox(name, code, values);
      sandboxes.delete(key);
      sandboxes.set(key, sandbox);
      if (sandboxes.size > MOST_SANDBOXES) sandboxes.delete([...sandboxes.keys()][0]);
      ofRun.set(values, sandbox);
    },
    createScheduler,
    createNodeScheduler: createScheduler,
  };
}
