import { PAIRED_METRICS } from '../../../analysis/compare/job-results';
import { counted } from '../../../base/format';
import { NO_TODAY, todayIn } from '../../../sweep/changes/question';
import { awaitingWorth, untried, type Ranking } from '../../../sweep/changes/ranking';
import type { ChangeQuestion } from '../../../sweep/changes/trials';
import {
  describeMethod,
  describeRanking,
  describeRest,
  partRows,
} from '../../../sweep/changes/words';
import { Failed } from '../../shared/Awaiting';
import { BaselineFit } from '../../shared/BaselineFit';
import { exporting } from '../../shared/export/ExportMenu';
import { idsIn, useFailed, useFinished } from '../../state/finished';
import { setBaseline, usePanes, type NamedPane } from '../../state/panes';
import { questionOnScreen, rankingKey } from '../../state/rankings';
import { changeView, useScenario } from '../../state/scenario';
import { Select } from '../../widgets/Select';
import './changes.css';
import { RankingTable } from './RankingTable';
import { useRanking } from './use-ranking';

function progressOf(ranking: Ranking | undefined, question: ChangeQuestion): string {
  if (!ranking) return 'Running today’s policy…';
  const [left, all] = [untried(ranking).length, ranking.rows.length];
  if (left > 0) return `${all - left} of ${counted(all, 'change')} tried`;
  return `All tried. Finding the worth of ${awaitingWorth(ranking, question).length} more`;
}

function Ranked({ today }: { today: NamedPane }) {
  const panes = usePanes();
  const key = useScenario(rankingKey);
  const unit = useScenario(({ trace }) => trace.counts);
  const question = questionOnScreen(useScenario.getState())!;
  const { metric } = question;
  // The panes come first, and a today that cannot be run needs no trying.
  const isReady = idsIn(useFinished()).includes(today.id);
  const hasFailed = useFailed().includes(today.id);
  const { ranking, isDone, isRunning, error, cancel, resume } = useRanking(key, question, isReady);
  const simulated = panes.filter(({ policy }) => !policy.definition.recordOf);
  const rows = ranking ? partRows(ranking).shown : [];
  const awaited =
    ranking && isRunning ? awaitingWorth(ranking, question).map(({ spec }) => spec) : [];
  const left = ranking ? untried(ranking).length + awaitingWorth(ranking, question).length : 0;
  return (
    <>
      <div className="bar table-tools metrics-tools changes-tools">
        <h3>What would help most?</h3>
        <Select
          label="Today is"
          options={Object.fromEntries(simulated.map(({ id, name }) => [id, name]))}
          value={String(today.id)}
          onChange={(id) => setBaseline(Number(id))}
        />
        <Select
          label="Judge by"
          options={PAIRED_METRICS}
          value={metric}
          onChange={(pairedMetric) => changeView({ pairedMetric })}
        />
        {!hasFailed && (
          <div className="changes-progress">
            {isRunning && (
              <progress
                aria-label="Changes tried"
                {...(ranking && {
                  max: 2 * ranking.rows.length,
                  value: 2 * ranking.rows.length - left - untried(ranking).length,
                })}
              />
            )}
            <span role="status">
              {isDone ? '' : isRunning ? progressOf(ranking, question) : 'Stopped'}
            </span>
            {isDone ? (
              <button className="button" onClick={exporting((exports) => exports.exportReport())}>
                Save as a report
              </button>
            ) : (
              <button className="button" onClick={isRunning ? cancel : resume}>
                {isRunning ? 'Cancel' : 'Go on'}
              </button>
            )}
          </div>
        )}
      </div>
      {hasFailed ? (
        <Failed names={[today.name]} />
      ) : (
        <div
          className="table-scroller changes"
          role="group"
          aria-label="Ranking"
          tabIndex={0}
          aria-busy={isRunning}
        >
          {error && <p role="alert">{error}</p>}
          <BaselineFit baseline={today} />
          {ranking && untried(ranking).length === 0 && <p>{describeRanking(ranking, metric)}</p>}
          {rows.length > 0 && <RankingTable {...{ rows, awaited, today, metric }} />}
          {ranking && describeRest(ranking).map((sentence) => <p key={sentence}>{sentence}</p>)}
          {ranking && <p className="muted fine-print">{describeMethod(ranking, unit).join(' ')}</p>}
        </div>
      )}
    </>
  );
}

/** Opening it tries the usual changes against the baseline. It is part of the view, so a link or a reload tries them again. */
export function Changes() {
  const today = todayIn(
    usePanes(),
    useScenario(({ baseline }) => baseline),
  );
  return today ? <Ranked today={today} /> : <p className="placeholder">{NO_TODAY}</p>;
}
