/**
 * A scenario is everything that decides what is on screen: the jobs, their settings, the panes and
 * the view. `schema/` describes it as links and files store it, and `format/` reads and writes those.
 */
import type { JobRef } from '../analysis/jobs/job-facts';
import { DEFAULT_METRIC_OPTIONS, type MetricOptions } from '../analysis/metrics/options';
import type { Calendar } from '../base/clock';
import { toMs, toSeconds, type Seconds } from '../base/units';
import { parsePolicy, withChanges } from '../policies/spec';
import { isOfOneSite } from '../workload/changes/changes';
import type { GeneratorOptions } from '../workload/generators/synthetic';
import { DEFAULT_SETTINGS, type WorkloadSettings } from '../workload/settings/settings';
import { hasUniqueIds, rowsOf, traceFromRows, type JobRow } from '../workload/trace/job-rows';
import { namesForJobs } from '../workload/trace/names';
import type { ImportNote } from '../workload/trace/notes';
import type { Reading, SizeUnit } from '../workload/trace/reading';
import type { Fork } from '../workload/trace/stretch';
import type { MachineSize, Names, Trace } from '../workload/trace/trace';
import { enforcesLimits } from '../workload/transforms/overruns';
import { DEFAULT_HOMEWORK, DEFAULT_RULE, type GameRule, type Homework } from './fields/classroom';
import { MAX_LISTED_JOBS } from './fields/limits';
import { withPossibleStates } from './fields/possible-states';
import type { SentStretch } from './fields/stretch';
import { DEFAULT_SWEEP, type SweepSettings } from './fields/sweep-settings';
import { DEFAULT_VIEW, type Playhead, type View } from './fields/view';
import type { Lesson } from './lesson';

export interface JobsSource {
  kind: 'jobs';
  name: string;
  processors: number;
  /** No two jobs have the same id. */
  jobs: JobRow[];
  calendar?: Calendar;
  /** What was skipped or altered in reading the file that the jobs came from. */
  notes?: ImportNote[];
  /** Set for jobs from a log whose machine let them run past their limits. */
  limitsEnforced?: false;
  /** The steady window, for jobs from a dump whose edges mislead. */
  steady?: [from: Seconds, to: Seconds];
  /** Where `processors` came from, for jobs from a log. */
  sizeFrom?: MachineSize['source'];
  counts?: SizeUnit;
  /** The log's own ids and names. They are never written into a link or a scenario file. */
  names?: Names;
  /** Finds `names` again, in the browser that opened the log. */
  namesKey?: string;
  /** Set for a part of a longer log, which does not begin on an empty machine. */
  stretch?: SentStretch<TraceSource>;
}

export interface GeneratedSource extends GeneratorOptions {
  kind: 'generated';
}

/** A file, which is too large to travel with the scenario. */
export interface TraceSource {
  kind: 'trace';
  name: string;
  /** SHA-256 of the unpacked file, in hexadecimal. */
  hash: string;
  reading?: Reading;
  /** Where the file can be downloaded. */
  url?: string;
}

export type Source = JobsSource | GeneratedSource | TraceSource;

export interface Pane {
  /** Tells panes apart while they are added and removed. */
  id: number;
  spec: string;
  /** The place of the stretch's state that it starts from. It stays when the spec changes. */
  state?: number;
}

export interface Scenario {
  title: string;
  note: string;
  source: Source;
  settings: WorkloadSettings;
  /** What the described machine's parts are called. They are never written into a link or a scenario file. */
  machineNames?: Names;
  measuring: MetricOptions;
  panes: Pane[];
  /** What the model leaves out of the Slurm configuration that panes were made from. */
  slurmIgnored: string[];
  /** The spec that fitting chose, or ''. It stays while the baseline tries another, so that it can be switched on again. */
  fittedPolicy: string;
  /** In time order. */
  forks: Fork[];
  /** The id of the pane that the others are compared with. */
  baseline: number;
  maximised: number | null;
  /** The id of the pane whose decisions are spelled out. */
  explained: number;
  /** The id of the pane that is set against the baseline job by job; `null` for the first other one. */
  compared: number | null;
  view: View;
  sweep: SweepSettings;
  playhead: Playhead | null;
  selection: JobRef | null;
  /** The lesson that is being taken or written. */
  lesson: Lesson | null;
  homework: Homework;
  /** What a learner who is the scheduler must keep to. */
  rule: GameRule;
}

export const DEFAULT_SPECS = ['easy', 'conservative', 'los', 'metric-aware:bf=0.5,w=2'];

