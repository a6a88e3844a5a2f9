import { useScenario } from '../state/scenario';
import { runKey, useResults } from './results';

/** The ids of the panes whose present run is done, and a text that changes when any of those runs does. */
export function useFinished(): string {
  const wanted = useScenario((scenario) =>
    JSON.stringify(scenario.panes.map(({ id, spec }) => [id, runKey(scenario, spec)])),
  );
  return useResults(({ byPane }) =>
    JSON.stringify(
      (JSON.parse(wanted) as [number, string][]).filter(
        ([id, key]) => byPane[id]?.done && byPane[id].key === key,
      ),
    ),
  );
}

export const idsIn = (finished: string): number[] =>
  (JSON.parse(finished) as [number, string][]).map(([id]) => id);
