import {
  ArrowLeft,
  Camera,
  Play,
  Plus,
  Redo2,
  Trash2,
  TriangleAlert,
  Undo2,
  X,
} from 'lucide-react';
import { useMemo } from 'react';
import { explainedSpec, problemWith } from '../../../../lessons/knobs';
import { parsePolicy } from '../../../../policies/spec';
import { MAX_NOTE_LENGTH, MAX_TITLE_LENGTH, MOST_STEPS } from '../../../../scenario/fields/limits';
import { CONTROLS, QUESTION_KINDS, type Control } from '../../../../scenario/fields/questions';
import { fromScene } from '../../../../scenario/format/scene';
import type { Lesson, Step } from '../../../../scenario/lesson';
import { showTool } from '../../../state/pages';
import { useScenario } from '../../../state/scenario';
import { IconButton } from '../../../widgets/IconButton';
import { plainUnitOf } from '../../../widgets/minutes';
import { Select } from '../../../widgets/Select';
import { toggled } from '../../../widgets/toggled';
import { editStep, newStep, openStep, sceneOf } from '../../../workers/opening/open-lesson';
import './author.css';
import { firstKnob, firstQuestion } from './defaults';
import {
  changeLesson,
  lessonKey,
  moveThroughEdits,
  removeStep,
  startWriting,
  useLessonEdits,
} from './edits';
import { KnobFields, QuestionFields } from './fields';
import { useStepChecks, type StepCheck } from './use-step-checks';

interface StepProps extends StepCheck {
  step: Step;
  onChange: (change: Partial<Step>) => void;
}

function StepForm({ step, problems, truth, onChange }: StepProps) {
  const { text, controls, question, drag } = step;
  const scene = useMemo(() => fromScene(step.scene), [step.scene]);
  const kept = useMemo(() => JSON.stringify(sceneOf(scene)), [scene]);
  const isOnScreen = useScenario((scenario) => JSON.stringify(sceneOf(scenario)) === kept);
  const [ofQuestion, ofDrag] = [{ question }, { drag }].map((part) => problemWith(scene, part));
  const unsuited = (problem: string) => (
    <p className="field-problem">{problem} Turn this off and on to begin again.</p>
  );
  return (
    <>
      <button
        className={isOnScreen ? 'button' : 'button primary'}
        disabled={isOnScreen}
        onClick={() => onChange({ scene: sceneOf(useScenario.getState()) })}
      >
        <Camera size={15} aria-hidden />
        {isOnScreen ? 'This step shows what is on screen' : 'Use what is on screen for this step'}
      </button>
      <div className="author-problems" role="status" aria-label="Problems of this step">
        {problems
          .filter((problem) => problem !== ofQuestion && problem !== ofDrag)
          .map((problem) => (
            <p key={problem} className="field-problem wraps">
              {problem}
            </p>
          ))}
      </div>
      <textarea
        className="field"
        aria-label="Text of this step"
        placeholder="What to say or ask. It is shown as plain text."
        rows={5}
        maxLength={MAX_NOTE_LENGTH}
        value={text}
        onChange={({ target }) => onChange({ text: target.value })}
      />
      <fieldset>
        <legend>Question, about {parsePolicy(explainedSpec(scene)).definition.title}</legend>
        <Select
          label="Kind"
          options={{ none: 'None', ...QUESTION_KINDS }}
          value={question?.kind ?? 'none'}
          onChange={(kind) =>
            onChange({
              question:
                kind === 'none'
                  ? undefined
                  : firstQuestion(scene, kind, ofQuestion ? undefined : question),
            })
          }
        />
        {question &&
          (ofQuestion ? (
            unsuited(ofQuestion)
          ) : (
            <QuestionFields
              scene={scene}
              value={question}
              onChange={(question) => onChange({ question })}
            />
          ))}
        {truth && (
          <p className="author-answer">
            <strong>Answer:</strong> {truth}
          </p>
        )}
      </fieldset>
      <fieldset>
        <legend>
          <label>
            <input
              type="checkbox"
              checked={Boolean(drag)}
              onChange={() => onChange({ drag: drag ? undefined : firstKnob(scene) })}
            />{' '}
            One thing to drag
          </label>
        </legend>
        {drag &&
          (ofDrag ? (
            unsuited(ofDrag)
          ) : (
            <KnobFields scene={scene} value={drag} onChange={(drag) => onChange({ drag })} />
          ))}
      </fieldset>
      <fieldset className="author-controls">
        <legend>Show only</legend>
        {(Object.keys(CONTROLS) as Control[]).map((control) => (
          <label key={control}>
            <input
              type="checkbox"
              checked={controls.includes(control)}
              onChange={() => onChange({ controls: toggled(controls, control) })}
            />{' '}
            {CONTROLS[control]}
          </label>
        ))}
      </fieldset>
    </>
  );
}

