import { type JobIndex } from '../../base/units';
import type { Decision } from '../../engine/decisions';
import type { Machine } from '../../engine/scheduler';
import type { Rules } from '../definition';
import { areFree } from './phrases';

export interface HeadStarts extends Decision {
  rule: 'head-starts';
  free: number;
}

/** Starts jobs in order while they fit, up to `most` of them. Returns the first that then waits. */
export function startHeads(machine: Machine<HeadStarts>, most = machine.queue.length): JobIndex {
  const { queue, jobs, recorder } = machine;
  for (let job; most > 0 && jobs.size[(job = queue.first)] <= machine.free; most--) {
    recorder?.record({ rule: 'head-starts', verdict: 'start', job, free: machine.free });
    machine.start(job);
  }
  return queue.first;
}

export const headRule: Rules<HeadStarts> = {
  'head-starts': {
    say: ({ job, free }, w) =>
      `${w.job(job)} starts: it is first in the queue and needs ${w.size(job)}, and ${areFree(free)}.`,
  },
};
