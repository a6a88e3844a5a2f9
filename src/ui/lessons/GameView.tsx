import { min } from 'd3-array';
import { ChevronLeft } from 'lucide-react';
import { useMemo, useState } from 'react';
import { formatMetric, METRICS } from '../../analysis/metrics';
import { counted, listed } from '../../base/format';
import { toMs } from '../../base/units';
import { OPENING_EXAMPLE } from '../../lessons/examples';
import {
  breachesIn,
  gameOf,
  objectionToMovingOn,
  objectionToStart,
  RIVALS,
  specOfGame,
  stateOf,
  type Game,
} from '../../lessons/game';
import { exerciseFor } from '../../lessons/homework';
import { formatSeconds } from '../../lessons/knobs';
import { GAME_RULES } from '../../scenario/classroom';
import { createScenario, type JobsSource } from '../../scenario/scenario';
import { DEFAULT_VIEW } from '../../scenario/view';
import { IconButton } from '../controls/IconButton';
import { Select } from '../controls/Select';
import { openScenario } from '../import/open-scenario';
import { idsIn, useFinished } from '../runs/finished';
import { useResults } from '../runs/results';
import { showPage } from '../state/pages';
import { usePanes } from '../state/panes';
import { useScenario } from '../state/scenario';
import { JobNumber } from './JobsTable';
import { LessonStage } from './LessonStage';

const SCORED = ['meanWait', 'maxWait', 'makespan'] as const;

function show(game: Game): void {
  const { source, now } = game;
  const { isOver } = stateOf(game);
  const longest = Math.max(...source.jobs.map(({ estimate }) => estimate));
  void openScenario({
    ...createScenario(source, [specOfGame(game), ...(isOver ? RIVALS : [])]),
    rule: useScenario.getState().rule,
    playhead: isOver ? null : { time: toMs(now), decision: null, showFuture: false },
    view: {
      ...DEFAULT_VIEW,
      page: 'lessons',
      activity: 'game',
      range: isOver ? null : { from: 0, to: toMs(longest * (2 + Math.floor(now / longest))) },
    },
  });
}

export const startGame = (source: JobsSource) =>
  show({ source, starts: new Map(), now: min(source.jobs, ({ submit }) => submit)! });

function startWithNewJobs(): void {
  const exercise = exerciseFor(RIVALS, 8, Math.floor(1e6 * Math.random()));
  startGame(exercise ? { ...exercise.source, name: 'Your jobs' } : OPENING_EXAMPLE.source);
}

function Score() {
  const [you, ...rivals] = usePanes();
  const byPane = useResults((results) => results.byPane);
  if (idsIn(useFinished()).length <= rivals.length) return null;
  const valueOf = (id: number, metric: (typeof SCORED)[number]) => byPane[id]!.metrics[metric];
  const outcomes = Object.entries({ beat: 1, 'tie with': 0, 'lose to': -1 }).flatMap(
    ([verb, sign]) => {
      const those = rivals.filter(
        ({ id }) => Math.sign(valueOf(id, 'meanWait') - valueOf(you.id, 'meanWait')) === sign,
      );
      return those.length > 0 ? `${verb} ${listed(those.map(({ name }) => name))}` : [];
    },
  );
  return (
    <>
      <p className="marked" role="status">
        On mean wait, you {outcomes.join(', and ')}.
      </p>
      <table className="lesson-jobs" aria-label="Score">
        <thead>
          <tr>
            <td />
            {SCORED.map((metric) => (
              <th key={metric}>{METRICS[metric].title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[you, ...rivals].map(({ id, name }) => (
            <tr key={id}>
              <th scope="row">{name}</th>
              {SCORED.map((metric) => (
                <td key={metric}>{formatMetric(metric, valueOf(id, metric))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function Turn({ game }: { game: Game }) {
  const rule = useScenario((scenario) => scenario.rule);
  const [warning, setWarning] = useState<{ to: Game; text: string; next: Game } | null>(null);
  const { waiting, free, nextEvent } = stateOf(game);
  const attempt = (text: string | null, next: Game) =>
    text ? setWarning({ to: game, text, next }) : show(next);
  return (
    <>
      <p className="lesson-text" role="status">
        At {formatSeconds(game.now)}, {counted(free, 'processor')} {free === 1 ? 'is' : 'are'} free.{' '}
        {waiting.some(({ size }) => size <= free)
          ? 'Which jobs start?'
          : waiting.length > 0
            ? 'No job fits.'
            : 'No job waits.'}
      </p>
      <button
        className="button primary"
        disabled={nextEvent === undefined}
        onClick={() => attempt(objectionToMovingOn(game, rule), { ...game, now: nextEvent! })}
      >
        On to the next event
      </button>
      {warning?.to === game && (
        <div className="marked" data-right={false} role="alert">
          <p>
            <strong>That breaks the rule.</strong> {warning.text}
          </p>
          <button className="link" onClick={() => show(warning.next)}>
            Do it anyway
          </button>
        </div>
      )}
      <ol className="game-queue" aria-label="Waiting, oldest first">
        {waiting.map(({ id, size, estimate }) => (
          <li key={id}>
            <JobNumber id={id} /> {counted(size, 'processor')}, {formatSeconds(estimate)}
            <button
              className="button"
              aria-label={`Start job ${id}`}
              disabled={size > free}
              onClick={() =>
                attempt(objectionToStart(game, rule, id), {
                  ...game,
                  starts: new Map(game.starts).set(id, game.now),
                })
              }
            >
              {size > free ? 'Too wide' : 'Start'}
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}

export function GameView() {
  const source = useScenario((scenario) => scenario.source);
  const spec = useScenario((scenario) => scenario.panes[0].spec);
  const rule = useScenario((scenario) => scenario.rule);
  const game = useMemo(
    () => (source.kind === 'jobs' ? gameOf(source, spec) : null),
    [source, spec],
  );
  const breaches = useMemo(() => (game ? breachesIn(game, rule) : 0), [game, rule]);
  const isOver = !game || stateOf(game).isOver;
  return (
    <main className="workspace lesson" tabIndex={-1}>
      <section className="lesson-panel" aria-label="You are the scheduler">
        <div className="lesson-head">
          <IconButton label="All lessons" icon={ChevronLeft} onClick={() => showPage('lessons')} />
          <h2>You are the scheduler</h2>
        </div>
        <div className="lesson-body" tabIndex={0}>
          <Select
            label="Rule"
            options={GAME_RULES}
            value={rule}
            onChange={(rule) => useScenario.setState({ rule })}
          />
          {game && (isOver ? <Score /> : <Turn game={game} />)}
          <p className="muted">
            {breaches > 0 && `${counted(breaches, 'choice')} broke the rule. `}
            {!isOver &&
              'Keep the mean wait low. A job may end before the time that it asks for. The browser’s Back takes back a move.'}
          </p>
        </div>
        <div className="lesson-foot">
          <button
            className="button"
            onClick={() => startGame(game?.source ?? OPENING_EXAMPLE.source)}
          >
            Start again
          </button>
          <button className="button" onClick={startWithNewJobs}>
            New jobs
          </button>
        </div>
      </section>
      <LessonStage controls={['metrics']} sealed={!isOver} />
    </main>
  );
}
