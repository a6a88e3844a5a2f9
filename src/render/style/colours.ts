import { queuedAt } from '../../analysis/jobs/arrivals';
import type { Outcomes } from '../../analysis/jobs/outcomes';
import { ROUND_DURATIONS } from '../../base/durations';
import { formatCount, formatDuration } from '../../base/format';
import { toMs, type JobIndex, type Ms } from '../../base/units';
import { MANY_JOBS, type ColourKey } from '../../scenario/fields/view';
import type { WholeLog } from '../../workload/trace/stretch';
import { LABEL_OF, type Group, type Scales } from './scales';
import type { Theme } from './theme';

/** 0xRRGGBB. */
export type Rgb = number;

/**
 * Jobs' colours, from the colour-blind-safe schemes of Okabe and Ito and of Paul Tol, less the darkest, so that a
 * job keeps its colour in both themes. Neighbours in the list differ in lightness too.
 */
const DISTINCT: Rgb[] = [
  0xcc6677, 0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xddcc77, 0x7b68c8,
  0x44aa99, 0xaa4499, 0x999933,
];
const UNKNOWN: Rgb = 0x98a1ad;
/** Both ramps darken steadily, so they can be read without telling hues apart. */
const SIZE_RAMP: Rgb[] = [0xc3e3a8, 0x86cdb0, 0x4bb2bf, 0x2b8cbe, 0x2c68b0, 0x4a47a8];
const WAIT_RAMP: Rgb[] = [0xc2d3e3, 0xf3d173, 0xf0a94e, 0xe47a3a, 0xcc4a44, 0xa32a68];

/** A log's waits fill whole panes, so their ramp is cool, and leaves red and green to the queue band. */
const FITTED_WAIT_RAMP: Rgb[] = [0xc3daee, 0x9fc5ea, 0x7aabe2, 0x6a8bd8, 0x6a63c2, 0x7d3a9e];
/** From much earlier, through no change, to much later. */
const CHANGE_RAMP: Rgb[] = [0x0f8f76, 0x6fd6bd, 0x8f9aab, 0xf5a973, 0xd9480f];
export const FOLLOWED_COLOUR: Rgb = 0x2f6fed;
/** These two stand for colours of the theme, which a worker does not know. See `fillOf`. */
export const OTHERS_COLOUR: Rgb = 0xc9cfd9;
export const WAITING_COLOUR: Rgb = 0xb9c1cf;
export const RUNNING_COLOUR: Rgb = 0x2b7bd0;

export const cssColour = (colour: Rgb): string => `#${colour.toString(16).padStart(6, '0')}`;

export function fillOf(colour: Rgb, theme: Theme): string {
  if (colour === OTHERS_COLOUR) return theme.others;
  return colour === WAITING_COLOUR ? theme.waiting : cssColour(colour);
}

export const DARK_INK = '#05080c';

