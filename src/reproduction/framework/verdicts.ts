import { formatPercent } from '../../base/format';
import type {
  Check,
  Figures,
  Findings,
  Noise,
  NumberCheck,
  TrendCheck,
  Trial,
  Unit,
} from './experiment';
import { withUnit } from './units';

export const VERDICTS = {
  matches: 'Ours is within the stated tolerance of the paper’s number.',
  'same trend':
    'Ours is on the same side of its baseline as the paper’s, or bears out a claim that has no number. A stand-in can do no better.',
  differs: 'Neither of those. Its cause is given with the evidence, or is unknown.',
  'not run': 'The log that it needs is missing.',
};
export type Verdict = keyof typeof VERDICTS;

export const CAVEATS = {
  'within noise': 'Chance alone could turn the verdict.',
  'much smaller': 'The effect has the paper’s sign, but less than half its size.',
  'much larger': 'The effect has the paper’s sign, but more than twice its size.',
};
export type Caveat = keyof typeof CAVEATS;

export const UNKNOWN = 'unknown';
const CHANCE = 'chance';

export interface Judged {
  claim: string;
  /** The paper's figure, or words for a claim with no number. */
  published: number | string;
  /** Our figure. `null` if the trial was not run, or there were no jobs to measure. */
  measured: number | null;
  verdict: Verdict;
  unit: Unit;
  /** The tolerance or bounds that decide the verdict, in words. */
  tolerance: string;
  /** Why it differs, or `unknown`. Only a check that differs has one. */
  cause?: string;
  /** What shows the cause. */
  evidence?: string;
  caveats: Caveat[];
  /** How far chance moves our figure, where that was measured. */
  noise?: Noise;
}

const hasNumber = (check: Check): check is NumberCheck => 'published' in check;

function describeBounds({ above, below, unit }: TrendCheck): string {
  if (above === undefined) return `below ${withUnit(below!, unit)}`;
  if (below === undefined) return `above ${withUnit(above, unit)}`;
  return `${withUnit(above, unit)} to ${withUnit(below, unit)}`;
}

function describeTolerance(check: Check): string {
  if (!hasNumber(check)) return 'trend only';
  const { tolerance, unit } = check;
  if ('share' in tolerance) return `±${formatPercent(tolerance.share)}`;
  if (tolerance.amount === 0) return 'exact';
  return `±${unit === '%' ? `${tolerance.amount} points` : withUnit(tolerance.amount, unit)}`;
}

function figureOf(figures: Figures, key: string, { title }: Trial): number {
  if (!Object.hasOwn(figures, key)) throw new Error(`"${title}" measures no "${key}".`);
  return figures[key];
}

/** The paper's baseline and ours. */
function baselinesOf(
  { against }: NumberCheck,
  trial: Trial,
  figures: Figures,
): [number, number] | null {
  if (against === undefined) return null;
  if (typeof against === 'number') return [against, against];
  const other = trial.checks.filter(hasNumber).find(({ figure }) => figure === against);
  if (!other) throw new Error(`"${trial.title}" has no published "${against}".`);
  return [other.published, figureOf(figures, against, trial)];
}

function isWithinTolerance({ published, tolerance }: NumberCheck, measured: number): boolean {
  const allowed = 'share' in tolerance ? tolerance.share * Math.abs(published) : tolerance.amount;
  return Math.abs(measured - published) <= allowed;
}

function verdictOf(check: Check, trial: Trial, figures: Figures): Verdict {
  const measured = figureOf(figures, check.figure, trial);
  if (!hasNumber(check)) {
    const { above = -Infinity, below = Infinity } = check;
    return measured > above && measured < below ? 'same trend' : 'differs';
  }
  if (isWithinTolerance(check, measured)) return trial.standsInFor ? 'same trend' : 'matches';
  const baselines = baselinesOf(check, trial, figures);
  const sameSide = baselines && (check.published - baselines[0]) * (measured - baselines[1]) > 0;
  return sameSide ? 'same trend' : 'differs';
}

/** Whether the check agrees somewhere in the range of its noise, and differs somewhere else. */
function isWithinNoise(
  check: Check,
  trial: Trial,
  figures: Figures,
  { low, high }: Noise,
): boolean {
  // A wide range can have both ends outside a narrow target, so the target is tried too.
  const target = hasNumber(check)
    ? check.published
    : ((check.above ?? low) + (check.below ?? high)) / 2;
  const values = [figures[check.figure], low, high, Math.min(Math.max(target, low), high)];
  const differs = values.map(
    (value) => verdictOf(check, trial, { ...figures, [check.figure]: value }) === 'differs',
  );
  return differs.includes(true) && differs.includes(false);
}

/** For a check of the same trend: whether its effect is far from the paper's in size. */
function sizeCaveat(check: Check, trial: Trial, figures: Figures): Caveat[] {
  if (!hasNumber(check) || isWithinTolerance(check, figures[check.figure])) return [];
  const [theirs, ours] = baselinesOf(check, trial, figures)!;
  // Effects are shares of their baselines, since another workload puts every figure on another scale.
  const scale = theirs && ours ? theirs / ours : 1;
  const ratio = (scale * (figures[check.figure] - ours)) / (check.published - theirs);
  if (ratio < 1 / 2) return ['much smaller'];
  return ratio > 2 ? ['much larger'] : [];
}

function assess(check: Check, trial: Trial, findings: Findings) {
  const { figures, causes = [] } = findings;
  const verdict = verdictOf(check, trial, figures);
  const noise = findings.noise?.[check.figure];
  const byChance = noise && isWithinNoise(check, trial, figures, noise);
  const caveats = verdict === 'same trend' ? sizeCaveat(check, trial, figures) : [];
  if (byChance) caveats.push('within noise');
  const assessed = { verdict, caveats, noise };
  if (verdict !== 'differs') return assessed;

  const found = causes.find((each) => each.holds && each.figures.includes(check.figure));
  if (found) return { ...assessed, cause: found.cause, evidence: found.evidence };
  if (!byChance) return { ...assessed, cause: UNKNOWN };
  const [ours, low, high] = [figures[check.figure], noise.low, noise.high].map((value) =>
    withUnit(value, check.unit),
  );
  const evidence = `Ours is ${ours}, but it runs from ${low} to ${high} ${noise.method}.`;
  return { ...assessed, cause: CHANCE, evidence };
}

/** Gives each check of a trial its verdict, which is "not run" if there are no findings. */
export function judge(trial: Trial, findings: Findings | null): Judged[] {
  // A misspelt key is an error, or its cause would quietly become "unknown".
  for (const { figures } of findings?.causes ?? [])
    for (const key of figures) figureOf(findings!.figures, key, trial);
  return trial.checks.map((check) => {
    const measured = findings ? figureOf(findings.figures, check.figure, trial) : NaN;
    return {
      claim: check.claim,
      published: hasNumber(check) ? check.published : describeBounds(check),
      measured: Number.isFinite(measured) ? measured : null,
      unit: check.unit,
      tolerance: describeTolerance(check),
      ...(findings ? assess(check, trial, findings) : { verdict: 'not run', caveats: [] }),
    };
  });
}
