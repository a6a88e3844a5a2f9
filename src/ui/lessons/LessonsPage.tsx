import { LESSONS } from '../../lessons/built-in';
import { FIRST_JOBS } from '../../lessons/game-jobs';
import { writeOwnPolicy } from '../code/actions';
import { changeView, useScenario } from '../state/scenario';
import { startWriting, takeStep } from './actions';
import { GameView, startGame } from './GameView';
import { HomeworkView } from './HomeworkView';
import './lessons.css';
import { LessonView } from './LessonView';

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
  const own = useScenario(({ lesson }) =>
    Object.values(LESSONS).some(({ title }) => title === lesson?.title) ? null : lesson,
  );
  return (
    <main className="reading" tabIndex={0}>
      <div className="article lesson-list">
        <header>
          <h2>Lessons</h2>
          <p className="muted">
            Each takes a few minutes: predict, step to see, and then drag one thing.
          </p>
        </header>
        <ol className="cards">
          {own && (
            <Card
              title={own.title}
              summary="The lesson that you have open."
              onClick={() => takeStep(own, own.at)}
            />
          )}
          {Object.values(LESSONS).map((lesson, i) => (
            <Card
              key={lesson.title}
              {...lesson}
              title={i === 0 ? lesson.title : `${i}. ${lesson.title}`}
              onClick={() => takeStep(lesson, 0)}
            />
          ))}
        </ol>
        <h2>Do it yourself</h2>
        <ul className="cards">
          <Card
            title="You are the scheduler"
            summary="Choose which jobs start, and try to beat EASY, conservative and LOS."
            onClick={() => startGame(FIRST_JOBS)}
          />
          <Card
            title="Write your own policy"
            summary="Begin from EASY, in a page of JavaScript."
            onClick={() => writeOwnPolicy('easy')}
          />
          <Card
            title="Set homework"
            summary="A different sheet for each student, with its answer key."
            onClick={() => changeView({ activity: 'homework' })}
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

export function LessonsPage() {
  const activity = useScenario((scenario) => scenario.view.activity);
  const lesson = useScenario((scenario) => scenario.lesson);
  if (activity === 'lesson' && lesson) return <LessonView lesson={lesson} />;
  if (activity === 'game') return <GameView />;
  return activity === 'homework' ? <HomeworkView /> : <AllLessons />;
}
