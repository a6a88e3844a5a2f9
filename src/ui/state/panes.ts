import { useMemo } from 'react';
import { messageOf } from '../../base/errors';
import type { ParameterValue } from '../../base/parameters';
import { parsePolicy, withValue, type ChosenPolicy } from '../../policies/spec';
import { MAX_PANES } from '../../scenario/fields/limits';
import { paneNames, paneWords, type PaneWords } from '../../scenario/pane-names';
import { playheadFor, type Pane } from '../../scenario/scenario';
import { showError } from './notice';
import { useScenario } from './scenario';

/** A pane with its name. The name changes with the settings, so use the id as a key. */
export interface NamedPane extends Pane, PaneWords {
  policy: ChosenPolicy;
  /** The name for whatever is passed on, which gives the owner of a limit by number. */
  exportName: string;
}

export function namedPanes(
  panes: Pane[],
  { counts, names } = useScenario.getState().trace,
  machine = useScenario.getState().settings.machine,
): NamedPane[] {
  const specs = panes.map((pane) => pane.spec);
  const exportNames = paneNames(specs, { unit: counts, machine });
  const words = paneWords(specs, {
    unit: counts,
    machine,
    names: { ...names, ...useScenario.getState().machineNames },
  });
  return panes.map((pane, i) => ({
    ...pane,
    ...words[i],
    exportName: exportNames[i],
    policy: parsePolicy(pane.spec),
  }));
}

export function usePanes(): NamedPane[] {
  const panes = useScenario((scenario) => scenario.panes);
  const trace = useScenario((scenario) => scenario.trace);
  const machine = useScenario((scenario) => scenario.settings.machine);
  return useMemo(() => namedPanes(panes, trace, machine), [panes, trace, machine]);
}

/** Adds a pane at the end, or next to the pane `after`. */
export function addPane(spec: string, after?: number): void {
  useScenario.setState(({ panes }) => {
    if (panes.length >= MAX_PANES) return {};
    const id = Math.max(...panes.map((pane) => pane.id)) + 1;
    const at =
      after === undefined ? panes.length : panes.findIndex((pane) => pane.id === after) + 1;
    const state = panes.find((pane) => pane.id === after)?.state;
    return {
      panes: panes.toSpliced(at, 0, { id, spec, ...(state !== undefined && { state }) }),
      maximised: null,
      // The newest pane is the one that its user wants to judge, and Compare shows only its pair.
      compared: id,
    };
  });
}

export function removePane(id: number): void {
  useScenario.setState((scenario) => {
    const panes = scenario.panes.filter((pane) => pane.id !== id);
    if (panes.length === 0) return {};
    return {
      panes,
      baseline: scenario.baseline === id ? panes[0].id : scenario.baseline,
      ...(scenario.explained === id && {
        explained: panes[0].id,
        playhead: playheadFor(scenario, panes[0].id),
      }),
      compared: scenario.compared === id ? null : scenario.compared,
      maximised: scenario.maximised === id ? null : scenario.maximised,
    };
  });
}

export function setSpec(id: number, spec: string): void {
  useScenario.setState(({ panes }) => ({
    panes: panes.map((pane) => (pane.id === id ? { ...pane, spec } : pane)),
  }));
}

export function setParameter({ id, policy }: NamedPane, key: string, value: ParameterValue): void {
  try {
    setSpec(id, withValue(policy, key, value).written);
  } catch (error) {
    showError(messageOf(error));
  }
}

export function setBaseline(id: number): void {
  useScenario.setState({ baseline: id });
}

export function toggleMaximised(id: number): void {
  useScenario.setState(({ maximised }) => ({ maximised: maximised === id ? null : id }));
  explainPane(id);
}

export function explainPane(id: number): void {
  useScenario.setState((scenario) =>
    scenario.explained === id
      ? scenario
      : {
          explained: id,
          playhead: playheadFor(scenario, id),
          maximised: scenario.maximised === null ? null : id,
        },
  );
}

/** The baseline, and the pane that is set against it job by job, if there is another. */
export function useComparedPanes(): [NamedPane, NamedPane | undefined] {
  const panes = usePanes();
  const baselineId = useScenario((scenario) => scenario.baseline);
  const compared = useScenario((scenario) => scenario.compared);
  const baseline = panes.find(({ id }) => id === baselineId) ?? panes[0];
  const others = panes.filter((pane) => pane !== baseline);
  return [baseline, others.find(({ id }) => id === compared) ?? others[0]];
}

/** Where the explained pane stands among the panes. */
export const useExplainedPlace = (): number =>
  useScenario(({ panes, explained }) => panes.findIndex(({ id }) => id === explained));
