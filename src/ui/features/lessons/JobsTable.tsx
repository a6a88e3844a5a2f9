import { formatSeconds } from '../../../lessons/knobs';
import { distinctColour } from '../../../render/style/colours';
import type { Knob } from '../../../scenario/fields/questions';
import { formatAmount } from '../../../workload/machine/resources';
import { useSummary } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { filledWith } from '../../widgets/job-colours';

export function JobNumber({ id }: { id: number }) {
  const { shortJobName } = useVocabulary();
  return (
    <span className="job-number" style={filledWith(distinctColour(id))}>
      {shortJobName(id)}
    </span>
  );
}

const MOST_JOBS_LISTED = 12;

export function JobsTable({ drag }: { drag?: Knob }) {
  const source = useScenario((scenario) => scenario.source);
  const kills = useSummary()?.report.overrun === 'kill';
  if (source.kind !== 'jobs' || source.jobs.length > MOST_JOBS_LISTED) return null;
  const { jobs } = source;
  // The column must not go as a drag passes the value at which the two are equal.
  const hasRuntimes =
    (drag?.kind === 'job' && (drag.field === 'estimate' || drag.field === 'runtime')) ||
    jobs.some(({ runtime, estimate }) => runtime !== estimate);
  const hasMemory = jobs.some(({ memory }) => memory);
  return (
    <table className="lesson-jobs steady-columns" aria-label="The jobs">
      <thead>
        <tr>
          <th>Job</th>
          <th>Arrives</th>
          <th>Size</th>
          {hasMemory && <th>Memory</th>}
          <th>Asks for</th>
          {hasRuntimes && <th>Runs</th>}
        </tr>
      </thead>
      <tbody>
        {jobs.map(({ id, submit, size, range, estimate, runtime, memory = 0 }) => (
          <tr key={id}>
            <th scope="row">
              <JobNumber id={id} />
            </th>
            <td>{submit === 0 ? 0 : formatSeconds(submit)}</td>
            <td>{range && range[0] < range[1] ? range.join(' to ') : size}</td>
            {hasMemory && <td>{formatAmount(memory, 'memory')}</td>}
            <td>{formatSeconds(estimate)}</td>
            {hasRuntimes && (
              <td>
                {kills && 0 < estimate && estimate < runtime
                  ? `${formatSeconds(estimate)}, killed`
                  : formatSeconds(runtime)}
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
