import { toMs } from '../../../base/units';
import type { WorkloadSummary } from '../../../services/simulator/summary';

/** An edge that is narrower than its label goes without it. */
const LABEL_WIDTH = 110;

/** In pixels. `border` is the side that meets the steady window, and `labelAt` the middle of the label. */
interface Edge {
  left: number;
  right: number;
  border: number;
  labelAt?: number;
}

export function edgesOf(
  steady: WorkloadSummary['steady'],
  xOf: (time: number) => number,
  width: number,
): Edge[] {
  const { from, to } = steady?.window ?? {};
  const start = from === undefined ? 0 : xOf(toMs(from));
  const end = to === undefined ? width : xOf(toMs(to));
  const edge = (left: number, right: number, border: number): Edge => ({
    left,
    right,
    border,
    ...(right - left >= LABEL_WIDTH && { labelAt: (left + right) / 2 }),
  });
  return [edge(0, start, start), edge(end, width, end)].filter(({ left, right }) => right > left);
}

export const meetsEdgeLabel = (edges: Edge[], left: number, right: number) =>
  edges.some(
    ({ labelAt = -Infinity }) =>
      left < labelAt + LABEL_WIDTH / 2 && right > labelAt - LABEL_WIDTH / 2,
  );

interface Props {
  edges: Edge[];
  /** Where the curve's band begins, below any labels. */
  top: number;
  height: number;
}

/** Veils the edges of a dump on the overview, whose jobs the figures leave out. */
export function SteadyEdges({ edges, top, height }: Props) {
  return edges.map(({ left, right, border, labelAt }, i) => (
    <g key={i} className="overview-edge">
      <rect x={left} y={top} width={right - left} height={height - top} />
      <line x1={border} x2={border} y1={top} y2={height} />
      {labelAt !== undefined && (
        <text className="overview-label" x={labelAt} y={top + 14} textAnchor="middle">
          Edge: not measured
        </text>
      )}
    </g>
  ));
}
