import { formatMoment } from '../../base/clock';
import { formatCount } from '../../base/format';
import type { PaneResult } from '../runs/results';

const DEEP_QUEUE = 300;

export function Progress({ result }: { result: PaneResult }) {
  const { started, summary, finalUntil, queueLength } = result;
  return (
    <p className="card pane-progress">
      <progress aria-label="Jobs started" value={started} max={summary.count} />
      <span>
        Final up to {formatMoment(summary.calendar, finalUntil)}.
        {queueLength > DEEP_QUEUE &&
          ` Slow because ${formatCount(queueLength)} jobs are waiting, and each event weighs them again.`}
      </span>
    </p>
  );
}
