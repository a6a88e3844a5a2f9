import { groups } from 'd3-array';
import { existsSync } from 'node:fs';
import { METRIC_NAMES, METRICS, type MetricName, type Metrics } from '../../analysis/metrics';
import { InputError } from '../../base/errors';
import { counted, formatCount } from '../../base/format';
import { labelOf } from '../../policies/spec';
import { DEFAULT_SWEEP } from '../../scenario/sweep-settings';
import { pointsOf } from '../../sweep/points';
import type { Row } from '../../sweep/rows';
import { tune, tuningTable } from '../../sweep/tuning';
import { studyAskedFor, type StudyOptions } from '../measuring-options';
import { formatTable, print, warn, writeOut } from '../output';
import { progressOf } from '../progress';
import { onThreads } from '../threads';
import { identityOf, rowOf, type Layout, type SweepTask } from './rows';
import { sbatchScript } from './sbatch';
import {
  appendRow,
  isPlainFile,
  linesOf,
  NotASweepError,
  PLACE_COLUMNS,
  readSheet,
  replaceSheet,
  shardOfRun,
} from './sheet';
import { readTasks, sha256, type TaskOptions } from './tasks';

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export interface SweepOptions extends TaskOptions, StudyOptions {
  out: string;
  overwrite?: boolean;
  shard?: Shard;
  sbatch?: number;
  workers?: number;
}

interface Slot extends SweepTask {
  identity: string;
  place: Row;
  row?: Row;
}

function slotsFor(tasks: SweepTask[], layout: Layout, { index, count }: Shard): Slot[] {
  const identities = tasks.map((task) => identityOf(rowOf(task, layout), layout));
  // Begun with a letter, or a spreadsheet might take it for a number.
  const sweep = `s${sha256(JSON.stringify([identities, layout])).slice(0, 12)}`;
  return tasks.flatMap((task, i) => {
    if (shardOfRun(i + 1, count) !== index) return [];
    const place = {
      sweep,
      run: `${i + 1}`,
      runs: `${tasks.length}`,
      shard: `${index} of ${count}`,
    };
    return { ...task, identity: identities[i], place };
  });
}

/** Takes up the rows that the file holds. A sweep may have grown since, but may not lose any. */
function resume(path: string, columns: string[], slots: Slot[], layout: Layout): void {
  const advice = 'Choose another --out, or add --overwrite.';
  let sheet;
  try {
    sheet = readSheet(path);
  } catch (error) {
    throw error instanceof NotASweepError ? new InputError(`${error.message} ${advice}`) : error;
  }
  const finished = new Map(sheet.rows.map((row) => [identityOf(row, layout), row]));
  const wanted = new Set(slots.map(({ identity }) => identity));
  const foreign = [...finished.keys()].some((identity) => !wanted.has(identity));
  if (foreign || (finished.size > 0 && sheet.columns.join() !== columns.join()))
    throw new InputError(`${path} holds runs that are not part of this sweep. ${advice}`);
  for (const slot of slots) {
    const row = finished.get(slot.identity);
    slot.row = row && { ...row, ...slot.place };
  }
}

function tuningReport(slots: Slot[], metric: MetricName): string {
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
  if (sbatch) return print(sbatchScript(out, sbatch, options.workers));

  const layout: Layout = {
    keys,
    studies: studyAskedFor(options) ? ['all', ...(by ? [by] : [])] : [],
  };
  const columns = [...Object.keys(rowOf(tasks[0], layout)), ...PLACE_COLUMNS];
  const slots = slotsFor(tasks, layout, shard ?? { index: 1, count: 1 });
  const sheet = () => ({ columns, rows: slots.flatMap(({ row }) => (row ? [row] : [])) });
  const toFile = isPlainFile(out);
  if (toFile && !options.overwrite && existsSync(out)) resume(out, columns, slots, layout);
  if (toFile) replaceSheet(out, sheet());

  const left = slots.filter(({ row }) => !row);
  const done = slots.length - left.length;
  if (done > 0)
    warn(`${out}: ${formatCount(done)} of ${counted(slots.length, 'run')} are there already.`);
  const advance = progressOf(slots.length, 'runs', done);
  await onThreads(left, options.workers, async (laboratory, slot) => {
    const { run, measuring } = slot;
    const result = await laboratory.measure({ ...run, measuring, studies: layout.studies });
    slot.row = { ...rowOf(slot, layout, result), ...slot.place };
    if (toFile) appendRow(out, columns, slot.row);
    advance();
  });
  if (toFile) replaceSheet(out, sheet());
  else await writeOut(out, linesOf(sheet()));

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
