import type { MetricOptions } from '../../../analysis/metrics/options';
import { metricsCsv } from '../../../export/csv';
import { figureAsSvg } from '../../../export/svg';
import { frameRequest } from '../../../render/frames/frame';
import type { WaitingFrame } from '../../../render/frames/waiting';
import { PAPER_PIXEL_RATIO, type PaperSize } from '../../../render/layout/paper-sizes';
import { CanvasSurface } from '../../../render/paint/canvas-surface';
import { figureLayout, figureSize, paintFigure, type Figure } from '../../../render/paint/figure';
import { isGrouped, queueFor } from '../../../render/style/scales';
import { THEMES } from '../../../render/style/theme';
import { MANY_JOBS } from '../../../scenario/fields/view';
import { nameOf } from '../../../workload/trace/names';
import { jobsInLog } from '../../../workload/trace/stretch';
import { download } from '../../state/download';
import { figureOptionsOf, statedOptionsOf } from '../../state/figures';
import { namedPanes } from '../../state/panes';
import { finishedRanking } from '../../state/rankings';
import { runKey, useResults } from '../../state/results';
import { useScenario, type OpenScenario } from '../../state/scenario';
import { useTheme } from '../../state/theme';
import { visibleRange } from '../../state/viewport';
import { ask } from '../../workers/ask';
import { inBatchWorker } from '../../workers/batch-workers';
import { useImporting } from '../../workers/importer';
import { fetchFrame } from '../../workers/queries/use-frame';
import { UnfinishedRun } from './unfinished';

const pixelRatioFor = (paper?: PaperSize) => (paper ? PAPER_PIXEL_RATIO : 2);

/** One pane, or with `null` all of them, each with its finished result. */
function finishedPanes(only: number | null) {
  const scenario = useScenario.getState();
  return namedPanes(scenario.panes)
    .map((pane) => ({ ...pane, name: pane.exportName }))
    .filter(({ id }) => (only ?? id) === id)
    .map((pane) => {
      const { byPane, errors } = useResults.getState();
      const [result, key] = [byPane[pane.id], runKey(scenario, pane)];
      if (errors[pane.id]?.key === key)
        throw new Error(`The run of ${pane.name} failed. Mend or remove that pane first.`);
      if (!result?.done || result.key !== key) throw new UnfinishedRun(pane.name);
      return { ...pane, result };
    });
}

/** The scenario, measured on the jobs that the page's figures cover. */
function scenarioAsMeasured(): OpenScenario {
  const scenario = useScenario.getState();
  return { ...scenario, measuring: figureOptionsOf(scenario) };
}

async function metricsOf(pane: { id: number; name: string }, options: MetricOptions) {
  const metrics = await ask(pane.id, (simulator, key) => simulator.metrics(key, options));
  if (!metrics) throw new UnfinishedRun(pane.name);
  return metrics;
}

async function buildFigure(only: number | null, paper?: PaperSize): Promise<Figure> {
  const scenario = scenarioAsMeasured();
  const chosen = finishedPanes(only);
  const workload = chosen[0].result.summary;
  const range = visibleRange();
  const outline = { scenario, workload, range, panes: chosen, paper };
  const { jobsBox } = figureLayout(outline);
  const { view } = scenario;
  const counts = queueFor(view, jobsInLog(workload));
  // A small workload's picture owes nothing to the baseline, which then need not have finished.
  const needsBaseline =
    jobsInLog(workload) > MANY_JOBS ||
    counts !== 'hidden' ||
    view.colourBy === 'change' ||
    isGrouped(view, jobsInLog(workload));
  const [baseline] = needsBaseline ? finishedPanes(scenario.baseline) : chosen;
  const fitted = await ask(baseline.id, (simulator, key) =>
    simulator.scales(key, { ...view, ...jobsBox, range }),
  );
  if (!fitted) throw new UnfinishedRun(baseline.name);
  const scales = {
    ...fitted,
    baseline: view.colourBy === 'change' ? baseline.result.key : undefined,
  };
  const waiting = new Map<number, WaitingFrame>();
  if (counts !== 'hidden') {
    const request = { range, width: jobsBox.width, counts, followed: view.followed };
    for (const { id, name } of [baseline, ...chosen]) {
      const frame = await ask(id, (simulator, key) => simulator.waiting(key, request));
      if (!frame) throw new UnfinishedRun(name);
      waiting.set(id, frame);
    }
  }
  const panes = await Promise.all(
    chosen.map(async ({ id, name, spec }) => {
      const frame = await fetchFrame(
        id,
        frameRequest(scenario, scales, id, range, jobsBox, pixelRatioFor(paper)),
      );
      if (!frame) throw new UnfinishedRun(name);
      return { id, name, spec, metrics: await metricsOf({ id, name }, scenario.measuring), frame };
    }),
  );
  const followedName = nameOf(scenario.trace.names, 'user', view.followed ?? -1);
  return {
    ...outline,
    panes,
    scales,
    followedName,
    waiting,
    theme: THEMES[paper ? 'light' : useTheme.getState().name],
  };
}

async function asPng(figure: Figure): Promise<Blob> {
  const { width, height } = figureSize(figure);
  const ratio = pixelRatioFor(figure.paper);
  const canvas = new OffscreenCanvas(ratio * width, ratio * height);
  paintFigure(new CanvasSurface(canvas.getContext('2d')!, ratio), figure);
  return canvas.convertToBlob();
}

export async function exportPicture(
  format: 'svg' | 'png',
  pane: number | null,
  paper?: PaperSize,
): Promise<void> {
  const figure = await buildFigure(pane, paper);
  const picture =
    format === 'png'
      ? await asPng(figure)
      : new Blob([figureAsSvg(figure)], { type: 'image/svg+xml' });
  download(
    picture,
    `${figure.panes.length === 1 ? ` ${figure.panes[0].name}` : ''}${paper ? ` ${paper.name}` : ''}.${format}`,
  );
}

export async function exportJobs(): Promise<void> {
  const { measuring } = scenarioAsMeasured();
  const parts = await Promise.all(
    finishedPanes(null).map(async ({ id, name }, i) => {
      const part = await ask(id, (simulator, key) => simulator.jobsCsv(key, i === 0, measuring));
      if (!part) throw new UnfinishedRun(name);
      return part;
    }),
  );
  download(new Blob(parts, { type: 'text/csv' }), ' jobs.csv');
}

export async function exportMetrics(): Promise<void> {
  const measuring = statedOptionsOf(useScenario.getState());
  const results = await Promise.all(
    finishedPanes(null).map(async (pane) => ({
      policy: pane.policy.spec,
      metrics: await metricsOf(pane, measuring),
    })),
  );
  download(new Blob([metricsCsv(results, measuring)], { type: 'text/csv' }), ' metrics.csv');
}

/**
 * Saves the HTML report. That simulates again, so it shows progress as an import does and can be cancelled.
 * It has what would help most, if that has been worked out for this scenario.
 */
export async function exportReport({ withNames = false } = {}): Promise<void> {
  const { trace, ...scenario } = scenarioAsMeasured();
  const ranking = finishedRanking(useScenario.getState());
  const stop = new AbortController();
  const importing = {
    name: 'the report',
    doing: 'Simulating for',
    share: null,
    cancel: () => stop.abort(),
  };
  useImporting.setState({ importing });
  try {
    download(
      await inBatchWorker(stop.signal, trace, (batch) =>
        batch.report(scenario, { withNames, ranking }),
      ),
      withNames ? '-report-with-names.html' : '-report.html',
    );
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    if (useImporting.getState().importing === importing) useImporting.setState({ importing: null });
  }
}
