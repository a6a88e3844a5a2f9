import { statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { movingMeanName, type MeanWaits } from '../../../analysis/record/agreement';
import { formatMoment } from '../../../base/clock';
import { InputError } from '../../../base/errors';
import { formatCount, formatDuration } from '../../../base/format';
import { toMs } from '../../../base/units';
import { ownPolicyIn, PLAIN_POLICY, withFit } from '../../../scenario/fitted';
import { writeScenarioFile } from '../../../scenario/format/write-document';
import { settingsFor } from '../../../scenario/needs';
import { listedSource, type Scenario } from '../../../scenario/scenario';
import { fitSite, type Fit } from '../../../sweep/fit/fit';
import {
  asPercent,
  CUT_BACK,
  describeFact,
  describeOrder,
  describeRemainder,
  describeResult,
} from '../../../sweep/fit/words';
import { FACT_NAMES, isSwitchedOff, SITE_FACTS } from '../../../workload/settings/site-facts';
import { inUnit } from '../../../workload/trace/vocabulary';
import { readInput, type Input, type ScenarioOptions } from '../../input/input';
import { checkOutput, writeTo, type Target } from '../../io/out-file';
import { formatTable, print, warn } from '../../io/output';
import { shareProgress } from '../../io/progress';

export interface FitOptions extends ScenarioOptions {
  out?: string;
  output: 'table' | 'json';
}

function asText(found: Fit, { trace: { counts }, workload }: Input, isOwn: boolean): string {
  const facts = FACT_NAMES.map((name) => [
    inUnit(SITE_FACTS[name].title, counts),
    describeFact(name, found.facts[name], counts) +
      (isSwitchedOff(found.facts, name) ? '. Switched off, since it made the agreement worse' : ''),
  ]);
  const order = ['Queue order', `${describeOrder(found.policy)}${isOwn ? ', as given' : ''}`];
  const [was, is] = [found.before.secondHalf, found.after.secondHalf];
  const row = (title: string, before: MeanWaits, after: MeanWaits) => [
    title,
    formatCount(after.jobs),
    ...[after.recorded, before.simulated, after.simulated].map((wait) =>
      formatDuration(toMs(wait)),
    ),
  ];
  const table = [
    [
      `Mean wait from ${formatMoment(workload.calendar, toMs(found.middle))}`,
      'Jobs',
      'Recorded',
      'Before',
      'After',
    ],
    row('All', was, is),
    ...is.bySize.map((each, i) => row(`Size ${each.name}`, was.bySize[i], each)),
    ...is.byPartition.map((each, i) =>
      row(`Partition ${each.name.replace(/^partition /, '')}`, was.byPartition[i], each),
    ),
  ];
  const [wholeWas, wholeIs] = [found.before.whole, found.after.whole];
  return [
    formatTable([...facts, order], 2),
    describeResult(found),
    formatTable(table),
    describeRemainder(is, counts),
    `On the whole log, the mean wait is ${asPercent(wholeIs.ratio)} of the recorded (before, ${asPercent(wholeWas.ratio)}), ` +
      `and the ${movingMeanName(wholeIs)} is off by ${asPercent(wholeIs.movingError)} (before, ${asPercent(wholeWas.movingError)}).`,
    found.wasCutBack ? CUT_BACK : '',
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

/** The file names its log, and says where that lies if not beside it. A log that has no one path is listed, if it is small. */
function fileOf(scenario: Scenario, { trace, tracePath }: Input, target: Target): string {
  const { source } = scenario;
  if (source.kind !== 'trace') return writeScenarioFile(scenario);
  if (
    tracePath &&
    statSync(tracePath, { throwIfNoEntry: false })?.isFile() &&
    basename(resolve(tracePath)) === source.name
  ) {
    const from = target.kind === 'file' ? dirname(resolve(target.name)) : '.';
    return writeScenarioFile(scenario, relative(from, dirname(tracePath)).replaceAll(sep, '/'));
  }
  const listed = listedSource({ ...trace, name: source.name });
  if (!listed) warn(`${target.name} does not hold the log. Give it with --trace FILE.`);
  return writeScenarioFile({ ...scenario, source: listed ?? source });
}

export async function fit(argument: string, options: FitOptions): Promise<void> {
  if ((options.policy?.length ?? 0) > 1)
    throw new InputError('A site has one policy, so give one --policy, or none to have it fitted.');
  const input = await readInput(argument, options, { defaultSpecs: [PLAIN_POLICY], hash: true });
  const { scenario, trace } = input;
  const target = options.out === undefined ? undefined : await checkOutput(options.out);
  const own = options.policy ? scenario.panes[0].spec : ownPolicyIn(scenario);
  const found = fitSite(trace, settingsFor(scenario), own, shareProgress('Fitting'));
  if (target) await writeTo(target, [fileOf(withFit(scenario, found, own), input, target)]);
  if (target?.kind === 'standard output') return;
  await print(
    options.output === 'json'
      ? JSON.stringify(found, null, 2)
      : asText(found, input, own !== undefined),
  );
}
