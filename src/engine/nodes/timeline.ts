import type { Ms } from '../../base/units';
import type { NodeKind } from '../../workload/machine/description';
import type { Share } from '../schedule/placement';

/** The places of a step's fields. The GPUs of each of the node's types follow from `GPUS` on. */
export const CORES = 1;
export const MEMORY = 2;
export const GPUS = 3;

/**
 * What is free on one node over future time, as steps of `width` numbers in one array: a time, and
 * the amounts from then on. The last step never ends, and has the whole node free.
 */
export class Timeline {
  readonly width: number;
  steps: number[] = [];
  /** How much of `steps` is in use. The array never shrinks, since that is slow. */
  length = 0;

  constructor(readonly kind: NodeKind) {
    this.width = GPUS + (kind.gpus?.length ?? 0);
    this.clear();
  }

  clear(): void {
    const { cores, memory = Infinity, gpus = [] } = this.kind;
    this.steps = [-Infinity, cores, memory, ...gpus.map(({ count }) => count)];
    this.length = this.width;
  }

  /** The offset of the step that holds a time. The search begins at `step`. */
  stepAt(time: Ms, step = 0): number {
    const { steps, width, length } = this;
    while (step + width < length && steps[step + width] <= time) step += width;
    return step;
  }

  /** Adds a share over [from, to), or with a `sign` of −1 takes it. What lies before `now` is forgotten. */
  change(now: Ms, from: Ms, to: Ms, { cores, memory, gpus }: Share, sign: 1 | -1): void {
    if (to <= now || to <= from) return;
    const { steps, width } = this;
    const past = this.stepAt(now);
    if (past > 0) this.remove(0, past);
    steps[0] = now;
    const first = this.split(Math.max(now, from), 0);
    const end = this.split(to, first);
    for (let step = first; step < end; step += width) {
      steps[step + CORES] += sign * cores;
      steps[step + MEMORY] += sign * memory;
      for (let type = 0; type < gpus.length; type++) steps[step + GPUS + type] += sign * gpus[type];
    }
    this.joinAt(end);
    if (first > 0) this.joinAt(first);
  }

  /** Writes the least of each amount over [from, to) into `least`, at the places that a step has them. */
  leastOver(from: Ms, to: Ms, least: Float64Array): void {
    const { steps, width, length } = this;
    let step = this.stepAt(from);
    for (let i = 1; i < width; i++) least[i] = steps[step + i];
    for (step += width; step < length && steps[step] < to; step += width) {
      for (let i = 1; i < width; i++) if (steps[step + i] < least[i]) least[i] = steps[step + i];
    }
  }

  /** The time of the first step that begins after `time`, or `Infinity`. */
  nextChange(time: Ms): Ms {
    const next = this.stepAt(time) + this.width;
    return next < this.length ? this.steps[next] : Infinity;
  }

  /** The offset of a step that begins at `time`, which is made if there is none. */
  private split(time: Ms, from: number): number {
    const { steps, width, length } = this;
    const step = this.stepAt(time, from);
    if (steps[step] === time) return step;
    this.length += width;
    while (steps.length < this.length) steps.push(0);
    for (let i = length - 1; i >= step; i--) steps[i + width] = steps[i];
    steps[step + width] = time;
    return step + width;
  }

  private joinAt(step: number): void {
    const { steps, width } = this;
    for (let i = 1; i < width; i++) if (steps[step + i] !== steps[step - width + i]) return;
    this.remove(step, width);
  }

  private remove(offset: number, count: number): void {
    const { steps, length } = this;
    for (let i = offset + count; i < length; i++) steps[i - count] = steps[i];
    this.length -= count;
  }
}
