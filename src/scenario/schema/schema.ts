/**
 * The scenario document, which docs/scenario-format.md describes. Links and files that people have
 * stored must keep opening: add only optional fields, and never change a default. Any other change
 * needs a new version and an upgrader in upgrade.ts.
 */
import * as z from 'zod/mini';
import { PAIRED_METRICS } from '../../analysis/compare/job-results';
import { PAPER_METRICS } from '../../analysis/metrics/extended/definitions';
import { GROUPINGS, PLAIN_GROUPINGS } from '../../analysis/metrics/extended/groupings';
import { METRICS } from '../../analysis/metrics/metrics';
import { METRIC_OPTION_RANGES } from '../../analysis/metrics/options';
import { isTimeZone } from '../../base/clock';
import { toSeconds } from '../../base/units';
import { isWebAddress } from '../../base/web-address';
import { MAX_CODE_LENGTH } from '../../policies/custom/coded';
import { PAPERS } from '../../policies/framework/definition/citations';
import {
  ESP_MIXES,
  GAP_RANGE,
  MAX_PAPER_JOBS,
  PAPER_WORKLOADS,
} from '../../workload/generators/paper-workloads';
import { CURVE_FORMS, MAX_CURVE_LENGTH, parseCurve } from '../../workload/job-models/curves';
import { RESOURCES } from '../../workload/machine/resources';
import { MAX_SEED, SETTINGS, SHARE_RANGE } from '../../workload/settings/settings';
import { COLUMN_FIELDS, type ColumnFields } from '../../workload/trace/job-columns';
import { LINES_KEPT, NOTE_REASONS } from '../../workload/trace/notes';
import {
  FIELDS,
  hasFittingUnits,
  MIB_IN,
  SECONDS_IN,
  SIZE_UNITS,
  VALUE_FORMATS,
} from '../../workload/trace/reading';
import {
  DEPENDENCY_KINDS,
  MACHINE_SOURCES,
  MAX_JOBS,
  MAX_LABEL,
  MAX_PROCESSORS,
  MAX_TIME,
} from '../../workload/trace/trace';
import {
  GAME_RULES,
  GRID_MINUTES,
  HOMEWORK_JOBS,
  HOMEWORK_PARTS,
  MOST_SHEETS,
} from '../fields/classroom';
import {
  MAX_FORKS,
  MAX_HIDDEN_SERIES,
  MAX_NOTE_LENGTH,
  MAX_PANES,
  MAX_SERIES_NAME,
  MAX_STRETCH_JOBS,
  MAX_TITLE_LENGTH,
} from '../fields/limits';
import { MAX_SEEDS, MOST_VARIED, SWEEP_KINDS } from '../fields/sweep-settings';
import {
  ACTIVITIES,
  ARRANGEMENTS,
  COLOUR_KEYS,
  COLOUR_SCALES,
  DRAWERS,
  FIGURE_SCOPES,
  GANTT_ROWS,
  NODE_GROUPS,
  PAGES,
  PANELS,
  QUEUE_BANDS,
  TOOLS,
  VIEW_KINDS,
} from '../fields/view';
import { lessonSchema } from './lesson-schema';
import {
  eachSetting,
  eachWithin,
  keyOf,
  number,
  optionalFields,
  text,
  whole,
  within,
  type SchemasOf,
} from './schema-parts';
import { stretchFields } from './stretch-schema';
import { FORMAT, VERSION } from './version';

/** A link should not be able to ask a browser for more than it can hold. */
const MAX_GENERATED_JOBS = 2_000_000;

const LATEST = toSeconds(MAX_TIME);
const seconds = number(0, LATEST);
const moment = number(0, 10 * LATEST);
const processors = whole(1, MAX_PROCESSORS);
const seed = whole(0, MAX_SEED);
const paneNumber = z.optional(whole(0, MAX_PANES - 1));
const name = text(4096);

const FIELD_SCHEMAS = { time: seconds, whole: whole(0, MAX_LABEL), flag: z.boolean() };
const columnFields = Object.fromEntries(
  COLUMN_FIELDS.map(({ name, as }) => [name, FIELD_SCHEMAS[as]]),
) as unknown as SchemasOf<ColumnFields>;

