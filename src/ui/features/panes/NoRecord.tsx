import { DEFAULT_SETTINGS } from '../../../workload/settings/settings';
import { removePane } from '../../state/panes';
import { changeSettings, hasRecordedWaits, useScenario } from '../../state/scenario';

const { loadFactor, arrivals, jitter } = DEFAULT_SETTINGS;

/** The way out for a recorded pane that has nothing to show. */
export function NoRecord({ pane }: { pane: number }) {
  const hasWaits = useScenario(hasRecordedWaits);
  const isAlone = useScenario(({ panes }) => panes.length === 1);
  if (hasWaits)
    return (
      <button className="button" onClick={() => changeSettings({ loadFactor, arrivals, jitter })}>
        Use the log’s own arrivals
      </button>
    );
  return (
    !isAlone && (
      <button className="button" onClick={() => removePane(pane)}>
        Remove this pane
      </button>
    )
  );
}
