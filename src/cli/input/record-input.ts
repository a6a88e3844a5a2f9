import { describeOverfull, recordCaveats, recordFacts } from '../../analysis/record/findings';
import type { Workload } from '../../workload/workload';
import { warn } from '../io/output';

/** Says where the recorded schedule is overfull or incomplete. It throws if there is none. */
export function warnOfRecord(workload: Workload): void {
  const { calendar, counts, report } = workload;
  const facts = recordFacts(workload);
  for (const sentence of [
    describeOverfull(facts, calendar, counts),
    ...recordCaveats(facts, counts),
  ])
    if (sentence) warn(`${report.name}: ${sentence}`);
}
