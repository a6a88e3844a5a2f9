import { useCallback } from 'react';
import type { PassExplanation } from '../../runner/pane-run';
import { playheadFor } from '../../scenario/scenario';
import { ask } from '../runs/ask';
import { useResults } from '../runs/results';
import { useAnswer } from '../runs/use-answer';
import { useScenario } from '../state/scenario';
import { useToldPlayhead } from './told-playhead';

/** A pane's last pass at or before the playhead, in words. */
export function usePass(pane: number): PassExplanation | null {
  const playhead = useToldPlayhead((told) => told.playhead);
  const explained = useScenario((scenario) => scenario.explained);
  const selection = useScenario((scenario) => scenario.selection);
  const colourBy = useScenario((scenario) => scenario.view.colourBy);
  const question = useCallback(async () => {
    const at = playheadFor({ playhead, explained }, pane);
    return {
      pass:
        at && (await ask(pane, (runner, key) => runner.explainPass(key, at, selection, colourBy))),
    };
  }, [pane, playhead, explained, selection, colourBy]);
  return (
    useAnswer(
      question,
      useResults((results) => results.byPane[pane]),
    ).answer?.pass ?? null
  );
}
