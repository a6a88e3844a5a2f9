/**
 * The Lookahead Optimizing Scheduler of Shmueli and Feitelson. The paper counts extra processors up
 * to the running job that frees enough; we count every job expected to end then, as EASY does.
 */
import { definePolicy } from '../../framework/define';
import { orderedLine } from '../../shared/orders/ordering';
import { ORDER_PARAMETERS } from '../../shared/orders/parameters';
import { LosAroundOutages } from './around-outages';
import { losRules, type LosDecision } from './decisions';
import { MAX_LOOKAHEAD } from './packer';
import { LosScheduler, type LosValues } from './scheduler';

export const los = definePolicy<LosValues, LosDecision>({
  id: 'los',
  title: 'LOS',
  summary: 'Like EASY, but looks ahead for the set of jobs that fills the most processors now.',
  family: 'packing',
  featured: ['lookahead'],
  papers: ['shmueli-los'],
  parameters: {
    lookahead: {
      type: 'integer',
      title: 'Lookahead',
      help: 'How many of the waiting jobs that fit now are considered for the set.',
      default: 50,
      min: 1,
      max: MAX_LOOKAHEAD,
      step: 1,
    },
    heads: {
      type: 'choice',
      title: 'Heads started',
      help:
        'With "first", as in the paper, a first job that fits starts and the rest are packed with ' +
        'no reservation. With "all", jobs start in order while they fit, as under EASY.',
      default: 'first',
      choices: ['first', 'all'],
    },
    ties: {
      type: 'choice',
      title: 'Ties',
      help: 'Of two equally good sets, whether to take the one with earlier or later jobs.',
      default: 'earlier',
      choices: ['earlier', 'later'],
    },
    ...ORDER_PARAMETERS,
  },
  lacks: { 'backfill-order': 'It backfills a set at a time, from candidates in the queue’s order' },
  supports: { outages: true },
  createScheduler: (machine, values) =>
    new (machine.outages.length > 0 ? LosAroundOutages : LosScheduler)(machine, values),
  pseudocode: [
    orderedLine,
    { text: 'if the first job fits: start it', rules: ['head-starts'] },
    { text: 'else find its shadow time and extra', rules: ['head-reserved', 'reserved'] },
    { text: 'candidates: jobs that fit now,', rules: ['too-wide', 'would-delay-reservation'] },
    { text: '  up to the lookahead', rules: ['beyond-lookahead'] },
    { text: 'fill the table, and trace back the best set', rules: ['table'] },
    { text: 'candidates outside the set wait', rules: ['left-out', 'would-delay-head'] },
    { text: 'start the jobs in the set', rules: ['packed'] },
  ],
  rules: losRules,
});
