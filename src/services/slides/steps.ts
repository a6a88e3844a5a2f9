/** Slides that follow the playhead from step to step. */
import { min } from 'd3-array';
import { asText } from '../../analysis/explain/sentence';
import { formatMoment } from '../../base/clock';
import { NO_JOB, type Ms } from '../../base/units';
import { figureWidthFor, type Paragraph, type Slide } from '../../export/slide';
import { preparePolicy } from '../../policies/spec';
import { legibleSpan } from '../../render/frames/extent';
import { THEMES } from '../../render/style/theme';
import { MANY_JOBS, type Playhead } from '../../scenario/fields/view';
import { settingsFor } from '../../scenario/needs';
import type { Scenario } from '../../scenario/scenario';
import { jobName } from '../../workload/trace/names';
import type { Trace } from '../../workload/trace/trace';
import { prepareWorkload } from '../../workload/workload';
import { figureOf, runPanes, type PaneRuns } from '../simulator/render-scenario';

export type Stride = 'event' | 'decision';

/** A deep queue gives a pass a hundred lines, of which a slide has room for these. */
const MOST_DECISIONS_LISTED = 7;

export async function runScenario(scenario: Scenario, trace: Trace): Promise<PaneRuns> {
  await Promise.all(scenario.panes.map(({ spec }) => preparePolicy(spec)));
  return runPanes(scenario, prepareWorkload(trace, settingsFor(scenario)));
}

/** A maximised pane is the only one on the slide, so its decisions are the ones to tell. */
const captionedPane = ({ all }: PaneRuns, { maximised, explained }: Scenario) =>
  all.find(({ id }) => id === (maximised ?? explained))!;

/** What the page's caption says at the scenario's playhead. */
export function reasonsAt(runs: PaneRuns, scenario: Scenario): Paragraph[] {
  const { playhead } = scenario;
  const { name, run } = captionedPane(runs, scenario);
  const pass = playhead && run.history.explain(playhead, NO_JOB);
  if (!pass) return [];
  const moment = (time: Ms) => formatMoment(runs.summary.calendar, time);
  const heading = { text: `${name}, at ${moment(playhead.time)}`, bold: true };
  if (pass.time < playhead.time)
    return [
      heading,
      { text: `No job has arrived or ended in this pane since ${moment(pass.time)}.` },
    ];
  const telling = pass.decisions.filter(({ number, verdict }) =>
    playhead.decision === null ? verdict !== 'note' : number === playhead.decision,
  );
  const isStart = ({ verdict }: (typeof telling)[number]) => verdict === 'start';
  const startsFirst = telling.toSorted((a, b) => Number(isStart(b)) - Number(isStart(a)));
  const told = telling.filter((each) => startsFirst.indexOf(each) < MOST_DECISIONS_LISTED);
  const isAbridged =
    told.length < telling.length ||
    told.some(({ omitted }) => omitted > 0 && playhead.decision === null);
  const nameOfJob = (id: number) => jobName(run.workload.names, id);
  return [
    heading,
    { text: asText(pass.events, nameOfJob) },
    ...told.map((each) => ({ text: asText(each.sentence, nameOfJob), bold: isStart(each) })),
    ...(isAbridged
      ? [{ text: `Not every decision is listed. ${asText(pass.outcome, nameOfJob)}` }]
      : []),
  ];
}

/** The playheads after the scenario's, as stepping forward finds them, up to a time. */
export function* playheadsAfter(
  runs: PaneRuns,
  scenario: Scenario,
  stride: Stride,
  until: Ms = Infinity,
): Generator<Playhead> {
  const { playhead, view, maximised } = scenario;
  const told = captionedPane(runs, scenario);
  const panes = stride === 'event' && maximised === null ? runs.all : [told];
  const showFuture = playhead?.showFuture ?? false;
  let time = playhead?.time ?? Math.ceil(view.range?.from ?? 0) - 1;
  const made = playhead?.decision ?? null;
  function* finishPass(made: number): Generator<Playhead> {
    if (stride === 'event') {
      yield { time, decision: null, showFuture };
      return;
    }
    const pass = told.run.history.explain({ time, decision: null, showFuture }, NO_JOB);
    for (let decision = made + 1; decision <= (pass?.decisionCount ?? 0); decision++)
      yield { time, decision, showFuture };
  }
  if (made !== null) yield* finishPass(made);
  while (time < until) {
    time = Math.min(until, min(panes, ({ run }) => run.history.around(time)?.after) ?? Infinity);
    if (time === Infinity) return;
    yield* finishPass(-1);
  }
}

/** Keeps the playhead in view, and in a log close enough to tell jobs apart, as stepping in the page does. */
export function withPlayhead(
  { summary }: PaneRuns,
  scenario: Scenario,
  playhead: Playhead,
): Scenario {
  const { view } = scenario;
  const { time } = playhead;
  const { from, to } = view.range ?? { from: 0, to: Infinity };
  const span = Math.min(to - from, summary.count > MANY_JOBS ? legibleSpan(summary) : Infinity);
  if (span === to - from && time >= from && time <= to) return { ...scenario, playhead };
  const start = Math.max(summary.demand.from, Math.round(time - 0.3 * span));
  const range = { from: start, to: start + Math.round(span) };
  return { ...scenario, playhead, view: { ...view, range, rows: null } };
}

export function slideOf(
  runs: PaneRuns,
  scenario: Scenario,
  caption: Paragraph[],
  { table = [], isQuestion = false }: { table?: string[][]; isQuestion?: boolean } = {},
): Slide {
  const width = figureWidthFor(scenario.maximised === null ? scenario.panes.length : 1);
  const told = { ...scenario, explained: captionedPane(runs, scenario).id, lesson: null };
  // The outline of a job that is being tried would answer the question.
  const tried = isQuestion ? 'none' : undefined;
  return { figure: figureOf(runs, told, THEMES.light, { width, tried }), caption, table };
}

/** At most so many slides, from the playhead on, or else from the first event in view. */
export async function slidesOfSteps(
  given: Scenario,
  trace: Trace,
  stride: Stride,
  most: number,
): Promise<Slide[]> {
  const runs = await runScenario(given, trace);
  let scenario = given;
  const slides = given.playhead ? [slideOf(runs, given, reasonsAt(runs, given))] : [];
  for (const playhead of playheadsAfter(runs, given, stride)) {
    if (slides.length >= most) break;
    scenario = withPlayhead(runs, scenario, playhead);
    slides.push(slideOf(runs, scenario, reasonsAt(runs, scenario)));
  }
  return slides;
}
