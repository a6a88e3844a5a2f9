/** What each pane's run is asked, in turn, when a stretch is taken from it. */
import { queuedAt } from '../../analysis/jobs/arrivals';
import { firstAtLeast, gather } from '../../base/columns';
import { InputError } from '../../base/errors';
import { toMs, toSeconds, type JobIndex, type Ms, type TimeRange } from '../../base/units';
import { stateAt } from '../../engine/replay/state-at';
import { Run } from '../../engine/run';
import type { Placement } from '../../engine/schedule/placement';
import { policyOf } from '../../policies/spec';
import { fitWaitBounds } from '../../render/frames/fit-scales';
import { traceOfJobs, vocabularyFor, type JobsSource } from '../../scenario/scenario';
import { siteToCarry } from '../../workload/record/causes';
import { isRecord, startInRecord, whyNoRecord } from '../../workload/record/record';
import { mapJobColumns } from '../../workload/trace/job-columns';
import { rowsOf } from '../../workload/trace/job-rows';
import type { StoredShare, StoredState, StoredTerms, WholeLog } from '../../workload/trace/stretch';
import type { Trace } from '../../workload/trace/trace';
import { enforcesLimits } from '../../workload/transforms/overruns';
import { prepareWorkload, type RunSettings, type Workload } from '../../workload/workload';
import { PaneRun } from './pane-run';
import { releasersOf } from './releasers';

interface Context {
  trace: Trace;
  pane: PaneRun;
}

/** The jobs of a stretch, in arrival order. Both ends of its time count. */
export interface StretchJobs extends TimeRange {
  jobs: JobIndex[];
}

const INSTANTS_PER_CALL = 16;
/** These predictors learn from jobs that have ended, of which a stretch has few. */
const LEARNING = ['user-history', 'last-model', 'adjusted'];

/** A stretch is keyed by id, so a job whose id an earlier one has is given a new one. */
function idsOf({ id }: Workload, jobs: JobIndex[]): number[] {
  let highest = jobs.reduce((most, job) => Math.max(most, id[job]), 0);
  const seen = new Set<number>();
  return jobs.map((job) => (seen.has(id[job]) ? ++highest : (seen.add(id[job]), id[job])));
}

/** Before a fork, a pane only repeats the starts of another policy, whose state is then the one to take. */
function leaderAt(pane: PaneRun, time: Ms): PaneRun {
  const { forks = [] } = pane.workload;
  const next = forks.findIndex((fork) => toMs(fork.time) >= time);
  if (next < 0 || pane.run.workload.record) return pane;
  const workload = { ...pane.workload, forks: forks.slice(0, next) };
  const leader = new PaneRun(workload, policyOf(forks[next]), pane.summary);
  while (leader.run.finalUntil < time) leader.run.advance(INSTANTS_PER_CALL);
  return leader;
}

/**
 * A stretch begins with the last arrival before the range. An arrival is an instant in every pane,
 * so no scheduler gets a pass that it did not have, and each has decided once when the range begins.
 */
function survey({ pane }: Context, range: TimeRange) {
  const { submit, stretch } = pane.workload;
  const last = Math.max(0, firstAtLeast(submit, Math.floor(range.from) + 1) - 1);
  const from = Math.max(submit[last], toMs(stretch?.from ?? 0));
  const [first, end] = [from, Math.floor(range.to) + 1].map((time) => firstAtLeast(submit, time));
  const { present } = stateAt(leaderAt(pane, from).run, from);
  const arriving = Array.from(
    { length: pane.workload.holds ? end - first : 0 },
    (_, i) => first + i,
  );
  const releasers = releasersOf(pane.outcomes, [...present, ...arriving]);
  return { from, first, end, present: [...present, ...releasers.filter((job) => job < first)] };
}

/** When the `count`th job after `time` arrives. */
function arrivalAfter({ pane: { workload } }: Context, time: Ms, count: number): Ms {
  const { submit } = workload;
  return submit[Math.min(workload.count - 1, firstAtLeast(submit, time) + count)];
}

/** A held job is listed at its submission, so its wait is from then, and its start stays the log's. */
const waitsFromSubmit = (workload: Workload, jobs: JobIndex[]) =>
  Float64Array.from(jobs, (job) =>
    (workload.recordedWait?.[job] ?? -1) < 0
      ? -1
      : startInRecord(workload, job) - workload.submit[job],
  );

/** The jobs as the trace states them, but with their arrivals as the settings have moved them. */
function jobsOf(
  { trace, pane }: Context,
  { jobs }: StretchJobs,
  showsRecord = false,
): Omit<JobsSource, 'name'> {
  const { workload } = pane;
  const withWaits = showsRecord || !whyNoRecord(workload);
  const { processors, loggedHold, traceRow, calendar, report } = workload;
  const chosen = Int32Array.from(jobs);
  const rows = traceRow ? gather(traceRow, chosen) : chosen;
  const columns = mapJobColumns(trace, (column) => gather(column, rows));
  const submit = gather(workload.submit, chosen);
  const ids = idsOf(workload, jobs);
  // A held job has been moved back to its submission, and must not be moved again.
  if (workload.holds) delete columns.heldFor;
  const listed = rowsOf(
    {
      ...columns,
      submit,
      recordedWait: withWaits ? waitsFromSubmit(workload, jobs) : undefined,
      heldInWait:
        withWaits && loggedHold ? gather(loggedHold, chosen).map((held) => held || -1) : undefined,
      // Only a filter reads the queue, and filters have been applied.
      queue: undefined,
      count: jobs.length,
      details: trace.details,
      dependencies: workload.holds && trace.dependencies,
    },
    0,
    jobs.length,
  );
  return {
    kind: 'jobs',
    processors,
    jobs: listed.map((row, i) => ({ ...row, id: ids[i] })),
    ...(report.machine.source !== 'scenario' && { sizeFrom: report.machine.source }),
    ...vocabularyFor(trace, listed),
    ...(calendar && { calendar }),
    ...(!enforcesLimits(trace) && { limitsEnforced: false }),
  };
}

