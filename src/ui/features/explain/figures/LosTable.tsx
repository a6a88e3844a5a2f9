import type { JobIndex } from '../../../../base/units';
import type { TableFigure } from '../../../../policies/framework/definition/figures';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { JobChip } from '../../../shared/JobLink';
import { useVocabulary } from '../../../state/vocabulary';

function JobSet({
  title,
  jobs,
  jobStyles,
  free,
}: {
  title: string;
  jobs: JobIndex[];
  jobStyles: JobStyles;
  free: number;
}) {
  const used = jobs.reduce((total, job) => total + jobStyles.get(job)!.size, 0);
  return (
    <p className="job-set">
      <span>{title}</span>
      {jobs.map((job) => (
        <JobChip key={job} job={jobStyles.get(job)!} />
      ))}
      <span className="muted">
        {jobs.length === 0 && 'nothing, '}
        {used} of {free} used
      </span>
    </p>
  );
}

export function LosTable({ figure, jobStyles }: { figure: TableFigure; jobStyles: JobStyles }) {
  const { inUnit } = useVocabulary();
  const { columns, rows, extra, free, chosen, easyChoice } = figure;
  return (
    <figure className="figure los">
      <div className="los-scroller" tabIndex={0}>
        <table aria-label="The lookahead table">
          <thead>
            <tr>
              <th rowSpan={2}>job</th>
              <th rowSpan={2}>size</th>
              {extra !== null && (
                <th
                  rowSpan={2}
                  title={inUnit('The extra processors still to spare on the way back')}
                >
                  extra
                </th>
              )}
              <th colSpan={columns.length}>
                {columns.length > 3 ? inUnit('free processors') : 'free'}
              </th>
            </tr>
            <tr>
              {columns.map((column) => (
                <th key={column}>{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ job, size, shadowSize, extraLeft, freeLeft, taken, cells }, row) => (
              <tr key={job} style={{ animationDelay: `${Math.min(row, 8) * 90}ms` }}>
                <th scope="row">
                  <JobChip job={jobStyles.get(job)!} />
                </th>
                <td className="muted">{`${size}${shadowSize > 0 ? '*' : ''}`}</td>
                {extra !== null && <td className="muted">{extraLeft}</td>}
                {cells.map((cell, i) => {
                  const path = columns[i] === freeLeft ? (taken ? 'taken' : 'passed') : undefined;
                  return (
                    <td key={i} data-path={path} title={path}>
                      {cell}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <figcaption>
        A cell is the most that the jobs down to its row can fill. Traced back from the bottom
        right, a job is <b data-path="taken">taken</b> or <b data-path="passed">passed</b>.
        {rows.some((row) => row.shadowSize > 0) && ' * Runs past the shadow time.'}
      </figcaption>
      <JobSet title="LOS takes" jobs={chosen} {...{ jobStyles, free }} />
      <JobSet title="EASY would take" jobs={easyChoice} {...{ jobStyles, free }} />
    </figure>
  );
}
