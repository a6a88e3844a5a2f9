import { formatMetric, METRICS, type MetricName } from '../../../analysis/metrics/metrics';
import { usePanes } from '../../state/panes';
import { useResults } from '../../state/results';
import { useVocabulary } from '../../state/vocabulary';

export function MetricsTable({ label, metrics }: { label: string; metrics: MetricName[] }) {
  const panes = usePanes();
  const { inUnit } = useVocabulary();
  const byPane = useResults((results) => results.byPane);
  return (
    <table className="lesson-jobs" aria-label={label}>
      <thead>
        <tr>
          <td />
          {metrics.map((metric) => (
            <th key={metric}>{inUnit(METRICS[metric].title)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {panes.map(({ id, name }) => (
          <tr key={id}>
            <th scope="row">{name}</th>
            {metrics.map((metric) => (
              <td key={metric}>
                {byPane[id]?.done ? formatMetric(metric, byPane[id].metrics[metric]) : '–'}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
