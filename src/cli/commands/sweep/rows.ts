/** A run's row, with the columns that only the command writes. */
import { PAPER_METRIC_NAMES } from '../../../analysis/metrics/extended/definitions';
import type { Grouping } from '../../../analysis/metrics/extended/groupings';
import { METRICS } from '../../../analysis/metrics/metrics';
import { DEFAULT_METRIC_OPTIONS, type MetricOptions } from '../../../analysis/metrics/options';
import { kebabCase } from '../../../base/format';
import { labelOf } from '../../../policies/spec';
import { placeOfState } from '../../../policies/starting';
import { mayInferMachine } from '../../../services/importer/with-machine';
import type { RunResult } from '../../../sweep/measure-run';
import type { PlannedRun } from '../../../sweep/plan';
import {
  cellOf,
  originColumns,
  resultColumns,
  runColumns,
  type Row,
  type TraceLabel,
} from '../../../sweep/rows';
import { unmetNeed } from '../../../workload/settings/setting-needs';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../../../workload/settings/settings';
import type { Trace } from '../../../workload/trace/trace';
import { shellLine } from '../../io/shell';
import { policyFlagFor } from '../../options/own-files';
import { READING_KEYS } from '../../options/reading-options';

export interface SweepTask extends TraceLabel {
  trace: Trace;
  run: PlannedRun;
  measuring: MetricOptions;
  /** The flags that the trace needs to be read. */
  readFlags: string[];
}

export interface Layout {
  keys: string[];
  /** The groupings to measure: none, or all jobs together and then perhaps a grouping. */
  extendedMetrics: Grouping[];
}

/** The papers' metrics that get a column. The slowdown ratio is against another policy, which a row does not have. */
const PAPER_COLUMNS = PAPER_METRIC_NAMES.filter(
  (name) => !(name in METRICS) && name !== 'slowdownRatio',
);

function commandFor(
  { name, run, measuring, readFlags, trace }: SweepTask,
  { extendedMetrics }: Layout,
): string {
  const { spec, state, settings } = run;
  // No flag chooses a state, so no command repeats a run whose spec alone would start from another.
  if (
    state !== undefined &&
    state !== placeOfState(trace.stretch?.states ?? [], { label: labelOf(spec) })
  )
    return '';
  const defaults: Record<string, unknown> = { ...DEFAULT_SETTINGS, ...DEFAULT_METRIC_OPTIONS };
  const flags = Object.entries({ ...settings, ...measuring }).flatMap(([key, value]) => {
    if (value === defaults[key] || unmetNeed(key as keyof WorkloadSettings, settings)) return [];
    if (key === 'outages') return ['--outage', String(value)];
    return value === true ? `--${kebabCase(key)}` : [`--${kebabCase(key)}`, String(value)];
  });
  if (!settings.machine && mayInferMachine(trace)) flags.push('--machine', 'pool');
  if (extendedMetrics.length > 0) flags.push('--by', extendedMetrics[extendedMetrics.length - 1]);
  return shellLine([
    'backfill-lab',
    'simulate',
    name,
    policyFlagFor(spec),
    labelOf(spec),
    ...flags,
    ...readFlags,
  ]);
}

/** A row has every column, even with no result. */
export function rowOf(task: SweepTask, layout: Layout, result?: RunResult): Row {
  const [all, classes] = result && result.error === undefined ? result.extendedMetrics : [];
  const paperColumns = layout.extendedMetrics.length > 0 ? PAPER_COLUMNS : [];
  return {
    ...runColumns(task, layout.keys, task.run),
    ...resultColumns(result),
    ...Object.fromEntries(paperColumns.map((name) => [name, cellOf(all?.[0]?.metrics[name])])),
    ...(layout.extendedMetrics.length > 1 && { classes: JSON.stringify(classes) ?? '' }),
    ...originColumns(task, task.run, task.measuring),
    command: commandFor(task, layout),
  };
}

/** Matches a reading flag with its value, which `shellLine` has quoted if it holds a space. */
const READING_FLAG = new RegExp(
  ` --(${READING_KEYS.map(kebabCase).join('|')}) ('[^']*'|\\\\'|[^\\s'])+`,
  'g',
);

/** A key that is equal for rows of the same run, wherever its trace was kept. */
export const identityOf = (row: Row, { keys, extendedMetrics }: Layout): string =>
  JSON.stringify([
    ['version', 'traceHash', 'policy', 'settings', ...keys].map((column) => row[column]),
    row.command?.match(READING_FLAG),
    extendedMetrics.length > 1 ? /--by (\S+)/.exec(row.command)?.[1] : '',
  ]);
