import type { ReactNode } from 'react';
import { counted } from '../../base/format';
import { isFitted } from '../../scenario/fitted';
import type { WorkloadSummary } from '../../services/simulator/summary';
import {
  describeFilters,
  describeLeftOut,
  leavesOutRivals,
} from '../../workload/transforms/describe';
import { showDialog } from '../state/chrome';
import { hasRecord, recordedPaneIn } from '../state/recorded';
import { useSummary } from '../state/results';
import { changeSettings, hasRecordedWaits, useScenario } from '../state/scenario';
import { useVocabulary } from '../state/vocabulary';
import { reportHeadline } from './report-headline';
import { ShowRecord } from './ShowRecord';

const within = ({ parts }: WorkloadSummary) =>
  parts ? ` in ${parts.nodes ? counted(parts.nodes, 'node') : counted(parts.pools, 'pool')}` : '';

function Filtered() {
  const filters = useScenario(({ settings, trace }) => describeFilters(settings, trace.names));
  const isAlone = useScenario(({ settings }) => leavesOutRivals(settings));
  if (!filters) return null;
  return (
    <p className={isAlone ? 'sidebar-warning wraps' : 'muted wraps'}>
      Only {filters}
      {isAlone && ', alone on the machine'}
    </p>
  );
}

function LeftOut() {
  const who = useScenario(({ settings, trace }) => describeLeftOut(settings, trace.names));
  if (!who) return null;
  return (
    <p className="wraps">
      Without {who}.{' '}
      <button className="link" onClick={() => changeSettings({ withoutUser: '' })}>
        Bring back
      </button>
    </p>
  );
}

/** For a log that says when its jobs started. */
function FitButton() {
  const hasFit = useScenario(isFitted);
  if (!useScenario(hasRecordedWaits) && !hasFit) return null;
  return (
    <>
      <span className="muted"> · </span>
      <button
        className="link"
        title="Downtime, limits on users and the queue order, as the log shows them"
        onClick={() => showDialog('fit')}
      >
        {hasFit ? 'Fitted' : 'Fit'}
      </button>
    </>
  );
}

/** What is simulated, and what was done to the log. `children` take the place of the link to its report. */
export function WorkloadFacts({ children }: { children?: ReactNode }) {
  const summary = useSummary();
  const { formatSize } = useVocabulary();
  const offersRecord = useScenario((scenario) => hasRecord(scenario) && !recordedPaneIn(scenario));
  const headline = summary && reportHeadline(summary.report);
  return (
    <>
      <p className="muted">
        {summary
          ? `${counted(summary.count, 'job')} on ${formatSize(summary.processors)}${within(summary)}`
          : '\u00a0'}
      </p>
      <Filtered />
      <LeftOut />
      {children || (
        <p>
          <button className="link" onClick={() => showDialog('report')}>
            Import report
          </button>
          <span className="muted"> · </span>
          <button className="link" onClick={() => showDialog('machine')}>
            Machine
          </button>
          <FitButton />
        </p>
      )}
      {!children && offersRecord && (
        <p>
          <ShowRecord>Show what really happened</ShowRecord>
        </p>
      )}
      {headline?.counts && <p className="muted">{headline.counts}</p>}
      {headline?.warnings && <p className="sidebar-warning">{headline.warnings}</p>}
    </>
  );
}