/** A job: its id, submit, size, runtime, estimate and user, and then any other fields. */
const job = z.tuple([
  z.number(),
  seconds,
  processors,
  number(0.001, LATEST),
  seconds,
  whole(-1, MAX_LABEL),
  optionalFields({
    ...columnFields,
    after: z.array(
      z.strictObject({
        job: z.number(),
        kind: z.enum(DEPENDENCY_KINDS),
        delay: z.optional(seconds),
        isEnough: z.optional(z.literal(true)),
      }),
    ),
    dueWithin: number(0.001, LATEST),
    range: z
      .tuple([processors, processors])
      .check(z.refine(([min, max]) => min <= max, 'it must not fall')),
    curve: text(MAX_CURVE_LENGTH).check(
      z.refine((curve) => parseCurve(curve) !== null, `it must be ${CURVE_FORMS}`),
    ),
    grows: processors,
  }),
]);

const importNote = z.strictObject({
  reason: keyOf(NOTE_REASONS),
  count: whole(1, 2 ** 31),
  lines: z.array(whole(1, 2 ** 31)).check(z.maxLength(LINES_KEPT)),
});

export const readingSchema = optionalFields({
  asVersion1: z.literal(true),
  count: keyOf(SIZE_UNITS),
  columns: z.partialRecord(keyOf(FIELDS), name),
  units: z
    .partialRecord(keyOf(FIELDS), keyOf({ ...SECONDS_IN, ...MIB_IN, thousandths: 0 }))
    .check(z.refine(hasFittingUnits, 'each unit must suit its field')),
  timeZone: name.check(z.refine(isTimeZone, 'it must be a time zone, such as Europe/Berlin')),
  dates: keyOf(VALUE_FORMATS.dates.choices),
  decimal: keyOf(VALUE_FORMATS.decimal.choices),
  clock: keyOf(VALUE_FORMATS.clock.choices),
  moments: keyOf(VALUE_FORMATS.moments.choices),
  durations: keyOf(VALUE_FORMATS.durations.choices),
  limits: keyOf(VALUE_FORMATS.limits.choices),
});

const log = z.strictObject({
  kind: z.literal('trace'),
  name,
  hash: z.string().check(z.regex(/^[0-9a-f]{64}$/)),
  reading: readingSchema,
  url: z.optional(name.check(z.refine(isWebAddress, 'it must be an http or https address'))),
});

/** A user's own policy brings its code, or its list of start times. */
const spec = z.union([
  text(1000),
  z.strictObject({ spec: text(1000), text: text(MAX_CODE_LENGTH) }),
]);
export type StoredSpec = z.infer<typeof spec>;

const settings = optionalFields(eachSetting(SETTINGS));
const measuring = optionalFields({
  ...eachWithin(METRIC_OPTION_RANGES),
  fairness: z.boolean(),
  from: moment,
  to: moment,
});

const fork = z.strictObject({ time: moment, spec: text(1000), state: paneNumber });
const forks = z.optional(z.array(fork).check(z.maxLength(MAX_FORKS)));

const stretch = z.strictObject({
  ...stretchFields,
  log: z.optional(log),
  settings,
  measuring,
  forks,
});
export type StoredStretch = z.infer<typeof stretch>;

const workload = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('jobs'),
    name,
    processors,
    jobs: z.array(job).check(z.minLength(1), z.maxLength(MAX_STRETCH_JOBS)),
    stretch: z.optional(stretch),
    calendar: z.optional(z.strictObject({ epoch: number(0, 1e11), timeZone: name })),
    notes: z.optional(z.array(importNote).check(z.maxLength(100))),
    limitsEnforced: z.optional(z.literal(false)),
    steady: z.optional(z.tuple([seconds, moment])),
    sizeFrom: z.optional(z.enum(MACHINE_SOURCES)),
    counts: z.optional(keyOf(SIZE_UNITS)),
    namesKey: z.optional(text(40)),
  }),
  z
    .strictObject({
      kind: z.literal('generated'),
      jobs: whole(1, MAX_GENERATED_JOBS),
      processors,
      seed,
      model: z.optional(keyOf(PAPER_WORKLOADS)),
      gap: z.optional(within(GAP_RANGE)),
      serialFraction: z.optional(within(SHARE_RANGE)),
      mix: z.optional(keyOf(ESP_MIXES)),
    })
    .check(
      z.refine(
        ({ model, jobs }) => !model || jobs <= MAX_PAPER_JOBS,
        `a paper’s workload has at most ${MAX_PAPER_JOBS} jobs`,
      ),
    ),
  log,
]);

