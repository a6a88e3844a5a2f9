import { extent, least, max } from 'd3-array';
import { useEffect, useMemo, useState, type PointerEvent } from 'react';
import { formatMetric } from '../../../analysis/metrics/metrics';
import type { NumberParameter } from '../../../base/parameters';
import { DAY, HOUR, MINUTE, SECOND, toMs } from '../../../base/units';
import { followsView } from '../../../scenario/figure-options';
import { knownPoints, stopsOf, type Waits } from '../../../sweep/landscape';
import {
  addToLandscape,
  landscapeId,
  MOST_JOBS_TO_RUN_AHEAD,
  useLandscapes,
  valueOf,
  type SliderTrack,
} from '../../state/landscapes';
import { usePanes } from '../../state/panes';
import { useResults, useWantedKey } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { runAheadOf } from '../../workers/run-ahead';
import './landscape.css';

export interface LandscapeProps
  extends Omit<SliderTrack, 'stops'>, Pick<NumberParameter, 'min' | 'max' | 'step'> {
  inUse: boolean;
}

const UNITS = [
  [DAY, 'd'],
  [HOUR, 'h'],
  [MINUTE, 'min'],
] as const;

/** The least and the greatest of some waits, briefly and in one unit, such as "4.9–9.3 h". */
function formatRange(seconds: number[], decimals: number): string {
  const ends = extent(seconds).map((wait = 0) => toMs(wait));
  const [unit, name] = UNITS.find(([unit]) => ends[1] >= 2 * unit) ?? [SECOND, 's'];
  const counts = ends.map((end) =>
    Number((end / unit).toFixed(end < unit ? 1 : end < 10 * unit ? decimals : 0)),
  );
  return `${[...new Set(counts)].join('–')} ${name}`;
}

/** The track's landscape, to which the pane's own finished run is added. */
function usePoints(track: SliderTrack, spec: string) {
  const id = useScenario((scenario) => landscapeId(scenario, track));
  const value = useScenario((scenario) => Number(valueOf(scenario, track)));
  const state = useScenario(({ panes }) => panes.find((pane) => pane.id === track.pane)?.state);
  const key = useWantedKey({ id: track.pane, spec, state });
  const waits = useResults(({ byPane: { [track.pane]: result } }) =>
    result?.done && result.key === key ? result.metrics : null,
  );
  useEffect(() => {
    if (waits) addToLandscape(id, value, waits);
  }, [id, value, waits]);
  const landscape = useLandscapes((landscapes) => landscapes.get(id));
  const points = useMemo(() => {
    const [first, last] = [track.stops[0], track.stops.at(-1)].map(Number);
    return knownPoints(landscape ?? new Map()).filter(
      ({ value }) => value >= first && value <= last,
    );
  }, [landscape, track]);
  const hasFailed = useResults(({ errors }) => errors[track.pane]?.key === key);
  const tooSlow = [...(landscape ?? [])].some(([, waits]) => waits === null);
  return { points, value, tooSlow, hasFailed };
}

type Point = Waits & { value: number };

/** The two curves, each from zero to its own height. `x` gives a value's place on the track, from 0 to 100. */
function Curves({ points, x }: { points: Point[]; x: (value: number) => number }) {
  const curve = (metric: keyof Waits, height: number) => {
    const most = max(points, (point) => point[metric]) || 1;
    return points
      .map((point) => `${x(point.value)},${100 - (height * point[metric]) / most}`)
      .join(' ');
  };
  const mean = curve('meanWait', 70);
  return (
    <>
      <polygon
        className="landscape-mean"
        points={`${x(points[0].value)},100 ${mean} ${x(points.at(-1)!.value)},100`}
      />
      <polyline className="landscape-mean" points={mean} />
      <polyline className="landscape-longest" points={curve('maxWait', 96)} />
    </>
  );
}

function Chart({ track, spec, name }: { track: SliderTrack; spec: string; name: string }) {
  const { points, value, tooSlow, hasFailed } = usePoints(track, spec);
  const runsAhead = useScenario(({ trace }) => trace.count <= MOST_JOBS_TO_RUN_AHEAD);
  const isKnown = points.length > 1;
  // While another slider is dragged, the last landscape stays faintly until the new one begins.
  const [lastKnown, setLastKnown] = useState(points);
  if (isKnown && lastKnown !== points) setLastKnown(points);
  const drawn = isKnown || !runsAhead || tooSlow ? points : lastKnown;

  const [first, last] = [track.stops[0], track.stops.at(-1)].map(Number);
  const x = (at: number) => (100 * (at - first)) / (last - first);
  const [pointed, setPointed] = useState<number | null>(null);
  const followPointer = ({ currentTarget, clientX }: PointerEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointed((100 * (clientX - left)) / width);
  };
  const near =
    isKnown && pointed !== null && least(points, (point) => Math.abs(x(point.value) - pointed));
  const figure = (metric: keyof Waits, decimals: number) =>
    near
      ? formatMetric(metric, near[metric])
      : formatRange(
          points.map((point) => point[metric]),
          decimals,
        );
  const marked = x(near ? near.value : value);
  const isLoad = track.parameter === null;
  const followsZoom = useScenario((scenario) => followsView(scenario, scenario.trace.count));
  // The headings may cover other jobs than the curves do.
  const note = [followsZoom && 'all jobs', isLoad && `under ${name}`].filter(Boolean).join(' ');
  const help =
    `The whole trace’s waits under ${name}, at each place on this slider. Each curve has its own scale, from zero.` +
    (tooSlow ? ' They stop where a run takes too long.' : '');
  return (
    <div className="landscape" title={help} data-points={points.length} data-known={isKnown}>
      {isKnown ? (
        <p>
          <span className="landscape-mean">
            mean {!near && 'wait '}
            {figure('meanWait', 1)}
          </span>
          <span className="landscape-longest">longest {figure('maxWait', 0)}</span>
        </p>
      ) : (
        <p>
          {hasFailed
            ? `${name} does not run here.`
            : !runsAhead
              ? 'Move it to chart the waits.'
              : tooSlow
                ? 'The waits are too slow to chart.'
                : 'Finding the waits along the track…'}
        </p>
      )}
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        aria-hidden
        onPointerMove={followPointer}
        onPointerLeave={() => setPointed(null)}
      >
        {drawn.length > 1 && <Curves points={drawn} x={x} />}
        {isKnown && <line x1={marked} x2={marked} y1={0} y2={100} />}
      </svg>
      {near ? (
        <span className="landscape-note" data-side={marked > 50 ? 'left' : 'right'}>
          at {isLoad && '×'}
          {near.value}
        </span>
      ) : (
        note && isKnown && <span className="landscape-note ellipsis">{note}</span>
      )}
    </div>
  );
}

/** Has idle workers run ahead of a slider and, if it has a landscape, draws that above its track. */
export function Landscape({
  pane,
  parameter,
  hasLandscape,
  min,
  max,
  step,
  inUse,
}: LandscapeProps) {
  const track = useMemo(
    () => ({ pane, parameter, hasLandscape, stops: stopsOf({ min, max, step }) }),
    [pane, parameter, hasLandscape, min, max, step],
  );
  useEffect(() => runAheadOf(track, inUse), [track, inUse]);
  const named = usePanes().find(({ id }) => id === pane);
  return hasLandscape && named ? <Chart track={track} spec={named.spec} name={named.name} /> : null;
}
