/** Reads a sweep's traces, and lists its runs. */
import { createHash } from 'node:crypto';
import type { MetricName } from '../../../analysis/metrics/metrics';
import { InputError } from '../../../base/errors';
import { counted, formatCount } from '../../../base/format';
import { DEFAULT_SWEEP, type Varied } from '../../../scenario/fields/sweep-settings';
import { looksLikeLink } from '../../../scenario/format/sniff';
import { planSweep, type SweepRequest } from '../../../sweep/plan';
import { tuningRequest } from '../../../sweep/tuning';
import { widestJob } from '../../../workload/trace/trace';
import { readInput, type ScenarioOptions } from '../../input/input';
import { warn } from '../../io/output';
import { flagsOfReading, readingOf } from '../../options/reading-options';
import type { SweepTask } from './rows';

export interface TaskOptions extends ScenarioOptions {
  vary?: Varied[];
  seeds?: number;
  tune?: boolean;
  weeks?: number;
  metric?: MetricName;
}

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

function requestFor(specs: string[], { vary, seeds = 1, tune, weeks }: TaskOptions): SweepRequest {
  if (!tune) return { specs, varied: vary ?? [], seeds };
  const varied = vary ?? DEFAULT_SWEEP.tuning.varied;
  return tuningRequest({ specs, varied }, weeks ?? DEFAULT_SWEEP.weeks);
}

export async function readTasks(paths: string[], options: TaskOptions) {
  const { tune, weeks, metric, seeds } = options;
  if (tune && seeds) throw new InputError('--tune takes --weeks in place of --seeds.');
  if (!tune && (weeks ?? metric)) throw new InputError('--weeks and --metric are for --tune.');
  const tasks: SweepTask[] = [];
  const keys = new Set<string>();
  for (const path of paths) {
    const defaultSpecs = tune ? DEFAULT_SWEEP.tuning.specs : undefined;
    const { trace, scenario } = await readInput(path, options, {
      hash: true,
      defaultSpecs,
      keepsDefaults: tune,
    });
    const { source, measuring, panes } = scenario;
    const name = looksLikeLink(path) ? trace.name : path;
    const hash = source.kind === 'trace' ? source.hash : sha256(JSON.stringify(source));
    const request = requestFor(
      panes.map(({ spec }) => spec),
      options,
    );
    const { runs, axes, isRandom } = planSweep(request, { ...scenario, widest: widestJob(trace) });
    const { maxSize } = runs[0].settings;
    if (maxSize !== null && maxSize !== scenario.settings.maxSize) {
      const wider = trace.size.filter((size) => size > maxSize).length;
      warn(
        `${name}: every run skips the ${counted(wider, 'job')} that the smallest machine, of ` +
          `${formatCount(maxSize)}, cannot hold, so that all have the same jobs.`,
      );
    }
    if (!isRandom && (request.seeds > 1 || axes.some(({ key }) => key === 'seed')))
      warn(`${name}: nothing here is random, so every seed gives the same run. Try --jitter 1min.`);
    const readFlags = [
      ...flagsOfReading(readingOf(options)),
      ...(options.skipUnreadable ? ['--skip-unreadable'] : []),
      ...(options.trace ? ['--trace', options.trace] : []),
    ];
    for (const { key } of axes) keys.add(key);
    for (const run of runs) tasks.push({ name, hash, trace, run, measuring, readFlags });
  }
  return { tasks, keys: [...keys] };
}
