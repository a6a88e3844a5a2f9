import { create } from 'zustand';

export type DialogName = 'report' | 'help' | 'stored' | 'policy';

/** The parts of the page around the scenario, which are each viewer's own. */
interface Chrome {
  sidebar: boolean;
  dialog: DialogName | null;
  /** The pane whose policy the picker changes; `null` for a new one. */
  pickingFor: number | null;
  /** While presenting: how much larger everything is drawn. */
  magnification: number | null;
}

export const useChrome = create<Chrome>(() => ({
  sidebar: matchMedia('(min-width: 800px)').matches,
  dialog: null,
  pickingFor: null,
  magnification: null,
}));

export const showDialog = (dialog: DialogName | null) => useChrome.setState({ dialog });
export const toggleSidebar = () => useChrome.setState(({ sidebar }) => ({ sidebar: !sidebar }));
export const pickPolicy = (pane: number | null) =>
  useChrome.setState({ dialog: 'policy', pickingFor: pane });
