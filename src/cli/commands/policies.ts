import type { Command } from 'commander';
import type { PolicyDefinition } from '../../policies/definition';
import { citation } from '../../policies/papers';
import { POLICIES } from '../../policies/registry';
import { describeValues } from '../../policies/spec';
import { outputOption } from '../options';
import { formatTable, print } from '../output';

function asJson({ id, title, summary, papers, parameters }: PolicyDefinition) {
  const list = Object.entries(parameters).map(([key, parameter]) => ({
    key,
    type: parameter.type,
    default: parameter.default,
    ...(parameter.type === 'choice'
      ? { choices: parameter.choices }
      : { min: parameter.min, max: parameter.max }),
    help: parameter.help,
  }));
  return { id, title, summary, papers, parameters: list };
}

function asRows({ id, summary, papers, parameters }: PolicyDefinition): string[][] {
  return [
    [id, summary],
    ...papers.map((paper) => ['', citation(paper)]),
    ...Object.entries(parameters).flatMap(([key, parameter]) => [
      [`  ${key}=${parameter.default}`, `${parameter.title}: ${describeValues(parameter)}.`],
      ...parameter.help.split(/(?<=\.) /).map((sentence) => ['', sentence]),
    ]),
    ['', ''],
  ];
}

export function addPolicies(program: Command): void {
  program
    .command('policies')
    .description('list the policies and their parameters')
    .addOption(outputOption('table', 'json'))
    .action(({ output }: { output: string }) =>
      print(
        output === 'json'
          ? JSON.stringify(POLICIES.map(asJson), null, 2)
          : formatTable(POLICIES.flatMap(asRows), 2).trimEnd(),
      ),
    );
}
