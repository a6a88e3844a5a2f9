/** Policies beside the jobs that the engine keeps out of their queue. */
import { expect, test } from 'vitest';
import { onMachine } from '../../test/machines';
import { startsOf } from '../../test/support';
import { finish } from '../base/generators';
import { conservativeSlowdowns } from './builtin/selective/thresholds';
import { heldRule } from './framework/held';
import { POLICIES } from './registry';

test('no policy’s own rule hides the reason for a hold', () => {
  const hiding = POLICIES.filter(
    ({ supports, rules }) => supports.dependencies && rules.held !== heldRule.held,
  );
  expect(hiding.map(({ id }) => id)).toEqual([]);
});

test('under deadline backfilling, a flexible job gives way to one that a limit held', () => {
  const jobs = [
    { runtime: 10 },
    { runtime: 10 },
    { submit: 1, runtime: 10, user: 2, dueWithin: 1000 },
  ];
  const workload = onMachine(null, jobs, { processors: 1, jobLimits: '1' });
  expect(startsOf(workload, 'deadline-backfill')).toEqual([0, 10, 20]);
});

test('selective reservation’s thresholds count no hold as a wait', () => {
  const jobs = [{ runtime: 100 }, { runtime: 10, after: [{ job: 1, kind: 'afterok' }] }];
  const workload = onMachine(null, jobs, { dependencies: 'follow' });
  const limits = { 'short-limit': 3600, 'narrow-limit': 8 };
  expect(finish(conservativeSlowdowns(workload, limits)).overall).toBe(1);
});
