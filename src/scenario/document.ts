/** Converts between a scenario and the JSON document that files and links hold. */
import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { DEFAULT_MEASURING } from '../analysis/measuring';
import { InputError, messageOf, printable } from '../base/errors';
import { toMs, toSeconds } from '../base/units';
import { parsePolicy } from '../policies/spec';
import { detectEncoding } from '../workload/encoding';
import { hasUniqueIds } from '../workload/job-rows';
import { DEFAULT_SETTINGS } from '../workload/settings';
import { createScenario, type Scenario, type Source } from './scenario';
import { documentSchema, FORMAT, VERSION, type ScenarioDocument } from './schema';
import { DEFAULT_SWEEP } from './sweep-settings';
import { DEFAULT_VIEW } from './view';

z.config(en());

export const MAX_DOCUMENT_BYTES = 1 << 20;

type Changed<Values> = { [Key in keyof Values]?: Exclude<Values[Key], null> };

/** The fields that differ from their defaults, or nothing if none does. */
function changed<Values extends object>(
  values: Values,
  defaults: Partial<Record<keyof Values, unknown>>,
): Changed<Values> | undefined {
  const entries = Object.entries(values).filter(
    ([key, value]) => value !== defaults[key as keyof Values],
  );
  return entries.length > 0 ? (Object.fromEntries(entries) as Changed<Values>) : undefined;
}

function writeSource(source: Source): ScenarioDocument['workload'] {
  if (source.kind !== 'jobs') return source;
  const { calendar } = source;
  return {
    ...source,
    jobs: source.jobs.map(({ id, submit, size, runtime, estimate, user, ...rest }) => {
      const more = changed(rest, {});
      return more
        ? [id, submit, size, runtime, estimate, user, more]
        : [id, submit, size, runtime, estimate, user];
    }),
    calendar: calendar && { ...calendar, epoch: toSeconds(calendar.epoch) },
  };
}

function readSource(workload: ScenarioDocument['workload']): Source {
  if (workload.kind !== 'jobs') return workload;
  const { calendar, ...rest } = workload;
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
  return {
    ...rest,
    jobs,
    ...(calendar && { calendar: { ...calendar, epoch: toMs(calendar.epoch) } }),
  };
}

export function toDocument(scenario: Scenario): ScenarioDocument {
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
    format: FORMAT,
    version: VERSION,
    ...changed({ title, note }, { title: '', note: '' }),
    workload: writeSource(scenario.source),
    settings: changed(scenario.settings, DEFAULT_SETTINGS),
    measuring: changed(scenario.measuring, DEFAULT_MEASURING),
    panes: panes.map((pane) => pane.spec),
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
    sweep: changed(scenario.sweep, DEFAULT_SWEEP),
    ...(playhead && {
      playhead: {
        ...changed(playhead, { decision: null, showFuture: false }),
        time: secondsOf(playhead.time),
      },
    }),
    ...(selection && { selection: [selection.id, selection.index] }),
  };
}

function toScenario(document: ScenarioDocument): Scenario {
  const { title = '', note = '', panes, baseline = 0, maximised = null, explained = 0 } = document;
  const { playhead, selection, compared = null } = document;
  const sweep = { ...DEFAULT_SWEEP, ...document.sweep };
  const { range, rows, ...view } = document.view ?? {};
  for (const spec of [...panes, ...sweep.grid.specs, ...sweep.tuning.specs]) parsePolicy(spec);
  if (Math.max(baseline, maximised ?? 0, explained, compared ?? 0) >= panes.length) {
    throw new Error(
      'baseline, maximised, explained and compared must each be the place of a pane, from 0',
    );
  }
  return {
    ...createScenario(readSource(document.workload), panes),
    ...{ title, note, baseline, maximised, explained, compared, sweep },
    settings: { ...DEFAULT_SETTINGS, ...document.settings },
    measuring: { ...DEFAULT_MEASURING, ...document.measuring },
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

export function newerVersionError(name: string): InputError {
  return new InputError(
    `${name} was made by a newer Backfill Lab. Reload the page, or update your copy.`,
  );
}

export function tooLargeError(name: string): InputError {
  return new InputError(`${name} holds far more than a scenario can: the limit is 1 MiB of JSON.`);
}

function describeSyntaxError(json: string, error: unknown): string {
  const message = messageOf(error);
  const position = /end of/i.test(message) ? json.length : /position (\d+)/.exec(message)?.[1];
  // For some faults the parser gives no position, but quotes the text around it.
  if (position === undefined) return `the JSON is broken: ${message.replace(/\s+/g, ' ')}`;
  return `line ${json.slice(0, Number(position)).split('\n').length}: the JSON is broken or cut off`;
}

/** `name` begins each message: a file's name, or "This link". */
export function readDocument(name: string, bytes: Uint8Array): Scenario {
  if (bytes.length > MAX_DOCUMENT_BYTES) throw tooLargeError(name);
  const json = new TextDecoder(detectEncoding(name, bytes)).decode(bytes);
  const refuse = (cause: string) =>
    new InputError(
      `${name} cannot be opened: ${printable(cause).slice(0, 300).replace(/\.$/, '')}.`,
    );
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch (error) {
    throw refuse(describeSyntaxError(json, error));
  }
  if (z.object({ version: z.number().check(z.gt(VERSION)) }).safeParse(data).success) {
    throw newerVersionError(name);
  }
  const result = documentSchema.safeParse(data);
  if (!result.success) {
    const [{ code, path, message }] = result.error.issues;
    const hint = code === 'unrecognized_keys' ? ', perhaps from a newer Backfill Lab' : '';
    throw refuse(`${path.length > 0 ? `${z.core.toDotPath(path)}: ` : ''}${message}${hint}`);
  }
  try {
    return toScenario(result.data);
  } catch (error) {
    throw refuse(messageOf(error));
  }
}

/** Indented for people to read, with each job on one line. */
export function writeScenarioFile(scenario: Scenario): string {
  const json = JSON.stringify(toDocument(scenario), null, 2);
  return `${json.replace(/\[\n([-+\de.,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}
