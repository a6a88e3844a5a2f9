import type { Command } from 'commander';
import { InputError } from '../../base/errors';
import { readInput, type ScenarioOptions } from '../input';
import { print } from '../output';
import { withScenarioOptions } from '../scenario-options';
import { jobWithId } from '../view-input';

async function run(argument: string, options: ScenarioOptions & { job?: string }): Promise<void> {
  const { explainAsText } = await import('../../runner/explain-text');
  const { scenario, workload, policies } = await readInput(argument, options);
  const id = options.job ?? scenario.selection?.id;
  if (id === undefined) throw new InputError('Name a job, as in --job 42.');
  const { index } = jobWithId(workload, String(id));
  await print(policies.map((policy) => explainAsText(workload, policy, index)).join('\n\n'));
}

export function addExplain(program: Command): void {
  withScenarioOptions(program.command('explain'))
    .description('tell why a job waited, and what it should have asked for')
    .option('--job <id>', 'the job’s number in the trace (default: a scenario’s selected job)')
    .action(run);
}
