import { create } from 'zustand';
import { onDialogChange } from './notice';
import { useScenario } from './scenario';

export type DialogName =
  | 'report'
  | 'help'
  | 'stored'
  | 'real-logs'
  | 'policy'
  | 'pane-changes'
  | 'machine'
  | 'fit'
  | 'slides';

/** The parts of the page around the scenario, which are each viewer's own. */
interface Chrome {
  sidebar: boolean;
  /** Whether the panes sit two abreast, which depends on the room that they have. */
  isGrid: boolean;
  dialog: DialogName | null;
  /** The pane whose policy, or whose machine and rules, a dialog changes; `null` for a new one. */
  pickingFor: number | null;
  /** True from a request to search until the job list has given its search field the focus. */
  wantsSearch: boolean;
  /** While presenting: how much larger everything is drawn. */
  magnification: number | null;
}

/** On a narrower page, the style sheet lays the settings over the pictures. */
export const ROOM_FOR_SIDEBAR = 800;

/** An open editor takes the room that the sliders have. */
export const hasRoomForSidebar = () =>
  innerWidth >= (useScenario.getState().view.tool ? 1600 : ROOM_FOR_SIDEBAR);

export const useChrome = create<Chrome>(() => ({
  sidebar: hasRoomForSidebar(),
  isGrid: false,
  dialog: null,
  pickingFor: null,
  wantsSearch: false,
  magnification: null,
}));

useScenario.subscribe((now, before) => {
  if (now.view.tool !== before.view.tool) useChrome.setState({ sidebar: hasRoomForSidebar() });
});

useChrome.subscribe(({ dialog }, before) => {
  if (dialog !== before.dialog) onDialogChange(dialog !== null);
});

export const showDialog = (dialog: DialogName | null) => useChrome.setState({ dialog });
export const toggleSidebar = () => useChrome.setState(({ sidebar }) => ({ sidebar: !sidebar }));
export const pickPolicy = (pane: number | null) =>
  useChrome.setState({ dialog: 'policy', pickingFor: pane });
export const editChanges = (pane: number) =>
  useChrome.setState({ dialog: 'pane-changes', pickingFor: pane });
