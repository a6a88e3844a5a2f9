import { describeMetricOptions } from '../../../analysis/metrics/options';
import { asPlainText } from '../../../base/spreadsheet';
import { PAPER_PIXEL_RATIO, type PaperSize } from '../../../render/layout/paper-sizes';
import { settingsFor } from '../../../scenario/needs';
import { paneWords } from '../../../scenario/pane-names';
import { describeTransforms } from '../../../workload/transforms/describe';
import { download } from '../../state/download';
import { statedOptionsOf } from '../../state/figures';
import { useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { printChart, type Printable } from '../../widgets/charts/print';
import { csvFile, type CsvRow } from '../csv-file';

export interface Chart extends Omit<Printable, 'source'> {
  /** Says which jobs an exported picture is of. By default, they are those of the panes. */
  source?: () => string[];
  /** The start of the file's name, for a chart that is not of the open trace. */
  stem?: string;
  /** The numbers that are drawn, a row for each mark. Times are in seconds. */
  table: () => Iterable<CsvRow>;
}

/** The trace's name, what was done to its jobs, and the parameters that the panes' names leave out. */
export function describeWorkload(): string[] {
  const scenario = useScenario.getState();
  const parameters = paneWords(
    scenario.panes.map(({ spec }) => spec),
    { unit: scenario.trace.counts },
  ).flatMap(({ name, settings }) => (settings ? `${name}: ${settings}` : []));
  return [scenario.trace.name, ...describeTransforms(settingsFor(scenario)), ...parameters];
}

const describeRuns = () => [
  ...describeWorkload(),
  ...describeMetricOptions(
    statedOptionsOf(useScenario.getState()),
    useResults.getState().latest?.summary.calendar,
  ),
];

async function asPng(svg: string, width: number, height: number): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PAPER_PIXEL_RATIO * width, PAPER_PIXEL_RATIO * height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function exportChartPicture(
  chart: Chart,
  format: 'svg' | 'png',
  size: PaperSize,
): Promise<void> {
  const source = (chart.source ?? describeRuns)().join(' · ');
  const { svg, height } = printChart({ ...chart, source }, size);
  const picture =
    format === 'png'
      ? await asPng(svg, size.width, height)
      : new Blob([svg], { type: 'image/svg+xml' });
  download(picture, ` ${chart.title} ${size.name}.${format}`, chart.stem);
}

function asCell(value: CsvRow[string]) {
  if (typeof value === 'string') return asPlainText(value);
  return Number.isNaN(value) ? undefined : value;
}

function* asCells(rows: Iterable<CsvRow>): Generator<CsvRow> {
  for (const row of rows)
    yield Object.fromEntries(Object.entries(row).map(([key, value]) => [key, asCell(value)]));
}

export async function exportChartTable({ table, title, stem }: Chart): Promise<void> {
  download(await csvFile(asCells(table())), ` ${title}.csv`, stem);
}
