/** What is wrong with a step that is being written, as far as that shows without simulating. */
import { listed } from '../base/format';
import type { Question } from '../scenario/fields/questions';
import { fromScene } from '../scenario/format/scene';
import type { Step } from '../scenario/lesson';
import type { Scenario } from '../scenario/scenario';
import { problemWith } from './knobs';

function jobsNamedIn(question: Question): number[] {
  switch (question.kind) {
    case 'which':
      return question.jobs;
    case 'largest':
      return [question.job];
    case 'when':
    case 'best':
    case 'change':
      return (question.kind === 'change' ? question.measures : [question.measure]).flatMap(
        (measure) => (typeof measure === 'string' ? [] : measure.job),
      );
  }
}

function missingJobs({ source }: Scenario, question?: Question): string | null {
  if (!question || source.kind !== 'jobs') return null;
  const missing = jobsNamedIn(question).filter((id) => source.jobs.every((job) => job.id !== id));
  return missing.length > 0 ? `This step has no job ${listed(missing.map(String), 'or')}.` : null;
}

/** Why a step's question cannot be put, or its slider not be shown. */
export function faultOfStep(step: Step): string | null {
  const scene = fromScene(step.scene);
  return problemWith(scene, step) ?? missingJobs(scene, step.question);
}

/** What would stop a learner at a step, or give its answer away. */
export function warningsOf(steps: Step[], at: number): string[] {
  const { scene, question } = steps[at];
  const { source, playhead } = fromScene(scene);
  const warnings: string[] = [];
  if (question && (!playhead || playhead.showFuture))
    warnings.push('This picture shows the future. Step to an earlier moment, and use that.');
  if (source.kind === 'trace' && !source.url) {
    const isNeededEarlier = steps
      .slice(0, at)
      .some(
        ({ scene: { workload } }) => workload.kind === 'trace' && workload.hash === source.hash,
      );
    if (!isNeededEarlier)
      warnings.push(
        `This step needs ${source.name}, which the lesson does not hold, so a learner is stopped here and asked for it. ` +
          'Cut out a stretch under Edit and use that, or hand the log out too.',
      );
  }
  return warnings;
}
