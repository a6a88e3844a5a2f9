import { formatCount, formatDuration } from '../../../../base/format';
import type { CycleFigure } from '../../../../policies/framework/definition/figures';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { JobChip } from '../../../shared/JobLink';

export function Cycle({ figure, jobStyles }: { figure: CycleFigure; jobStyles: JobStyles }) {
  const { jobs, queueLength, done, threads, depth, elapsed, budget } = figure;
  const stateOf = (place: number) =>
    place < done ? 'done' : place < Math.min(depth, done + threads) ? 'current' : 'ahead';
  const row = (shown: CycleFigure['jobs']) =>
    shown.map(({ job, place, fits }) => (
      <span key={job} data-state={stateOf(place)}>
        <JobChip job={jobStyles.get(job)!} />
        <small>{fits ? 'fits' : '\u00a0'}</small>
      </span>
    ));
  const within = jobs.filter(({ place }) => place < depth);
  const beyond = jobs.filter(({ place }) => place >= depth);
  const more = (count: number) => count > 0 && <small>+{formatCount(count)}</small>;
  return (
    <figure className="figure cycle">
      <figcaption>
        ▾ {threads === 1 ? 'the thread' : `the ${threads} threads`};{' '}
        {formatDuration(budget - elapsed)} of {formatDuration(budget)} left
      </figcaption>
      <progress aria-label="Time left" value={budget - elapsed} max={budget} />
      <div className="job-row">
        {row(within)}
        {more(Math.min(depth, queueLength) - 1 - (within.at(-1)?.place ?? 0))}
      </div>
      {beyond.length > 0 && (
        <>
          <p className="cycle-line">time runs out here</p>
          <div className="job-row">
            {row(beyond)}
            {more(queueLength - depth - beyond.length)}
          </div>
        </>
      )}
    </figure>
  );
}
