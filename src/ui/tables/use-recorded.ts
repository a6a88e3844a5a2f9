import { useCallback } from 'react';
import type { Recorded } from '../../analysis/recorded';
import { askChart } from '../charts/use-chart';
import { idsIn, useFinished } from '../runs/finished';
import { useAnswer } from '../runs/use-answer';
import { hasRecordedWaits, useScenario } from '../state/scenario';

export function useRecorded(): Recorded | null {
  const hasWaits = useScenario(hasRecordedWaits);
  const measuring = useScenario((scenario) => scenario.measuring);
  const finished = useFinished();
  const { answer } = useAnswer(
    useCallback(() => askChart(idsIn(finished)[0], 'recorded', [measuring]), [finished, measuring]),
  );
  return hasWaits ? answer : null;
}
