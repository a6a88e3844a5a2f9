import { formatSeconds } from '../../lessons/knobs';
import { cssColour, distinctColour, inkOn } from '../../render/colours';
import type { JobRow } from '../../workload/job-rows';

export function JobChip({ id }: { id: number }) {
  const colour = distinctColour(id);
  return (
    <span className="job-chip" style={{ background: cssColour(colour), color: inkOn(colour) }}>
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
              <JobChip id={id} />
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
