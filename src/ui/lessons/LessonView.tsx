import { ChevronLeft, Pencil } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { toMs } from '../../base/units';
import { lessonAfter } from '../../lessons/built-in';
import type { Answer, Marked } from '../../lessons/check';
import { changeAskedAbout, problemWith, type Stage } from '../../lessons/knobs';
import type { Lesson } from '../../scenario/lesson';
import { fromScene, toScene } from '../../scenario/scene';
import { IconButton } from '../controls/IconButton';
import { useKeyScope } from '../keys/scope';
import { stepEvent } from '../playback/steps';
import { useWork } from '../runs/use-work';
import { showPage } from '../state/pages';
import { useScenario } from '../state/scenario';
import { changeStage, editStep, takeStep } from './actions';
import { JobsTable } from './JobsTable';
import { KnobSlider } from './KnobSlider';
import { LessonStage } from './LessonStage';
import { QuestionForm } from './QuestionForm';

const MOST_JOBS_LISTED = 12;

function Verdict({ marked: { right, truth, reasons } }: { marked: Marked }) {
  return (
    <div
      className="marked"
      data-right={right}
      ref={(box) => box?.scrollIntoView({ block: 'nearest' })}
    >
      <p>
        <strong>{right === null ? '' : right ? 'Right. ' : 'Not so. '}</strong>
        {truth}
      </p>
      {right === false &&
        reasons.map((reason, i) => (
          <p key={i} className="reason">
            {reason}
          </p>
        ))}
    </div>
  );
}

/** The time up to which to step before the next step, which shows the same jobs later. */
function revealedAt({ steps, at }: Lesson, change: Partial<Stage> | null): number {
  const [{ scene, controls }, next] = steps.slice(at);
  const { workload } = change ? toScene({ ...fromScene(scene), ...change }) : scene;
  const sameJobs = JSON.stringify(workload) === JSON.stringify(next?.scene.workload);
  return (sameJobs && controls.includes('stepping') && next.scene.playhead?.time) || -Infinity;
}

export function LessonView({ lesson }: { lesson: Lesson }) {
  const { title, steps, at } = lesson;
  const step = steps[at];
  const { text, controls, question, drag } = step;
  const stage = useMemo(() => fromScene(step.scene), [step]);
  const problem = useMemo(() => problemWith(stage, step), [stage, step]);
  const change = useMemo(
    () => (problem ? null : changeAskedAbout(stage, question)),
    [problem, stage, question],
  );
  const lastToSee = useMemo(() => toMs(revealedAt(lesson, change)), [lesson, change]);
  const source = useScenario((scenario) => scenario.source);
  const hasMoreToSee = useScenario(
    ({ playhead }) => playhead !== null && playhead.time < lastToSee,
  );
  const identity = JSON.stringify([title, at, question]);
  const [verdicts, setVerdicts] = useState<Partial<Record<string, Marked>>>({});
  const { begin, busy, failure } = useWork();
  const marked = verdicts[identity];
  const sealed = Boolean(question && !marked && !problem && !failure);
  useEffect(() => {
    if (marked && change) changeStage(change);
  }, [marked, change]);

  async function check(answer: Answer) {
    const result = await begin(useScenario.getState().trace, (laboratory) =>
      laboratory.mark(stage, question!, answer),
    );
    if (result) setVerdicts((before) => ({ ...before, [identity]: result }));
  }

  const following = lessonAfter(title);
  function onward(): [string, () => unknown] {
    if (sealed) return ['Show the answer', () => check(null)];
    if (hasMoreToSee) return ['Step to see why', () => stepEvent(1, lastToSee)];
    if (at + 1 < steps.length) return ['Next', () => takeStep(lesson, at + 1)];
    return following
      ? ['Next lesson', () => takeStep(following, 0)]
      : ['All lessons', () => showPage('lessons')];
  }
  const [label, goOn] = onward();
  const goBack = () => at > 0 && takeStep(lesson, at - 1);
  useKeyScope({
    schedules: !sealed && controls.includes('stepping'),
    turn: (direction) => void (direction > 0 ? goOn() : goBack()),
  });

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
        <div key={identity} className="lesson-body" tabIndex={0}>
          <p className="lesson-text wraps">{text}</p>
          {question && !problem && !marked && (
            <QuestionForm
              {...{ question, stage, busy }}
              onAnswer={(answer) => void check(answer)}
            />
          )}
          <div role="status">{marked && <Verdict marked={marked} />}</div>
          {(problem ?? failure) && (
            <p className="field-problem" role="alert">
              {problem ?? failure}
            </p>
          )}
          {drag && !problem && !sealed && <KnobSlider knob={drag} stage={stage} />}
          {controls.includes('jobs') &&
            source.kind === 'jobs' &&
            source.jobs.length <= MOST_JOBS_LISTED && <JobsTable jobs={source.jobs} />}
        </div>
        <div className="lesson-foot">
          <button className="button" disabled={at === 0} onClick={() => void goBack()}>
            Back
          </button>
          <span className="muted" aria-live="polite">
            {at + 1} of {steps.length}
          </span>
          <span className="spacer" />
          {hasMoreToSee && !sealed && (
            <button className="link" onClick={() => void takeStep(lesson, at + 1)}>
              Skip
            </button>
          )}
          <button className={sealed ? 'button' : 'button primary'} onClick={goOn}>
            {label}
          </button>
        </div>
      </section>
      <LessonStage {...{ controls, sealed }} step={identity} />
    </main>
  );
}
