import { create } from 'zustand';
import type { Playhead } from '../../scenario/fields/view';
import { usePlayback } from './playhead';
import { useScenario } from './scenario';

const GAP_WHILE_PLAYING_MS = 200;

/**
 * The playhead as the sentences follow it: at once, but during playback only a few times a second.
 * Nobody reads faster, and the pictures need the time.
 */
export const useThrottledPlayhead = create<{ playhead: Playhead | null }>(() => ({
  playhead: null,
}));

export function followPlayhead(): void {
  let pending: number | undefined;
  const catchUp = () => {
    clearTimeout(pending);
    pending = undefined;
    useThrottledPlayhead.setState({ playhead: useScenario.getState().playhead });
  };
  const onChange = () => {
    if (usePlayback.getState().playing)
      pending ??= window.setTimeout(catchUp, GAP_WHILE_PLAYING_MS);
    else catchUp();
  };
  useScenario.subscribe(onChange);
  usePlayback.subscribe(onChange);
}
