import { CONFIDENCE } from '../../../analysis/compare/batch-means';
import { Comparison } from '../../../analysis/compare/comparison';
import {
  describeEquivalentCapacity,
  findEquivalentCapacity,
} from '../../../analysis/compare/equivalent-capacity';
import { jobResults, type PairedMetric } from '../../../analysis/compare/job-results';
import { METHOD } from '../../../analysis/compare/words';
import { Outcomes } from '../../../analysis/jobs/outcomes';
import type { Grouping } from '../../../analysis/metrics/extended/groupings';
import {
  baselineFit,
  describeFit,
  fitSentences,
  NOT_A_POLICY,
} from '../../../analysis/record/baseline-fit';
import { InputError } from '../../../base/errors';
import { formatCount } from '../../../base/format';
import { simulate } from '../../../engine/simulation';
import { classTable, jobTable, pairedTable } from '../../../export/comparison-tables';
import { isFitted } from '../../../scenario/fitted';
import { describeInput } from '../../input/describe-input';
import { readInput, type ScenarioOptions } from '../../input/input';
import { withWindow } from '../../input/window-input';
import { formatTable, print } from '../../io/output';
import { policyHeadings } from '../../io/policy-headings';
import type { WindowOptions } from '../../options/metric-options';

export interface CompareOptions extends ScenarioOptions, WindowOptions {
  metric: PairedMetric;
  by?: Grouping;
  yardstick?: boolean;
  output: 'table' | 'json';
}

const JOBS_LISTED = 5;

export async function compare(path: string, options: CompareOptions): Promise<void> {
  const input = withWindow(await readInput(path, options), options);
  const { workload, policies, scenario } = input;
  if (policies.length < 2)
    throw new InputError('It takes two to compare, as in --policy easy --policy conservative.');
  const { metric } = options;
  const groupings: Grouping[] = options.by ? [options.by] : ['size', 'runtime'];
  const outcomesOf = (place: number) =>
    new Outcomes(workload, simulate(workload, policies[place])).update();
  const resultsOf = (place: number) => jobResults(outcomesOf(place), scenario.measuring);
  const today = outcomesOf(scenario.baseline);
  const before = jobResults(today, scenario.measuring);
  // Against the record, it is the first policy whose agreement matters.
  const modelled = policies.findIndex(({ definition }) => !definition.recordOf);
  const judged = today.workload.record && modelled >= 0 ? modelled : scenario.baseline;
  const fit = baselineFit(
    judged === scenario.baseline ? today : outcomesOf(judged),
    scenario.measuring,
  );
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
      yardstick:
        options.yardstick &&
        findEquivalentCapacity(
          workload,
          policies[scenario.baseline],
          policies[place],
          metric,
          scenario.measuring,
        ),
    };
  });

  const { summary, work, heading } = describeInput(input);
  if (options.output === 'json')
    return print(
      JSON.stringify(
        {
          workload: summary,
          ...work,
          agreement: fit.kind === 'measured' ? fit.agreement : null,
          confidence: CONFIDENCE,
          comparisons,
        },
        null,
        2,
      ),
    );
  const { headings, key } = policyHeadings(policies, workload.counts);
  const first = headings[scenario.baseline];
  const others = headings.toSpliced(scenario.baseline, 1);
  const unit = input.trace.counts;
  const sections = comparisons.flatMap(
    ({ jobs, paired, classes, worstHit, mostHelped, yardstick }, i) => [
      `${others[i]} against ${first}, over ${formatCount(jobs)} jobs`,
      ...((today.workload.record ?? policies.toSpliced(scenario.baseline, 1)[i].definition.recordOf)
        ? [NOT_A_POLICY]
        : []),
      formatTable(pairedTable(first, others[i], paired)),
      ...(yardstick ? [describeEquivalentCapacity(yardstick, paired[metric].verdict, unit)] : []),
      ...groupings.map((by) => formatTable(classTable(metric, by, classes[by], unit))),
      formatTable(jobTable(metric, 'Worst hit', worstHit, unit)),
      formatTable(jobTable(metric, 'Most helped', mostHelped, unit)),
    ],
  );
  const words = describeFit(fit, headings[judged], isFitted(scenario));
  const opening = [words.headline, ...fitSentences(words, '"backfill-lab fit"')].join('\n');
  const isLog = scenario.source.kind === 'trace' || workload.recordedWait;
  return print(
    [
      [heading, ...key].join('\n'),
      ...(isLog ? [opening] : []),
      ...sections,
      METHOD.replaceAll('. ', '.\n'),
    ].join('\n\n'),
  );
}
