import type { Command } from 'commander';
import { outputOption } from '../../options/parsers';
import { withScenarioOptions } from '../../options/scenario-options';
import type { FitOptions } from './run';

export function addFit(program: Command): void {
  withScenarioOptions(program.command('fit'))
    .description(
      'infer what a log leaves out: downtime, size over time, limits on users, and unless a policy is given, the queue order',
    )
    .option('--out <file>', 'write the fitted scenario, as in site.backfill.json')
    .addOption(outputOption('table', 'json'))
    .action(async (argument: string, options: FitOptions) =>
      (await import('./run')).fit(argument, options),
    );
}
