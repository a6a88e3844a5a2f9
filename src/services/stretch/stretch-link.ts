/** The link to a stretch of a large log, or else what to offer in its place. */
import { hasWindow, type MetricWindow } from '../../analysis/jobs/window';
import { headlinesFor, type Metrics } from '../../analysis/metrics/metrics';
import { ROUND_DURATIONS } from '../../base/durations';
import type { TimeRange } from '../../base/units';
import { parsePolicy } from '../../policies/spec';
import { MAX_STRETCH_JOBS } from '../../scenario/fields/limits';
import { MAX_DOCUMENT_BYTES } from '../../scenario/format/document';
import { MAX_LINK_LENGTH, toFragment } from '../../scenario/format/link';
import { writeScenarioFile } from '../../scenario/format/write-document';
import type { Scenario } from '../../scenario/scenario';
import {
  showsRecord,
  takeStretch,
  TooManyJobs,
  type Runs,
  type StretchScenario,
} from './take-stretch';

/** The figures of the sender's panes, in their order. */
interface Figures {
  metrics: Metrics[];
  window: MetricWindow;
}

export type StretchLink =
  | { fits: true; scenario: StretchScenario }
  | { fits: false; jobs: number; shorter: TimeRange | null };

/** A shorter stretch is offered with about this many jobs, whose link any mail program takes. */
const JOBS_OFFERED = 800;
/** Room for the address before the fragment, and for a title and a note. */
const ROOM_LEFT = 10_000;
/** The lengths that a QR code and any mail program take. */
const HANDY_LENGTHS = [2_953, 9_000];
/** The room that those leave for the address before the fragment. */
const ADDRESS = 100;

const canTravel = (scenario: Scenario) =>
  toFragment(scenario).length + ROOM_LEFT <= MAX_LINK_LENGTH &&
  writeScenarioFile(scenario).length + ROOM_LEFT <= MAX_DOCUMENT_BYTES;

/** Recorded waits take a third of a link. Where they are not on screen, they go only if it stays as handy. */
function withWaitsIfHandy(full: StretchScenario): StretchScenario {
  if (showsRecord(full)) return full;
  const jobs = full.source.jobs.map((job) => ({ ...job }));
  for (const job of jobs) {
    delete job.waited;
    delete job.heldInWait;
  }
  const lean = { ...full, source: { ...full.source, jobs } };
  if (!canTravel(full)) return lean;
  // A selected job's story gives its real wait.
  if (full.selection) return full;
  const [shorter, longer] = [lean, full].map((each) => toFragment(each).length);
  return HANDY_LENGTHS.some((most) => shorter <= most && longer + ADDRESS > most) ? lean : full;
}

function withFigures(scenario: StretchScenario, { metrics, window }: Figures): StretchScenario {
  const names = headlinesFor(scenario.panes.map(({ spec }) => parsePolicy(spec))).map(
    ([name]) => name,
  );
  const { source } = scenario;
  const panes = source.stretch.panes?.map((pane, i) => {
    const known = names.filter((name) => Number.isFinite(metrics[i][name]));
    const figures = known.map((name) => [name, Number(metrics[i][name].toFixed(3))] as const);
    return { ...pane, figures: Object.fromEntries(figures) };
  });
  const stretch = {
    ...source.stretch,
    panes,
    ...(hasWindow(window) && { window: { from: window.from, to: window.to } }),
  };
  // Names never travel, and the sender's own copy of the link need not find them.
  return { ...scenario, source: { ...source, names: undefined, stretch } };
}

/** A round length of time from just before the playhead, or from the range's start, with few enough jobs. */
async function shorterRange(scenario: Scenario, range: TimeRange, { ask }: Runs, jobs: number) {
  const [{ id }] = scenario.panes;
  const time = scenario.playhead?.time ?? -1;
  const anchor = time > range.from && time < range.to ? time : range.from;
  const lengthOf = async (from: number) => {
    const most = Math.min(
      range.to - range.from,
      (await ask(id, 'arrivalAfter', from, jobs)) - from,
    );
    return ROUND_DURATIONS.findLast((round) => round < most) ?? 0;
  };
  const from = Math.round(Math.max(range.from, anchor - (await lengthOf(anchor)) / 4));
  const length = await lengthOf(from);
  return length > 0 ? { from, to: from + length } : null;
}

export async function stretchLink(
  scenario: Scenario,
  range: TimeRange,
  runs: Runs,
  figures: () => Figures | Promise<Figures>,
): Promise<StretchLink> {
  try {
    const inView = { ...scenario, view: { ...scenario.view, range } };
    const taken = withWaitsIfHandy(
      withFigures(await takeStretch(inView, range, runs, MAX_STRETCH_JOBS), await figures()),
    );
    if (canTravel(taken)) return { fits: true, scenario: taken };
    throw new TooManyJobs(taken.source.jobs.length, 0);
  } catch (error) {
    if (!(error instanceof TooManyJobs)) throw error;
    const { arriving, present } = error;
    const room = Math.min(JOBS_OFFERED, arriving >> 1, MAX_STRETCH_JOBS - present);
    const shorter = room > 0 ? await shorterRange(scenario, range, runs, room) : null;
    return { fits: false, jobs: arriving + present, shorter };
  }
}
