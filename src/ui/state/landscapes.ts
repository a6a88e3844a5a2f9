/** The sliders that idle workers may run ahead of, and the landscapes found along them. */
import { create } from 'zustand';
import type { ParameterValue } from '../../base/parameters';
import { parsePolicy, withValue } from '../../policies/spec';
import type { Landscape, Waits } from '../../sweep/landscape';
import { runBasis, traceIdOf } from './results';
import type { OpenScenario } from './scenario';

export interface SliderTrack {
  /** The pane whose waits the landscape shows. */
  pane: number;
  /** The key of that pane's parameter, or `null` for the load, which moves every pane. */
  parameter: string | null;
  stops: readonly ParameterValue[];
  hasLandscape: boolean;
}

/** Running ahead holds more schedules and another copy of the trace, so larger traces go without. */
export const MOST_JOBS_TO_RUN_AHEAD = 350_000;
const MOST_LANDSCAPES = 200;

/** The sliders on screen, with the one in use first. */
export const useSliderTracks = create<{ tracks: SliderTrack[] }>(() => ({ tracks: [] }));

/** By `landscapeId`, least recently changed first. */
export const useLandscapes = create<ReadonlyMap<string, Landscape>>(() => new Map());

const specOf = ({ panes }: OpenScenario, { pane }: SliderTrack) =>
  panes.find(({ id }) => id === pane)?.spec;

export function valueOf(scenario: OpenScenario, track: SliderTrack): ParameterValue | undefined {
  if (track.parameter === null) return scenario.settings.loadFactor;
  const spec = specOf(scenario, track);
  return spec && parsePolicy(spec).values[track.parameter];
}

/** The scenario as it would be with the slider at a value. It throws if the policy refuses that. */
export function scenarioAt(
  scenario: OpenScenario,
  { pane, parameter }: SliderTrack,
  value: ParameterValue,
): OpenScenario {
  if (parameter === null)
    return { ...scenario, settings: { ...scenario.settings, loadFactor: Number(value) } };
  const panes = scenario.panes.map(({ id, spec, state }) => ({
    id,
    state,
    spec: id === pane ? withValue(parsePolicy(spec), parameter, value).written : spec,
  }));
  return { ...scenario, panes };
}

/** Names all that a landscape depends on, which is everything about a run but the slider's own value. */
export function landscapeId(scenario: OpenScenario, track: SliderTrack): string {
  const spec = specOf(scenario, track);
  if (spec === undefined) return '';
  const { definition, values, changes } = parsePolicy(spec);
  const basis = runBasis(scenario);
  const rest =
    track.parameter === null
      ? [{ ...basis, settings: { ...basis.settings, loadFactor: null } }, values]
      : [basis, { ...values, [track.parameter]: null }];
  const { state } = scenario.panes.find(({ id }) => id === track.pane) ?? {};
  return JSON.stringify([
    traceIdOf(scenario.trace),
    definition.id,
    definition.text,
    rest,
    changes,
    state,
  ]);
}

export function addToLandscape(id: string, value: number, waits: Waits | null): void {
  const before = useLandscapes.getState();
  if (before.get(id)?.get(value)) return;
  const point = waits && { meanWait: waits.meanWait, maxWait: waits.maxWait };
  const others = [...before].filter(([other]) => other !== id).slice(1 - MOST_LANDSCAPES);
  useLandscapes.setState(new Map(others).set(id, new Map(before.get(id)).set(value, point)), true);
}
