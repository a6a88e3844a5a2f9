/** A run's row, with the columns that only the command writes. */
import { DEFAULT_MEASURING, type Measuring } from '../../analysis/measuring';
import { METRICS } from '../../analysis/metrics';
import { PAPER_METRIC_NAMES } from '../../analysis/papers/definitions';
import type { Grouping } from '../../analysis/papers/groupings';
import { kebabCase } from '../../base/format';
import { labelOf } from '../../policies/spec';
import type { RunResult } from '../../sweep/measure-run';
import type { PlannedRun } from '../../sweep/plan';
import {
  cellOf,
  originColumns,
  resultColumns,
  runColumns,
  type Row,
  type TraceLabel,
} from '../../sweep/rows';
import { unmetNeed } from '../../workload/setting-needs';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../../workload/settings';
import type { Trace } from '../../workload/trace';
import { policyFlagFor } from '../own-files';
import { READING_KEYS } from '../reading-options';
import { shellLine } from '../shell';

export interface SweepTask extends TraceLabel {
  trace: Trace;
  run: PlannedRun;
  measuring: Measuring;
  /** The flags that the trace needs to be read. */
  readFlags: string[];
}

export interface Layout {
  keys: string[];
  /** None, or all jobs together and then perhaps a grouping. */
  studies: Grouping[];
}

/** The slowdown ratio is against another policy, which a row does not have. */
const STUDIED = PAPER_METRIC_NAMES.filter((name) => !(name in METRICS) && name !== 'slowdownRatio');

function commandFor({ name, run, measuring, readFlags }: SweepTask, { studies }: Layout): string {
  const { spec, settings } = run;
  const defaults: Record<string, unknown> = { ...DEFAULT_SETTINGS, ...DEFAULT_MEASURING };
  const flags = Object.entries({ ...settings, ...measuring }).flatMap(([key, value]) => {
    if (value === defaults[key] || unmetNeed(key as keyof WorkloadSettings, settings)) return [];
    if (key === 'outages') return ['--outage', String(value)];
    return value === true ? `--${kebabCase(key)}` : [`--${kebabCase(key)}`, String(value)];
  });
  if (studies.length > 0) flags.push('--by', studies[studies.length - 1]);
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

/** With no result, it still has every column. */
export function rowOf(task: SweepTask, layout: Layout, result?: RunResult): Row {
  const [all, classes] = result && result.error === undefined ? result.studies : [];
  const studied = layout.studies.length > 0 ? STUDIED : [];
  return {
    ...runColumns(task, layout.keys, task.run),
    ...resultColumns(result),
    ...Object.fromEntries(studied.map((name) => [name, cellOf(all?.[0]?.metrics[name])])),
    ...(layout.studies.length > 1 && { classes: JSON.stringify(classes) ?? '' }),
    ...originColumns(task, task.run, task.measuring),
    command: commandFor(task, layout),
  };
}

/** With its value, which `shellLine` has quoted if it holds a space. */
const READING_FLAG = new RegExp(` --(${READING_KEYS.join('|')}) ('[^']*'|\\\\'|[^\\s'])+`, 'g');

/** Equal for rows of the same run, wherever its trace was kept. */
export const identityOf = (row: Row, { keys, studies }: Layout): string =>
  JSON.stringify([
    ['version', 'traceHash', 'policy', 'settings', ...keys].map((column) => row[column]),
    row.command?.match(READING_FLAG),
    studies.length > 1 ? /--by (\S+)/.exec(row.command)?.[1] : '',
  ]);
