import { formatRange } from '../../../base/clock';
import { counted, formatCount, formatDuration, listed } from '../../../base/format';
import { toMs } from '../../../base/units';
import { isWebAddress } from '../../../base/web-address';
import { paneNames } from '../../../scenario/pane-names';
import type { JobsSource, Scenario, TraceSource } from '../../../scenario/scenario';
import { sentPane } from '../../../scenario/sent';
import type { StretchLink } from '../../../services/stretch/stretch-link';
import { archiveLogWithHash } from '../../../workload/archive';
import { useCalendar } from '../../state/results';
import { changeView, useScenario } from '../../state/scenario';
import { CommitField } from '../../widgets/CommitField';

function TraceAddress({ source }: { source: TraceSource }) {
  const setUrl = (text: string) => {
    const url = text.trim() || undefined;
    if (url && !isWebAddress(url)) return 'It must begin with http:// or https://.';
    return useScenario.setState({ source: { ...source, url } });
  };
  const archived = archiveLogWithHash(source.hash);
  if (archived && !source.url)
    return (
      <p className="muted wraps">
        The link holds no jobs. Whoever opens it is offered {archived.name} from the Parallel
        Workloads Archive.
      </p>
    );
  return (
    <label>
      <span className="muted wraps">
        The link holds no jobs, so whoever opens it is asked for {source.name}. If it is on the web,
        say where:
      </span>
      <CommitField
        placeholder="https://"
        maxLength={2000}
        value={source.url ?? ''}
        onCommit={setUrl}
      />
    </label>
  );
}

function Jobs({ scenario, source }: { scenario: Scenario; source: JobsSource }) {
  const calendar = useCalendar();
  const { stretch, jobs } = source;
  const range = stretch && { from: toMs(stretch.from), to: toMs(stretch.to) };
  const names = paneNames(
    scenario.panes.map(({ spec }) => spec),
    { unit: source.counts },
  );
  const approximate = names.filter((_, i) => sentPane(scenario, scenario.panes[i])?.approximate);
  return (
    <>
      <p className="muted wraps">
        The link holds {counted(jobs.length, 'job')}
        {range && ` from ${formatRange(calendar, range)}`}: ids, times, sizes and numbered users.
        {stretch ? ' It names the log, but no user or job.' : ' It has no names of users or jobs.'}
      </p>
      {approximate.length > 0 && (
        <p className="field-problem wraps">
          {listed(approximate)} will be only approximate:{' '}
          {approximate.length > 1 ? 'they go' : 'it goes'} by more of the past than a link holds.
        </p>
      )}
    </>
  );
}

/** Says what a link to this scenario gives away, and what its recipient still needs. */
export function WhatTravels({ scenario }: { scenario: Scenario }) {
  const { source } = scenario;
  if (source.kind === 'trace') return <TraceAddress source={source} />;
  return source.kind === 'jobs' ? <Jobs scenario={scenario} source={source} /> : null;
}

export function TooLong({ jobs, shorter }: Extract<StretchLink, { fits: false }>) {
  const calendar = useCalendar();
  return (
    <div className="share-too-long">
      <p className="wraps">
        The {formatCount(jobs)} jobs in view are too many for a link. Send a shorter stretch, or one
        file with the whole log.
      </p>
      <div className="share-row">
        {shorter && (
          <button
            className="button"
            title={formatRange(calendar, shorter)}
            onClick={() => changeView({ range: shorter, rows: null })}
          >
            Zoom to {formatDuration(shorter.to - shorter.from)}
          </button>
        )}
      </div>
    </div>
  );
}
