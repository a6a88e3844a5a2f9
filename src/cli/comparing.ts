import { CONFIDENCE } from '../analysis/compare/batch-means';
import {
  Comparison,
  type ClassDifference,
  type JobDifference,
  type PairedDifference,
} from '../analysis/compare/comparison';
import {
  jobResults,
  PAIRED_METRIC_NAMES,
  PAIRED_METRICS,
  type PairedMetric,
} from '../analysis/compare/job-results';
import {
  describeInterval,
  INTERVAL_TITLE,
  METHOD,
  signed,
  VERDICT_TITLES,
} from '../analysis/compare/words';
import { formatMetric, METRICS } from '../analysis/metrics';
import { Outcomes } from '../analysis/outcomes';
import { GROUPINGS, type Grouping } from '../analysis/papers/groupings';
import { InputError } from '../base/errors';
import { formatCount, formatShare } from '../base/format';
import { simulate } from '../engine/simulation';
import { describeInput, readInput, type ScenarioOptions } from './input';
import { formatTable, print } from './output';

export interface CompareOptions extends ScenarioOptions {
  metric: PairedMetric;
  by?: Grouping;
  output: 'table' | 'json';
}

const JOBS_LISTED = 5;

function pairedTable(
  baseline: string,
  policy: string,
  paired: Record<PairedMetric, PairedDifference>,
) {
  const row = (title: string, cell: (each: PairedDifference, metric: PairedMetric) => string) => [
    title,
    ...PAIRED_METRIC_NAMES.map((metric) => cell(paired[metric], metric)),
  ];
  return formatTable([
    row('', (_, metric) => METRICS[metric].title),
    row(baseline, (each, metric) => formatMetric(metric, each.baseline)),
    row(policy, (each, metric) => formatMetric(metric, each.other)),
    row('Difference', (each, metric) => signed(metric, each.difference)),
    row(INTERVAL_TITLE, (each, metric) => describeInterval(metric, each)),
    row('Verdict', ({ verdict }) => VERDICT_TITLES[verdict].toLowerCase()),
    row('Months won, lost', ({ months }) => `${months.better}, ${months.worse}`),
    row(
      'Jobs that gain, lose',
      ({ jobs }) => `${formatCount(jobs.better)}; ${formatCount(jobs.worse)}`,
    ),
  ]);
}

function classTable(metric: PairedMetric, grouping: Grouping, classes: ClassDifference[]) {
  return formatTable([
    [GROUPINGS[grouping], 'Jobs', 'Gain', 'Lose', `${METRICS[metric].title} before`, 'Change'],
    ...classes.map(({ name, jobs, better, worse, baseline, other }) => [
      name,
      formatCount(jobs),
      formatShare(better / jobs),
      formatShare(worse / jobs),
      formatMetric(metric, baseline),
      signed(metric, other - baseline),
    ]),
  ]);
}

function jobTable(metric: PairedMetric, title: string, jobs: JobDifference[]) {
  if (jobs.length === 0) return `${title}: none`;
  return formatTable([
    [title, 'Processors', `${PAIRED_METRICS[metric]} before`, 'Change'],
    ...jobs.map(({ id, size, baseline, other }) => [
      `job ${id}`,
      formatCount(size),
      formatMetric(metric, baseline),
      signed(metric, other - baseline),
    ]),
  ]);
}

export async function compare(path: string, options: CompareOptions): Promise<void> {
  const input = await readInput(path, options);
  const { workload, policies, scenario } = input;
  if (policies.length < 2)
    throw new InputError('It takes two to compare, as in --policy easy --policy conservative.');
  const { metric } = options;
  const groupings: Grouping[] = options.by ? [options.by] : ['size', 'runtime'];
  const resultsOf = (place: number) =>
    jobResults(
      new Outcomes(workload, simulate(workload, policies[place])).update(),
      scenario.measuring,
    );
  const before = resultsOf(scenario.baseline);
  const baseline = policies[scenario.baseline].spec;
  const comparisons = policies.flatMap(({ spec }, place) => {
    if (place === scenario.baseline) return [];
    const comparison = new Comparison(workload, before, resultsOf(place), scenario.measuring);
    return {
      baseline,
      policy: spec,
      jobs: comparison.jobs.length,
      paired: comparison.allPaired(),
      metric,
      classes: Object.fromEntries(groupings.map((by) => [by, comparison.classes(metric, by)])),
      worstHit: comparison.extremes(metric, 'worse', JOBS_LISTED),
      mostHelped: comparison.extremes(metric, 'better', JOBS_LISTED),
    };
  });

  const { summary, heading } = describeInput(input);
  if (options.output === 'json')
    return print(
      JSON.stringify({ workload: summary, confidence: CONFIDENCE, comparisons }, null, 2),
    );
  const sections = comparisons.flatMap(
    ({ policy, jobs, paired, classes, worstHit, mostHelped }) => [
      `${policy} against ${baseline}, over ${formatCount(jobs)} jobs`,
      pairedTable(baseline, policy, paired),
      ...groupings.map((by) => classTable(metric, by, classes[by])),
      jobTable(metric, 'Worst hit', worstHit),
      jobTable(metric, 'Most helped', mostHelped),
    ],
  );
  return print([heading, ...sections, METHOD.replaceAll('. ', '.\n')].join('\n\n'));
}
