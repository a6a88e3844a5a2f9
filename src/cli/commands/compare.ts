import type { Command } from 'commander';
import { PAIRED_METRIC_NAMES } from '../../analysis/compare/job-results';
import { GROUPINGS } from '../../analysis/papers/groupings';
import type { CompareOptions } from '../comparing';
import { withCategoryOptions, withMeasuringOptions } from '../measuring-options';
import { choice, outputOption } from '../options';
import { withScenarioOptions } from '../scenario-options';

export function addCompare(program: Command): void {
  withCategoryOptions(withMeasuringOptions(withScenarioOptions(program.command('compare'))))
    .description('compare policies with the first, job by job, and say what is within the noise')
    .addOption(
      choice(
        '--metric <name>',
        'for the classes and the worst-hit jobs',
        PAIRED_METRIC_NAMES,
      ).default(PAIRED_METRIC_NAMES[0]),
    )
    .addOption(
      choice(
        '--by <classes>',
        'who gains and loses (default: size and runtime)',
        Object.keys(GROUPINGS),
      ),
    )
    .option('--yardstick', 'find how many more processors each change is worth')
    .addOption(outputOption('table', 'json'))
    .action(async (path: string, options: CompareOptions) =>
      (await import('../comparing')).compare(path, options),
    );
}
