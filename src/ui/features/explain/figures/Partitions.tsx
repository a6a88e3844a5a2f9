import { formatCount } from '../../../../base/format';
import type { PartitionsFigure } from '../../../../policies/framework/definition/figures';
import { seriesColour } from '../../../../render/frames/tracks';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { JobChip } from '../../../shared/JobLink';
import { useVocabulary } from '../../../state/vocabulary';

export function Partitions({
  figure: { partitions, processors },
  jobStyles,
}: {
  figure: PartitionsFigure;
  jobStyles: JobStyles;
}) {
  const { inUnit } = useVocabulary();
  return (
    <figure className="figure">
      <figcaption>
        Each queue’s pivot, in a dashed ring, and the {inUnit('processors')} that it owns
      </figcaption>
      <ol aria-label="Queues">
        {partitions.map(({ title, owned, busy, jobs, waiting, pivot, held }, place) => (
          <li key={place} className="partition" style={{ color: seriesColour(true, place) }}>
            <small>{title}</small>
            <span className="job-row">
              {jobs.map((job) => (
                <span key={job} data-pivot={job === pivot} data-held={held.includes(job)}>
                  <JobChip job={jobStyles.get(job)!} />
                  {held.includes(job) && <small> held</small>}
                </span>
              ))}
              {waiting > jobs.length && <small>+{formatCount(waiting - jobs.length)}</small>}
            </span>
            <small title={`${busy} busy`}>{formatCount(owned)}</small>
            <i style={{ width: `${(100 * owned) / processors}%` }} />
          </li>
        ))}
      </ol>
    </figure>
  );
}
