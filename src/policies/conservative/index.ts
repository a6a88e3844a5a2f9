/**
 * Conservative backfilling, from Section 2.1 of Feitelson and Mu'alem Weil. The paper compresses
 * after an early completion. We do after any, since one pass can leave holes.
 */
import { definePolicy } from '../definition';
import { conservativeRules, type ConservativeDecision } from './decisions';
import { ConservativeScheduler } from './scheduler';

export const conservative = definePolicy<object, ConservativeDecision>({
  id: 'conservative',
  title: 'Conservative',
  summary: 'Every job gets a reservation on arrival, and no later job may delay it.',
  papers: ['feitelson-conservative'],
  parameters: {},
  createScheduler: (machine) => new ConservativeScheduler(machine),
  pseudocode: [
    { text: 'if a reservation was missed: plan again', rules: ['replanned'] },
    { text: 'for each job with a reservation:' },
    { text: '  if a job ended and an earlier slot fits:' },
    { text: '    move it there', rules: ['compressed'] },
    { text: '  otherwise: keep it', rules: ['kept'] },
    { text: 'reserve each newcomer’s earliest slot', rules: ['placed'] },
    { text: 'start every job reserved for now', rules: ['due', 'too-wide'] },
  ],
  rules: conservativeRules,
});
