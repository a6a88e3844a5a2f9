import { create } from 'zustand';
import type { Calendar } from '../../base/clock';
import type { TimeRange } from '../../base/units';
import { formatSpec, parsePolicy } from '../../policies/spec';
import { settingsFor } from '../../scenario/needs';
import type { Pane } from '../../scenario/scenario';
import type { RunStatus } from '../../services/simulator/pane-run';
import type { WorkloadSummary } from '../../services/simulator/summary';
import type { PackedTrace } from '../../workload/trace/packed-trace';
import { useScenario, type OpenScenario } from './scenario';

export interface PaneResult extends RunStatus {
  key: string;
  traceId: number;
  loadFactor: number;
  /** Equal for runs of the same jobs, which are the only ones fit to compare. */
  workloadKey: string;
}

interface Results {
  /** The latest report from each pane's run, which may be of settings that have since changed. */
  byPane: Partial<Record<number, PaneResult>>;
  errors: Partial<Record<number, { key: string; name: string; message: string }>>;
  /** The latest report from any pane. */
  latest: PaneResult | null;
  heldExtent: TimeRange | null;
}

export const useResults = create<Results>(() => ({
  byPane: {},
  errors: {},
  latest: null,
  heldExtent: null,
}));

const traceIds = new WeakMap<PackedTrace, number>();
let tracesSeen = 0;

export function traceIdOf(trace: PackedTrace): number {
  if (!traceIds.has(trace)) traceIds.set(trace, ++tracesSeen);
  return traceIds.get(trace) ?? 0;
}

/** All that a pane's run and its standard metrics depend on, besides its policy. */
export function runBasis(scenario: OpenScenario) {
  const { slowdownBound, warmUp, coolDown, from, to } = scenario.measuring;
  return {
    settings: settingsFor(scenario),
    measuring: { slowdownBound, warmUp, coolDown, from, to },
  };
}

export function runKey(scenario: OpenScenario, { spec, state }: Pane): string {
  const { definition, values, changes } = parsePolicy(spec);
  return JSON.stringify([
    traceIdOf(scenario.trace),
    runBasis(scenario),
    formatSpec(definition, values, changes),
    state,
  ]);
}

/** The key of the run that a pane should be showing. */
export const useWantedKey = (pane: Pane): string =>
  useScenario((scenario) => runKey(scenario, pane));

export const useSummary = (): WorkloadSummary | null =>
  useResults((results) => results.latest?.summary ?? null);

/** The machine's size unless the user chooses one. With a partition kept, it is not the whole log's. */
export function useOwnSize(): number {
  const whole = useScenario((scenario) => scenario.trace.machine.processors);
  return useSummary()?.report.ownSize ?? whole;
}

/** The trace's calendar, which is `null` if it has no dates, and until the first run reports. */
export const useCalendar = (): Calendar | null => useSummary()?.calendar ?? null;
