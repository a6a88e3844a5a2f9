/** The two policies of Tang, Ren, Lan and Desai. */
import { choices, decades, onlyWith, type ParametersFor } from '../../../base/parameters';
import { definePolicy } from '../../framework/define';
import type { PseudocodeLine, Track } from '../../framework/definition/definition';
import { checkLastingPlan } from '../../framework/predictors/parameters';
import { nodeRules } from '../../shared/nodes/reasons';
import { planRules, replanLine, type PlanDecision } from '../../shared/plans/decisions';
import {
  AdaptiveScheduler,
  BALANCE_SERIES,
  checkedRule,
  DEPTH_SERIES,
  WINDOW_SERIES,
  type AdaptiveValues,
  type Checked,
} from './adaptive';
import { metricAwareRules, type MetricAwareDecision } from './decisions';
import { KeepingScheduler, oldestRule, type OldestReserved } from './keeping';
import { MetricAwareOnNodes } from './on-nodes';
import { MetricAwareScheduler, type MetricAwareValues } from './scheduler';
import { MAX_WINDOW } from './window-search';

const parameters: ParametersFor<MetricAwareValues> = {
  bf: {
    type: 'number',
    title: 'Balance factor',
    help: 'Blends the queue order, from shortest first at 0 to first come, first served at 1.',
    default: 1,
    min: 0,
    max: 1,
    step: 0.01,
    ends: ['shortest first', 'oldest first'],
  },
  w: {
    type: 'integer',
    title: 'Window size',
    help:
      'How many jobs are placed together, in whichever order ends soonest. Where reservations last ' +
      'for one instant only, a wide job can starve above 1, even at a balance factor of 1.',
    default: 1,
    min: 1,
    max: MAX_WINDOW,
    step: 1,
    ends: ['one job at a time', 'reorder many'],
  },
  backfill: {
    type: 'choice',
    title: 'Backfilling',
    help:
      'With "easy", only the first window that leaves a job waiting is protected. With ' +
      '"conservative", every window is, but the plan is made again at each event.',
    default: 'easy',
    choices: ['easy', 'conservative'],
  },
};

const pseudocode: PseudocodeLine<MetricAwareDecision['rule'], unknown>[] = [
  { text: 'score and rank the waiting jobs', rules: ['ranked'] },
  { text: 'for each window, until a job must wait:' },
  { text: '  keep the order that ends soonest', rules: ['searched'] },
  { text: '  start its jobs that are placed now', rules: ['window-starts'] },
  { text: '  reserve for the others', rules: ['window-reserves'] },
  { text: 'for each remaining job, by rank:' },
  { text: '  if it does not fit now: skip it', rules: ['too-wide'] },
  { text: '  if it delays no reservation: start it', rules: ['fills-in'] },
  { text: '  otherwise: skip it', rules: ['would-delay-window'] },
];

const OWN_ORDER = 'It has an order of its own, which bf blends';
const lacks = {
  order: OWN_ORDER,
  'backfill-order': OWN_ORDER,
  reservations: 'It reserves for a window of jobs; see w and backfill',
};

interface Values extends MetricAwareValues {
  'reservation-mode': 'dynamic' | 'fixed';
}

const isFixed = (values: Values) => values['reservation-mode'] === 'fixed';

export const metricAware = definePolicy<
  Values,
  MetricAwareDecision | PlanDecision | OldestReserved
>({
  id: 'metric-aware',
  title: 'Metric-aware',
  summary: 'Ranks jobs by wait and shortness, then packs a few at a time in their best order.',
  family: 'packing',
  papers: ['tang-metric-aware'],
  featured: ['bf', 'w'],
  parameters: {
    ...parameters,
    'reservation-mode': {
      ...choices({ dynamic: 'Until the next event', fixed: 'Until the job starts' }),
      title: 'Reservations last',
      help:
        'With "dynamic", as in the paper, a job can lose its reservation again and again. With ' +
        '"fixed" it keeps it, and the oldest job always has one, so no job starves.',
      default: 'dynamic',
    },
  },
  lacks,
  check: (values) => (isFixed(values) ? checkLastingPlan(values) : undefined),
  supports: { outages: true },
  createScheduler: (machine, values) =>
    isFixed(values)
      ? new KeepingScheduler(machine, values)
      : new MetricAwareScheduler(machine, values),
  createNodeScheduler: (machine, values) =>
    new MetricAwareOnNodes(machine, values, isFixed(values)),
  pseudocode: [
    { ...replanLine, when: isFixed },
    { text: 'if a job ended: move reservations up', rules: ['compressed', 'kept'], when: isFixed },
    { text: 'start every job reserved for now', rules: ['due'], when: isFixed },
    ...pseudocode,
    { text: 'reserve for the oldest job too', rules: ['oldest-reserved'], when: isFixed },
  ],
  rules: { ...planRules, ...oldestRule, ...metricAwareRules, ...nodeRules },
});

