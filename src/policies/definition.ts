import type { JobIndex, Ms } from '../base/units';
import type { Decision } from '../engine/decisions';
import type { Machine, Scheduler } from '../engine/scheduler';
import type { Figure } from './figures';
import type { PaperId } from './papers';

interface ParameterBase {
  title: string;
  help: string;
}

export interface NumberParameter extends ParameterBase {
  type: 'number' | 'integer';
  default: number;
  min: number;
  max: number;
  /** The slider's step. A spec may give any value in range. */
  step: number;
  /** What the two ends of the slider mean. */
  ends?: [string, string];
}

export interface ChoiceParameter<Choice extends string = string> extends ParameterBase {
  type: 'choice';
  default: Choice;
  choices: readonly Choice[];
}

export type Parameter = NumberParameter | ChoiceParameter;
export type ParameterValues = Record<string, number | string>;

export interface PolicyDecision extends Decision {
  figure?: Figure;
  /** The job at the front of the queue, where the decision turns on it. */
  head?: JobIndex;
}

/** The vocabulary of a sentence. A job comes back as a token, which the page turns into a link. */
export interface Words {
  job(job: JobIndex): string;
  /** "jobs 1, 2 and 5 more". */
  jobs(jobs: readonly JobIndex[]): string;
  /** The job's size: "4 processors". */
  size(job: JobIndex): string;
  /** A moment on the trace's clock. */
  time(time: Ms): string;
}

export interface Rule<D> {
  /** Why a job waits under this rule, without numbers. Stories of a wait are summed up by it. */
  gist?(decision: D): string;
  say(decision: D, words: Words): string;
}

export type Rules<D extends Decision> = { [Each in D as Each['rule']]: Rule<Each> };

export interface PseudocodeLine<RuleName extends string = string> {
  text: string;
  /** The line is lit for decisions under these rules. */
  rules?: RuleName[];
}

/** All that the product knows of a policy. Menus, sliders, help and validation derive from it. */
export interface PolicyDefinition {
  id: string;
  title: string;
  summary: string;
  papers: PaperId[];
  parameters: Record<string, Parameter>;
  createScheduler(machine: Machine, values: ParameterValues): Scheduler;
  pseudocode: PseudocodeLine[];
  rules: Record<string, Rule<PolicyDecision>>;
}

interface TypedDefinition<Values, D extends PolicyDecision> extends Pick<
  PolicyDefinition,
  'id' | 'title' | 'summary' | 'papers'
> {
  parameters: {
    [Key in keyof Values]: [Values[Key]] extends [string]
      ? ChoiceParameter<Values[Key]>
      : NumberParameter;
  };
  createScheduler(machine: Machine<D>, values: Values): Scheduler;
  pseudocode: PseudocodeLine<D['rule']>[];
  rules: Rules<D>;
}

/** Checks that a policy's parts agree with one another, then forgets their types for the registry. */
export function definePolicy<Values, D extends PolicyDecision>(
  definition: TypedDefinition<Values, D>,
): PolicyDefinition {
  return definition as unknown as PolicyDefinition;
}
