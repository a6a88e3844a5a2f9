import { basename, resolve } from 'node:path';
import { arrivalsIn, describeWindow, hasWindow } from '../../analysis/jobs/window';
import {
  DEFAULT_METRIC_OPTIONS,
  describeMetricOptions,
  measuredWindow,
  type MetricOptions,
} from '../../analysis/metrics/options';
import { InputError } from '../../base/errors';
import { counted, formatCount, formatPercent } from '../../base/format';
import { isKnown } from '../../policies/known';
import { parsePolicy, policyOf, type ChosenPolicy } from '../../policies/spec';
import { looksLikeLink, looksLikeScenarioFile, SNIFF_BYTES } from '../../scenario/format/sniff';
import { settingsFor } from '../../scenario/needs';
import { createScenario, type Scenario } from '../../scenario/scenario';
import { describeMachine, describeMerging } from '../../workload/describe-machine';
import { leadingText } from '../../workload/import/shared/encoding';
import type { WorkloadSettings } from '../../workload/settings/settings';
import { describeNote } from '../../workload/trace/notes';
import {
  describeReading,
  type ColumnReport,
  type Reading,
  type TableReport,
} from '../../workload/trace/reading';
import { WHY_EDGES_MISLEAD } from '../../workload/trace/steady-window';
import type { Trace } from '../../workload/trace/trace';
import { isGuessed } from '../../workload/trace/trace';
import { formatSize } from '../../workload/trace/vocabulary';
import {
  describeChanges,
  describeFilters,
  describeLeftOut,
  describeTransforms,
} from '../../workload/transforms/describe';
import { prepareWorkload, type ImportReport, type Workload } from '../../workload/workload';
import { openFile } from '../io/files';
import { warn } from '../io/output';
import { isFolder } from '../io/sources';
import { readingOf } from '../options/reading-options';
import type { SlurmOptions } from '../options/slurm-options';
import { preparePolicies } from '../threads/prepare-policies';
import { withMachine } from './machine-input';
import { checkModelFlags, flagsAmong, settingsByName, withFlags } from './settings-input';
import { warnOfStretch } from './stretch-input';
import { readTraceFile, readTracePaths } from './trace-file';

export interface ScenarioOptions
  extends
    Partial<WorkloadSettings>,
    Partial<Omit<MetricOptions, 'from' | 'to'>>,
    Reading,
    SlurmOptions {
  policy?: string[];
  outage?: string;
  trace?: string;
  skipUnreadable?: boolean;
  keepsSwfFields?: boolean;
  /** The arguments after the first, which are more files of the same log. */
  moreFiles?: string[];
}

export interface Input {
  scenario: Scenario;
  trace: Trace;
  workload: Workload;
  policies: ChosenPolicy[];
  /** Where the log lies, if it is one file or folder. */
  tracePath?: string;
}

export interface Needs {
  /** The panes for a bare trace with no --policy. Without them, that is an error. */
  defaultSpecs?: readonly string[];
  /** Hashing takes time, so a bare trace's source has no hash unless this is set. */
  hash?: boolean;
}

export async function openInput(argument: string, options: ScenarioOptions, needs: Needs) {
  const paths = [argument, ...(options.moreFiles ?? [])];
  const isSeveral = paths.length > 1 || isFolder(argument);
  const file = isSeveral || looksLikeLink(argument) ? null : openFile(argument);
  if (file ? looksLikeScenarioFile(leadingText(file.head.subarray(0, SNIFF_BYTES))) : !isSeveral) {
    const { openScenario } = await import('./scenario-input');
    return openScenario(argument, file, options);
  }
  const specs = options.policy ?? needs.defaultSpecs;
  if (!specs) throw new InputError('Name a policy, as in --policy easy.');
  const reading = { ...options, hash: needs.hash };
  const { trace, hash } = await (file
    ? readTraceFile(argument, file, reading)
    : readTracePaths(paths, reading));
  const name = argument === '-' || paths.length > 1 ? trace.name : basename(resolve(argument));
  return {
    trace,
    isBare: true,
    tracePath: argument === '-' || paths.length > 1 ? undefined : argument,
    scenario: createScenario({ kind: 'trace', name, hash, reading: readingOf(options) }, specs),
  };
}

/** Says how each column of a table was read. */
function warnOfColumns(
  name: string,
  { columns, formats, hasLocalDates }: TableReport,
  zone = 'UTC',
): void {
  const titleOf = ({ heading, place }: ColumnReport) => heading || `column ${place + 1}`;
  const used = columns.filter(({ field }) => field);
  const width = Math.max(...used.map((column) => column.field!.length + titleOf(column).length));
  const unused = columns.filter(({ field }) => !field).map(titleOf);
  const lines = [
    ...used.map((column) => {
      const how = describeReading(column);
      const pair = `${column.field}=${titleOf(column)}`.padEnd(width + 3);
      return `${pair}${column.samples.join(', ')}${how && ` (${how})`}`.trimEnd();
    }),
    ...(unused.length > 0 ? [`Not used: ${unused.join(', ')}`] : []),
    ...Object.entries(formats).map(
      ([format, choice]) => `Values are read as with --${format} ${choice}.`,
    ),
    ...(hasLocalDates ? [`Dates with no zone are in ${zone}. Set that with --time-zone.`] : []),
  ];
  warn(`${name}: the columns are read as follows. Change that with --columns and --units.`);
  for (const line of lines) warn(`  ${line}`);
}

