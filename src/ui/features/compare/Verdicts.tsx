import type { PairedDifference } from '../../../analysis/compare/comparison';
import { PAIRED_METRIC_NAMES } from '../../../analysis/compare/job-results';
import {
  describeInterval,
  describeJobs,
  describeMonths,
  INTERVAL_TITLE,
  METHOD,
  signed,
  spansMonths,
  VERDICT_TITLES,
} from '../../../analysis/compare/words';
import { formatMetric, METRICS } from '../../../analysis/metrics/metrics';
import { ChartExport } from '../../shared/charts/ChartExport';
import { intervalChart } from './charts';
import { EquivalentCapacityButton } from './EquivalentCapacity';
import type { Sides } from './sides';

/** The confidence interval, against a line at no difference. */
function IntervalBar({ paired: { interval, difference, verdict } }: { paired: PairedDifference }) {
  if (!interval || verdict === 'same') return null;
  const reach = Math.max(-interval.low, interval.high);
  const at = (value: number) => `${50 + (46 * value) / reach}%`;
  return (
    <svg className={`interval ${verdict}`} height={38} aria-hidden>
      <line x1="50%" x2="50%" y2={24} className="zero" />
      <line x1={at(interval.low)} x2={at(interval.high)} y1={12} y2={12} />
      <circle cx={at(difference)} cy={12} r={5} />
      <text y={36}>← better</text>
      <text x="50%" y={36} textAnchor="middle">
        no difference
      </text>
      <text x="100%" y={36} textAnchor="end">
        worse →
      </text>
    </svg>
  );
}

export function Verdicts(sides: Sides) {
  const {
    report: { metric, paired: all },
    baseline,
    other,
  } = sides;
  const paired = all[metric];
  return (
    <section className="verdicts" aria-label="Verdict" tabIndex={0}>
      <div className="chart-caption">
        <h3>
          {METRICS[metric].title}:{' '}
          <span className={paired.verdict}>{VERDICT_TITLES[paired.verdict].toLowerCase()}</span>
        </h3>
        <ChartExport chart={intervalChart(sides)} />
      </div>
      <p className="sides">
        <span>
          {other.name}: <strong>{formatMetric(metric, paired.other)}</strong>
        </span>{' '}
        <span>
          {baseline.name}: <strong>{formatMetric(metric, paired.baseline)}</strong>
        </span>
      </p>
      <IntervalBar paired={paired} />
      <dl>
        <dt>Difference</dt>
        <dd>{signed(metric, paired.difference)}</dd>
        <dt>{INTERVAL_TITLE}</dt>
        <dd>{describeInterval(metric, paired)}</dd>
        {spansMonths(paired.months) && (
          <>
            <dt>Months</dt>
            <dd>{describeMonths(paired.months)}</dd>
          </>
        )}
        <dt>Jobs</dt>
        <dd>{describeJobs(paired.jobs)}</dd>
      </dl>
      <EquivalentCapacityButton {...sides} />
      <p>
        {PAIRED_METRIC_NAMES.filter((name) => name !== metric)
          .map(
            (name) => `${METRICS[name].title}: ${VERDICT_TITLES[all[name].verdict].toLowerCase()}.`,
          )
          .join(' ')}
      </p>
      <p className="muted fine-print">{METHOD}</p>
    </section>
  );
}
