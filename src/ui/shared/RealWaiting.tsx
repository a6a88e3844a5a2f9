import { useCallback } from 'react';
import { describeWindow, hasWindow } from '../../analysis/jobs/window';
import { withSteadyWindow } from '../../analysis/metrics/options';
import {
  causeShares,
  describeOverfull,
  describeWaiting,
  recordCaveats,
  SPLIT_METHOD,
} from '../../analysis/record/findings';
import { formatShare } from '../../base/format';
import { useFigureOptions } from '../state/figures';
import { idsIn, useFailed, useFinished } from '../state/finished';
import { hasRecord, recordedPaneIn } from '../state/recorded';
import { useCalendar, useSummary } from '../state/results';
import { useScenario } from '../state/scenario';
import { askChart } from '../workers/queries/use-chart';
import { useAnswer } from '../workers/use-answer';
import './record.css';

/** The real waiting split by cause, and what is odd about the record. */
export function RealWaiting({ withMethod = false }: { withMethod?: boolean }) {
  // A split takes a walk through the whole log, so it does not follow the view as the panes' figures do.
  const options = useScenario((scenario) => scenario.measuring);
  const steady = useSummary()?.steady;
  const isViewed = hasWindow(useFigureOptions());
  const calendar = useCalendar();
  const unit = useScenario((scenario) => scenario.trace.counts);
  const isStretch = useScenario(({ source }) => source.kind === 'jobs' && Boolean(source.stretch));
  const isThere = useScenario(hasRecord);
  const own = useScenario((scenario) => recordedPaneIn(scenario)?.id);
  // The recorded pane's worker has already inferred the outages. One run is named, so that no slider asks again.
  const finished = idsIn(useFinished());
  const pane = own === undefined ? finished[0] : finished.find((id) => id === own);
  const { answer: findings, fresh } = useAnswer(
    useCallback(
      async () => (pane === undefined ? null : askChart(pane, 'recordFindings', [options])),
      [pane, options],
    ),
  );
  const hasFailed = useFailed().some((id) => id === own);
  if (!isThere || hasFailed) return null;
  if (!findings)
    return (
      <p className="muted" aria-busy>
        Reading the record…
      </p>
    );
  const shares = causeShares(findings, unit);
  const when = describeWindow(withSteadyWindow(options, steady), calendar);
  const all = isStretch ? 'the whole stretch' : 'the whole log';
  const scope = when ? `the jobs that arrive ${when}` : isViewed && all;
  const overfull = describeOverfull(findings, calendar, unit);
  const notes = [withMethod && SPLIT_METHOD, overfull, ...recordCaveats(findings, unit)];
  return (
    <div className="real-waiting" aria-busy={!fresh}>
      <p title={SPLIT_METHOD}>
        {describeWaiting(findings, unit)}
        {scope && <span className="muted"> This is of {scope}.</span>}
      </p>
      {shares.length > 0 && (
        <ul aria-label="The real waiting by cause">
          {shares.map(({ cause, title, share }) => (
            <li key={cause}>
              <span>{title}</span> <strong>{formatShare(share)}</strong>
              <span className="real-waiting-bar" style={{ width: `${100 * share}%` }} />
            </li>
          ))}
        </ul>
      )}
      {notes.map(
        (note) =>
          note && (
            <p key={note} className="muted fine-print">
              {note}
            </p>
          ),
      )}
    </div>
  );
}
