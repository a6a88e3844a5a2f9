import { useCallback } from 'react';
import { describeWindow, hasWindow } from '../../../analysis/jobs/window';
import {
  formatMetric,
  METRIC_NAMES,
  METRICS,
  type MetricName,
} from '../../../analysis/metrics/metrics';
import type { MetricOptions } from '../../../analysis/metrics/options';
import { showDialog } from '../../state/chrome';
import { isComparable, useFigureOptions } from '../../state/figures';
import { usePanes, type NamedPane } from '../../state/panes';
import { addsRecordedWaits } from '../../state/recorded';
import { useCalendar, useResults, useWantedKey, type PaneResult } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { Change } from '../../widgets/Change';
import { ask } from '../../workers/ask';
import { useRecorded } from '../../workers/queries/use-recorded';
import { useAnswer } from '../../workers/use-answer';

type ByPane = Partial<Record<number, PaneResult>>;

/** Each pane's result, with the metrics of the jobs that the figures cover. */
function useMeasured(options: MetricOptions): { byPane: ByPane; busy: boolean } {
  const whole = useResults((results) => results.byPane);
  const isNarrowed = hasWindow(options);
  const { answer, fresh } = useAnswer(
    useCallback(async () => {
      if (!isNarrowed) return null;
      const entries = Object.entries(useResults.getState().byPane).map(async ([id, result]) => {
        const metrics = await ask(Number(id), (simulator, key) => simulator.metrics(key, options));
        return [id, result && metrics ? { ...result, metrics } : undefined] as const;
      });
      return Object.fromEntries(await Promise.all(entries));
    }, [isNarrowed, options]),
    whole,
  );
  return isNarrowed ? { byPane: answer ?? {}, busy: !fresh } : { byPane: whole, busy: false };
}

function MetricCell({ pane, name, byPane }: { pane: NamedPane; name: MetricName; byPane: ByPane }) {
  const result = useResults(({ errors }) => (errors[pane.id] ? undefined : byPane[pane.id]));
  const current = useWantedKey(pane) === result?.key;
  const baseline = byPane[useScenario((scenario) => scenario.baseline)];
  if (!result) return <td>–</td>;
  const value = result.metrics[name];
  return (
    <td className={current && result.done ? '' : 'muted'}>
      {formatMetric(name, value)} {!result.done && <span className="change">so far</span>}
      {baseline && isComparable(result, baseline) && (
        <Change value={value} baseline={baseline.metrics[name]} better={METRICS[name].better} />
      )}
    </td>
  );
}

export function MetricsTable() {
  const panes = usePanes();
  const options = useFigureOptions();
  const { byPane, busy } = useMeasured(options);
  const when = describeWindow(options, useCalendar());
  const logged = useRecorded();
  const recorded = useScenario(addsRecordedWaits) && logged;
  const { inUnit } = useVocabulary();
  return (
    <div className="table-scroller" tabIndex={0}>
      <table className="data-table metrics-table" aria-label="Metrics" aria-busy={busy}>
        <thead>
          <tr>
            <th>Metric</th>
            {panes.map((pane) => (
              <th key={pane.id}>{pane.name}</th>
            ))}
            {recorded && (
              <th>
                Recorded{' '}
                <button className="link" onClick={() => showDialog('report')}>
                  Why does it differ?
                </button>
              </th>
            )}
            <th className={when ? 'metric-definition' : undefined}>
              {when
                ? `Of the jobs that arrive ${when}. The machine’s figures are of that time.`
                : 'Definition'}
            </th>
          </tr>
        </thead>
        <tbody>
          {METRIC_NAMES.map((name) => (
            <tr key={name}>
              <th scope="row">{inUnit(METRICS[name].title)}</th>
              {panes.map((pane) => (
                <MetricCell key={pane.id} pane={pane} name={name} byPane={byPane} />
              ))}
              {recorded && <td>{formatMetric(name, recorded.metrics[name] ?? NaN)}</td>}
              <td className="metric-definition">{inUnit(METRICS[name].definition)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
