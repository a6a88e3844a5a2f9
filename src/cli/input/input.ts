import { basename, resolve } from 'node:path';
import { describeWindow } from '../../analysis/jobs/window';
import {
  DEFAULT_METRIC_OPTIONS,
  measuredWindow,
  type MetricOptions,
} from '../../analysis/metrics/options';
import { InputError } from '../../base/errors';
import { isKnown } from '../../policies/known';
import { parsePolicy, policyOf, type ChosenPolicy } from '../../policies/spec';
import { looksLikeLink, looksLikeScenarioFile, SNIFF_BYTES } from '../../scenario/format/sniff';
import { settingsFor } from '../../scenario/needs';
import { createScenario, type Scenario } from '../../scenario/scenario';
import { describeMerging } from '../../workload/describe-machine';
import { FoundSlurmFiles } from '../../workload/import/read';
import { leadingText } from '../../workload/import/shared/encoding';
import { containerOf } from '../../workload/import/shared/file-kinds';
import type { WorkloadSettings } from '../../workload/settings/settings';
import type { Reading } from '../../workload/trace/reading';
import { WHY_EDGES_MISLEAD } from '../../workload/trace/steady-window';
import type { Trace } from '../../workload/trace/trace';
import { prepareWorkload, type Workload } from '../../workload/workload';
import { openFile } from '../io/files';
import { warn } from '../io/output';
import { isFolder } from '../io/sources';
import { readingOf } from '../options/reading-options';
import type { SlurmOptions } from '../options/slurm-options';
import { preparePolicies } from '../threads/prepare-policies';
import { warnOfAssumed, warnOfImport } from './import-warnings';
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
  /** Set if a scheduler that is found with the log is not to join the default panes. */
  keepsDefaults?: boolean;
}

const noPolicy = () => new InputError('Name a policy, as in --policy easy.');

/** Slurm's files in a folder or an archive go to `found`, if it is given. */
export async function openInput(
  argument: string,
  options: ScenarioOptions,
  needs: Needs,
  found?: FoundSlurmFiles,
) {
  const paths = [argument, ...(options.moreFiles ?? [])];
  const isSeveral = paths.length > 1 || isFolder(argument);
  const file = isSeveral || looksLikeLink(argument) ? null : openFile(argument);
  if (file ? looksLikeScenarioFile(leadingText(file.head.subarray(0, SNIFF_BYTES))) : !isSeveral) {
    const { openScenario } = await import('./scenario-input');
    return openScenario(argument, file, options);
  }
  const specs = options.policy ?? needs.defaultSpecs ?? [];
  const mayHoldScheduler = !file || containerOf(file.head);
  if (!options.policy && !needs.defaultSpecs && !mayHoldScheduler) throw noPolicy();
  const reading = { ...options, hash: needs.hash, found };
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
  const found = options.slurmFiles ? undefined : new FoundSlurmFiles();
  const opened = await openInput(argument, options, needs, found);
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

  let sited = flagged;
  if (options.slurmFiles)
    sited = (await import('./slurm-input')).withSlurmFlags(flagged, opened.trace, options);
  else if (found?.files.length) {
    const { withFoundSite } = await import('./slurm-input');
    const addsPane = !options.policy && !needs.keepsDefaults;
    sited = withFoundSite(flagged, opened.trace, found.files, addsPane);
  }
  if (sited.panes.length === 0) throw noPolicy();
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
