import { create } from 'zustand';

export type DialogName = 'report' | 'help' | 'stored';

/** The parts of the page around the scenario, which are each viewer's own. */
interface Chrome {
  sidebar: boolean;
  dialog: DialogName | null;
}

export const useChrome = create<Chrome>(() => ({
  sidebar: matchMedia('(min-width: 800px)').matches,
  dialog: null,
}));

export const showDialog = (dialog: DialogName | null) => useChrome.setState({ dialog });
export const toggleSidebar = () => useChrome.setState(({ sidebar }) => ({ sidebar: !sidebar }));
