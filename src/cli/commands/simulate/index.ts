import type { Command } from 'commander';
import { Outcomes } from '../../../analysis/jobs/outcomes';
import { hasWindow } from '../../../analysis/jobs/window';
import { byPartition } from '../../../analysis/metrics/by-partition';
import { formatMetric, measure, METRIC_NAMES, METRICS } from '../../../analysis/metrics/metrics';
import { recordedOf } from '../../../analysis/metrics/recorded';
import { InputError } from '../../../base/errors';
import { SECOND } from '../../../base/units';
import { simulate } from '../../../engine/simulation';
import { jobsCsv, segmentsCsv } from '../../../export/csv';
import { inUnit } from '../../../workload/trace/vocabulary';
import { describeInput } from '../../input/describe-input';
import { readInput, type ScenarioOptions } from '../../input/input';
import { withWindow } from '../../input/window-input';
import { formatTable, print } from '../../io/output';
import { policyHeadings } from '../../io/policy-headings';
import {
  extendedMetricsAskedFor,
  withExtendedMetricOptions,
  withWindowOptions,
  type ExtendedMetricOptions,
  type WindowOptions,
} from '../../options/metric-options';
import { outputOption } from '../../options/parsers';
import { withScenarioOptions } from '../../options/scenario-options';

interface Options extends ScenarioOptions, ExtendedMetricOptions, WindowOptions {
  output: 'table' | 'json' | 'jobs' | 'segments';
}

async function run(path: string, options: Options): Promise<void> {
  const input = withWindow(await readInput(path, options), options);
  const { workload, policies, scenario } = input;
  const { output, by } = options;
  const extendedMetrics = extendedMetricsAskedFor(options);
  if (output === 'jobs' || output === 'segments') {
    if (extendedMetrics)
      throw new InputError(`--output ${output} prints a schedule, and no metrics.`);
    if (policies.length > 1) {
      throw new InputError(
        `--output ${output} prints one policy’s schedule, so give one --policy.`,
      );
    }
    // A scenario's own window is for its metrics, so only the flags leave rows out.
    const flagged = (options.from ?? options.to) === undefined ? {} : scenario.measuring;
    if (output === 'segments' && hasWindow(flagged))
      throw new InputError('--output segments prints the whole schedule, so drop --from and --to.');
    const outcomes = new Outcomes(workload, simulate(workload, policies[0])).update();
    return print(output === 'jobs' ? jobsCsv(outcomes, undefined, flagged) : segmentsCsv(outcomes));
  }

  const results = policies.map((policy) => {
    // `performance` would have to be loaded, which takes longer than a small simulation.
    const began = process.uptime();
    const schedule = simulate(workload, policy);
    const simulateMs = (process.uptime() - began) * SECOND;
    const outcomes = new Outcomes(workload, schedule).update();
    const metrics = measure(outcomes, scenario.measuring);
    const machine = (output === 'json' && byPartition(outcomes, scenario.measuring)) || undefined;
    return { policy: policy.spec, simulateMs, metrics, machine };
  });
  const papers = extendedMetrics ? await import('./extended-metrics') : null;
  const classes = papers?.measureExtended(input, by ?? 'all') ?? [];
  const { summary, work, heading } = describeInput(input);
  const recorded = recordedOf(workload, scenario.measuring);
  const { headings, key } = policyHeadings(policies, workload.counts);
  const leftOut = scenario.settings.withoutUser
    ? (await import('./leaving-out')).leavingOut(input, headings)
    : null;
  const real = policies.some(({ definition }) => definition.recordOf)
    ? (await import('./real-waiting')).realWaiting(input)
    : null;
  if (output === 'json') {
    const report = {
      workload: summary,
      ...work,
      results: results.map((result, i) => ({
        ...result,
        paperMetrics: classes[i],
        leavingOut: leftOut?.effects[i],
      })),
      ...(recorded && { recorded: { ...recorded, ...real?.fields } }),
    };
    return print(JSON.stringify(report, null, 2));
  }
  // The recorded pane has a column of its own.
  const extra = !real && recorded;
  const table = formatTable([
    ['', ...headings, ...(extra ? ['Recorded'] : [])],
    ...METRIC_NAMES.map((name) => [
      inUnit(METRICS[name].title, workload.counts),
      ...results.map((result) => formatMetric(name, result.metrics[name])),
      ...(extra ? [formatMetric(name, extra.metrics[name] ?? NaN)] : []),
    ]),
  ]);
  const byClass =
    papers?.extendedMetricTables(headings, by ?? 'all', classes, workload.counts) ?? [];
  return print(
    [
      [heading, ...key].join('\n'),
      table,
      ...[leftOut, real].flatMap((part) => part?.text ?? []),
      ...byClass,
    ].join('\n\n'),
  );
}

export function addSimulate(program: Command): void {
  withExtendedMetricOptions(withWindowOptions(withScenarioOptions(program.command('simulate'))))
    .description('run policies on a trace, and print their metrics or a schedule')
    .addOption(outputOption('table', 'json', 'jobs', 'segments'))
    .action(run);
}
