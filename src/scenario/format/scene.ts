/** Converts what is on screen to the part of a document that holds it, and back. */
import { DEFAULT_METRIC_OPTIONS } from '../../analysis/metrics/options';
import { toMs, toSeconds } from '../../base/units';
import { parseMachine } from '../../workload/machine/parse';
import { DEFAULT_SETTINGS } from '../../workload/settings/settings';
import { parseFacts } from '../../workload/settings/site-facts';
import { hasUniqueIds } from '../../workload/trace/job-rows';
import { parseOutages } from '../../workload/trace/outages';
import { MAX_LISTED_JOBS } from '../fields/limits';
import { DEFAULT_SWEEP, type SweepGrid, type SweepSettings } from '../fields/sweep-settings';
import { DEFAULT_VIEW } from '../fields/view';
import { createScenario, stretchOf, type Scenario, type Source } from '../scenario';
import type { SceneDocument } from '../schema/schema';
import { readSpec, writeSpec } from './stored-specs';
import { readForks, readStretch, writeStretch } from './stored-stretch';

type Changed<Values> = { [Key in keyof Values]?: Exclude<Values[Key], null> };

/** The fields that differ from their defaults, or nothing if none does. */
export function changed<Values extends object>(
  values: Values,
  defaults: Partial<Record<keyof Values, unknown>>,
): Changed<Values> | undefined {
  const entries = Object.entries(values).filter(
    ([key, value]) => value !== defaults[key as keyof Values],
  );
  return entries.length > 0 ? (Object.fromEntries(entries) as Changed<Values>) : undefined;
}

function writeSource(source: Source): SceneDocument['workload'] {
  if (source.kind !== 'jobs') return source;
  const { calendar } = source;
  const shared = { ...source };
  delete shared.names;
  return {
    ...shared,
    stretch: writeStretch(source),
    jobs: source.jobs.map(({ id, submit, size, runtime, estimate, user, ...rest }) => {
      const more = changed(rest, {});
      return more
        ? [id, submit, size, runtime, estimate, user, more]
        : [id, submit, size, runtime, estimate, user];
    }),
    calendar: calendar && { ...calendar, epoch: toSeconds(calendar.epoch) },
  };
}

function readSource(workload: SceneDocument['workload']): Source {
  if (workload.kind !== 'jobs') return workload;
  const { calendar, stretch, ...rest } = workload;
  const jobs = workload.jobs.map(([id, submit, size, runtime, estimate, user, more]) => ({
    id,
    submit,
    size,
    runtime,
    estimate,
    user,
    ...more,
  }));
  if (!hasUniqueIds(jobs)) throw new Error('workload.jobs: two jobs have the same id');
  if (!stretch && jobs.length > MAX_LISTED_JOBS)
    throw new Error(`workload.jobs: there may be ${MAX_LISTED_JOBS} at most`);
  const source = {
    ...rest,
    jobs,
    ...(calendar && { calendar: { ...calendar, epoch: toMs(calendar.epoch) } }),
  };
  return stretch ? { ...source, stretch: readStretch(stretch, source) } : source;
}

function writeSweep(sweep: SweepSettings): SceneDocument['sweep'] {
  const written = changed(sweep, DEFAULT_SWEEP);
  const gridOf = (grid?: SweepGrid) => grid && { ...grid, specs: grid.specs.map(writeSpec) };
  return written && { ...written, grid: gridOf(written.grid), tuning: gridOf(written.tuning) };
}

function readSweep(sweep: SceneDocument['sweep']): SweepSettings {
  const gridOf = (name: 'grid' | 'tuning') =>
    sweep?.[name]
      ? { ...sweep[name], specs: sweep[name].specs.map(readSpec) }
      : DEFAULT_SWEEP[name];
  return { ...DEFAULT_SWEEP, ...sweep, grid: gridOf('grid'), tuning: gridOf('tuning') };
}

