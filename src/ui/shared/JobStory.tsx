import { useCallback, useState } from 'react';
import type { WaitPeriod } from '../../analysis/explain/story';
import type { JobRef } from '../../analysis/jobs/job-facts';
import { formatMoment } from '../../base/clock';
import { formatCount, formatDuration } from '../../base/format';
import type { Ms } from '../../base/units';
import { useFailed } from '../state/finished';
import type { NamedPane } from '../state/panes';
import { jumpTo } from '../state/playhead';
import { useCalendar, useResults } from '../state/results';
import { ask } from '../workers/ask';
import { useLatestAnswer } from '../workers/use-answer';
import './explain.css';
import { Said } from './JobLink';
import { ShowRecord } from './ShowRecord';

const STRETCHES_AT_FIRST = 6;

export function TimeLink({ time, label }: { time: Ms; label?: string }) {
  const text = formatMoment(useCalendar(), time);
  return (
    <button className="link" title={label ?? 'Move the playhead here'} onClick={() => jumpTo(time)}>
      {text}
    </button>
  );
}

function StretchItem({ stretch: { from, to, sentence, blockers } }: { stretch: WaitPeriod }) {
  return (
    <li>
      <p className="muted">
        From <TimeLink time={from} />, for {formatDuration(to - from)}
      </p>
      <p>
        <Said sentence={sentence} />
      </p>
      {blockers.length > 0 && (
        <p className="muted">
          In the way: {blockers.length === 1 ? 'job ' : 'jobs '}
          <Said sentence={blockers.flatMap((job, i) => (i > 0 ? [', ', job] : [job]))} />
        </p>
      )}
    </li>
  );
}

export function JobStory({ job, pane }: { job: JobRef; pane: NamedPane }) {
  const [showAll, setShowAll] = useState(false);
  // A run that is still going reports often, and the story need only be told again when it is new.
  const revision = useResults(
    ({ byPane: { [pane.id]: result } }) => `${result?.key} ${result?.done}`,
  );
  const { answer: story, error } = useLatestAnswer(
    useCallback(
      () => ask(pane.id, (simulator, key) => simulator.explainJob(key, job)),
      [pane.id, job],
    ),
    revision,
  );
  const failed = useFailed().includes(pane.id);
  if (failed)
    return <p className="field-problem">{pane.name} could not be run. Its pane says why.</p>;
  if (error) return <p className="field-problem">{error}</p>;
  if (!story) return <p className="muted story-pending">Replaying its wait…</p>;
  const { arrival, reasons, stretches, omitted, start, startSentence, advice, caveat } = story;
  if (Number.isNaN(start)) return <p>{caveat}</p>;
  const isRecord = pane.policy.definition.recordOf !== undefined;
  const waits = stretches.length > 0;
  const longest = new Set(
    stretches.toSorted((a, b) => b.to - b.from - (a.to - a.from)).slice(0, STRETCHES_AT_FIRST),
  );
  const shown = stretches.filter((stretch) => showAll || longest.has(stretch));
  const hidden = stretches.length - shown.length;
  return (
    <>
      {isRecord ? (
        <h3>{waits ? 'Why it really waited' : 'It really started at once'}</h3>
      ) : (
        <h3>
          {waits ? 'Why it waits' : 'It does not wait'} under {pane.name}
        </h3>
      )}
      {story.realWait !== undefined && !isRecord && (
        <p>
          On the real machine it waited {formatDuration(story.realWait)}.{' '}
          {story.realWait > 0 && <ShowRecord>Why?</ShowRecord>}
        </p>
      )}
      {caveat && <p className="field-problem">{caveat}</p>}
      {arrival && waits && <p>{arrival}</p>}
      {stretches.length > 1 && (
        <ul className="reasons" aria-label="The wait by reason">
          {reasons.map(({ gist, duration }) => (
            <li key={gist}>
              <strong>{formatDuration(duration)}</strong> <span>{gist}</span>
            </li>
          ))}
        </ul>
      )}
      <ol className="story" aria-label="The story of its wait">
        {shown.map((stretch) => (
          <StretchItem key={stretch.from} stretch={stretch} />
        ))}
        {hidden > 0 && (
          <li>
            <button className="link" onClick={() => setShowAll(true)}>
              Show the shorter stretches too ({formatCount(hidden)})
            </button>
          </li>
        )}
        {hidden === 0 && omitted > 0 && (
          <li className="muted">and {formatCount(omitted)} more, counted above</li>
        )}
        <li className="story-start">
          <p className="muted">
            At <TimeLink time={start} />
          </p>
          <p>
            <Said sentence={startSentence} />
          </p>
        </li>
      </ol>
      <h3>What should it have asked for?</h3>
      {advice.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </>
  );
}
