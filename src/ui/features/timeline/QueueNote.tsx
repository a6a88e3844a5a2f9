import { listed } from '../../../base/format';
import { queueAgainstWait } from '../../../render/frames/waiting';
import { isComparable, useWindowFigures } from '../../state/figures';
import { usePanes } from '../../state/panes';
import { useScenario } from '../../state/scenario';
import { useShowsDifferences, useWaiting } from '../../state/waiting';

const WHY =
  'The band shows whoever waits in view, including jobs that arrived earlier. The figures count ' +
  'the whole wait of the jobs that arrive in view, even where it goes on later.';

/** Names the panes whose queue band and mean wait point opposite ways, which would look like a fault. */
export function QueueNote() {
  const panes = usePanes();
  const baseline = useScenario((scenario) => scenario.baseline);
  const figures = useWindowFigures(({ shown }) => shown?.byPane);
  const waiting = useWaiting(({ byPane }) => byPane);
  const isPlain = useScenario(({ view, playhead }) => view.followed === null && playhead === null);
  if (!useShowsDifferences() || !isPlain || !figures) return null;
  const sideOf = (id: number) => {
    const [shown, meanWait] = [waiting[id], figures[id]?.metrics.meanWait];
    return shown && meanWait !== undefined && { ...shown, meanWait };
  };
  const base = sideOf(baseline);
  const namesWith = (queue: 'shorter' | 'longer') =>
    panes
      .filter(({ id }) => {
        const own = isComparable(figures[id], figures[baseline]) && sideOf(id);
        return own && base && queueAgainstWait(own, base, own.range) === queue;
      })
      .map(({ name }) => name);
  const [shorter, longer] = [namesWith('shorter'), namesWith('longer')];
  const note = [
    shorter.length > 0 &&
      `${listed(shorter)}: less waiting in view, but more for these jobs in all.`,
    longer.length > 0 && `${listed(longer)}: more waiting in view, but less for these jobs in all.`,
  ]
    .filter(Boolean)
    .join(' ');
  return note ? (
    <span className="queue-note ellipsis" title={`${note} ${WHY}`}>
      {note}
    </span>
  ) : null;
}
