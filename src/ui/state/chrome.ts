import { create } from 'zustand';

export type DrawerTab = 'metrics' | 'jobs';
export type DialogName = 'report' | 'help';

/** The parts of the page around the scenario, which are each viewer's own. */
interface Chrome {
  sidebar: boolean;
  drawer: DrawerTab | null;
  dialog: DialogName | null;
}

export const useChrome = create<Chrome>(() => ({
  sidebar: matchMedia('(min-width: 800px)').matches,
  drawer: null,
  dialog: null,
}));

export const showDialog = (dialog: DialogName | null) => useChrome.setState({ dialog });
export const showDrawer = (drawer: DrawerTab | null) => useChrome.setState({ drawer });
export const toggleSidebar = () => useChrome.setState(({ sidebar }) => ({ sidebar: !sidebar }));
