/** Writes docs/policies.md from the registry. */
import { PAPER_METRICS } from '../../../analysis/metrics/extended/definitions';
import { listed } from '../../../base/format';
import { describeValues, PARTS, type Parameter } from '../../../base/parameters';
import {
  firstAuthor,
  PAPERS,
  type PaperId,
} from '../../../policies/framework/definition/citations';
import { FAMILIES, type PolicyDefinition } from '../../../policies/framework/definition/definition';
import { FEATURE_NAMES, FEATURES } from '../../../policies/framework/support';
import { meaningOf, ownParameters, parametersOfPart } from '../../../policies/reference';
import { POLICIES, WITH_RECORDED } from '../../../policies/registry';
import { anchor, code, table } from '../../io/markdown';

const paperLink = (paper: PaperId) => `[${firstAuthor(paper)}](#${anchor(PAPERS[paper].title)})`;
const BASES = POLICIES.filter(({ presetOf }) => !presetOf);

function describeParameter(key: string, parameter: Parameter): string[] {
  const needs = parameter.needs ? ` It needs ${parameter.needs.text}.` : '';
  const meaning = `${parameter.title}. ${parameter.help}${needs}`.replace(/"(.*?)"/g, '`$1`');
  return [code(key), code(parameter.default), describeValues(parameter), meaning];
}

const HEADINGS = ['Key', 'Default', 'Values', 'Meaning'];

function takenBy(key: string): string {
  const ids = BASES.filter(({ parameters }) => key in parameters).map(({ id }) => code(id));
  return ids.length === BASES.length ? 'all' : listed(ids);
}

function familyTable(family: string): string {
  const row = (policy: PolicyDefinition) => [
    code(policy.id),
    policy.summary,
    policy.presetOf ? code(meaningOf(policy)) : '',
    policy.papers.map(paperLink).join(', '),
  ];
  return table(
    ['Id', 'What it does', 'A preset for', 'Paper'],
    WITH_RECORDED.filter((policy) => policy.family === family).map(row),
  );
}

export function policyManual(): string {
  return [
    '# Policies',
    '<!-- Generated from the registry by `npm run docs`. -->',
    'A spec is `id[:key=value,…]`, such as `easy:order=sjf,wait-threshold=20h`. A share is a fraction, and a time is in\n' +
      'seconds or has a unit. A preset is a policy with other defaults, and takes all of its keys. A key that would do nothing\n' +
      'is refused with the reason. [What a simulation means](semantics.md) has the exact rules.',
    ...Object.entries(FAMILIES).flatMap(([family, { title, purpose }]) => [
      `## ${title}`,
      purpose,
      familyTable(family),
    ]),
    '## What each policy supports',
    'A workload with one of these is refused by any other policy, with the reason. A preset supports what its policy does.',
    table(
      ['Workload with', 'Policies'],
      FEATURE_NAMES.map((name) => [
        FEATURES[name].title,
        listed(BASES.filter(({ supports }) => supports[name]).map(({ id }) => code(id))),
      ]),
    ),
    '## Parts',
    ...Object.entries(PARTS).flatMap(([part, title]) => [
      `### ${title}`,
      table(
        [...HEADINGS, 'Taken by'],
        parametersOfPart(part).map(([key, each]) => [
          ...describeParameter(key, each),
          takenBy(key),
        ]),
      ),
    ]),
    '## Each policy’s own keys',
    table(
      ['Policy', ...HEADINGS],
      BASES.flatMap((policy) =>
        ownParameters(policy).map(([key, each], i) => [
          i === 0 ? code(policy.id) : '',
          ...describeParameter(key, each),
        ]),
      ),
    ),
    '## Metrics from the papers',
    table(
      ['Name', 'Metric', 'Definition', 'Paper'],
      Object.entries(PAPER_METRICS).map(([name, { title, definition, paper }]) => [
        code(name),
        title,
        definition,
        paper ? paperLink(paper) : '',
      ]),
    ),
    '## Papers, and where we depart from them',
    ...Object.values(PAPERS).flatMap(({ authors, title, departures }) => [
      `### ${title}`,
      `By ${authors}.`,
      departures.map((departure) => `- ${departure}`).join('\n'),
    ]),
  ].join('\n\n');
}
