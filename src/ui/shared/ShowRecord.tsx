import type { ReactNode } from 'react';
import { MAX_PANES } from '../../scenario/fields/limits';
import { hasRecord, recordedPaneIn, showRecord } from '../state/recorded';
import { useScenario } from '../state/scenario';
import { reportFailedDownload } from './on-demand';

/** A link to the recorded pane, where the log has a record and there is room for it. */
export function ShowRecord({ children }: { children: ReactNode }) {
  const isPossible = useScenario(
    (scenario) =>
      hasRecord(scenario) &&
      (scenario.panes.length < MAX_PANES || recordedPaneIn(scenario) !== undefined),
  );
  if (!isPossible) return null;
  return (
    <button
      className="link"
      title="The log’s own schedule, as a pane beside the simulated ones"
      onClick={() => void showRecord().catch(reportFailedDownload)}
    >
      {children}
    </button>
  );
}
