import { useEffect } from 'react';
import { isGrouped } from '../../../render/style/scales';
import { onDemand } from '../../shared/on-demand';
import { arrange } from '../../state/arrangement';
import { useChrome } from '../../state/chrome';
import { isEmbedded } from '../../state/embed';
import { useComparedPanes, usePanes, type NamedPane } from '../../state/panes';
import { useSummary } from '../../state/results';
import { useJobCount, useNeedsFitting } from '../../state/scales';
import { useScenario } from '../../state/scenario';
import { useQueueBand } from '../../state/waiting';
import { useWelcome } from '../../state/welcome';
import { Scrollbar } from '../../widgets/Scrollbar';
import { useSize } from '../../widgets/use-size';
import { scrollRowsTo, useShownRows } from '../../workers/queries/rows';
import { Pager } from './Pager';
import { Pane } from './Pane';
import './panes.css';
import { usePaging } from './use-paging';
import { useSteadyHeight } from './use-steady-height';

function GanttScrollbar() {
  const total = useSummary()?.count ?? 0;
  const shownRows = useShownRows();
  const { first, count } = useScenario((scenario) => scenario.view.rows) ?? shownRows;
  return (
    <Scrollbar
      label="Scroll the jobs"
      total={total}
      shown={count}
      first={first}
      onScroll={scrollRowsTo}
    />
  );
}

function useShownPanes(): NamedPane[] {
  const panes = usePanes();
  const maximised = useScenario((scenario) => scenario.maximised);
  const comparing =
    useScenario(
      ({ view: { drawer }, compared }) =>
        drawer === 'compare' || (drawer === 'changes' && compared !== null),
    ) && !isEmbedded;
  const pair = useComparedPanes();
  return panes.filter(({ id }) =>
    maximised === null ? !comparing || pair.some((pane) => pane?.id === id) : id === maximised,
  );
}

/** The gain in height that is ignored: two lines of the legend. */
const SLACK = 40;

const Feeds = onDemand(async () => (await import('./Feeds')).Feeds, 'overlay');

export function Panes() {
  const shown = useShownPanes();
  const jobs = useJobCount();
  const hasJobRows = useScenario(({ view }) => view.kind === 'gantt' && !isGrouped(view, jobs));
  const hasBands = useQueueBand() !== 'hidden';
  const needsFeeds = useNeedsFitting() || hasBands;
  const [roomRef, size] = useSize<HTMLDivElement>();
  const { columns, tight, rowsInView } = arrange({
    // Until the room is measured, there is taken to be enough.
    width: size.width || Infinity,
    height: useSteadyHeight(size.height, SLACK) || Infinity,
    panes: shown.length,
    jobs: useScenario((scenario) => scenario.trace.count),
    hasQueues: useScenario((scenario) => scenario.playhead !== null),
    hasShelves: useScenario(({ playhead, view }) => playhead !== null && view.kind !== 'gantt'),
    hasRules: useWelcome(),
    wanted: useScenario((scenario) => scenario.view.arrangement),
  });
  useEffect(() => useChrome.setState({ isGrid: columns === 2 }), [columns]);

  const { scroller, onScroll, ...pager } = usePaging(shown, columns, rowsInView);

  const isStack = columns === 1 && rowsInView === null;
  return (
    <div className="panes-frame" ref={roomRef}>
      <div
        ref={scroller}
        className={`panes ${isStack ? 'panes-stack' : 'panes-grid'} ${tight ? 'panes-tight' : ''}`}
        style={{
          gridTemplateColumns: `repeat(${columns}, 1fr)`,
          gridAutoRows: rowsInView ? `${100 / rowsInView}%` : 'minmax(0, 1fr)',
        }}
        onScroll={onScroll}
      >
        {shown.map((pane, i) => (
          <Pane key={pane.id} pane={pane} hasAxis={!isStack || i === shown.length - 1} />
        ))}
      </div>
      {hasJobRows && <GanttScrollbar />}
      {needsFeeds && <Feeds />}
      {rowsInView !== null && <Pager {...pager} />}
    </div>
  );
}
