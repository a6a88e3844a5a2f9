import { ChevronLeft, Pencil } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo } from 'react';
import { headlinesFor } from '../../../analysis/metrics/metrics';
import { exampleAfter, lessonAfter, lessonBefore } from '../../../lessons/built-in';
import { metricsAskedAbout, problemWith } from '../../../lessons/knobs';
import { changeOnAnswer, isBefore, lastTimeToSee } from '../../../lessons/reveal';
import type { Playhead } from '../../../scenario/fields/view';
import { fromScene } from '../../../scenario/format/scene';
import type { Answer, Lesson } from '../../../scenario/lesson';
import { useKeyScope } from '../../state/key-scope';
import { showPage } from '../../state/pages';
import { usePanes } from '../../state/panes';
import { jumpTo } from '../../state/playhead';
import { useScenario } from '../../state/scenario';
import { IconButton } from '../../widgets/IconButton';
import { openExample } from '../../workers/opening/open';
import { changeStage, editStep, openStep, returnToStep } from '../../workers/opening/open-lesson';
import { stepEvent } from '../../workers/queries/steps';
import { useWork } from '../../workers/use-work';
import { ChosenJob } from './ChosenJob';
import { NOTHING_ENTERED, useEntered } from './entered';
import { JobsTable } from './JobsTable';
import { KnobSlider } from './KnobSlider';
import { MetricsTable } from './MetricsTable';
import { QuestionForm } from './QuestionForm';
import type { WithStage } from './stage';
import { useAttempt } from './use-attempt';
import { Verdict } from './Verdict';

function stepBackTowards({ time, decision }: Playhead): void {
  const { playhead } = useScenario.getState();
  if (playhead && playhead.time > time) stepEvent(-1, time);
  else jumpTo(time, decision);
}

export function LessonView({ lesson, LessonStage }: WithStage & { lesson: Lesson }) {
  const { title, steps, at, answered } = lesson;
  const step = steps[at];
  const { text, controls, question, drag } = step;
  const stage = useMemo(() => fromScene(step.scene), [step]);
  const problem = useMemo(() => problemWith(stage, step), [stage, step]);
  const lastToSee = useMemo(() => lastTimeToSee(steps, at), [steps, at]);
  const hasMoreToSee = useScenario(({ playhead }) => isBefore(playhead, lastToSee));
  const hasMoved = useScenario(
    ({ playhead }) =>
      playhead?.time !== stage.playhead?.time || playhead?.decision !== stage.playhead?.decision,
  );
  const selection = useScenario((scenario) => scenario.selection);
  const headlines = headlinesFor(usePanes().map(({ policy }) => policy));
  const otherMetrics = metricsAskedAbout(steps).filter((metric) =>
    headlines.every(([name]) => name !== metric),
  );
  const [{ number, marked }, update] = useAttempt();
  const [entered, enter] = useEntered(step);
  const vote = entered.answer.some(Number.isFinite) ? entered.answer : null;
  const { begin, busy, failure } = useWork();
  const isAsked = Boolean(question && !answered && !problem);
  const sealed = isAsked && !failure;

  async function check(answer: Answer) {
    const marked = await begin(useScenario.getState().trace, (batch) =>
      batch.mark(stage, question!, answer),
    );
    // A verdict may come after the learner has left its step.
    if (!marked || useScenario.getState().lesson !== lesson) return;
    update({ marked });
    enter(NOTHING_ENTERED);
    if (!answered)
      changeStage({ ...changeOnAnswer(step), lesson: { ...lesson, answered: { vote: answer } } });
  }

  // The address holds the learner's answer, and not the verdict. One of version 1 holds neither.
  const lacksVerdict = answered ? Boolean(question && !problem && !marked) : sealed && hasMoved;
  const markAgain = useEffectEvent(() => void check(answered?.vote ?? null));
  useEffect(() => {
    if (lacksVerdict) markAgain();
  }, [lacksVerdict, lesson]);

  function onward(): [string, () => unknown] {
    if (sealed) return ['Show the answer', () => check(vote)];
    if (hasMoreToSee) return ['Step to see why', () => stepEvent(1, lastToSee)];
    if (at + 1 < steps.length) return ['Next', () => openStep(lesson, at + 1)];
    const [following, example] = [lessonAfter(title), exampleAfter(title)];
    if (following) return ['Next lesson', () => openStep(following, 0)];
    if (example)
      return [
        example.source.kind === 'jobs' ? 'Explore' : 'On to a large workload',
        () => openExample(example),
      ];
    return ['All lessons', () => showPage('lessons')];
  }

  /** The action that undoes what `onward` last did, if any. */
  function backward(): (() => unknown) | undefined {
    const start = stage.playhead;
    if (start && hasMoved && !sealed) return () => stepBackTowards(start);
    if (answered) return () => openStep(lesson, at);
    if (at > 0) return () => returnToStep(lesson, at - 1);
    const previous = lessonBefore(title);
    return previous && (() => returnToStep(previous));
  }

  const [label, goOn] = onward();
  const goBack = backward();
  useKeyScope({
    schedules: !sealed && controls.includes('stepping'),
    turn: (direction) => void (direction > 0 ? goOn() : goBack?.()),
  });
  // A job that the step itself selects is only being pointed at.
  const isTold = !sealed && !controls.includes('details') && selection?.id !== stage.selection?.id;
  const chosen = isTold ? selection : null;

  return (
    <main className="workspace lesson" tabIndex={-1}>
      <section className="lesson-panel" aria-label="Lesson" aria-busy={busy}>
        <div className="lesson-head">
          <IconButton label="All lessons" icon={ChevronLeft} onClick={() => showPage('lessons')} />
          <h2 className="wraps">{title}</h2>
          <IconButton
            label="Edit this lesson"
            icon={Pencil}
            onClick={() => void editStep(lesson, at)}
          />
        </div>
        <div key={number} className="lesson-body" tabIndex={0}>
          <p className="lesson-text wraps">{text}</p>
          {question && isAsked && (
            <QuestionForm
              {...{ question, stage, busy, entered }}
              onEnter={enter}
              onAnswer={(answer) => void check(answer)}
            />
          )}
          <div role="status">{marked && <Verdict marked={marked} brief={hasMoved} />}</div>
          {(problem ?? failure) && (
            <p className="field-problem" role="alert">
              {problem ?? failure}
            </p>
          )}
          {drag && !problem && !sealed && <KnobSlider knob={drag} stage={stage} />}
          {controls.includes('metrics') && !sealed && otherMetrics.length > 0 && (
            <MetricsTable label="What was asked about" metrics={otherMetrics} />
          )}
          {chosen ? (
            <ChosenJob
              job={chosen}
              restored={controls.includes('stepping') ? {} : { playhead: stage.playhead }}
            />
          ) : (
            controls.includes('jobs') && <JobsTable drag={drag} />
          )}
        </div>
        <div className="lesson-foot">
          <button className="button" disabled={!goBack} onClick={goBack}>
            Back
          </button>
          <span className="muted" aria-live="polite">
            {at + 1} of {steps.length}
          </span>
          <span className="spacer" />
          {hasMoreToSee && !sealed && (
            <button className="link" onClick={() => void openStep(lesson, at + 1)}>
              Skip
            </button>
          )}
          <button className={sealed ? 'button' : 'button primary'} onClick={goOn}>
            {label}
          </button>
        </div>
      </section>
      <LessonStage {...{ controls, sealed }} />
    </main>
  );
}
