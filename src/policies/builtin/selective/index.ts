/** The selective reservations of Srinivasan, Kettimuthu, Subramani and Sadayappan. */
import { formatNumber } from '../../../base/format';
import type { NumberParameter } from '../../../base/parameters';
import { definePolicy } from '../../framework/define';
import type { PolicyEntry, PseudocodeLine, Rules } from '../../framework/definition/definition';
import { checkLastingPlan } from '../../framework/predictors/parameters';
import { dueLine, planRules, replanLine, type PlanDecision } from '../../shared/plans/decisions';
import { aroundRules, type AroundDecision } from '../../shared/plans/reservation-table';
import { obstacleGist, sayObstacle } from '../../shared/reasons/blockers';
import { SelectiveScheduler, THRESHOLD_SERIES, type OwnDecision } from './scheduler';
import {
  CATEGORIES,
  categoryOf,
  conservativeSlowdowns,
  type Category,
  type CategoryLimits,
} from './thresholds';

type SelectiveDecision =
  PlanDecision | OwnDecision | Extract<AroundDecision, { rule: 'fits-around' }>;
type Threshold = number | 'auto';

const pseudocode: PseudocodeLine<SelectiveDecision['rule'], unknown>[] = [
  replanLine,
  { text: 'if a job ended: compress the reservations', rules: ['compressed', 'kept'] },
  { text: 'find each other job’s XFactor', rules: ['gauged'] },
  { text: 'reserve for each that is over the threshold', rules: ['promoted'] },
  dueLine,
  { text: 'for each job with no reservation:' },
  { text: '  if it fits around them all: start it', rules: ['fits-around'] },
  { text: '  otherwise: skip it', rules: ['below-threshold'] },
];

const rules: Rules<SelectiveDecision> = {
  ...planRules,
  'fits-around': aroundRules['fits-around'],
  gauged: {
    say: () =>
      'A job earns a reservation once its XFactor, (wait + length) ÷ length, passes the threshold.',
  },
  promoted: {
    gist: obstacleGist,
    say: ({ job, xFactor, threshold, at }, w) =>
      `${w.job(job)} has an XFactor of ${formatNumber(xFactor)}, over the threshold of ` +
      `${formatNumber(threshold)}, so it is ${w.promised(at)}.`,
  },
  'below-threshold': {
    gist: () => 'It could not start, and had not waited long enough to earn a reservation',
    say: ({ job, xFactor, threshold, obstacle }, w) =>
      `${w.job(job)} waits: ${sayObstacle(job, obstacle, w)}. It has no reservation, since its ` +
      `XFactor of ${formatNumber(xFactor)} has not passed ${formatNumber(threshold)}.`,
  },
};

const BY_THRESHOLD = 'Jobs are tried in arrival order, and the threshold says who is protected';
const entry: Pick<PolicyEntry, 'family' | 'papers'> = {
  family: 'reservations',
  papers: ['srinivasan-selective-reservation'],
};
const shared = {
  ...entry,
  lacks: { order: BY_THRESHOLD, 'backfill-order': BY_THRESHOLD, reservations: BY_THRESHOLD },
  check: checkLastingPlan,
  pseudocode,
  rules,
};

const threshold = (title: string, whose: string): NumberParameter => ({
  type: 'number',
  title,
  help:
    'The XFactor above which a job gets a reservation. "auto" first runs conservative on the ' +
    `whole workload, and takes the mean slowdown of ${whose} that ask for at most twice their runtime.`,
  default: 'auto',
  min: 1,
  max: 1e9,
  step: ['auto', 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100],
});

const LIMITS: CategoryLimits = { 'short-limit': 3600, 'narrow-limit': 8 };

export const selective = definePolicy<{ threshold: Threshold }, SelectiveDecision>({
  ...shared,
  id: 'selective',
  title: 'Selective',
  summary: 'A job gets a reservation only once it has waited long for its length.',
  featured: ['threshold'],
  parameters: { threshold: threshold('Threshold', 'the jobs') },
  *calibrate(workload, values) {
    if (values.threshold !== 'auto') return values;
    return { threshold: (yield* conservativeSlowdowns(workload, LIMITS)).overall };
  },
  supports: { outages: true },
  createScheduler: (machine, values) =>
    new SelectiveScheduler(machine, () => Number(values.threshold)),
});

type DifferentialValues = CategoryLimits & Record<`threshold-${Category}`, Threshold>;
const KEYS = CATEGORIES.map((category) => `threshold-${category}` as const);

export const selectiveDifferential = definePolicy<DifferentialValues, SelectiveDecision>({
  ...shared,
  id: 'selective-differential',
  title: 'Selective, by category',
  summary: 'Selective reservations, with a threshold each for short, long, narrow and wide jobs.',
  featured: KEYS,
  parameters: {
    'threshold-sn': threshold('Short, narrow', 'such jobs'),
    'threshold-sw': threshold('Short, wide', 'such jobs'),
    'threshold-ln': threshold('Long, narrow', 'such jobs'),
    'threshold-lw': threshold('Long, wide', 'such jobs'),
    'short-limit': {
      type: 'number',
      unit: 'seconds',
      title: 'Short means up to',
      help: 'A waiting job goes by its estimate, and the conservative run by its runtime.',
      default: LIMITS['short-limit'],
      min: 0,
      max: 1e7,
      step: [10, 60, 300, 600, 1800, 3600, 7200, 14_400, 28_800, 86_400],
    },
    'narrow-limit': {
      type: 'integer',
      title: 'Narrow means up to',
      help: 'In processors.',
      default: LIMITS['narrow-limit'],
      min: 1,
      max: 1e8,
      step: Array.from({ length: 13 }, (_, power) => 1 << power),
    },
  },
  *calibrate(workload, values) {
    if (KEYS.every((key) => values[key] !== 'auto')) return values;
    const { byCategory } = yield* conservativeSlowdowns(workload, values);
    const settled = { ...values };
    for (const [i, key] of KEYS.entries()) if (values[key] === 'auto') settled[key] = byCategory[i];
    return settled;
  },
  supports: { outages: true },
  createScheduler(machine, values) {
    const { rankedLength, size } = machine.jobs;
    const thresholds = KEYS.map((key) => Number(values[key]));
    return new SelectiveScheduler(
      machine,
      (job) => thresholds[categoryOf(rankedLength[job], size[job], values)],
    );
  },
});

export const selectiveAdaptive = definePolicy<{ scale: number }, SelectiveDecision>({
  ...shared,
  id: 'selective-adaptive',
  title: 'Selective, adaptive',
  summary: 'Selective reservations, with the mean slowdown so far as the threshold.',
  featured: ['scale'],
  parameters: {
    scale: {
      type: 'number',
      title: 'Scale',
      help: 'The threshold is this times the mean slowdown of the finished jobs, which starts at 1.',
      default: 1,
      min: 0.5,
      max: 4,
      step: 0.1,
    },
  },
  supports: { outages: true },
  createScheduler: (machine, { scale }) =>
    new SelectiveScheduler(machine, (_, meanSlowdown) => scale * meanSlowdown, true),
  tracks: () => [{ title: 'Threshold', series: [{ number: THRESHOLD_SERIES }] }],
});
