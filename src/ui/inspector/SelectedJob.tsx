import { Crosshair, X } from 'lucide-react';
import { useCallback } from 'react';
import type { JobRef } from '../../analysis/job-facts';
import { formatMoment } from '../../base/clock';
import { formatDuration } from '../../base/format';
import { IconButton } from '../controls/IconButton';
import { useResults, useSummary } from '../runs/results';
import { useAnswer } from '../runs/use-answer';
import { usePanes } from '../state/panes';
import { select } from '../state/scenario';
import { fitJob, jobInEveryPane } from '../timeline/selection';
import { JobFactList } from './JobFactList';

export function SelectedJob({ job }: { job: JobRef }) {
  const panes = usePanes();
  const calendar = useSummary()?.calendar ?? null;
  const { answer, fresh } = useAnswer(
    useCallback(() => jobInEveryPane(job), [job]),
    useResults((results) => results.byPane),
  );
  const facts = answer?.find((each) => each !== null);
  const longest = Math.max(
    1,
    ...(answer ?? []).map((each) => (each ? each.start - each.submit || 0 : 0)),
  );
  return (
    <div className="inspector-section">
      <div className="inspector-heading">
        <h2>Job {job.id}</h2>
        <IconButton
          label="Zoom to this job"
          keys="F"
          icon={Crosshair}
          onClick={() => void fitJob(job)}
        />
        <IconButton label="Deselect" keys="Esc" icon={X} onClick={() => select(null)} />
      </div>
      {!facts && fresh && <p className="muted">This job is skipped under the present settings.</p>}
      {facts && (
        <>
          <JobFactList job={facts} />
          <table className="job-starts" aria-label="Start under each policy">
            <thead>
              <tr>
                <th>Policy</th>
                <th>Starts</th>
                <th>Waits</th>
              </tr>
            </thead>
            <tbody>
              {panes.map((pane, i) => {
                const start = answer?.[i]?.start ?? NaN;
                const wait = start - facts.submit;
                return (
                  <tr key={pane.id}>
                    <th scope="row">{pane.name}</th>
                    <td>{Number.isNaN(start) ? '…' : formatMoment(calendar, start)}</td>
                    <td>
                      {Number.isNaN(start) ? '…' : formatDuration(wait)}
                      <span
                        className="job-wait-bar"
                        style={{ width: `${(100 * wait) / longest || 0}%` }}
                      />
                    </td>
                  </tr>
                );
              })}
            </tbody>
          </table>
        </>
      )}
    </div>
  );
}