/** Black or white, whichever has more contrast on a colour, by the measure of WCAG 2. */
export function inkOn(colour: Rgb): string {
  const linear = (shift: number) => ((((colour >> shift) & 255) / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(16) + 0.7152 * linear(8) + 0.0722 * linear(0) > 0.185
    ? DARK_INK
    : '#ffffff';
}

const LABEL_COLOURS = [...DISTINCT, UNKNOWN];
const classOfLabel = (label: number) =>
  label < 0 ? DISTINCT.length : Math.floor(label) % DISTINCT.length;

export const distinctColour = (label: number): Rgb => LABEL_COLOURS[classOfLabel(label)];

/** The facts about a workload that its colour classes depend on. They are the same in every pane. */
export interface ColourBasis {
  count: number;
  processors: number;
  meanRuntime: Ms;
  /** For a stretch: those of its log, so that a wait has the colour that it has there. */
  whole?: WholeLog;
  /** The names of users, accounts and partitions, where they are few enough for a legend. */
  named?: Partial<Record<ColourKey, { number: number; name: string }[]>>;
}

export interface ColourClass {
  upTo: number;
  colour: Rgb;
  label: string;
}

function classesOf(bounds: number[], ramp: Rgb[], label: (bound: number) => string): ColourClass[] {
  const distinct = [...new Set(bounds)];
  return distinct.map((upTo, i) => ({
    upTo,
    colour: ramp[Math.round((i * (ramp.length - 1)) / Math.max(1, distinct.length - 1))],
    label: upTo === Infinity ? 'longer' : label(upTo),
  }));
}

/** The classes of a ramp, in rising order. There are none for colours that only tell jobs apart. */
export function colourClasses(
  { colourBy: key, waitBounds }: Scales,
  basis: ColourBasis,
): ColourClass[] {
  const { processors, whole } = basis;
  const { count } = whole ?? basis;
  const meanRuntime = whole ? toMs(whole.meanRuntime) : basis.meanRuntime;
  if (key === 'size') {
    const powers = [0, 1, 2, 3, 4].map((i) => 2 ** Math.round((i * Math.log2(processors)) / 5));
    const bounds = [...powers.filter((size) => size < processors), processors];
    return classesOf(bounds, SIZE_RAMP, (size) => (size === 1 ? '1' : `≤ ${formatCount(size)}`));
  }
  if (key !== 'wait' && key !== 'change') return [];
  // Waits in a real log span several orders of magnitude; in a classroom example they do not.
  const multiples = count > MANY_JOBS ? [0.05, 0.3, 2, 8] : [0.2, 0.5, 1, 2];
  const rounded = (time: Ms) => ROUND_DURATIONS.find((round) => round >= 0.7 * time) ?? time;
  const bounds = waitBounds ?? multiples.map((multiple) => rounded(multiple * meanRuntime));
  if (key === 'change') return changeClasses(count > MANY_JOBS ? bounds[0] : 0, bounds[2]);
  return classesOf([0, ...bounds, Infinity], waitBounds ? FITTED_WAIT_RAMP : WAIT_RAMP, (wait) =>
    wait === 0 ? 'none' : `≤ ${formatDuration(wait)}`,
  );
}

function changeClasses(slight: Ms, great: Ms): ColourClass[] {
  const by = `over ${formatDuration(great)}`;
  const labels = [
    `${by} earlier`,
    'earlier',
    slight ? `within ${formatDuration(slight)}` : 'the same',
    'later',
    `${by} later`,
  ];
  return [-great - 1, -slight - 1, slight, great, Infinity].map((upTo, i) => ({
    upTo,
    colour: CHANGE_RAMP[i],
    label: labels[i],
  }));
}

/** The eight most distinct colours. A group keeps the one of its number, unless a larger group has it. */
export function groupColours(groups: Group[]): Rgb[] {
  const choices = DISTINCT.slice(1, 9);
  const colours: Rgb[] = [];
  for (const { number } of groups) {
    let place = Math.abs(Math.floor(number));
    while (colours.includes(choices[place % choices.length])) place++;
    colours.push(choices[place % choices.length]);
  }
  return colours;
}

/** Whether a followed user's jobs take one colour, since theirs would only say who or which they are. */
export const lightsFollowed = ({ colourBy, followed }: Scales): boolean =>
  followed !== null && (colourBy === 'job' || colourBy === 'user');

/** Sorts jobs into classes, each with a colour. */
export interface Palette {
  /** Names the palette: equal keys mean equal classes, within one run. */
  key: string;
  colours: Rgb[];
  classOf: (job: JobIndex) => number;
}

/** What a palette reads. `baseline` has each job's wait in the baseline's run, once that is known. */
export interface PaletteSource {
  basis: ColourBasis;
  outcomes: Outcomes;
  baseline?: Float64Array;
}

function classesFor(scales: Scales, source: PaletteSource, now: Ms): Omit<Palette, 'key'> {
  const { basis, outcomes, baseline } = source;
  const { workload } = outcomes;
  const { colourBy: key, largest } = scales;
  if (lightsFollowed(scales)) return { colours: [FOLLOWED_COLOUR], classOf: () => 0 };
  if (scales.isPlain) return { colours: [RUNNING_COLOUR], classOf: () => 0 };
  if (key !== 'size' && key !== 'wait' && key !== 'change') {
    const labels = key === 'job' ? workload.id : workload[LABEL_OF[key]];
    if (!largest)
      return { colours: LABEL_COLOURS, classOf: (job) => classOfLabel(labels?.[job] ?? -1) };
    const places = new Map(largest.map(({ number }, place) => [number, place]));
    return {
      colours: [...groupColours(largest), OTHERS_COLOUR],
      classOf: (job) => places.get(labels?.[job] ?? -1) ?? largest.length,
    };
  }
  const { size } = workload;
  const valueOf = {
    size: (job: JobIndex) => size[job],
    wait: (job: JobIndex) => Math.min(outcomes.waitOf(job), now - queuedAt(outcomes)[job]),
    change: (job: JobIndex) =>
      baseline && outcomes.startOf(job) <= now ? outcomes.waitOf(job) - baseline[job] : 0,
  }[key];
  const classes = colourClasses(scales, basis);
  const classOf = (job: JobIndex) => {
    const value = valueOf(job);
    let kind = 0;
    while (value > classes[kind].upTo) kind++;
    return kind;
  };
  return { colours: classes.map((each) => each.colour), classOf };
}

/** A job that is still waiting at `now` is classed by what is known so far, which betrays no future. */
export function paletteFor(scales: Scales, source: PaletteSource, now: Ms = Infinity): Palette {
  const { colourBy, followed, waitBounds, largest } = scales;
  const key = JSON.stringify([
    colourBy,
    scales.isPlain,
    followed,
    waitBounds,
    largest,
    source.baseline && scales.baseline,
  ]);
  const { colours, classOf } = classesFor(scales, source, now);
  if (followed === null) return { key, colours, classOf };
  const { user } = source.outcomes.workload;
  return {
    key,
    colours: [...colours, OTHERS_COLOUR],
    classOf: (job) => ((user?.[job] ?? -1) === followed ? classOf(job) : colours.length),
  };
}

export const IN_TURN_COLOUR: Rgb = 0x5b93c7;
export const LOST_COLOUR: Rgb = 0x6b4c5a;
export const BACKFILLED_COLOUR: Rgb = 0xe69f00;

/** Where single jobs cannot be seen, their own colours say nothing, and this takes their place. */
export function backfillPalette({ backfilled }: Outcomes): Palette {
  return {
    key: 'backfilled',
    colours: [IN_TURN_COLOUR, BACKFILLED_COLOUR],
    classOf: (job) => backfilled[job],
  };
}
