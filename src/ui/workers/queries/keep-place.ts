/** Keeps the view and the playhead with the jobs when a setting or an edit moves them in time. */
import type { Demand } from '../../../analysis/jobs/demand';
import { clamp, type Ms } from '../../../base/units';
import { follow, pause, setPlayhead } from '../../state/playhead';
import { runKey, useResults } from '../../state/results';
import { changeView, useScenario, type OpenScenario } from '../../state/scenario';
import { currentExtent, showEverything, showRange } from '../../state/viewport';
import { whenFinished } from '../ask';

const hasSameRuns = (a: OpenScenario, b: OpenScenario): boolean =>
  a.trace === b.trace && a.settings === b.settings && a.panes === b.panes;

/** Names the order and spacing of the arrivals, apart from their pace. Times on two clocks are unrelated. */
function clockOf({ settings }: OpenScenario): string {
  const { arrivals, weeksFrom, seed, user, account, partition, queue, withoutUser } = settings;
  if (arrivals === 'logged') return arrivals;
  const draw = arrivals === 'resampled' && [weeksFrom, seed];
  return JSON.stringify([arrivals, draw, user, account, partition, queue, withoutUser]);
}

/** On one clock, the gaps between arrivals are inversely proportional to this. */
function paceOf({ settings, trace }: OpenScenario): number {
  const { arrivals, loadFactor, targetLoad, span, processors } = settings;
  if (arrivals === 'target-load')
    return loadFactor * targetLoad * (processors ?? trace.machine.processors);
  return arrivals === 'span' ? loadFactor / span : loadFactor;
}

/** Where a drag began. Each value is applied to it, so that dragging back returns to the very instant. */
let drag: { start: OpenScenario; demand: Demand; latest: OpenScenario } | null = null;

/** The same jobs stay in view, and the playhead stays between the same two arrivals. */
function changePace(now: OpenScenario, before: OpenScenario): void {
  const demand = useResults.getState().latest?.summary.demand;
  if (!demand) return;
  if (drag?.latest !== before) drag = { start: before, demand, latest: before };
  const { view, playhead } = drag.start;
  const { from, lastArrival } = drag.demand;
  const stretch = paceOf(drag.start) / paceOf(now);
  // Runtimes do not stretch, so the time after the last arrival only shifts.
  const moved = (time: Ms) =>
    Math.round(time + (clamp(time, from, lastArrival) - from) * (stretch - 1));
  const range = view.range && { from: moved(view.range.from), to: moved(view.range.to) };
  useScenario.setState({
    view: { ...now.view, range: range && { ...range, to: Math.max(range.to, range.from + 1) } },
    playhead:
      playhead && stretch !== 1
        ? { ...playhead, time: moved(playhead.time), decision: null }
        : playhead,
  });
  drag.latest = useScenario.getState();
}

/** Brings back a view or a playhead that the finished schedules no longer reach. */
function returnToSchedules(jobsBefore: number | undefined): void {
  const scenario = useScenario.getState();
  const { latest } = useResults.getState();
  if (!latest || scenario.panes.every((pane) => runKey(scenario, pane) !== latest.key)) return;
  const { view, playhead } = scenario;
  const { from, to } = currentExtent();
  const isOutside = (time: Ms) => time < from || time > to;
  // The rows of the Gantt chart count jobs, and would now show others.
  if (latest.summary.count !== jobsBefore) changeView({ rows: null });
  if (view.range && isOutside((view.range.from + view.range.to) / 2)) {
    showRange(view.range);
    changeView({ rows: null });
  }
  if (playhead && isOutside(playhead.time)) setPlayhead(clamp(playhead.time, from, to));
  const time = useScenario.getState().playhead?.time;
  const wasInView =
    playhead && view.range && playhead.time >= view.range.from && playhead.time <= view.range.to;
  if (time !== undefined && wasInView && useScenario.getState() !== scenario) follow(time, false);
}

/** The last change, while its runs are going. */
let awaited: OpenScenario | null = null;

async function returnOnceFinished(changed: OpenScenario): Promise<void> {
  const isWaiting = awaited !== null;
  awaited = changed;
  if (isWaiting) return;
  const jobs = useResults.getState().latest?.summary.count;
  await whenFinished();
  // If the runs differ, a link has been opened meanwhile.
  const isOpen = hasSameRuns(awaited, useScenario.getState());
  awaited = null;
  if (isOpen) returnToSchedules(jobs);
}

export function keepPlace(): void {
  useScenario.subscribe((now, before) => {
    // A link or a lesson brings a view and a playhead of its own.
    if (now.view !== before.view || now.playhead !== before.playhead) return;
    if (hasSameRuns(now, before)) return;
    if (clockOf(now) !== clockOf(before)) {
      pause();
      useScenario.setState({ playhead: null });
      return showEverything();
    }
    if (!now.playhead && !now.view.range && !now.view.rows) return;
    if (paceOf(now) !== paceOf(before)) changePace(now, before);
    void returnOnceFinished(now);
  });
}
