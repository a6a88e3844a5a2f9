import { listed } from '../../base/format';
import { corrects, predicts } from '../../policies/framework/predictors/parameters';
import type { ChosenPolicy } from '../../policies/spec';
import type { View, ViewKind } from '../../scenario/fields/view';
import type { SizeUnit } from '../../workload/trace/reading';
import { inUnit } from '../../workload/trace/vocabulary';
import { LIGHT, LOST, PAUSED } from '../frames/marks';
import type { Box } from '../layout/geometry';
import { MOST_WAIT_LINES } from '../layout/pane-parts';
import {
  BACKFILLED_COLOUR,
  colourClasses,
  cssColour,
  DARK_INK,
  distinctColour,
  fillOf,
  FOLLOWED_COLOUR,
  groupColours,
  IN_TURN_COLOUR,
  lightsFollowed,
  LOST_COLOUR,
  OTHERS_COLOUR,
  RUNNING_COLOUR,
  WAITING_COLOUR,
  type ColourBasis,
  type Rgb,
} from '../style/colours';
import { groupTitle, type Scales } from '../style/scales';
import type { Theme } from '../style/theme';
import {
  paintDeadline,
  paintDependency,
  paintLimit,
  paintPromise,
  paintRealEnd,
} from './annotations';
import {
  paintBackfilled,
  paintBody,
  paintKilled,
  paintLink,
  paintPlan,
  paintUnused,
  paintWait,
} from './marks';
import { paintExtra, paintShadowLine } from './present';
import type { Surface } from './surface';
import { paintWaitLine } from './wait-lines';

/** An entry's swatch is drawn by the code that draws the jobs, so the two cannot drift apart. */
export interface LegendEntry {
  label: string;
  hint?: string;
  /** The user whose colour it is. */
  user?: number;
  /** Paints the swatch. A heading has none. */
  paint?: (surface: Surface, box: Box, theme: Theme) => void;
}

export const SWATCH = { x: 0, y: 0, width: 20, height: 14 };

export interface LegendOptions {
  kind: ViewKind;
  scales: Scales;
  /** The followed user's name. */
  followedName: string;
  queue: Exclude<View['queue'], 'auto'>;
  /** Whether queues are set against the baseline's. */
  hasBaseline: boolean;
  basis: ColourBasis & { anyKilled: boolean; counts?: SizeUnit; parts?: { nodes: number } };
  hasSelection: boolean;
  hasPlayhead: boolean;
  /** Whether the picture is of stacked occupancy, with no single jobs. */
  stacked: boolean;
  policies: ChosenPolicy[];
  hasTestRuns: boolean;
}

const PLAIN_JOB = '#9fb0c7';

/** The rules whose decisions carry a shadow time. */
const SHADOW_RULES = ['head-reserved', 'head-bounded', 'base-reserves'];

const BACKFILLED_HINT = 'It started while a job that arrived earlier was left waiting.';

const plain = (label: string, colour: Rgb, hint?: string): LegendEntry => ({
  label,
  hint,
  paint: (surface, box, theme) => surface.fill(box, fillOf(colour, theme)),
});

function queueEntries({
  queue,
  hasBaseline,

  scales,
  basis,
}: LegendOptions): LegendEntry[] {
  // Where only the followed user has a colour, the schedule's two entries explain the band too.
  if (queue === 'hidden' || (scales.followed !== null && lightsFollowed(scales))) return [];
  const themed = (label: string, colour: keyof Theme, hint: string): LegendEntry => ({
    label,
    hint,
    paint: (surface, box, theme) => surface.fill(box, theme[colour]),
  });
  const entries: LegendEntry[] = [
    {
      label: inUnit(scales.rows ? `queue of ${queue}` : `${queue} waiting`, basis.counts),
      hint: 'Solid is the mean, and pale the peak. All panes share the scale, and the highest peaks above it are labelled.',
      paint(surface, box, theme) {
        const mean = scales.followed === null ? theme.queue : theme.others;
        surface.faded(0.3, () => surface.fill(box, theme.queue));
        surface.fill({ ...box, y: box.y + 5, height: box.height - 5 }, mean);
      },
    },
  ];
  if (hasBaseline && scales.followed === null)
    entries.push(
      themed('more', 'longer', 'The queue is longer than the baseline’s by this much.'),
      themed('fewer than baseline', 'shorter', 'The baseline’s queue reaches up to here.'),
    );
  return entries;
}

function colourEntries(options: LegendOptions): LegendEntry[] {
  const { scales, followedName } = options;
  if (scales.followed === null) return classEntries(options);
  const name = groupTitle('user', { number: scales.followed, name: followedName });
  const own = lightsFollowed(scales) ? [plain(name, FOLLOWED_COLOUR)] : classEntries(options);
  return [...own, plain(lightsFollowed(scales) ? 'others' : `not ${name}`, OTHERS_COLOUR)];
}

