import { withoutFit } from '../../../scenario/fitted';
import { CUT_BACK, describeRemainder, describeResult } from '../../../sweep/fit/words';
import { showDialog } from '../../state/chrome';
import { useScenario } from '../../state/scenario';
import { Dialog } from '../../widgets/Dialog';
import { Facts } from './Facts';
import './fit.css';
import { FitChart } from './FitChart';
import { SplitTable } from './SplitTable';
import { useFit } from './use-fit';
import { useUndo } from './use-undo';

const WHAT_IT_DOES =
  'A log leaves out downtime, the machine’s size over time, limits on users and the order of the queue. ' +
  'Fitting infers them from when jobs really started. It chooses on the first half of the log, and is judged on the second.';

export function FitDialog() {
  const { fit, cancel, share, isShown, report, isFresh, wasCutBack, failure } = useFit();
  const unit = useScenario(({ trace }) => trace.counts);
  const undo = useUndo();
  const close = () => showDialog(null);
  const remove = () => {
    useScenario.setState(withoutFit);
    close();
  };
  const hasResult = isShown && share === null;
  return (
    <Dialog title="Fit to the log" className={hasResult ? 'fit-dialog' : ''} onClose={close}>
      {!hasResult && <p>{WHAT_IT_DOES}</p>}
      {failure && (
        <p className="field-problem" role="alert">
          {failure}
        </p>
      )}
      {hasResult && !failure && (
        <div className="fit-result" aria-busy={!isFresh}>
          <p role="status">
            {report ? (
              <>
                {describeResult(report)}{' '}
                <span className="muted">
                  {describeRemainder(report.after.secondHalf, unit)} {wasCutBack && CUT_BACK}
                </span>
              </>
            ) : (
              'Comparing the model with the record…'
            )}
          </p>
          {report && <FitChart report={report} />}
          {report && <SplitTable report={report} />}
        </div>
      )}
      {hasResult && <Facts />}
      <div className="fit-actions">
        {share !== null ? (
          <>
            <progress aria-label="Fitting" value={share || undefined} />
            <button className="button" onClick={cancel}>
              Cancel
            </button>
          </>
        ) : (
          <>
            {hasResult && (
              <>
                <button className="button primary" onClick={close}>
                  Done
                </button>
                <span className="muted">Every pane now runs on this machine.</span>
                <span className="spacer" />
                <button className="button" disabled={!undo} onClick={undo}>
                  Undo
                </button>
                <button className="button" onClick={remove}>
                  Remove the fit
                </button>
              </>
            )}
            <button className={hasResult ? 'button' : 'button primary'} onClick={() => void fit()}>
              {hasResult ? 'Fit again' : 'Fit'}
            </button>
          </>
        )}
      </div>
    </Dialog>
  );
}
