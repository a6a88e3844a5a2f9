/** Finds where the panes of a log differ in a way that matters. They differ a little almost everywhere. */
import { minIndex } from 'd3-array';
import {
  differencesThatMatter,
  searchGrid,
  type Difference,
} from '../../../analysis/compare/differences';
import { windowOf } from '../../../analysis/jobs/window';
import { counted, formatDuration } from '../../../base/format';
import type { Ms } from '../../../base/units';
import { jobName } from '../../../workload/trace/names';
import { showHint } from '../../state/notice';
import { explainPane, namedPanes } from '../../state/panes';
import { jumpTo } from '../../state/playhead';
import { useResults } from '../../state/results';
import { changeView, useScenario } from '../../state/scenario';
import { showRange } from '../../state/viewport';
import { ask, askBaseline } from '../ask';

const workingPanes = () =>
  namedPanes(useScenario.getState().panes).filter(({ id }) => !useResults.getState().errors[id]);

/** The differences of the finished runs from the baseline's, over all the arrivals but a dump's edges. */
async function findDifferences() {
  const summary = useResults.getState().latest?.summary;
  if (!summary) return [];
  const { calendar, demand, steady } = summary;
  const { baseline } = useScenario.getState();
  const measured = windowOf(steady?.window ?? {});
  const { range, steps } = searchGrid(
    calendar,
    Math.max(demand.from, measured.from),
    Math.min(demand.lastArrival, measured.to),
  );
  const waitOf = (pane: number) =>
    ask(pane, (simulator, key) => simulator.cumulativeWait(key, range, steps));
  const panes = workingPanes().filter(({ id }) => id !== baseline);
  const [base, ...others] = await Promise.all([baseline, ...panes.map(({ id }) => id)].map(waitOf));
  if (!base) return [];
  const found = differencesThatMatter(
    base,
    others.map((other) => other ?? base),
  );
  return found.map((difference) => ({ ...difference, pane: panes[difference.place] }));
}

/** Zooms to the stretch that `choose` picks, and lists who gained and lost in it. */
async function showDifference(choose: (all: Difference[]) => number): Promise<void> {
  const all = await findDifferences();
  if (all.length === 0) return showHint('No pane’s waits differ from the baseline’s.');
  const place = choose(all);
  const { from, to, pane, extraWait } = all[place];
  showRange({ from, to });
  changeView({ gains: true, rows: null });
  showHint(
    `${place + 1} of ${counted(all.length, 'large difference')}: under ${pane.name}, these jobs wait ` +
      `${formatDuration(Math.abs(extraWait))} ${extraWait > 0 ? 'more' : 'less'} in all.`,
  );
}

/** After the last comes the first again. */
export function showNextDifference(): Promise<void> {
  const { range } = useScenario.getState().view;
  return showDifference((all) => {
    // A view that is wider than a stretch has not shown those inside it yet.
    const isNext = ({ from, to }: Difference) =>
      !range ||
      (range.to - range.from > 1.5 * (to - from) ? to > range.from : from > range.from + 1);
    return Math.max(0, all.findIndex(isNext));
  });
}

export const showDifferenceNear = (time: Ms): Promise<void> =>
  showDifference((all) => minIndex(all, ({ from, to }) => Math.abs((from + to) / 2 - time)));

/**
 * Puts the playhead on the next instant at which one pane starts a job that another keeps waiting
 * for much longer: by as much as one of the baseline's long waits. The runs must be finished.
 */
export async function stepToLargeDifference(after: Ms): Promise<void> {
  const least = (await askBaseline((simulator, key) => simulator.longWait(key))) ?? 1;
  const panes = workingPanes();
  for (let from = after + 1; from < Infinity;) {
    const batches = await Promise.all(
      panes.map(({ id }) => ask(id, (simulator, key) => simulator.startsFrom(key, from))),
    );
    const until = Math.min(...batches.map((batch) => batch?.until ?? Infinity));
    let first = null;
    for (const [place, batch] of batches.entries()) {
      for (const late of panes) {
        if (!batch || late === panes[place]) continue;
        const starts = await ask(late.id, (simulator, key) =>
          simulator.firstStarts(key, batch.job),
        );
        const i = starts?.findIndex((start, at) => start - batch.time[at] >= least) ?? -1;
        if (!starts || i < 0 || batch.time[i] >= (first?.time ?? until)) continue;
        const time = batch.time[i];
        first = { time, job: batch.job[i], early: panes[place], late, by: starts[i] - time };
      }
    }
    if (!first) {
      from = until;
      continue;
    }
    const { time, job, early, late, by } = first;
    const [facts] = (await ask(early.id, (simulator, key) => simulator.jobs(key, [job]))) ?? [];
    explainPane(early.id);
    jumpTo(time);
    const name = facts ? `job ${jobName(useScenario.getState().trace.names, facts.id)}` : 'a job';
    return showHint(
      `${early.name} starts ${name} here, ${formatDuration(by)} before ${late.name} does.`,
    );
  }
  showHint(`From here on, no job’s start differs by ${formatDuration(least)} or more.`);
}
