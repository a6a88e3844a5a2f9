/** The two policies of Lindsay, Galloway-Carson, Johnson, Bunde and Leung. */
import type { ParametersFor, ParameterValues } from '../../../base/parameters';
import { definePolicy } from '../../framework/define';
import type { PolicyEntry } from '../../framework/definition/definition';
import { checkLastingPlan, plansByPredictions } from '../../framework/predictors/parameters';
import { ORDER_CHOICES, SCORE_PARAMETERS } from '../../shared/orders/parameters';
import { dueLine, replanLine } from '../../shared/plans/decisions';
import { CONSERVATIVE_LACKS, conservativeRules, type ConservativeDecision } from '../conservative';
import {
  DelayedScheduler,
  PrioritizedScheduler,
  type CompressionValues,
  type HoleLeft,
} from './schedulers';

const entry: Pick<PolicyEntry, 'family' | 'papers' | 'featured'> = {
  family: 'guarantees',
  papers: ['lindsay-guarantees'],
  featured: ['compression-order'],
};

const parameters: ParametersFor<CompressionValues> = {
  'compression-order': {
    ...ORDER_CHOICES,
    title: 'Priority',
    help: 'Who is first offered the room that an early end leaves. No job ever moves later.',
    default: 'sjf',
  },
  ...SCORE_PARAMETERS,
};

const shared = {
  ...entry,
  parameters,
  lacks: CONSERVATIVE_LACKS,
  check: checkLastingPlan,
  terms: (values: ParameterValues) => (plansByPredictions(values) ? 'first plan' : 'promise'),
};

export const prioritizedCompression = definePolicy<CompressionValues, ConservativeDecision>({
  ...shared,
  id: 'prioritized-compression',
  title: 'Prioritized compression',
  summary: 'Conservative, but the room from an early end goes to the favoured jobs, at once.',
  supports: { outages: true },
  createScheduler: (machine, values) => new PrioritizedScheduler(machine, values),
  pseudocode: [
    replanLine,
    { text: 'if a job ended early, by priority:', rules: ['compression-ordered'] },
    { text: '  move a job up, and go back to the top', rules: ['compressed'] },
    { text: 'the others keep their slots', rules: ['kept'] },
    { text: 'give each newcomer its earliest slot', rules: ['placed'] },
    dueLine,
  ],
  rules: conservativeRules,
});

export const delayedCompression = definePolicy<CompressionValues, ConservativeDecision | HoleLeft>({
  ...shared,
  id: 'delayed-compression',
  title: 'Delayed compression',
  summary: 'Conservative, but holes in the plan stay open in case a more favoured job arrives.',
  supports: { outages: true },
  createScheduler: (machine, values) => new DelayedScheduler(machine, values),
  pseudocode: [
    replanLine,
    { text: 'sort the jobs by priority', rules: ['compression-ordered'] },
    { text: 'move up only those that can start now,', rules: ['compressed'] },
    { text: '  or whose hole a lesser newcomer wants' },
    { text: 'give each newcomer its earliest slot', rules: ['placed'] },
    { text: 'the others stay, hole or no hole', rules: ['kept', 'hole-left'] },
    dueLine,
  ],
  rules: {
    ...conservativeRules,
    'hole-left': {
      gist: () => 'It could not start, and an earlier slot was being kept open',
      say: ({ job, at, hole }, w) =>
        `${w.job(job)} could move up from ${w.time(at)} to ${w.time(hole)}, but could not start ` +
        'now, so the hole is left open for a job with a better claim.',
    },
  },
});
