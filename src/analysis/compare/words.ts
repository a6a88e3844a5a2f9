/** The sentences of a comparison, which the page and the command share. */
import { counted, formatCount, formatPercent } from '../../base/format';
import { formatMetric } from '../metrics/metrics';
import { CONFIDENCE, FEWEST_JOBS, MOST_BATCHES } from './batch-means';
import type { PairedDifference, Tally } from './comparison';
import type { PairedMetric } from './job-results';

export const INTERVAL_TITLE = `${formatPercent(CONFIDENCE)} interval`;

export const VERDICT_TITLES: Record<PairedDifference['verdict'], string> = {
  better: 'Better',
  worse: 'Worse',
  'within the noise': 'Within the noise',
  same: 'The same',
  'too few jobs': 'Too few jobs to tell',
};

export const METHOD =
  `Each job is paired with itself. The interval is from the means of up to ${MOST_BATCHES} batches of arrivals, ` +
  `and needs ${FEWEST_JOBS} jobs. If it holds 0, the difference is within the noise.`;

export function signed(metric: PairedMetric, value: number): string {
  const sign = value > 0 ? '+' : value < 0 ? '−' : '';
  return sign + formatMetric(metric, Math.abs(value));
}

export const describeInterval = (metric: PairedMetric, { interval }: PairedDifference): string =>
  interval ? `${signed(metric, interval.low)} to ${signed(metric, interval.high)}` : '–';

/** A tally of one month only repeats the verdict. */
export const spansMonths = ({ better, worse, same }: Tally): boolean => better + worse + same > 1;

export function describeMonths({ better, worse, same }: Tally): string {
  const months = counted(better + worse + same, 'month');
  return `better in ${formatCount(better)} of ${months}, worse in ${formatCount(worse)}`;
}

export function describeJobs({ better, worse, same }: Tally): string {
  return `${formatCount(better)} gain, ${formatCount(worse)} lose, ${formatCount(same)} the same`;
}
