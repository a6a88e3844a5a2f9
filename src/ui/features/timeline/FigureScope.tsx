import { useState } from 'react';
import { describeWindow, hasWindow } from '../../../analysis/jobs/window';
import { counted } from '../../../base/format';
import { followsView, isLongTrace } from '../../../scenario/figure-options';
import { showsSentFigures } from '../../../scenario/sent';
import { WHY_EDGES_MISLEAD } from '../../../workload/trace/steady-window';
import { onDemand } from '../../shared/on-demand';
import { FEW_JOBS } from '../../state/arrangement';
import { useWindowFigures } from '../../state/figures';
import { useCalendar, useSummary } from '../../state/results';
import { changeMetricOptions, changeSettings, changeView, useScenario } from '../../state/scenario';
import './figure-scope.css';

const RangeField = onDemand(async () => (await import('./RangeField')).RangeField, 'overlay');

const QueueNote = onDemand(async () => (await import('./QueueNote')).QueueNote, 'overlay');

/** Says which jobs the figures cover, and switches between those in view and all of them. */
export function FigureScope() {
  const shown = useWindowFigures((figures) => figures.shown);
  const [isTyping, setTyping] = useState(false);
  const calendar = useCalendar();
  const { count: all = 0, steady } = useSummary() ?? {};
  const isZoomed = useScenario(({ view }) => view.range !== null);
  const isLong = useScenario(({ trace }) => isLongTrace(trace.count));
  const follows = useScenario((scenario) => followsView(scenario, scenario.trace.count));
  const hasOwnWindow = useScenario(({ measuring }) => hasWindow(measuring));
  const isFew = useScenario(({ trace }) => trace.count <= FEW_JOBS);
  // The note on a stretch says what its sender's figures cover.
  if (useScenario(showsSentFigures)) return null;
  if (!follows && !hasOwnWindow && !steady && (isFew || !isZoomed)) return null;
  // The usual choice for the trace is stored as no choice, so that it does not outlast the trace.
  const follow = (wanted: boolean) =>
    changeView({ figures: wanted === isLong ? 'auto' : wanted ? 'view' : 'all' });
  const [action, act] = follows
    ? [hasOwnWindow || steady ? 'Ignore the zoom' : 'Cover all jobs', () => follow(false)]
    : isZoomed
      ? ['Cover the jobs in view', () => follow(true)]
      : hasOwnWindow
        ? [
            steady ? 'Cover the steady window' : 'Cover all jobs',
            () => changeMetricOptions({ from: undefined, to: undefined }),
          ]
        : ['Cover all jobs', () => changeSettings({ edges: 'measure' })];
  return (
    <div className="figure-scope" data-narrowed={shown !== null || steady !== undefined}>
      {shown && <QueueNote />}
      {shown ? (
        <span className="ellipsis">
          Figures cover <strong>{counted(shown.jobs, 'job')}</strong>
          <span className="figure-scope-when">
            , arriving {describeWindow(shown.options, calendar)}
          </span>
        </span>
      ) : steady ? (
        <span className="ellipsis" title={WHY_EDGES_MISLEAD}>
          Figures cover the steady window’s <strong>{counted(steady.jobs, 'job')}</strong>
          <span className="figure-scope-when">
            , arriving {describeWindow(steady.window, calendar)}
          </span>
        </span>
      ) : (
        <span className="ellipsis">Figures cover all {counted(all, 'job')}</span>
      )}
      {isTyping ? (
        <RangeField onDone={() => setTyping(false)} />
      ) : (
        <button className="link" onClick={() => setTyping(true)}>
          {calendar ? 'Choose dates' : 'Choose times'}
        </button>
      )}
      <button className="link" onClick={act}>
        {action}
      </button>
    </div>
  );
}