export function toScene(scenario: Scenario): SceneDocument {
  const { title, note, panes, view, playhead, selection } = scenario;
  const placeOf = (id: number | null) => panes.findIndex((pane) => pane.id === id);
  const secondsOf = (time: number) => toSeconds(Math.round(time));
  const range: [number, number] | null = view.range && [
    secondsOf(view.range.from),
    secondsOf(view.range.to),
  ];
  const rows: [number, number] | null = view.rows && [
    Number(view.rows.first.toFixed(2)),
    view.rows.count,
  ];
  return {
    ...changed({ title, note }, { title: '', note: '' }),
    workload: writeSource(scenario.source),
    settings: changed(scenario.settings, DEFAULT_SETTINGS),
    measuring: changed(scenario.measuring, DEFAULT_METRIC_OPTIONS),
    panes: panes.map((pane) => writeSpec(pane.spec)),
    ...(stretchOf(scenario) &&
      panes.some(({ state }) => state !== undefined) && {
        paneStates: panes.map(({ state }) => state ?? null),
      }),
    ...(scenario.fittedPolicy && { fittedPolicy: writeSpec(scenario.fittedPolicy) }),
    ...(scenario.slurmIgnored.length > 0 && { slurmIgnored: scenario.slurmIgnored }),
    ...(scenario.forks.length > 0 && { forks: scenario.forks }),
    ...changed(
      {
        baseline: placeOf(scenario.baseline),
        maximised: placeOf(scenario.maximised),
        explained: placeOf(scenario.explained),
        compared: placeOf(scenario.compared),
      },
      { baseline: 0, maximised: -1, explained: 0, compared: -1 },
    ),
    view: changed({ ...view, range, rows }, DEFAULT_VIEW),
    sweep: writeSweep(scenario.sweep),
    ...(playhead && {
      playhead: {
        ...changed(playhead, { decision: null, showFuture: false }),
        time: secondsOf(playhead.time),
      },
    }),
    ...(selection && { selection: [selection.id, selection.index] }),
  };
}

export function fromScene(document: SceneDocument): Scenario {
  const { title = '', note = '', panes, baseline = 0, maximised = null, explained = 0 } = document;
  const { playhead, selection, compared = null } = document;
  const sweep = readSweep(document.sweep);
  const { range, rows, ...view } = document.view ?? {};
  // Bad outages and impossible machines are refused here, and not at the first run.
  parseMachine(document.settings?.machine ?? '');
  parseOutages(document.settings?.outages ?? '');
  parseFacts(document.settings ?? {});
  if (Math.max(baseline, maximised ?? 0, explained, compared ?? 0) >= panes.length) {
    throw new Error(
      'baseline, maximised, explained and compared must each be the place of a pane, from 0',
    );
  }
  const scenario = createScenario(readSource(document.workload), panes.map(readSpec));
  const states = stretchOf(scenario)?.states.length ?? 0;
  const missing = document.paneStates?.find((state) => state !== null && state >= states);
  if (missing !== undefined) throw new Error(`paneStates: there is no state ${missing}`);
  return {
    ...scenario,
    panes: scenario.panes.map((pane, i) => {
      const state = document.paneStates?.[i] ?? null;
      return state === null ? pane : { ...pane, state };
    }),
    slurmIgnored: document.slurmIgnored ?? [],
    fittedPolicy: document.fittedPolicy ? readSpec(document.fittedPolicy) : '',
    forks: readForks(document.forks),
    ...{ title, note, baseline, maximised, explained, compared, sweep },
    settings: { ...DEFAULT_SETTINGS, ...document.settings },
    measuring: { ...DEFAULT_METRIC_OPTIONS, ...document.measuring },
    view: {
      ...DEFAULT_VIEW,
      ...view,
      range: range ? { from: toMs(range[0]), to: toMs(range[1]) } : null,
      rows: rows ? { first: rows[0], count: rows[1] } : null,
    },
    playhead: playhead
      ? { decision: null, showFuture: false, ...playhead, time: toMs(playhead.time) }
      : null,
    selection: selection ? { id: selection[0], index: selection[1] } : null,
  };
}
