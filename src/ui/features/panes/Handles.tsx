import { useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { roundUpDuration } from '../../../base/durations';
import { formatExactDuration } from '../../../base/format';
import { clamp, MINUTE, toMs, toSeconds } from '../../../base/units';
import type { Frame } from '../../../render/frames/frame';
import { WAIT } from '../../../render/frames/marks';
import type { Plot } from '../../../render/paint/plot';
import { withJob } from '../../../scenario/editing/job-edits';
import type { JobRow } from '../../../workload/trace/job-rows';
import { magnification } from '../../state/presenting';
import { useSummary } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { holdExtent } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { isWholeMinutes } from '../../widgets/minutes';
import { edit, editedSource, onItsMachine } from '../../workers/queries/edits';
import './handles.css';

type Field = 'submit' | 'size' | 'runtime' | 'estimate';

const TITLES: Record<Field, string> = {
  submit: 'Arrival',
  size: 'Size',
  runtime: 'Runtime',
  estimate: 'Estimate',
};
/** In the Gantt chart, and where rows are memory or GPUs, a job's height is not its size. */
const PIXELS_PER_PROCESSOR = 14;
const PIXELS_PER_SNAP = 3;

interface Scale {
  /** The change in the value, in milliseconds or processors, for each pixel and for each snap. */
  perPixel: number;
  snap: number;
}

/** A job that is written in whole minutes stays so, unless the view is zoomed in far. */
function timeScale({ submit, runtime, estimate }: JobRow, perPixel: number): Scale {
  const inMinutes = [submit, runtime, estimate].every(isWholeMinutes);
  const least = inMinutes && MINUTE / perPixel < 40 ? MINUTE : 1;
  return { perPixel, snap: Math.max(least, roundUpDuration(PIXELS_PER_SNAP * perPixel)) };
}

function pixelsPerProcessor({ rowHeight }: Plot, { kind, lanes }: Frame, row: number): number {
  if (kind === 'gantt' || (lanes?.resource ?? 'cores') !== 'cores') return PIXELS_PER_PROCESSOR;
  return rowHeight * (lanes?.groups.find(({ low, high }) => low <= row && row < high)?.scale ?? 1);
}

const estimateOf = (job: JobRow) => job.estimate || job.runtime;

function valueOf(job: JobRow, field: Field): number {
  return field === 'size' ? job.size : toMs(field === 'estimate' ? estimateOf(job) : job[field]);
}

function changeOf(
  grabbed: JobRow,
  field: Field,
  wanted: number,
  { snap }: Scale,
  processors: number,
): Partial<JobRow> {
  if (field === 'size') return { size: clamp(Math.round(wanted), 1, processors) };
  const time = toSeconds(Math.max(field === 'submit' ? 0 : snap, snap * Math.round(wanted / snap)));
  // A longer job asks for longer, or it would only be killed and nothing would move.
  if (field === 'runtime')
    return { runtime: time, estimate: grabbed.estimate && Math.max(grabbed.estimate, time) };
  return { [field]: time };
}

interface HandleProps {
  job: JobRow;
  field: Field;
  x: number;
  y: number;
  scale: Scale;
}

function Handle({ job, field, x, y, scale }: HandleProps) {
  const grab = useRef<{ at: number; job: JobRow; scale: Scale; edited: boolean }>(null);
  const [dragging, setDragging] = useState(false);
  const along = (event: PointerEvent) =>
    (field === 'size' ? -event.clientY : event.clientX) / magnification();

  /** Returns whether the job changed. */
  function set(from: JobRow, by: number, using: Scale, continues: boolean): boolean {
    const source = editedSource();
    const row = source?.jobs.findIndex(({ id }) => id === job.id) ?? -1;
    if (!source || row < 0) return false;
    const changed = withJob(
      source,
      row,
      changeOf(from, field, valueOf(from, field) + by, using, onItsMachine(source).processors),
    );
    if (changed.jobs[row][field] === source.jobs[row][field]) return false;
    edit(changed, continues);
    return true;
  }

  function onPointerDown(event: PointerEvent) {
    event.currentTarget.setPointerCapture(event.pointerId);
    grab.current = { at: along(event), job, scale, edited: false };
    setDragging(true);
    holdExtent(true);
  }

  function onPointerMove(event: PointerEvent) {
    const held = grab.current;
    if (!held || (!held.edited && along(event) === held.at)) return;
    if (set(held.job, (along(event) - held.at) * held.scale.perPixel, held.scale, held.edited))
      held.edited = true;
  }

  function release() {
    grab.current = null;
    setDragging(false);
    holdExtent(false);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    set(job, step * scale.snap, scale, event.repeat);
  }

  const { jobName, formatSize } = useVocabulary();
  const value = valueOf(job, field);
  const text = field === 'size' ? formatSize(value) : formatExactDuration(value);
  return (
    <div
      className={`handle handle-${field}`}
      style={{ left: x, top: y }}
      role="slider"
      tabIndex={0}
      aria-label={`${TITLES[field]} of job ${jobName(job.id)}`}
      aria-valuenow={field === 'size' ? value : toSeconds(value)}
      aria-valuetext={text}
      data-dragging={dragging}
      {...{ onPointerDown, onPointerMove, onKeyDown }}
      onLostPointerCapture={release}
    >
      <span className="card">
        {TITLES[field]} <strong>{text}</strong>
      </span>
    </div>
  );
}

/** Grips on the selected job. A drag counts from where it began, since the job may jump meanwhile. */
export function Handles({ plot, frame }: { plot: Plot; frame: Frame }) {
  const job = useScenario(({ source, selection }) =>
    source.kind === 'jobs' ? source.jobs.find(({ id }) => id === selection?.id) : undefined,
  );
  const { loadFactor, estimates } = useScenario((scenario) => scenario.settings);
  const overrun = useSummary()?.report.overrun;
  const wait = frame.marks.find((mark) => mark.style === WAIT && mark.id === job?.id);
  if (!job || !wait || wait.to === Infinity) return null;

  // The wait's mark ends at the job's start, on the rows of its tallest piece.
  const { y, height } = plot.boxOf(wait);
  const { box, msPerPixel } = plot;
  const xAt = (time: number) => clamp(plot.x(time), box.x, box.x + box.width);
  const start = wait.to;
  const limit = start + toMs(estimateOf(job));
  const cutOff = overrun === 'kill' ? limit : Infinity;
  const visibleEnd = Math.min(start + toMs(job.runtime), cutOff);
  const spread = Math.max(8, height / 5);
  const sizeScale = { perPixel: 1 / pixelsPerProcessor(plot, frame, wait.low), snap: 1 };
  const middle = y + height / 2;
  return (
    <>
      {estimates === 'users' && (
        <div
          className="estimate-whisker"
          style={{
            left: xAt(visibleEnd),
            top: middle + spread,
            width: xAt(limit) - xAt(visibleEnd),
          }}
        />
      )}
      <Handle
        job={job}
        field="submit"
        x={xAt(wait.from)}
        y={middle}
        scale={timeScale(job, loadFactor * msPerPixel)}
      />
      <Handle
        job={job}
        field="size"
        x={(xAt(start) + xAt(visibleEnd)) / 2}
        y={y}
        scale={sizeScale}
      />
      <Handle
        job={job}
        field="runtime"
        x={xAt(visibleEnd)}
        y={middle - spread}
        scale={timeScale(job, msPerPixel)}
      />
      {estimates === 'users' && (
        <Handle
          job={job}
          field="estimate"
          x={xAt(limit)}
          y={middle + spread}
          scale={timeScale(job, msPerPixel)}
        />
      )}
    </>
  );
}
