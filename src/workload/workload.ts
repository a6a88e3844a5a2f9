/**
 * The jobs to simulate. `import/` reads a file into a trace, `generators/` makes one up, and
 * `prepareWorkload` applies the scenario's settings to it with the steps in `transforms/`.
 */
import { sum } from 'd3-array';
import type { Calendar } from '../base/clock';
import { firstAtLeast, gather, indices, type Column } from '../base/columns';
import { InputError } from '../base/errors';
import { toMs, toSeconds, type JobIndex, type Ms } from '../base/units';
import { checkJobModelSettings, JobModels } from './job-models/job-models';
import { hasNodes } from './machine/description';
import type { NodeModel } from './machine/node-model';
import { parseMachine } from './machine/parse';
import { simulatedMachine } from './machine/simpler';
import { siteOf, type Pools, type Site } from './machine/site';
import { keepsState } from './settings/keeps-state';
import type { OverrunRule, WorkloadSettings } from './settings/settings';
import { factsInForce, parseFacts } from './settings/site-facts';
import { mapJobColumns } from './trace/job-columns';
import { jobName, nameOf } from './trace/names';
import {
  countSkipped,
  describeNote,
  NoteTally,
  placeNotes,
  sortNotes,
  workCutBy,
  type ImportNote,
} from './trace/notes';
import { flattenOutages, outagesOn, type Outage } from './trace/outages';
import { sizeByUse } from './trace/peak';
import type { Fork, Stretch } from './trace/stretch';
import { MAX_TIME, type JobColumns, type MachineSize, type Names, type Trace } from './trace/trace';
import type { LimitsOnUsers } from './trace/user-limits';
import { formatSize } from './trace/vocabulary';
import { modelArrivals, resampleWeek, withJitter, withLoadFactor } from './transforms/arrivals';
import { assignDeadlines } from './transforms/deadlines';
import { leavesOutRivals } from './transforms/describe';
import { modelEstimates, testLimits } from './transforms/estimates';
import { filterFor } from './transforms/filter';
import { atSubmission, holdsOf, withoutHeldTime, type Holds } from './transforms/holds';
import { underCap, withDefaultLimit } from './transforms/limits';
import { overrunRuleFor, settleOverruns, totalWork } from './transforms/overruns';

/**
 * What the engine simulates: every job fits the machine and has an estimate. Columns that no
 * setting changes are the trace's own arrays, so nothing may write to them.
 */
export interface Workload extends JobColumns {
  processors: number;
  calendar: Calendar | null;
  /** 1 for a job whose runtime is cut to its estimate. */
  killed: Uint8Array;
  /** From each job's arrival to its deadline, or `Infinity`. `null` if no job has one. */
  dueWithin: Float64Array | null;
  /** What a job asks for in a test run before its real one, or 0. `null` if no job has one. */
  testLimit: Float64Array | null;
  jobModels: JobModels;
  outages: Outage[];
  /** With neither, the machine is one pool. */
  nodeModel?: NodeModel;
  pools?: Pools;
  /** Present if dependencies are followed, and any job has one or a throttle. */
  holds?: Holds;
  /** By job: how long after `submit` it became eligible in the log. `recordedWait` counts from then. */
  loggedHold?: Float64Array;
  /** A job that has run for this long is stopped and submitted again for the rest. It is absent if none would. */
  cutAt?: Ms;
  /** For a pane that differs in its machine or its rules: the workload of the others. */
  unchanged?: Workload;
  /** Limits that hold on any model of the machine, besides those of a description with nodes. */
  userLimits?: LimitsOnUsers;
  /** The seed for a policy's own random draws. */
  seed: number;
  /** The jobs in a dump's steady window, which the figures cover unless another window is given. */
  steady?: { first: JobIndex; end: JobIndex };
  report: ImportReport;
  /** Each job's row in the trace. It is absent where every job is in its own. */
  traceRow?: Int32Array;
  /** The trace's own columns, by row, for the log's own schedule. */
  logged: Pick<Trace, 'runtime' | 'estimate'>;
  /** Set if the load or a model of arrivals has moved the jobs from the log's times. */
  arrivalsMoved?: true;
  /** Set if users or accounts are left out, whose jobs really competed with these. */
  lacksRivals?: true;
  /** Present on what `asRecorded` makes: the jobs as they really ran, which may not fit the machine. */
  record?: {
    /** When each job's recorded wait begins, which for one that was held is after `submit`. */
    eligible: Float64Array;
    /** The machine's nodes, if it has any. The record is drawn on pools, and these only explain its waits. */
    nodeModel?: NodeModel;
  };
  /** With either, policies go on from a state, and not from an empty machine. */
  stretch?: Stretch;
  forks?: Fork[];
}

