import { brushX, type D3BrushEvent } from 'd3-brush';
import { scaleLinear } from 'd3-scale';
import { select } from 'd3-selection';
import { area, curveStepAfter } from 'd3-shape';
import { useEffect, useMemo, useRef } from 'react';
import type { Demand } from '../../analysis/demand';
import { plotBox } from '../../render/plot';
import { timeTicks } from '../../render/time-ticks';
import { useSize } from '../controls/use-size';
import { useSummary } from '../runs/results';
import { changeView, useScenario } from '../state/scenario';
import './overview.css';
import { showRange, useExtent } from './viewport';

const HEIGHT = 40;
/** Bursts reach many times the machine, and would flatten everything else. */
const MOST_DEMAND = 3;
const LEAST_BRUSH_WIDTH = 4;

const yOf = scaleLinear([0, MOST_DEMAND], [HEIGHT, 2]).clamp(true);

function demandPath({ from, to, load }: Demand, xOf: (time: number) => number): string {
  const step = (to - from) / load.length;
  const shape = area<number>()
    .x((_, i) => xOf(from + i * step))
    .y0(HEIGHT)
    .y1(yOf)
    .curve(curveStepAfter)
    .digits(1);
  return shape([...load, 0]) ?? '';
}

function OverviewPlayhead({ xOf }: { xOf: (time: number) => number }) {
  const time = useScenario((scenario) => scenario.playhead?.time);
  return (
    time !== undefined && (
      <rect className="overview-playhead" x={xOf(time) - 1} width={2} height={HEIGHT} />
    )
  );
}

/** The whole trace in one strip. Dragging on it chooses the time that the panes show. */
export function Overview() {
  const [frameRef, { width: frameWidth }] = useSize<HTMLDivElement>();
  const summary = useSummary();
  const extent = useExtent();
  const range = useScenario((scenario) => scenario.view.range);
  const { x: left, width } = plotBox(frameWidth, HEIGHT, false, summary?.widestLabel ?? 0);
  const xOf = useMemo(() => scaleLinear([extent.from, extent.to], [0, width]), [extent, width]);
  const path = useMemo(() => summary && demandPath(summary.demand, xOf), [summary, xOf]);
  const ticks = useMemo(
    () => (summary ? timeTicks(summary.calendar, extent, width / 2) : []),
    [summary, extent, width],
  );

  const brushRef = useRef<SVGGElement>(null);
  const dragging = useRef(false);
  const brush = useMemo(
    () =>
      brushX().extent([
        [0, 0],
        [width, HEIGHT],
      ]),
    [width],
  );
  useEffect(() => {
    if (!brushRef.current) return;
    brush.on('start brush end', ({ type, selection, sourceEvent }: D3BrushEvent<unknown>) => {
      if (!sourceEvent) return;
      dragging.current = type !== 'end';
      const [from, to] = (selection as number[] | null) ?? [0, 0];
      if (to > from && type !== 'start') {
        changeView({ rows: null });
        showRange({ from: xOf.invert(from), to: xOf.invert(to) });
      } else if (type === 'end') changeView({ range: null, rows: null });
    });
    select(brushRef.current).call(brush);
  }, [brush, xOf]);
  useEffect(() => {
    if (!brushRef.current || dragging.current) return;
    const from = range ? xOf(range.from) : 0;
    const pixels = range && ([from, Math.max(from + LEAST_BRUSH_WIDTH, xOf(range.to))] as const);
    brush.move(select(brushRef.current), pixels && [...pixels]);
  }, [brush, range, xOf]);

  return (
    <div className="overview" ref={frameRef}>
      <svg
        width="100%"
        height={HEIGHT}
        role="img"
        aria-label="Overview: the processors that jobs would use if each started on arrival. Drag to zoom."
      >
        <title>
          The processors that jobs would use if each started on arrival. Above 100% of the machine,
          some must wait. Drag to zoom.
        </title>
        <text className="overview-label" x={left - 6} y={yOf(1) + 4} textAnchor="end">
          100%
        </text>
        <svg x={left} width={width} height={HEIGHT}>
          <rect className="overview-plot" width={width} height={HEIGHT} />
          <path className="overview-excess" d={path ?? ''} />
          <svg y={yOf(1)} height={HEIGHT - yOf(1)}>
            <path
              className="overview-demand"
              d={path ?? ''}
              transform={`translate(0 ${-yOf(1)})`}
            />
          </svg>
          <line className="overview-capacity" x2={width} y1={yOf(1)} y2={yOf(1)} />
          {ticks
            .filter(({ time }) => xOf(time) > 30 && xOf(time) < width - 260)
            .map(({ time, label }) => (
              <g key={time} transform={`translate(${xOf(time)} 0)`}>
                <line className="overview-tick" y2={12} />
                <text className="overview-label" x={4} y={11}>
                  {label}
                </text>
              </g>
            ))}
          <text className="overview-label" x={width - 6} y={12} textAnchor="end">
            Demand for processors · drag to zoom
          </text>
          <OverviewPlayhead xOf={xOf} />
          <g ref={brushRef} />
        </svg>
      </svg>
    </div>
  );
}
