import { create } from 'zustand';
import type { Ms } from '../../base/units';
import { MINUTE, SECOND } from '../../base/units';
import { legibleSpan } from '../../render/frames/extent';
import type { Playhead } from '../../scenario/fields/view';
import { focusStage } from '../widgets/focus';
import { useDetail } from './detail';
import { useResults } from './results';
import { changeView, useScenario } from './scenario';
import { showRange, visibleRange } from './viewport';

interface Playback {
  playing: boolean;
  /** Whether the playhead last moved by a step, and so should glide there. */
  stepped: boolean;
}

export const usePlayback = create<Playback>(() => ({
  playing: false,
  stepped: false,
}));

export const pause = () => usePlayback.setState({ playing: false });

/** Keeps the playhead in sight with room for the plan, and close enough to tell jobs apart. */
export function follow(time: Ms, mayZoom = true): void {
  const { from, to } = visibleRange();
  const crowded = mayZoom && Object.values(useDetail.getState()).some((detail) => detail?.note);
  const summary = useResults.getState().latest?.summary;
  const span = crowded && summary ? Math.min(to - from, legibleSpan(summary)) : to - from;
  if (span === to - from && time >= from && time <= from + 0.85 * span) return;
  // With everything in view there is nowhere to go, and the rows stay as they are.
  if (!crowded && !useScenario.getState().view.range) return;
  showRange({ from: time - 0.3 * span, to: time + 0.7 * span });
  changeView({ rows: null });
}

/** The time after which the playhead hides what happens, or `Infinity` if it hides nothing. */
export const knownUntil = ({ playhead }: { playhead: Playhead | null }): Ms =>
  playhead && !playhead.showFuture ? playhead.time : Infinity;

export function setPlayhead(time: Ms, decision: Playhead['decision'] = null): void {
  useScenario.setState(({ playhead }) => ({
    playhead: { time: Math.round(time), decision, showFuture: playhead?.showFuture ?? false },
  }));
}

/** Rounds a time to the second, unless the view is close enough for milliseconds to matter. */
export function roughly(time: Ms): Ms {
  const { from, to } = visibleRange();
  return to - from > 5 * MINUTE ? SECOND * Math.round(time / SECOND) : time;
}

export function scrubTo(time: Ms): void {
  usePlayback.setState({ playing: false, stepped: false });
  setPlayhead(roughly(time));
}

export function jumpTo(time: Ms, decision: Playhead['decision'] = null): void {
  usePlayback.setState({ playing: false, stepped: true });
  setPlayhead(time, decision);
  follow(time);
}

export function showWholeSchedule(): void {
  if (useScenario.getState().playhead) focusStage();
  pause();
  useScenario.setState({ playhead: null });
}

export function toggleFuture(): void {
  useScenario.setState(({ playhead }) => ({
    playhead: playhead && { ...playhead, showFuture: !playhead.showFuture },
  }));
}