/** All that the runs of a scenario's panes have in common, besides the trace. */
export type RunSettings = WorkloadSettings &
  Pick<Workload, 'forks'> & {
    /** What the machine's own files call things. Each list goes on from the trace's. It is never stored. */
    machineNames?: Names;
  };

export interface ImportReport {
  name: string;
  /** Jobs in the source, the skipped ones included. */
  read: number;
  skipped: number;
  machine: MachineSize;
  /** The machine's size unless the user chooses one. */
  ownSize: number;
  notes: ImportNote[];
  overrun: OverrunRule;
  /** The share of the chosen jobs' processor-time that is not simulated. */
  workCut: number;
  /** The names of the partitions, if there are several, whose jobs now share one pool. */
  merged: string[];
}

/** The rows to simulate, and the work of all that the filters choose, the skipped ones included. */
function keptRows(
  trace: Trace,
  processors: number,
  overrun: OverrunRule,
  settings: WorkloadSettings,
  tally: NoteTally,
  site: Site | null,
) {
  const isChosen = filterFor(trace, settings);
  const maxSize = settings.maxSize ?? Infinity;
  const { count, line, size, runtime, estimate } = trace;
  const rows = new Int32Array(count);
  let kept = 0;
  let chosenWork = 0;
  for (let row = 0; row < count; row++) {
    if (isChosen && !isChosen(row)) {
      tally.add('filtered', line[row]);
      continue;
    }
    const work = size[row] * runtime[row];
    chosenWork += work;
    const refusal = site?.refusal(row);
    if (size[row] > maxSize) tally.add('above-max-size', line[row], work);
    else if (refusal) tally.add(refusal, line[row], work);
    else if (size[row] > processors) tally.add('too-wide', line[row], work);
    else if (overrun !== 'drop' || runtime[row] <= estimate[row]) rows[kept++] = row;
    else tally.add(estimate[row] > 0 ? 'overrun-dropped' : 'no-estimate-dropped', line[row], work);
  }
  return { usable: rows.subarray(0, kept), chosenWork };
}

/** Jobs that came from no file have no line to look up, and are numbered from 1 in its place. */
function byJob({ id, names }: Trace, note: ImportNote): ImportNote {
  const lines = note.lines.map((row) => id[row - 1]);
  const jobNames = names?.job && lines.map((each) => jobName(names, each));
  return { ...note, byJob: true, lines, ...(jobNames && { jobNames }) };
}

/** The machine to simulate. A guessed size is guessed again for a chosen partition, but not for a user. */
export function machineFor(trace: Trace, settings: WorkloadSettings): MachineSize {
  if (settings.processors !== null) return { processors: settings.processors, source: 'user' };
  const inPartition = filterFor(trace, {
    ...settings,
    user: '',
    account: '',
    queue: '',
    withoutUser: '',
  });
  const { source, peak, usual } = trace.machine;
  const isGuess = source === 'peak use' || source === 'usual peak' || source === 'scenario';
  if (!inPartition || !isGuess || !trace.recordedWait) return trace.machine;
  return sizeByUse(trace, indices(trace.count).filter(inPartition), Boolean(peak ?? usual));
}

