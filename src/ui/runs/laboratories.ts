import { clamp } from '../../base/units';
import type { Laboratory } from '../../runner/laboratory';
import { Lane } from './lane';

/** Each holds a copy of the trace. */
const MOST_WORKERS = 8;

/** Workers for a sweep or some experiments. None starts before it is used, and its owner ends it. */
export function newLaboratories(): Lane<Laboratory>[] {
  const spawn = () =>
    new Worker(new URL('../../../workers/laboratory.ts', import.meta.url), { type: 'module' });
  const length = clamp(navigator.hardwareConcurrency || 2, 2, MOST_WORKERS);
  return Array.from({ length }, () => new Lane<Laboratory>(spawn));
}
