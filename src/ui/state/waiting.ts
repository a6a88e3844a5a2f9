/** The waiting in every pane's run, those out of view too. `WaitingFeed` keeps it up to date. */
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { TimeRange } from '../../base/units';
import type { WaitingFrame } from '../../render/frames/waiting';
import { queueFor } from '../../render/style/scales';
import type { PaneResult } from './results';
import { useJobCount } from './scales';
import { useScenario } from './scenario';

export interface PaneWaiting
  extends WaitingFrame, Pick<PaneResult, 'key' | 'workloadKey' | 'traceId'> {
  range: TimeRange;
}

type ByPane<Value> = Partial<Record<number, Value>>;

interface Waiting {
  byPane: ByPane<PaneWaiting>;
  /** Whether a pane's entry is of its present result and viewport. */
  fresh: ByPane<boolean>;
  /** The entries as they were when a slider began to move. */
  ghosts: ByPane<PaneWaiting> | null;
}

export const useWaiting = create<Waiting>(() => ({ byPane: {}, fresh: {}, ghosts: null }));

const shortWindow = matchMedia('(height < 800px)');

function onHeightChange(changed: () => void): () => void {
  shortWindow.addEventListener('change', changed);
  return () => shortWindow.removeEventListener('change', changed);
}

/** A short window has room for this many panes with both a band and a shelf. */
const MOST_PANES_WITH_BOTH = 3;

/** Whether the bands, unless chosen, give their room to the schedules. The shelves then show the queue. */
export function useBandsGiveWay(): boolean {
  const jobs = useJobCount();
  const isShort = useSyncExternalStore(onHeightChange, () => shortWindow.matches);
  return useScenario(({ view, playhead, panes, maximised }) => {
    const hasShelves = playhead !== null && view.kind === 'processors';
    const isCrowded = isShort && maximised === null && panes.length > MOST_PANES_WITH_BOTH;
    return hasShelves && isCrowded && view.queue === 'auto' && queueFor(view, jobs) !== 'hidden';
  });
}

/** What the queue bands count. */
export function useQueueBand() {
  const jobs = useJobCount();
  const giveWay = useBandsGiveWay();
  return useScenario(({ view }) => (giveWay ? 'hidden' : queueFor(view, jobs)));
}

/** A pane has a ghost only if the slider has changed its run. */
export function ghostOf({ byPane, ghosts }: Waiting, pane: number): PaneWaiting | null {
  const [now, before] = [byPane[pane], ghosts?.[pane]];
  const isAlike = now?.traceId === before?.traceId && now?.counts === before?.counts;
  return now && before && isAlike && now.key !== before.key ? before : null;
}

export function useShowsDifferences(): boolean {
  const hasBands = useQueueBand() !== 'hidden';
  return useScenario(({ panes }) => panes.length > 1) && hasBands;
}
