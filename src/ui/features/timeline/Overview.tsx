import { useCallback, useMemo } from 'react';
import type { Demand } from '../../../analysis/jobs/demand';
import { plotBox } from '../../../render/paint/plot';
import { textWidth } from '../../../render/paint/surface';
import { timeTicks } from '../../../render/paint/time-ticks';
import { isLongTrace } from '../../../scenario/figure-options';
import { onDemand } from '../../shared/on-demand';
import { FEW_JOBS } from '../../state/arrangement';
import { useSummary } from '../../state/results';
import { changeView, useScenario } from '../../state/scenario';
import { showRange, useExtent } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { useBandsGiveWay, useShowsDifferences } from '../../state/waiting';
import { Brush } from '../../widgets/Brush';
import { useSize } from '../../widgets/use-size';
import { useUnfolded } from '../../widgets/use-unfolded';
import './overview.css';
import { edgesOf, meetsEdgeLabel, SteadyEdges } from './SteadyEdges';

const EpisodeMarks = onDemand(async () => (await import('./EpisodeMarks')).EpisodeMarks, 'overlay');

const FULL_HEIGHT = 44;
/** Above the strip of differences, the overview only says where the view is. */
const SLIM_HEIGHT = 24;
/** The labels have a band of their own, above the curve. */
const LABEL_HEIGHT = 14;
/** The top of the scale, in machines. Bursts reach far higher, and would flatten everything else. */
const MOST_DEMAND = 3;
/** As in the style sheet. */
const FONT_SIZE = 11;

function demandPath(
  { from, to, load }: Demand,
  xOf: (time: number) => number,
  yOf: (load: number) => number,
): string {
  const step = (to - from) / load.length;
  const steps = Array.from(
    load,
    (each, i) => `V${yOf(each).toFixed(1)}H${xOf(from + (i + 1) * step).toFixed(1)}`,
  );
  return `M${xOf(from)} ${yOf(0)}${steps.join('')}V${yOf(0)}Z`;
}

function OverviewPlayhead({ xOf }: { xOf: (time: number) => number }) {
  const time = useScenario((scenario) => scenario.playhead?.time);
  return (
    time !== undefined && (
      <rect className="overview-playhead" x={xOf(time) - 1} width={2} height="100%" />
    )
  );
}

/** The whole trace in one strip. Dragging on it chooses the time that the panes show. */
function Strip() {
  const { inUnit } = useVocabulary();
  const [frameRef, { width: frameWidth }] = useSize<HTMLDivElement>();
  const summary = useSummary();
  const isCrowded = useBandsGiveWay();
  const isSlim = useShowsDifferences() || isCrowded;
  const height = isSlim ? SLIM_HEIGHT : FULL_HEIGHT;
  const yOf = useCallback(
    (load: number) =>
      height - (height - (isSlim ? 0 : LABEL_HEIGHT)) * Math.min(1, load / MOST_DEMAND),
    [height, isSlim],
  );
  const extent = useExtent();
  const range = useScenario((scenario) => scenario.view.range);
  const isLong = useScenario(({ trace }) => isLongTrace(trace.count));
  const { x: left, width } = plotBox(frameWidth, height, false, summary?.widestLabel ?? 0);
  const xOf = useCallback(
    (time: number) => (width * (time - extent.from)) / (extent.to - extent.from || 1),
    [extent, width],
  );
  const path = useMemo(() => summary && demandPath(summary.demand, xOf, yOf), [summary, xOf, yOf]);
  const ticks = useMemo(
    () => (summary ? timeTicks(summary.calendar, extent, width / 2) : []),
    [summary, extent, width],
  );
  const edges = edgesOf(summary?.steady, xOf, width);

  /** On the slim strip the edges' labels share the ticks' line. */
  function hasRoom(x: number, label: string): boolean {
    if (x <= 30 || x >= width - (isSlim ? 60 : 260)) return false;
    return !isSlim || !meetsEdgeLabel(edges, x, x + textWidth(label, FONT_SIZE));
  }

  function choose(span: [number, number] | null) {
    const [from, to] =
      span?.map((x) => extent.from + (x / width) * (extent.to - extent.from)) ?? [];
    changeView({ rows: null, ...(!span && { range: null }) });
    if (span) showRange({ from, to });
  }

  return (
    <div className="overview" ref={frameRef}>
      <svg
        width="100%"
        height={height}
        role="img"
        aria-label={inUnit(
          'Overview: the processors that jobs would use if each started on arrival. Drag to zoom.',
        )}
      >
        <title>
          {inUnit(
            'The processors that jobs would use if each started on arrival. Above 100% of the machine, some must wait. Drag to zoom.',
          )}
        </title>
        <text className="overview-label" x={left - 6} y={yOf(1) + 4} textAnchor="end">
          {isSlim ? 'demand' : '100%'}
        </text>
        <svg x={left} width={width} height={height}>
          <rect className="overview-plot" width={width} height={height} />
          <path className="overview-excess" d={path ?? ''} />
          <svg y={yOf(1)} height={height - yOf(1)}>
            <path
              className="overview-demand"
              d={path ?? ''}
              transform={`translate(0 ${-yOf(1)})`}
            />
          </svg>
          <line className="overview-capacity" x2={width} y1={yOf(1)} y2={yOf(1)} />
          {ticks
            .filter(({ time, label }) => hasRoom(xOf(time), label))
            .map(({ time, label }) => (
              <g key={time} transform={`translate(${xOf(time)} 0)`}>
                <line className="overview-tick" y2={12} />
                <text className="overview-label" x={4} y={11}>
                  {label}
                </text>
              </g>
            ))}
          <text className="overview-label" x={width - 6} y={12} textAnchor="end">
            {!isSlim && inUnit('Demand for processors · drag to zoom')}
          </text>
          <SteadyEdges {...{ edges, height }} top={isSlim ? 0 : LABEL_HEIGHT} />
          <OverviewPlayhead xOf={xOf} />
          <Brush
            width={width}
            height={height}
            span={range && [xOf(range.from), xOf(range.to)]}
            onChange={choose}
          />
        </svg>
      </svg>
      {isLong && <EpisodeMarks xOf={(time) => left + xOf(time)} />}
    </div>
  );
}

/** A few jobs that are all in view need no overview. */
export function Overview() {
  const [shown] = useUnfolded(
    useScenario(({ view, trace }) => view.range !== null || trace.count > FEW_JOBS),
  );
  return shown && <Strip />;
}
