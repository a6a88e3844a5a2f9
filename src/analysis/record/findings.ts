/** What the log's own schedule shows, for the page, the command and the report. */
import { sum } from 'd3-array';
import { formatMoment, type Calendar } from '../../base/clock';
import { counted, formatDuration, formatShare } from '../../base/format';
import { toMs, toSeconds, type Seconds } from '../../base/units';
import {
  recordWithOutages,
  WAIT_CAUSES,
  type ByCause,
  type WaitCause,
} from '../../workload/record/causes';
import { overfullIn } from '../../workload/record/overfull';
import { whyNoRecord } from '../../workload/record/record';
import { splitWaiting } from '../../workload/record/split';
import type { SizeUnit } from '../../workload/trace/reading';
import { formatSize, inUnit } from '../../workload/trace/vocabulary';
import type { Workload } from '../../workload/workload';
import { arrivalsIn, type MetricWindow } from '../jobs/window';
import { measuredWindow } from '../metrics/options';

const causesIn = (split: ByCause | null) =>
  (Object.keys(WAIT_CAUSES) as WaitCause[]).filter((cause) => split?.[cause] !== undefined);

/** What a reader of the recorded schedule must know. */
export interface RecordFacts {
  /** `most` is the greatest excess of processors, which is first reached `at` that time. */
  overfull: { duration: Seconds; share: number; most: number; at: Seconds } | null;
  /** Jobs that the log gives no start, which the record leaves out. */
  withoutStart: number;
  /** Jobs of the log that the settings leave out. */
  leftOut: number;
  hasNodes: boolean;
}

export interface RecordFindings extends RecordFacts {
  /** The seconds of waiting of the window's jobs, by cause. `null` without the jobs that they competed with. */
  waiting: ByCause | null;
}

/** It throws if there is no record. */
export function recordFacts(workload: Workload): RecordFacts {
  const recorded = recordWithOutages(workload);
  const overfull = overfullIn(recorded);
  return {
    overfull: overfull && {
      duration: toSeconds(overfull.duration),
      share: overfull.share,
      most: overfull.most,
      at: toSeconds(overfull.at),
    },
    withoutStart: recorded.recordedWait.reduce((jobs, wait) => jobs + +(wait < 0), 0),
    leftOut: workload.logged.runtime.length - workload.count,
    hasNodes: recorded.record.nodeModel !== undefined,
  };
}

/** `null` where there is no record. */
export function recordFindings(workload: Workload, window: MetricWindow): RecordFindings | null {
  if (whyNoRecord(workload)) return null;
  const jobs = arrivalsIn(workload, measuredWindow(workload, window));
  const split = splitWaiting(recordWithOutages(workload), jobs);
  for (const cause of causesIn(split)) split![cause] = toSeconds(split![cause]!);
  return { ...recordFacts(workload), waiting: split };
}

/** Each cause with its share of the waiting. There are none if nobody waited, or the log cannot tell. */
export function causeShares({ waiting }: RecordFindings, unit?: SizeUnit) {
  const total = sum(Object.values(waiting ?? {}));
  if (!waiting || total === 0) return [];
  return causesIn(waiting).map((cause) => ({
    cause,
    title: inUnit(WAIT_CAUSES[cause], unit),
    share: waiting[cause]! / total,
  }));
}

export function describeWaiting(findings: RecordFindings, unit?: SizeUnit): string {
  if (!findings.waiting)
    return 'The real waiting cannot be split by cause, since jobs that competed with these are left out.';
  const busy = causeShares(findings).find(({ cause }) => cause === 'busy');
  if (!busy) return 'None of these jobs really waited.';
  const share = formatShare(1 - busy.share);
  return inUnit(`${share} of the real waiting was done while enough processors were idle.`, unit);
}

export const SPLIT_METHOD =
  'Each moment of each wait has the first cause that holds. Downtime and limits that the machine does not state are inferred from the log. ' +
  'Idle room may have been kept for a wider job, or been of the wrong kind.';

export function describeOverfull(
  { overfull }: RecordFacts,
  calendar: Calendar | null,
  unit?: SizeUnit,
): string | null {
  if (!overfull) return null;
  const { duration, share, most, at } = overfull;
  return (
    `The log is overfull for ${formatDuration(toMs(duration))} in all (${share < 0.001 ? 'under 0.1%' : formatShare(share)} of the time): ` +
    `its jobs hold up to ${formatSize(most, unit)} more than there are, at ${formatMoment(calendar, toMs(at))}.`
  );
}

/** A sentence for each way in which the record, or its split, is not the whole truth. */
export function recordCaveats(facts: RecordFacts, unit?: SizeUnit): string[] {
  const { withoutStart, leftOut, hasNodes } = facts;
  return [
    withoutStart > 0 &&
      `The record leaves out ${counted(withoutStart, 'job')} with no start in the log.`,
    leftOut > 0 &&
      `The settings leave out ${counted(leftOut, 'job')}, whose processors count as idle.`,
    hasNodes &&
      'The record goes by each partition’s totals, so idle room may have been scattered over too many nodes.',
  ].flatMap((sentence) => (sentence ? inUnit(sentence, unit) : []));
}
