/** The parts of the import report that only some logs have. */
import { formatMetric } from '../../../analysis/metrics/metrics';
import { LEFT_OUT } from '../../../analysis/metrics/recorded';
import { formatRange } from '../../../base/clock';
import { counted } from '../../../base/format';
import { SETTINGS } from '../../../workload/settings/settings';
import { nameOf } from '../../../workload/trace/names';
import { SIZE_UNITS } from '../../../workload/trace/reading';
import { WHY_EDGES_MISLEAD } from '../../../workload/trace/steady-window';
import { LABELS, type Label } from '../../../workload/trace/trace';
import { RealWaiting } from '../../shared/RealWaiting';
import { hasRecord } from '../../state/recorded';
import { changeSettings, useScenario } from '../../state/scenario';
import { fileBehind, useListedLogs } from '../../state/storage/listed-logs';
import { Select } from '../../widgets/Select';
import { titlesOf } from '../../widgets/titles';
import { readAgain } from '../../workers/opening/read-again';
import { useRecorded } from '../../workers/queries/use-recorded';

/** Splitting a larger log's waiting would hold up a pane each time that the report is opened. */
const MOST_JOBS_SPLIT = 100_000;

const ALPHABET = new Intl.Collator('en', { numeric: true });

export function CountIn() {
  const counts = useScenario((scenario) => scenario.trace.counts);
  const source = useScenario((scenario) => scenario.source);
  const hasFile = useListedLogs(() => fileBehind(source) !== undefined);
  return (
    counts &&
    hasFile && (
      <Select
        label="Count in"
        options={SIZE_UNITS}
        value={counts}
        onChange={(count) => void readAgain({ count })}
      />
    )
  );
}

export function Filters() {
  const { labels, names } = useScenario((scenario) => scenario.trace);
  const settings = useScenario((scenario) => scenario.settings);
  const offered = (Object.keys(LABELS) as Label[]).filter(
    (label) => labels[label].length > 1 || settings[LABELS[label]],
  );
  if (offered.length === 0) return null;
  const titleOf = (label: Label, list: string) =>
    list
      .split(',')
      .map((number) => nameOf(names, label, Number(number)))
      .join(', ');
  const byName = (label: Label) =>
    labels[label]
      .map(String)
      .sort((a, b) => ALPHABET.compare(titleOf(label, a), titleOf(label, b)));
  return (
    <>
      <h3>Keep only</h3>
      <div className="column-choices">
        {offered.reverse().map((label) => {
          const value = settings[LABELS[label]];
          return (
            <label key={label} className="select select-stacked">
              {LABELS[label].replace(/^./, (first) => first.toUpperCase())}
              <select
                value={value}
                onChange={({ target }) => changeSettings({ [LABELS[label]]: target.value })}
              >
                {[...new Set(['', ...byName(label), value])].map((list) => (
                  <option key={list} value={list}>
                    {list ? titleOf(label, list) : 'All'}
                  </option>
                ))}
              </select>
            </label>
          );
        })}
        {labels.user.length > 1 && (
          <label className="select select-stacked">
            Or leave out a user
            <select
              value={settings.withoutUser}
              onChange={({ target }) => changeSettings({ withoutUser: target.value })}
            >
              {[...new Set(['', ...byName('user'), settings.withoutUser])].map((list) => (
                <option key={list} value={list}>
                  {list ? titleOf('user', list) : 'Nobody'}
                </option>
              ))}
            </select>
          </label>
        )}
      </div>
    </>
  );
}

export function Edges() {
  const steady = useScenario((scenario) => scenario.trace.steady);
  const calendar = useScenario((scenario) => scenario.trace.calendar);
  const edges = useScenario((scenario) => scenario.settings.edges);
  if (!steady) return null;
  return (
    <>
      <h3>Steady window</h3>
      <p>
        {WHY_EDGES_MISLEAD} It is whole for the arrivals from {formatRange(calendar, steady)}. All
        jobs are simulated.
      </p>
      <Select
        label={SETTINGS.edges.title}
        options={titlesOf(SETTINGS.edges.choices)}
        value={edges}
        onChange={(chosen) => changeSettings({ edges: chosen })}
      />
    </>
  );
}

export function WhatIsLeftOut() {
  const recorded = useRecorded();
  const isSplit = useScenario(
    (scenario) => hasRecord(scenario) && scenario.trace.count <= MOST_JOBS_SPLIT,
  );
  if (!recorded) return null;
  return (
    <>
      <h3>Recorded and simulated</h3>
      <p>
        The log records a mean wait of {formatMetric('meanWait', recorded.metrics.meanWait!)} over{' '}
        {counted(recorded.jobs, 'job')}. Simulated waits differ even under the same policy, since
        the model leaves out:
      </p>
      <ul className="report-list">
        {LEFT_OUT.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {isSplit && (
        <>
          <h3>Why jobs really waited</h3>
          <RealWaiting withMethod />
        </>
      )}
    </>
  );
}
