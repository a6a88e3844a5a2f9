import { isEmbedded } from '../address/embed';
import { Scrollbar } from '../controls/Scrollbar';
import { useSummary } from '../runs/results';
import { useComparedPanes, usePanes } from '../state/panes';
import { useScenario } from '../state/scenario';
import { scrollRowsTo, useShownRows } from '../timeline/rows';
import { useIsGrid } from './arrangement';
import { Pane } from './Pane';
import './panes.css';

/** A taller stack scrolls, and its last pane's axis may be out of sight. */
const MOST_PANES_PER_AXIS = 4;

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

export function Panes() {
  const panes = usePanes();
  const maximised = useScenario((scenario) => scenario.maximised);
  const gantt = useScenario((scenario) => scenario.view.kind === 'gantt');
  const comparing = useScenario((scenario) => scenario.view.drawer === 'compare') && !isEmbedded;
  const pair = useComparedPanes();
  const shown = panes.filter(({ id }) =>
    maximised === null ? !comparing || pair.some((pane) => pane?.id === id) : id === maximised,
  );
  const grid = useIsGrid() && shown.length > 1;
  return (
    <div className="panes-frame">
      <div className={`panes ${grid ? 'panes-grid' : 'panes-stack'}`}>
        {shown.map((pane, i) => (
          <Pane
            key={pane.id}
            pane={pane}
            hasAxis={grid || shown.length > MOST_PANES_PER_AXIS || i === shown.length - 1}
          />
        ))}
      </div>
      {gantt && <GanttScrollbar />}
    </div>
  );
}
