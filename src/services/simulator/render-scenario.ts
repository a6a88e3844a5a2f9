import { figureAsSvg } from '../../export/svg';
import { policyOf } from '../../policies/spec';
import { extentOf } from '../../render/frames/extent';
import { frameRequest, type FrameRequest } from '../../render/frames/frame';
import type { WaitingFrame } from '../../render/frames/waiting';
import { figureLayout, type Figure } from '../../render/paint/figure';
import { queueFor } from '../../render/style/scales';
import type { Theme } from '../../render/style/theme';
import { figureOptions } from '../../scenario/figure-options';
import { paneNames } from '../../scenario/pane-names';
import type { Scenario } from '../../scenario/scenario';
import { nameOf } from '../../workload/trace/names';
import { jobsInLog } from '../../workload/trace/stretch';
import type { Workload } from '../../workload/workload';
import { PaneRun } from './pane-run';
import { summarise } from './summary';

/** A raster in the picture stays sharp on a dense screen. */
const PIXEL_RATIO = 2;

/** A scenario's panes, each run to its end. */
export function runPanes(given: Scenario, workload: Workload) {
  const measuring = figureOptions(given, workload.report.read);
  const summary = summarise(workload);
  const names = paneNames(
    given.panes.map((pane) => pane.spec),
    { unit: workload.counts, machine: given.settings.machine },
  );
  const all = given.panes.map((pane, i) => {
    const run = new PaneRun(workload, policyOf(pane), summary, measuring);
    run.advance(Infinity);
    return { ...pane, name: names[i], run };
  });
  return { workload, measuring, summary, all };
}

export type PaneRuns = ReturnType<typeof runPanes>;

/** The figure that the page would export. The scenario may differ from that of the runs in its view and playhead. */
export function figureOf(
  { workload, measuring, summary, all }: PaneRuns,
  given: Scenario,
  theme: Theme,
  { width, tried }: Pick<Figure, 'width'> & Pick<FrameRequest, 'tried'> = {},
): Figure {
  const scenario = { ...given, measuring };
  const range =
    scenario.view.range ??
    extentOf(
      summary.demand,
      all.map(({ run }) => run.status()),
    );
  const shown = all.filter(({ id }) => (scenario.maximised ?? id) === id);
  const outline = {
    scenario,
    workload: { ...summary, name: workloadName(scenario, summary.name) },
    range,
    panes: shown,
    width,
  };
  const { jobsBox } = figureLayout(outline);
  const { view } = scenario;
  const baseline = all.find(({ id }) => id === scenario.baseline) ?? all[0];
  const scales = baseline.run.scales({ ...view, ...jobsBox, range });
  const waits = scales.colourBy === 'change' ? baseline.run.waiting.waits() : undefined;
  const counts = queueFor(view, jobsInLog(workload));
  const waiting = new Map<number, WaitingFrame>();
  if (counts !== 'hidden') {
    const request = { range, width: jobsBox.width, counts, followed: view.followed };
    for (const { id, run } of new Set([baseline, ...shown]))
      waiting.set(id, run.waiting.frame(request, Infinity));
  }
  const panes = shown.map(({ id, name, spec, run }) => ({
    id,
    name,
    spec,
    metrics: run.status().metrics,
    frame: run.frame(
      { ...frameRequest(scenario, scales, id, range, jobsBox, PIXEL_RATIO), tried },
      waits,
    ),
  }));
  const followedName = nameOf(workload.names, 'user', view.followed ?? -1);
  return { ...outline, theme, scales, followedName, panes, waiting };
}

export const renderScenario = (scenario: Scenario, workload: Workload, theme: Theme): string =>
  figureAsSvg(figureOf(runPanes(scenario, workload), scenario, theme));

/** A file's path is the user's own business, so a picture carries only its name. */
const workloadName = ({ source }: Scenario, fallback: string) =>
  source.kind === 'trace' ? source.name : fallback;
