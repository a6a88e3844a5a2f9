import * as z from 'zod/mini';
import { ROUND_DURATIONS, roundUpDuration } from '../../base/durations';
import { clamp, DAY, SECOND, type Ms, type TimeRange } from '../../base/units';
import { createKept, keep, keptValue, useKept } from './kept';
import { follow, pause, roughly, setPlayhead, usePlayback } from './playhead';
import { useResults } from './results';
import { changeView, useScenario } from './scenario';
import { currentExtent, useVisibleRange, visibleRange } from './viewport';

export const SPEEDS = ROUND_DURATIONS.filter((speed) => speed >= SECOND / 10 && speed <= 100 * DAY);

/** Simulated time per second, as it was chosen for each workload. With `null` it follows the visible time. */
const chosenSpeed = createKept('speed', z.nullable(z.literal(SPEEDS)), null);

/** A playback speed that crosses the visible time in about half a minute. */
function suitableSpeed({ from, to }: TimeRange): Ms {
  return clamp(roundUpDuration((to - from) / 40), SPEEDS[0], SPEEDS[SPEEDS.length - 1]);
}

const currentSpeed = () =>
  keptValue(chosenSpeed, useScenario.getState().trace.name) ?? suitableSpeed(visibleRange());

export function useSpeed(): [Ms, (speed: Ms) => void] {
  const suitable = suitableSpeed(useVisibleRange());
  const [speed, setSpeed] = useKept(
    chosenSpeed,
    useScenario(({ trace }) => trace.name),
  );
  return [speed ?? suitable, setSpeed];
}

export function changeSpeed(step: 1 | -1): void {
  const speed = SPEEDS[clamp(SPEEDS.indexOf(currentSpeed()) + step, 0, SPEEDS.length - 1)];
  keep(chosenSpeed, useScenario.getState().trace.name, speed);
}

/** The last end in any pane, or while a run is still going, as far as it has got. */
function playableUntil(): { time: Ms; final: boolean } {
  const results = Object.values(useResults.getState().byPane).filter(
    (result) => result !== undefined,
  );
  const reached = Math.min(...results.map((result) => result.finalUntil - 1));
  return reached < Infinity
    ? { time: reached, final: false }
    : { time: Math.max(...results.map((result) => result.lastEnd)), final: true };
}

/** With few cores, sixty frames a second in every pane would leave the page none to paint with. */
const LEAST_TICK_MS = navigator.hardwareConcurrency > 2 ? 0 : 30;

let cancelTick = () => {};

/** Calls `tick` just after the next screen frame, so that React's work and painting are separate tasks. */
function afterFrame(tick: () => void): void {
  cancelTick();
  const frame = requestAnimationFrame(() => {
    const timer = setTimeout(tick);
    cancelTick = () => clearTimeout(timer);
  });
  cancelTick = () => cancelAnimationFrame(frame);
}

export function togglePlaying(): void {
  if (usePlayback.getState().playing) return pause();
  const { playhead } = useScenario.getState();
  const end = playableUntil();
  let time = playhead?.time ?? visibleRange().from;
  if (end.final && time >= end.time) time = currentExtent().from;
  let last = performance.now();
  let shown = Math.round(time);
  const tick = () => {
    const now = useScenario.getState().playhead;
    if (!usePlayback.getState().playing || !now) return pause();
    // A change of load has moved the playhead along with the jobs.
    if (now.time !== shown) time = now.time;
    if (performance.now() - last < LEAST_TICK_MS) return afterFrame(tick);
    const until = playableUntil();
    // A tab that was hidden carries on from where it was.
    const elapsed = Math.min(200, performance.now() - last);
    last = performance.now();
    time = Math.max(time, Math.min(until.time, time + (currentSpeed() * elapsed) / SECOND));
    shown = Math.round(time < until.time ? roughly(time) : time);
    setPlayhead(shown);
    follow(time, false);
    if (until.final && time >= until.time) pause();
    else afterFrame(tick);
  };
  usePlayback.setState({ playing: true, stepped: false });
  changeView({ panel: 'moment' });
  setPlayhead(time);
  follow(time, !playhead);
  afterFrame(tick);
}
