import {
  causeShares,
  describeWaiting,
  recordFindings,
  SPLIT_METHOD,
} from '../../../analysis/record/findings';
import { formatShare } from '../../../base/format';
import type { Input } from '../../input/input';
import { formatTable } from '../../io/output';

/** The real waiting by cause, for JSON and as text. The input must have a record. */
export function realWaiting({ workload, scenario }: Input) {
  const findings = recordFindings(workload, scenario.measuring)!;
  const { counts } = workload;
  const rows = causeShares(findings, counts).map(({ title, share }) => [title, formatShare(share)]);
  const split = rows.length > 0 ? [formatTable(rows), SPLIT_METHOD.replaceAll('. ', '.\n')] : [];
  const { waiting, overfull, withoutStart } = findings;
  return {
    fields: { waiting, overfull, withoutStart },
    text: [describeWaiting(findings, counts), ...split].join('\n\n'),
  };
}
