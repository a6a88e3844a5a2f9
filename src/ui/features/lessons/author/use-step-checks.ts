import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { messageOf } from '../../../../base/errors';
import { faultOfStep, warningsOf } from '../../../../lessons/step-problems';
import { fromScene } from '../../../../scenario/format/scene';
import type { Step } from '../../../../scenario/lesson';
import { useScenario } from '../../../state/scenario';
import { useWork } from '../../../workers/use-work';

/** What the simulator makes of a question. */
type Solution = { truth?: string; problem?: string };

export interface StepCheck {
  problems: string[];
  /** The answer that a learner will be shown, once it has been found. */
  truth?: string;
}

const VOID = 'Every value gives the same result, so no answer is wrong.';

const keyOf = ({ scene, question }: Step) => JSON.stringify([scene, question]);

/** Checks every step, and answers each question as a learner's page will. A log must be open for that. */
export function useStepChecks(steps: Step[]): StepCheck[] {
  const source = useScenario((scenario) => scenario.source);
  const [solutions, setSolutions] = useState(new Map<string, Solution>());
  const { begin } = useWork();
  const checks = useMemo(
    () =>
      steps.map((step, at) => {
        const [key, fault] = [keyOf(step), faultOfStep(step)];
        const { workload } = step.scene;
        const hasJobs =
          workload.kind === 'jobs' || JSON.stringify(workload) === JSON.stringify(source);
        const isSolvable = Boolean(step.question) && !fault && hasJobs;
        return { step, key, fault, isSolvable, warnings: warningsOf(steps, at) };
      }),
    [steps, source],
  );
  const next = checks.find(({ key, isSolvable }) => isSolvable && !solutions.has(key));
  const solveNext = useEffectEvent(() => {
    if (!next) return;
    const { scene, question } = next.step;
    const solving = begin(useScenario.getState().trace, (batch) =>
      batch.mark(fromScene(scene), question!, null).then(
        ({ truth, isVoid }): Solution => (isVoid ? { problem: VOID } : { truth }),
        (error): Solution => ({ problem: messageOf(error) }),
      ),
    );
    void solving.then((solution) => {
      if (solution) setSolutions((known) => new Map(known).set(next.key, solution));
    });
  });
  useEffect(() => solveNext(), [next?.key]);
  return checks.map(({ key, fault, warnings }) => {
    const { truth, problem } = solutions.get(key) ?? {};
    return { truth, problems: [fault ?? problem ?? [], warnings].flat() };
  });
}