function predictionsOf({ run, policy }: PaneRun, jobs: JobIndex[], ids: number[]) {
  const { workload } = run;
  const predictor = run.setup.predictionSetup?.predictor;
  if (!predictor || !LEARNING.includes(String(policy.values.predictor))) return undefined;
  return jobs.flatMap((job, i) =>
    [workload.testLimit?.[job] ?? 0, workload.estimate[job]]
      .filter((estimate) => estimate > 0)
      .map((estimate): [number, number, number] => [
        ids[i],
        toSeconds(estimate),
        toSeconds(predictor.predict(job, estimate)),
      ]),
  );
}

const storedNodes = (placement?: Placement) =>
  placement && {
    nodes: placement.map(({ node, cores, memory, gpus }): StoredShare => [
      node,
      cores,
      memory,
      ...gpus,
    ]),
  };

function stateOf({ pane }: Context, { from, to, jobs }: StretchJobs): StoredState {
  const { run, layout, policy, workload } = leaderAt(pane, from);
  const ids = idsOf(workload, jobs);
  const idOf = new Map(jobs.map((job, i) => [job, ids[i]]));
  const state = stateAt(run, from);
  const stored: StoredState = { policy: policy.label, ended: [], running: [], reservations: [] };
  const starts = Array.from(state.job, (_, i) => i).filter((i) => idOf.has(state.job[i]));
  for (const i of starts.sort((a, b) => state.job[a] - state.job[b])) {
    const [id, start] = [idOf.get(state.job[i])!, toSeconds(state.start[i])];
    const nodes = storedNodes(state.placements?.[i]);
    if (run.schedule.end[state.segment[i]] < from)
      stored.ended.push(nodes ? [id, start, nodes] : [id, start]);
    else
      stored.running.push([id, start, nodes ?? { processors: layout.piecesOf(state.segment[i]) }]);
  }
  for (const { job, at, promised, flexible, placement } of state.reservations) {
    const terms: StoredTerms = {
      ...(promised !== undefined && promised !== at && { promised: toSeconds(promised) }),
      ...(flexible && { flexible }),
      ...storedNodes(placement),
    };
    const row: [number, number] = [idOf.get(job)!, toSeconds(at)];
    stored.reservations.push(Object.keys(terms).length > 0 ? [...row, terms] : row);
  }
  const predictions = policy.label === pane.policy.label && predictionsOf(pane, jobs, ids);
  const users = new Set(jobs.map((job) => workload.user[job]));
  const site = isRecord(run.workload) && siteToCarry(run.workload, { from, to }, users);
  return {
    ...stored,
    ...(site && { site }),
    ...(run.setup.predictionSetup && state.lastPass && { lastPass: toSeconds(state.lastPass) }),
    ...(predictions && { predictions }),
  };
}

function startsIn(run: Run, { from, to }: TimeRange, jobOf: (job: JobIndex) => JobIndex) {
  const { schedule } = run;
  const queued = queuedAt(run);
  const { job, start, processors, length } = schedule;
  const [first, end] = [from, to + 1].map((time) => firstAtLeast(start, time, length));
  return Array.from(
    job.subarray(first, end),
    (each, i) => `${jobOf(each)} ${queued[each]} ${start[first + i]} ${processors[first + i]}`,
  )
    .sort()
    .join();
}

/** Simulates the stretch as its recipient will, and compares every start in it, and the wait before it, with the pane's own. */
function isExact(
  { pane }: Context,
  chosen: StretchJobs,
  source: JobsSource,
  settings: RunSettings,
  state: number,
): boolean {
  try {
    const workload = prepareWorkload(traceOfJobs(source), settings);
    const run = new Run(workload, policyOf({ spec: pane.policy.written, state }));
    while (run.finalUntil <= chosen.to) run.advance(INSTANTS_PER_CALL);
    return (
      startsIn(run, chosen, (job) => chosen.jobs[job]) === startsIn(pane.run, chosen, (job) => job)
    );
  } catch (error) {
    // A list of start times, for one, names jobs that the stretch lacks.
    if (error instanceof InputError) return false;
    throw error;
  }
}

function wholeLog({ pane: { summary, outcomes } }: Context): WholeLog {
  const waitBounds = fitWaitBounds(outcomes)?.map(toSeconds);
  const meanRuntime = toSeconds(Math.round(summary.meanRuntime));
  return summary.whole ?? { count: summary.count, meanRuntime, ...(waitBounds && { waitBounds }) };
}

const STRETCH_QUESTIONS = { wholeLog, survey, arrivalAfter, jobsOf, stateOf, isExact };

type Questions = typeof STRETCH_QUESTIONS;
export type StretchQuestion = keyof Questions;

/** Puts a question to the run of the pane with this id, wherever that is kept. */
export type AskPane = <Name extends StretchQuestion>(
  pane: number,
  name: Name,
  ...given: Parameters<Questions[Name]> extends [Context, ...infer Given] ? Given : never
) => Promise<ReturnType<Questions[Name]>>;

export const answerStretchQuestion = (
  context: Context,
  name: StretchQuestion,
  given: unknown[],
): unknown => Reflect.apply(STRETCH_QUESTIONS[name], null, [context, ...given]);
