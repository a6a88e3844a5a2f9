import { formatSeconds } from '../../lessons/knobs';
import { distinctColour } from '../../render/colours';
import type { JobRow } from '../../workload/job-rows';
import { filledWith } from '../controls/job-colours';

export function JobNumber({ id }: { id: number }) {
  return (
    <span className="job-number" style={filledWith(distinctColour(id))}>
      {id}
    </span>
  );
}

export function JobsTable({ jobs }: { jobs: JobRow[] }) {
  const endsEarly = jobs.some(({ runtime, estimate }) => runtime !== estimate);
  return (
    <table className="lesson-jobs" aria-label="The jobs">
      <thead>
        <tr>
          <th>Job</th>
          <th>Arrives</th>
          <th>Size</th>
          <th>Asks for</th>
          {endsEarly && <th>Runs</th>}
        </tr>
      </thead>
      <tbody>
        {jobs.map(({ id, submit, size, range, estimate, runtime }) => (
          <tr key={id}>
            <th scope="row">
              <JobNumber id={id} />
            </th>
            <td>{submit === 0 ? 0 : formatSeconds(submit)}</td>
            <td>{range && range[0] < range[1] ? range.join(' to ') : size}</td>
            <td>{formatSeconds(estimate)}</td>
            {endsEarly && <td>{formatSeconds(runtime)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
