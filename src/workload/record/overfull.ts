/** When a log's jobs hold more than the machine has, as they do if its times, or the machine's size, are off. */
import { oncePerObject } from '../../base/memoised';
import type { Ms, TimeRange } from '../../base/units';
import type { RecordedWorkload } from './record';
import { walkRecord } from './recorded-use';

export interface PoolExcess {
  processors: number;
  /** The most processors beyond those that were held at once. */
  most: number;
  /** When any were, in time order. */
  spans: TimeRange[];
}

export interface Overfull {
  /** How long any pool was overfull, and that time's share of the record. */
  duration: Ms;
  share: number;
  /** The greatest excess in any pool, and when that was first reached. */
  most: number;
  at: Ms;
  /** One for each separate pool, or else just one. */
  pools: PoolExcess[];
}

function findOverfull(workload: RecordedWorkload): Overfull | null {
  const { size, pools: separate } = workload;
  const sizes = separate?.processors ?? [workload.processors];
  const pools = sizes.map((processors): PoolExcess => ({ processors, most: 0, spans: [] }));
  const excess = sizes.map((processors) => -processors);
  let [duration, most, at] = [0, 0, 0];
  let [first, last] = [Infinity, 0];
  let wasOverfull = false;
  walkRecord(workload, {
    arrive() {},
    start: (job) => (excess[separate?.poolOf[job] ?? 0] += size[job]),
    end: (job) => (excess[separate?.poolOf[job] ?? 0] -= size[job]),
    settle(now) {
      if (wasOverfull) duration += now - last;
      [first, last] = [Math.min(first, now), now];
      wasOverfull = false;
      for (let i = 0; i < pools.length; i++) {
        const { spans } = pools[i];
        const isOpen = spans.at(-1)?.to === Infinity;
        if (excess[i] <= 0) {
          if (isOpen) spans[spans.length - 1].to = now;
          continue;
        }
        wasOverfull = true;
        if (!isOpen) spans.push({ from: now, to: Infinity });
        pools[i].most = Math.max(pools[i].most, excess[i]);
        if (excess[i] > most) [most, at] = [excess[i], now];
      }
    },
  });
  return most > 0 ? { duration, share: duration / (last - first), most, at, pools } : null;
}

/** `null` for a record that always fits its machine. */
export const overfullIn = oncePerObject(findOverfull);
