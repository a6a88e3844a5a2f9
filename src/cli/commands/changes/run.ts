import { CONFIDENCE } from '../../../analysis/compare/batch-means';
import type { PairedMetric } from '../../../analysis/compare/job-results';
import { describeFit, fitSentences } from '../../../analysis/record/baseline-fit';
import { InputError, printable } from '../../../base/errors';
import { labelOf } from '../../../policies/spec';
import { isFitted } from '../../../scenario/fitted';
import { paneNames } from '../../../scenario/pane-names';
import { todayIn } from '../../../sweep/changes/question';
import { ranked } from '../../../sweep/changes/ranking';
import {
  describeMethod,
  describePayers,
  describeRanking,
  describeRest,
  partRows,
  rankingTable,
} from '../../../sweep/changes/words';
import { describeInput } from '../../input/describe-input';
import { readInput, type ScenarioOptions } from '../../input/input';
import { withWindow } from '../../input/window-input';
import { formatTable, print } from '../../io/output';
import type { WindowOptions } from '../../options/metric-options';
import { rankOnThreads } from '../../threads/rank-changes';

export interface ChangesOptions extends ScenarioOptions, WindowOptions {
  metric?: PairedMetric;
  workers?: number;
  output: 'table' | 'json';
}

export async function changes(path: string, options: ChangesOptions): Promise<void> {
  if ((options.policy?.length ?? 0) > 1)
    throw new InputError('Changes are tried against today’s policy, so give one --policy.');
  const input = withWindow(await readInput(path, options), options);
  const { scenario, trace, workload } = input;
  const { metric = scenario.view.pairedMetric } = options;
  const ranking = await rankOnThreads(
    { ...scenario, view: { ...scenario.view, pairedMetric: metric } },
    trace,
    options.workers,
  );
  const today = todayIn(scenario.panes, scenario.baseline)!;
  const { summary, work, heading } = describeInput(input);

  if (options.output === 'json') {
    const rows = [...ranked(ranking), ...ranking.rows.filter(({ effect }) => !effect)];
    const changes = rows.map(({ spec, effect, ...rest }) => ({
      policy: labelOf(spec),
      ...rest,
      ...effect,
    }));
    const { jobs, fit } = ranking;
    const report = {
      workload: summary,
      ...work,
      baseline: labelOf(today.spec),
      agreement: fit.kind === 'measured' ? fit.agreement : null,
      metric,
      jobs,
      confidence: CONFIDENCE,
      changes,
    };
    return print(JSON.stringify(report, null, 2));
  }
  const [name] = paneNames([today.spec], { standsAlone: true, unit: workload.counts });
  const fit = describeFit(ranking.fit, name, isFitted(scenario));
  const { shown } = partRows(ranking);
  const details = shown.map(({ title, spec, effect, slurm }, i) =>
    [
      `${i + 1}. ${title}`,
      `Who pays: ${describePayers(metric, effect, workload.names).join(' ')}`,
      `--policy ${labelOf(spec)}`,
      ...slurm,
    ].join('\n   '),
  );
  const sections = [
    `${heading}, under ${name}`,
    [fit.headline, ...fitSentences(fit, '"backfill-lab fit"')].join('\n'),
    describeRanking(ranking, metric),
    ...(shown.length > 0 ? [formatTable(rankingTable(ranking, metric, workload.counts))] : []),
    ...describeRest(ranking),
    ...details,
    describeMethod(ranking, workload.counts).join('\n'),
  ];
  return print(sections.join('\n\n').split('\n').map(printable).join('\n'));
}
