import { Check } from 'lucide-react';
import { formatDuration } from '../../../../base/format';
import type { Packing, WindowFigure } from '../../../../policies/framework/definition/figures';
import { packingLayout } from '../../../../render/layout/packing-layout';
import { cssColour, inkOn } from '../../../../render/style/colours';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { useVocabulary } from '../../../state/vocabulary';

const WIDTH = 124;
const HEIGHT = 58;
/** Among more running jobs than this, a small picture shows nothing but grey. */
const MOST_STEPS_DRAWN = 60;

interface Props {
  figure: WindowFigure;
  jobStyles: JobStyles;
}

function PackingPicture({ figure, jobStyles, packing }: Props & { packing: Packing }) {
  const { shortJobName } = useVocabulary();
  const now = figure.used[0].time;
  const xScale = (WIDTH - 3) / (Math.max(...figure.packings.map(({ end }) => end)) - now);
  const yScale = HEIGHT / figure.processors;
  const endX = (packing.end - now) * xScale;
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      {packingLayout(figure, packing).flatMap(({ job, from, to, rows }, i) =>
        rows.map(([low, high]) => {
          const box = {
            x: (from - now) * xScale,
            y: HEIGHT - high * yScale,
            width: (to - from) * xScale,
            height: (high - low) * yScale,
          };
          const member = job === null ? undefined : jobStyles.get(job);
          if (!member) return <rect key={`${i} ${low}`} className="packing-used" {...box} />;
          return (
            <g key={`${i} ${low}`}>
              <rect {...box} fill={cssColour(member.colour)} />
              {box.height >= 9 && box.width >= 7 * shortJobName(member.id).length && (
                <text
                  x={box.x + box.width / 2}
                  y={box.y + box.height / 2 + 3.5}
                  fill={inkOn(member.colour)}
                >
                  {shortJobName(member.id)}
                </text>
              )}
            </g>
          );
        }),
      )}
      <line x1={endX} x2={endX} y2={HEIGHT} />
    </svg>
  );
}

export function Packings({ figure, jobStyles }: Props) {
  const { shortJobName } = useVocabulary();
  const { packings, orderCount, used } = figure;
  const drawn = used.length <= MOST_STEPS_DRAWN;
  return (
    <figure className="figure packings">
      <ol
        aria-label="Orders of the window"
        className={packings.length > 2 ? 'packings-many' : undefined}
      >
        {packings.map((packing) => (
          <li key={String(packing.order)} data-best={packing.best}>
            {drawn && <PackingPicture {...{ figure, jobStyles, packing }} />}
            <strong>
              {packing.order.map((job) => shortJobName(jobStyles.get(job)!.id)).join(', ')}
              {packing.best && <Check size={13} role="img" aria-label="the winner" />}
            </strong>
            <span>done in {formatDuration(packing.end - used[0].time)}</span>
          </li>
        ))}
      </ol>
      <figcaption>
        {drawn && used.length > 1 && 'Grey is running or reserved already.'}
        {orderCount > packings.length && ` These are ${packings.length} of the orders.`}
      </figcaption>
    </figure>
  );
}
