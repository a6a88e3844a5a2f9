import { bisectRight } from 'd3-array';
import { Eye, GitFork, Pause, Play, StepBack, StepForward, X } from 'lucide-react';
import type { CSSProperties, KeyboardEvent } from 'react';
import { formatMoment } from '../../../base/clock';
import { formatDuration } from '../../../base/format';
import { clamp } from '../../../base/units';
import { SPEEDS, togglePlaying, useSpeed } from '../../state/play';
import { scrubTo, showWholeSchedule, toggleFuture, usePlayback } from '../../state/playhead';
import { useCalendar, useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVisibleRange } from '../../state/viewport';
import { IconButton } from '../../widgets/IconButton';
import { askEveryPane } from '../../workers/ask';
import { nextDifference, stepEvent } from '../../workers/queries/steps';
import { useAnswer } from '../../workers/use-answer';
import './playback.css';

const SCRUB_STEPS = 1000;

async function allInstants(): Promise<number[]> {
  const byPane = await askEveryPane((simulator, key) => simulator.instants(key));
  return byPane.includes(null)
    ? []
    : [...new Set(byPane.flatMap((instants) => instants ?? []))].sort((a, b) => a - b);
}

function EventCount({ time }: { time: number }) {
  const { answer: instants } = useAnswer(
    allInstants,
    useResults((results) => results.byPane),
  );
  if (!instants || instants.length === 0) return null;
  return (
    <span className="muted">
      event {bisectRight(instants, time)} of {instants.length}
    </span>
  );
}

function Scrubber() {
  const time = useScenario((scenario) => scenario.playhead?.time);
  const calendar = useCalendar();
  const { from, to } = useVisibleRange();
  const share = time === undefined ? 0 : clamp((time - from) / (to - from), 0, 1);
  const text = time === undefined ? 'Whole schedule' : formatMoment(calendar, time);
  const stepByEvent = (event: KeyboardEvent) => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    stepEvent(event.key === 'ArrowRight' ? 1 : -1);
  };
  return (
    <>
      <input
        type="range"
        className="scrubber"
        aria-label="Time"
        aria-valuetext={text}
        max={SCRUB_STEPS}
        value={Math.round(share * SCRUB_STEPS)}
        style={{ '--filled': share } as CSSProperties}
        onKeyDown={stepByEvent}
        onChange={({ target }) =>
          scrubTo(from + ((to - from) * target.valueAsNumber) / SCRUB_STEPS)
        }
      />
      <p className="transport-time">
        {time === undefined ? (
          <span className="muted">Play or step to see why</span>
        ) : (
          <>
            <strong>{text}</strong>
            <EventCount time={time} />
          </>
        )}
      </p>
    </>
  );
}

function Speed() {
  const [speed, setSpeed] = useSpeed();
  return (
    <div className="select transport-speed">
      <select
        aria-label="Speed"
        title="Speed (− and +)"
        value={speed}
        onChange={({ target }) => setSpeed(Number(target.value))}
      >
        {SPEEDS.map((option) => (
          <option key={option} value={option}>
            {formatDuration(option)} / s
          </option>
        ))}
      </select>
    </div>
  );
}

export function Transport() {
  const playing = usePlayback((playback) => playback.playing);
  const showFuture = useScenario((scenario) => scenario.playhead?.showFuture);
  const severalPanes = useScenario((scenario) => scenario.panes.length > 1);
  const hasPlayhead = showFuture !== undefined;
  return (
    <div className="transport" role="group" aria-label="Stepping">
      <IconButton label="Step back" keys="←" icon={StepBack} onClick={() => stepEvent(-1)} />
      <IconButton
        label={playing ? 'Pause' : 'Play'}
        keys="Space"
        icon={playing ? Pause : Play}
        className="primary"
        onClick={togglePlaying}
      />
      <IconButton label="Step forward" keys="→" icon={StepForward} onClick={() => stepEvent(1)} />
      {severalPanes && (
        <button
          className="button quiet"
          title="Go to where the panes next differ in a way that matters (N)"
          onClick={() => nextDifference()}
        >
          <GitFork size={15} aria-hidden />
          <span>Next difference</span>
        </button>
      )}
      <Scrubber />
      {/* Hidden controls keep their room, or the scrubber would shrink under the hand that first moves it. */}
      <div className="transport-extras" style={{ visibility: hasPlayhead ? undefined : 'hidden' }}>
        <Speed />
        <button
          className="button quiet transport-future"
          aria-pressed={showFuture}
          title="Future: show what will happen, faintly"
          onClick={toggleFuture}
        >
          <Eye size={15} aria-hidden />
          <span>Future</span>
        </button>
        <button
          className="button quiet"
          title="Leave the playhead (Esc)"
          onClick={showWholeSchedule}
        >
          <X size={15} aria-hidden />
          <span>Whole schedule</span>
        </button>
      </div>
    </div>
  );
}