/** Whether a dump's edges are left out of the figures. Some arrival models leave it no edges. */
export const leavesOutEdges = ({ edges, arrivals }: WorkloadSettings): boolean =>
  edges !== 'measure' && arrivals !== 'resampled' && arrivals !== 'at-once';

/** The window is kept as jobs and not as times, so that it moves with the load. */
function steadyJobs({ steady }: Trace, { submit }: JobColumns, settings: WorkloadSettings) {
  if (!steady || !leavesOutEdges(settings)) return undefined;
  const [first, end] = [steady.from, steady.to].map((time) => firstAtLeast(submit, time));
  return end > first && end - first < submit.length ? { first, end } : undefined;
}

function mergedIn({ partition, names }: JobColumns): string[] {
  const isMixed = partition?.some((number) => number !== partition[0]);
  const known = isMixed ? [...new Set(partition)].filter((number) => number >= 0) : [];
  return known.length > 1 ? known.map((number) => nameOf(names, 'partition', number)) : [];
}

/** Applies the rules of docs/semantics.md, "From a trace to a workload". */
export function prepareWorkload(given: Trace, settings: RunSettings): Workload {
  const simulated = simulatedMachine(parseMachine(settings.machine), settings, given.counts);
  const [description, poolSize] =
    typeof simulated === 'number' ? [null, simulated] : [simulated, null];
  const limited = withDefaultLimit(given, settings);
  const site = description && siteOf(description, limited);
  const trace = site?.trace ?? limited;
  const described = site?.processors ?? poolSize;
  const machine: MachineSize = described
    ? { processors: described, source: 'description' }
    : machineFor(trace, settings);
  const ownMachine =
    settings.processors === null ? machine : machineFor(trace, { ...settings, processors: null });
  const { processors } = machine;
  checkJobModelSettings(settings);
  const tally = new NoteTally();
  const overrun = overrunRuleFor(given, settings);
  const { usable, chosenWork } = keptRows(trace, processors, overrun, settings, tally, site);
  if (trace.estimate !== given.estimate) {
    for (const row of usable)
      if (given.estimate[row] === 0 && trace.estimate[row] > 0)
        tally.add('default-limit', trace.line[row]);
  }
  if (site)
    for (const row of usable) site.noteUnknown(row, (reason) => tally.add(reason, trace.line[row]));
  if (usable.length === 0) {
    throw new InputError(
      `${trace.name}: no job is left to simulate on ${formatSize(processors, trace.counts)}: ` +
        `${tally.notes.map(describeNote).join('; ')}.`,
    );
  }
  // A resampled week breaks up the chains of dependencies.
  const isWeek = settings.arrivals === 'resampled';
  const isOnNodes = description !== null && hasNodes(description);
  const follows =
    !isWeek && (settings.dependencies ? settings.dependencies === 'follow' : isOnNodes);
  const submitted = follows ? atSubmission(trace, usable) : null;
  let moved = isWeek ? resampleWeek(trace, usable, settings) : submitted;
  if (settings.jitter > 0)
    moved = withJitter(moved ?? { rows: usable, submit: gather(trace.submit, usable) }, settings);
  const rows = moved?.rows ?? usable;
  const keep = <C extends Column>(column: C): C =>
    rows.length === trace.count && !moved ? column : gather(column, rows);
  const kept = {
    count: rows.length,
    ...mapJobColumns(trace, keep),
    ...(moved && { submit: moved.submit }),
    names: settings.machineNames ? { ...trace.names, ...settings.machineNames } : trace.names,
    counts: trace.counts,
    dependencies: trace.dependencies,
  };
  const line = keep(trace.line);
  const isChosen = settings.overrun !== null;
  const jobs = { ...kept, ...settleOverruns({ ...kept, line }, overrun, isChosen, tally) };
  // Overruns are settled first, so that every estimate model runs the same work. A modelled
  // estimate kills nobody, and `improved` leaves the estimate of a killed job as it is.
  if (settings.estimates !== 'users' && settings.estimates !== 'improved') jobs.killed.fill(0);
  const estimate = modelEstimates(jobs, settings);
  const testLimit = testLimits(jobs, estimate, settings);
  const maxTime = site?.maxTime && keep(site.maxTime);
  Object.assign(jobs, underCap({ ...jobs, estimate }, line, settings, tally, maxTime));
  jobs.submit = modelArrivals(trace.name, jobs, processors, settings);

  // Jobs are skipped from the whole trace, but killed within the week that is resampled from it.
  const tallied = tally.notesWithShares(chosenWork, isWeek ? totalWork(kept) : chosenWork);
  const found =
    trace.isListed || trace.machine.source === 'scenario'
      ? tallied.map((note) => byJob(trace, note))
      : tallied;
  const notes = sortNotes(placeNotes([...trace.notes, ...found], trace.names));
  const skipped = countSkipped(notes);
  const steady = steadyJobs(trace, kept, settings);
  const facts = parseFacts(factsInForce(settings));
  const stated = outagesOn(processors, settings.outages, trace.counts);
  if (site && facts.outages.some(({ size }) => size < Infinity))
    throw new InputError(
      'The size over time is of one pool, and does not say which nodes were out of service. Switch it off, or choose one pool.',
    );
  const outages =
    facts.outages.length === 0
      ? stated
      : flattenOutages([...stated, ...facts.outages], (sizes) => Math.min(processors, sum(sizes)));
  const holds = follows && holdsOf(trace, rows);
  if (holds && site && !isOnNodes)
    throw new InputError(
      'Dependencies cannot be followed on separate pools, since each is scheduled by itself.',
    );
  const workload = {
    ...jobs,
    dueWithin: assignDeadlines(jobs, trace.details, settings),
    testLimit,
    jobModels: new JobModels(jobs, trace.details, processors, settings),
    outages,
    ...site?.modelFor(rows, outages),
    ...(holds && { holds }),
    ...(submitted ? { loggedHold: gather(submitted.loggedHold, rows) } : withoutHeldTime(jobs)),
    ...(facts.userLimits && { userLimits: facts.userLimits }),
    seed: settings.seed,
    processors,
    calendar: trace.calendar,
    ...((moved || rows.length < trace.count) && { traceRow: rows }),
    logged: { runtime: given.runtime, estimate: given.estimate },
    ...(!keepsState(settings) && { arrivalsMoved: true as const }),
    ...((leavesOutRivals(settings) || settings.withoutUser !== '') && {
      lacksRivals: true as const,
    }),
    ...(trace.stretch && keepsState(settings) && { stretch: trace.stretch }),
    forks: settings.forks,
    ...(steady && { steady }),
    report: {
      name: trace.name,
      read: usable.length + skipped,
      skipped,
      machine,
      ownSize: ownMachine.processors,
      notes,
      overrun,
      workCut: workCutBy(notes),
      merged: site && !site.mergesPartitions ? [] : mergedIn(jobs),
    },
  };
  return atLoad(workload, settings.loadFactor);
}

/** Applies a load factor to a workload that has none. All columns but `submit` are shared. */
export function atLoad(workload: Workload, loadFactor: number): Workload {
  const { stretch } = workload;
  const submit = withLoadFactor(workload.submit, loadFactor, stretch && toMs(stretch.from));
  const scaled = stretch && {
    stretch: {
      ...stretch,
      to: stretch.from + toSeconds(Math.round(toMs(stretch.to - stretch.from) / loadFactor)),
    },
  };
  const moved = loadFactor !== 1 && { arrivalsMoved: true as const };
  if (submit[workload.count - 1] <= MAX_TIME) return { ...workload, submit, ...scaled, ...moved };
  const cause = loadFactor < 1 ? `a load factor of ${loadFactor}` : 'the target load';
  throw new InputError(`${workload.report.name}: ${cause} spreads the jobs over too long a time.`);
}