function Steps({ lesson }: { lesson: Lesson }) {
  const { title, steps, at } = lesson;
  const checks = useStepChecks(steps);
  return (
    <div className="author-form">
      <input
        className="field"
        aria-label="Title of the lesson"
        maxLength={MAX_TITLE_LENGTH}
        value={title}
        onChange={({ target }) => changeLesson({ ...lesson, title: target.value }, 'title')}
      />
      <div className="author-steps" role="group" aria-label="Steps">
        {checks.map(({ problems }, place) => (
          <button
            key={place}
            className="button"
            aria-label={`Step ${place + 1}`}
            aria-pressed={place === at}
            title={problems.join(' ') || undefined}
            onClick={() => void editStep(lesson, place)}
          >
            {place + 1}
            {problems.length > 0 && <TriangleAlert size={13} aria-hidden />}
          </button>
        ))}
        <IconButton
          label="Add a step from what is on screen"
          icon={Plus}
          disabled={steps.length >= MOST_STEPS}
          onClick={() =>
            changeLesson({ title, steps: steps.toSpliced(at + 1, 0, newStep()), at: at + 1 })
          }
        />
        <span className="spacer" />
        <IconButton
          label="Move this step earlier"
          icon={ArrowLeft}
          disabled={at === 0}
          onClick={() =>
            changeLesson({
              title,
              steps: steps.toSpliced(at - 1, 2, steps[at], steps[at - 1]),
              at: at - 1,
            })
          }
        />
        <IconButton
          label="Remove this step"
          icon={Trash2}
          disabled={steps.length === 1}
          onClick={() => removeStep(lesson)}
        />
      </div>
      <StepForm
        step={steps[at]}
        {...checks[at]}
        onChange={(change) =>
          changeLesson(
            { ...lesson, steps: steps.with(at, { ...steps[at], ...change }) },
            'text' in change ? `text ${at}` : undefined,
          )
        }
      />
      <p className="muted">
        It is kept as a draft, under Lessons. To hand it out, press Share, for a link or a file. A
        time with no unit is in {plainUnitOf(fromScene(steps[at].scene).source).name}, as it is for
        the learner.
      </p>
    </div>
  );
}

function UndoButtons({ lesson }: { lesson: Lesson }) {
  const { key, undo, redo } = useLessonEdits();
  const isEdited = useMemo(() => key === lessonKey(lesson), [key, lesson]);
  return (
    <>
      <IconButton
        label="Undo in the lesson"
        icon={Undo2}
        disabled={!isEdited || undo.length === 0}
        onClick={() => moveThroughEdits('undo')}
      />
      <IconButton
        label="Redo in the lesson"
        icon={Redo2}
        disabled={!isEdited || redo.length === 0}
        onClick={() => moveThroughEdits('redo')}
      />
    </>
  );
}

/** The lesson editor. Each step is a picture that the lecturer sets up in Explore, with words. */
export function Author() {
  const lesson = useScenario((scenario) => scenario.lesson);
  return (
    <aside className="tool author" aria-label="Write a lesson">
      <div className="bar tool-head">
        <h2>Write a lesson</h2>
        {lesson && <UndoButtons lesson={lesson} />}
        {lesson && (
          <button className="button" onClick={() => void openStep(lesson, 0)}>
            <Play size={14} aria-hidden />
            Try it
          </button>
        )}
        <IconButton label="Close the lesson editor" icon={X} onClick={() => showTool(null)} />
      </div>
      {lesson ? (
        <Steps lesson={lesson} />
      ) : (
        <button className="link placeholder" onClick={startWriting}>
          Begin with what is on screen
        </button>
      )}
    </aside>
  );
}
