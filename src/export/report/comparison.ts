/** The parts of the report that set one policy against the baseline. */
import { Comparison, type PairedDifference } from '../../analysis/compare/comparison';
import {
  describeEquivalentCapacity,
  findEquivalentCapacity,
} from '../../analysis/compare/equivalent-capacity';
import {
  jobResults,
  PAIRED_METRIC_NAMES,
  type PairedMetric,
} from '../../analysis/compare/job-results';
import {
  describeInterval,
  describeMonths,
  INTERVAL_TITLE,
  signed,
  spansMonths,
  VERDICT_TITLES,
} from '../../analysis/compare/words';
import { Outcomes } from '../../analysis/jobs/outcomes';
import type { Grouping } from '../../analysis/metrics/extended/groupings';
import { formatMetric, measure, METRICS } from '../../analysis/metrics/metrics';
import { NOT_A_POLICY } from '../../analysis/record/baseline-fit';
import { counted, formatCount } from '../../base/format';
import type { Scenario } from '../../scenario/scenario';
import { isRecord } from '../../workload/record/record';
import type { SizeUnit } from '../../workload/trace/reading';
import { classTable, jobTable, pairedTable } from '../comparison-tables';
import { markup, table } from './html';
import { describeChange, type NamedPolicy } from './policies';

const MOST_CLASSES = 12;
const JOBS_LISTED = 5;
const GROUPINGS_SHOWN: Grouping[] = ['size', 'runtime', 'partition', 'account', 'user'];

export interface Simulated extends NamedPolicy {
  outcomes: Outcomes;
}

export const isRecorded = ({ outcomes }: Simulated): boolean => isRecord(outcomes.workload);

/** A table of the change by class, or nothing if all jobs are of one class. */
function classesTable(
  comparison: Comparison,
  metric: PairedMetric,
  grouping: Grouping,
  unit?: SizeUnit,
) {
  const each = comparison.classes(metric, grouping);
  if (each.length <= MOST_CLASSES)
    return each.length > 1 && table(classTable(metric, grouping, each, unit));
  const effect = ({ jobs, baseline, other }: (typeof each)[number]) =>
    jobs * Math.abs(other - baseline);
  const most = each.toSorted((a, b) => effect(b) - effect(a)).slice(0, MOST_CLASSES);
  return markup`<p class="quiet">The ${MOST_CLASSES} most affected, of ${formatCount(each.length)}:</p>${table(classTable(metric, grouping, most, unit))}`;
}

type Verdicts = Record<PairedMetric, Pick<PairedDifference, 'verdict'>>;

function isMixed(all: Verdicts): boolean {
  const verdicts = PAIRED_METRIC_NAMES.map((name) => all[name].verdict);
  return verdicts.includes('better') && verdicts.includes('worse');
}

/** What to do, for a reader who reads nothing else. */
export function advice(metric: PairedMetric, all: Verdicts, lengthensLongestWait: boolean): string {
  if (isMixed(all)) return 'the evidence is mixed';
  const title = METRICS[metric].title.toLowerCase();
  return {
    better: `the evidence supports changing${lengthensLongestWait ? ', but the longest wait grows' : ''}`,
    worse: 'the evidence is against changing',
    'within the noise': `the evidence on ${title} does not support changing`,
    same: `it makes no difference to ${title}`,
    'too few jobs': 'there are too few jobs to tell whether to change',
  }[all[metric].verdict];
}

/** The finding goes at the top of the report, and the details below the pictures. */
export function compared(
  baseline: Simulated,
  other: Simulated,
  { measuring, view }: Scenario,
  unit: SizeUnit | undefined,
  /** Set if the baseline agrees poorly with the record. */
  isOfModel: boolean,
) {
  const workload = baseline.outcomes.shared;
  const metric: PairedMetric = view.pairedMetric;
  const [before, after] = [baseline, other].map(({ outcomes }) => jobResults(outcomes, measuring));
  const comparison = new Comparison(workload, before, after, measuring);
  const all = comparison.allPaired();
  const hasRecord = [baseline, other].some(isRecorded);
  const details = markup`<h2>Winners and losers: ${other.name} against the baseline</h2>
${hasRecord && markup`<p>${NOT_A_POLICY}</p>`}
${table(pairedTable(baseline.name, other.name, all))}
${GROUPINGS_SHOWN.map((grouping) => classesTable(comparison, metric, grouping, unit))}
${table(jobTable(metric, 'Worst hit', comparison.extremes(metric, 'worse', JOBS_LISTED), unit))}
${table(jobTable(metric, 'Most helped', comparison.extremes(metric, 'better', JOBS_LISTED), unit))}`;
  // Nobody can change to the record, or from it, so there is nothing to advise.
  if (hasRecord) return { finding: null, details };
  const paired = all[metric];
  const equivalentCapacity = describeEquivalentCapacity(
    findEquivalentCapacity(workload, baseline.policy, other.policy, metric, measuring),
    paired.verdict,
    unit,
  );
  const longest = [baseline, other].map(({ outcomes }) => measure(outcomes, measuring).maxWait);
  const disagreeing = PAIRED_METRIC_NAMES.filter((name) => all[name].verdict !== paired.verdict);
  const describeMetric = (name: PairedMetric) =>
    `${METRICS[name].title} goes from ${formatMetric(name, all[name].baseline)} to ${formatMetric(name, all[name].other)}: ` +
    `${VERDICT_TITLES[all[name].verdict].toLowerCase()}.`;
  const interval = paired.interval
    ? `, with a ${INTERVAL_TITLE} of ${describeInterval(metric, paired)}`
    : '';
  const { better, worse, same } = paired.jobs;
  const sentences = [
    describeMetric(metric),
    `The difference is ${signed(metric, paired.difference)}${interval}.`,
    ...(spansMonths(paired.months) ? [`It is ${describeMonths(paired.months)}.`] : []),
    `The change helps ${counted(better, 'job')}, hurts ${formatCount(worse)} and leaves ${formatCount(same)} alone.`,
    `The longest wait goes from ${formatMetric('maxWait', longest[0])} to ${formatMetric('maxWait', longest[1])}.`,
    ...disagreeing.map(describeMetric),
  ];
  return {
    finding: markup`<div class="finding ${!isMixed(all) && paired.verdict}">
<h2>${other.name}: ${isOfModel && 'in the model, '}${advice(metric, all, longest[1] > longest[0])}</h2>
<p><strong>The change:</strong> ${describeChange(baseline, other)}.</p>
<p>${sentences.join(' ')}</p>
${equivalentCapacity && markup`<p>${equivalentCapacity}</p>`}</div>`,
    details,
  };
}
