import type { Command } from 'commander';
import { PAIRED_METRIC_NAMES } from '../../../analysis/compare/job-results';
import { withMetricOptions, withWindowOptions } from '../../options/metric-options';
import { choice, outputOption, workersOption } from '../../options/parsers';
import { withScenarioOptions } from '../../options/scenario-options';
import type { ChangesOptions } from './run';

export function addChanges(program: Command): void {
  withMetricOptions(withWindowOptions(withScenarioOptions(program.command('changes'))))
    .description(
      'try the usual changes to the machine, its rules and the policy, and rank what would help most',
    )
    .addOption(
      choice('--metric <name>', 'what to judge by (default: meanWait)', PAIRED_METRIC_NAMES),
    )
    .addOption(workersOption())
    .addOption(outputOption('table', 'json'))
    .action(async (path: string, options: ChangesOptions) =>
      (await import('./run')).changes(path, options),
    );
}
