import { transfer } from 'comlink';
import { useCallback } from 'react';
import type { JobFacts } from '../../../analysis/jobs/job-facts';
import { buffersOf } from '../../../base/columns';
import type { ChartAnswer, ChartArguments, ChartName } from '../../../services/simulator/charts';
import { idsIn, useFailed, useFinished } from '../../state/finished';
import { knownUntil } from '../../state/playhead';
import { addsRecordedWaits, hasRecord } from '../../state/recorded';
import { useScenario } from '../../state/scenario';
import { useThrottledPlayhead } from '../../state/throttled-playhead';
import { RECORDED } from '../../widgets/charts/series';
import { ask } from '../ask';
import { useAnswer } from '../use-answer';
import { jobInEveryPane } from './selection';

export function askChart<Name extends ChartName>(
  pane: number,
  name: Name,
  given: ChartArguments<Name>,
  ofLog = false,
): Promise<ChartAnswer<Name> | null> {
  // A comparison's baseline is megabytes for a large trace, and the page only passes it on.
  if (name === 'comparison') transfer(given, buffersOf(given[0] as object));
  return ask(
    pane,
    (simulator, key) => simulator.chart(key, name, given, ofLog) as Promise<ChartAnswer<Name>>,
  );
}

/** Whether charts draw the recorded waits as a series of their own. */
export const useShowsRecorded = (): boolean =>
  useScenario((scenario) => hasRecord(scenario) && addsRecordedWaits(scenario));

export interface PaneAnswer<Name extends ChartName> {
  /** The pane's place, which decides its colour. */
  place: number;
  data: ChartAnswer<Name>;
}

/** Asks each pane whose run is done. The old answers stay while none is, as in a drag of the load. */
export function useChart<Name extends ChartName>(name: Name, given: ChartArguments<Name>) {
  const finished = useFinished();
  const paneCount = useScenario((scenario) => scenario.panes.length);
  const showsRecorded = useShowsRecorded();
  const failed = useFailed();
  const { answer, error, fresh } = useAnswer(
    useCallback(async () => {
      const ids = useScenario.getState().panes.map(({ id }) => id);
      const answers = await Promise.all(
        ids.map(async (id, place): Promise<PaneAnswer<Name>[]> => {
          const data = idsIn(finished).includes(id) && (await askChart(id, name, given));
          return data ? [{ place, data }] : [];
        }),
      );
      const [any] = idsIn(finished);
      const data = showsRecorded && any !== undefined && (await askChart(any, name, given, true));
      if (data) answers.push([{ place: RECORDED, data }]);
      return answers.flat().length > 0 ? answers.flat() : null;
    }, [finished, name, given, showsRecorded]),
  );
  const runnable = paneCount - failed.length;
  return {
    answers: runnable > 0 ? answer : null,
    error,
    busy: !fresh || idsIn(finished).length < runnable,
  };
}

/** The time up to which charts may draw, so that they show no more of the future than the panes do. */
export const useKnownUntil = (): number => useThrottledPlayhead(knownUntil);

const NONE: (JobFacts | null)[] = [];

/** The selected job in each pane, by place. */
export function useSelectedFacts(): (JobFacts | null)[] {
  const selection = useScenario((scenario) => scenario.selection);
  const { answer } = useAnswer(
    useCallback(() => (selection ? jobInEveryPane(selection) : Promise.resolve(NONE)), [selection]),
    useFinished(),
  );
  return answer ?? NONE;
}
