import type { Command } from 'commander';
import { jobsCsv, segmentsCsv } from '../../analysis/csv';
import { formatMetric, measure, METRIC_NAMES, METRICS } from '../../analysis/metrics';
import { Outcomes } from '../../analysis/outcomes';
import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import { simulate } from '../../engine/simulation';
import { readInput, type ScenarioOptions } from '../input';
import { outputOption, withScenarioOptions } from '../options';
import { formatTable, print } from '../output';

interface Options extends ScenarioOptions {
  output: 'table' | 'json' | 'jobs' | 'segments';
}

async function run(path: string, options: Options): Promise<void> {
  const { workload, policies } = await readInput(path, options);
  const { output } = options;
  if (output === 'jobs' || output === 'segments') {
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
    const metrics = measure(new Outcomes(workload, schedule).update());
    return { policy: policy.spec, simulateMs, metrics };
  });
  const { count: jobs, processors } = workload;
  const { skipped } = workload.report;
  if (output === 'json') {
    return print(JSON.stringify({ workload: { jobs, processors, skipped }, results }, null, 2));
  }
  const table = formatTable([
    ['', ...results.map((result) => result.policy)],
    ...METRIC_NAMES.map((name) => [
      METRICS[name].title,
      ...results.map((result) => formatMetric(name, result.metrics[name])),
    ]),
  ]);
  return print(`${counted(jobs, 'job')} on ${counted(processors, 'processor')}\n\n${table}`);
}

export function addSimulate(program: Command): void {
  withScenarioOptions(program.command('simulate'))
    .description('run policies on a trace, and print their metrics or a schedule')
    .addOption(outputOption('table', 'json', 'jobs', 'segments'))
    .action(run);
}
