/** "What would help most?": the usual changes, each tried against today, in order of what they gain. */
import type { PairedDifference } from '../../analysis/compare/comparison';
import type { EquivalentCapacity } from '../../analysis/compare/equivalent-capacity';
import type { BaselineFit } from '../../analysis/record/baseline-fit';
import { parsePolicy } from '../../policies/spec';
import type { Candidate, ChangeQuestion, ChangeTrials, Effect } from './trials';

export interface Row extends Candidate {
  effect?: Effect;
  worth?: EquivalentCapacity;
  /** Why the change could not be run. */
  failure?: string;
}

export type TriedRow = Row & { effect: Effect };

export interface Ranking {
  /** How many jobs the figures cover. */
  jobs: number;
  fit: BaselineFit;
  /** In the order in which they are tried. */
  rows: Row[];
}

/** What a worker does towards a ranking. */
export interface ChangeService {
  surveyChanges(question: ChangeQuestion): Promise<ReturnType<ChangeTrials['survey']>>;
  tryChange(question: ChangeQuestion, spec: string): Promise<Pick<Row, 'effect' | 'failure'>>;
  worthOfChange(question: ChangeQuestion, spec: string): Promise<Pick<Row, 'worth' | 'failure'>>;
}

/** Does the work for each spec, on whichever worker is free. */
export type Share = (
  specs: string[],
  work: (service: ChangeService, spec: string) => Promise<void>,
) => Promise<void>;

const VERDICT_ORDER: PairedDifference['verdict'][] = [
  'better',
  'within the noise',
  'too few jobs',
  'worse',
  'same',
];

/** The rows that have been tried. A sure gain comes before a larger one that may be chance. */
export function ranked({ rows }: Ranking): TriedRow[] {
  const rank = ({ effect }: TriedRow) => VERDICT_ORDER.indexOf(effect.paired.verdict);
  return rows
    .filter((row): row is TriedRow => row.effect !== undefined)
    .sort((a, b) => rank(a) - rank(b) || a.effect.paired.difference - b.effect.paired.difference);
}

/** More of the whole machine is the measure itself, so it has no worth to find. */
function isTheMeasure(spec: string, today: string): boolean {
  const [before, after] = [today, spec].map((each) =>
    JSON.stringify(
      parsePolicy(each).changes.find((change) => change.kind === 'capacity' && !change.part),
    ),
  );
  return before !== after;
}

/** The rows whose worth is still to find. A difference within the noise has none that could be trusted. */
export const awaitingWorth = (
  ranking: Ranking,
  { today }: Pick<ChangeQuestion, 'today'>,
): TriedRow[] =>
  ranked(ranking).filter(
    ({ spec, effect, worth, failure }) =>
      !worth &&
      !failure &&
      !['within the noise', 'same'].includes(effect.paired.verdict) &&
      !isTheMeasure(spec, today.spec),
  );

export const untried = ({ rows }: Ranking): Row[] =>
  rows.filter(({ effect, failure }) => !effect && !failure);

/** Every change is tried before any worth is found, since a worth takes several runs. It goes on from `earlier`. */
export async function rankChanges(
  question: ChangeQuestion,
  share: Share,
  onProgress: (ranking: Ranking) => void = () => {},
  earlier?: Ranking,
): Promise<Ranking> {
  let ranking = earlier!;
  if (!earlier) {
    await share([question.today.spec], async (service) => {
      const { candidates: rows, ...rest } = await service.surveyChanges(question);
      onProgress((ranking = { ...rest, rows }));
    });
  }
  const fillIn = (rows: Row[], step: 'tryChange' | 'worthOfChange') =>
    share(
      rows.map(({ spec }) => spec),
      async (service, spec) => {
        const found = await service[step](question, spec);
        const filled = ranking.rows.map((row) => (row.spec === spec ? { ...row, ...found } : row));
        onProgress((ranking = { ...ranking, rows: filled }));
      },
    );
  await fillIn(untried(ranking), 'tryChange');
  await fillIn(awaitingWorth(ranking, question), 'worthOfChange');
  return ranking;
}
