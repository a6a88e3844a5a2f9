/** Draws a chart again as an SVG file for a paper: on white, in a common font, with nothing that needs a style sheet. */
import * as Plot from '@observablehq/plot';
import type { PaperSize } from '../../../render/layout/paper-sizes';
import type { Size } from '../use-size';
import { MARGINS } from './PlotView';
import { seriesStyle, seriesSymbol, type Legend } from './series';

export interface Printable {
  title: string;
  /** What a reader needs in order to read the chart, on paper as on screen. */
  note?: string;
  source: string;
  legend?: Legend;
  /** The chart is drawn again when this function changes, so memoise it. Its own height or margins win. */
  options: (size: Size) => Plot.PlotOptions;
}

const FONT = 'Helvetica, Arial, sans-serif';
const FONT_SIZE = 12;
const LINE = 15;
const PADDING = 4;
const SWATCH_WIDTH = { line: 26, bar: 14, dot: 14 };

function widthOf(text: string, weight = 'normal'): number {
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  context.font = `${weight} ${FONT_SIZE}px ${FONT}`;
  return context.measureText(text).width;
}

/** Breaks after spaces and commas, since a policy's spec has no spaces. */
function wrap(text: string, width: number, weight?: string): string[] {
  const lines: string[] = [];
  const withUnitsJoined = text.replace(/(?<=\d) (?=(d|h|min|s)\b)/g, '\u00a0');
  for (const word of withUnitsJoined.match(/[^ ,]{1,40}(,\d+)*,? */g) ?? []) {
    const fits = lines.length > 0 && widthOf((lines.at(-1) + word).trim(), weight) <= width;
    lines.push(fits ? lines.pop() + word : word);
  }
  return lines.map((line) => line.trim());
}

function swatch(mark: Legend['mark'], place: number, x: number, y: number): Plot.Markish {
  const style = seriesStyle(place);
  if (mark === 'line')
    return Plot.line(
      [x, x + 22].map((end) => [end, y]),
      { ...style, strokeWidth: 2 },
    );
  const symbol = mark === 'bar' ? 'square' : seriesSymbol(place);
  return Plot.dot([[x + 5, y]], { fill: style.stroke, r: 4.5, symbol });
}

/** The title, the notes and the legend, on as many lines as they need. */
function heading({ title, note = '', source, legend }: Printable, width: number) {
  const marks: Plot.Markish[] = [];
  let [x, y] = [PADDING, PADDING - LINE / 2];
  const write = (text: string, options: Plot.TextOptions = {}) =>
    wrap(text, width - x - PADDING, options.fontWeight as string | undefined).forEach((line) => {
      y += LINE;
      marks.push(Plot.text([[x, y]], { text: () => line, textAnchor: 'start', ...options }));
    });
  write(title, { fontWeight: 'bold' });
  for (const text of [note, source]) write(text, { fill: 'var(--muted)' });
  y += PADDING;
  let taken = Infinity;
  for (const series of legend?.series ?? []) {
    const { place, exportName: name = series.name } = series;
    const needed = SWATCH_WIDTH[legend!.mark] + widthOf(name);
    if (taken + needed > width - PADDING) taken = PADDING;
    else y -= LINE;
    marks.push(swatch(legend!.mark, place, taken, y + LINE));
    x = taken + SWATCH_WIDTH[legend!.mark];
    write(name);
    taken += needed + 12;
  }
  const height = Math.ceil(y + LINE / 2);
  const pixels = { type: 'identity', axis: null } as const;
  return { height, drawn: Plot.plot({ width, height, margin: 0, x: pixels, y: pixels, marks }) };
}

function element(name: string, attributes: object, ...children: (Node | string)[]) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name) as SVGGraphicsElement;
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

/** A plot's marks as a group, without its style sheet and its tip. */
function groupOf(plot: Element): SVGGraphicsElement {
  for (const each of plot.querySelectorAll('style, [aria-label=tip]')) each.remove();
  for (const axis of plot.querySelectorAll('[aria-label*=axis]'))
    axis.setAttribute('color', 'var(--muted)');
  return element('g', {}, ...plot.children);
}

/** Drawing programs know neither CSS variables nor, always, `currentColor`. */
function resolveColours(svg: Element): void {
  const changes = [...svg.querySelectorAll('*')].flatMap((each) =>
    (['fill', 'stroke', 'color'] as const)
      .filter((name) => /var\(|currentColor/.test(each.getAttribute(name) ?? ''))
      .map((name) => {
        const style = getComputedStyle(each);
        return { each, name, value: /currentcolor/i.test(style[name]) ? style.color : style[name] };
      }),
  );
  for (const { each, name, value } of changes) each.setAttribute(name, value);
}

export function printChart(chart: Printable, { width, millimetres }: PaperSize) {
  const size = { width, height: Math.round(150 + width / 4) };
  const top = heading(chart, width);
  const plot = groupOf(Plot.plot({ ...size, ...MARGINS, ...chart.options(size) }));
  const svg = element(
    'svg',
    {},
    element('title', {}, chart.title),
    element('rect', { width: '100%', height: '100%', fill: 'white' }),
    element(
      'g',
      {
        color: 'var(--text)',
        fill: 'currentColor',
        'font-family': FONT,
        'font-size': FONT_SIZE,
        'text-anchor': 'middle',
      },
      groupOf(top.drawn),
      plot,
    ),
  );
  // Boxes and colours are known only within the document.
  const stage = document.createElement('div');
  stage.dataset.theme = 'light';
  document.body.appendChild(stage).append(svg);
  const box = plot.getBBox();
  resolveColours(svg);
  stage.remove();

  // On screen a long label may spill out of the plot. Here the plot shrinks to hold it.
  const [left, right] = [Math.min(0, box.x - 2), Math.max(width, box.x + box.width + 2)];
  const scale = width / (right - left);
  const shift = top.height + 2 * PADDING - scale * box.y;
  plot.setAttribute('transform', `translate(${-left * scale} ${shift}) scale(${scale})`);
  const height = Math.ceil(top.height + scale * box.height + 3 * PADDING);
  svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
  svg.setAttribute('width', `${millimetres}mm`);
  svg.setAttribute('height', `${((millimetres * height) / width).toFixed(2)}mm`);
  return { svg: new XMLSerializer().serializeToString(svg), height };
}
