/** What the import report says of the machine that a workload runs on. */
import { formatCount, listed } from '../base/format';
import type { SizeUnit } from './trace/reading';
import type { MachineSize } from './trace/trace';
import { formatSize, inUnit } from './trace/vocabulary';
import type { ImportReport } from './workload';

export function describeMachine(
  { processors, source, peak, usual }: MachineSize,
  unit?: SizeUnit,
): string {
  const origin = {
    user: 'as you chose',
    scenario: 'as the scenario says',
    description: 'as the machine’s nodes or pools add up',
    MaxProcs: 'from the header’s MaxProcs',
    MaxNodes: 'from the header’s MaxNodes, since it has no MaxProcs',
    nb_res: 'from nb_res',
    'highest index': 'a guess from the highest index that a job was given',
    'peak use': `a guess from the most that the jobs held at once, which ${
      usual
        ? `may be an error in the log’s times, since for 95% of the time they held ${formatCount(usual)} at most`
        : 'is too few if the log has only some of them'
    }`,
    'usual peak': `a guess from the most that the jobs usually held. By the log’s times they overlap impossibly${
      peak ? `, up to a peak of ${formatCount(peak)}` : ''
    }`,
    'widest job': 'a guess from the widest job, since the header gives no size',
  }[source];
  return `${formatSize(processors, unit)}, ${origin}`;
}

export function describeMerging({ merged }: ImportReport, unit?: SizeUnit): string | null {
  const some = merged.length > 8 ? [...merged.slice(0, 7), `${merged.length - 7} more`] : merged;
  return merged.length > 0
    ? `The partitions ${listed(some)} are merged into one pool, so any job can use any ${inUnit('processor', unit)}.`
    : null;
}
