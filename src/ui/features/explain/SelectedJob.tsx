import { Crosshair, X } from 'lucide-react';
import { useCallback } from 'react';
import type { JobRef } from '../../../analysis/jobs/job-facts';
import { formatDuration } from '../../../base/format';
import { JobFactList } from '../../shared/JobFactList';
import { JobStory, TimeLink } from '../../shared/JobStory';
import { explainPane, usePanes } from '../../state/panes';
import { useResults } from '../../state/results';
import { select, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { focusStage } from '../../widgets/focus';
import { IconButton } from '../../widgets/IconButton';
import { fitJob, jobInEveryPane } from '../../workers/queries/selection';
import { useAnswer } from '../../workers/use-answer';

export function SelectedJob({ job }: { job: JobRef }) {
  const panes = usePanes();
  const { jobName } = useVocabulary();
  const explainedId = useScenario((scenario) => scenario.explained);
  const explained = panes.find((pane) => pane.id === explainedId) ?? panes[0];
  const { answer, fresh } = useAnswer(
    useCallback(() => jobInEveryPane(job), [job]),
    useResults((results) => results.byPane),
  );
  // The prediction is one policy's own.
  const facts = answer?.[panes.indexOf(explained)] ?? answer?.find((each) => each !== null);
  const longest = Math.max(1, ...(answer ?? []).map((each) => (each ? each.wait || 0 : 0)));
  return (
    <div className="inspector-section" tabIndex={0}>
      <div className="inspector-heading">
        <h2 className="wraps">Job {jobName(job.id)}</h2>
        <IconButton
          label="Zoom to this job"
          keys="F"
          icon={Crosshair}
          onClick={() => void fitJob(job)}
        />
        <IconButton
          label="Deselect"
          keys="Esc"
          icon={X}
          onClick={() => {
            focusStage();
            select(null);
          }}
        />
      </div>
      {!facts && fresh && <p className="muted">This job is skipped under the present settings.</p>}
      {facts && (
        <>
          <JobFactList
            job={facts}
            arrival={<TimeLink time={facts.submit} label="Jump to its arrival" />}
          >
            {facts.queued > facts.submit && (
              <>
                <dt>Held until</dt>
                <dd>
                  <TimeLink time={facts.queued} label="Jump to its release" />
                </dd>
              </>
            )}
          </JobFactList>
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
                const wait = answer?.[i]?.wait ?? NaN;
                const unknown = answer?.[i]?.isUnrecorded ? '–' : '…';
                return (
                  <tr key={pane.id} aria-current={pane === explained}>
                    <th scope="row">
                      <button
                        className="link"
                        title="Tell its story under this policy"
                        onClick={() => explainPane(pane.id)}
                      >
                        {pane.name}
                      </button>
                    </th>
                    <td onClick={() => explainPane(pane.id)}>
                      {Number.isNaN(start) ? (
                        unknown
                      ) : (
                        <TimeLink time={start} label="Jump to its start" />
                      )}
                    </td>
                    <td>
                      {Number.isNaN(start) ? unknown : formatDuration(wait)}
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
          {facts.treatment && (
            <p>
              Under {explained.name}: {facts.treatment}.
            </p>
          )}
          <JobStory key={`${job.id} ${explained.id}`} job={job} pane={explained} />
        </>
      )}
    </div>
  );
}
