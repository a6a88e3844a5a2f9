import { useCallback } from 'react';
import { describeFit, NOT_A_POLICY, WHAT_FIT_DOES } from '../../analysis/record/baseline-fit';
import { isFitted } from '../../scenario/fitted';
import { showDialog } from '../state/chrome';
import { useFigureOptions } from '../state/figures';
import { idsIn, useFailed, useFinished } from '../state/finished';
import type { NamedPane } from '../state/panes';
import { hasRecordedWaits, useScenario } from '../state/scenario';
import { askChart } from '../workers/queries/use-chart';
import { useAnswer } from '../workers/use-answer';
import './record.css';

/** Opens any verdicts on a log with how well their baseline agrees with the record. Made-up jobs have no machine to be like. */
export function BaselineFit({ baseline, other }: { baseline: NamedPane; other?: NamedPane }) {
  const options = useFigureOptions();
  const finished = useFinished();
  const hasFit = useScenario(isFitted);
  const isLog = useScenario(
    (scenario) => scenario.source.kind === 'trace' || hasRecordedWaits(scenario),
  );
  const { answer, fresh } = useAnswer(
    useCallback(async () => {
      const { id, name } = baseline;
      const fit =
        isLog && idsIn(finished).includes(id) && (await askChart(id, 'baselineFit', [options]));
      return fit ? describeFit(fit, name, hasFit) : null;
    }, [baseline, finished, hasFit, isLog, options]),
  );
  const hasFailed = useFailed().includes(baseline.id);
  if (!isLog || !answer || hasFailed) return null;
  const { grade, headline, evidence, caution, wantsFit } = answer;
  return (
    <p
      className="baseline-fit"
      role="note"
      aria-label="Agreement with the record"
      aria-busy={!fresh}
      data-grade={grade}
    >
      <strong>{headline}</strong> {evidence}{' '}
      {grade === 'poor' ? <strong>{caution}</strong> : caution}{' '}
      {wantsFit && (
        <>
          <button className="link" onClick={() => showDialog('fit')}>
            Fit the model
          </button>
          : it {WHAT_FIT_DOES}
        </>
      )}{' '}
      {other?.policy.definition.recordOf && NOT_A_POLICY}
    </p>
  );
}
