/** Makes a scenario of one stretch of another: its jobs, and each pane's state at its start. */
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { InputError } from '../../base/errors';
import { toMs, toSeconds, type Ms, type TimeRange } from '../../base/units';
import { parsePolicy } from '../../policies/spec';
import { MAX_FORKS } from '../../scenario/fields/limits';
import { withPossibleStates } from '../../scenario/fields/possible-states';
import { areSame, measuringIn, withAppliedOf, type SentPane } from '../../scenario/fields/stretch';
import { followsView } from '../../scenario/figure-options';
import { forksBefore, withoutStates } from '../../scenario/forks';
import { changed } from '../../scenario/format/scene';
import { settingsFor } from '../../scenario/needs';
import type { JobsSource, Scenario } from '../../scenario/scenario';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import type { AskPane, StretchJobs } from '../simulator/stretch-questions';
import type { WorkloadSummary } from '../simulator/summary';

/** The runs of a scenario's panes. */
export interface Runs {
  ask: AskPane;
  summary: WorkloadSummary;
  /** Waits until all are final past a time, if they may not be. */
  reach?: (time: Ms) => Promise<void>;
}

export type StretchScenario = Scenario & {
  source: JobsSource & Required<Pick<JobsSource, 'stretch'>>;
};

export class TooManyJobs extends InputError {
  constructor(
    /** Those that arrive in the stretch, and those that are running or waiting as it begins. */
    readonly arriving: number,
    readonly present: number,
  ) {
    super('The stretch has too many jobs.');
  }
}

async function chooseJobs({ panes }: Scenario, range: TimeRange, { ask }: Runs, most: number) {
  const surveys = await Promise.all(panes.map(({ id }) => ask(id, 'survey', range)));
  const [{ from, first, end }] = surveys;
  const present = [...new Set(surveys.flatMap((survey) => survey.present))].sort((a, b) => a - b);
  if (present.length + end - first > most) throw new TooManyJobs(end - first, present.length);
  const jobs = [...present, ...Array.from({ length: end - first }, (_, i) => first + i)];
  if (jobs.length === 0 || range.to < from)
    throw new InputError('No job has arrived by the end of this stretch. Choose a later one.');
  return { from, to: Math.floor(range.to), jobs } satisfies StretchJobs;
}

/** What leads from the stretch to the whole log. A stretch of a stretch has it only while their clocks agree. */
function referenceToWholeLog({ source, settings, measuring, forks }: Scenario) {
  const outer = source.kind === 'jobs' ? source.stretch : undefined;
  const keepsClock = outer && areSame(settings, withAppliedOf(settings));
  const log = source.kind === 'trace' ? source : keepsClock && outer.log;
  const sent = keepsClock ? withAppliedOf(settings, outer.settings) : settings;
  const allForks = withoutStates([...(keepsClock ? forksBefore(outer) : []), ...forks]).slice(
    0,
    MAX_FORKS,
  );
  return {
    ...(log && { log }),
    settings: changed(sent, DEFAULT_SETTINGS),
    measuring: changed(measuring, DEFAULT_METRIC_OPTIONS),
    ...(log && allForks.length > 0 && { forks: allForks }),
  };
}

/** The view, the playhead and the selection, as far as they lie in the stretch. Ranks of jobs change. */
function placeIn(scenario: Scenario, chosen: StretchJobs, source: JobsSource, count: number) {
  const { view, playhead, selection } = scenario;
  const index = selection ? source.jobs.findIndex(({ id }) => id === selection.id) : -1;
  const { rows } = view;
  const firstRow = rows ? chosen.jobs.indexOf(Math.floor(rows.first)) : -1;
  return {
    view: {
      ...view,
      figures: followsView(scenario, count) ? ('view' as const) : view.figures,
      rows: rows && firstRow >= 0 ? { ...rows, first: firstRow + (rows.first % 1) } : null,
    },
    playhead:
      playhead && playhead.time >= chosen.from && playhead.time <= chosen.to ? playhead : null,
    selection: selection && index >= 0 ? { id: selection.id, index } : null,
  };
}

export const showsRecord = ({ panes }: Scenario): boolean =>
  panes.some(({ spec }) => parsePolicy(spec).definition.recordOf);

/** It throws `TooManyJobs` if the stretch would hold more than `most`. */
export async function takeStretch(
  scenario: Scenario,
  range: TimeRange,
  runs: Runs,
  most: number,
): Promise<StretchScenario> {
  const { ask, summary } = runs;
  await runs.reach?.(range.from);
  const chosen = await chooseJobs(scenario, range, runs, most);
  // The colours of waits are fitted to the finished run.
  await runs.reach?.(Number.MAX_VALUE);
  const jobs = await ask(scenario.panes[0].id, 'jobsOf', chosen, showsRecord(scenario));
  const states = await Promise.all(scenario.panes.map(({ id }) => ask(id, 'stateOf', chosen)));
  const name = scenario.source.kind === 'generated' ? summary.name : scenario.source.name;
  const stretch = withPossibleStates(
    {
      from: toSeconds(chosen.from),
      to: toSeconds(chosen.to),
      states,
      whole: await ask(scenario.baseline, 'wholeLog'),
      ...referenceToWholeLog(scenario),
    },
    jobs,
  );
  const source = { ...jobs, name: `Part of ${name.replace(/^Part of /, '')}`, stretch };
  const taken = {
    ...scenario,
    ...placeIn(scenario, chosen, source, summary.count),
    source,
    settings: withAppliedOf(scenario.settings),
    measuring: measuringIn(scenario.measuring),
    panes: scenario.panes.map((pane, state) => ({ ...pane, state })),
    forks: withoutStates(scenario.forks.filter(({ time }) => toMs(time) >= chosen.from)),
  };

  const sent = taken.panes.map(async ({ id, spec, state }): Promise<SentPane> => {
    const isExact = await ask(id, 'isExact', chosen, source, settingsFor(taken), state);
    return { policy: parsePolicy(spec).label, ...(!isExact && { approximate: true }) };
  });
  return {
    ...taken,
    source: { ...source, stretch: { ...stretch, panes: await Promise.all(sent) } },
  };
}
