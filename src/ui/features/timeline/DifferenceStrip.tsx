import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import { CanvasSurface } from '../../../render/paint/canvas-surface';
import {
  paintStrip,
  signedDuration,
  STRIP_HEADING,
  stripOf,
  type Strip,
} from '../../../render/paint/difference-strip';
import { plotBox } from '../../../render/paint/plot';
import { timeTicks } from '../../../render/paint/time-ticks';
import { THEMES } from '../../../render/style/theme';
import { useChrome } from '../../state/chrome';
import { usePanes } from '../../state/panes';
import { knownUntil } from '../../state/playhead';
import { useCalendar, useSummary } from '../../state/results';
import { usePlotSizes } from '../../state/scales';
import { changeView, useScenario } from '../../state/scenario';
import { useTheme } from '../../state/theme';
import { usePixelRatio } from '../../state/use-pixel-ratio';
import { showRange, useVisibleRange } from '../../state/viewport';
import { useWaiting } from '../../state/waiting';
import { Brush } from '../../widgets/Brush';
import { useSize } from '../../widgets/use-size';
import { whenFinished } from '../../workers/ask';
import { showDifferenceNear } from '../../workers/queries/differences';

/** The panes answer one by one, so in a pan the last strip stays until they agree on the range again. */
function useStrip(): Strip | null {
  const panes = usePanes();
  const baseline = useScenario((scenario) => scenario.baseline);
  const maximised = useScenario((scenario) => scenario.maximised);
  const byPane = useWaiting((state) => state.byPane);
  const strip = useMemo(() => {
    const comparable = panes.flatMap(({ id, name }, place) => {
      const waiting = byPane[id];
      const isComparable = waiting && waiting.workloadKey === byPane[baseline]?.workloadKey;
      // A maximised pane's line has the scale to itself.
      const isShown = [id, baseline].includes(maximised ?? id) || id === baseline;
      return isComparable && isShown ? { name, place, cumulative: waiting.cumulative } : [];
    });
    return stripOf(
      comparable,
      panes.findIndex(({ id }) => id === baseline),
    );
  }, [panes, baseline, maximised, byPane]);
  const [last, setLast] = useState(strip);
  if (strip && strip !== last) setLast(strip);
  return strip ?? (byPane[baseline] ? last : null);
}

const describe = ({ baseline, lines }: Strip) =>
  `Extra wait per job against ${baseline}: ` +
  lines
    .map(({ name, values }) => `${name} ${signedDuration(values[values.length - 1] || 0)}`)
    .join(', ');

/** How each pane's wait draws away from the baseline's. Selecting a step zooms to it. */
export function DifferenceStrip() {
  const [frameRef, size] = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const strip = useStrip();
  const range = useVisibleRange();
  const calendar = useCalendar();
  const theme = THEMES[useTheme((state) => state.name)];
  const pixelRatio = usePixelRatio();
  const hiddenFrom = useScenario(knownUntil);
  const whole = plotBox(size.width, size.height, false, useSummary()?.widestLabel ?? 0);
  // Stacked panes give some of their width to the queue while stepping, and the strip keeps their axis.
  const isGrid = useChrome((chrome) => chrome.isGrid);
  const paneWidth = usePlotSizes((sizes) => Object.values(sizes).find(Boolean)?.width);
  const { x } = whole;
  const width = isGrid ? whole.width : Math.min(whole.width, paneWidth ?? Infinity);
  const height = Math.max(0, size.height - STRIP_HEADING - 4);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || height === 0) return;
    const painting = requestAnimationFrame(() => {
      const surface = new CanvasSurface(context, pixelRatio);
      surface.fill(
        { x: 0, y: 0, width: size.width + 1, height: size.height + 1 },
        theme.background,
      );
      const box = { x, y: STRIP_HEADING, width, height };
      const ticks = timeTicks(calendar, range, width);
      if (strip) paintStrip(surface, { box, range, ticks, hiddenFrom }, strip, theme);
    });
    return () => cancelAnimationFrame(painting);
  }, [strip, range, calendar, theme, pixelRatio, hiddenFrom, size, x, width, height]);

  // The strip is on the axis that it zooms, so a span takes effect only when it is let go.
  const [span, setSpan] = useState<[number, number] | null>(null);
  const timeAt = (pixel: number) => range.from + (pixel / width) * (range.to - range.from);
  function finish(at: number) {
    setSpan(null);
    if (span && span[1] - span[0] > 2) {
      showRange({ from: timeAt(span[0]), to: timeAt(span[1]) });
      changeView({ gains: true, rows: null });
    } else if (useScenario.getState().view.range) changeView({ gains: true });
    else void whenFinished().then(() => showDifferenceNear(timeAt(at)));
  }

  return (
    <div
      ref={frameRef}
      title="Where a line climbs, that policy’s jobs wait longer than under the baseline. Select a step to see who gained and lost."
    >
      <canvas
        ref={canvas}
        role="img"
        aria-label={strip ? describe(strip) : 'Extra wait against the baseline'}
        width={Math.round(size.width * pixelRatio)}
        height={Math.round(size.height * pixelRatio)}
        style={size}
      />
      <svg
        style={{ left: x, top: STRIP_HEADING }}
        {...{ width, height }}
        aria-hidden
        onPointerUp={({ button, clientX, currentTarget }) => {
          const box = currentTarget.getBoundingClientRect();
          if (button === 0) finish(((clientX - box.left) * width) / box.width);
        }}
        onPointerCancel={() => setSpan(null)}
      >
        <Brush {...{ width, height, span }} onChange={setSpan} />
      </svg>
    </div>
  );
}
