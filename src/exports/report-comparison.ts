/** The parts of the report that set one policy against the baseline. */
import { Comparison } from '../analysis/compare/comparison';
import {
  jobResults,
  PAIRED_METRIC_NAMES,
  type PairedMetric,
} from '../analysis/compare/job-results';
import { classTable, jobTable, pairedTable } from '../analysis/compare/tables';
import {
  describeInterval,
  describeJobs,
  describeMonths,
  INTERVAL_TITLE,
  signed,
  VERDICT_TITLES,
} from '../analysis/compare/words';
import { describeYardstick, findYardstick } from '../analysis/compare/yardstick';
import { formatMetric, measure, METRICS } from '../analysis/metrics';
import { Outcomes } from '../analysis/outcomes';
import type { Grouping } from '../analysis/papers/groupings';
import { formatCount } from '../base/format';
import type { ChosenPolicy } from '../policies/spec';
import type { Scenario } from '../scenario/scenario';
import { markup, table } from './html';

const MOST_CLASSES = 12;
const JOBS_LISTED = 5;
const GROUPINGS_SHOWN: Grouping[] = ['size', 'runtime', 'partition', 'account', 'user'];

export interface Simulated {
  name: string;
  policy: ChosenPolicy;
  outcomes: Outcomes;
}

/** Nothing if all jobs are of one class. */
function classesTable(comparison: Comparison, metric: PairedMetric, grouping: Grouping) {
  const each = comparison.classes(metric, grouping);
  if (each.length <= MOST_CLASSES)
    return each.length > 1 && table(classTable(metric, grouping, each));
  const effect = ({ jobs, baseline, other }: (typeof each)[number]) =>
    jobs * Math.abs(other - baseline);
  const most = each.toSorted((a, b) => effect(b) - effect(a)).slice(0, MOST_CLASSES);
  return markup`<p class="quiet">The ${MOST_CLASSES} most affected, of ${formatCount(each.length)}:</p>${table(classTable(metric, grouping, most))}`;
}

/** The finding goes at the top of the report, and the details below the pictures. */
export function compared(baseline: Simulated, other: Simulated, { measuring, view }: Scenario) {
  const { workload } = baseline.outcomes;
  const metric: PairedMetric = view.pairedMetric;
  const [before, after] = [baseline, other].map(({ outcomes }) => jobResults(outcomes, measuring));
  const comparison = new Comparison(workload, before, after, measuring);
  const all = comparison.allPaired();
  const paired = all[metric];
  const isNoise = paired.verdict === 'within the noise' || paired.verdict === 'too few jobs';
  const yardstick = describeYardstick(
    findYardstick(workload, baseline.policy, other.policy, metric, measuring),
  );
  const longest = [baseline, other].map(({ outcomes }) =>
    formatMetric('maxWait', measure(outcomes, measuring).maxWait),
  );
  const disagreeing = PAIRED_METRIC_NAMES.filter((name) => all[name].verdict !== paired.verdict);
  const verdictOn = (name: PairedMetric) => VERDICT_TITLES[all[name].verdict].toLowerCase();
  const describeChange = (name: PairedMetric) =>
    `${METRICS[name].title} goes from ${formatMetric(name, all[name].baseline)} to ${formatMetric(name, all[name].other)}`;
  const interval = paired.interval
    ? `, with a ${INTERVAL_TITLE} of ${describeInterval(metric, paired)}`
    : '';
  const sentences = [
    `${describeChange(metric)}: ${signed(metric, paired.difference)}${interval}.`,
    `It is ${describeMonths(paired.months)}.`,
    `Of the jobs, ${describeJobs(paired.jobs)}.`,
    `The longest wait goes from ${longest[0]} to ${longest[1]}.`,
    ...disagreeing.map((name) => `${describeChange(name)}: ${verdictOn(name)}.`),
  ];
  return {
    finding: markup`<div class="finding ${paired.verdict}">
<h3>From ${baseline.name} to ${other.name}: ${verdictOn(metric)}</h3>
<p>${sentences.join(' ')}</p>
<p>${yardstick}${isNoise && ' Do not rely on that: the difference itself may be chance.'}</p></div>`,
    details: markup`<h2>Winners and losers: ${other.name} against ${baseline.name}</h2>
${table(pairedTable(baseline.name, other.name, all))}
${GROUPINGS_SHOWN.map((grouping) => classesTable(comparison, metric, grouping))}
${table(jobTable(metric, 'Worst hit', comparison.extremes(metric, 'worse', JOBS_LISTED)))}
${table(jobTable(metric, 'Most helped', comparison.extremes(metric, 'better', JOBS_LISTED)))}`,
  };
}
