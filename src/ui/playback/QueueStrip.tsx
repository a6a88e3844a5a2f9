import { useLayoutEffect, useRef } from 'react';
import { formatMoment } from '../../base/clock';
import { counted, formatCount, formatDuration } from '../../base/format';
import type { Present } from '../../render/frame';
import { JobChip } from '../explain/JobLink';
import { useSummary } from '../runs/results';
import { wantsMotion } from '../state/motion';
import { useScenario } from '../state/scenario';

/** Slides each child from where it was at the last render. */
function useSliding(order: string) {
  const list = useRef<HTMLOListElement>(null);
  const places = useRef(new WeakMap<Element, [number, number]>());
  useLayoutEffect(() => {
    if (!wantsMotion()) return;
    for (const item of list.current?.querySelectorAll('li') ?? []) {
      const [x, y] = [item.offsetLeft, item.offsetTop];
      const [lastX, lastY] = places.current.get(item) ?? [x + 16, y];
      places.current.set(item, [x, y]);
      if (lastX === x && lastY === y) continue;
      item.animate(
        { translate: [`${lastX - x}px ${lastY - y}px`, '0 0'] },
        { duration: 380, easing: 'ease-in-out' },
      );
    }
  }, [order]);
  return list;
}

/** The playhead's time, and the queue at that time in the policy's own order. */
export function QueueStrip({ present }: { present: Present | null }) {
  const time = useScenario((scenario) => scenario.playhead?.time ?? 0);
  const calendar = useSummary()?.calendar ?? null;
  const list = useSliding(String(present?.queue.map((job) => job.id)));
  return (
    <div className="queue">
      <p className="queue-time">
        {calendar ? formatMoment(calendar, time) : `t = ${formatMoment(null, time)}`}
      </p>
      <p className="muted">
        {present ? `${formatCount(present.queueLength)} waiting` : 'not reached yet'}
      </p>
      <ol ref={list} aria-label="Queue">
        {present?.queue.map((job) => (
          <li key={job.index}>
            <JobChip
              job={job}
              title={`${counted(job.size, 'processor')}, asks for ${formatDuration(job.estimate)}`}
            />
          </li>
        ))}
      </ol>
    </div>
  );
}
