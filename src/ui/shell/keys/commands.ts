import { showDialog, useChrome } from '../../state/chrome';
import { redo, undo } from '../../state/edit-history';
import { changeSpeed, togglePlaying } from '../../state/play';
import { showWholeSchedule } from '../../state/playhead';
import { togglePresenting } from '../../state/presenting';
import { changeView, select, useScenario } from '../../state/scenario';
import { panByShare, showEverything, zoom } from '../../state/viewport';
import { askForFile } from '../../workers/opening/file-input';
import { scrollRowsByShare } from '../../workers/queries/rows';
import { fitJob, selectNeighbour } from '../../workers/queries/selection';
import { nextDifference, stepDecision, stepEvent } from '../../workers/queries/steps';

export interface Command {
  title: string;
  /**
   * What each key does. A key is a `KeyboardEvent.key`, after "Mod+" for Ctrl or ⌘; or a `code` such
   * as "KeyW", for keys that are chosen by where they lie.
   */
  keys: Record<string, () => unknown>;
  /** Whether the command also works on pages with no schedules. */
  everywhere?: boolean;
}

function search(): void {
  changeView({ drawer: 'jobs' });
  useChrome.setState({ wantsSearch: true });
}

function fitSelection() {
  const { selection } = useScenario.getState();
  return selection && fitJob(selection);
}

function letGo(): void {
  if (useScenario.getState().selection) select(null);
  else showWholeSchedule();
}

const scrollGantt = (share: number) => () =>
  useScenario.getState().view.kind === 'gantt' && scrollRowsByShare(share);

/** The keyboard commands, in the order in which the help lists them. */
export const COMMANDS: Command[] = [
  { title: 'Play or pause', keys: { ' ': togglePlaying } },
  {
    title: 'Step back, forward',
    keys: { ArrowLeft: () => stepEvent(-1), ArrowRight: () => stepEvent(1) },
  },
  {
    title: 'By decision',
    keys: { 'Shift+ArrowLeft': () => stepDecision(-1), 'Shift+ArrowRight': () => stepDecision(1) },
  },
  { title: 'Next difference', keys: { n: () => nextDifference() } },
  {
    title: 'Slower, faster',
    keys: { '-': () => changeSpeed(-1), '+': () => changeSpeed(1), '=': () => changeSpeed(1) },
  },
  { title: 'Zoom in, out', keys: { KeyW: () => zoom(0.8), KeyS: () => zoom(1.25) } },
  { title: 'Pan', keys: { KeyA: () => panByShare(-0.1), KeyD: () => panByShare(0.1) } },
  {
    title: 'Scroll the Gantt chart',
    keys: { ArrowUp: scrollGantt(-0.2), ArrowDown: scrollGantt(0.2) },
  },
  { title: 'Show everything', keys: { '0': showEverything } },
  {
    title: 'Processor view, Gantt chart',
    keys: {
      '1': () => changeView({ kind: 'processors', rows: null }),
      '2': () => changeView({ kind: 'gantt' }),
    },
  },
  {
    title: 'Previous job, next job',
    keys: { ',': () => selectNeighbour(-1), '.': () => selectNeighbour(1) },
  },
  { title: 'Zoom to the selected job', keys: { f: fitSelection } },
  { title: 'Deselect, then leave the playhead', keys: { Escape: letGo } },
  { title: 'Undo, redo', keys: { 'Mod+z': undo, 'Mod+Shift+z': redo } },
  { title: 'Search the jobs', keys: { '/': search } },
  {
    title: 'Open a trace',
    keys: { 'Mod+o': askForFile },
    everywhere: true,
  },
  {
    title: 'Present, where Page Down and Page Up step',
    keys: { p: togglePresenting },
    everywhere: true,
  },
  { title: 'This help', keys: { '?': () => showDialog('help') }, everywhere: true },
];
