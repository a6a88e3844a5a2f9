/** Causes that rest on a control run: a trial again, with one thing changed. */
import type { Cause, Check, Figures } from './experiment';

/** A control that leaves more than this share of a gap explains too little to be named. */
const MOST_LEFT = 2 / 3;

/** How far a figure lies outside what a check accepts. */
function gapOf(check: Check, value: number): number {
  if (!('published' in check)) {
    const { above = -Infinity, below = Infinity } = check;
    return Math.max(0, above - value, value - below);
  }
  const { published, tolerance } = check;
  const allowed = 'share' in tolerance ? tolerance.share * Math.abs(published) : tolerance.amount;
  return Math.max(0, Math.abs(value - published) - allowed);
}

/** A cause for each figure that the control measured. It is "in part" if the control only narrows the gap. */
export function causesByControl(
  checks: readonly Check[],
  { figures, control }: { figures: Figures; control: Figures },
  { cause, evidence }: Pick<Cause, 'cause' | 'evidence'>,
): Cause[] {
  return checks
    .filter(({ figure }) => Object.hasOwn(control, figure))
    .map((check) => {
      const [before, after] = [figures, control].map((each) => gapOf(check, each[check.figure]));
      return {
        figures: [check.figure],
        cause: after === 0 ? cause : `in part, ${cause}`,
        evidence,
        holds: after < MOST_LEFT * before,
      };
    });
}
