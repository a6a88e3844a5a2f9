/** What the report says of the log's own schedule. */
import type { MetricWindow } from '../../analysis/jobs/window';
import { describeFit, fitSentences, type BaselineFit } from '../../analysis/record/baseline-fit';
import {
  causeShares,
  describeOverfull,
  describeWaiting,
  recordCaveats,
  recordFindings,
  SPLIT_METHOD,
} from '../../analysis/record/findings';
import { formatShare } from '../../base/format';
import type { SizeUnit } from '../../workload/trace/reading';
import type { Workload } from '../../workload/workload';
import { markup, table } from './html';

/** The report opens with this, since every verdict rests on it. `name` is the baseline's. */
export function fitOpening(fit: BaselineFit, name: string, isFitted: boolean) {
  const words = describeFit(fit, name, isFitted);
  return markup`<div class="fit ${words.grade}"><h2>${words.headline.slice(0, -1)}</h2>
<p>${fitSentences(words, 'Backfill Lab’s Fit').join(' ')}</p></div>`;
}

export function realWaiting(workload: Workload, window: MetricWindow, unit?: SizeUnit) {
  const findings = recordFindings(workload, window);
  if (!findings) return null;
  const rows = causeShares(findings, unit).map(({ title, share }) => [title, formatShare(share)]);
  const notes = [
    rows.length > 0 && SPLIT_METHOD,
    describeOverfull(findings, workload.calendar, unit),
    ...recordCaveats(findings, unit),
  ];
  return markup`<h2>Why jobs really waited</h2>
<p>${describeWaiting(findings, unit)}</p>
${rows.length > 0 && table([['Cause', 'Share of the waiting'], ...rows])}
<p class="quiet">${notes.filter(Boolean).join(' ')}</p>`;
}
