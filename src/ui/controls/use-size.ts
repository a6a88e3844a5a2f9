import { useCallback, useState, useSyncExternalStore, type RefCallback } from 'react';
import { useChrome } from '../state/chrome';

export interface Size {
  width: number;
  height: number;
}

/** Returns a ref to put on an element, and that element's size in whole CSS pixels. */
export function useSize<Target extends Element>(): [RefCallback<Target>, Size] {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const ref = useCallback((element: Target) => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

/** It changes when the window moves to a projector, or the page is zoomed. */
export function usePixelRatio(): number {
  const magnification = useChrome((chrome) => chrome.magnification ?? 1);
  return magnification * useSyncExternalStore(onPixelRatioChange, () => devicePixelRatio);
}

function onPixelRatioChange(changed: () => void): () => void {
  const stop = new AbortController();
  const watch = () =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      'change',
      () => {
        changed();
        watch();
      },
      { once: true, signal: stop.signal },
    );
  watch();
  return () => stop.abort();
}
