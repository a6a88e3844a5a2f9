/** Who gains and who loses: each job, each class, and those at the two ends. */
import { useMemo } from 'react';
import * as z from 'zod/mini';
import { PAIRED_METRICS, valueOfFacts } from '../../../analysis/compare/job-results';
import { signed } from '../../../analysis/compare/words';
import type { JobRef } from '../../../analysis/jobs/job-facts';
import { PLAIN_GROUPINGS } from '../../../analysis/metrics/extended/groupings';
import { formatMetric, METRICS } from '../../../analysis/metrics/metrics';
import { counted, formatCount } from '../../../base/format';
import type { ComparisonReport } from '../../../services/simulator/charts';
import { ChartExport } from '../../shared/charts/ChartExport';
import { CloudFigure } from '../../shared/charts/CloudFigure';
import { ClassName } from '../../shared/ClassName';
import { createKept, useKept } from '../../state/kept';
import { usePanes } from '../../state/panes';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { isCrowd } from '../../widgets/charts/classes';
import { Segmented } from '../../widgets/Segmented';
import { useSelectedFacts } from '../../workers/queries/use-chart';
import { classChart } from './charts';
import type { Sides } from './sides';

interface Picks {
  onPick: (job: JobRef) => void;
}

const COLOURS = ['var(--better)', 'var(--muted)', 'var(--worse)'] as const;
const MOST_CLASSES = 100;
const CLASS_HEADINGS = {
  ...PLAIN_GROUPINGS,
  size: 'Processors',
  runtime: 'Runtime',
  user: 'Most affected',
  account: 'Most affected',
};

export function JobCloud({ report: { metric, cloud }, baseline, other, onPick }: Sides & Picks) {
  const panes = usePanes();
  const measuring = useScenario((scenario) => scenario.measuring);
  const facts = useSelectedFacts();
  const [before, after] = [baseline, other].map(
    (pane) => facts[panes.findIndex(({ id }) => id === pane.id)],
  );
  const selected = useMemo(() => {
    if (!before || !after) return null;
    const [x, y] = [before, after].map((job) => valueOfFacts(metric, job, measuring));
    return { id: before.id, x, y };
  }, [after, before, measuring, metric]);
  return (
    <CloudFigure
      title={`Each job’s ${PAIRED_METRICS[metric].toLowerCase()}`}
      note="Above the line, it loses."
      {...{ cloud, selected, onPick }}
      unit={METRICS[metric].unit}
      x={baseline.exportName}
      y={other.exportName}
      colours={COLOURS}
    />
  );
}

const sideOf = (change: number) => (change < 0 ? 'better' : change > 0 ? 'worse' : undefined);

export function ClassShares(sides: Sides) {
  const { metric, classes } = sides.report;
  const grouping = useScenario((scenario) => scenario.view.classes);
  const { inUnit } = useVocabulary();
  const cost = ({ other, baseline, jobs }: (typeof classes)[number]) =>
    jobs * Math.abs(other - baseline);
  const ranked = isCrowd(grouping) ? classes.toSorted((a, b) => cost(b) - cost(a)) : classes;
  const shown = isCrowd(grouping) ? ranked.slice(0, MOST_CLASSES) : ranked;
  const percent = (share: number) => `${formatCount(100 * share)}%`;
  return (
    <div className="table-scroller" tabIndex={0}>
      <table className="data-table" aria-label="Winners and losers by class">
        <thead>
          <tr>
            <th>{inUnit(CLASS_HEADINGS[grouping])}</th>
            <th>Gain</th>
            <th>Lose</th>
            <th>
              <span className="chart-caption">
                Mean change
                <ChartExport chart={classChart(sides, grouping, ranked)} />
              </span>
            </th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ name, jobs, better, worse, baseline, other }) => (
            <tr
              key={name}
              title={`${counted(jobs, 'job')}, from ${formatMetric(metric, baseline)}`}
            >
              <th scope="row">
                <ClassName {...{ grouping, name }} />
              </th>
              <td>{percent(better / jobs)}</td>
              <td>{percent(worse / jobs)}</td>
              <td className={sideOf(other - baseline)}>{signed(metric, other - baseline)}</td>
            </tr>
          ))}
          {shown.length < classes.length && (
            <tr>
              <td colSpan={4}>and {formatCount(classes.length - shown.length)} more</td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

const keptSide = createKept('extreme-jobs', z.enum(['worse', 'better']), 'worse');

export function ExtremeJobs({ report, onPick }: { report: ComparisonReport } & Picks) {
  const [side, setSide] = useKept(keptSide);
  const selection = useScenario((scenario) => scenario.selection);
  const { jobName, formatSize } = useVocabulary();
  const { metric, [side]: jobs } = report;
  return (
    <div className="extremes">
      <Segmented
        label="Which jobs"
        options={{ worse: 'Worst hit', better: 'Most helped' }}
        value={side}
        onChange={setSide}
      />
      <ol aria-label={side === 'worse' ? 'Worst-hit jobs' : 'Most helped jobs'}>
        {jobs.map((job) => (
          <li key={job.index}>
            <button
              aria-current={job.index === selection?.index}
              title={`${formatSize(job.size)}, from ${formatMetric(metric, job.baseline)}. Click to see why.`}
              onClick={() => onPick(job)}
            >
              <span className="link">Job {jobName(job.id)}</span>{' '}
              <span className={side}>{signed(metric, job.other - job.baseline)}</span>
            </button>
          </li>
        ))}
      </ol>
      {jobs.length === 0 && <p className="muted">No job {side === 'worse' ? 'loses' : 'gains'}.</p>}
    </div>
  );
}
