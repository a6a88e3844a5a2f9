import type { ChosenPolicy } from '../../policies/spec';
import { paneNames } from '../../scenario/pane-names';
import type { SizeUnit } from '../../workload/trace/reading';

/** A few columns of this width still fit a terminal. */
const LONGEST_SPEC = 32;

/** A table's heading for each policy: its spec, or its name if that is shorter, with a line of `key` to say what it stands for. */
export function policyHeadings(
  policies: ChosenPolicy[],
  unit?: SizeUnit,
): { headings: string[]; key: string[] } {
  const names = paneNames(
    policies.map(({ written }) => written),
    { standsAlone: true, unit },
  );
  const headings = policies.map(({ spec }, i) =>
    spec.length > Math.max(LONGEST_SPEC, names[i].length) ? names[i] : spec,
  );
  const key = policies.flatMap(({ spec }, i) =>
    headings[i] === spec ? [] : `“${headings[i]}” is ${spec}`,
  );
  return { headings, key };
}
