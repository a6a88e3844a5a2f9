import { NO_JOB, type JobIndex } from '../../base/units';
import type { Decision } from '../../engine/decisions';
import type { Machine } from '../../engine/scheduler';
import type { Rules } from '../definition';
import { areFree } from './phrases';

export interface HeadStarts extends Decision {
  rule: 'head-starts';
  free: number;
}

/** Starts the head of the queue if it fits, and says whether it did. */
export function startHead(machine: Machine<HeadStarts>): boolean {
  const { free } = machine;
  const job = machine.queue.first;
  if (job === NO_JOB || machine.jobs.size[job] > free) return false;
  machine.recorder?.record({ rule: 'head-starts', verdict: 'start', job, free });
  machine.start(job);
  return true;
}

/** Starts jobs in order while they fit. Returns the head that remains, or `NO_JOB`. */
export function startHeads(machine: Machine<HeadStarts>): JobIndex {
  while (startHead(machine));
  return machine.queue.first;
}

export const headRule: Rules<HeadStarts> = {
  'head-starts': {
    say: ({ job, free }, w) =>
      `${w.job(job)} starts: it is first in the queue and needs ${w.size(job)}, and ${areFree(free)}.`,
  },
};
