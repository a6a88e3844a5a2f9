/** Views of the registry, for whatever lists it. */
import type { Parameter } from '../base/parameters';
import { citation } from './framework/definition/citations';
import { FAMILIES, type Family, type PolicyDefinition } from './framework/definition/definition';
import { POLICIES } from './registry';
import { defaultValues, formatSpec } from './spec';

/** A preset as a spec of the policy that it is made from. */
export function meaningOf(preset: PolicyDefinition): string {
  const base = POLICIES.find(({ id }) => id === preset.presetOf) ?? preset;
  return formatSpec(base, defaultValues(preset));
}

export const ownParameters = ({ parameters }: PolicyDefinition): [string, Parameter][] =>
  Object.entries(parameters).filter(([, { part }]) => !part);

/** The parameters of a shared part, each as defined by the first policy that has it. */
export function parametersOfPart(part: string): [string, Parameter][] {
  const all = POLICIES.flatMap(({ parameters }) => Object.entries(parameters));
  return all.filter(
    ([key, parameter], i) =>
      parameter.part === part && all.findIndex(([other]) => other === key) === i,
  );
}

const plain = (text: string) =>
  text
    .normalize('NFD')
    .replace(/\p{M}|[’']/gu, '')
    .toLowerCase();

/** What a policy's main control offers, such as the orders of Sorted EASY. */
function mainChoices({ parameters, featured = [] }: PolicyDefinition): string[] {
  const main = parameters[featured[0]] as Parameter | undefined;
  return main?.type === 'choice' ? Object.values(main.titles ?? {}) : [];
}

/** A word without its ending, so that "preemptive" finds "preemption", and "backfilling" finds "backfills". */
const stemOf = (word: string) =>
  word.replace(/^pre-/, 'pre').replace(/(?<=\w{4})(ing|ions?|ive|ible|ed|s)$/, '');

/** The field's words for what a policy does to running jobs, which its own name may lack. */
const SYNONYMS: Partial<Record<Family, string>> = {
  record: 'real actual',
  restart: 'preemption',
  suspend: 'preemption suspension',
  malleable: 'elastic resizing',
};

/** The policies that match every word, by name, purpose, settings or paper. */
export function searchPolicies(query: string, among = POLICIES): PolicyDefinition[] {
  const words = plain(query).split(/\s+/).map(stemOf);
  return among.filter((policy) => {
    const { id, title, summary, family, papers } = policy;
    const about = [
      id,
      title,
      summary,
      meaningOf(policy),
      FAMILIES[family].title,
      SYNONYMS[family] ?? '',
    ];
    const text = plain([...about, ...mainChoices(policy), ...papers.map(citation)].join(' '));
    return words.every((word) => text.includes(word));
  });
}
