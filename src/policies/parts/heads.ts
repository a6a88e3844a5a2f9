import { NO_JOB, type JobIndex } from '../../base/units';
import type { Decision } from '../../engine/decisions';
import type { Machine } from '../../engine/scheduler';
import type { Rules } from '../definition';
import type { Line } from '../orders/sorted-queue';
import { areFree } from './phrases';

export interface HeadStarts extends Decision {
  rule: 'head-starts';
  free: number;
}

/** Starts jobs in order while they fit, up to `most` of them. Returns the first that then waits. */
export function startHeads(
  machine: Machine<HeadStarts>,
  { first, next }: Line,
  most = machine.queue.length,
): JobIndex {
  const { jobs, recorder } = machine;
  let job = first;
  for (; most > 0 && jobs.size[job] <= machine.free; most--, job = next[job]) {
    recorder?.record({ rule: 'head-starts', verdict: 'start', job, free: machine.free });
    machine.start(job);
  }
  return job;
}

/** Whether a pass that keeps no reservation can be skipped: no job fits, and nobody is watching. */
export function isIdlePass({ free, queue, jobs, recorder, ledger }: Machine): boolean {
  if (queue.length === 0) return true;
  if (recorder || ledger) return false;
  if (free === 0) return true;
  for (let job = queue.first; job !== NO_JOB; job = queue.next[job]) {
    if (jobs.size[job] <= free) return false;
  }
  return true;
}

export const headRule: Rules<HeadStarts> = {
  'head-starts': {
    say: ({ job, free }, w) =>
      `${w.job(job)} starts: it is first in the queue and needs ${w.size(job)}, and ${areFree(free)}.`,
  },
};
