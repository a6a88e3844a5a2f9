import type { Command } from 'commander';
import { jobsCsv, segmentsCsv } from '../../analysis/csv';
import { describeMeasuring, MEASURING_RANGES } from '../../analysis/measuring';
import { formatMetric, measure, METRIC_NAMES, METRICS } from '../../analysis/metrics';
import { Outcomes } from '../../analysis/outcomes';
import { GROUPINGS, type Grouping } from '../../analysis/papers/groupings';
import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import { simulate } from '../../engine/simulation';
import { settingsFor } from '../../scenario/needs';
import { describeTransforms } from '../../workload/transforms/describe';
import { readInput, type ScenarioOptions } from '../input';
import {
  choice,
  numberIn,
  outputOption,
  secondsIn,
  withMeasuringOptions,
  withScenarioOptions,
} from '../options';
import { formatTable, print } from '../output';

interface Options extends ScenarioOptions {
  output: 'table' | 'json' | 'jobs' | 'segments';
  paperMetrics?: boolean;
  by?: Grouping;
}

async function run(path: string, options: Options): Promise<void> {
  const input = await readInput(path, options);
  const { workload, policies, scenario } = input;
  const { output, by, paperMetrics, fairness, topShare, widestShare } = options;
  const studies = Boolean(by ?? paperMetrics ?? fairness ?? topShare ?? widestShare);
  if (output === 'jobs' || output === 'segments') {
    if (studies) throw new InputError(`--output ${output} prints a schedule, and no metrics.`);
    if (policies.length > 1) {
      throw new InputError(
        `--output ${output} prints one policy’s schedule, so give one --policy.`,
      );
    }
    const outcomes = new Outcomes(workload, simulate(workload, policies[0])).update();
    return print(output === 'jobs' ? jobsCsv(outcomes) : segmentsCsv(outcomes));
  }

  const results = policies.map((policy) => {
    const began = performance.now();
    const schedule = simulate(workload, policy);
    const simulateMs = performance.now() - began;
    const metrics = measure(new Outcomes(workload, schedule).update(), scenario.measuring);
    return { policy: policy.spec, simulateMs, metrics };
  });
  const { count: jobs, processors } = workload;
  const { skipped } = workload.report;
  const papers = studies ? await import('../paper-metrics') : null;
  const classes = papers?.studyAll(input, by ?? 'all', scenario.measuring) ?? [];
  const transforms = describeTransforms(settingsFor(scenario));
  if (output === 'json') {
    const report = {
      workload: { jobs, processors, skipped, ...(transforms.length > 0 && { transforms }) },
      results: results.map((result, i) => ({ ...result, paperMetrics: classes[i] })),
    };
    return print(JSON.stringify(report, null, 2));
  }
  const table = formatTable([
    ['', ...results.map((result) => result.policy)],
    ...METRIC_NAMES.map((name) => [
      METRICS[name].title,
      ...results.map((result) => formatMetric(name, result.metrics[name])),
    ]),
  ]);
  const heading = [
    `${counted(jobs, 'job')} on ${counted(processors, 'processor')}`,
    ...transforms,
    ...describeMeasuring(scenario.measuring),
  ];
  const specs = policies.map((policy) => policy.spec);
  return print(
    [heading.join(', '), table, ...(papers?.studyTables(specs, classes) ?? [])].join('\n\n'),
  );
}

export function addSimulate(program: Command): void {
  withMeasuringOptions(withScenarioOptions(program.command('simulate')))
    .description('run policies on a trace, and print their metrics or a schedule')
    .option('--paper-metrics', 'add the metrics that the papers define')
    .addOption(
      choice('--by <classes>', 'give those for each class of jobs', Object.keys(GROUPINGS)),
    )
    .option('--fairness', 'add those that need fair start times, which is slow')
    .option(
      '--top-share <f>',
      'for the top waits (default: 0.05)',
      numberIn(MEASURING_RANGES.topShare),
    )
    .option(
      '--widest-share <f>',
      'for the widest jobs (default: 0.1)',
      numberIn(MEASURING_RANGES.widestShare),
    )
    .option(
      '--short-limit <time>',
      'for --by category and failure (default: 1h)',
      secondsIn(MEASURING_RANGES.shortLimit),
    )
    .option(
      '--narrow-limit <n>',
      'for --by category (default: 8)',
      numberIn(MEASURING_RANGES.narrowLimit),
    )
    .addOption(outputOption('table', 'json', 'jobs', 'segments'))
    .action(run);
}