function classEntries({ scales, basis, stacked, queue }: LegendOptions): LegendEntry[] {
  const { colourBy, largest } = scales;
  if (scales.isPlain || (scales.rows && stacked && colourBy === 'job'))
    return [plain('running', RUNNING_COLOUR)];
  if (stacked && colourBy === 'job') {
    return [
      plain('jobs that started in turn', IN_TURN_COLOUR),
      plain('backfilled jobs', BACKFILLED_COLOUR, BACKFILLED_HINT),
    ];
  }
  const classes = colourClasses(scales, basis);
  if (classes.length > 0) {
    const title =
      colourBy === 'size'
        ? inUnit('Processors:', basis.counts)
        : colourBy === 'wait'
          ? queue === 'hidden'
            ? 'Wait:'
            : 'Waited:'
          : 'Start against baseline:';
    return [{ label: title }, ...classes.map(({ label, colour }) => plain(label, colour))];
  }
  const ofGroup = (label: string, colour: Rgb, number: number) => ({
    ...plain(label, colour),
    user: colourBy === 'user' ? number : undefined,
  });
  if (largest) {
    const colours = groupColours(largest);
    const entries = largest.map((group, i) =>
      ofGroup(groupTitle(colourBy, group).slice(0, 24), colours[i], group.number),
    );
    return scales.followed === null ? [...entries, plain('others', OTHERS_COLOUR)] : entries;
  }
  const named = basis.named?.[colourBy];
  if (named) return named.map(({ number, name }) => ofGroup(name, distinctColour(number), number));
  const paint: LegendEntry['paint'] = (surface, box) => {
    const width = box.width / 3;
    for (const i of [0, 1, 2])
      surface.fill({ ...box, x: box.x + i * width, width }, cssColour(distinctColour(i + 1)));
  };
  return [
    {
      label: colourBy === 'job' ? 'a job' : `a colour per ${colourBy}`,
      paint,
      hint: 'Colours repeat after twelve.',
    },
  ];
}

const across = ({ x, y, width, height }: Box, margin: number) => ({
  x,
  to: x + width - margin,
  y: y + height / 2,
});

/** The entries for marks that only some policies have. */
function annotationEntries(policies: ChosenPolicy[]): (LegendEntry | false)[] {
  const predicting = policies.some(({ values }) => predicts(values) || corrects(values));
  const terms = new Set(policies.map(({ definition, values }) => definition.terms?.(values)));
  return [
    predicting && {
      label: 'real end',
      hint: 'The scheduler does not know it, and plans by the end of the bar.',
      paint: (surface, box, theme) =>
        paintRealEnd(surface, box.x + box.width / 2, box.y + 11, theme.text),
    },
    predicting && {
      label: 'kill time',
      hint: 'When its estimate runs out.',
      paint: (surface, box, theme) => paintLimit(surface, across(box, 1), theme.muted),
    },
    terms.has('promise') && {
      label: 'promised start',
      hint: 'The latest start that the job was told of.',
      paint: (surface, box, theme) => paintPromise(surface, across(box, 5), theme.muted),
    },
    terms.has('first plan') && {
      label: 'start first planned',
      hint: 'The start that the job was given on arrival. It rests on predictions, so it may be missed.',
      paint: (surface, box, theme) => paintPromise(surface, across(box, 5), theme.muted),
    },
    terms.has('dependency') && {
      label: 'is waited for',
      hint: 'A reserved job cannot start until this one ends.',
      paint: (surface, box, theme) =>
        paintDependency(surface, { ...across(box, 0), x: box.x + 2 }, theme.text),
    },
    terms.has('deadline') && {
      label: 'firm',
      hint: 'A reservation that will not give way.',
      paint: (surface, box, theme) => paintPlan(surface, box, theme.muted, true),
    },
    terms.has('deadline') && {
      label: 'deadline',
      paint: (surface, box, theme) =>
        paintDeadline(surface, { ...across(box, 9), y: box.y + 11 }, theme.muted),
    },
  ];
}

