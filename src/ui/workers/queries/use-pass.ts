import { useCallback } from 'react';
import { playheadFor } from '../../../scenario/scenario';
import type { PassExplanation } from '../../../services/simulator/pane-run';
import { useResults } from '../../state/results';
import { useScales } from '../../state/scales';
import { useScenario } from '../../state/scenario';
import { useThrottledPlayhead } from '../../state/throttled-playhead';
import { ask } from '../ask';
import { useAnswer } from '../use-answer';
import { shareBaseline } from './baseline-waits';

/** A pane's last pass at or before the playhead, in words. It is `undefined` until the first answer. */
export function usePass(pane: number): PassExplanation | null | undefined {
  const playhead = useThrottledPlayhead(({ playhead }) => playhead);
  const explained = useScenario((scenario) => scenario.explained);
  const selection = useScenario((scenario) => scenario.selection);
  const scales = useScales(pane);
  const question = useCallback(async () => {
    if (!scales) return null;
    await shareBaseline(pane, scales);
    const at = playheadFor({ playhead, explained }, pane);
    return {
      pass:
        at &&
        (await ask(pane, (simulator, key) => simulator.explainPass(key, at, selection, scales))),
    };
  }, [pane, playhead, explained, selection, scales]);
  return useAnswer(
    question,
    useResults((results) => results.byPane[pane]),
  ).answer?.pass;
}
