import { ChevronLeft } from 'lucide-react';
import { useEffect, useMemo, useState, type MouseEvent } from 'react';
import type { MetricName } from '../../../analysis/metrics/metrics';
import { counted, listed } from '../../../base/format';
import { NO_JOB, toMs } from '../../../base/units';
import {
  breachesIn,
  gameOf,
  newGame,
  objectionToMovingOn,
  objectionToStart,
  promiseIn,
  RIVALS,
  specOfGame,
  stateOf,
  takenBack,
  verdictOnStart,
  type Game,
} from '../../../lessons/game';
import { FIRST_JOBS, jobsForGame, keepsRule } from '../../../lessons/game-jobs';
import { formatSeconds } from '../../../lessons/knobs';
import { GAME_RULES, RULE_TEXTS } from '../../../scenario/fields/classroom';
import { DEFAULT_VIEW } from '../../../scenario/fields/view';
import { createScenario, type JobsSource, type Scenario } from '../../../scenario/scenario';
import { keepLastUsed, lastUsed } from '../../state/drafts/last-used';
import { idsIn, useFinished } from '../../state/finished';
import { useKeyScope } from '../../state/key-scope';
import { showPage } from '../../state/pages';
import { usePanes } from '../../state/panes';
import { useResults } from '../../state/results';
import { useScenario } from '../../state/scenario';
import { endTrial, tryJob, useTrial } from '../../state/trial';
import { useVocabulary } from '../../state/vocabulary';
import { IconButton } from '../../widgets/IconButton';
import { Select } from '../../widgets/Select';
import { openScenario } from '../../workers/opening/open-scenario';
import { JobNumber } from './JobsTable';
import { MetricsTable } from './MetricsTable';
import type { WithStage } from './stage';

const SCORED: MetricName[] = ['meanWait', 'maxWait', 'makespan'];

function show(game: Game, rule = useScenario.getState().rule): void {
  const { source, now } = game;
  const { isOver } = stateOf(game);
  const longest = Math.max(...source.jobs.map(({ estimate }) => estimate));
  const scenario: Scenario = {
    ...createScenario(source, [specOfGame(game, rule), ...(isOver ? RIVALS : [])]),
    rule,
    playhead: isOver ? null : { time: toMs(now), decision: null, showFuture: false },
    view: {
      ...DEFAULT_VIEW,
      page: 'lessons',
      activity: 'game',
      range: isOver ? null : { from: 0, to: toMs(longest * (2 + Math.floor(now / longest))) },
    },
  };
  keepLastUsed('game', scenario);
  void openScenario(scenario);
}

const startGame = (source: JobsSource) => show(newGame(source));

const gameIn = ({ source, panes }: Scenario) =>
  source.kind === 'jobs' ? gameOf(source, panes[0].spec) : null;

/** Goes on with the game that is open, or else with the last one played here. */
export function resumeGame(): void {
  const open = useScenario.getState();
  const scenario = gameIn(open) ? open : lastUsed('game');
  const game = scenario && gameIn(scenario);
  if (game) show(game, scenario.rule);
  else startGame(FIRST_JOBS);
}

const startWithNewJobs = () => startGame(jobsForGame(Math.floor(1e6 * Math.random())));

function takeBack(game: Game): void {
  const before = takenBack(game);
  if (before) show(before);
}

function Score({ source }: { source: JobsSource }) {
  const rule = useScenario((scenario) => scenario.rule);
  const [you, ...rivals] = usePanes();
  const byPane = useResults((results) => results.byPane);
  if (idsIn(useFinished()).length <= rivals.length) return null;
  const valueOf = (id: number) => byPane[id]!.metrics.meanWait;
  const outcomes = Object.entries({ beat: 1, 'tie with': 0, 'lose to': -1 }).flatMap(
    ([verb, sign]) => {
      const those = rivals.filter(({ id }) => Math.sign(valueOf(id) - valueOf(you.id)) === sign);
      return those.length > 0 ? `${verb} ${listed(those.map(({ name }) => name))}` : [];
    },
  );
  const unbound = rivals.filter(({ spec }) => !keepsRule(source, spec, rule));
  return (
    <>
      <p className="marked" role="status">
        On mean wait, you {outcomes.join(', and ')}.
      </p>
      <MetricsTable label="Score" metrics={SCORED} />
      {unbound.length > 0 && (
        <p className="muted">
          On these jobs, {listed(unbound.map(({ name }) => name))} did what your rule forbids.
        </p>
      )}
    </>
  );
}

