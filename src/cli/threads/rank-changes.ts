import { InputError } from '../../base/errors';
import type { Scenario } from '../../scenario/scenario';
import { changeQuestion, NO_TODAY } from '../../sweep/changes/question';
import { rankChanges, type Ranking } from '../../sweep/changes/ranking';
import type { Trace } from '../../workload/trace/trace';
import { progressOf } from '../io/progress';
import { onThreads } from './threads';

/** Ranks the usual changes to a scenario's baseline, and shows progress on standard error. */
export function rankOnThreads(
  scenario: Scenario,
  trace: Trace,
  threads?: number,
): Promise<Ranking> {
  const question = changeQuestion(scenario);
  if (!question) throw new InputError(NO_TODAY);
  const steps = [null, 'changes tried', 'worths found'];
  return rankChanges(question, (specs, work) => {
    const things = steps.shift();
    const advance = things && progressOf(specs.length, things);
    const tasks = specs.map((spec) => ({ trace, spec }));
    return onThreads(tasks, threads, async (batch, { spec }) => {
      await work(batch, spec);
      if (advance) advance();
    });
  });
}
