import { least } from 'd3-array';
import { ChevronDown, TriangleAlert } from 'lucide-react';
import { starvesAJob } from '../../../analysis/compare/starvation';
import { formatMetric } from '../../../analysis/metrics/metrics';
import { Menu, MenuItem } from '../../shared/Menu';
import { usePaneFigures } from '../../state/figures';
import { setParameter, usePanes, type NamedPane } from '../../state/panes';
import { useResults, useWantedKey } from '../../state/results';
import { focusStage } from '../../widgets/focus';
import { selectLongestWait } from '../../workers/queries/selection';

const KEEPS_RESERVATIONS = ['reservation-mode', 'fixed'] as const;

/** Says so if a pane's finished run starves a job, beside the pane with the shortest longest wait. */
export function Starvation({ pane }: { pane: NamedPane }) {
  const byPane = useResults((results) => results.byPane);
  const result = byPane[pane.id];
  const longestShown = usePaneFigures(pane.id)?.metrics.maxWait;
  const isFinished = useWantedKey(pane) === result?.key && result.done;
  const others = usePanes().flatMap(({ id, name }) => {
    const other = byPane[id];
    return other?.done && other.workloadKey === result?.workloadKey
      ? { name, ...other.metrics }
      : [];
  });
  const fairest = least(others, ({ maxWait }) => maxWait);
  if (!isFinished || !fairest || !starvesAJob(result.metrics, fairest)) return null;
  const { maxWait } = result.metrics;
  const [key, value] = KEEPS_RESERVATIONS;
  const canKeep = pane.policy.definition.id === 'metric-aware' && pane.policy.values[key] !== value;
  // Beside the heading's own longest wait, a longer one from outside the view would contradict it.
  const detail = longestShown === maxWait ? `for ${formatMetric('maxWait', maxWait)}` : 'elsewhere';
  const trigger = (
    <button className="link pane-starvation" title={`Starves a job ${detail}`}>
      <TriangleAlert size={12} aria-hidden />
      <strong>
        Starves a job<span> {detail}</span>
        <ChevronDown size={12} aria-hidden />
      </strong>
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem
        title="Show why"
        detail={`One job waits ${formatMetric('maxWait', maxWait)}. Under ${fairest.name}, none waits over ${formatMetric('maxWait', fairest.maxWait)}`}
        onSelect={() => void selectLongestWait(pane, maxWait)}
      />
      {canKeep && (
        <MenuItem
          title="Keep reservations"
          detail="In the paper a job can lose its reservation at every event"
          onSelect={() => {
            setParameter(pane, key, value);
            setTimeout(focusStage);
          }}
        />
      )}
    </Menu>
  );
}
