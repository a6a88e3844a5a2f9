import {
  Expand,
  FoldVertical,
  LayoutGrid,
  PanelLeft,
  Rows3,
  UnfoldVertical,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { formatDuration } from '../../../base/format';
import { toSeconds } from '../../../base/units';
import { ganttRowsFor } from '../../../render/style/scales';
import { COLOUR_KEYS, GANTT_ROWS, MANY_JOBS, QUEUE_BANDS } from '../../../scenario/fields/view';
import { FEW_JOBS } from '../../state/arrangement';
import { toggleSidebar, useChrome } from '../../state/chrome';
import { useJobCount } from '../../state/scales';
import { changeView, useScenario } from '../../state/scenario';
import { showEverything, useVisibleRange, zoom } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { useQueueBand } from '../../state/waiting';
import { IconButton } from '../../widgets/IconButton';
import { Select } from '../../widgets/Select';
import { zoomRows } from '../../workers/queries/rows';
import './toolbar.css';
import { ViewChoice } from './ViewChoice';

function VisibleSpan() {
  const { from, to } = useVisibleRange();
  return (
    <span className="muted toolbar-span" data-from={toSeconds(from)} data-to={toSeconds(to)}>
      {formatDuration(to - from)} in view
    </span>
  );
}

function RowControls() {
  const following = useScenario((scenario) => scenario.view.rows === null);
  return (
    <>
      <IconButton label="Taller rows" icon={UnfoldVertical} onClick={() => zoomRows(0.5)} />
      <IconButton label="More rows" icon={FoldVertical} onClick={() => zoomRows(2)} />
      {!following && (
        <button className="button quiet" onClick={() => changeView({ rows: null })}>
          Match rows to time
        </button>
      )}
    </>
  );
}

/** The choices that can tell the jobs apart, and the chosen one. */
function useUsefulOptions<Titles extends Record<string, string>>(
  titles: Titles,
  chosen: string,
  hidden: string[] = [],
): Titles {
  const { group, partition } = useScenario((scenario) => scenario.trace.labels);
  const counts: Record<string, number> = { account: group.length, partition: partition.length };
  const isUseful = (key: string) => !(counts[key] < 2) && !hidden.includes(key);
  return Object.fromEntries(
    Object.entries(titles).filter(([key]) => key === chosen || isUseful(key)),
  ) as Titles;
}

/** In a small workload the automatic colours are always the jobs' own, and are offered as those. */
function ColourChoice() {
  const isSmall = useJobCount() <= MANY_JOBS;
  const chosen = useScenario(({ view }) =>
    isSmall && view.colourBy === 'auto' ? 'job' : view.colourBy,
  );
  return (
    <Select
      label="Colour by"
      options={useUsefulOptions(COLOUR_KEYS, chosen, isSmall ? ['auto'] : [])}
      value={chosen}
      onChange={(key) =>
        changeView({ colourBy: isSmall && key === 'job' ? 'auto' : key, colourScale: 'fitted' })
      }
    />
  );
}

function RowChoice() {
  const jobs = useJobCount();
  const chosen = useScenario(({ view }) => ganttRowsFor(view, jobs));
  const options = useUsefulOptions(GANTT_ROWS, chosen);
  return (
    <>
      {(jobs > FEW_JOBS || chosen !== 'job') && (
        <Select
          label="Rows"
          options={options}
          value={chosen}
          onChange={(ganttRows) => changeView({ ganttRows, rows: null })}
        />
      )}
      {chosen === 'job' && <RowControls />}
    </>
  );
}

function QueueChoice() {
  const jobs = useJobCount();
  const chosen = useQueueBand();
  const { titlesInUnit } = useVocabulary();
  return (
    (jobs > FEW_JOBS || chosen !== 'hidden') && (
      <Select
        label="Waiting"
        help="What the band above each schedule counts"
        options={titlesInUnit(QUEUE_BANDS)}
        value={chosen}
        onChange={(queue) => changeView({ queue })}
      />
    )
  );
}

export function Toolbar() {
  const kind = useScenario((scenario) => scenario.view.kind);
  const sidebar = useChrome((chrome) => chrome.sidebar);
  const grid = useChrome((chrome) => chrome.isGrid);
  return (
    <div className="bar toolbar">
      <IconButton
        label={sidebar ? 'Hide settings' : 'Show settings'}
        icon={PanelLeft}
        onClick={toggleSidebar}
      />
      <ViewChoice />
      <ColourChoice />
      <QueueChoice />
      {kind === 'gantt' && <RowChoice />}
      <div className="toolbar-zoom">
        <VisibleSpan />
        <IconButton label="Zoom out" keys="S" icon={ZoomOut} onClick={() => zoom(2)} />
        <IconButton label="Zoom in" keys="W" icon={ZoomIn} onClick={() => zoom(0.5)} />
        <IconButton label="Show everything" keys="0" icon={Expand} onClick={showEverything} />
        <IconButton
          label={grid ? 'Stack the panes' : 'Arrange the panes in a grid'}
          icon={grid ? Rows3 : LayoutGrid}
          onClick={() => changeView({ arrangement: grid ? 'stack' : 'grid' })}
        />
      </div>
    </div>
  );
}
