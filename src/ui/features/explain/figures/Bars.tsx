import { formatNumber } from '../../../../base/format';
import type { BarsFigure } from '../../../../policies/framework/definition/figures';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { JobChip } from '../../../shared/JobLink';
import { useVocabulary } from '../../../state/vocabulary';

/** Where a job's line stands, so that gauges with different lines can be compared. */
const LINE_AT = 0.7;

export function Bars({ figure, jobStyles }: { figure: BarsFigure; jobStyles: JobStyles }) {
  const { inUnit } = useVocabulary();
  const { bars } = figure;
  const caption = inUnit(figure.caption);
  const most = Math.max(...bars.map(({ value, line = 0 }) => Math.max(value, line / LINE_AT)));
  return (
    <figure className="figure scores" tabIndex={0}>
      <figcaption>{caption}</figcaption>
      <ol aria-label={caption}>
        {bars.map(({ job, value, text, line, tag, note }) => {
          const share = line ? Math.min(1, (LINE_AT * value) / line) : value / most || 0;
          return (
            <li key={job} data-tagged={Boolean(tag)}>
              <small>{tag}</small>
              <JobChip job={jobStyles.get(job)!} />
              <span className="score-bar">
                <i className="score-part-0" style={{ width: `${100 * share}%` }} />
                {line !== undefined && (
                  <i className="score-line" style={{ left: `${100 * LINE_AT}%` }} />
                )}
              </span>
              <small>
                <strong>{text}</strong>
                {line !== undefined && ` of ${formatNumber(line)}`}
                {note && `, ${note}`}
              </small>
            </li>
          );
        })}
      </ol>
    </figure>
  );
}
