/** The columns that a sweep's CSV has, from the page and from the command. */
import { version } from '../../package.json';
import { METRIC_NAMES } from '../analysis/metrics/metrics';
import type { MetricOptions } from '../analysis/metrics/options';
import { asPlainText } from '../base/spreadsheet';
import { labelOf, parsePolicy } from '../policies/spec';
import type { RunResult } from './measure-run';
import type { PlannedRun } from './plan';

export type Row = Record<string, string>;

export interface TraceLabel {
  name: string;
  /** SHA-256 of the unpacked file, or of the jobs where there is no file. */
  hash: string;
}

/** The columns that say which run a row is, and so come before the metrics. */
export function runColumns({ name }: TraceLabel, keys: string[], run: PlannedRun): Row {
  return {
    trace: asPlainText(name),
    policy: asPlainText(labelOf(run.spec)),
    ...Object.fromEntries(keys.map((key) => [key, String(run.varied[key] ?? '')])),
    seed: String(run.settings.seed),
  };
}

export const cellOf = (value: number | undefined): string =>
  Number.isFinite(value) ? String(value) : '';

export function resultColumns(result: RunResult | undefined): Row {
  const measured = result && result.error === undefined ? result : null;
  return {
    ...Object.fromEntries(METRIC_NAMES.map((name) => [name, cellOf(measured?.metrics[name])])),
    jobs: cellOf(measured?.jobs),
    workCut: cellOf(measured?.workCut),
    measuredFrom: cellOf(measured?.window.from),
    measuredTo: cellOf(measured?.window.to),
    error: asPlainText(result?.error ?? ''),
  };
}

/** The columns that, with the policy, say all that a run depends on. */
export function originColumns(
  { hash }: TraceLabel,
  run: PlannedRun,
  measuring: MetricOptions,
): Row {
  const policyText = parsePolicy(run.spec).definition.text;
  return {
    version,
    traceHash: hash,
    settings: JSON.stringify({ ...run.settings, ...measuring, policyText, state: run.state }),
  };
}
