import { useEffect } from 'react';
import { hasRoomForSidebar, useChrome } from '../state/chrome';
import { useScenario } from '../state/scenario';

/** The width of page that the settings, two panes abreast and the details need. */
const ROOM_FOR_ALL = 1160;

/** On a narrow screen, and in large type, the settings give their room to the details. */
export function useRoomForDetails(): void {
  const hasDetails = useScenario(({ selection, playhead }) => Boolean(selection ?? playhead));
  const magnification = useChrome((chrome) => chrome.magnification ?? 1);
  useEffect(() => {
    const isCrowded = hasDetails && innerWidth / magnification < ROOM_FOR_ALL;
    if (!isCrowded || !useChrome.getState().sidebar) return undefined;
    useChrome.setState({ sidebar: false });
    return () => useChrome.setState({ sidebar: hasRoomForSidebar() });
  }, [hasDetails, magnification]);
}