const specs = z.array(spec).check(z.minLength(1), z.maxLength(MAX_PANES));

const sweepGrid = z.strictObject({
  specs,
  varied: z
    .array(z.strictObject({ key: text(100), values: text(1000) }))
    .check(z.maxLength(MOST_VARIED)),
});

/** One picture: a scenario's own, or that of a step of its lesson. */
const scene = z.strictObject({
  title: z.optional(text(MAX_TITLE_LENGTH)),
  note: z.optional(text(MAX_NOTE_LENGTH)),
  workload,
  settings,
  measuring,
  panes: specs,
  slurmIgnored: z.optional(z.array(text(60)).check(z.maxLength(200))),
  fittedPolicy: z.optional(spec),
  /** For each pane, the place of the stretch's state that it starts from. */
  paneStates: z.optional(
    z.array(z.nullable(whole(0, MAX_PANES - 1))).check(z.maxLength(MAX_PANES)),
  ),
  forks,
  baseline: paneNumber,
  maximised: paneNumber,
  explained: paneNumber,
  compared: paneNumber,
  view: optionalFields({
    page: keyOf(PAGES),
    paper: keyOf(PAPERS),
    activity: z.enum(ACTIVITIES),
    tool: z.enum(TOOLS),
    kind: keyOf(VIEW_KINDS),
    colourBy: keyOf(COLOUR_KEYS),
    colourScale: z.enum(COLOUR_SCALES),
    ganttRows: keyOf({ auto: '', ...GANTT_ROWS }),
    queue: keyOf({ auto: '', ...QUEUE_BANDS }),
    resource: keyOf(RESOURCES),
    nodeGroups: keyOf(NODE_GROUPS),
    byPartition: z.boolean(),
    gains: z.boolean(),
    followed: z.number(),
    arrangement: z.enum(ARRANGEMENTS),
    range: z
      .tuple([moment, moment])
      .check(z.refine(([from, to]) => to - from >= 0.002, 'it must end after it begins')),
    rows: z.tuple([number(0, MAX_JOBS), whole(1, MAX_JOBS)]),
    panel: z.enum(PANELS),
    figures: z.enum(FIGURE_SCOPES),
    drawer: z.enum(DRAWERS),
    paperMetrics: keyOf(GROUPINGS),
    classMetric: keyOf(PAPER_METRICS),
    chart: text(100),
    hiddenSeries: z.array(text(MAX_SERIES_NAME)).check(z.maxLength(MAX_HIDDEN_SERIES)),
    classes: keyOf(PLAIN_GROUPINGS),
    pairedMetric: keyOf(PAIRED_METRICS),
  }),
  sweep: optionalFields({
    kind: keyOf(SWEEP_KINDS),
    grid: sweepGrid,
    seeds: whole(1, MAX_SEEDS),
    tuning: sweepGrid,
    weeks: whole(1, MAX_SEEDS),
    metric: keyOf(METRICS),
    against: keyOf(METRICS),
  }),
  playhead: z.optional(
    z.strictObject({
      time: moment,
      decision: z.optional(whole(0, 2 ** 31)),
      showFuture: z.optional(z.boolean()),
    }),
  ),
  /** The job's id, and its rank in arrival order. */
  selection: z.optional(z.tuple([z.number(), whole(0, MAX_JOBS)])),
});

export type SceneDocument = z.infer<typeof scene>;

export const startsSchema = z
  .array(z.array(z.nullable(whole(0, GRID_MINUTES))).check(z.maxLength(HOMEWORK_JOBS.max)))
  .check(z.maxLength(3));

export const documentSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: whole(1, VERSION),
  ...scene.shape,
  /** For the command: the way from a scenario file to the folder of its log. */
  traceFolder: z.optional(text(4096)),
  lesson: z.optional(lessonSchema(scene)),
  homework: optionalFields({
    specs: z.array(text(1000)).check(z.minLength(2), z.maxLength(3)),
    jobs: whole(HOMEWORK_JOBS.min, HOMEWORK_JOBS.max),
    seed,
    sheets: whole(1, MOST_SHEETS),
    shows: keyOf(HOMEWORK_PARTS),
    checking: z.boolean(),
    work: z.nullable(z.strictObject({ sheet: z.nullable(z.int()), starts: startsSchema })),
  }),
  rule: z.optional(keyOf(GAME_RULES)),
});

export type ScenarioDocument = z.infer<typeof documentSchema>;