/** The entries for what only the policies that stop or reshape jobs do. */
function treatmentEntries({
  policies,
  stacked,
  hasTestRuns,
}: LegendOptions): (LegendEntry | false)[] {
  const families = new Set(
    policies.map(({ definition }) => definition.flexibility && definition.family),
  );
  const kills = hasTestRuns || families.has('restart');
  if (stacked) return [kills && plain('lost work', LOST_COLOUR)];
  const body = (label: string, flags: number): LegendEntry => ({
    label,
    paint(surface, box, theme) {
      const colour = cssColour(distinctColour(1));
      paintBody(surface, box, flags, colour, theme);
      // Pale means something only beside solid.
      if (flags === LIGHT)
        surface.fill({ ...box, x: box.x + 0.7 * box.width, width: 0.3 * box.width }, colour);
    },
  });
  const lighter = new Set(policies.flatMap(({ definition }) => definition.lighter?.label ?? []));
  const cuts = policies.some(({ changes }) => changes.some(({ kind }) => kind === 'cap'));
  const pauses = policies.some(
    ({ values }) =>
      values['suspension-overhead'] === 'on' ||
      Number(values['resize-pause']) > 0 ||
      (values['resize-cost'] ?? 'constant') !== 'constant',
  );
  return [
    lighter.size > 0 && body(listed([...lighter], 'or'), LIGHT),
    kills && body('lost work', LOST),
    pauses && body('paused', PAUSED),
    (kills || cuts || families.has('suspend')) && {
      label: 'stopped until',
      hint: 'From where a job was stopped to when it goes on, or starts again.',
      paint: (surface, box, theme) => paintLink(surface, box, theme.muted, theme),
    },
  ];
}

export function legendEntries(options: LegendOptions): LegendEntry[] {
  const gantt = options.kind === 'gantt';
  const grouped = options.scales.rows !== undefined;
  const planning = options.hasPlayhead;
  // On nodes a reservation is of particular nodes, and nothing is reckoned by a shadow time.
  const { parts } = options.basis;
  const hasShadow =
    !parts?.nodes &&
    options.policies.some(({ pseudocode }) =>
      pseudocode.some(({ rules }) => rules?.some((rule) => SHADOW_RULES.includes(rule))),
    );
  const hasExtra = !gantt && !parts;
  const predicting = options.policies.some(({ values }) => predicts(values));
  const restOfRun = predicting ? 'expected to run' : 'rest of its estimate';
  const entries: (LegendEntry | false)[] = [
    grouped && plain('waiting', WAITING_COLOUR),
    !gantt &&
      !planning &&
      options.queue === 'hidden' &&
      options.basis.count <= MOST_WAIT_LINES && {
        label: 'its wait, from arrival to start',
        paint: (surface, box, theme) =>
          paintWaitLine(surface, { ...box, x: box.x + 3, width: box.width - 3 }, theme.muted),
      },
    !grouped &&
      (gantt || (options.hasSelection && !planning)) && {
        label: 'waiting',
        paint: (surface, box, theme) => paintWait(surface, { ...box, x: box.x + 1 }, theme.muted),
      },
    ((gantt && !grouped) || planning) && {
      label: planning ? restOfRun : 'estimate not used',
      paint: (surface, box, theme) => paintUnused(surface, box, theme.muted),
    },
    planning && {
      label: 'reservation',
      hint: 'Where the scheduler plans to put a job that is waiting.',
      paint: (surface, box, theme) => paintPlan(surface, box, theme.muted),
    },
    ...treatmentEntries(options),
    ...(planning ? annotationEntries(options.policies) : []),
    planning &&
      hasShadow && {
        label: hasExtra ? 'shadow time, extra processors' : 'shadow time',
        hint: 'When the first job in the queue can start, and the processors that it leaves over then.',
        paint: (surface, box, theme) => {
          if (hasExtra) paintExtra(surface, box, theme);
          paintShadowLine(surface, box.x + (hasExtra ? 1 : box.width / 2), box, theme);
        },
      },
    !options.stacked && {
      label: 'backfilled',
      hint: BACKFILLED_HINT,
      paint: (surface, box) => {
        surface.fill(box, PLAIN_JOB);
        paintBackfilled(surface, box, DARK_INK);
      },
    },
    !options.stacked &&
      options.basis.anyKilled && {
        label: planning ? 'hit its limit' : 'killed at its limit',
        hint: 'It was cut off at the time its user asked for.',
        paint: (surface, box) => {
          surface.fill(box, PLAIN_JOB);
          paintKilled(surface, box, DARK_INK);
        },
      },
    !gantt &&
      options.queue === 'hidden' &&
      !planning && {
        label: 'idle',
        paint: (surface, box, theme) => {
          surface.fill(box, theme.plot);
          surface.outline(box, { colour: theme.grid });
        },
      },
  ];
  const { counts } = options.basis;
  const marks = entries
    .filter((entry) => entry !== false)
    .map(({ label, hint, paint }) => ({
      label: inUnit(label, counts),
      hint: hint && inUnit(hint, counts),
      paint,
    }));
  return [...queueEntries(options), ...colourEntries(options), ...marks];
}