export function warnOfImport(
  { name, machine, notes }: Pick<ImportReport, 'name' | 'machine' | 'notes'>,
  { counts, table, calendar }: Trace,
): void {
  if (table) warnOfColumns(name, table, calendar?.timeZone);
  if (isGuessed(machine))
    warn(`${name}: ${describeMachine(machine, counts)}. Set it with --processors.`);
  for (const note of notes) warn(`${name}: ${describeNote(note)}`);
}

/** Warns of each setting that the user left open and a policy needed. */
function warnOfAssumed(name: string, given: WorkloadSettings, used: WorkloadSettings): void {
  if (used.deadlineShare !== given.deadlineShare) {
    warn(
      `${name}: it has no deadlines, so ${formatPercent(used.deadlineShare ?? 0)} of the jobs ` +
        'are given one. Set that with --deadline-share.',
    );
  }
  if (used.jobModel !== given.jobModel) {
    warn(
      `${name}: it has no size ranges or speedups, so the job model ${used.jobModel} is assumed. ` +
        'Set that with --job-model.',
    );
  }
}

/**
 * Reads what a command is to simulate, and warns of all that was skipped, altered or guessed. Flags
 * override what a scenario says.
 */
export async function readInput(
  argument: string,
  options: ScenarioOptions,
  needs: Needs = {},
): Promise<Input> {
  if (options.policy?.some((spec) => !isKnown(spec))) await import('../../policies/registry');
  // Specs are checked before the trace is read, so that a slip in one does not cost the reading of a large file.
  for (const spec of options.policy ?? []) parsePolicy(spec);
  const opened = await openInput(argument, options, needs);
  const { scenario: stored } = opened;

  const flagged: Scenario = {
    ...stored,
    settings: {
      ...withFlags(stored.settings, options),
      ...settingsByName(opened.trace, options),
      machine: stored.settings.machine,
    },
    measuring: { ...stored.measuring, ...flagsAmong(DEFAULT_METRIC_OPTIONS, options) },
  };
  if (options.policy) {
    const { panes, baseline, maximised, explained, compared } = createScenario(
      stored.source,
      options.policy,
    );
    // One of a stretch's own policies starts from the state that it has there.
    for (const pane of panes) {
      const { label } = parsePolicy(pane.spec);
      pane.state = stored.panes.find(({ spec }) => parsePolicy(spec).label === label)?.state;
    }
    Object.assign(flagged, { panes, baseline, maximised, explained, compared });
  }

  const sited = options.slurmFiles
    ? (await import('./slurm-input')).withSlurmSite(flagged, opened.trace, options)
    : flagged;
  const { scenario, trace } = await withMachine(sited, opened.trace, options, 'isBare' in opened);
  const settings = settingsFor(scenario);
  checkModelFlags(settings, options);
  const workload = prepareWorkload(trace, settings);
  const { report } = workload;
  const merging = describeMerging(report, trace.counts);
  if (merging) warn(`${report.name}: ${merging} Choose one with --partition.`);
  warnOfImport(report, trace);
  if (workload.steady)
    warn(
      `${report.name}: ${WHY_EDGES_MISLEAD} Unless they are given another window, figures cover the jobs that arrive ` +
        `${describeWindow(measuredWindow(workload, {}), workload.calendar)}. To cover all, add --edges measure.`,
    );
  warnOfAssumed(report.name, scenario.settings, settings);
  warnOfStretch(scenario, workload);
  await preparePolicies(scenario.panes.map((pane) => pane.spec));
  const policies = scenario.panes.map(policyOf);
  if (policies.some(({ definition }) => definition.recordOf))
    (await import('./record-input')).warnOfRecord(workload);
  const tracePath = 'tracePath' in opened ? opened.tracePath : undefined;
  return { scenario, trace, workload, policies, tracePath };
}

/** What was simulated: for JSON, and as a line above a table. */
export function describeInput({ workload, scenario, trace }: Input) {
  const { count: jobs, processors, report } = workload;
  const settings = settingsFor(scenario);
  const transforms = describeTransforms(settings);
  const filters = describeFilters(settings, workload.names);
  const leftOut = describeLeftOut(settings, workload.names);
  const window = measuredWindow(workload, scenario.measuring);
  const { from = null, to = null } = window;
  const { first, end } = arrivalsIn(workload, window);
  const isWindowed = hasWindow(window);
  return {
    summary: {
      jobs,
      processors,
      skipped: report.skipped,
      ...(transforms.length > 0 && { transforms }),
      ...(isWindowed && { window: { from, to, jobs: end - first } }),
    },
    work: { overrun: report.overrun, workCut: report.workCut },
    heading: [
      `${counted(jobs, 'job')} on ${formatSize(processors, trace.counts)}`,
      ...(filters ? [`only ${filters}`] : []),
      ...(leftOut ? [`without ${leftOut}`] : []),
      ...describeChanges(settings),
      ...(isWindowed
        ? [
            `measured on the ${formatCount(end - first)} that arrive ${describeWindow(window, workload.calendar)}`,
          ]
        : []),
      ...describeMetricOptions({ ...scenario.measuring, from: undefined, to: undefined }),
    ].join(', '),
  };
}
