import { useChrome } from './chrome';

/** The page is laid out at about this size, and then magnified to fill the screen. */
const SLIDE = { width: 1000, height: 560 };

const fit = () =>
  useChrome.setState({
    magnification: Math.max(1, Math.min(innerWidth / SLIDE.width, innerHeight / SLIDE.height)),
  });

let presenting: AbortController | null = null;

function stop(): void {
  presenting?.abort();
  presenting = null;
  useChrome.setState({ magnification: null });
  if (document.fullscreenElement) void document.exitFullscreen();
}

export function togglePresenting(): void {
  if (presenting) return stop();
  const { signal } = (presenting = new AbortController());
  addEventListener('resize', fit, { signal });
  addEventListener('fullscreenchange', () => document.fullscreenElement ?? stop(), { signal });
  fit();
  // Where full screen is refused, as in a frame, the large type is still of use.
  document.documentElement.requestFullscreen?.().catch(() => {});
}

export const magnification = (): number => useChrome.getState().magnification ?? 1;
