import { useEffect, useRef } from 'react';
import { useSize } from './use-size';

interface Props {
  label: string;
  total: number;
  shown: number;
  first: number;
  onScroll: (first: number) => void;
}

/** Browsers cap an element's height at a few million pixels, so a long list is scaled to fit. */
const TALLEST = 4_000_000;

/** The browser's own scrollbar, for rows that are drawn rather than laid out. */
export function Scrollbar({ label, total, shown, first, onScroll }: Props) {
  const [sizeRef, { height }] = useSize<HTMLDivElement>();
  const ref = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const tall = Math.min(TALLEST, (height * total) / shown);
  const pixelsPerRow = (tall - height) / Math.max(1, total - shown);
  useEffect(() => {
    const bar = ref.current;
    if (!bar || Math.abs(bar.scrollTop - first * pixelsPerRow) < Math.max(1, pixelsPerRow)) return;
    bar.scrollTop = first * pixelsPerRow;
    lastTop.current = bar.scrollTop;
  }, [first, pixelsPerRow]);
  return (
    <div className="scrollbar" ref={sizeRef}>
      <div
        ref={ref}
        role="group"
        aria-label={label}
        tabIndex={total > shown ? 0 : -1}
        onScroll={({ currentTarget: { scrollTop } }) => {
          // Moving the bar to follow the rows also fires this.
          if (scrollTop === lastTop.current) return;
          lastTop.current = scrollTop;
          onScroll(scrollTop / pixelsPerRow);
        }}
      >
        <div style={{ height: tall }} />
      </div>
    </div>
  );
}
