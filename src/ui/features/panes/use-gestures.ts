import { useRef, type MouseEvent, type PointerEvent, type RefObject } from 'react';
import type { JobFacts } from '../../../analysis/jobs/job-facts';
import { clamp } from '../../../base/units';
import type { Frame } from '../../../render/frames/frame';
import type { Plot } from '../../../render/paint/plot';
import { showHint } from '../../state/notice';
import type { NamedPane } from '../../state/panes';
import { explainPane } from '../../state/panes';
import { scrubTo } from '../../state/playhead';
import { select, toggleFollowed } from '../../state/scenario';
import { panBy, zoom } from '../../state/viewport';
import { useWheel } from '../../widgets/wheel';
import { currentRows, hasJobRows, scrollRowsByShare, showRows } from '../../workers/queries/rows';
import { fitJob } from '../../workers/queries/selection';
import { endHover, hoveredColumnAt, hoverOn, jobAtPoint, type HoveredColumn } from './hover';

/** A press that moves further than this is a drag, not a click. */
const CLICK_SLOP = 5;
/** A drag moves the Gantt rows only once it is clearly not a level one. */
const ROW_SLOP = 24;

/** The margin above the plot, and at its right, in which a press still moves the playhead. */
const EDGE = 12;

/** What can be pointed at besides jobs and stacked occupancy. */
export interface Targets {
  hoveredColumnAt: (plot: Plot, x: number, y: number) => HoveredColumn | null;
  /** The user whose name is at a point. */
  userAt: (plot: Plot, x: number, y: number) => number | undefined;
}

interface Press {
  startX: number;
  startY: number;
  dragged: boolean;
  movesRows: boolean;
  /** It began on the playhead or on the time axis. */
  scrubs: boolean;
}

/** Once there is a playhead, it can be taken by its line, or put anywhere along the plot's edges. */
function grabsPlayhead(plot: Plot, { present }: Frame, x: number, y: number): boolean {
  if (!present || x < plot.box.x || x > plot.box.x + plot.box.width + EDGE) return false;
  // Further above the plot is the shelf.
  if (y < plot.box.y - EDGE) return false;
  return !plot.contains(x, y) || Math.abs(plot.x(present.now) - x) <= 3;
}

function scrubAt(plot: Plot, x: number): void {
  endHover();
  scrubTo(clamp(plot.timeAt(x), plot.range.from, plot.range.to));
}

/** Drag pans, click selects, double-click fits, and Ctrl+wheel or a pinch zooms. */
export function useGestures(
  canvas: RefObject<HTMLCanvasElement | null>,
  pane: NamedPane,
  plot: Plot | null,
  frame: Frame | null,
  targets?: Targets,
) {
  const pointers = useRef(new Map<number, { x: number; y: number }>());
  const press = useRef<Press | null>(null);
  // Selecting opens a panel and so moves the picture. A second click must mean the same job.
  const firstClick = useRef<Promise<JobFacts | null>>(null);

  useWheel(canvas, ({ event, dx, dy }) => {
    if (!plot || !frame) return;
    endHover();
    if (event.ctrlKey || event.metaKey) {
      // A pinch comes as many small steps, and a wheel as a few of about 100.
      zoom(
        Math.exp(Math.sign(dy) * Math.min(0.35, Math.abs(dy) / 100)),
        plot.timeAt(event.offsetX),
      );
    } else if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) panBy((dx || dy) * plot.msPerPixel);
    else if (hasJobRows()) scrollRowsByShare(dy / 400);
    else {
      const list = canvas.current?.closest('.panes');
      if (list && list.scrollHeight <= list.clientHeight)
        showHint('Hold Ctrl or ⌘ and scroll to zoom.');
      return;
    }
    event.preventDefault();
  });

  if (!plot || !frame) return {};

  const find =
    ({ nativeEvent: { offsetX, offsetY } }: MouseEvent) =>
    () =>
      jobAtPoint(pane.id, plot, frame, offsetX, offsetY);

  function drag(event: PointerEvent, plot: Plot, last: { x: number; y: number }, pressed: Press) {
    const { offsetX: x, offsetY: y } = event.nativeEvent;
    if (pressed.scrubs) return scrubAt(plot, x);
    pressed.dragged ||= Math.hypot(x - pressed.startX, y - pressed.startY) > CLICK_SLOP;
    if (!pressed.dragged) return;
    endHover();
    pointers.current.set(event.pointerId, { x, y });
    const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = (from: number) => Math.max(20, Math.abs(from - other.x));
      return zoom(spread(last.x) / spread(x), plot.timeAt(other.x));
    }
    panBy((last.x - x) * plot.msPerPixel);
    pressed.movesRows ||= hasJobRows() && Math.abs(y - pressed.startY) > ROW_SLOP;
    const { first, count } = currentRows();
    if (pressed.movesRows) showRows({ first: first + (last.y - y) / plot.rowHeight, count });
  }

  const release = (event: PointerEvent) => void pointers.current.delete(event.pointerId);
  return {
    onPointerDown: (event: PointerEvent) => {
      if (event.button !== 0) return;
      const { offsetX: x, offsetY: y } = event.nativeEvent;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, { x, y });
      const scrubs = grabsPlayhead(plot, frame, x, y);
      press.current = {
        startX: x,
        startY: y,
        dragged: scrubs || pointers.current.size > 1,
        movesRows: false,
        scrubs,
      };
      if (scrubs && !plot.contains(x, y)) scrubAt(plot, x);
    },
    onPointerMove: (event: PointerEvent) => {
      const last = pointers.current.get(event.pointerId);
      if (last && press.current) drag(event, plot, last, press.current);
      else {
        const { offsetX: x, offsetY: y } = event.nativeEvent;
        const column = targets?.hoveredColumnAt(plot, x, y) ?? hoveredColumnAt(plot, frame, x, y);
        event.currentTarget.toggleAttribute(
          'data-on-name',
          targets?.userAt(plot, x, y) !== undefined,
        );
        hoverOn(find(event), { column, paneName: pane.name, x: event.clientX, y: event.clientY });
      }
    },
    onPointerUp: release,
    onPointerCancel: release,
    onPointerLeave: endHover,
    onClick: (event: MouseEvent) => {
      if (press.current?.dragged || event.detail > 1) return;
      endHover();
      const user = targets?.userAt(plot, event.nativeEvent.offsetX, event.nativeEvent.offsetY);
      firstClick.current = null;
      if (user !== undefined) return toggleFollowed(user);
      explainPane(pane.id);
      firstClick.current = find(event)();
      void firstClick.current.then(select);
    },
    onDoubleClick: ({ nativeEvent: { offsetX } }: MouseEvent) => {
      void firstClick.current?.then((job) =>
        job ? fitJob(job) : zoom(0.25, plot.timeAt(offsetX)),
      );
    },
  };
}
