import { useEffect, useMemo, useState } from 'react';
import type { RemediableError } from '../../../base/errors';
import { splitTracks } from '../../../render/frames/tracks';
import { paneParts } from '../../../render/layout/pane-parts';
import { bandShare, splitBand } from '../../../render/layout/queue-band';
import { plotBox } from '../../../render/paint/plot';
import { sentFigures } from '../../../scenario/sent';
import { onDemand } from '../../shared/on-demand';
import { reportDetail } from '../../state/detail';
import { usePaneFigures, useWindowFigures } from '../../state/figures';
import type { NamedPane } from '../../state/panes';
import { usePlayback } from '../../state/playhead';
import { useResults, useSummary, useWantedKey } from '../../state/results';
import { useFitted, useNeedsFitting, usePlotSizes } from '../../state/scales';
import { useScenario } from '../../state/scenario';
import { useVisibleRange } from '../../state/viewport';
import { useQueueBand, useWaiting } from '../../state/waiting';
import { useSize } from '../../widgets/use-size';
import { useImporting } from '../../workers/importer';
import { retry } from '../../workers/pool';
import { useFrame } from '../../workers/queries/use-frame';
import { PaneHeader } from './PaneHeader';
import { Picture } from './Picture';
import { Progress, Stalled } from './Progress';
import { QueueStrip } from './QueueStrip';

const Simplify = onDemand(async () => (await import('./Simplify')).Simplify, 'overlay');
const NoRecord = onDemand(async () => (await import('./NoRecord')).NoRecord, 'overlay');
const LogPicture = onDemand(async () => (await import('./LogPicture')).LogPicture, 'overlay');

/** The share of each plot that its queue band takes. */
function useBandShare(): number {
  const summary = useSummary();
  const range = useVisibleRange();
  const kind = useScenario(({ view }) => view.kind);
  return useQueueBand() === 'hidden' || !summary ? 0 : bandShare(kind, range, summary);
}

/** The largest job sets the scale of a pane with a shelf, which must hold still while a job is dragged. */
function useLargestSize(): number {
  const largest = useSummary()?.largestSize ?? 1;
  const isHeld = useResults(({ heldExtent }) => heldExtent !== null);
  const [kept, keep] = useState(largest);
  if (!isHeld && kept !== largest) keep(largest);
  return kept;
}

/** The way out of a run that failed. */
function Remedy({ pane, errorName }: { pane: number; errorName: string }) {
  const is = (name: RemediableError['name']) => name === errorName;
  if (is('NoRecordError')) return <NoRecord pane={pane} />;
  if (is('NodesError')) return <Simplify />;
  return (
    <button className="link" onClick={() => retry(pane)}>
      Try again
    </button>
  );
}

export function Pane({ pane, hasAxis }: { pane: NamedPane; hasAxis: boolean }) {
  const { id } = pane;
  const wantedKey = useWantedKey(pane);
  const result = useResults((results) => results.byPane[id]);
  const figures = usePaneFigures(id);
  const figuresAreStale = useWindowFigures(({ stale }) => stale);
  const error = useResults(({ errors }) => (errors[id]?.key === wantedKey ? errors[id] : null));
  const sentWait = useScenario((scenario) => sentFigures(scenario, id)?.meanWait);
  const hasPlayhead = useScenario((scenario) => scenario.playhead !== null);
  const playing = usePlayback((playback) => playback.playing);
  const explained = useScenario(
    ({ explained, playhead, selection, panes }) =>
      explained === id && panes.length > 1 && Boolean(playhead ?? selection),
  );
  const importing = useImporting((state) => state.importing !== null);
  const isOpening = useImporting((state) => state.opening > 0);
  const { widestLabel = 0, count = Infinity, processors = 1 } = useSummary() ?? {};
  const largestSize = useLargestSize();
  const kind = useScenario(({ view }) => view.kind);
  const [sizeRef, size] = useSize<HTMLDivElement>();
  const trackCount = pane.policy.tracks.length;
  const share = useBandShare();
  const { box, bandBox, ...boxes } = useMemo(() => {
    const whole = plotBox(size.width, size.height, hasAxis, widestLabel);
    const workload = { count, processors, largestSize };
    const parts = paneParts(whole, { kind, hasPlayhead, share, workload });
    const { plot, tracks } = splitTracks(parts.rest, trackCount);
    const { band, rest } = splitBand(plot, parts.share);
    return { box: rest, bandBox: band, trackBoxes: tracks, shelf: parts.shelf, waits: parts.waits };
  }, [
    size,
    hasAxis,
    widestLabel,
    trackCount,
    share,
    kind,
    hasPlayhead,
    count,
    processors,
    largestSize,
  ]);
  useEffect(() => {
    usePlotSizes.setState({ [id]: box.width > 1 ? box : null });
    return () => usePlotSizes.setState({ [id]: null });
  }, [id, box]);
  const needsFitting = useNeedsFitting();
  const awaitsScales = useFitted(({ fresh }) => needsFitting && !fresh);
  const awaitsBand = useWaiting(({ fresh }) => share > 0 && !fresh[id]);
  const frames = useFrame(id, result, box);
  const { frame } = frames;
  useEffect(() => reportDetail(id, frame), [id, frame]);

  const current = result?.key === wantedKey;
  const stale = importing || (!error && !(current && result.done));
  return (
    <section
      className={`pane ${hasAxis ? 'pane-with-axis' : ''}`}
      aria-label={pane.name}
      aria-busy={
        stale ||
        isOpening ||
        (!error && (!frames.fresh || figuresAreStale || awaitsScales || awaitsBand) && !playing)
      }
      data-stale={stale}
      data-explained={explained}
      data-mean-wait={
        error || !result?.started ? undefined : (sentWait ?? figures?.metrics.meanWait)
      }
    >
      <PaneHeader pane={pane} result={error ? undefined : figures} />
      <div className="pane-main">
        <div className="pane-body" ref={sizeRef}>
          {error ? (
            <p className="pane-error" role="alert">
              {error.message} <Remedy pane={id} errorName={error.name} />
            </p>
          ) : needsFitting || share > 0 ? (
            <LogPicture {...{ pane, frames, size, box, bandBox, hasAxis, ...boxes }} />
          ) : (
            <Picture {...{ pane, frames, size, box, hasAxis, ...boxes }} />
          )}
          {current && !result.done && !error && <Progress result={result} />}
          {!current && !error && !importing && <Stalled key={wantedKey} />}
        </div>
        {hasPlayhead && kind === 'gantt' && <QueueStrip present={frame?.present ?? null} />}
      </div>
    </section>
  );
}
