/** Words about judged checks, which the command, the docs and the page share. */
import { groups } from 'd3-array';
import { formatCount } from '../../base/format';
import type { Trial } from './experiment';
import { UNKNOWN, VERDICTS, type Judged, type Verdict } from './verdicts';

const PLURALS: Partial<Record<Verdict, string>> = { matches: 'match', differs: 'differ' };

export const countVerdict = (checks: readonly Judged[], verdict: Verdict): number =>
  checks.filter((check) => check.verdict === verdict).length;

export const countUnknown = (checks: readonly Judged[]): number =>
  checks.filter(({ cause }) => cause === UNKNOWN).length;

/** How often each verdict was given, without those that never were. */
export function describeTally(checks: readonly Judged[]): string {
  const unknown = countUnknown(checks);
  return (Object.keys(VERDICTS) as Verdict[])
    .flatMap((verdict) => {
      const count = countVerdict(checks, verdict);
      if (count === 0) return [];
      const word = count === 1 ? verdict : (PLURALS[verdict] ?? verdict);
      const rest = verdict === 'differs' && unknown > 0 ? ` (${unknown} of unknown cause)` : '';
      return `${formatCount(count)} ${word}${rest}`;
    })
    .join(', ');
}

export function describeJobs({ log, standsInFor }: Trial): string {
  return `On ${log ?? 'generated jobs'}${standsInFor ? `, a stand-in for ${standsInFor}` : ''}.`;
}

/** Each known cause among the checks, once, with all its evidence. */
export function causesOf(checks: readonly Judged[]): { heading: string; evidence: string }[] {
  return groups(
    checks.filter(({ evidence }) => evidence),
    ({ cause }) => cause!,
  ).map(([cause, explained]) => ({
    heading: `${cause[0].toUpperCase()}${cause.slice(1)}.`,
    evidence: [...new Set(explained.map(({ evidence }) => evidence))].join(' '),
  }));
}
