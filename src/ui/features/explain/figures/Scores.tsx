import { sum } from 'd3-array';
import type { RankingFigure } from '../../../../policies/framework/definition/figures';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { JobChip } from '../../../shared/JobLink';

/** Each job's score as a bar of its parts, with a rule between one window and the next. */
export function Scores({
  figure: { order, parts, partNames, windowSize },
  jobStyles,
}: {
  figure: RankingFigure;
  jobStyles: JobStyles;
}) {
  return (
    <figure className="figure scores" tabIndex={0}>
      <figcaption>
        Score:
        {partNames.map((name, part) => (
          <span key={name}>
            <i className={`score-part-${part}`} /> {name}
          </span>
        ))}
      </figcaption>
      <ol aria-label="Scores">
        {order.map((job, rank) => (
          <li
            key={job}
            className={windowSize > 1 && rank % windowSize === 0 ? 'score-window' : undefined}
          >
            <small>
              {windowSize > 1 && rank % windowSize === 0 && `window ${rank / windowSize + 1}`}
            </small>
            <JobChip job={jobStyles.get(job)!} />
            <span className="score-bar">
              {parts[rank].map((value, part) => (
                <i
                  key={part}
                  className={`score-part-${part}`}
                  style={{ width: `${100 * value}%` }}
                />
              ))}
            </span>
            <small>
              {parts[rank].map((value) => value.toFixed(2)).join(' + ')} ={' '}
              <strong>{sum(parts[rank]).toFixed(2)}</strong>
            </small>
          </li>
        ))}
      </ol>
    </figure>
  );
}
