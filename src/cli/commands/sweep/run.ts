import { groups } from 'd3-array';
import {
  METRIC_NAMES,
  METRICS,
  type MetricName,
  type Metrics,
} from '../../../analysis/metrics/metrics';
import { InputError } from '../../../base/errors';
import { counted, formatCount } from '../../../base/format';
import { labelOf } from '../../../policies/spec';
import { DEFAULT_SWEEP } from '../../../scenario/fields/sweep-settings';
import { pointsOf } from '../../../sweep/points';
import type { Row } from '../../../sweep/rows';
import { tune, tuningTable } from '../../../sweep/tuning';
import { checkOutput, writeTo } from '../../io/out-file';
import { formatTable, print, warn } from '../../io/output';
import { progressOf } from '../../io/progress';
import { extendedMetricsAskedFor, type ExtendedMetricOptions } from '../../options/metric-options';
import { onThreads } from '../../threads/threads';
import { identityOf, rowOf, type Layout, type SweepTask } from './rows';
import { sbatchScript } from './sbatch';
import { linesOf, PLACE_COLUMNS, shardOfRun } from './sweep-csv';
import { SweepCsvFile, type Slot } from './sweep-csv-file';
import { readTasks, sha256, type TaskOptions } from './tasks';

export interface Shard {
  /** The shard's number, from 1. */
  index: number;
  count: number;
}

export interface SweepOptions extends TaskOptions, ExtendedMetricOptions {
  out: string;
  overwrite?: boolean;
  shard?: Shard;
  sbatch?: number;
  workers?: number;
}

type SweepSlot = SweepTask & Slot;

function slotsFor(tasks: SweepTask[], layout: Layout, { index, count }: Shard): SweepSlot[] {
  const identities = tasks.map((task) => identityOf(rowOf(task, layout), layout));
  // The id begins with a letter, or a spreadsheet might take it for a number.
  const sweep = `s${sha256(JSON.stringify([identities, layout])).slice(0, 12)}`;
  return tasks.map((task, i) => {
    const shard = shardOfRun(i + 1, count);
    const place = {
      sweep,
      run: `${i + 1}`,
      runs: `${tasks.length}`,
      shard: `${shard} of ${count}`,
    };
    return { ...task, identity: identities[i], place, isOurs: shard === index };
  });
}

function tuningReport(slots: SweepSlot[], metric: MetricName): string {
  const metricsOf = (row: Row) =>
    Object.fromEntries(METRIC_NAMES.map((name) => [name, parseFloat(row[name])])) as Metrics;
  const reports = groups(slots, ({ name }) => name).map(([name, ofTrace]) => {
    const results = ofTrace.map(({ row }) =>
      row?.error ? row : row && { metrics: metricsOf(row) },
    );
    const tuned = tune(
      pointsOf(
        ofTrace.map(({ run }) => run),
        results,
      ),
      metric,
    );
    if (!tuned) return `${name}: there are no weeks to tune on.`;
    const { winner, candidates, testRank } = tuned;
    return [
      `${name}: the best ${METRICS[metric].title.toLowerCase()} on ${counted(winner.training.samples.length, 'training week')} is from ${labelOf(winner.training.run.spec)}`,
      `On ${counted(winner.test.samples.length, 'test week')} it ranks ${testRank} of ${candidates.length}. These are means, with the first and last deciles:`,
      formatTable(tuningTable(tuned, [metric, 'meanWait', 'maxWait', 'meanBoundedSlowdown'])),
    ].join('\n');
  });
  return reports.join('\n\n');
}

export async function sweep(paths: string[], options: SweepOptions): Promise<void> {
  const { out, by, shard, sbatch } = options;
  if (sbatch && (shard || options.overwrite || out === '-' || paths.includes('-')))
    throw new InputError(
      '--sbatch needs files to read and write, and goes with neither --shard nor --overwrite.',
    );
  if (out.endsWith('.gz'))
    throw new InputError(`${out}: a sweep is written row by row, so it cannot be packed.`);
  const { tasks, keys } = await readTasks(paths, options);
  const target = await checkOutput(out);
  if (sbatch) return print(sbatchScript(out, sbatch, options.workers));

  const layout: Layout = {
    keys,
    extendedMetrics: extendedMetricsAskedFor(options) ? ['all', ...(by ? [by] : [])] : [],
  };
  const columns = [...Object.keys(rowOf(tasks[0], layout)), ...PLACE_COLUMNS];
  const all = slotsFor(tasks, layout, shard ?? { index: 1, count: 1 });
  const slots = all.filter(({ isOurs }) => isOurs);
  const file =
    target.kind === 'file'
      ? new SweepCsvFile(target, columns, all, (row) => identityOf(row, layout))
      : null;
  await file?.open(options);

  const left = slots.filter(({ row }) => !row);
  const done = slots.length - left.length;
  if (done > 0)
    warn(`${out}: ${formatCount(done)} of ${counted(slots.length, 'run')} are there already.`);
  const advance = progressOf(slots.length, 'runs', done);
  await onThreads(left, options.workers, async (batch, slot) => {
    const { run, measuring } = slot;
    const result = await batch.measure({
      ...run,
      measuring,
      extendedMetrics: layout.extendedMetrics,
    });
    slot.row = { ...rowOf(slot, layout, result), ...slot.place };
    await file?.append(slot.row);
    advance();
  });
  if (file) await file.close();
  else
    await writeTo(
      target,
      linesOf({ columns, rows: slots.flatMap(({ row }) => (row ? [row] : [])) }),
    );

  if (options.tune && !shard) {
    const report = tuningReport(slots, options.metric ?? DEFAULT_SWEEP.metric);
    if (out === '-') warn(report);
    else await print(report);
  }
  const refused = slots.flatMap(({ row }) => row?.error || []);
  if (refused.length === 0) return;
  const message = `${counted(refused.length, 'run')} could not be made, as the column "error" says. The first: ${refused[0]}`;
  // A draw of an empty week is to be expected.
  if (options.tune && refused.length < slots.length) warn(message);
  else throw new InputError(message);
}
