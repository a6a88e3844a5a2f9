import { useState, type PointerEvent } from 'react';
import { clamp, type Ms, type TimeRange } from '../../../base/units';
import { useExplainedPlace } from '../../state/panes';
import { scrubTo } from '../../state/playhead';
import { useScenario } from '../../state/scenario';
import { showRange } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { useSelectedFacts } from '../../workers/queries/use-chart';

/** A shorter movement, in pixels, is a click. */
const LEAST_DRAG = 5;

/** The playhead, the cover over the future, and the selected job's wait. A click places the playhead, and a drag zooms. */
export function TimeOverlay({ range: { from, to } }: { range: TimeRange }) {
  const { jobName } = useVocabulary();
  const playhead = useScenario((scenario) => scenario.playhead);
  const place = useExplainedPlace();
  const job = useSelectedFacts()[place];
  const [drag, setDrag] = useState<{ x: number; began: Ms; reached: Ms } | null>(null);
  const at = (time: Ms) => 100 * clamp((time - from) / (to - from), 0, 1);
  const between = (a: Ms, b: Ms) => ({
    left: `${at(Math.min(a, b))}%`,
    right: `${100 - at(Math.max(a, b))}%`,
  });
  function timeAt({ clientX, currentTarget }: PointerEvent): Ms {
    const { left, width } = currentTarget.getBoundingClientRect();
    return Math.round(from + clamp((clientX - left) / width, 0, 1) * (to - from));
  }
  function press(event: PointerEvent) {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ x: event.clientX, began: timeAt(event), reached: timeAt(event) });
  }
  function release(event: PointerEvent) {
    if (!drag) return;
    setDrag(null);
    const ends = [drag.began, timeAt(event)];
    if (Math.abs(event.clientX - drag.x) < LEAST_DRAG) scrubTo(drag.began);
    else showRange({ from: Math.min(...ends), to: Math.max(...ends) });
  }
  return (
    <div
      className="time-overlay"
      title="Drag to zoom in. Click to place the playhead."
      onPointerDown={press}
      onPointerMove={(event) => drag && setDrag({ ...drag, reached: timeAt(event) })}
      onPointerUp={release}
      onPointerCancel={() => setDrag(null)}
    >
      {job && job.start > job.queued && (
        <div
          className="selected-wait"
          title={`Job ${jobName(job.id)} waits`}
          style={between(job.queued, job.start)}
        />
      )}
      {playhead && (
        <div
          className={playhead.showFuture ? 'chart-playhead' : 'chart-playhead covers'}
          style={{ left: `${at(playhead.time)}%` }}
        />
      )}
      {drag && <div className="chart-brush" style={between(drag.began, drag.reached)} />}
    </div>
  );
}
