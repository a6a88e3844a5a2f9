import type { Remote } from 'comlink';
import { clamp } from '../../base/units';
import type { PageLaboratory as Laboratory } from '../../exports/page-laboratory';
import type { Parcel } from '../../runner/parcel';
import { Lane, LaneRestarted } from './lane';

/** Each holds a copy of the trace. */
const MOST_WORKERS = 8;

/** Workers for a sweep or some experiments. None starts before it is used, and its owner ends it. */
export function newLaboratories(): Lane<Laboratory>[] {
  const spawn = () =>
    new Worker(new URL('../../../workers/laboratory.ts', import.meta.url), { type: 'module' });
  const length = clamp(navigator.hardwareConcurrency || 2, 2, MOST_WORKERS);
  return Array.from({ length }, () => new Lane<Laboratory>(spawn));
}

/** One piece of work in a worker of its own. Aborting ends it, with a `LaneRestarted`. */
export async function inLaboratory<Result>(
  signal: AbortSignal,
  trace: Parcel | undefined,
  work: (laboratory: Remote<Laboratory>) => Promise<Result>,
): Promise<Result> {
  const [lane] = newLaboratories();
  const end = () => lane.end(new LaneRestarted());
  signal.addEventListener('abort', end);
  try {
    if (trace && !signal.aborted) await lane.load(trace);
    if (signal.aborted) throw new LaneRestarted();
    return await lane.call(work);
  } finally {
    end();
  }
}
