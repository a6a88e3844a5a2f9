import { useEffect } from 'react';
import type { JobFacts } from '../../../analysis/jobs/job-facts';
import { formatMoment, type Calendar } from '../../../base/clock';
import { formatDuration } from '../../../base/format';
import { JobFactList } from '../../shared/JobFactList';
import { knownUntil } from '../../state/playhead';
import { useCalendar } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { endHover, useHover } from './hover';

const GAP = 14;
const ROOM = { width: 300, height: 230 };

function JobCard({
  job,
  paneName,
  calendar,
}: {
  job: JobFacts;
  paneName: string;
  calendar: Calendar | null;
}) {
  const { jobName } = useVocabulary();
  const hiddenFrom = useScenario(knownUntil);
  return (
    <>
      <p>
        <strong>Job {jobName(job.id)}</strong> <span className="muted">under {paneName}</span>
      </p>
      <JobFactList job={job}>
        {(job.treatment ? job.end : job.start) <= hiddenFrom && (
          <>
            <dt>Starts</dt>
            <dd>{formatMoment(calendar, job.start)}</dd>
            <dt>Waits</dt>
            <dd>
              <strong>{formatDuration(job.wait)}</strong>
              {job.backfilled && ', backfilled'}
              {job.treatment && `; ${job.treatment}`}
            </dd>
          </>
        )}
      </JobFactList>
    </>
  );
}

export function HoverCard() {
  const { hover } = useHover();
  const calendar = useCalendar();
  const view = useScenario((scenario) => scenario.view);
  // A key can move the picture from under a pointer that stays still.
  useEffect(endHover, [view]);
  if (!hover) return null;
  const { job, column, paneName, x, y } = hover;
  const across = x + ROOM.width < innerWidth ? { left: x + GAP } : { right: innerWidth - x + GAP };
  const down = y + ROOM.height < innerHeight ? { top: y + GAP } : { bottom: innerHeight - y + GAP };
  return (
    <div className="card hover-card" role="tooltip" style={{ ...across, ...down }}>
      {job && <JobCard {...{ job, paneName, calendar }} />}
      {!job && column && (
        <p>
          <strong>{column.headline}</strong> under {paneName}
          <br />
          {column.detail && (
            <>
              {column.detail}
              <br />
            </>
          )}
          over the {formatDuration(column.to - column.from)} from{' '}
          {formatMoment(calendar, column.from)}
          <br />
          <span className="muted">Double-click to zoom in.</span>
        </p>
      )}
    </div>
  );
}
