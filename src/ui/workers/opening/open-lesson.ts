import { shallow } from 'zustand/shallow';
import { quote } from '../../../base/errors';
import { listed } from '../../../base/format';
import { exampleAfter, LESSONS, TOUR, type LessonId } from '../../../lessons/built-in';
import type { Stage } from '../../../lessons/knobs';
import { scenarioOfStep } from '../../../lessons/lesson-steps';
import { endOfStep } from '../../../lessons/reveal';
import { DEFAULT_VIEW } from '../../../scenario/fields/view';
import { toScene } from '../../../scenario/format/scene';
import type { Lesson, Step } from '../../../scenario/lesson';
import type { Scenario, Source } from '../../../scenario/scenario';
import { showError } from '../../state/notice';
import { packedTraceOfJobs, useScenario } from '../../state/scenario';
import { openScenario } from './open-scenario';

const WRITING = { page: 'explore', activity: null, tool: 'lesson' } as const;

export const openStep = (lesson: Lesson, at: number) => openScenario(scenarioOfStep(lesson, at));

export const editStep = (lesson: Lesson, at: number) =>
  openScenario(scenarioOfStep(lesson, at, WRITING));

/** Goes back to the end of a step, by default the last. */
export const returnToStep = (lesson: Lesson, at = lesson.steps.length - 1) =>
  openScenario(endOfStep(lesson, at));

/** Goes back from an example to the lesson that closes on it, if one does. */
export function returnToLessonBefore(source: Source): void {
  const lesson = Object.values(LESSONS).find(({ title }) =>
    shallow(exampleAfter(title)?.source, source),
  );
  if (lesson) void returnToStep(lesson);
}

export function changeStage(change: Partial<Stage & Pick<Scenario, 'lesson'>>): void {
  useScenario.setState({
    ...change,
    ...(change.source?.kind === 'jobs' && { trace: packedTraceOfJobs(change.source) }),
  });
}

export async function openBuiltIn(id: string): Promise<void> {
  if (id === 'tour') return openStep(TOUR, 0);
  if (Object.hasOwn(LESSONS, id)) return openStep(LESSONS[id as LessonId], 0);
  showError(`There is no lesson ${quote(id)}. There are ${listed(Object.keys(LESSONS))}.`);
}

/** The picture as a step keeps it: without what is open around it. */
export function sceneOf(scenario: Scenario): Step['scene'] {
  const { page, paper, activity, tool, drawer } = DEFAULT_VIEW;
  return toScene({
    ...scenario,
    title: '',
    note: '',
    view: { ...scenario.view, page, paper, activity, tool, drawer },
  });
}

export const newStep = (): Step => ({
  text: '',
  scene: sceneOf(useScenario.getState()),
  controls: ['jobs', 'stepping', 'reasons', 'metrics'],
});
