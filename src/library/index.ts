/** What the package exports. Every later release must keep it working, so it is small. */
import { Outcomes } from '../analysis/jobs/outcomes';
import { measure as measureOutcomes } from '../analysis/metrics/metrics';
import { recordFindings } from '../analysis/record/findings';
import { InputError, quote } from '../base/errors';
import { counted, listed } from '../base/format';
import { shareOut } from '../base/share-out';
import { toSeconds } from '../base/units';
import type { Policy as EnginePolicy } from '../engine/machine/scheduler';
import { simulate as run } from '../engine/simulation';
import { ownError } from '../policies/custom/failure';
import { openPolicyHost } from '../policies/custom/policy-host';
import { OWN_SUPPORT, ownScheduler, UNSAID, type Program } from '../policies/custom/scheduler';
import { whyUnsupported } from '../policies/framework/support';
import '../policies/registry';
import { parsePolicy } from '../policies/spec';
import { settingsFor } from '../scenario/needs';
import { createScenario } from '../scenario/scenario';
import { withInferredMachine } from '../services/importer/with-machine';
import { changeQuestion, NO_TODAY } from '../sweep/changes/question';
import { rankChanges as rank, ranked } from '../sweep/changes/ranking';
import { ChangeRunner } from '../sweep/changes/runner';
import { describePayers } from '../sweep/changes/words';
import { fitSite } from '../sweep/fit/fit';
import { readTraceBlob } from '../workload/import/read';
import { isUnrecorded } from '../workload/record/record';
import {
  DEFAULT_SETTINGS,
  OVERRUN_RULES,
  SETTINGS,
  type WorkloadSettings,
} from '../workload/settings/settings';
import { factsInForce } from '../workload/settings/site-facts';
import {
  MODEL_TITLES,
  type InferredMachine,
  type MachineModel,
} from '../workload/trace/inferred-machine';
import { describeNote } from '../workload/trace/notes';
import { MAX_PROCESSORS, type Trace } from '../workload/trace/trace';
import { prepareWorkload, type Workload as Jobs } from '../workload/workload';
import type {
  Fit,
  Machine,
  Metrics,
  Policy,
  RankedChange,
  RecordFindings,
  Schedule,
  Workload,
  WorkloadOptions,
} from './types.js';

export type * from './types.js';

const workloads = new WeakMap<Workload, { trace: Trace; settings: WorkloadSettings; jobs: Jobs }>();
const schedules = new WeakMap<Schedule, Outcomes>();

function inside<Key extends object, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
  maker: string,
): Value {
  const value = map.get(key);
  if (!value) throw new TypeError(`It takes what ${maker} gave.`);
  return value;
}

function settingsOf({
  processors,
  loadFactor = DEFAULT_SETTINGS.loadFactor,
  overrun,
}: WorkloadOptions): WorkloadSettings {
  const { min, max } = SETTINGS.loadFactor;
  if (!(loadFactor >= min && loadFactor <= max))
    throw new InputError(`loadFactor must be from ${min} to ${max}.`);
  if (
    processors !== undefined &&
    !(Number.isInteger(processors) && processors >= 1 && processors <= MAX_PROCESSORS)
  )
    throw new InputError(`processors must be a whole number from 1 to ${MAX_PROCESSORS}.`);
  if (overrun !== undefined && !Object.hasOwn(OVERRUN_RULES, overrun))
    throw new InputError(`overrun must be ${listed(Object.keys(OVERRUN_RULES), 'or')}.`);
  return {
    ...DEFAULT_SETTINGS,
    processors: processors ?? null,
    loadFactor,
    overrun: overrun ?? null,
  };
}

/** The policy is not known yet, and every one runs on pools. So nodes are used only where they change the waits. */
function usualModel({ chosen, alike, machines }: InferredMachine): MachineModel {
  const simpler = machines.pools ? 'pools' : 'pool';
  return chosen === 'nodes' && alike.includes(simpler) ? simpler : chosen;
}

/** Reads a trace's contents, which may be gzipped. It rejects with the line and the cause if it cannot. */
export async function readWorkload(
  contents: string | Uint8Array,
  options: WorkloadOptions = {},
): Promise<Workload> {
  const given = settingsOf(options);
  const read = await readTraceBlob(options.name ?? 'The trace', new Blob([contents as BlobPart]));
  const { machine, processors } = options;
  if (machine !== undefined && !Object.hasOwn(MODEL_TITLES, machine))
    throw new InputError('machine must be nodes, pools or pool.');
  const trace = machine === 'pool' || processors ? read : await withInferredMachine(read, {});
  const { inferred } = trace;
  if (machine === 'nodes' && !inferred?.machines.nodes)
    throw new InputError(
      'Nodes are inferred from node lists and start times, and with no processors given.',
    );
  const settings = { ...given, machine: inferred?.machines[machine ?? usualModel(inferred)] ?? '' };
  const jobs = prepareWorkload(trace, settings);
  const workload = {
    jobs: jobs.count,
    processors: jobs.processors,
    notes: [
      ...jobs.report.notes.map(describeNote),
      ...(jobs.pools
        ? [`the partitions are ${jobs.pools.processors.length} separate pools, sized by their use`]
        : []),
      ...(jobs.nodeModel
        ? [`the machine is ${counted(jobs.nodeModel.count, 'node')}, inferred from the node lists`]
        : []),
    ],
  };
  workloads.set(workload, { trace, settings, jobs });
  return workload;
}

