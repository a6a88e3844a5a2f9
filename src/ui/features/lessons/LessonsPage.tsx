import { LESSONS } from '../../../lessons/built-in';
import type { Lesson } from '../../../scenario/lesson';
import { useChrome } from '../../state/chrome';
import { findDraft } from '../../state/drafts/drafts';
import { useKeyScope } from '../../state/key-scope';
import { writeOwnPolicy } from '../../state/own-policies';
import { changeView, useScenario } from '../../state/scenario';
import { openStep, returnToStep } from '../../workers/opening/open-lesson';
import { lessonKey, startWriting } from './author/edits';
import { DraftList } from './DraftList';
import { GameView, resumeGame } from './GameView';
import { HomeworkView, resumeHomework } from './homework/HomeworkView';
import './lessons.css';
import { LessonView } from './LessonView';
import type { WithStage } from './stage';

function Card({
  title,
  summary,
  onClick,
}: {
  title: string;
  summary: string;
  onClick: () => unknown;
}) {
  return (
    <li>
      <button className="sheet" onClick={onClick}>
        <strong>{title}</strong>
        <span className="muted">{summary}</span>
      </button>
    </li>
  );
}

function AllLessons() {
  const open = useScenario((scenario) => scenario.lesson);
  const isPresenting = useChrome(({ magnification }) => magnification !== null);
  // A lesson that ends here can be gone back into by the clicker. Otherwise its keys scroll the list.
  useKeyScope({
    schedules: false,
    ...(isPresenting &&
      open && { turn: (direction) => void (direction < 0 && returnToStep(open, open.at)) }),
  });
  const hasWork = useScenario(({ homework }) => homework.work !== null);
  const key = open && lessonKey(open);
  const builtIn = Object.values(LESSONS).find(
    (lesson) => lesson.title === open?.title && lessonKey(lesson) === key,
  );
  const received = key && !builtIn && !findDraft(key) ? open : null;
  /** A lesson that was left partway goes on from there. */
  const placeIn = (lesson: Lesson) =>
    open && lesson === builtIn && open.at < open.steps.length - 1 ? open.at : 0;
  return (
    <main className="reading" tabIndex={0}>
      <div className="article lesson-list">
        <DraftList />
        <header>
          <h2>Lessons</h2>
          <p className="muted">
            Each takes a few minutes: predict, step to see, and then drag one thing.
          </p>
        </header>
        <ol className="cards">
          {received && (
            <Card
              title={received.title}
              summary="The lesson that you have open."
              onClick={() => openStep(received, received.at)}
            />
          )}
          {Object.values(LESSONS).map((lesson, i) => (
            <Card
              key={lesson.title}
              title={i === 0 ? lesson.title : `${i}. ${lesson.title}`}
              summary={
                placeIn(lesson) > 0 ? `Go on from step ${placeIn(lesson) + 1}.` : lesson.summary
              }
              onClick={() => openStep(lesson, placeIn(lesson))}
            />
          ))}
        </ol>
        <h2>Do it yourself</h2>
        <ul className="cards">
          {hasWork && (
            <Card
              title="Your homework"
              summary="Go on with the sheet that you have open."
              onClick={() => changeView({ activity: 'homework' })}
            />
          )}
          <Card
            title="You are the scheduler"
            summary="Choose which jobs start, and try to beat EASY, conservative and LOS."
            onClick={resumeGame}
          />
          <Card
            title="Write your own policy"
            summary="Begin from EASY, in a page of JavaScript."
            onClick={() => writeOwnPolicy('easy')}
          />
          <Card
            title="Set homework"
            summary="A different sheet for each student, to print or to answer in the page."
            onClick={resumeHomework}
          />
          <Card
            title="Write a lesson"
            summary="From what you have open in Explore. It travels as a link."
            onClick={startWriting}
          />
        </ul>
      </div>
    </main>
  );
}

export function LessonsPage(stage: WithStage) {
  const activity = useScenario((scenario) => scenario.view.activity);
  const lesson = useScenario((scenario) => scenario.lesson);
  if (activity === 'lesson' && lesson) return <LessonView lesson={lesson} {...stage} />;
  if (activity === 'game') return <GameView {...stage} />;
  return activity === 'homework' ? <HomeworkView /> : <AllLessons />;
}
