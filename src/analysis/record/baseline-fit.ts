/** How far a comparison's verdicts hold for the real machine, which depends on how well its baseline fits the record. */
import { formatDuration } from '../../base/format';
import { toMs } from '../../base/units';
import { whyNoRecord } from '../../workload/record/record';
import type { Outcomes } from '../jobs/outcomes';
import type { MetricWindow } from '../jobs/window';
import { agreementOf, movingMeanName, type Agreement, type Grade } from './agreement';

export type BaselineFit =
  | { kind: 'measured'; agreement: Agreement }
  | { kind: 'is the record' }
  | { kind: 'unchecked'; reason: string };

export function baselineFit(baseline: Outcomes, window: MetricWindow): BaselineFit {
  if (baseline.workload.record) return { kind: 'is the record' };
  const refusal = whyNoRecord(baseline.workload);
  const agreement = refusal ? null : agreementOf(baseline, window);
  return agreement
    ? { kind: 'measured', agreement }
    : { kind: 'unchecked', reason: refusal ?? 'None of these jobs has a recorded start.' };
}

export interface FitWords {
  grade: Grade | null;
  headline: string;
  evidence: string;
  /** What follows for the verdicts, or "" if they can be taken as they are. */
  caution: string;
  /** Whether fitting the model to the log may help. */
  wantsFit: boolean;
}

const HOW_WELL: Record<Grade, string> = { good: 'well', fair: 'only roughly', poor: 'poorly' };
const CAUTIONS: Record<Grade, string> = {
  good: '',
  fair: 'Trust a large difference more than a small one.',
  poor: 'The verdicts describe the model, and not the machine.',
};

const FITTED_TO_THESE = 'The model was fitted to this log, which flatters the agreement.';

export const NOT_A_POLICY =
  'The record is not a policy: a difference from it includes all that the model leaves out.';
export const WHAT_FIT_DOES = 'infers what the log leaves out, and may bring the model closer.';

const percent = (share: number) =>
  share < 0.005 && share > 0 ? 'under 1%' : `${Math.round(100 * share)}%`;

/** `name` is the baseline's. */
export function describeFit(fit: BaselineFit, name: string, isFitted = false): FitWords {
  const ungraded = { grade: null, wantsFit: false };
  if (fit.kind === 'is the record')
    return {
      ...ungraded,
      headline: 'The baseline is the record itself.',
      evidence: '',
      caution: NOT_A_POLICY,
    };
  if (fit.kind === 'unchecked')
    return {
      ...ungraded,
      headline: `${name} cannot be checked against the record.`,
      evidence: fit.reason,
      caution: 'The verdicts describe the model, which may not be like the machine.',
    };
  const { grade, simulated, recorded, ratio, movingError } = fit.agreement;
  const [model, real] = [simulated, recorded].map((wait) => formatDuration(toMs(wait)));
  const share = ratio < 2 ? `${percent(ratio)} of` : `${Number(ratio.toPrecision(2))} times`;
  return {
    grade,
    headline: `${name} agrees ${HOW_WELL[grade]} with the record.`,
    evidence:
      `Its mean wait is ${model}, ${recorded < 1 ? 'against' : share} the real ${real}, ` +
      `and its ${movingMeanName(fit.agreement)} is off by ${percent(movingError)}.`,
    caution: [isFitted && grade !== 'poor' && FITTED_TO_THESE, CAUTIONS[grade]]
      .filter(Boolean)
      .join(' '),
    wantsFit: grade !== 'good' && !isFitted,
  };
}

/** The words as sentences. `fitting` names the way to fit the model, such as the command. */
export const fitSentences = (words: FitWords, fitting: string): string[] =>
  [words.evidence, words.caution, words.wantsFit ? `${fitting} ${WHAT_FIT_DOES}` : ''].filter(
    Boolean,
  );
