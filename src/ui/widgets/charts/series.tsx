import { cssColour, distinctColour } from '../../../render/style/colours';

/** Lines differ in their dashes too, so that nothing depends on colour alone. */
const DASHES = [undefined, '7 3', '2 2', '9 2 2 2', '4 4', '1 4'];

/** The place of the series that the log itself recorded. */
export const RECORDED = -1;

export const seriesName = (panes: { name: string }[], place: number): string =>
  place === RECORDED ? 'Recorded' : panes[place]?.name;

export const seriesExportName = (panes: { exportName: string }[], place: number): string =>
  place === RECORDED ? 'Recorded' : panes[place]?.exportName;

export const seriesStyle = (place: number) =>
  place === RECORDED
    ? { stroke: 'currentColor', strokeDasharray: undefined, strokeOpacity: 0.55 }
    : {
        stroke: cssColour(distinctColour(place + 1)),
        strokeDasharray: DASHES[place % DASHES.length],
      };

const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'star', 'cross', 'wye'] as const;
const GLYPHS = '●■▲◆★✚Y';

export const seriesSymbol = (place: number) => SYMBOLS[place % SYMBOLS.length];

export interface Series {
  name: string;
  /** Stands for `name` in links and exports, where that may hold a user's or an account's name. */
  exportName?: string;
  /** The series' place among the panes or policies, which decides its colour, dashes and symbol. */
  place: number;
}

export interface Legend {
  mark: 'line' | 'bar' | 'dot';
  series: Series[];
}

export const legendOf = (mark: Legend['mark'], names: readonly string[]): Legend => ({
  mark,
  series: names.map((name, place) => ({ name, place })),
});

export function SeriesSwatch({ mark, place }: { mark: Legend['mark']; place: number }) {
  const style = seriesStyle(place);
  return mark === 'line' ? (
    <svg width={22} height={10} aria-hidden>
      <path d="M0 5H22" strokeWidth={2.5} {...style} />
    </svg>
  ) : (
    <span aria-hidden style={{ color: style.stroke }}>
      {mark === 'bar' ? '■' : GLYPHS[place % GLYPHS.length]}
    </span>
  );
}
