import { useEffect, useState } from 'react';
import {
  meanWaitsIn,
  rescalingCaveat,
  type OthersWaits,
} from '../../../analysis/compare/leaving-out';
import { describeWindow } from '../../../analysis/jobs/window';
import { formatMetric, METRICS } from '../../../analysis/metrics/metrics';
import { withSteadyWindow } from '../../../analysis/metrics/options';
import { messageOf } from '../../../base/errors';
import { counted, formatCount } from '../../../base/format';
import { describeLeftOut } from '../../../workload/transforms/describe';
import { useFigureOptions } from '../../state/figures';
import { idsIn, useFailed, useFinished } from '../../state/finished';
import { usePanes } from '../../state/panes';
import { useCalendar, useSummary } from '../../state/results';
import { changeSettings, useScenario } from '../../state/scenario';
import { Change } from '../../widgets/Change';
import { inBatchWorker } from '../../workers/batch-workers';

interface Found {
  finished: string;
  waits?: OthersWaits[];
  error?: string;
}

/** The effect on each pane that ran. It takes runs of its own, which begin once the panes' have ended. */
function useWaitsOfOthers(): Found & { ids: number[] } {
  const finished = useFinished();
  const ids = idsIn(finished);
  const awaited = useScenario(({ panes }) => panes.length) - useFailed().length - ids.length;
  const [found, setFound] = useState<Found>();
  useEffect(() => {
    if (awaited > 0) return;
    const { trace, ...scenario } = useScenario.getState();
    const panes = scenario.panes.filter(({ id }) => idsIn(finished).includes(id));
    const stop = new AbortController();
    inBatchWorker(stop.signal, trace, (batch) => batch.leavingOut(scenario, panes)).then(
      (waits) => setFound({ finished, waits }),
      (error) => stop.signal.aborted || setFound({ finished, error: messageOf(error) }),
    );
    return () => stop.abort();
  }, [finished, awaited]);
  return { ...(found?.finished === finished ? found : { finished }), ids };
}

/** Everyone else's mean wait under each policy, with the users who are left out and without them. */
export function LeavingOut() {
  const { waits, error, ids } = useWaitsOfOthers();
  // The record's waits are what they were, whoever is left out.
  const panes = usePanes().filter(({ policy }) => !policy.definition.recordOf);
  const settings = useScenario((scenario) => scenario.settings);
  const measuring = withSteadyWindow(useFigureOptions(), useSummary()?.steady);
  const effects = waits?.map((each) => meanWaitsIn(each, measuring));
  const who = describeLeftOut(
    settings,
    useScenario(({ trace }) => trace.names),
  );
  const when = describeWindow(measuring, useCalendar());
  const jobs = effects?.[0] ? counted(effects[0].jobs, 'job') : 'jobs';
  return (
    <section className="leaving-out" aria-label={`Without ${who}`} aria-busy={!effects && !error}>
      <p>
        <strong>Without {who}:</strong> the mean wait of the other {jobs}{' '}
        {when ? `that arrive ${when}` : 'of the whole trace'}, before → after.{' '}
        {rescalingCaveat(settings)}{' '}
        <button className="link" onClick={() => changeSettings({ withoutUser: '' })}>
          Bring back
        </button>
      </p>
      {error && <p role="alert">{error}</p>}
      <dl>
        {panes.map(({ id, name }) => {
          const effect = effects?.[ids.indexOf(id)];
          const [before, after] = [effect?.before ?? NaN, effect?.after ?? NaN];
          return (
            <div key={id}>
              <dt>{name}</dt>
              {effect?.jobs ? (
                <dd title={`${formatCount(before)} s → ${formatCount(after)} s`}>
                  {formatMetric('meanWait', before)} →{' '}
                  <strong>{formatMetric('meanWait', after)}</strong>{' '}
                  <Change
                    value={after}
                    baseline={before}
                    better={METRICS.meanWait.better}
                    than="before"
                  />
                </dd>
              ) : (
                <dd className="muted">{(effects ?? error) ? '–' : 'simulating…'}</dd>
              )}
            </div>
          );
        })}
      </dl>
    </section>
  );
}
