/** The sentences of a ranking, which the page, the command and the report share. */
import { briefCapacity } from '../../analysis/compare/equivalent-capacity';
import type { PairedMetric } from '../../analysis/compare/job-results';
import {
  describeInterval,
  INTERVAL_TITLE,
  signed,
  VERDICT_TITLES,
} from '../../analysis/compare/words';
import { formatMetric, METRICS } from '../../analysis/metrics/metrics';
import { capitalised, counted, formatCount } from '../../base/format';
import { parsePolicy } from '../../policies/spec';
import { CAP_RULE } from '../../workload/changes/words';
import { nameOf } from '../../workload/trace/names';
import type { SizeUnit } from '../../workload/trace/reading';
import type { Names } from '../../workload/trace/trace';
import { inUnit } from '../../workload/trace/vocabulary';
import { ranked, type Ranking, type TriedRow } from './ranking';
import type { Effect } from './trials';

/** A longest wait is mentioned once it grows by this share. */
const NOTABLE_GROWTH = 0.1;

export function describeShare({ paired: { difference, baseline } }: Effect): string {
  const percent = Math.round((100 * Math.abs(difference)) / baseline);
  return Number.isFinite(percent)
    ? `${percent === 0 ? '' : difference < 0 ? '−' : '+'}${formatCount(percent)}%`
    : '';
}

/** A sentence for each of the class, the users and the longest wait that lose. */
export function describePayers(
  metric: PairedMetric,
  { payers, longestWait }: Effect,
  names?: Names,
): string[] {
  const { jobClass, user, losingUsers, users } = payers;
  const { baseline, other } = longestWait;
  const sentences = [
    jobClass && `${capitalised(jobClass.name)}: ${signed(metric, jobClass.loss)}.`,
    user &&
      `${formatCount(losingUsers)} of ${counted(users, 'user')}, ${losingUsers > 1 ? 'most of all ' : ''}` +
        `user ${nameOf(names, 'user', user.user)}: ${signed(metric, user.loss)}.`,
    other > (1 + NOTABLE_GROWTH) * baseline &&
      `The longest wait grows from ${formatMetric('maxWait', baseline)} to ${formatMetric('maxWait', other)}.`,
  ].filter((each) => typeof each === 'string');
  return sentences.length > 0 ? sentences : ['No class or user.'];
}

export const describeWorth = ({ worth }: TriedRow, unit?: SizeUnit): string =>
  worth ? briefCapacity(worth, unit) : '–';

/** The rows of a table, and apart from them the changes that alter no job's figure. */
export function partRows(ranking: Ranking): { shown: TriedRow[]; same: TriedRow[] } {
  const isSame = ({ effect }: TriedRow) => effect.paired.verdict === 'same';
  const rows = ranked(ranking);
  return { shown: rows.filter((row) => !isSame(row)), same: rows.filter(isSame) };
}

/** The answer, for a reader who reads nothing else. */
export function describeRanking(ranking: Ranking, metric: PairedMetric): string {
  const rows = ranked(ranking);
  if (rows.length === 0)
    return ranking.jobs === 0 ? 'No job arrives in this stretch.' : 'No change could be tried.';
  const title = METRICS[metric].title.toLowerCase();
  const [{ effect, title: best }] = rows;
  const today = `Today’s ${title} is ${formatMetric(metric, effect.paired.baseline)}, over ${counted(ranking.jobs, 'job')}.`;
  if (effect.paired.verdict === 'too few jobs')
    return `${today} They are too few to tell a change from chance.`;
  const better = rows.filter((row) => row.effect.paired.verdict === 'better').length;
  if (better === 0)
    return `${today} None of the ${counted(rows.length, 'change')} helps beyond the noise.`;
  return `${today} ${better} of ${counted(rows.length, 'change')} ${better === 1 ? 'helps' : 'help'} beyond the noise. The best, at ${describeShare(effect)}: ${best}.`;
}

/** The changes that have no row, in a sentence for each reason. */
export function describeRest(ranking: Ranking): string[] {
  const { same } = partRows(ranking);
  return [
    ...(same.length > 0
      ? [`These make no difference: ${same.map(({ title }) => title).join('; ')}.`]
      : []),
    ...ranking.rows.flatMap(({ title, failure }) =>
      failure ? `${title}: this could not be run. ${failure}` : [],
    ),
  ];
}

export function describeMethod({ rows }: Ranking, unit?: SizeUnit): string[] {
  const hasCap = rows.some(({ spec }) =>
    parsePolicy(spec).changes.some(({ kind }) => kind === 'cap'),
  );
  return [
    'Each change is made alone, on the same jobs, and users are taken not to react to it. Gains do not add up.',
    `A change is within the noise if its ${INTERVAL_TITLE} holds 0. Among many that do nothing, about one in ten will still seem to help or harm.`,
    inUnit(
      'Its worth is the processors that would gain as much today, or that would make up for its loss.',
      unit,
    ),
    ...(rows.some(({ worth }) => worth?.nodes)
      ? [
          'Those are spread over all kinds of node, so one node of the right kind can be worth several.',
        ]
      : []),
    'A class or a user pays if its mean worsens by over 5% of itself and of the mean of all.',
    ...(hasCap ? [CAP_RULE] : []),
  ];
}

/** The figures of a ranking, with headings in the first row. Who pays takes too much room for a cell. */
export function rankingTable(ranking: Ranking, metric: PairedMetric, unit?: SizeUnit): string[][] {
  return [
    ['Change', METRICS[metric].title, '', INTERVAL_TITLE, 'Verdict', 'Worth'],
    ...partRows(ranking).shown.map((row, i) => [
      `${i + 1}. ${row.title}`,
      signed(metric, row.effect.paired.difference),
      describeShare(row.effect),
      describeInterval(metric, row.effect.paired),
      VERDICT_TITLES[row.effect.paired.verdict],
      describeWorth(row, unit),
    ]),
  ];
}