export function createScenario(source: Source, specs: readonly string[] = DEFAULT_SPECS): Scenario {
  return {
    title: '',
    note: '',
    source,
    settings: DEFAULT_SETTINGS,
    measuring: DEFAULT_METRIC_OPTIONS,
    panes: specs.map((spec, id) => ({ id, spec })),
    slurmIgnored: [],
    fittedPolicy: '',
    forks: [],
    baseline: 0,
    maximised: null,
    explained: 0,
    compared: null,
    view: DEFAULT_VIEW,
    sweep: DEFAULT_SWEEP,
    playhead: null,
    selection: null,
    lesson: null,
    homework: DEFAULT_HOMEWORK,
    rule: DEFAULT_RULE,
  };
}

/** A spec without its changes to one machine's own nodes, pools and limits. */
function forAnySite(spec: string): string {
  const policy = parsePolicy(spec);
  const kept = policy.changes.filter((change) => !isOfOneSite(change));
  return kept.length < policy.changes.length ? withChanges(policy, kept).written : spec;
}

/** The same panes on other jobs. What was particular to the old jobs is forgotten. */
export function withSource(scenario: Scenario, source: Source): Scenario {
  return {
    ...scenario,
    title: '',
    note: '',
    source,
    panes: scenario.panes.map(({ id, spec }) => ({ id, spec: forAnySite(spec) })),
    fittedPolicy: '',
    forks: [],
    settings: DEFAULT_SETTINGS,
    machineNames: undefined,
    // Fairness can take long to measure on a large trace, so it must be asked for again.
    measuring: { ...scenario.measuring, fairness: false, from: undefined, to: undefined },
    view: {
      ...scenario.view,
      range: null,
      rows: null,
      followed: null,
      figures: 'auto',
      // Only a link of version 1 has fixed colours. Its look was its sender's, and suits no new log.
      ...(scenario.view.colourScale === 'fixed' && {
        colourBy: 'auto',
        colourScale: 'fitted',
        ganttRows: 'auto',
        queue: 'auto',
      }),
      ...(scenario.view.page === 'lessons' && { page: 'explore', activity: null }),
    },
    playhead: null,
    selection: null,
  };
}

export const stretchOf = ({ source }: Pick<Scenario, 'source'>): JobsSource['stretch'] =>
  source.kind === 'jobs' ? source.stretch : undefined;

export function traceOfJobs(source: JobsSource): Trace {
  const { name, processors, jobs, calendar, notes = [], limitsEnforced = true } = source;
  const { sizeFrom = 'scenario', counts, names } = source;
  return {
    ...traceFromRows(name, processors, jobs, calendar),
    ...{ notes, limitsEnforced, counts, names },
    ...(source.steady && { steady: { from: toMs(source.steady[0]), to: toMs(source.steady[1]) } }),
    machine: { processors, source: sizeFrom },
    isListed: true,
    ...(source.stretch && { stretch: withPossibleStates(source.stretch, source) }),
  };
}

/** What a list of some of a trace's jobs keeps of its unit and its names. */
export function vocabularyFor(
  { counts, names }: Trace,
  jobs: readonly JobRow[],
): Pick<JobsSource, 'counts' | 'names'> {
  const ids = jobs.map(({ id }) => id);
  return { ...(counts && { counts }), ...(names && { names: namesForJobs(names, ids) }) };
}

/** A small trace as a list of jobs, which travels in a link. `null` if it must be named by its hash. */
export function listedSource(trace: Trace): JobsSource | null {
  if (trace.count > MAX_LISTED_JOBS) return null;
  const { name, machine, calendar, notes } = trace;
  const jobs = rowsOf(trace, 0, trace.count);
  if (!hasUniqueIds(jobs)) return null;
  return {
    kind: 'jobs',
    name,
    processors: machine.processors,
    jobs,
    ...(machine.source !== 'scenario' && { sizeFrom: machine.source }),
    ...vocabularyFor(trace, jobs),
    ...(calendar && { calendar }),
    ...(notes.length > 0 && { notes }),
    ...(trace.steady && { steady: [toSeconds(trace.steady.from), toSeconds(trace.steady.to)] }),
    ...(!enforcesLimits(trace) && { limitsEnforced: false }),
  };
}

/** A pane's own playhead. Only the explained pane stops partway through its pass. */
export function playheadFor(
  { playhead, explained }: Pick<Scenario, 'playhead' | 'explained'>,
  pane: number,
): Playhead | null {
  return playhead && pane !== explained ? { ...playhead, decision: null } : playhead;
}
