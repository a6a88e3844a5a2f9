import { formatDuration } from '../../../../base/format';
import type { ChoicesFigure } from '../../../../policies/framework/definition/figures';
import { cssColour } from '../../../../render/style/colours';
import type { JobStyles } from '../../../../services/simulator/pane-run';

const [WIDTH, HEIGHT] = [270, 96];
const [LEFT, TOP] = [24, 8];

/** A job's possible rectangles, from tall and short to flat and long, each at its earliest start. */
export function Choices({
  figure: { job, now, choices, chosen, cap, held },
  jobStyles,
}: {
  figure: ChoicesFigure;
  jobStyles: JobStyles;
}) {
  const colour = cssColour(jobStyles.get(job)!.colour);
  const best = choices.find(({ size }) => size === chosen)!;
  const most = choices[choices.length - 1].size;
  // The flattest rectangle can be a hundred times as long as the best, and run off the edge.
  const span = Math.min(3 * (best.end - now), Math.max(...choices.map(({ end }) => end - now)));
  const x = (time: number) => LEFT + (WIDTH - LEFT) * Math.min(1.02, (time - now) / span);
  const y = (size: number) => HEIGHT - ((HEIGHT - TOP) * size) / most;
  return (
    <figure className="figure choices">
      <figcaption>
        {held ? 'The sizes that keep its reservation' : 'Its possible sizes'}. The filled one ends
        soonest, in {formatDuration(best.end - now)}.
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT + 13}`}
        role="img"
        aria-label={`Sizes from ${choices[0].size} to ${Math.max(cap, chosen)}; the best is ${chosen}`}
      >
        {[...choices.filter((choice) => choice !== best), best].map(({ size, at, end }) => (
          <rect
            key={size}
            x={x(at)}
            y={y(size)}
            width={x(end) - x(at)}
            height={HEIGHT - y(size)}
            stroke={size > cap ? 'var(--muted)' : colour}
            strokeDasharray={size > cap ? '2 3' : undefined}
            fill={colour}
            fillOpacity={size === chosen ? 0.75 : 0}
          />
        ))}
        {cap < most && (
          <g className="choices-cap">
            <line x1={LEFT} x2={WIDTH} y1={y(cap)} y2={y(cap)} />
            <text x={WIDTH} y={y(cap) + (y(cap) < 14 ? 11 : -3)} textAnchor="end">
              fair share: {cap}
            </text>
          </g>
        )}
        <text x={LEFT - 4} y={y(chosen) + 4} textAnchor="end">
          {chosen}
        </text>
        <text x={LEFT} y={HEIGHT + 11}>
          now
        </text>
        <text x={WIDTH} y={HEIGHT + 11} textAnchor="end">
          in {formatDuration(span)}
        </text>
      </svg>
    </figure>
  );
}