/** `schedule` is called at each event at which a job waits. It runs at full speed, in no sandbox. */
export function definePolicy(name: string, schedule: (machine: Machine) => void): Policy {
  return { name, create: () => schedule };
}

function forEngine({ name, create }: Policy): EnginePolicy {
  const { machine, pass } = openPolicyHost((index, starts) => program.askNodes!(index, starts));
  const schedule = create();
  const program: Program = {
    lastCaller: null,
    askNodes: null,
    pass: (request) => pass(request, () => schedule(machine)),
    failure: (now, cause) => ownError(name, cause, { now }),
    ruleOf: () => UNSAID,
  };
  return {
    spec: name,
    // eslint-disable-next-line require-yield -- it has nothing to calibrate
    *setUp(workload) {
      const problem = whyUnsupported(OWN_SUPPORT, {}, workload);
      if (problem) throw new InputError(`Policy ${quote(name)}: ${problem}.`);
      return { spec: name, createScheduler: (cluster) => ownScheduler(cluster, program) };
    },
  };
}

function runOrOfferPools(jobs: Jobs, policy: EnginePolicy) {
  try {
    return run(jobs, policy);
  } catch (error) {
    if (!(error instanceof InputError && error.name === 'NodesError')) throw error;
    throw new InputError(`${error.message} For pools, give readWorkload { machine: "pools" }.`);
  }
}

/** `policy` is your own, or the spec of a built-in one, such as `los:lookahead=10`. `recorded` is the log's own schedule. */
export function simulate(workload: Workload, policy: Policy | string): Schedule {
  const { trace, settings, jobs: usual } = inside(workloads, workload, 'readWorkload');
  const panes = typeof policy === 'string' ? [{ id: 0, spec: policy }] : [];
  const needed = settingsFor({
    settings,
    panes,
    source: { kind: 'trace', name: trace.name, hash: '' },
  });
  const jobs = (needed.jobModel ?? needed.deadlineShare) ? prepareWorkload(trace, needed) : usual;
  const chosen = typeof policy === 'string' ? parsePolicy(policy) : forEngine(policy);
  const outcomes = new Outcomes(jobs, runOrOfferPools(jobs, chosen)).update();
  const schedule: Schedule = {
    jobs: () =>
      Array.from(jobs.id, (id, job) => ({
        id,
        submit: toSeconds(jobs.submit[job]),
        size: jobs.size[job],
        estimate: toSeconds(outcomes.workload.estimate[job]),
        user: jobs.user[job],
        start: toSeconds(outcomes.startOf(job)),
        end: toSeconds(outcomes.endOf(job)),
      })).filter((_, job) => !isUnrecorded(outcomes.workload, job)),
  };
  schedules.set(schedule, outcomes);
  return schedule;
}

/** Infers what a log with recorded waits leaves out. With the spec of the site's own `policy`, no order is fitted. */
export function fit(workload: Workload, policy?: string): Fit {
  const { trace, settings: given } = inside(workloads, workload, 'readWorkload');
  const found = fitSite(trace, given, policy);
  const settings = { ...given, ...found.facts };
  const fitted = { ...workload };
  workloads.set(fitted, { trace, settings, jobs: prepareWorkload(trace, settings) });
  return {
    workload: fitted,
    policy: found.policy,
    facts: factsInForce(settings),
    before: found.before.secondHalf,
    after: found.after.secondHalf,
  };
}

export function measure(schedule: Schedule): Metrics {
  return measureOutcomes(inside(schedules, schedule, 'simulate'));
}

/** What the log's own schedule shows. `null` if it has no starts, or the load has been changed. */
export function examineRecord(workload: Workload): RecordFindings | null {
  const findings = recordFindings(inside(workloads, workload, 'readWorkload').jobs, {});
  return (
    findings && {
      waiting: findings.waiting!,
      overfull: findings.overfull,
      withoutStart: findings.withoutStart,
    }
  );
}

/** Tries the usual changes to the machine, its rules and `policy`, which is a spec, and lists them best first. */
export async function rankChanges(workload: Workload, policy: string): Promise<RankedChange[]> {
  const { trace, settings } = inside(workloads, workload, 'readWorkload');
  const scenario = createScenario({ kind: 'trace', name: trace.name, hash: '' }, [policy]);
  const question = changeQuestion({ ...scenario, settings });
  if (!question) throw new InputError(NO_TODAY);
  const service = new ChangeRunner(trace);
  const ranking = await rank(question, (specs, work) => shareOut([service], specs, work));
  return ranked(ranking).map(({ title, spec, effect, worth, slurm }) => {
    const { difference, interval, verdict } = effect.paired;
    return {
      title,
      policy: spec,
      difference,
      interval: interval && [interval.low, interval.high],
      verdict,
      worth: worth?.more ? worth.more * (worth.change === 'loss' ? -1 : 1) : null,
      pays: describePayers(question.metric, effect, trace.names),
      slurm,
    };
  });
}
