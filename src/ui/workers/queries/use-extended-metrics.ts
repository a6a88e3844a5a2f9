import { useEffect, useState } from 'react';
import type { ClassMetrics } from '../../../analysis/metrics/extended/definitions';
import type { Grouping } from '../../../analysis/metrics/extended/groupings';
import { messageOf } from '../../../base/errors';
import { useFigureOptions } from '../../state/figures';
import { idsIn, useFinished } from '../../state/finished';
import { showError } from '../../state/notice';
import { ask } from '../ask';

const NONE = {};

/** By pane: the papers' metrics of its present run, once that is done and they have been taken. */
export function useExtendedMetrics(grouping: Grouping): Partial<Record<number, ClassMetrics[]>> {
  const measuring = useFigureOptions();
  const finished = useFinished();
  // The window is no part of the question, so that the last answers stay on screen during a pan.
  const question = JSON.stringify([finished, grouping, { ...measuring, from: 0, to: 0 }]);
  const [answers, setAnswers] = useState({ question, byPane: {} });

  useEffect(() => {
    const ids = idsIn(finished);
    let wanted = true;
    for (const id of ids) {
      void ask(id, (simulator, key) => simulator.extended(key, id, grouping, measuring)).then(
        (classes) => {
          if (!wanted || !classes) return;
          setAnswers((before) => ({
            question,
            byPane: { ...(before.question === question && before.byPane), [id]: classes },
          }));
        },
        (error) => wanted && showError(messageOf(error)),
      );
    }
    return () => {
      wanted = false;
      for (const id of ids) void ask(id, (simulator) => simulator.endExtendedMetrics(id));
    };
  }, [question, finished, grouping, measuring]);
  return answers.question === question ? answers.byPane : NONE;
}
