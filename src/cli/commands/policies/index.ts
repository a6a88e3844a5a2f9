import type { Command } from 'commander';
import { describeValues, PARTS, wordsOf, type Parameter } from '../../../base/parameters';
import { citation } from '../../../policies/framework/definition/citations';
import { FAMILIES, type PolicyDefinition } from '../../../policies/framework/definition/definition';
import { meaningOf, ownParameters, parametersOfPart } from '../../../policies/reference';
import { POLICIES, WITH_RECORDED } from '../../../policies/registry';
import { formatTable, print } from '../../io/output';
import { outputOption } from '../../options/parsers';

function asJson({ id, title, summary, family, presetOf, papers, parameters }: PolicyDefinition) {
  const list = Object.entries(parameters).map(([key, parameter]) => ({
    key,
    type: parameter.type,
    default: parameter.default,
    ...(parameter.type === 'choice'
      ? { choices: parameter.choices }
      : {
          min: parameter.min,
          max: parameter.max,
          unit: parameter.unit,
          words: wordsOf(parameter),
        }),
    help: parameter.help,
    part: parameter.part,
    needs: parameter.needs?.text,
  }));
  return { id, title, summary, family, presetOf, papers, parameters: list };
}

function parameterRows([key, parameter]: [string, Parameter]): string[][] {
  return [
    [`  ${key}=${parameter.default}`, `${parameter.title}: ${describeValues(parameter)}.`],
    ...parameter.help.split(/(?<=\.) /).map((sentence) => ['', sentence]),
    ...(parameter.needs ? [['', `It needs ${parameter.needs.text}.`]] : []),
  ];
}

function policyRows(policy: PolicyDefinition): string[][] {
  const { id, summary, papers, presetOf, parameters } = policy;
  if (presetOf)
    return [
      [id, summary],
      ['', `= ${meaningOf(policy)}`],
    ];
  const parts = new Set(Object.values(parameters).flatMap(({ part }) => (part ? PARTS[part] : [])));
  return [
    [id, summary],
    ...papers.map((paper) => ['', citation(paper)]),
    ...ownParameters(policy).flatMap(parameterRows),
    ...(parts.size > 0 ? [['', `Parts: ${[...parts].join(', ').toLowerCase()}.`]] : []),
  ];
}

function asText(): string {
  const section = (title: string, rows: string[][]) => `${title}\n\n${formatTable(rows, 2)}`;
  return [
    ...Object.entries(FAMILIES).map(([family, { title }]) =>
      section(
        title.toUpperCase(),
        WITH_RECORDED.filter((policy) => policy.family === family).flatMap(policyRows),
      ),
    ),
    ...Object.entries(PARTS).map(([part, title]) =>
      section(`PART: ${title.toUpperCase()}`, parametersOfPart(part).flatMap(parameterRows)),
    ),
  ].join('\n\n');
}

export function addPolicies(program: Command): void {
  program
    .command('policies')
    .description('list the policies and their parameters')
    .addOption(outputOption('table', 'json', 'markdown'))
    .action(async ({ output }: { output: string }) => {
      if (output === 'markdown') return print((await import('./manual')).policyManual());
      return print(output === 'json' ? JSON.stringify(POLICIES.map(asJson), null, 2) : asText());
    });
}
