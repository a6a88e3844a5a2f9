import type { Command } from 'commander';
import { PAIRED_METRIC_NAMES, type PairedMetric } from '../../../analysis/compare/job-results';
import { readInput, type ScenarioOptions } from '../../input/input';
import { withWindow } from '../../input/window-input';
import {
  withMetricOptions,
  withWindowOptions,
  type WindowOptions,
} from '../../options/metric-options';
import { choice, workersOption } from '../../options/parsers';
import { withScenarioOptions } from '../../options/scenario-options';

interface Options extends ScenarioOptions, WindowOptions {
  out: string;
  title?: string;
  names?: boolean;
  changes?: boolean;
  workers?: number;
  metric?: PairedMetric;
}

async function run(path: string, options: Options): Promise<void> {
  const { scenario, workload, trace } = withWindow(
    await readInput(path, options, { hash: true }),
    options,
  );
  const { title = scenario.title, metric: pairedMetric = scenario.view.pairedMetric } = options;
  const titled = { ...scenario, title, view: { ...scenario.view, pairedMetric } };
  const { checkOutput, writeTo } = await import('../../io/out-file');
  const target = await checkOutput(options.out);
  const ranking = options.changes
    ? await (
        await import('../../threads/rank-changes')
      ).rankOnThreads(titled, trace, options.workers)
    : undefined;
  const { reportOn } = await import('../../../services/simulator/report');
  await writeTo(target, [
    reportOn(titled, workload, {
      ranking,
      unit: trace.counts,
      withNames: options.names,
    }),
  ]);
}

export function addReport(program: Command): void {
  withMetricOptions(withWindowOptions(withScenarioOptions(program.command('report'))))
    .description(
      'write one HTML page on whether to change from the first policy to each of the others',
    )
    .requiredOption('--out <file>', 'the HTML file, or - for standard output')
    .option('--title <text>', 'a heading')
    .option('--names', 'name users and accounts, which are otherwise numbered')
    .option(
      '--changes',
      'also try the usual changes against the first policy, and rank what would help most',
    )
    .addOption(workersOption())
    .addOption(
      choice('--metric <name>', 'what to judge by (default: meanWait)', PAIRED_METRIC_NAMES),
    )
    .action(run);
}
