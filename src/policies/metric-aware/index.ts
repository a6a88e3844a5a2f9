/**
 * The static policy of Tang, Ren, Lan and Desai. Where the paper is silent we take a window's
 * makespan to be the latest expected end among its own jobs, and we protect the reservations of the
 * first window that leaves a job waiting. Processors need not be contiguous.
 */
import { definePolicy } from '../definition';
import { metricAwareRules, type MetricAwareDecision } from './decisions';
import { MetricAwareScheduler, type MetricAwareValues } from './scheduler';
import { MAX_WINDOW } from './window-search';

export const metricAware = definePolicy<MetricAwareValues, MetricAwareDecision>({
  id: 'metric-aware',
  title: 'Metric-aware',
  summary: 'Ranks jobs by wait and shortness, then packs a few at a time in their best order.',
  papers: ['tang-metric-aware'],
  parameters: {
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
        'How many jobs are placed together, in whichever order ends soonest. Reservations last ' +
        'for one instant only, so above 1 a wide job can starve, even at a balance factor of 1.',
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
  },
  createScheduler: (machine, values) => new MetricAwareScheduler(machine, values),
  pseudocode: [
    { text: 'score and rank the waiting jobs', rules: ['ranked'] },
    { text: 'for each window, until a job must wait:' },
    { text: '  keep the order that ends soonest', rules: ['searched'] },
    { text: '  start its jobs that are placed now', rules: ['window-starts'] },
    { text: '  reserve for the others', rules: ['window-reserves'] },
    { text: 'for each remaining job, by rank:' },
    { text: '  if it does not fit now: skip it', rules: ['too-wide'] },
    { text: '  if it delays no reservation: start it', rules: ['fills-in'] },
    { text: '  otherwise: skip it', rules: ['would-delay-window'] },
  ],
  rules: metricAwareRules,
});