/** The second click of a double click lands on whatever the first has moved under the pointer. */
const onSingleClick = (act: () => void) => (event: MouseEvent) => event.detail <= 1 && act();

function Turn({ game }: { game: Game }) {
  const rule = useScenario((scenario) => scenario.rule);
  const [warning, setWarning] = useState<{ to: Game; text: string; next: Game } | null>(null);
  const { jobName, formatSize } = useVocabulary();
  const { waiting, free, nextEvent } = stateOf(game);
  const promise = useMemo(() => promiseIn(game, rule), [game, rule]);
  const attempt = (text: string | null, next: Game) =>
    text ? setWarning({ to: game, text, next }) : show(next);
  const moveOn = () =>
    nextEvent !== undefined &&
    attempt(objectionToMovingOn(game, rule), { ...game, now: nextEvent });
  const pane = useScenario((scenario) => scenario.panes[0].id);
  const tryOut = (id: number) => tryJob(pane, { id, index: NO_JOB });
  function start(id: number) {
    if (!waiting.some((job) => job.id === id && job.size <= free)) return;
    const objection = objectionToStart(game, rule, id);
    if (objection) tryOut(id);
    else endTrial();
    attempt(objection, { ...game, starts: new Map(game.starts).set(id, game.now) });
  }
  useEffect(() => {
    useTrial.setState({ referee: { reasonFor: (id) => verdictOnStart(game, rule, id), start } });
    return () => useTrial.setState({ referee: null });
  });
  useEffect(() => endTrial, []);
  useKeyScope({
    schedules: false,
    turn: (direction) => void (direction > 0 ? moveOn() : takeBack(game)),
  });
  return (
    <>
      <p className="lesson-text" role="status">
        At {formatSeconds(game.now)}, {formatSize(free)} {free === 1 ? 'is' : 'are'} free.{' '}
        {waiting.some(({ size }) => size <= free)
          ? 'Which jobs start?'
          : waiting.length > 0
            ? 'No job fits.'
            : 'No job waits.'}
      </p>
      <button className="button primary" disabled={nextEvent === undefined} onClick={moveOn}>
        On to the next event
      </button>
      {warning?.to === game && (
        <div className="marked" data-right={false} role="alert">
          <p>
            <strong>That breaks the rule.</strong> {warning.text}
          </p>
          <button className="link" onClick={onSingleClick(() => show(warning.next))}>
            Do it anyway
          </button>
        </div>
      )}
      <ol className="game-queue" aria-label="Waiting, oldest first">
        {waiting.map(({ id, size, estimate }) => (
          <li
            key={id}
            onPointerMove={() => tryOut(id)}
            onPointerLeave={({ pointerType }) => pointerType !== 'touch' && endTrial()}
            onClick={({ target }) => target instanceof HTMLButtonElement || tryOut(id)}
            onFocus={() => tryOut(id)}
            onBlur={endTrial}
          >
            <JobNumber id={id} /> {formatSize(size)}, {formatSeconds(estimate)}
            <button
              className="button"
              aria-label={`Start job ${jobName(id)}`}
              disabled={size > free}
              onClick={onSingleClick(() => start(id))}
            >
              {size > free ? 'No room' : 'Start'}
            </button>
          </li>
        ))}
      </ol>
      {promise && warning?.to !== game && <p className="reason">{promise}</p>}
    </>
  );
}

export function GameView({ LessonStage }: WithStage) {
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
            onChange={(rule) => (game ? show(game, rule) : useScenario.setState({ rule }))}
          />
          {game && (isOver ? <Score source={game.source} /> : <Turn game={game} />)}
          <p className="muted game-rule">
            {breaches > 0 && `${counted(breaches, 'choice')} broke the rule. `}
            {!isOver &&
              `${RULE_TEXTS[rule]} Keep the mean wait low. A job may end sooner than it asks for. Point at a job to try it, and drag it onto the schedule to start it.`}
          </p>
        </div>
        <div className="lesson-foot">
          <button
            className="button"
            disabled={!game || !takenBack(game)}
            onClick={() => takeBack(game!)}
          >
            Take back
          </button>
          <button className="button" onClick={() => startGame(game?.source ?? FIRST_JOBS)}>
            Start again
          </button>
          <button className="button" onClick={startWithNewJobs}>
            New jobs
          </button>
        </div>
      </section>
      <LessonStage controls={isOver ? ['metrics'] : []} sealed={!isOver} />
    </main>
  );
}
