import { useCallback } from 'react';
import { asText } from '../../../analysis/explain/sentence';
import { formatMoment } from '../../../base/clock';
import { usePanes } from '../../state/panes';
import { usePlayback } from '../../state/playhead';
import { useCalendar, useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useThrottledPlayhead } from '../../state/throttled-playhead';
import { useVocabulary } from '../../state/vocabulary';
import { askEveryPane } from '../../workers/ask';
import { useAnswer } from '../../workers/use-answer';

/** Tells a screen reader the time of each step, and what each pane did. The side panel has the reasons. */
export function Announcer() {
  const playing = usePlayback((playback) => playback.playing);
  // The game announces its own state, and its pane has no policy to explain.
  const inGame = useScenario(({ view }) => view.page === 'lessons' && view.activity === 'game');
  // The runs are part of the question, so that an answer about the last scenario is dropped.
  const runs = useResults(({ byPane }) =>
    Object.values(byPane)
      .map((result) => result?.key)
      .join(),
  );
  const time = useThrottledPlayhead(({ playhead }) =>
    inGame || playing || (playhead?.decision ?? null) !== null ? undefined : playhead?.time,
  );
  const calendar = useCalendar();
  const panes = usePanes();
  const { jobName } = useVocabulary();
  const { answer } = useAnswer(
    useCallback(async () => {
      if (time === undefined) return '';
      const at = { time, decision: null, showFuture: false };
      const passes = await askEveryPane((simulator, key) => simulator.explainPass(key, at));
      const actions = passes.flatMap((pass, i) =>
        pass?.time === time ? `${panes[i]?.name} ${asText(pass.outcome, jobName)}.` : [],
      );
      return [`Now ${formatMoment(calendar, time)}.`, ...actions].join(' ');
    }, [calendar, jobName, panes, time]),
    runs,
  );
  return (
    <p className="unseen announcer" aria-live="polite">
      {answer}
    </p>
  );
}