const BALANCE_TRACKS: Track[] = [
  { title: 'Queue depth', series: [{ number: DEPTH_SERIES }], unit: 'seconds' },
  { title: 'Balance factor', series: [{ number: BALANCE_SERIES }], most: 1, parameter: 'bf' },
];
const windowTrack = (most: number): Track => ({
  title: 'Window size',
  series: [{ number: WINDOW_SERIES }],
  most,
  parameter: 'w',
});

export const metricAwareAdaptive = definePolicy<AdaptiveValues, MetricAwareDecision | Checked>({
  id: 'metric-aware-adaptive',
  title: 'Adaptive',
  summary:
    'Metric-aware, but it moves its own two sliders as the queue and the utilisation change.',
  family: 'packing',
  papers: ['tang-metric-aware'],
  featured: ['bf', 'w', 'depth-threshold'],
  parameters: {
    bf: { ...parameters.bf, needs: onlyWith('tune', 'w') },
    w: { ...parameters.w, needs: onlyWith('tune', 'bf') },
    tune: {
      ...choices({ both: 'Both', bf: 'Balance factor', w: 'Window size' }),
      title: 'Tunes',
      help:
        'The balance factor falls by its step while the queue is deep, and the window size rises by ' +
        'its step while utilisation is lower over 10 h than over 24 h. Otherwise each is 1.',
      default: 'both',
    },
    'bf-step': {
      needs: onlyWith('tune', 'both', 'bf'),
      type: 'number',
      title: 'Balance step',
      help: 'How far below 1 the balance factor is while the queue is deep.',
      default: 0.5,
      min: 0.01,
      max: 1,
      step: 0.01,
    },
    'w-step': {
      needs: onlyWith('tune', 'both', 'w'),
      type: 'integer',
      title: 'Window step',
      help: 'How far above 1 the window size is while utilisation is falling.',
      default: 3,
      min: 1,
      max: MAX_WINDOW - 1,
      step: 1,
    },
    'depth-threshold': {
      needs: onlyWith('tune', 'both', 'bf'),
      type: 'number',
      unit: 'seconds',
      title: 'Deep queue',
      help:
        'The sum of the waits so far at which the queue counts as deep. "mean" is that sum’s mean ' +
        'over the checks so far.',
      default: 60_000,
      min: 0,
      max: 1e12,
      step: ['mean', ...decades(1, 100_000).map((minutes) => 60 * minutes)],
    },
    'check-interval': {
      type: 'number',
      unit: 'seconds',
      title: 'Checks every',
      help: 'Counted from the first arrival. The scheduler also runs at each check.',
      default: 1800,
      min: 1,
      max: 1e9,
      step: [60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400],
    },
    backfill: parameters.backfill,
  },
  lacks,
  supports: { outages: true },
  createScheduler: (machine, values) =>
    new AdaptiveScheduler(machine, values, (tuned) => new MetricAwareScheduler(machine, tuned)),
  createNodeScheduler: (machine, values) =>
    new AdaptiveScheduler(machine, values, (tuned) => new MetricAwareOnNodes(machine, tuned)),
  tracks: ({ tune, 'w-step': step }) => [
    ...(tune === 'w' ? [] : BALANCE_TRACKS),
    ...(tune === 'bf' ? [] : [windowTrack(1 + step)]),
  ],
  pseudocode: [{ text: 'at each check: retune', rules: ['checked'] }, ...pseudocode],
  rules: { ...checkedRule, ...metricAwareRules, ...nodeRules },
});
