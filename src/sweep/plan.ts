/**
 * A sweep runs policies over many settings, for the page and the command alike. This file turns what
 * is to be varied into a list of runs; its neighbours measure them, gather the results and rank them.
 */
import { sum } from 'd3-array';
import { InputError } from '../base/errors';
import { formatCount } from '../base/format';
import { finish } from '../base/generators';
import { applies, type ParameterValues } from '../base/parameters';
import { drawsAtRandom, formatSpec, parsePolicy, type ChosenPolicy } from '../policies/spec';
import type { SweepGrid } from '../scenario/fields/sweep-settings';
import { settingsFor } from '../scenario/needs';
import type { Pane, Scenario } from '../scenario/scenario';
import { MODEL_OF, unmetNeed } from '../workload/settings/setting-needs';
import { MAX_SEED, type WorkloadSettings } from '../workload/settings/settings';
import { usesSeed } from '../workload/transforms/describe';
import { parseAxis, type Axis } from './axes';
import { checkSameJobs, commonMaxSize } from './same-jobs';
import { WORKLOAD_PARAMETERS } from './workload-parameters';

export interface SweepRequest extends SweepGrid {
  /** How many seeds, counting up from the scenario's own. */
  seeds: number;
  /** Policies that are run on each workload as they are, to compare with. */
  references?: string[];
}

export interface PlannedRun {
  /** The spec that was given, before anything was varied. */
  policy: string;
  /** The varied values, without the keys that this policy does not take. */
  varied: ParameterValues;
  spec: string;
  /** The place of the stretch's state that it starts from, if a pane has chosen one. */
  state?: number;
  settings: WorkloadSettings;
}

export interface SweepPlan {
  axes: Axis[];
  /** The runs of one workload are together, so that a worker makes it once. */
  runs: PlannedRun[];
  /** Whether the seed changes anything. */
  isRandom: boolean;
}

/** What a sweep starts from. */
export interface SweepBasis extends Pick<Scenario, 'settings' | 'source'> {
  /** The size of the trace's widest job. */
  widest: number;
  /** They matter only in a stretch, where a policy starts from its pane's state. */
  panes?: Pane[];
}

const MOST_RUNS = 200_000;

function* combinations(axes: Axis[]): Generator<ParameterValues, void, void> {
  const last = axes.at(-1);
  if (!last) return yield {};
  for (const rest of combinations(axes.slice(0, -1)))
    for (const value of last.values) yield { ...rest, [last.key]: value };
}

const takes = ({ definition }: ChosenPolicy, { key }: Axis) =>
  Object.hasOwn(definition.parameters, key);
const isOfWorkload = ({ key }: Axis) => WORKLOAD_PARAMETERS.has(key);
const sizeOf = (axes: Axis[]) => axes.reduce((size, { values }) => size * values.length, 1);

function withVaried(base: WorkloadSettings, varied: ParameterValues): WorkloadSettings {
  const named = Object.entries(varied).map(
    ([key, value]) => [WORKLOAD_PARAMETERS.get(key)!.name, value] as const,
  );
  const models = named.flatMap(([name]) => Object.entries(MODEL_OF[name] ?? {}));
  return { ...base, ...Object.fromEntries([...models, ...named]) };
}

/** The state of the pane that has this spec, or else of the first that has this policy. */
function stateOfPane({ label, definition }: ChosenPolicy, panes: Pane[] = []): number | undefined {
  const kin = panes.filter(({ spec }) => parsePolicy(spec).definition.id === definition.id);
  return (kin.find(({ spec }) => parsePolicy(spec).label === label) ?? kin.at(0))?.state;
}

function readRequest({ specs, varied, seeds }: SweepRequest) {
  const policies = [...new Set(specs)].map(parsePolicy);
  const axes = varied.map((each) => parseAxis(each, policies));
  const twice = axes.find(({ key }, i) => axes.findIndex((axis) => axis.key === key) < i);
  if (twice) throw new InputError(`${twice.key} is varied twice.`);
  if (seeds > 1 && axes.some(({ key }) => key === 'seed'))
    throw new InputError('Give either a number of seeds or a list of them, not both.');
  const most = seeds * policies.length * sizeOf(axes);
  if (most > MOST_RUNS) {
    throw new InputError(
      `That is ${formatCount(most)} runs on a trace, and the limit is ${formatCount(MOST_RUNS)}.`,
    );
  }
  return { policies, axes };
}

/** How many runs a sweep has, without the work of listing them. */
export function countRuns(request: SweepRequest): number {
  const { policies, axes } = readRequest(request);
  const variants = sum(policies, (policy) => sizeOf(axes.filter((axis) => takes(policy, axis))));
  const references = request.references?.length ?? 0;
  return request.seeds * sizeOf(axes.filter(isOfWorkload)) * (variants + references);
}

/** `planSweep` in small steps, since listing a large sweep takes seconds. */
export function* planInSteps(
  request: SweepRequest,
  scenario: SweepBasis,
): Generator<void, SweepPlan> {
  const { specs, seeds, references = [] } = request;
  const { policies, axes } = readRequest(request);
  /** The keys that change some run. */
  const used = new Set<string>();
  let isRandom = references.some((spec) => drawsAtRandom(parsePolicy(spec)));

  const variants: Omit<PlannedRun, 'settings'>[] = [];
  for (const policy of policies) {
    const { definition } = policy;
    const own = axes.filter((axis) => takes(policy, axis));
    const state = stateOfPane(policy, scenario.panes);
    for (const varied of combinations(own)) {
      const values = { ...policy.values, ...varied };
      for (const { key } of own) if (applies(definition.parameters[key], values)) used.add(key);
      const variant = parsePolicy(formatSpec(definition, values, policy.changes));
      isRandom ||= drawsAtRandom(variant);
      variants.push({ policy: policy.written, varied, spec: variant.written, state });
      yield;
    }
  }
  variants.push(...references.map((spec) => ({ policy: spec, varied: {}, spec })));

  checkSameJobs(axes, scenario.settings);
  const base = {
    ...settingsFor({
      ...scenario,
      forks: [],
      machineNames: undefined,
      panes: specs.map((spec, id) => ({ id, spec })),
    }),
    maxSize: commonMaxSize(axes, scenario.settings, scenario.widest),
  };
  const needOf = ({ key, parameter }: Axis, settings: WorkloadSettings) => {
    const name = WORKLOAD_PARAMETERS.get(key)?.name;
    return name ? unmetNeed(name, settings) : parameter.needs?.text;
  };
  const ofWorkload = axes.filter(isOfWorkload);
  const runs: PlannedRun[] = [];
  for (let turn = 0; turn < seeds; turn++) {
    for (const varied of combinations(ofWorkload)) {
      const settings = withVaried({ ...base, seed: (base.seed + turn) % (MAX_SEED + 1) }, varied);
      isRandom ||= usesSeed(settings);
      for (const axis of ofWorkload) if (!needOf(axis, settings)) used.add(axis.key);
      for (const variant of variants) {
        runs.push({ ...variant, varied: { ...variant.varied, ...varied }, settings });
        yield;
      }
    }
  }
  const idle = axes.find(({ key }) => !used.has(key));
  if (idle) {
    const need = needOf(idle, runs[0].settings);
    throw new InputError(`Varying ${idle.key} would do nothing, since it needs ${need}.`);
  }
  return { axes, runs, isRandom };
}

/** Lists the runs. It throws for anything that would be refused or ignored later, so that no time is lost. */
export const planSweep = (request: SweepRequest, scenario: SweepBasis): SweepPlan =>
  finish(planInSteps(request, scenario));
